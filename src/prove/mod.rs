//! Questions about all profiles of one size.

mod axis;
mod census;
mod embeddings;
mod error;
mod known;
mod obstructions;
pub(crate) mod patterns;
pub(crate) mod plane;
mod profiles;
mod progress;
pub(crate) mod shard;
mod theorem;

pub(crate) use census::{Census, ProfileCounts, census};
pub(crate) use error::ProveError;
pub(crate) use known::known_obstruction;
pub(crate) use obstructions::certify_minimal;
pub(crate) use profiles::{chains, profiles};
pub(crate) use progress::Progress;
pub(crate) use theorem::Proved;

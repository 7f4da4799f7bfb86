//! Questions about all profiles of one size.

mod axis;
mod census;
mod embeddings;
mod known;
pub(crate) mod midpoint_orders;
mod obstructions;
pub(crate) mod plane;
mod profiles;
pub(crate) mod shard;
mod theorem;

pub(crate) use census::{Census, ProfileCounts};
pub(crate) use known::known_obstruction;
pub(crate) use obstructions::certify_minimal;
pub(crate) use profiles::{chains, profiles};
pub(crate) use theorem::Proved;

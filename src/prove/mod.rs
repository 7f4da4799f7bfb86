//! Questions about all profiles of one size.

mod axis;
mod census;
mod known;
mod lines;
pub(crate) mod midpoint_orders;
mod obstructions;
pub(crate) mod plane;
mod profiles;
pub(crate) mod shard;
mod theorem;
mod unshown;

pub(crate) use census::{Census, ProfileCounts};
pub(crate) use known::{known_obstruction, name};
pub(crate) use obstructions::certify_minimal;
pub(crate) use profiles::{chains, profiles};
pub(crate) use theorem::Proved;

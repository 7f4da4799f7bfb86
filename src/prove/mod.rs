//! Questions about all profiles of one size. Without z3, only naming a known obstruction is left.

mod axis;
#[cfg(feature = "solver")]
mod census;
mod known;
#[cfg(feature = "solver")]
mod lines;
#[cfg(feature = "solver")]
pub(crate) mod midpoint_orders;
#[cfg(feature = "solver")]
mod obstructions;
#[cfg(feature = "solver")]
pub(crate) mod plane;
mod profiles;
#[cfg(feature = "solver")]
pub(crate) mod shard;
#[cfg(feature = "solver")]
mod theorem;
#[cfg(feature = "solver")]
mod unshown;

#[cfg(feature = "solver")]
pub(crate) use census::{Census, ProfileCounts};
pub(crate) use known::{known_obstruction, name};
#[cfg(feature = "solver")]
pub(crate) use obstructions::certify_minimal;
pub(crate) use profiles::{chains, profiles};
#[cfg(feature = "solver")]
pub(crate) use theorem::Proved;

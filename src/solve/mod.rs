//! The solvers. Nothing here is trusted: all they produce goes to the checker.

mod clock;
mod control;
mod error;
pub(crate) mod fit;
mod line;
mod linear;
mod nearest;
mod part;
mod pattern;
mod sat;
mod shrink;
#[cfg(feature = "solver")]
mod smt;
pub(crate) mod space;
pub(crate) mod threads;

pub use clock::lend_clock;
pub use control::{Control, Progress};
pub use error::DecideError;
pub(crate) use error::Stop;
pub use fit::{FitOptions, fit};
pub use line::{DecideOptions, Engine, decide};
pub(crate) use line::{Evidence, decide_within, euclidean, euclidean_by_z3, two_voter};
pub(crate) use linear::midpoints;
pub(crate) use nearest::nearest_within;
pub use nearest::{NearestOptions, nearest, nearest_watched};
pub(crate) use pattern::contains;
pub(crate) use shrink::shrink;
pub use space::{DimensionOptions, SpaceOptions, decide_plane, decide_space, dimension};
use threads::both;

//! What has been proved, as data. Solvers produce it and reports word it, so neither needs the other.

mod axis;
mod configuration;
pub(crate) mod decision;
mod dimension;
pub(crate) mod evidence;
mod fact;
pub(crate) mod fit;
pub(crate) mod geometry;
mod known;
pub(crate) mod nearest;
mod part;
mod question;
pub(crate) mod space;
mod space_decision;
mod swaps;
pub(crate) mod trace;
mod unfinished;
mod witness;

pub use axis::OnAxis;
pub use configuration::Configuration;
pub use decision::{Decision, Solver, Undecided};
pub use dimension::Dimension;
pub use fact::{Fact, Pattern};
pub use fit::{BestFit, Estimates, Placement, Spread};
pub(crate) use known::Known;
pub use nearest::Nearest;
pub use part::{Bounds, Items, Part};
pub use space::{SpaceMethod, SpaceWitness};
pub use space_decision::{PlaneDecision, SpaceDecision};
pub use unfinished::Unfinished;
pub use witness::{Domain, Preference, Witness};

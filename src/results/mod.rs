//! What has been proved, as data. Solvers produce it and reports word it, so neither needs the other.

mod axis;
mod configuration;
pub(crate) mod decision;
pub(crate) mod evidence;
mod fact;
pub(crate) mod fit;
pub(crate) mod geometry;
pub(crate) mod nearest;
mod part;
pub(crate) mod plane;
mod plane_decision;
mod question;
mod swaps;
pub(crate) mod trace;
mod unfinished;
mod witness;

pub use axis::OnAxis;
pub use configuration::Configuration;
pub use decision::{Decision, Solver, Undecided};
pub use fact::{Fact, Pattern};
pub use fit::{BestFit, Estimates, Placement, Spread};
pub use nearest::Nearest;
pub use part::{Bounds, Items, Part};
pub use plane::{PlaneMethod, PlaneWitness};
pub use plane_decision::PlaneDecision;
pub use unfinished::Unfinished;
pub use witness::{Domain, Preference, Witness};
mod known;
pub(crate) use known::Known;

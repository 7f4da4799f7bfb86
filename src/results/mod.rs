//! What has been proved, as data. Solvers produce it and reports word it, so neither needs the other.

mod axis;
mod configuration;
pub(crate) mod decision;
pub(crate) mod evidence;
mod fact;
pub(crate) mod nearest;
mod part;
pub(crate) mod plane;
mod plane_decision;
mod swaps;
pub(crate) mod trace;

pub use axis::OnAxis;
pub use configuration::Configuration;
pub use decision::{Decision, Solver, Undecided};
pub use fact::{Domain, Fact, Pattern, Preference, Witness};
pub use nearest::{Bounds, Items, Nearest, Unfinished};
pub use part::Part;
pub use plane::{PlaneMethod, PlaneWitness};
pub use plane_decision::PlaneDecision;

//! Whether a profile fits a line.

pub(super) mod axes;
mod decision;
#[cfg(feature = "solver")]
mod definition;
pub(super) mod given_axis;
mod incomplete;
mod local_search;
pub(super) mod recognise;
mod structured;
pub(crate) mod two_voter;

pub(crate) use decision::decide_within;
pub use decision::{DecideOptions, Engine, decide};

use super::linear::{self, Method};
use super::part::Part;
use super::{Control, Stop};
use crate::certificate::{Claim, Embedding, Refutation, Step};
use crate::profile::Profile;
use crate::results::Solver;
use crate::results::decision::Structure;

/// Why a profile is Euclidean, or why not. It has not been checked yet.
pub(crate) enum Evidence {
    /// All its positions are integers, unless Algorithm 1 made it.
    Embedding(Embedding),
    Refutation(Vec<Step>),
}

impl From<Evidence> for Claim {
    fn from(evidence: Evidence) -> Self {
        match evidence {
            Evidence::Embedding(embedding) => Self::Euclidean(embedding),
            Evidence::Refutation(refutation) => Self::NotEuclidean(Refutation { refutation }),
        }
    }
}

/// The Euclidean question alone.
pub(crate) fn euclidean(profile: &Profile, control: &Control) -> Result<Evidence, Stop> {
    let structure = structure(profile, control)?;
    Ok(by_structure(profile, structure.as_ref(), Method::FloatsThenZ3, control)?.0)
}

/// The same, with z3 for the linear system.
pub(crate) fn euclidean_by_z3(profile: &Profile, control: &Control) -> Result<Evidence, Stop> {
    let structure = structure(profile, control)?;
    Ok(by_structure(profile, structure.as_ref(), Method::Z3, control)?.0)
}

/// Ballots with ties or omissions have none.
pub(super) fn structure(profile: &Profile, control: &Control) -> Result<Option<Structure>, Stop> {
    profile.is_complete().then(|| Structure::of(profile, control)).transpose()
}

fn by_structure(
    profile: &Profile,
    structure: Option<&Structure>,
    method: Method,
    control: &Control,
) -> Result<(Evidence, Solver), Stop> {
    let Some(Structure { axis, order }) = structure else {
        return incomplete::decide(profile, control);
    };
    match (axis, order) {
        (Ok(axis), Ok(order)) => structured::decide(profile, axis, order, method, control),
        (Err(forbidden), _) | (_, Err(forbidden)) => {
            let culprits = forbidden.sub_profile();
            let part = Part::of(profile, culprits.voters, culprits.alternatives);
            Ok((Evidence::Refutation(axes::refute(&part, control)?), Solver::Varisat))
        }
    }
}

/// The verdict of z3 on the definition. A "no" still needs its tree, and the two have to agree.
#[cfg(feature = "solver")]
fn by_definition(
    profile: &Profile,
    structure: Option<&Structure>,
    control: &Control,
) -> Result<Evidence, Stop> {
    let evidence = match definition::at_once(profile, control)? {
        Some(x) => linear::embed_at(profile, &x).map(Evidence::Embedding),
        None => Some(by_structure(profile, structure, Method::Z3, control)?.0)
            .filter(|it| matches!(it, Evidence::Refutation(_))),
    };
    evidence.ok_or_else(|| Stop::internal("z3's verdict on the definition has no proof"))
}

#[cfg(not(feature = "solver"))]
fn by_definition(_: &Profile, _: Option<&Structure>, _: &Control) -> Result<Evidence, Stop> {
    Err(Stop::needs_z3())
}

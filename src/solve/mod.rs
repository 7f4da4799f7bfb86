//! The solvers. Nothing here is trusted: all they produce goes to the checker.

mod axis;
mod contains;
mod deadline;
mod decision;
mod definition;
mod guess;
mod linear;
mod nearest;
mod part;
mod partial;
pub(crate) mod plane;
mod preclusion;
mod recognise;
mod sat;
mod search;
mod smt;
mod structured;
pub(crate) mod two_voter;

pub(crate) use contains::contains;
pub use deadline::Stoppable;
pub(crate) use deadline::{Deadline, STACK_BYTES, Stop};
pub use decision::{DecideError, DecideOptions, Engine, PlaneOptions, decide, decide_plane};
pub use nearest::{NearestOptions, nearest, nearest_watched};

use crate::certificate::{Claim, Embedding, Refutation, Step};
use crate::profile::Profile;
use crate::results::Solver;
use crate::results::decision::Structure;
use linear::Method;
use part::Part;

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
pub(crate) fn euclidean(profile: &Profile, deadline: &Deadline) -> Result<Evidence, Stop> {
    let structure = structure(profile, deadline)?;
    Ok(by_structure(profile, structure.as_ref(), Method::FloatsThenZ3, deadline)?.0)
}

/// Ballots with ties or omissions have none.
fn structure(profile: &Profile, deadline: &Deadline) -> Result<Option<Structure>, Stop> {
    profile.is_complete().then(|| Structure::of(profile, deadline)).transpose()
}

fn by_structure(
    profile: &Profile,
    structure: Option<&Structure>,
    method: Method,
    deadline: &Deadline,
) -> Result<(Evidence, Solver), Stop> {
    let Some(Structure { axis, order }) = structure else {
        return partial::decide(profile, deadline);
    };
    match (axis, order) {
        (Ok(axis), Ok(order)) => structured::decide(profile, axis, order, method, deadline),
        (Err(forbidden), _) | (_, Err(forbidden)) => {
            let culprits = forbidden.sub_profile();
            let part = Part::of(profile, culprits.voters, culprits.alternatives);
            Ok((Evidence::Refutation(search::refute(&part, deadline)?), Solver::Varisat))
        }
    }
}

/// The verdict of z3 on the definition. A "no" still needs its tree, and the two have to agree.
fn by_definition(
    profile: &Profile,
    structure: Option<&Structure>,
    deadline: &Deadline,
) -> Result<Evidence, Stop> {
    let evidence = match definition::at_once(profile, deadline)? {
        Some(x) => linear::embed_at(profile, &x).map(Evidence::Embedding),
        None => Some(by_structure(profile, structure, Method::Z3, deadline)?.0)
            .filter(|it| matches!(it, Evidence::Refutation(_))),
    };
    evidence.ok_or_else(|| Stop::internal("z3's verdict on the definition has no proof"))
}

/// Two walks through this many entries of ballots, side by side if a second thread pays.
fn both<T: Send>(
    entries: usize,
    one: impl FnOnce() -> T + Send,
    other: impl FnOnce() -> T + Send,
) -> (T, T) {
    const SHARED_ENTRIES: usize = 200_000;
    if entries > SHARED_ENTRIES { rayon::join(one, other) } else { (one(), other()) }
}

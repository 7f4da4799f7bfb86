//! Deciding one axis. z3 solves it exactly, or floating point proposes and exact arithmetic confirms.

mod cholesky;
#[cfg(feature = "solver")]
mod exact;
mod farkas;
mod gaps;
mod hexagon;
mod iterative;
mod kernel;
mod layers;
mod mehrotra;
pub(crate) mod midpoints;
mod normal;
mod positions;
mod rounding;
mod simplex;
#[cfg(feature = "solver")]
mod small;
mod steering;
mod system;

use itertools::Itertools;
use num_bigint::BigInt;

pub(crate) use system::System;

use super::part::Part;
use super::{Control, Progress, Stop};
use crate::certificate::Embedding;
pub(crate) use crate::certificate::axis::Line;
use crate::profile::{Alternative, Profile};
use crate::results::Solver;
use simplex::Proposal;

/// Up to this many alternatives the simplex method is as quick, and its positions are smaller.
const SIMPLEX_ALTERNATIVES: usize = 32;

/// Who solves a system.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Method {
    Z3,
    Z3IfSmall,
    FloatsThenZ3,
}

pub(crate) fn solve(
    system: &System,
    method: Method,
    control: &Control,
) -> Result<(Line, Solver), Stop> {
    #[cfg(feature = "solver")]
    if method != Method::FloatsThenZ3 && system.m <= small::MAX_ALTERNATIVES {
        return Ok((small::solve(system, control)?, Solver::Z3));
    }
    let even: Vec<BigInt> = (0..system.m).map(BigInt::from).collect();
    let proposed = if method == Method::Z3 {
        None
    } else if let Some(embedding) = rounding::from_integers(system, &even) {
        Some(Line::Embedding(embedding))
    } else if system.m <= SIMPLEX_ALTERNATIVES {
        control.report(Progress::Stage("simplex", 0, 0));
        match simplex::propose(system, control)? {
            Proposal::Positions(x) => rounding::from_floats(system, &x).map(Line::Embedding),
            Proposal::Weights(weights) => {
                farkas::from_floats(system, &weights, control)?.map(Line::Leaf)
            }
            Proposal::Nothing => None,
        }
    } else if let Some(solved) = steering::propose(system, control)? {
        return Ok(solved);
    } else {
        None
    };
    match proposed {
        Some(answer) => Ok((answer, Solver::Numeric)),
        #[cfg(feature = "solver")]
        None => Ok((exact::solve(system, control)?, Solver::Z3)),
        #[cfg(not(feature = "solver"))]
        None => Err(Stop::needs_z3()),
    }
}

/// An embedding in small integers, with the alternatives in the order of `x` and about in its proportions, if `x`
/// leaves a place for every voter. Alternatives that share a position are moved apart.
pub(crate) fn embed_at(profile: &Profile, x: &[BigInt]) -> Option<Embedding> {
    let axis = Alternative::all(profile.m()).sorted_by_key(|a| &x[a.index()]).collect_vec();
    // Two sums of two positions change by less than 2m against each other, and so keep their order.
    let apart = axis
        .iter()
        .enumerate()
        .map(|(place, a)| &x[a.index()] * 2 * profile.m() + place)
        .collect_vec();
    let aligned = Part::on_alternatives(profile, axis);
    Some(aligned.lift_embedding(rounding::from_integers(&System::of(&aligned.profile), &apart)?))
}

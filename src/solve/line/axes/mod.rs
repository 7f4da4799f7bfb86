//! Searching over all axes, for profiles that do not dictate one.

pub(crate) mod cycle;
mod link;
mod proof;
mod tree;

pub(super) use link::Link;
pub(crate) use tree::peaks;
pub(super) use tree::search;

use super::Evidence;
use crate::certificate::Step;
use crate::results::evidence::leaves;
use crate::solve::part::Part;
use crate::solve::{Control, Stop};

/// Enough to decide nearly any profile of a few voters and alternatives, and quickly spent.
pub(super) const SMALL_BUDGET: usize = 1_000_000;
/// A refutation on more voters and alternatives than this is left as it is.
const MAX_SHRUNK: usize = 80;

/// A refutation of a part that is known to have one, in the indices of the whole.
pub(super) fn refute(part: &Part, control: &Control) -> Result<Vec<Step>, Stop> {
    match search(&part.profile, usize::MAX, control)? {
        Some(Evidence::Refutation(steps)) => Ok(steps),
        Some(Evidence::Embedding(_)) => Err(Stop::internal("a refuted profile has an embedding")),
        None => Err(Stop::TooLarge("the refutation needs too many alternatives".into())),
    }
    .map(|steps| part.lift_steps(steps))
}

/// Deletes voters and alternatives while a refutation remains that is not much longer, and gives it
/// in the indices of the whole.
pub(super) fn shrink(part: &Part, steps: Vec<Step>, control: &Control) -> Result<Vec<Step>, Stop> {
    let mut best = part.lift_steps(steps.clone());
    let mut part = part.used_by(leaves(&steps));
    if part.profile.m() + part.profile.ballot_count() > MAX_SHRUNK {
        return Ok(best);
    }
    let (voters, alternatives) = (part.voters.clone(), part.alternatives.clone());
    let deletions = alternatives
        .iter()
        .rev()
        .map(|a| (None, Some(a)))
        .chain(voters.iter().rev().map(|v| (Some(v), None)));
    for (voter, alternative) in deletions {
        let smaller = part.keep_voters(|v| Some(&part.voters[v.index()]) != voter);
        let smaller =
            smaller.keep_alternatives(|a| Some(&part.alternatives[a.index()]) != alternative);
        if (smaller.profile.ballot_count(), smaller.profile.m())
            == (part.profile.ballot_count(), part.profile.m())
        {
            continue;
        }
        match search(&smaller.profile, SMALL_BUDGET, control) {
            Ok(Some(Evidence::Refutation(steps))) if steps.len() <= best.len() + best.len() / 4 => {
                part = smaller.used_by(leaves(&steps));
                best = smaller.lift_steps(steps);
            }
            Ok(_) => {}
            Err(stop) => return Err(stop),
        }
    }
    Ok(best)
}

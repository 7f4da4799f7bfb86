//! Patterns: an occurrence, or a proof that there is none.

pub(super) mod lrat;
pub(super) mod preclusion;

use crate::certificate::{Occurrence, Pattern};
use crate::check::Budget;
use crate::check::rejection::{Reason, Rejection, ensure, ensure_distinct, ensure_length};
use crate::check::stated::Stated;
use crate::profile::Profile;

pub(super) fn well_formed(pattern: &Pattern) -> Result<(), Rejection> {
    ensure(pattern.alternatives > 0 && !pattern.voters.is_empty(), Reason::EmptyPattern)?;
    let largest = pattern.voters.iter().flatten().map(|&(i, j)| i.max(j)).max().unwrap_or(0);
    ensure(largest < pattern.alternatives, Reason::OutOfRange("pattern alternative", largest))
}

pub(super) fn contains(
    profile: &Profile,
    occurrence: &Occurrence,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    let Occurrence { alternatives, pattern, voters } = occurrence;
    well_formed(pattern)?;
    ensure_length("images of alternatives", pattern.alternatives, alternatives.len())?;
    ensure_length("images of voters", pattern.voters.len(), voters.len())?;
    let largest = alternatives.iter().max().map_or(0, |a| a.index());
    ensure(largest < profile.m(), Reason::OutOfRange("alternative", largest))?;
    if pattern.distinct {
        ensure_distinct("alternative", alternatives.iter().map(|a| a.index()), profile.m())?;
    }
    let mut stated = Stated::new(profile);
    for (pairs, &voter) in pattern.voters.iter().zip(voters) {
        ensure(voter.index() < profile.ballot_count(), Reason::OutOfRange("voter", voter.index()))?;
        for &(i, j) in pairs {
            stated.ensure_prefers(voter, (alternatives[i], alternatives[j]), budget)?;
        }
    }
    Ok(())
}

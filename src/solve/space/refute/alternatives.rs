//! d + 2 alternatives of which every set is some voter's best. Any few of them are so too.

use itertools::Itertools;

use super::supporters::Supporters;
use super::table::by_promise;
use crate::certificate::orientation::choose;
use crate::certificate::space::Contested;
use crate::profile::{Profile, Voter};
use crate::solve::{Control, Stop};

const MAX_SAMPLE: usize = 96;

/// Indices of alternatives, and the voter for each set of them.
type Chosen = (Vec<usize>, Vec<Voter>);

pub(super) fn find(
    profile: &Profile,
    size: usize,
    effort: usize,
    control: &Control,
) -> Result<Option<Contested>, Stop> {
    let (voters, mut alternatives) = by_promise(profile);
    alternatives.truncate(MAX_SAMPLE);
    // A voter has only one best half.
    if (voters.len() as u64) < choose(size, size / 2) || alternatives.len() < size {
        return Ok(None);
    }
    let supporters = Supporters::new(profile, voters, &alternatives, effort);
    let control = &control.with_effort(effort as u64, 100_000);
    let found = completing(&supporters, &[], alternatives.len(), size, control)?;
    Ok(found.map(|(chosen, voters)| Contested {
        alternatives: chosen.into_iter().map(|a| alternatives[a]).collect(),
        voters,
    }))
}

/// Chooses further indices, each below `end` and the one before it, so that the first alternatives are
/// all tried together before a later one is.
fn completing(
    supporters: &Supporters,
    chosen: &[usize],
    end: usize,
    size: usize,
    control: &Control,
) -> Result<Option<Chosen>, Stop> {
    control.spend(1)?;
    let voter = |set: usize| {
        control.charge(chosen.len() * supporters.words());
        let with = |bit| (0..chosen.len()).filter(move |i| set >> i & 1 == bit).map(|i| chosen[i]);
        supporters.of_all(with(1).cartesian_product(with(0)))
    };
    match (1..(1 << chosen.len()) - 1).map(voter).collect() {
        None => Ok(None),
        Some(voters) if chosen.len() == size => Ok(Some((chosen.to_vec(), voters))),
        Some(_) => {
            let further = |a| completing(supporters, &[chosen, &[a]].concat(), a, size, control);
            (size - chosen.len() - 1..end).map(further).find_map(Result::transpose).transpose()
        }
    }
}

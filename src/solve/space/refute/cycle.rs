//! d + 2 voters who rank d + 2 alternatives in a cycle. No order type rules this out.

use itertools::Itertools;

use super::supporters::Supporters;
use super::table::by_promise;
use crate::certificate::space::Cycle;
use crate::profile::{Alternative, Profile};
use crate::solve::{Control, Stop};

/// A cycle is looked for among so many times its own number of alternatives.
const CHOICE: usize = 4;

pub(super) fn find(
    profile: &Profile,
    size: usize,
    effort: usize,
    control: &Control,
) -> Result<Option<Cycle>, Stop> {
    let (voters, alternatives) = by_promise(profile);
    let alternatives = alternatives.into_iter().take(CHOICE * size).sorted().collect_vec();
    if voters.len() < size || alternatives.len() < size {
        return Ok(None);
    }
    let supporters = Supporters::new(profile, voters, &alternatives, effort);
    let control = &control.with_effort(effort as u64, 100_000);
    let search = Search { supporters, alternatives, size, control };
    (0..search.alternatives.len())
        .map(|a| search.closing(&[a]))
        .find_map(Result::transpose)
        .transpose()
}

struct Search<'a> {
    supporters: Supporters,
    alternatives: Vec<Alternative>,
    size: usize,
    control: &'a Control,
}

impl Search<'_> {
    /// A cycle may start anywhere, and so at its least alternative.
    fn closing(&self, path: &[usize]) -> Result<Option<Cycle>, Stop> {
        self.control.spend(path.len() * self.supporters.words())?;
        let (length, is_whole) = (path.len(), path.len() == self.size);
        // Each voter turns one step round. That of the last is not there until the cycle is whole.
        let voter = |k: usize| {
            let steps =
                (0..length - usize::from(!is_whole)).map(|i| (i, path[i], path[(i + 1) % length]));
            self.supporters.of_all(steps.map(|(i, a, b)| if i == k { (b, a) } else { (a, b) }))
        };
        let Some(voters) = (0..length).rev().map(voter).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        if is_whole {
            let alternatives = path.iter().map(|&a| self.alternatives[a]).collect();
            return Ok(Some(Cycle { alternatives, voters: voters.into_iter().rev().collect() }));
        }
        let next = (path[0] + 1..self.alternatives.len()).filter(|a| !path.contains(a));
        next.map(|a| self.closing(&[path, &[a]].concat())).find_map(Result::transpose).transpose()
    }
}

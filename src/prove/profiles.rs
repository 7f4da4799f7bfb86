//! Lists the single-peaked and single-crossing profiles of one size, for up to 8 alternatives.

use itertools::Itertools;

use super::axis::crossed_pairs;
use crate::profile::{Alternative, places};
use crate::results::evidence::valley;

pub(crate) type Ranking = Vec<Alternative>;

/// A ranking that is single-peaked on some axis together with the identity, `0 > 1 > ... > m−1`.
pub(super) struct Row {
    ranking: Ranking,
    /// The pairs on which it disagrees with the identity.
    inverted: u64,
    /// A bit for each of the identity's at most 128 axes on which it is single-peaked.
    pub axes: u128,
}

impl Row {
    /// In lexicographic order, so a ranking comes after all that invert only some of its pairs.
    pub fn all(m: usize) -> Vec<Self> {
        let orders = || Alternative::all(m).permutations(m);
        let identity = (0..m).collect_vec();
        let axes = orders().filter(|axis| valley(&identity, axis).is_none()).collect_vec();
        let row = |ranking: Ranking| {
            let rank = places(&ranking);
            let axes =
                axes.iter().positions(|it| valley(&rank, it).is_none()).map(|i| 1 << i).sum();
            Self { inverted: crossed_pairs(&ranking), ranking, axes }
        };
        orders().map(row).filter(|it| it.axes != 0).collect()
    }

    /// Whether it can come after `last` in a chain that is single-peaked on these axes.
    pub fn follows(&self, last: &Self, axes: u128) -> bool {
        self.inverted & last.inverted == last.inverted && self.axes & axes != 0
    }
}

/// The rankings, renamed so that `first` becomes the identity.
pub(super) fn renamed_after(first: &Ranking, rankings: &[Ranking]) -> Vec<Ranking> {
    let names = places(first);
    let renamed = |it: &Ranking| it.iter().map(|a| Alternative::new(names[a.index()])).collect();
    rankings.iter().map(renamed).collect()
}

/// The profiles of `n` different rankings of `m` alternatives that start with the identity and are
/// single-crossing in the order given. Up to renaming, these are all.
pub(crate) fn chains(m: usize, n: usize) -> Vec<Vec<Ranking>> {
    let (rows, mut found) = (Row::all(m), Vec::new());
    extend(&mut vec![&rows[0]], rows[0].axes, &rows[1..].iter().collect_vec(), n, &mut found);
    found
}

fn extend<'a>(
    chain: &mut Vec<&'a Row>,
    axes: u128,
    candidates: &[&'a Row],
    n: usize,
    found: &mut Vec<Vec<Ranking>>,
) {
    if chain.len() == n {
        return found.push(chain.iter().map(|row| row.ranking.clone()).collect());
    }
    if chain.len() > n || chain.len() + candidates.len() < n {
        return;
    }
    for (i, &next) in candidates.iter().enumerate() {
        let axes = axes & next.axes;
        let later = candidates[i + 1..].iter().copied().filter(|it| it.follows(next, axes));
        chain.push(next);
        extend(chain, axes, &later.collect_vec(), n, found);
        chain.pop();
    }
}

/// The profiles that the census counts: `n` different rankings, one of them `0 > 1 > ... > m−1`.
/// Each comes once, in a single-crossing order.
pub(crate) fn profiles(m: usize, n: usize) -> Vec<Vec<Ranking>> {
    let chains = chains(m, n);
    let renamed = chains.iter().flat_map(|all| all.iter().map(|one| renamed_after(one, all)));
    // Each profile arises in both directions.
    renamed.filter(|profile| profile.first() <= profile.last()).sorted().collect()
}

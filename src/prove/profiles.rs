//! Lists the single-peaked and single-crossing profiles of one size, for up to 8 alternatives.

use itertools::Itertools;

use crate::check::theorem::tables::{Ranking, Set, TabledRanking, Tables, renamed_after};

/// The profiles of `n` different rankings of `m` alternatives that start with `0 > 1 > ... > m−1`
/// and are single-crossing in the order given. Up to renaming, these are all.
pub(crate) fn chains(m: usize, n: usize) -> Vec<Vec<Ranking>> {
    let Tables { identity, others } = Tables::new(m, &[]);
    let mut found = Vec::new();
    extend(&mut vec![&identity], &identity.axes, &others.iter().collect_vec(), n, &mut found);
    found
}

fn extend<'a>(
    chain: &mut Vec<&'a TabledRanking>,
    axes: &Set,
    candidates: &[&'a TabledRanking],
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
        let axes = axes.and(&next.axes);
        let fits =
            |row: &&TabledRanking| next.inverted.within(&row.inverted) && axes.meets(&row.axes);
        let later = candidates[i + 1..].iter().copied().filter(fits).collect_vec();
        chain.push(next);
        extend(chain, &axes, &later, n, found);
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

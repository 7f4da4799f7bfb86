//! The rankings that are single-peaked on the axis `0, 1, ..., m−1`, and why no other axis is needed.

use std::collections::{BTreeMap, HashMap};

use num_bigint::BigInt;

use crate::check::structure::{permutations, valley};
use crate::profile::{Alternative, places};

pub(super) type Ranking = Vec<Alternative>;
/// A set of the at most 128 rankings of an [`Axis`], one bit each.
pub(super) type Set = u128;

pub(super) fn members(set: Set) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

fn pair(left: usize, right: usize) -> u64 {
    1 << (8 * left + right)
}

/// The pairs of which the greater number stands first.
fn inverted(order: &[Alternative]) -> u64 {
    let place = places(order);
    let pairs = (0..order.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
    pairs.filter(|&(a, b)| place[b] < place[a]).map(|(a, b)| pair(a, b)).sum()
}

fn is_within(some: u64, more: u64) -> bool {
    some & more == some
}

pub(super) struct Axis {
    /// A ranking comes after all that invert only some of its pairs.
    pub rankings: Vec<Ranking>,
    /// For each ranking, those that invert only pairs that it inverts, or all of them.
    pub nested: Vec<Set>,
    by_inverted: HashMap<u64, usize>,
}

impl Axis {
    pub fn new(m: usize) -> Self {
        let axis: Ranking = Alternative::all(m).collect();
        let mut rankings = permutations(axis.clone());
        rankings.retain(|it| valley(it, &axis).is_none());
        rankings.sort_by_key(|it| (inverted(it).count_ones(), it.clone()));
        let pairs: Vec<u64> = rankings.iter().map(|it| inverted(it)).collect();
        let nested = |&own: &u64| {
            let is_nested = |&r: &usize| is_within(own, pairs[r]) || is_within(pairs[r], own);
            (0..pairs.len()).filter(is_nested).map(|r| 1 << r).sum()
        };
        let nested = pairs.iter().map(nested).collect();
        Self { rankings, nested, by_inverted: pairs.into_iter().zip(0..).collect() }
    }

    /// The rankings of all voters who stand on no midpoint of these rising positions. A voter inverts
    /// just the pairs whose midpoints are to its left.
    pub fn line(&self, x: &[BigInt]) -> Set {
        let mut at_midpoint: BTreeMap<BigInt, u64> = BTreeMap::new();
        for (a, b) in (0..x.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
            *at_midpoint.entry(&x[a] + &x[b]).or_default() |= pair(a, b);
        }
        let (mut passed, mut line) = (0, 0);
        for pairs in [0].iter().chain(at_midpoint.values()) {
            passed |= pairs;
            line |= self.by_inverted.get(&passed).map_or(0, |r| 1 << r);
        }
        line
    }

    /// Lets the first voter of a structured profile rank `0 > 1 > ... > m−1`, and tries each last voter.
    /// There has to be an axis on which the first prefers the left of each pair that the two dispute,
    /// and on which every ranking that can stand between them is single-peaked.
    ///
    /// Gives the numbers of last voters and of rankings between, or a last voter without such an axis.
    pub fn is_enough(&self) -> Result<(usize, usize), Ranking> {
        let first = &self.rankings[0];
        let mut axes = permutations(first.clone());
        axes.retain(|axis| valley(first, axis).is_none());
        // Each ranking that shares an axis with the first voter, and a bit for each such axis.
        let mut sharing: BTreeMap<Ranking, u128> = BTreeMap::new();
        for (i, axis) in axes.iter().enumerate() {
            for places in &self.rankings {
                *sharing.entry(places.iter().map(|it| axis[it.index()]).collect()).or_default() |=
                    1 << i;
            }
        }
        let rows: Vec<(u64, u128)> =
            sharing.iter().map(|(it, &axes)| (inverted(it), axes)).collect();
        let mut triples = 0;
        for (last, &(disputed, shared)) in sharing.keys().zip(&rows) {
            let mut common = shared;
            for (_, own) in rows.iter().filter(|it| is_within(it.0, disputed) && it.1 & shared != 0)
            {
                (common, triples) = (common & own, triples + 1);
            }
            if !members(common).any(|i| inverted(&axes[i]) & disputed == 0) {
                return Err(last.clone());
            }
        }
        Ok((rows.len(), triples))
    }
}

/// The rankings, renamed so that `first` becomes the identity. All rank the same alternatives.
pub(super) fn renamed_after(first: &Ranking, rankings: &[Ranking]) -> Vec<Ranking> {
    let name = |a: &Alternative| Alternative::new(first.iter().take_while(|&b| b != a).count());
    rankings.iter().map(|ranking| ranking.iter().map(name).collect()).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_count_goes_through_every_last_voter() {
        assert_eq!(super::Axis::new(8).is_enough(), Ok((3_432, 145_175)));
    }
}

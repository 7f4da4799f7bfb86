//! How far a ballot is from a line or an axis: the fewest swaps of neighbours that make it fit.
//!
//! That many swaps lead from a ballot to a ranking as the ranking reverses preferences which the
//! ballot states. So ties and omissions cost nothing.

use std::ops::Add;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::profile::{Alternative, Ballot};

/// The pairs of alternatives that may be looked at, for all ballots together: about a second's work.
const MAX_PAIRS: u64 = 1 << 29;
/// Sorting a midpoint costs as much as looking at this many pairs, for each word of its number.
const SORTING: u64 = 64;
/// A true rank is below the limit on alternatives.
const OMITTED: u16 = u16::MAX;

/// What is left of `MAX_PAIRS`.
struct Allowance(u64);

impl Allowance {
    fn spend(&mut self, alternatives: usize, price: u64) -> Option<()> {
        let pairs = (alternatives * alternatives.saturating_sub(1) / 2) as u64;
        self.0 = self.0.checked_sub(pairs.saturating_mul(price))?;
        Some(())
    }
}

/// The tier of each of the ballot's alternatives, in the ballot's order.
fn tiers(ballot: &Ballot) -> impl Iterator<Item = u16> {
    (0..).zip(ballot.tiers()).flat_map(|(rank, tier)| std::iter::repeat_n(rank, tier.len()))
}

/// The tier of each of `m` alternatives.
fn ranks(ballot: &Ballot, m: usize) -> Vec<u16> {
    let mut ranks = vec![OMITTED; m];
    ballot.order().iter().zip(tiers(ballot)).for_each(|(a, rank)| ranks[a.index()] = rank);
    ranks
}

/// Where a voter who walks to the right comes to prefer `right` to `left`.
struct Midpoint {
    left: u16,
    right: u16,
    /// Whether a voter can stand between this midpoint and the next, which may coincide with it.
    has_room_after: bool,
}

/// All midpoints from left to right. The positions are distinct.
fn midpoints<T: Ord>(x: &[&T]) -> Vec<Midpoint>
where
    for<'a> &'a T: Add<Output = T>,
{
    let axis = (0..x.len()).sorted_by_key(|&a| x[a]).collect_vec();
    let pairs = axis.iter().tuple_combinations();
    let mut sums = pairs.map(|(&a, &b)| (x[a] + x[b], a as u16, b as u16)).collect_vec();
    sums.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    let midpoint = |(i, (sum, left, right)): (usize, &(T, u16, u16))| Midpoint {
        left: *left,
        right: *right,
        has_room_after: sums.get(i + 1).is_none_or(|next| next.0 != *sum),
    };
    sums.iter().enumerate().map(midpoint).collect()
}

/// The fewest preferences that are reversed at any stop of a walk past all midpoints.
fn sweep(midpoints: &[Midpoint], ranks: &[u16]) -> u64 {
    let (mut at_start, mut change, mut least_change) = (0i64, 0i64, 0i64);
    for it in midpoints {
        let (left, right) = (ranks[usize::from(it.left)], ranks[usize::from(it.right)]);
        let prefers_left = i64::from((left < right) & (right != OMITTED));
        let prefers_right = i64::from((right < left) & (left != OMITTED));
        at_start += prefers_right;
        change += prefers_left - prefers_right;
        least_change = least_change.min(change * i64::from(it.has_room_after));
    }
    (at_start + least_change).unsigned_abs()
}

/// For each ballot, the swaps to the nearest ranking that some point of this line has. A ballot
/// gets none if the allowance does not cover it.
pub(super) fn to_line(positions: &[BigInt], ballots: &[&Ballot]) -> Vec<Option<u64>> {
    // A sum of two 64-bit integers cannot overflow 128 bits.
    match positions.iter().map(|it| it.to_i64().map(i128::from)).collect::<Option<Vec<_>>>() {
        Some(small) => sweep_each::<i128>(&small, ballots, SORTING),
        None => {
            let words = positions.iter().map(|it| it.bits().div_ceil(64)).max().unwrap_or(0);
            sweep_each::<BigInt>(positions, ballots, SORTING * (2 + words))
        }
    }
}

fn sweep_each<T: Ord>(x: &[T], ballots: &[&Ballot], sorting: u64) -> Vec<Option<u64>>
where
    for<'a> &'a T: Add<Output = T>,
{
    let (mut allowance, mut of_all) = (Allowance(MAX_PAIRS), None);
    let swaps = |ballot: &&Ballot| {
        let ranked = ballot.order();
        // For a short ballot it is quicker to sort the few midpoints that matter to it.
        if (ranked.len() as u64).pow(2) * sorting < (x.len() as u64).pow(2) {
            allowance.spend(ranked.len(), sorting)?;
            let own = midpoints::<T>(&ranked.iter().map(|a| &x[a.index()]).collect_vec());
            return Some(sweep(&own, &tiers(ballot).collect_vec()));
        }
        allowance.spend(x.len(), if of_all.is_some() { 1 } else { sorting })?;
        let all = of_all.get_or_insert_with(|| midpoints::<T>(&x.iter().collect_vec()));
        Some(sweep(all, &ranks(ballot, x.len())))
    };
    ballots.iter().map(swaps).collect()
}

/// For each ballot, the swaps to the nearest ranking that is single-peaked on this axis.
pub(super) fn to_axis(axis: &[Alternative], ballots: &[&Ballot]) -> Vec<Option<u64>> {
    let mut allowance = Allowance(MAX_PAIRS);
    let swaps = |ballot: &&Ballot| {
        allowance.spend(axis.len(), 1)?;
        let ranks = ranks(ballot, axis.len());
        Some(to_one_peak(
            &axis.iter().map(|a| ranks[a.index()]).filter(|&it| it != OMITTED).collect_vec(),
        ))
    };
    ballots.iter().map(swaps).collect()
}

/// A single-peaked ranking of a stretch of the axis puts one of its ends last, which reverses that
/// end's wins within the stretch. The rest is a shorter stretch.
fn to_one_peak(ranks: &[u16]) -> u64 {
    let m = ranks.len();
    // `fewest` and `wins_of_left` go by a stretch's left end, and `wins_of_right` by its right end.
    let [mut fewest, mut wins_of_left, mut wins_of_right] = [(); 3].map(|()| vec![0u32; m]);
    for length in 1..m {
        for (left, right) in (length..m).enumerate() {
            wins_of_left[left] += u32::from(ranks[left] < ranks[right]);
            wins_of_right[right] += u32::from(ranks[right] < ranks[left]);
            fewest[left] =
                (fewest[left + 1] + wins_of_left[left]).min(fewest[left] + wins_of_right[right]);
        }
    }
    fewest.first().map_or(0, |&it| it.into())
}

#[cfg(test)]
mod tests {
    use rand::seq::SliceRandom;
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    fn shuffled(rng: &mut impl Rng, m: usize) -> Vec<Alternative> {
        let mut order = Alternative::all(m).collect_vec();
        order.shuffle(rng);
        order
    }

    fn reversed(ballot: &Ballot, ranking: &[Alternative]) -> u64 {
        let stated = ballot.preferences();
        ranking.iter().tuple_combinations().filter(|&(&a, &b)| stated.prefers(b, a)).count() as u64
    }

    #[test]
    fn the_sweep_agrees_with_trying_every_point() {
        let rng = &mut ChaCha8Rng::seed_from_u64(1);
        for round in 0..300 {
            let m = if round % 10 == 0 { 30 } else { rng.random_range(1..8) };
            // Crowded multiples of 4 have coinciding midpoints, and an odd point between any others.
            let x = shuffled(rng, m + 3)[..m].iter().map(|a| 4 * i64::from(a.0)).collect_vec();
            let ranked = if round % 20 == 0 { 3 } else { rng.random_range(m / 2..=m) };
            let order = shuffled(rng, m);
            let tiers = order[..ranked].chunk_by(|a, b| (a.0 + b.0) % 4 == 0);
            let ballot = Ballot::from_tiers(1, tiers.map(<[_]>::to_vec));
            let from = |v: i64| {
                let ranking = Alternative::all(m).sorted_by_key(|a| (x[a.index()] - v).abs());
                reversed(&ballot, &ranking.collect_vec())
            };
            let fewest = (-1..4 * (m as i64 + 3)).step_by(2).map(from).min();
            for shift in [0, 100] {
                let positions = x.iter().map(|&it| BigInt::from(it) << shift).collect_vec();
                assert_eq!(to_line(&positions, &[&ballot]), [fewest], "{x:?} {ballot:?}");
            }
        }
    }

    #[test]
    fn the_stretches_agree_with_trying_every_ranking() {
        let rng = &mut ChaCha8Rng::seed_from_u64(2);
        for m in (1..=6).cycle().take(90) {
            let (axis, ballot) = (shuffled(rng, m), Ballot::strict(1, shuffled(rng, m)));
            let has_one_peak = |ranking: &Vec<Alternative>| {
                let rank = crate::profile::places(ranking);
                let ranks = axis.iter().map(|a| rank[a.index()]);
                ranks.tuple_windows().all(|(left, middle, right)| middle < left.max(right))
            };
            let rankings = Alternative::all(m).permutations(m).filter(has_one_peak);
            let fewest = rankings.map(|it| reversed(&ballot, &it)).min();
            assert_eq!(to_axis(&axis, &[&ballot]), [fewest], "{axis:?} {ballot:?}");
        }
    }

    #[test]
    fn a_ballot_past_the_allowance_gets_no_count_and_a_short_one_still_does() {
        let positions = (0..20_000).map(BigInt::from).collect_vec();
        let long = Ballot::strict(1, Alternative::all(20_000).collect());
        let short = Ballot::strict(1, [0, 9, 5].map(Alternative).to_vec());
        assert_eq!(to_line(&positions, &[&long, &short]), [None, Some(1)]);
    }
}

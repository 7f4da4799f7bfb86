//! A local search for positions of the alternatives that leave a place for every short ballot.
//!
//! Each alternative in turn moves to its best position. A clash that persists gains weight, which
//! drives the positions out of a local optimum. Failure proves nothing.

use std::ops::Range;

use fastrand::Rng;
use itertools::Itertools;

use crate::profile::{Ballot, Profile};
use crate::results::evidence::neighbours;
use crate::solve::{Control, Stop};

/// Ballots that say more than this link enough pairs for the search over axes.
const MAX_CLASHES: usize = 100_000;
/// The elementary steps that a clash costs in a sweep, in which every alternative moves once.
const EFFORT_PER_CLASH: usize = 20;
/// A start that succeeds seldom needs more sweeps.
const SWEEPS: usize = 500;
const STARTS: usize = 5;
/// What a clash weighs at first, and gains in each sweep after which it occurs.
const WEIGHT: i64 = 16;
/// After any other sweep it loses one part in this many of what it has gained.
const DECAY: i64 = 24;
/// Positions are integers from zero to this, so every machine finds the same ones.
const WIDTH: i64 = 1 << 31;
/// The room that each sweep starts with, beyond the outermost alternatives.
const MARGIN: i64 = WIDTH / 50;

/// Such positions, all different, or `None` after about `effort` elementary steps.
pub(super) fn positions(
    profile: &Profile,
    effort: usize,
    control: &Control,
) -> Result<Option<Vec<i64>>, Stop> {
    let clashes = profile.ballots().iter().flat_map(Clash::all).take(MAX_CLASHES + 1).collect_vec();
    if clashes.len() > MAX_CLASHES {
        return Ok(None);
    }
    let affordable = effort / (EFFORT_PER_CLASH * clashes.len().max(profile.m()).max(1));
    let mut walk = Walk::new(profile.m(), clashes);
    for sweep in 0..affordable.min(STARTS * SWEEPS) {
        control.check()?;
        if sweep.is_multiple_of(SWEEPS) {
            walk.restart();
        }
        walk.stretch();
        (0..profile.m()).for_each(|a| walk.settle(a));
        if walk.reweigh() == 0 && walk.x.iter().all_unique() {
            return Ok(Some(walk.x));
        }
    }
    Ok(None)
}

/// A voter prefers the first to the second, and the third to the fourth. The clash occurs if these
/// put the voter right of one midpoint and left of another that is no further right.
#[derive(Clone, Copy)]
struct Clash([usize; 4]);

impl Clash {
    /// A ballot has a place exactly if none of these occurs.
    fn all(ballot: &Ballot) -> impl Iterator<Item = Self> {
        neighbours(ballot).enumerate().flat_map(move |(i, (c, d))| {
            neighbours(ballot).take(i).map(move |(a, b)| Self([a, b, c, d]))
        })
    }

    /// The clash occurs if no two of these have opposite signs.
    fn differences(self, x: impl Fn(usize) -> i64) -> [i64; 3] {
        let [a, b, c, d] = self.0.map(x);
        [a - b, d - c, a + b - c - d]
    }

    fn occurs(self, x: &[i64]) -> bool {
        let differences = self.differences(|a| x[a]);
        differences.iter().all(|&it| it >= 0) || differences.iter().all(|&it| it <= 0)
    }

    /// The positions of `moved` at which the clash occurs, one stretch for each sign.
    fn stretches(self, x: &[i64], moved: usize) -> [Range<i64>; 2] {
        let at_zero = self.differences(|a| if a == moved { 0 } else { x[a] });
        let slopes = self.differences(|a| i64::from(a == moved));
        [1, -1].map(|sign| {
            let (mut start, mut end) = (0, WIDTH);
            for (value, slope) in at_zero.into_iter().zip(slopes) {
                match sign * slope {
                    1 => start = start.max(-sign * value),
                    -1 => end = end.min(sign * value),
                    _ if sign * value < 0 => end = 0,
                    _ => {}
                }
            }
            start..end
        })
    }
}

struct Walk {
    clashes: Vec<Clash>,
    weights: Vec<i64>,
    /// The indices of the clashes that name each alternative.
    clashes_of: Vec<Vec<usize>>,
    x: Vec<i64>,
    rng: Rng,
}

impl Walk {
    fn new(m: usize, clashes: Vec<Clash>) -> Self {
        let mut clashes_of = vec![Vec::new(); m];
        for (i, clash) in clashes.iter().enumerate() {
            clash.0.iter().sorted().dedup().for_each(|&a| clashes_of[a].push(i));
        }
        let weights = vec![WEIGHT; clashes.len()];
        Self { clashes, weights, clashes_of, x: vec![0; m], rng: Rng::with_seed(0) }
    }

    fn restart(&mut self) {
        self.weights.fill(WEIGHT);
        self.x.fill_with(|| self.rng.i64(0..WIDTH));
    }

    /// Scales the positions to fill the line between its margins.
    fn stretch(&mut self) {
        let (&first, &last) = self.x.iter().minmax().into_option().unwrap_or((&0, &0));
        for x in &mut self.x {
            *x = MARGIN + (*x - first) * (WIDTH - 2 * MARGIN) / (last - first).max(1);
        }
    }

    /// Moves `a` to a random position among those where its clashes weigh least.
    fn settle(&mut self, a: usize) {
        let mut changes = vec![(0, 0), (WIDTH, 0)];
        for &i in &self.clashes_of[a] {
            for stretch in self.clashes[i].stretches(&self.x, a) {
                if !stretch.is_empty() {
                    changes.push((stretch.start, self.weights[i]));
                    changes.push((stretch.end, -self.weights[i]));
                }
            }
        }
        changes.sort_unstable();
        let (mut weight, mut least, mut total_length) = (0, i64::MAX, 0);
        for (&(start, change), &(end, _)) in changes.iter().tuple_windows() {
            weight += change;
            // Only the middle half of a stretch is used, or the positions would crowd together.
            let (length, quarter) = (end - start, (end - start) / 4);
            if quarter == 0 || weight > least {
                continue;
            }
            total_length = if weight < least { length } else { total_length + length };
            least = weight;
            if self.rng.i64(0..total_length) < length {
                self.x[a] = self.rng.i64(start + quarter..end - quarter);
            }
        }
    }

    /// Shifts weight to the clashes that occur, and counts them.
    fn reweigh(&mut self) -> usize {
        let mut occurring = 0;
        for (clash, weight) in self.clashes.iter().zip(&mut self.weights) {
            if clash.occurs(&self.x) {
                *weight += WEIGHT;
                occurring += 1;
            } else {
                *weight -= (*weight - WEIGHT + DECAY - 1) / DECAY;
            }
        }
        occurring
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng as _, SeedableRng};

    use super::*;
    use crate::certificate::Claim;
    use crate::check::check_claim;
    use crate::profile::Alternative;
    use crate::results::Solver;
    use crate::solve::line::incomplete;

    const EFFORT: usize = 10_000_000;

    fn of_tiers(m: usize, ballots: impl Iterator<Item = Vec<Vec<usize>>>) -> Profile {
        let tier = |tier: Vec<usize>| tier.into_iter().map(Alternative::new).collect_vec();
        let ballots = ballots.map(|tiers| Ballot::from_tiers(1, tiers.into_iter().map(tier)));
        Profile::new((0..m).map(|a| a.to_string()).collect(), ballots.collect()).unwrap()
    }

    /// Voters at random places, who each rank a few random alternatives, in tiers of these sizes.
    fn sparse(m: usize, n: usize, sizes: &[usize]) -> Profile {
        let rng = &mut rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let x = (0..m).map(|_| rng.random::<u32>()).collect_vec();
        let ballot = |_| {
            let voter: u32 = rng.random();
            let chosen = rand::seq::index::sample(rng, m, sizes.iter().sum()).into_iter();
            let mut ranked = chosen.sorted_by_key(|&a| x[a].abs_diff(voter));
            sizes.iter().map(|&size| ranked.by_ref().take(size).collect()).collect()
        };
        of_tiers(m, (0..n).map(ballot))
    }

    #[test]
    fn sparse_ballots_are_embedded_without_z3() {
        for (n, sizes) in [(2_000, &[1, 1, 1][..]), (500, &[1; 5]), (500, &[1, 2, 1])] {
            let profile = sparse(200, n, sizes);
            let (evidence, solver) = incomplete::decide(&profile, &Control::default()).unwrap();
            let claim = Claim::from(evidence);
            check_claim(&profile, &claim).unwrap();
            assert!(solver == Solver::Search && !matches!(claim, Claim::NotEuclidean(_)));
        }
    }

    #[test]
    fn a_guess_is_repeatable_and_needs_effort() {
        let profile = sparse(30, 200, &[2, 1, 1]);
        let guess = |effort| positions(&profile, effort, &Control::default()).unwrap();
        assert!(guess(EFFORT).is_some());
        assert_eq!(guess(EFFORT), guess(EFFORT));
        assert_eq!(guess(0), None);
    }

    #[test]
    fn nothing_is_guessed_if_each_of_three_is_ranked_last() {
        let cycle = (0..3).map(|first| (0..3).map(|rank| vec![(first + rank) % 3]).collect());
        assert_eq!(positions(&of_tiers(3, cycle), EFFORT, &Control::default()).unwrap(), None);
    }
}

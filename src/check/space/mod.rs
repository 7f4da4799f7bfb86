//! Maps in d ≥ 2 dimensions, and proofs that there is none. Nothing about the line depends on this folder.
//!
//! Each proof uses that any d + 2 points have an affine dependence λ: Σλ = 0 and Σλp = 0.

pub(super) mod map;
pub(super) mod order_type;
#[cfg(test)]
mod tests;
pub(super) mod theorem;

use std::collections::BTreeSet;

use super::Budget;
use super::rejection::{At, Reason, Rejection, ensure, ensure_length};
use super::stated::Stated;
use crate::certificate::fit::MAX_DIMENSIONS;
use crate::certificate::space::{Contested, Cycle, Impossibility, NoMap, Pair, Point, SplitPoints};
use crate::profile::{Alternative, Preferences, Profile};

/// The price of looking up one preference.
const PREFERENCE_PRICE: usize = 64;

/// The plane has a claim of its own.
pub(super) fn refute_beyond_plane(
    profile: &Profile,
    NoMap { dimensions, proof }: &NoMap,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    ensure((3..=MAX_DIMENSIONS).contains(dimensions), Reason::Dimensions(*dimensions))?;
    refute(profile, *dimensions, proof, budget)
}

pub(super) fn refute(
    profile: &Profile,
    dimensions: usize,
    proof: &Impossibility,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    let size = dimensions + 2;
    match proof {
        Impossibility::Points(it) | Impossibility::FourPoints(it) => {
            points(profile, size, it, budget)
        }
        Impossibility::Alternatives(it) => alternatives(profile, size, it, budget),
        Impossibility::Cycle(it) => cycle(profile, size, it, budget),
        Impossibility::OrderType(it) => order_type::check(profile, dimensions, it, budget),
    }
}

/// So many different splits are all that the points have, and no bisector splits them by the signs of λ.
fn points(
    profile: &Profile,
    size: usize,
    it: &SplitPoints,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    ensure_length("points", size, it.points.len())?;
    ensure_length("splits", 2usize.saturating_pow(size as u32 - 1) - 1, it.splits.len())?;
    budget.spend(it.splits.len().saturating_mul(size * PREFERENCE_PRICE))?;
    let (sides, all) = (Sides::new(profile, &it.points, budget)?, Vec::from_iter(0..size as u8));
    let mut seen = BTreeSet::from([vec![true; size]]);
    for (i, &pair) in it.splits.iter().enumerate() {
        let place = || format!("split {i}");
        let split = sides.split(&all, pair).at(place)?;
        let with_first = split.iter().map(|&side| side == split[0]).collect();
        ensure(seen.insert(with_first), Reason::NoNewSplit).at(place)?;
    }
    Ok(())
}

/// Σλ|v − x|² is the same at every v. It is negative at a voter who puts the alternatives with λ > 0
/// above the others, and positive at one who does the reverse.
fn alternatives(
    profile: &Profile,
    size: usize,
    it: &Contested,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    ensure_length("alternatives", size, it.alternatives.len())?;
    ensure_length("voters", 2usize.saturating_pow(size as u32) - 2, it.voters.len())?;
    budget.spend(it.voters.len().saturating_mul(size * size / 4 * PREFERENCE_PRICE))?;
    let mut stated = Stated::new(profile);
    for (set, &voter) in (1..).zip(&it.voters) {
        let [above, below] = it.division(set);
        for pair in above.iter().flat_map(|&a| below.iter().map(move |&b| (a, b))) {
            stated.ensure_prefers(voter, pair, budget).at(|| format!("set {set}"))?;
        }
    }
    Ok(())
}

/// The pairs' affine functions add up to 0, so their sums would split the voters in every way.
fn cycle(profile: &Profile, size: usize, it: &Cycle, budget: &mut Budget) -> Result<(), Rejection> {
    ensure_length("alternatives", size, it.alternatives.len())?;
    ensure_length("voters", size, it.voters.len())?;
    let mut stated = Stated::new(profile);
    for (k, i) in (0..size).flat_map(|k| (0..size).map(move |i| (k, i))).filter(|(k, i)| k != i) {
        stated.ensure_prefers(it.voters[k], it.pair(i).into(), budget)?;
    }
    Ok(())
}

/// On which side of each bisector some points lie in every map, as far as the profile says.
pub(super) struct Sides {
    m: usize,
    points: Vec<Known>,
}

enum Known {
    Voter(Preferences),
    Alternative(Alternative),
}

impl Sides {
    pub fn new(
        profile: &Profile,
        points: &[Point],
        budget: &mut Budget,
    ) -> Result<Self, Rejection> {
        let m = profile.m();
        let known = |point: &Point| match *point {
            Point::Voter(v) => {
                let ballot = profile.ballots().get(v.index());
                let ballot = ballot.ok_or(Reason::OutOfRange("voter", v.index()))?;
                budget.spend(32 * ballot.order().len())?;
                Ok(Known::Voter(ballot.preferences()))
            }
            Point::Alternative(a) => {
                ensure(a.index() < m, Reason::OutOfRange("alternative", a.index()))?;
                Ok(Known::Alternative(a))
            }
        };
        Ok(Self { m, points: points.iter().map(known).collect::<Result<_, Rejection>>()? })
    }

    /// Whether the point with this index is strictly nearer to `a` (`true`) or to `b` (`false`).
    /// A tie or an omission says neither, and an alternative is known to be nearest only to itself.
    pub fn side(&self, point: usize, [a, b]: Pair) -> Option<bool> {
        let is_nearer = |known: &Known, a, b| match known {
            Known::Voter(stated) => stated.prefers(a, b),
            Known::Alternative(own) => *own == a && a != b && b.index() < self.m,
        };
        let known = self.points.get(point)?;
        if is_nearer(known, a, b) { Some(true) } else { is_nearer(known, b, a).then_some(false) }
    }

    /// The sides of some points, which must all have one.
    pub fn split(&self, points: &[u8], pair: Pair) -> Result<Vec<bool>, Rejection> {
        let side = |p: u8| self.side(p.into(), pair).ok_or(Reason::NoSide(p, pair[0].0, pair[1].0));
        points.iter().map(|&p| Ok(side(p)?)).collect()
    }
}

//! The plane: maps, and proofs that there is none. Nothing about the line depends on this folder.

pub(super) mod map;
pub(super) mod order_type;
#[cfg(test)]
mod tests;
pub(super) mod theorem;

use super::Budget;
use super::rejection::{At, Reason, Rejection, ensure};
use crate::certificate::plane::{Cycle, FourPoints, Impossibility, Pair, Point};
use crate::profile::{Alternative, Preferences, Profile};

pub(super) fn refute(
    profile: &Profile,
    proof: &Impossibility,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    match proof {
        Impossibility::FourPoints(it) => four_points(profile, it, budget),
        Impossibility::OrderType(it) => order_type::check(profile, it, budget),
        Impossibility::Cycle(it) => cycle(profile, it, budget),
    }
}

/// Seven different splits are all that four points have, and no line makes one of them.
fn four_points(profile: &Profile, it: &FourPoints, budget: &mut Budget) -> Result<(), Rejection> {
    let sides = Sides::new(profile, &it.points, budget)?;
    let mut seen = vec![[true; 4]];
    for (i, &pair) in it.splits.iter().enumerate() {
        let place = || format!("split {i}");
        let split = sides.split([0, 1, 2, 3], pair).at(place)?;
        let with_first = split.map(|side| side == split[0]);
        ensure(!seen.contains(&with_first), Reason::NoNewSplit).at(place)?;
        seen.push(with_first);
    }
    Ok(())
}

/// The four pairs' affine functions add up to 0, so their sums would split the voters in every way.
fn cycle(profile: &Profile, it: &Cycle, budget: &mut Budget) -> Result<(), Rejection> {
    let sides = Sides::new(profile, &it.voters.map(Point::Voter), budget)?;
    for (k, i) in (0..4).flat_map(|k| (0..4).map(move |i| (k, i))).filter(|(k, i)| k != i) {
        let [a, b] = it.pair(i);
        ensure(
            sides.side(k, [a, b]) == Some(true),
            Reason::NotPreferred(it.voters[k].0, a.0, b.0),
        )?;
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

    /// The sides of four points, which must all have one.
    pub fn split(&self, points: [u8; 4], pair: Pair) -> Result<[bool; 4], Rejection> {
        let side = |p: u8| self.side(p.into(), pair).ok_or(Reason::NoSide(p, pair[0].0, pair[1].0));
        Ok([side(points[0])?, side(points[1])?, side(points[2])?, side(points[3])?])
    }
}

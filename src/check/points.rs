//! Exact points in any dimension, compared by their squared distances.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::budget::{Budget, product, words};
use super::line::embedding::{ensure_apart, integers};
use super::rejection::{Reason, Rejection, ensure, ensure_length};
use crate::certificate::Number;
use crate::profile::{Alternative, Profile};

type Places = [Box<[Number]>];

/// The alternatives and then the voters, scaled to integers.
pub(super) struct Points {
    m: usize,
    pub dimensions: usize,
    coordinates: Coordinates,
}

enum Coordinates {
    /// Every squared distance is below 2^128.
    Small(Vec<i64>),
    Large(Vec<BigInt>),
}

impl Points {
    pub fn new(x: &Places, voters: &Places, budget: &mut Budget) -> Result<Self, Rejection> {
        let dimensions = x.first().map_or(0, |it| it.len());
        ensure(dimensions > 0, Reason::WrongLength("coordinate", 1, 0))?;
        let points = x.iter().chain(voters);
        points.clone().try_for_each(|it| ensure_length("coordinates", dimensions, it.len()))?;
        let large = integers(&Vec::from_iter(points.flatten()), budget)?;
        // A difference has one bit more, its square twice as many, and the sum log₂ d more than that.
        let most_bits = 63 - u64::from(dimensions.next_power_of_two().ilog2().div_ceil(2).max(1));
        let small = large.iter().map(|it| it.to_i64().filter(|_| it.bits() <= most_bits)).collect();
        let coordinates = Option::map_or(small, Coordinates::Large(large), Coordinates::Small);
        Ok(Self { m: x.len(), dimensions, coordinates })
    }

    /// A point for everything in the profile. Also pays for the [`nearness`](Self::nearness) of every ballot.
    pub fn of(
        profile: &Profile,
        (x, voters): (&Places, &Places),
        budget: &mut Budget,
    ) -> Result<Self, Rejection> {
        ensure_length("positions of alternatives", profile.m(), x.len())?;
        ensure_length("positions of voters", profile.ballot_count(), voters.len())?;
        let points = Self::new(x, voters, budget)?;
        let price = match &points.coordinates {
            Coordinates::Small(_) => 12 + 2 * points.dimensions,
            Coordinates::Large(all) => {
                let longest = all.iter().map(words).max().unwrap_or(0);
                points.dimensions.saturating_mul(256 + product(longest, longest))
            }
        };
        let entries: usize = profile.ballots().iter().map(|it| it.order().len()).sum();
        budget.spend(entries.saturating_mul(price))?;
        Ok(points)
    }

    pub fn are_small(&self) -> bool {
        matches!(self.coordinates, Coordinates::Small(_))
    }

    /// No two alternatives have the same point.
    pub fn ensure_apart(&self) -> Result<(), Rejection> {
        let (m, d) = (self.m, self.dimensions);
        match &self.coordinates {
            Coordinates::Small(all) => ensure_apart(&Vec::from_iter(all.chunks(d).take(m))),
            Coordinates::Large(all) => ensure_apart(&Vec::from_iter(all.chunks(d).take(m))),
        }
    }

    /// For each of these alternatives, how many of them are strictly nearer to the voter.
    pub fn nearness(&self, voter: usize, of: &[Alternative]) -> Vec<u32> {
        match &self.coordinates {
            Coordinates::Small(all) => {
                self.nearness_by(all, voter, of, |p, q| u128::from(p.abs_diff(*q)).pow(2))
            }
            Coordinates::Large(all) => self.nearness_by(all, voter, of, |p, q| (p - q).pow(2)),
        }
    }

    fn nearness_by<T, D: Ord + std::iter::Sum>(
        &self,
        all: &[T],
        voter: usize,
        of: &[Alternative],
        squared_difference: impl Fn(&T, &T) -> D,
    ) -> Vec<u32> {
        let point = |i: usize| &all[i * self.dimensions..][..self.dimensions];
        let distance = |a: &Alternative| {
            let coordinates = point(a.index()).iter().zip(point(self.m + voter));
            coordinates.map(|(p, q)| squared_difference(p, q)).sum()
        };
        let distances: Vec<D> = of.iter().map(distance).collect();
        let mut sorted: Vec<&D> = distances.iter().collect();
        sorted.sort_unstable();
        distances.iter().map(|own| sorted.partition_point(|&it| it < own) as u32).collect()
    }
}

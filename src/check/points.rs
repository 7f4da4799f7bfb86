//! Exact points in any dimension, compared by their squared distances.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::budget::{Budget, product, words};
use super::line::embedding::integers;
use super::rejection::{Reason, Rejection, ensure, ensure_length};
use crate::certificate::Number;
use crate::certificate::fit::MAX_DIMENSIONS;
use crate::profile::{Alternative, Profile};

/// With coordinates of this many bits, a squared distance is below 2^127 in every dimension.
const SMALL_BITS: u64 = 59;

/// The alternatives and then the voters, scaled to integers.
pub(super) struct Points {
    m: usize,
    dimensions: usize,
    coordinates: Coordinates,
}

enum Coordinates {
    Small(Vec<i128>),
    Large(Vec<BigInt>),
}

impl Points {
    /// Also pays for the [`nearness`](Self::nearness) of every ballot.
    pub fn new<P: AsRef<[Number]>>(
        profile: &Profile,
        alternatives: &[P],
        voters: &[P],
        budget: &mut Budget,
    ) -> Result<Self, Rejection> {
        ensure_length("positions of alternatives", profile.m(), alternatives.len())?;
        ensure_length("positions of voters", profile.ballot_count(), voters.len())?;
        let points = alternatives.iter().chain(voters).map(P::as_ref);
        let dimensions = alternatives.first().map_or(0, |it| it.as_ref().len());
        ensure(dimensions > 0, Reason::WrongLength("coordinate", 1, 0))?;
        ensure(dimensions <= MAX_DIMENSIONS, Reason::PastLimit("the number of dimensions"))?;
        points.clone().try_for_each(|it| ensure_length("coordinates", dimensions, it.len()))?;
        let large = integers(&Vec::from_iter(points.flatten()), budget)?;
        let small =
            large.iter().map(|it| it.to_i128().filter(|_| it.bits() <= SMALL_BITS)).collect();
        let longest = large.iter().map(words).max().unwrap_or(0);
        let (coordinates, price) = match small {
            Some(small) => (Coordinates::Small(small), 8),
            None => (Coordinates::Large(large), 256 + product(longest, longest)),
        };
        let entries: usize = profile.ballots().iter().map(|it| it.order().len()).sum();
        budget.spend(entries.saturating_mul(32 + dimensions * price))?;
        Ok(Self { m: profile.m(), dimensions, coordinates })
    }

    /// For each of these alternatives, how many of them are strictly nearer to the voter.
    pub fn nearness(&self, voter: usize, alternatives: &[Alternative]) -> Vec<u32> {
        match &self.coordinates {
            Coordinates::Small(all) => self.nearness_in(all, voter, alternatives),
            Coordinates::Large(all) => self.nearness_in(all, voter, alternatives),
        }
    }

    fn nearness_in<T: Signed + Ord + Clone>(
        &self,
        all: &[T],
        voter: usize,
        of: &[Alternative],
    ) -> Vec<u32> {
        let point = |i: usize| &all[i * self.dimensions..][..self.dimensions];
        let distance = |a: &Alternative| squared_distance(point(a.index()), point(self.m + voter));
        let distances: Vec<T> = of.iter().map(distance).collect();
        let mut sorted: Vec<&T> = distances.iter().collect();
        sorted.sort_unstable();
        distances.iter().map(|own| sorted.partition_point(|&it| it < own) as u32).collect()
    }
}

pub(super) fn squared_distance<T: Signed + Clone>(p: &[T], q: &[T]) -> T {
    let differences = p.iter().zip(q).map(|(p, q)| p.clone() - q.clone());
    differences.fold(T::zero(), |sum, it| sum + it.clone() * it)
}

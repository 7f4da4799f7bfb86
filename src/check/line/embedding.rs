//! Embeddings: every voter is strictly nearer to what it prefers.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::certificate::{Embedding, Number};
use crate::check::budget::{Budget, division, product, words};
use crate::check::rejection::{Reason, Rejection, ensure, ensure_length};
use crate::profile::{Alternative, Ballot, Profile, Voter};

const MAX_BITS: u64 = 32_768;
/// The price of keeping a word in memory, which is high so that the budget bounds memory too.
const KEPT_WORD: usize = 96;

pub fn check(
    profile: &Profile,
    embedding: &Embedding,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    ensure_length("positions of alternatives", profile.m(), embedding.alternatives.len())?;
    ensure_length("positions of voters", profile.ballot_count(), embedding.voters.len())?;
    let numbers: Vec<_> = embedding.alternatives.iter().chain(&embedding.voters).collect();
    let positions = integers(&numbers, budget)?;
    match positions.iter().map(BigInt::to_i64).collect::<Option<Vec<_>>>() {
        Some(small) => compare_distances(profile, &small, |x, v| x.abs_diff(*v)),
        None => {
            // In a ballot with ties, a distance is computed up to five times.
            let distances = |it: &Ballot| it.order().len() * if it.has_ties() { 5 } else { 1 };
            let distances: usize = profile.ballots().iter().map(distances).sum();
            budget.spend(distances * (96 + 3 * positions.iter().map(words).max().unwrap_or(0)))?;
            compare_distances(profile, &positions, |x, v| (x - v).abs())
        }
    }
}

/// The numbers times their common denominator. Scaling changes no comparison of distances.
pub fn integers(numbers: &[&Number], budget: &mut Budget) -> Result<Vec<BigInt>, Rejection> {
    let mut common = BigInt::one();
    for number in numbers {
        let (top, bottom) = number.words();
        budget.spend(product(top, top) + product(bottom, bottom))?;
        let denominator = number.denominator();
        let shared = gcd(common.clone(), denominator.clone(), budget)?;
        if shared != denominator {
            budget.spend(product(words(&common), bottom))?;
            common *= denominator / shared;
            ensure(common.bits() <= MAX_BITS, Reason::PastLimit("the common denominator"))?;
        }
    }
    let scaled = |number: &&Number| {
        let (numerator, denominator) = (number.numerator(), number.denominator());
        ensure(numerator.bits() <= MAX_BITS, Reason::PastLimit("a numerator"))?;
        budget.spend(division(&common, &denominator))?;
        let factor = &common / denominator;
        let (a, b) = (words(&numerator), words(&factor));
        budget.spend(product(a, b) + KEPT_WORD * (a + b))?;
        Ok(numerator * factor)
    };
    numbers.iter().map(scaled).collect()
}

/// Euclid's algorithm, which is quick when either number is short or divides the other.
fn gcd(mut a: BigInt, mut b: BigInt, budget: &mut Budget) -> Result<BigInt, Rejection> {
    while !b.is_zero() {
        budget.spend(division(&a, &b))?;
        a %= &b;
        std::mem::swap(&mut a, &mut b);
    }
    Ok(a)
}

/// `positions` has the alternatives, then the voters.
fn compare_distances<T: Ord, D: Ord>(
    profile: &Profile,
    positions: &[T],
    between: impl Fn(&T, &T) -> D,
) -> Result<(), Rejection> {
    let (x, voters) = positions.split_at(profile.m());
    ensure_apart(x)?;
    for (voter, v) in Voter::all(profile.ballot_count()).zip(voters) {
        let distance = |a: &Alternative| between(&x[a.index()], v);
        ensure_nearer(voter, profile.ballot(voter), distance)?;
    }
    Ok(())
}

/// No two alternatives have the same position.
pub fn ensure_apart<T: Ord>(x: &[T]) -> Result<(), Rejection> {
    let mut axis: Vec<_> = Alternative::all(x.len()).collect();
    axis.sort_by_key(|a| &x[a.index()]);
    for pair in axis.windows(2) {
        ensure(x[pair[0].index()] != x[pair[1].index()], Reason::SamePoint(pair[0].0, pair[1].0))?;
    }
    Ok(())
}

/// Each tier of the ballot is strictly nearer than the next.
pub fn ensure_nearer<T: Ord>(
    voter: Voter,
    ballot: &Ballot,
    distance: impl Fn(&Alternative) -> T,
) -> Result<(), Rejection> {
    // Distances that grow all along the ballot are enough, and the quickest to see.
    let mut before = None;
    if ballot.order().iter().all(|a| before.replace(distance(a)) < before) {
        return Ok(());
    }
    for (above, below) in ballot.tiers().zip(ballot.tiers().skip(1)) {
        let farthest = above.iter().max_by_key(|a| distance(a));
        let nearest = below.iter().min_by_key(|a| distance(a));
        if let Some((a, b)) = farthest.zip(nearest) {
            ensure(distance(a) < distance(b), Reason::NotNearer(voter.0, a.0, b.0))?;
        }
    }
    Ok(())
}

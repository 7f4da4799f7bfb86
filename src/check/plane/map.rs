//! Maps: every voter is strictly nearer to what it prefers, by squared distances.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::certificate::plane::Map;
use crate::check::budget::{Budget, product, words};
use crate::check::line::embedding::{ensure_apart, ensure_nearer, integers};
use crate::check::points::squared_distance;
use crate::check::rejection::{Rejection, ensure_length};
use crate::profile::{Alternative, Profile, Voter};

/// With coordinates of this many bits, a squared distance is below 2^127.
const SMALL_BITS: u64 = 62;
const SMALL_DISTANCE_PRICE: usize = 16;

pub fn check(profile: &Profile, map: &Map, budget: &mut Budget) -> Result<(), Rejection> {
    ensure_length("positions of alternatives", profile.m(), map.alternatives.len())?;
    ensure_length("positions of voters", profile.ballot_count(), map.voters.len())?;
    let points = coordinates(map, budget)?;
    let entries: usize = profile.ballots().iter().map(|it| it.order().len()).sum();
    match small(&points) {
        Some(small) => {
            budget.spend(entries * SMALL_DISTANCE_PRICE)?;
            compare_distances(profile, &small)
        }
        None => {
            let longest = points.iter().flatten().map(words).max().unwrap_or(0);
            budget.spend(entries * (512 + 2 * product(longest, longest)))?;
            compare_distances(profile, &points)
        }
    }
}

/// The alternatives and then the voters, scaled to integers.
pub fn coordinates(map: &Map, budget: &mut Budget) -> Result<Vec<[BigInt; 2]>, Rejection> {
    let numbers: Vec<_> = map.alternatives.iter().chain(&map.voters).flatten().collect();
    let mut scaled = integers(&numbers, budget)?.into_iter();
    Ok(std::iter::from_fn(|| Some([scaled.next()?, scaled.next()?])).collect())
}

/// The same points, if their squared distances fit machine integers.
pub fn small(points: &[[BigInt; 2]]) -> Option<Vec<[i128; 2]>> {
    let small = |it: &BigInt| it.to_i128().filter(|_| it.bits() <= SMALL_BITS);
    points.iter().map(|[x, y]| Some([small(x)?, small(y)?])).collect()
}

fn compare_distances<T: Signed + Ord + Clone>(
    profile: &Profile,
    points: &[[T; 2]],
) -> Result<(), Rejection> {
    let (x, voters) = points.split_at(profile.m());
    ensure_apart(x)?;
    let mut distances = vec![T::zero(); x.len()];
    for (voter, v) in Voter::all(profile.ballot_count()).zip(voters) {
        let ballot = profile.ballot(voter);
        for a in ballot.order() {
            distances[a.index()] = squared_distance(v, &x[a.index()]);
        }
        ensure_nearer(voter, ballot, |a: &Alternative| &distances[a.index()])?;
    }
    Ok(())
}

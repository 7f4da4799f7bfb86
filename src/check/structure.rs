//! Single-peakedness and single-crossingness, from their definitions.

use std::mem::replace;

use super::budget::{Budget, swaps, walk};
use super::rejection::{Reason, Rejection, ensure, ensure_distinct, ensure_length};
use crate::certificate::SubProfile;
use crate::profile::{Alternative, Profile, Voter, places};

/// A sub-profile is small enough to try every order on it.
pub(super) const MAX_PERMUTED: usize = 4;

pub(super) fn single_peaked(profile: &Profile, axis: &[Alternative]) -> Result<(), Rejection> {
    ensure(profile.is_complete(), Reason::NotRankings)?;
    ensure_length("alternatives on the axis", profile.m(), axis.len())?;
    ensure_distinct("alternative", axis.iter().map(|a| a.index()), profile.m())?;
    let place = places(axis);
    for voter in Voter::all(profile.ballot_count()) {
        let ranking = profile.ballot(voter).order();
        if !spreads(ranking, &place)
            && let Some([_, middle, _]) = valley(ranking, axis)
        {
            return Err(Reason::Valley(voter.0, middle.0).into());
        }
    }
    Ok(())
}

/// Whether the best k alternatives stand together on the axis, for every k. That leaves no room for
/// a worse one between two better ones, and is quicker to see than that there is no [`valley`].
fn spreads(ranking: &[Alternative], place: &[usize]) -> bool {
    let (mut left, mut right) = (usize::MAX, 0);
    ranking.iter().enumerate().all(|(rank, a)| {
        (left, right) = (left.min(place[a.index()]), right.max(place[a.index()]));
        right - left == rank
    })
}

/// Three neighbours on the axis, of which the middle one is the worst. Liking rises and then falls
/// exactly when there are none. Both lists have to hold each alternative once.
pub(super) fn valley(ranking: &[Alternative], axis: &[Alternative]) -> Option<[Alternative; 3]> {
    let rank = places(ranking);
    let mut neighbours = axis.windows(3).map(|w| [w[0], w[1], w[2]]);
    neighbours.find(|[a, b, c]| rank[b.index()] > rank[a.index()].max(rank[c.index()]))
}

pub(super) fn single_crossing(
    profile: &Profile,
    order: &[Voter],
    budget: &mut Budget,
) -> Result<(), Rejection> {
    budget.spend(swaps(profile))?;
    crosses_once(profile, order)
}

/// Sorts each ranking into the next by swapping neighbours, which swaps just the pairs on which the
/// two differ. A pair may only be swapped away from the first voter's preference.
fn crosses_once(profile: &Profile, order: &[Voter]) -> Result<(), Rejection> {
    ensure(profile.is_complete(), Reason::NotRankings)?;
    ensure_length("voters in the order", profile.ballot_count(), order.len())?;
    ensure_distinct("voter", order.iter().map(|v| v.index()), profile.ballot_count())?;
    let Some(&first) = order.first() else { return Ok(()) };
    let mut ranking = profile.ballot(first).order().to_vec();
    let first_rank = places(&ranking);
    for &voter in order {
        for (place, &b) in profile.ballot(voter).order().iter().enumerate() {
            // The places above agree already. b rises to this one, and those that it passes sink.
            let (mut a, mut i) = (replace(&mut ranking[place], b), place);
            while a != b {
                let first_time = first_rank[a.index()] < first_rank[b.index()];
                ensure(first_time, Reason::CrossesTwice(voter.0, a.0, b.0))?;
                i += 1;
                a = replace(&mut ranking[i], a);
            }
        }
    }
    Ok(())
}

pub(super) fn not_single_peaked(
    profile: &Profile,
    part: &SubProfile,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    ensure(part.alternatives.len() <= MAX_PERMUTED, Reason::PastLimit("the sub-profile's size"))?;
    let part = sub_profile(profile, part)?;
    let axes = permutations(Alternative::all(part.m()).collect());
    budget.spend(axes.len() * walk(&part))?;
    let none_serves = axes.iter().all(|axis| single_peaked(&part, axis).is_err());
    ensure(none_serves, Reason::SubProfileIs("single-peaked"))
}

pub(super) fn not_single_crossing(
    profile: &Profile,
    part: &SubProfile,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    ensure(part.voters.len() <= MAX_PERMUTED, Reason::PastLimit("the sub-profile's size"))?;
    let part = sub_profile(profile, part)?;
    let orders = permutations(Voter::all(part.ballot_count()).collect());
    budget.spend(orders.len() * (walk(&part) + swaps(&part)))?;
    let none_serves = orders.iter().all(|order| crosses_once(&part, order).is_err());
    ensure(none_serves, Reason::SubProfileIs("single-crossing"))
}

fn sub_profile(profile: &Profile, part: &SubProfile) -> Result<Profile, Rejection> {
    ensure(profile.is_complete(), Reason::NotRankings)?;
    ensure_distinct("alternative", part.alternatives.iter().map(|a| a.index()), profile.m())?;
    ensure_distinct("voter", part.voters.iter().map(|v| v.index()), profile.ballot_count())?;
    Ok(profile.restrict(&part.voters, &part.alternatives))
}

/// Every order of `items`.
pub(super) fn permutations<T: Copy>(items: Vec<T>) -> Vec<Vec<T>> {
    let mut orders = vec![Vec::new()];
    for (count, item) in items.into_iter().enumerate() {
        let insert = |order: &[T], at: usize| [&order[..at], &[item], &order[at..]].concat();
        orders = orders.iter().flat_map(|order| (0..=count).map(|at| insert(order, at))).collect();
    }
    orders
}

//! Counting the stated preferences whose voter is not strictly nearer to what it prefers.

use crate::certificate::fit::{MAX_DIMENSIONS, Placed};
use crate::check::points::Points;
use crate::check::rejection::{Reason, Rejection, ensure, ensure_length};
use crate::check::statement::FitCount;
use crate::check::{Budget, budget};
use crate::profile::{Alternative, Ballot, Profile};

/// The price of a stated preference, which is gone through three times.
const PER_PREFERENCE: usize = 3;

/// The counts, with 0 as their lower bound.
pub fn check(
    profile: &Profile,
    claim: &Placed,
    budget: &mut Budget,
) -> Result<FitCount, Rejection> {
    ensure(claim.dimensions() <= MAX_DIMENSIONS, Reason::PastLimit("the number of dimensions"))?;
    let points = Points::of(profile, (&claim.alternatives, &claim.voters), budget)?;
    ensure_length("counts of voters", profile.ballot_count(), claim.voter_violated.len())?;
    ensure_length("counts of alternatives", profile.m(), claim.alternative_violated.len())?;
    let each = profile.ballots().iter().map(|it| u128::from(it.count) * u128::from(it.stated()));
    // Every other sum is part of this one, so none overflows.
    let stated = i64::try_from(each.sum::<u128>());
    let stated = stated.map_err(|_| Reason::PastLimit("the number of stated preferences"))? as u64;
    let different: u64 = profile.ballots().iter().map(Ballot::stated).sum();
    budget.spend(PER_PREFERENCE.saturating_mul(different.try_into().unwrap_or(usize::MAX)))?;
    budget.spend(6 * budget::walk(profile))?;

    let (mut violated, mut of_alternative) = (0, vec![0; profile.m()]);
    for (v, ballot) in profile.ballots().iter().enumerate() {
        let nearness = points.nearness(v, ballot.order());
        let (mut own, mut of_entry) = (0, vec![0u32; nearness.len()]);
        for (i, below) in ends(ballot).enumerate() {
            let mut of_better = 0u32;
            for (&worse, count) in nearness[below..].iter().zip(&mut of_entry[below..]) {
                // No count passes the ballot's length. Without a check the loop is vectorised.
                let is_violated = u32::from(nearness[i] >= worse);
                (*count, of_better) =
                    (count.wrapping_add(is_violated), of_better.wrapping_add(is_violated));
            }
            of_entry[i] += of_better;
            own += of_better;
        }
        ensure(claim.voter_violated[v] == own, Reason::OtherCountOf("voter", v, own.into()))?;
        violated += ballot.count * u64::from(own);
        for (a, &count) in ballot.order().iter().zip(&of_entry) {
            of_alternative[a.index()] += ballot.count * u64::from(count);
        }
    }
    for (a, (claimed, &count)) in claim.alternative_violated.iter().zip(&of_alternative).enumerate()
    {
        ensure(claimed.count() == Some(count), Reason::OtherCountOf("alternative", a, count))?;
    }
    ensure(claim.violated.count() == Some(violated), Reason::OtherCount(violated))?;
    Ok(FitCount {
        stated,
        violated,
        at_least: 0,
        in_minority: in_minority(profile, stated, budget)?,
    })
}

/// For each entry of the ballot, where its tier ends.
fn ends(ballot: &Ballot) -> impl Iterator<Item = usize> {
    let mut end = 0;
    ballot.tiers().flat_map(move |tier| {
        end += tier.len();
        std::iter::repeat_n(end, tier.len())
    })
}

/// The stated preferences that the majority on their pair gets wrong. A pair's minority is half of
/// what is left of its preferences without the majority's margin.
fn in_minority(profile: &Profile, stated: u64, budget: &mut Budget) -> Result<u64, Rejection> {
    budget.spend(profile.m() * profile.m())?;
    // For each alternative, its ballots, each with where its tier starts and ends.
    let mut entries: Vec<Vec<[u32; 3]>> = vec![Vec::new(); profile.m()];
    for (v, ballot) in (0..).zip(profile.ballots()) {
        let mut start = 0;
        for tier in ballot.tiers() {
            let end = start + tier.len() as u32;
            tier.iter().for_each(|a| entries[a.index()].push([v, start, end]));
            start = end;
        }
    }
    let mut margins = 0;
    for own in entries {
        let mut lead = vec![0i64; profile.m()];
        for [v, start, end] in own.into_iter().map(|it| it.map(|it| it as usize)) {
            let ballot = &profile.ballots()[v];
            let mut add =
                |others: &[Alternative], by| others.iter().for_each(|b| lead[b.index()] += by);
            add(&ballot.order()[..start], -(ballot.count as i64));
            add(&ballot.order()[end..], ballot.count as i64);
        }
        margins += lead.into_iter().map(|it| it.max(0) as u64).sum::<u64>();
    }
    Ok((stated - margins) / 2)
}

//! The best fit: what a placement violates, and a weighted sum of bounds that every line obeys.

mod count;

use std::collections::BTreeSet;

use super::line::{axis, bound};
use super::rejection::{At, Reason, Rejection, ensure};
use super::statement::FitCount;
use super::{Budget, budget};
use crate::certificate::fit::{MAX_IN_PARTS, Placed};
use crate::certificate::peaks::Unit;
use crate::profile::{Alternative, Profile};

pub(super) fn check(
    profile: &Profile,
    claim: &Placed,
    budget: &mut Budget,
) -> Result<FitCount, Rejection> {
    let count = count::check(profile, claim, budget)?;
    let is_about_lines = claim.axis.is_some() || !claim.parts.is_empty();
    ensure(claim.dimensions() == 1 || !is_about_lines, Reason::NotALine)?;
    if let Some(given) = &claim.axis {
        axis::ensure_whole(profile, given)?;
        axis::ensure_ascending(claim.alternatives.iter().flatten(), given, budget)?;
    }
    ensure(claim.denominator > 0, Reason::Weight)?;
    let mut sum = 0;
    for (i, it) in claim.parts.iter().enumerate() {
        let bound =
            bound::check(profile, &it.part, claim.axis.as_deref(), Unit::Preferences, budget);
        sum += u128::from(it.weight) * u128::from(bound.at(|| format!("part {i}"))?);
    }
    ensure_shared(profile, claim, budget)?;
    // The count is a whole number, so the bound is rounded up.
    let proved = sum.div_ceil(claim.denominator.into());
    let at_least = claim.at_least.count().filter(|&it| u128::from(it) == proved);
    Ok(FitCount { at_least: at_least.ok_or(Reason::OtherLowerBound(proved))?, ..count })
}

/// On each ballot, the parts that count any one pair weigh at most 1 together.
fn ensure_shared(profile: &Profile, claim: &Placed, budget: &mut Budget) -> Result<(), Rejection> {
    let used: BTreeSet<_> = claim.parts.iter().flat_map(|it| &it.part.alternatives).collect();
    ensure(used.len() <= MAX_IN_PARTS, Reason::PastLimit("the number of alternatives in parts"))?;
    let mut bits = vec![0u64; profile.m()];
    used.iter().enumerate().for_each(|(i, a)| bits[a.index()] = 1 << i);
    let set = |alternatives: &[Alternative]| alternatives.iter().map(|a| bits[a.index()]).sum();
    budget.spend(budget::walk(profile))?;
    let ranked: BTreeSet<u64> = profile.ballots().iter().map(|it| set(it.order())).collect();
    let parts: Vec<(u64, u64)> =
        claim.parts.iter().map(|it| (set(&it.part.alternatives), it.weight.into())).collect();
    for ranked in ranked {
        budget.spend((8 + parts.len()) * (4 + ranked.count_ones() as usize).pow(2))?;
        let counting: Vec<_> =
            parts.iter().filter(|it| (it.0 & ranked).count_ones() >= 3).collect();
        let members = || used.iter().filter(|a| bits[a.index()] & ranked != 0);
        for (a, b) in members().flat_map(|a| members().filter(move |&b| a < b).map(move |b| (a, b)))
        {
            let pair = bits[a.index()] | bits[b.index()];
            let weight: u64 = counting.iter().filter(|it| it.0 & pair == pair).map(|it| it.1).sum();
            ensure(weight <= claim.denominator.into(), Reason::CountedTwice(a.0, b.0))?;
        }
    }
    Ok(())
}

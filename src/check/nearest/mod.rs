//! Bounds on the largest part of a profile that has a property.
//!
//! The lower bound is a part that has it. The upper bound adds up bounds on disjoint blocks of items,
//! which is sound since every part of a profile with the property has it too.

mod cases;
mod groups;
pub(super) mod misfit;

use super::line::{axis, bound, embedding};
use super::rejection::{At, Reason, Rejection, ensure, ensure_distinct};
use super::statement::PartSize;
use super::{Budget, structure};
use crate::certificate::Number;
use crate::certificate::nearest::{Block, Fit, ItemKind, LargestPart, framed, has_valley};
use crate::certificate::peaks::Unit;
use crate::profile::{Alternative, Profile, Voter, places};
use groups::Groups;

pub(super) fn check(
    profile: &Profile,
    claim: &LargestPart,
    budget: &mut Budget,
) -> Result<PartSize, Rejection> {
    let weights = weights(profile, claim.drop);
    let total: u64 = weights.iter().sum();
    let is_crossing = matches!(claim.fit, Fit::SingleCrossing(_));
    ensure(profile.is_complete() || !is_crossing, Reason::NotRankings)?;
    ensure_distinct("kept item", claim.kept.iter().map(|&it| it as usize), weights.len())?;
    let part = kept_part(profile, claim.drop, &claim.kept);
    // On a given axis, it may be that no voter can stay.
    ensure(part.m() > 0 && (part.ballot_count() > 0 || claim.axis.is_some()), Reason::NothingKept)?;
    fits(&part, &claim.fit, budget)?;

    let mut at_most = match &claim.axis {
        None => by_blocks(profile, claim, budget)?,
        Some(given) => {
            follows(profile, claim, given, budget)?;
            let framed = framed(profile, given, claim.drop);
            let framed = framed.map_err(|_| Reason::PastLimit("the profile with its two ends"))?;
            let ends = if claim.drop == ItemKind::Voters { 2 * total } else { 0 };
            by_blocks(&framed, claim, budget)?.saturating_sub(ends)
        }
    };
    if let Some(it) = &claim.part {
        // Cases on midpoints are about lines, and rule out no single-peaked ranking.
        let applies =
            matches!(claim.fit, Fit::Euclidean(_)) || (!is_crossing && it.axes.is_empty());
        ensure(applies && claim.drop == ItemKind::Voters, Reason::NotALine)?;
        let dropped = bound::check(profile, it, claim.axis.as_deref(), Unit::Voters, budget);
        at_most = at_most.min(total.saturating_sub(dropped.at(|| "the part".into())?));
    }
    ensure(claim.at_most == Number::integer(at_most), Reason::OtherBound(at_most))?;
    let kept = claim.kept.iter().map(|&it| weights[it as usize]).sum();
    Ok(PartSize { total, kept, at_most: at_most.min(total) })
}

/// What is kept stands in the order of the given axis. It is known to fit.
fn follows(
    profile: &Profile,
    claim: &LargestPart,
    given: &[Alternative],
    budget: &mut Budget,
) -> Result<(), Rejection> {
    axis::ensure_whole(profile, given)?;
    let mut order = given.to_vec();
    if claim.drop == ItemKind::Alternatives {
        let place = places(given);
        order = Alternative::all(claim.kept.len()).collect();
        order.sort_by_key(|a| place[claim.kept[a.index()] as usize]);
    }
    match &claim.fit {
        Fit::Euclidean(it) => axis::ensure_ascending(&it.alternatives, &order, budget),
        Fit::SinglePeaked(it) => match it.axis.iter().zip(&order).find(|(own, given)| own != given)
        {
            Some((own, given)) => Err(Reason::OffAxis(given.0, own.0).into()),
            None => Ok(()),
        },
        Fit::SingleCrossing(_) => Err(Reason::NotALine.into()),
    }
}

/// The bound that the blocks prove.
fn by_blocks(
    profile: &Profile,
    claim: &LargestPart,
    budget: &mut Budget,
) -> Result<u64, Rejection> {
    let (weights, is_complete) = (weights(profile, claim.drop), profile.is_complete());
    for (i, misfit) in claim.patterns.iter().enumerate() {
        misfit::check(misfit, &claim.fit, is_complete, budget).at(|| format!("pattern {i}"))?;
    }
    let mut groups = Groups::new(profile, claim, budget)?;
    let mut lemmas = Vec::new();
    for (i, lemma) in claim.lemmas.iter().enumerate() {
        let place = || format!("lemma {i}");
        // This also pays for keeping its set of items.
        budget.spend(4 * weights.len())?;
        ensure_distinct("item", items(lemma), weights.len()).at(place)?;
        lemmas.push(cases::check(lemma, &weights, &lemmas, &mut groups, budget).at(place)?);
    }
    let covered = claim.blocks.iter().flat_map(items);
    ensure_distinct("item", covered.clone(), weights.len())?;
    // An item in no block may stay.
    let total: u64 = weights.iter().sum();
    let mut at_most: u64 = total - covered.map(|it| weights[it]).sum::<u64>();
    for (i, block) in claim.blocks.iter().enumerate() {
        let proved = cases::check(block, &weights, &lemmas, &mut groups, budget);
        let (_, bound) = proved.at(|| format!("block {i}"))?;
        at_most = at_most.checked_add(bound).ok_or(Reason::PastLimit("the sum of the bounds"))?;
    }
    Ok(at_most)
}

fn items(block: &Block) -> impl Iterator<Item = usize> + Clone {
    block.bounds.iter().flat_map(|bound| &bound.items).map(|&it| it as usize)
}

/// The weight of each item.
fn weights(profile: &Profile, kind: ItemKind) -> Vec<u64> {
    match kind {
        ItemKind::Voters => profile.ballots().iter().map(|ballot| ballot.count).collect(),
        ItemKind::Alternatives => vec![1; profile.m()],
    }
}

/// The profile on these items, renumbered as listed. They must be in range and without repeats.
fn kept_part(profile: &Profile, kind: ItemKind, kept: &[u32]) -> Profile {
    let (voters, alternatives): (Vec<_>, Vec<_>) = match kind {
        ItemKind::Voters => {
            (kept.iter().copied().map(Voter).collect(), Alternative::all(profile.m()).collect())
        }
        ItemKind::Alternatives => (
            Voter::all(profile.ballot_count()).collect(),
            kept.iter().copied().map(Alternative).collect(),
        ),
    };
    profile.restrict(&voters, &alternatives)
}

pub(super) fn fits(part: &Profile, fit: &Fit, budget: &mut Budget) -> Result<(), Rejection> {
    match fit {
        Fit::Euclidean(it) => embedding::check(part, it, budget),
        Fit::SinglePeaked(it) if part.is_complete() => structure::single_peaked(part, &it.axis),
        Fit::SinglePeaked(it) => axis::ensure_whole(part, &it.axis).and_then(|()| {
            let places = places(&it.axis);
            let voter = part.ballots().iter().position(|it| has_valley(it, &places));
            voter.map_or(Ok(()), |voter| Err(Reason::HasValley(voter).into()))
        }),
        Fit::SingleCrossing(it) => structure::single_crossing(part, &it.order, budget),
    }
    .at(|| "the kept part".into())
}

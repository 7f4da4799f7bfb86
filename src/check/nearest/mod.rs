//! Bounds on the largest part of a profile that has a property.
//!
//! The lower bound is a part that has it. The upper bound adds up bounds on disjoint blocks of items,
//! which is sound since every part of a profile with the property has it too.

mod cases;
mod groups;
pub(super) mod misfit;

use super::line::embedding;
use super::rejection::{At, Reason, Rejection, ensure, ensure_distinct};
use super::statement::PartSize;
use super::{Budget, structure};
use crate::certificate::Number;
use crate::certificate::nearest::{Block, Fit, ItemKind, LargestPart};
use crate::profile::{Alternative, Profile, Voter};
use groups::Groups;

pub(super) fn check(
    profile: &Profile,
    claim: &LargestPart,
    budget: &mut Budget,
) -> Result<PartSize, Rejection> {
    let weights = weights(profile, claim.drop);
    ensure(profile.is_complete() || matches!(claim.fit, Fit::Euclidean(_)), Reason::NotRankings)?;
    ensure_distinct("kept item", claim.kept.iter().map(|&it| it as usize), weights.len())?;
    fits(&kept_part(profile, claim.drop, &claim.kept), &claim.fit, budget)?;

    for (i, misfit) in claim.patterns.iter().enumerate() {
        misfit::check(misfit, &claim.fit, budget).at(|| format!("pattern {i}"))?;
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
    ensure(claim.at_most == Number::integer(at_most), Reason::OtherBound(at_most))?;
    let kept = claim.kept.iter().map(|&it| weights[it as usize]).sum();
    Ok(PartSize { total, kept, at_most: at_most.min(total) })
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
    ensure(part.m() > 0 && part.ballot_count() > 0, Reason::NothingKept)?;
    match fit {
        Fit::Euclidean(it) => embedding::check(part, it, budget),
        Fit::SinglePeaked(it) => structure::single_peaked(part, &it.axis),
        Fit::SingleCrossing(it) => structure::single_crossing(part, &it.order, budget),
    }
    .at(|| "the kept part".into())
}

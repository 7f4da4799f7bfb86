//! One given axis: who is not single-peaked on it, and whether an embedding has its order.

use std::collections::BTreeSet;

use super::{embedding, refutation};
use crate::certificate::axis::{GivenAxis, Line};
use crate::certificate::{Leaf, Number, Order};
use crate::check::budget::Budget;
use crate::check::rejection::{Reason, Rejection, ensure, ensure_distinct, ensure_length};
use crate::check::statement::AxisVerdict;
use crate::check::structure;
use crate::profile::{Alternative, Profile, Voter, places};

pub fn check(
    profile: &Profile,
    GivenAxis { axis, line, violators }: &GivenAxis,
    budget: &mut Budget,
) -> Result<AxisVerdict, Rejection> {
    ensure_whole(profile, axis)?;
    ensure(line.is_some() || violators.is_some(), Reason::NoClaim)?;
    if let Some(listed) = violators {
        ensure(profile.is_complete(), Reason::NotRankings)?;
        let violates = |&v: &Voter| structure::valley(profile.ballot(v).order(), axis).is_some();
        let found = Voter::all(profile.ballot_count()).filter(violates);
        ensure(found.eq(listed.iter().copied()), Reason::OtherViolators)?;
    }
    let violating = violators.as_ref().map(|it| it.iter().map(|&v| profile.ballot(v).count).sum());
    let euclidean = match line {
        Some(Line::Embedding(it)) => {
            embedding::check(profile, it, budget)?;
            ensure_ascending(&it.alternatives, axis, budget).map(|()| Some(true))?
        }
        Some(Line::Leaf(it)) => {
            refutation::check_leaf(profile, it, orders(it, axis), budget).map(|()| Some(false))?
        }
        None => None,
    };
    Ok(AxisVerdict { violating, euclidean })
}

/// The axis lists each alternative once.
pub fn ensure_whole(profile: &Profile, axis: &[Alternative]) -> Result<(), Rejection> {
    ensure_length("alternatives on the axis", profile.m(), axis.len())?;
    ensure_distinct("alternative", axis.iter().map(|a| a.index()), profile.m())
}

/// The positions, of which the axis has indices, grow strictly along it.
pub fn ensure_ascending<'a>(
    positions: impl IntoIterator<Item = &'a Number>,
    axis: &[Alternative],
    budget: &mut Budget,
) -> Result<(), Rejection> {
    let x = embedding::integers(&Vec::from_iter(positions), budget)?;
    for pair in axis.windows(2) {
        ensure(x[pair[0].index()] < x[pair[1].index()], Reason::OffAxis(pair[0].0, pair[1].0))?;
    }
    Ok(())
}

/// The order that the axis gives to each pair of different alternatives in the leaf.
fn orders(leaf: &Leaf, axis: &[Alternative]) -> BTreeSet<Order> {
    let place = places(axis);
    let holds = |it: &Order| match (place.get(it.left.index()), place.get(it.right.index())) {
        (Some(left), Some(right)) => left < right,
        _ => false,
    };
    let ordered = leaf.orders.iter().map(|it| Order { left: it.left, right: it.right });
    let preferred = leaf.preferences.iter().map(|it| Order { left: it.better, right: it.worse });
    ordered.chain(preferred).flat_map(|it| [it, it.reversed()]).filter(holds).collect()
}

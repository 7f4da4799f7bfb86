//! A lower bound on what every line violates among a few alternatives.
//!
//! Points can be moved a little without violating more, so no two alternatives or midpoints coincide
//! and no voter is on a midpoint. Each voter then has one of the axis's single-peaked rankings.

use std::collections::BTreeMap;

use crate::certificate::fit::{AxisCases, LineBound, MidpointCase, Side};
use crate::certificate::peaks::{self, MAX_PART, Restricted, Unit};
use crate::check::Budget;
use crate::check::rejection::{At, Reason, Rejection, ensure, ensure_distinct, ensure_length};
use crate::profile::{Alternative, Profile, places};

/// A term of a leaf names a depth in one byte.
const MAX_DEPTH: usize = 256;
/// The price of finding the rankings that a split allows, for each ranking.
const PER_RANKING: usize = 32;

/// Gives the bound. A `given` axis lists each alternative once, and only its lines are bounded.
pub fn check(
    profile: &Profile,
    LineBound { alternatives, at_least, axes }: &LineBound,
    given: Option<&[Alternative]>,
    unit: Unit,
    budget: &mut Budget,
) -> Result<u64, Rejection> {
    ensure(alternatives.len() >= 3, Reason::WrongLength("alternatives", 3, alternatives.len()))?;
    ensure(alternatives.len() <= MAX_PART, Reason::PastLimit("the size of a part"))?;
    budget.spend(Restricted::price(profile))?;
    ensure_distinct("alternative", alternatives.iter().map(|a| a.index()), profile.m())?;
    let at_least = at_least.count().ok_or(Reason::Weight)?;
    let ballots = Restricted::new(profile, alternatives, unit);
    let mut closed = BTreeMap::new();
    let mut allowed = BTreeMap::new();
    for (i, it) in axes.iter().enumerate() {
        ensure(closed.insert(&it.axis[..], i).is_none(), Reason::Repeated("axis", i))?;
        close(&ballots, it, at_least, &mut allowed, budget).at(|| format!("axis {i}"))?;
    }
    let ensure_closed =
        |axis: &[u8], count: u64| match count >= at_least || closed.contains_key(axis) {
            true => Ok(()),
            false => Err(Rejection::from(Reason::OpenAxis(axis.to_vec(), count))),
        };
    if let Some(given) = given {
        budget.spend(ballots.price_of_axis() + ballots.price_of_case())?;
        let axis = peaks::induced(&places(given), alternatives);
        ensure_closed(&axis, ballots.best_of(&ballots.on_axis(&axis), &all_rankings(&ballots)))?;
    } else {
        budget.spend(ballots.price_of_every_axis())?;
        let counts = ballots.on_every_axis(0..ballots.blocks());
        peaks::axes(ballots.size)
            .zip(counts)
            .try_for_each(|(axis, count)| ensure_closed(axis, count))?;
    }
    Ok(at_least)
}

fn all_rankings(ballots: &Restricted) -> Vec<u8> {
    (0..=u8::MAX).take(1 << (ballots.size - 1)).collect()
}

/// Checks that the cases cover all lines on the axis. `allowed` remembers the rankings of each side.
fn close(
    ballots: &Restricted,
    AxisCases { axis, cases }: &AxisCases,
    at_least: u64,
    allowed: &mut BTreeMap<Side, Vec<bool>>,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    let size = ballots.size;
    ensure_length("alternatives on the axis", size, axis.len())?;
    ensure_distinct("alternative", axis.iter().map(|&a| a.into()), size)?;
    budget.spend(ballots.price_of_axis())?;
    let (violated, all) = (ballots.on_axis(axis), all_rankings(ballots));
    // The cases to come, the next one last: the sides that each assumes, and the rankings that they allow.
    let mut open: Vec<(Vec<Side>, Vec<u8>)> = vec![(Vec::new(), all.clone())];
    let mut step = |case: &MidpointCase| {
        let (assumed, rankings) = open.pop().ok_or(Reason::AfterTheEnd)?;
        budget.spend(ballots.price_of_case())?;
        match *case {
            MidpointCase::Split([p, q]) => {
                let is_pair = |[a, b]: [u8; 2]| a < b && usize::from(b) < size;
                ensure(is_pair(p) && is_pair(q) && p != q, Reason::NotTwoMidpoints)?;
                ensure(assumed.len() < MAX_DEPTH, Reason::PastLimit("the depth of the cases"))?;
                for side in [[q, p], [p, q]] {
                    budget.spend(if allowed.contains_key(&side) {
                        0
                    } else {
                        PER_RANKING * all.len()
                    })?;
                    let of_side = || all.iter().map(|&r| peaks::allows(size, side, r)).collect();
                    let allows = allowed.entry(side).or_insert_with(of_side);
                    let left = rankings.iter().copied().filter(|&r| allows[usize::from(r)]);
                    open.push(([&assumed[..], &[side]].concat(), left.collect()));
                }
                Ok(())
            }
            MidpointCase::Leaf(ref terms) if terms.is_empty() => {
                let count = ballots.best_of(&violated, &rankings);
                ensure(count >= at_least, Reason::TooFew(count))
            }
            MidpointCase::Leaf(ref terms) => contradict(&assumed, terms),
        }
    };
    cases.iter().enumerate().try_for_each(|(i, case)| step(case).at(|| format!("case {i}")))?;
    ensure(open.is_empty(), Reason::OpenBranch)
}

/// Each side says that a sum of gaps, some of them negated, is negative. So is a weighted sum of sides,
/// which it cannot be if no gap has a negative coefficient there.
fn contradict(assumed: &[Side], terms: &[(u8, u32)]) -> Result<(), Rejection> {
    let mut coefficients = [0i128; MAX_PART];
    for &(depth, weight) in terms {
        let side = assumed.get(usize::from(depth));
        let [left, right] = side.ok_or(Reason::OutOfRange("depth", depth.into()))?;
        ensure(weight > 0, Reason::Weight)?;
        for (pair, weight) in [(left, i128::from(weight)), (right, -i128::from(weight))] {
            // A position is the sum of the gaps before it.
            let gaps = pair.iter().flat_map(|&place| 0..usize::from(place));
            gaps.for_each(|gap| coefficients[gap] += weight);
        }
    }
    let negative = coefficients.iter().position(|&it| it < 0);
    negative.map_or(Ok(()), |gap| Err(Reason::LeftOver('g', gap as u32).into()))
}

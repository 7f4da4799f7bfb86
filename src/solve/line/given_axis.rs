//! Deciding a given axis. Most fail by one voter or two, which takes no linear program to see.

use itertools::Itertools;
use num_bigint::BigInt;

use super::structured;
use crate::certificate::axis::Line;
use crate::certificate::{Leaf, Number, OrderTerm, PreferenceTerm};
use crate::profile::{Alternative, Ballot, Profile, Voter, places};
use crate::results::{Solver, evidence};
use crate::solve::linear::{self, Method, System};
use crate::solve::part::Part;
use crate::solve::{Control, Stop};

/// Whether the axis lists each alternative once.
pub(crate) fn is_whole(profile: &Profile, axis: &[Alternative]) -> bool {
    axis.iter().copied().sorted().eq(Alternative::all(profile.m()))
}

/// Who is not single-peaked on the axis, where that is defined.
pub(super) fn violators(profile: &Profile, axis: &[Alternative]) -> Option<Vec<Voter>> {
    let violates =
        |&v: &Voter| evidence::valley(&places(profile.ballot(v).order()), axis).is_some();
    profile.is_complete().then(|| Voter::all(profile.ballot_count()).filter(violates).collect())
}

pub(crate) fn line(
    profile: &Profile,
    axis: &[Alternative],
    method: Method,
    control: &Control,
) -> Result<(Line, Solver), Stop> {
    let aligned = Part::on_alternatives(profile, axis.to_vec());
    let refuted = |leaf| Line::Leaf(aligned.lift_leaf(leaf));
    let voters = Voter::all(profile.ballot_count());
    if let Some(leaf) = voters.clone().find_map(|v| valley(v, aligned.profile.ballot(v))) {
        return Ok((refuted(leaf), Solver::Search));
    }
    control.check()?;
    if !profile.is_complete() {
        // No ballot's rows follow from its neighbour's here, and z3 is slow on so many.
        let method = if method == Method::Z3 { method } else { Method::FloatsThenZ3 };
        let (answer, solver) = linear::solve(&System::of(&aligned.profile), method, control)?;
        return Ok(match answer {
            Line::Embedding(found) => (Line::Embedding(aligned.lift_embedding(found)), solver),
            Line::Leaf(leaf) => (refuted(leaf), solver),
        });
    }
    // Where two rankings first differ, the voter on the left has the alternative on the left.
    let order = voters.sorted_by_key(|&v| aligned.profile.ballot(v).order()).collect_vec();
    if let Some(leaf) = order.windows(2).find_map(|it| crossed(&aligned.profile, it[0], it[1])) {
        return Ok((refuted(leaf), Solver::Search));
    }
    let (fit, solver) = structured::fit(profile, axis, &order, method, control)?;
    Ok((fit.map_or_else(|(part, leaf)| Line::Leaf(part.lift_leaf(leaf)), Line::Embedding), solver))
}

fn once() -> Number {
    Number::integer(BigInt::from(1))
}

fn prefers(voter: Voter, better: Alternative, worse: Alternative) -> PreferenceTerm {
    PreferenceTerm { better, voter, weight: once(), worse }
}

/// A voter is never farther from an alternative than from both one on its left and one on its right.
pub(super) fn valley(voter: Voter, ballot: &Ballot) -> Option<Leaf> {
    let top = *ballot.order().first()?;
    let (mut left, mut right) = (top, top);
    for tier in ballot.tiers() {
        if let Some(&middle) = tier.iter().find(|&&a| left < a && a < right) {
            return Some(Leaf {
                orders: vec![OrderTerm { left, right, weight: once() }],
                preferences: vec![prefers(voter, left, middle), prefers(voter, right, middle)],
            });
        }
        (left, right) = tier.iter().fold((left, right), |(l, r), &a| (l.min(a), r.max(a)));
    }
    None
}

/// The contradiction, if each of two single-peaked voters has to stand left of the other.
fn crossed(profile: &Profile, p: Voter, q: Voter) -> Option<Leaf> {
    let sides = |left: Voter, right: Voter| {
        // The best k of each are intervals of one length. If one starts further left, the other ends
        // further right, and the two voters disagree on those ends.
        let mut ends = intervals(profile.ballot(left)).zip(intervals(profile.ballot(right)));
        let ((a, _), (_, b)) = ends.find(|(own, other)| own.0 < other.0)?;
        Some([prefers(left, a, b), prefers(right, b, a)])
    };
    Some(Leaf { orders: Vec::new(), preferences: [sides(q, p)?, sides(p, q)?].concat() })
}

/// The leftmost and the rightmost of the best one, the best two, and so on.
fn intervals(ballot: &Ballot) -> impl Iterator<Item = (Alternative, Alternative)> {
    ballot.order().iter().scan(None, |ends, &a| {
        let (left, right) = ends.unwrap_or((a, a));
        *ends = Some((left.min(a), right.max(a)));
        *ends
    })
}

//! The verdicts on a given axis, in words.

use super::page::{Page, Words};
use super::{embedding, refutation};
use crate::certificate::Order;
use crate::certificate::axis::{GivenAxis, Line};
use crate::check::AxisVerdict;
use crate::profile::{Alternative, Voter, places};
use crate::report::axis::share;
use crate::results::evidence::valley;

pub(super) fn explain(page: &mut Page, words: &Words, claim: &GivenAxis, verdict: AxisVerdict) {
    let GivenAxis { axis, line, violators } = claim;
    let chain = words.chain(axis.iter().map(|&a| words.name(a)), "<");
    page.claim("The given axis", &format!("It has the alternatives in the order {chain}."));
    match violators.as_deref().zip(verdict.violating) {
        Some((_, 0)) => {
            page.claim("Single-peaked on this axis", "Each voter's liking has one peak.")
        }
        Some((voters, violating)) => valleys(page, words, axis, voters, violating),
        None => {}
    }
    match line {
        Some(Line::Embedding(it)) => embedding(page, words, "Euclidean on this axis", it),
        Some(Line::Leaf(leaf)) => {
            page.claim(
                "Not Euclidean on this axis",
                "Suppose that the alternatives have positions in this order. Of any two, a voter \
                 prefers the one on its side of their midpoint.",
            );
            let place = places(axis);
            let ascending = |it: Order| {
                if place[it.left.index()] < place[it.right.index()] { it } else { it.reversed() }
            };
            refutation::ending(page, words, leaf, &leaf.pairs().map(ascending).collect());
        }
        None => {}
    }
}

fn valleys(page: &mut Page, words: &Words, axis: &[Alternative], voters: &[Voter], violating: u64) {
    let share = share(words.profile, violating);
    page.claim("Not single-peaked on this axis", &format!("It fails for {share}, and no others:"));
    let lines = voters.iter().map(|&v| {
        let three = valley(&places(words.profile.ballot(v).order()), axis);
        let [left, middle, right] = three.expect("the checker found it").map(|a| words.name(a));
        format!("{} ranks {middle} below its neighbours {left} and {right}", words.caster(v))
    });
    page.list(1, lines, "voter");
}

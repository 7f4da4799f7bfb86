//! Both sides of the proof about a best fit: what its points violate, and what every line does.

use itertools::Itertools;

use super::page::{MAX_LISTED, Page, Words, all_of};
use crate::certificate::Number;
use crate::certificate::fit::{LineBound, Placed};
use crate::profile::{Alternative, Voter};
use crate::report::fit;
use crate::results::Placement;
use crate::results::evidence::{integers, preferences};
use crate::text::wrap::together;
use crate::text::{counted, listed};

/// So many violated preferences are spelt out for a voter.
const MAX_SPELT_OUT: usize = 6;

pub(super) fn explain(page: &mut Page, words: &Words, it: &Placement, claim: &Placed) {
    page.claim(
        "The best fit",
        &words.escaped(&format!("{} {}", fit::sentence(it), fit::counts(it))),
    );
    let point = |at: &[Number]| match at {
        [x] => words.number(x),
        _ => format!("({})", at.iter().map(|x| words.number(x)).join(", ")),
    };
    let order = it.axis().unwrap_or_else(|| Alternative::all(words.profile.m()).collect());
    let placed = order.iter().map(|&a| {
        together(&format!("{} at {}", words.name(a), point(&claim.alternatives[a.index()])))
    });
    page.say(0, "Put the alternatives here:");
    page.say(1, listed(placed, ", ", MAX_LISTED));
    page.say(0, format!("A stated preference is violated unless its voter is strictly nearer to the better alternative.{}", words.ties()));
    let voters = (0..claim.voters.len()).map(Voter::new).map(|v| {
        let count = claim.voter_violated[v.index()] as usize;
        let mut shown =
            violated(it, v).take(MAX_SPELT_OUT).map(|pair| words.prefers(pair)).collect_vec();
        shown.extend((count > shown.len()).then(|| format!("{} more", count - shown.len())));
        let which = if count == 0 {
            "nothing is violated".into()
        } else {
            format!("violated are {}", all_of(shown))
        };
        format!("{} at {}: {which}", words.caster(v), point(&claim.voters[v.index()]))
    });
    page.list(1, voters, "voter");
    match &claim.parts[..] {
        _ if it.at_least() == 0 => {}
        [only] if only.part.alternatives.len() == words.profile.m() => {
            page.say(
                0,
                format!(
                    "Every line violates at least {}. {}",
                    it.at_least(),
                    by_cases(&only.part, it.is_on_given_axis())
                ),
            );
        }
        parts => {
            page.say(0, format!(
                "Every line violates at least {}. The certificate bounds what a line violates within each of \
                 these parts, by cases on the axis and on the order of midpoints. The weights of the parts \
                 that count any one preference add up to at most 1, so the weighted bounds add up to a bound \
                 on the whole:",
                it.at_least()
            ));
            let lines = parts.iter().sorted_by_key(|it| std::cmp::Reverse(it.weight)).map(|it| {
                let names = it.part.alternatives.iter().map(|&a| words.name(a)).join(", ");
                let weight = words.math(&format!("{}/{}", it.weight, claim.denominator));
                format!("at least {} among {names}, with the weight {weight}", it.part.at_least)
            });
            page.list(1, lines, "part");
        }
    }
}

/// Why a bound on one part holds.
pub(super) fn by_cases(part: &LineBound, is_on_given_axis: bool) -> String {
    let every = if is_on_given_axis { "the given axis" } else { "every axis" };
    let peaks = format!(
        "On a line each voter has a single-peaked ranking, so the checker gives each ballot its best one, on {every}."
    );
    let cases: usize = part.axes.iter().map(|it| it.cases.len().div_ceil(2)).sum();
    let axes =
        if part.axes.len() == 1 { "1 axis".into() } else { format!("{} axes", part.axes.len()) };
    match cases {
        0 => format!("{peaks} That is already enough."),
        _ => format!(
            "{peaks} That falls short on {axes}. There the certificate goes through the orders of midpoints, \
             each of which rules out some rankings, in {} not shown here.",
            counted(cases, "case")
        ),
    }
}

fn violated(it: &Placement, v: Voter) -> impl Iterator<Item = (Alternative, Alternative)> {
    let whole =
        integers(it.claim.voters[v.index()].iter().chain(it.claim.alternatives.iter().flatten()));
    let (voter, alternatives) = whole.split_at(it.dimensions());
    let distance =
        |at: &[num_bigint::BigInt]| at.iter().zip(voter).map(|(x, v)| (x - v).pow(2)).sum();
    let distances: Vec<num_bigint::BigInt> =
        alternatives.chunks(voter.len()).map(distance).collect();
    let all = preferences(it.profile.ballot(v)).filter(move |&(a, b)| distances[a] >= distances[b]);
    all.take(it.claim.voter_violated[v.index()] as usize)
        .map(|(a, b)| (Alternative::new(a), Alternative::new(b)))
}

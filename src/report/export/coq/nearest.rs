//! The largest part and precluded patterns, for `coq/nearest/` and `coq/Preclusion.v`.

use std::collections::{BTreeSet, HashMap};

use itertools::Itertools;

use super::syntax::{
    Proof, column, constants, embedding, list, numbers, pattern, refutation, voters,
};
use crate::certificate::Claim;
use crate::certificate::nearest::{Block, Bound, Case, Fit, ItemKind, LargestPart, Preclusion};
use crate::profile::Profile;

/// Defines `counts`, how many voters cast each ballot, if a statement weighs the ballots. Also
/// defines a constant for each different case, which Coq reads much faster than a numeral.
pub(super) fn definitions(profile: &Profile, claims: &[Claim]) -> String {
    let parts = claims.iter().filter_map(|claim| match claim {
        Claim::Nearest(it) => Some(it),
        _ => None,
    });
    let mut text = String::new();
    if parts.clone().any(|it| it.drop == ItemKind::Voters) {
        text += &format!("Definition counts := {}%N.\n", list(ItemKind::Voters.weights(profile)));
    }
    let bounds = parts.flat_map(|it| it.lemmas.iter().chain(&it.blocks)).flat_map(|it| &it.bounds);
    for (kind, number) in bounds.flat_map(|it| &it.cases).map(case).collect::<BTreeSet<_>>() {
        text += &format!("Definition {kind}{number} := {kind} {number}.\n");
    }
    text
}

pub(super) fn largest_part(profile: &Profile, claim: &LargestPart) -> Proof {
    let LargestPart { at_most, blocks, conflicts, drop, fit, kept, lemmas, patterns, .. } = claim;
    let (m, all) = (profile.m(), drop.weights(profile));
    let least: u64 = kept.iter().filter_map(|&item| all.get(item as usize)).sum();
    let (kind, part, weights) = match drop {
        ItemKind::Voters => ("Voters", "with_voters", "counts".into()),
        ItemKind::Alternatives => {
            ("Alternatives", "with_alternatives", format!("(repeat 1%N {m})"))
        }
    };
    let (property, why) = evidence(fit);
    let bounds = format!("{weights} {least} {at_most}");

    // A misfit without a conflict is left out. It may have too many alternatives to count in unary.
    let used = conflicts.iter().map(|it| it.pattern).unique().collect_vec();
    let renumbered: HashMap<_, _> = used.iter().zip(0_usize..).collect();
    let misfits = used.iter().filter_map(|&number| patterns.get(number));
    let misfits =
        misfits.map(|it| format!("Misfit {} {}", pattern(&it.pattern), refutation(&it.refutation)));
    let conflicts = conflicts
        .iter()
        .map(|it| format!("Conflict {} {}", renumbered[&it.pattern], constants(&it.alternatives)));
    Proof {
        name: "has_largest_part",
        statement: format!(
            "largest_part (fun kept => {property} ({part} the_profile kept)) {bounds}"
        ),
        checker: format!(
            "largest_part_sound {kind} {m} ballots {bounds}\n  {}\n  {why}\n  {}\n  {}\n  {}\n  {}",
            numbers(kept),
            column(misfits),
            column(conflicts),
            column(lemmas.iter().map(block)),
            column(blocks.iter().map(block)),
        ),
    }
}

pub(super) fn preclusion(m: usize, claim: &Preclusion) -> Proof {
    let (pattern, steps) = (pattern(&claim.misfit.pattern), refutation(&claim.misfit.refutation));
    let (_, why) = evidence(&claim.fit);
    Proof {
        name: "precludes_pattern",
        statement: format!("~ occurs {pattern} the_profile"),
        checker: format!("preclusion_sound {m} ballots {pattern}\n  {why}\n  {steps}"),
    }
}

/// The property's name, and why it holds.
fn evidence(fit: &Fit) -> (&'static str, String) {
    match fit {
        Fit::Euclidean(it) => ("euclidean", format!("(Positions {})", embedding(it))),
        Fit::SinglePeaked(it) => ("single_peaked", format!("(Axis {})", constants(&it.axis))),
        Fit::SingleCrossing(it) => {
            ("single_crossing", format!("(VoterOrder {})", voters(&it.order)))
        }
    }
}

fn block(block: &Block) -> String {
    column(block.bounds.iter().map(|Bound { at_most, cases, items }| {
        let cases = cases.iter().map(case).map(|(kind, number)| format!("{kind}{number}"));
        format!("Bound {}%N {at_most} {}", list(items), list(cases))
    }))
}

fn case(case: &Case) -> (&'static str, u32) {
    match *case {
        Case::Keep(item) => ("Keep", item),
        Case::Use(conflict) => ("Use", conflict),
        Case::Weigh(earlier) => ("Weigh", earlier),
        Case::Cite(lemma) => ("Cite", lemma),
    }
}

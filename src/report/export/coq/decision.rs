//! The claims about one profile: the profile as data, and a theorem for each claim.

use std::collections::HashSet;

use itertools::Itertools;

use super::syntax::{
    Inert, Proof, column, constants, embedding, list, pattern, refutation, voters,
};
use super::{avoidance, axis, nearest, plane};
use crate::certificate::{Claim, Claims, Embedding};
use crate::profile::{Alternative, Ballot, Profile, Voter};
use crate::text::counted;

pub(super) fn text(Claims { claims, profile }: &Claims) -> String {
    let mut text = data(profile) + &nearest::definitions(profile, claims);
    let mut proofs = Vec::new();
    for claim in claims {
        proofs.extend(proofs_of(profile, claim));
    }
    if profile.is_complete() {
        let checker = format!("rankings_sound {} rankings", profile.m());
        let statement = "complete the_profile".into();
        proofs.insert(0, Proof { name: "is_complete", statement, checker });
    }
    let mut taken = HashSet::new();
    let mut names = Vec::new();
    for (i, Proof { name, statement, checker }) in proofs.iter().enumerate() {
        let name = if taken.insert(name) { name.to_string() } else { format!("{name}_{i}") };
        text += &format!("\nTheorem {name} : {statement}.\n");
        text += &format!("Proof. refine ({checker} _). run. Qed.\n");
        names.push(name);
    }
    let all = proofs.iter().map(|proof| format!("({})", proof.statement)).join(" /\\\n  ");
    let witness = names.into_iter().rev().reduce(|rest, name| format!("(conj {name} {rest})"));
    let witness = witness.unwrap_or_default();
    format!("{text}\nTheorem certified :\n  {all}.\nProof. exact {witness}. Qed.\n")
}

/// Defines `the_profile`, with a voter for each ballot.
fn data(profile: &Profile) -> String {
    let m = profile.m();
    let mut text = String::new();
    // Coq's natural numbers are unary. With a constant for each, the ballots share them.
    for (a, name) in profile.alternatives().iter().enumerate() {
        let number = a.checked_sub(1).map_or("0".into(), |previous| format!("S a{previous}"));
        text += &format!("Definition a{a} := {number}. (* {} *)\n", Inert(name));
    }
    let complete = profile.is_complete();
    let row = |ballot: &Ballot| match complete {
        true => constants(ballot.order()),
        false => list(ballot.tiers().map(constants)),
    };
    let kind = if complete { "list nat" } else { "list (list nat)" };
    text += "\n";
    for (i, ballot) in profile.ballots().iter().enumerate() {
        let count = counted(ballot.count, "voter");
        text += &format!("Definition b{i} : {kind} := {}. (* {count} *)\n", row(ballot));
    }
    let rows = list((0..profile.ballot_count()).map(|i| format!("b{i}")));
    text + &if complete {
        format!(
            "\nDefinition rankings := {rows}.\nDefinition ballots := map untied rankings.\n\
             Definition the_profile := of_rankings {m} rankings.\n"
        )
    } else {
        format!(
            "\nDefinition ballots := {rows}.\nDefinition the_profile := of_ballots {m} ballots.\n"
        )
    }
}

fn proofs_of(profile: &Profile, claim: &Claim) -> Vec<Proof> {
    let m = profile.m();
    let on_rankings = |lemma, evidence| format!("{lemma} {m} rankings\n  {evidence}");
    let on_ballots = |lemma, evidence| format!("{lemma} {m} ballots\n  {evidence}");
    let part = |a: &[Alternative], v: &[Voter]| format!("{} {}", constants(a), voters(v));
    let each = |all: &[Embedding]| column(all.iter().map(embedding));
    let (name, statement, checker) = match claim {
        Claim::SinglePeaked(it) => (
            "is_single_peaked",
            "single_peaked the_profile".into(),
            on_rankings("axis_sound", constants(&it.axis)),
        ),
        Claim::NotSinglePeaked(it) => (
            "is_not_single_peaked",
            "~ single_peaked the_profile".into(),
            on_rankings("no_axis_sound", part(&it.alternatives, &it.voters)),
        ),
        Claim::SingleCrossing(it) => (
            "is_single_crossing",
            "single_crossing the_profile".into(),
            on_rankings("voter_order_sound", voters(&it.order)),
        ),
        Claim::NotSingleCrossing(it) => (
            "is_not_single_crossing",
            "~ single_crossing the_profile".into(),
            on_rankings("no_voter_order_sound", part(&it.alternatives, &it.voters)),
        ),
        Claim::Euclidean(it) => (
            "is_euclidean",
            "euclidean the_profile".into(),
            on_ballots("embedding_sound", embedding(it)),
        ),
        Claim::NotEuclidean(it) => (
            "is_not_euclidean",
            "~ euclidean the_profile".into(),
            on_ballots("refutation_sound", refutation(&it.refutation)),
        ),
        Claim::EuclideanWithoutAnyVoter(it) => (
            "is_euclidean_without_any_voter",
            "forall i, i < voters the_profile -> euclidean (without_voter the_profile i)".into(),
            on_ballots("voter_deletions_sound", each(&it.embeddings)),
        ),
        Claim::EuclideanWithoutAnyAlternative(it) => (
            "is_euclidean_without_any_alternative",
            "forall a, a < alternatives the_profile -> euclidean (without_alternative the_profile a)"
                .into(),
            on_ballots("alternative_deletions_sound", each(&it.embeddings)),
        ),
        Claim::Contains(it) => (
            "contains_pattern",
            format!("occurs {} the_profile", pattern(&it.pattern)),
            on_ballots("occurrence_sound", pattern(&it.pattern) + " " + &constants(&it.alternatives)),
        ),
        Claim::Avoids(it) => (
            "avoids_pattern",
            format!("~ occurs {} the_profile", pattern(&it.pattern)),
            on_ballots("avoidance_sound", pattern(&it.pattern) + " " + &avoidance::lines(profile, it)),
        ),
        Claim::Precludes(it) => return vec![nearest::preclusion(m, it)],
        Claim::Nearest(it) => return vec![nearest::largest_part(profile, it)],
        Claim::OnAxis(it) => return axis::proofs(m, it),
        Claim::BestFit(_) | Claim::EuclideanIn(_) | Claim::NotEuclideanIn(_) => return Vec::new(),
        Claim::Planar(it) => return vec![plane::planar(m, it)],
        Claim::NotPlanar(it) => return plane::not_planar(m, it).into_iter().collect(),
    };
    vec![Proof { name, statement, checker }]
}

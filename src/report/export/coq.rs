//! A certificate as one Coq file: the part of `coq/` that it needs, the certificate's data, and theorems that
//! are proved by running the library's checkers on that data.

mod avoidance;
mod axis;
mod library;
mod nearest;
mod plane;
mod plane_theorem;
mod propagation;
mod syntax;
#[cfg(test)]
mod tests;
mod theorem;

use std::collections::HashSet;

use itertools::Itertools;

use crate::certificate::plane::Impossibility;
use crate::certificate::{Claim, Claims, Content, Embedding};
use crate::check::{Rejection, Verified};
use crate::profile::{Alternative, Ballot, Profile, Voter};
use crate::text::counted;
use syntax::{Inert, column, constants, embedding, list, pattern, refutation, voters};

/// `scripts/coq.sh` cuts an export at the first line, to put the compiled library in its place.
const PREAMBLE: &str = r#"(** * The certificate *)

From Coq Require Import List ZArith.
Import ListNotations.
Set Warnings "-abstract-large-number".

(** The kernel runs the checker at Qed, and fails there unless it returns true. *)
Ltac run := vm_cast_no_check (eq_refl true).
"#;

/// Why a certificate is not exported.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("the Coq library has no checker for this claim: {0}")]
    Unknown(&'static str),
    #[error(transparent)]
    Rejected(#[from] Rejection),
}

/// A file for `coqc` that proves what the certificate claims, and needs only the standard library.
pub(crate) fn export(verified: &Verified) -> Result<String, Refusal> {
    let (version, sha256) = (env!("CARGO_PKG_VERSION"), verified.certificate().sha256());
    let content = &verified.certificate().content;
    Ok(format!(
        "(* Exported by euclid1d {version} from the certificate with SHA-256\n   {sha256}.\n   \
         Check it with coqc. The definitions come first, and the theorems last. *)\n\n{}{}",
        library::with(modules(content)),
        proofs(content)?
    ))
}

/// The modules of the library that the proofs name.
fn modules(content: &Content) -> Vec<&'static str> {
    let checker = |claim: &Claim| match claim {
        Claim::SinglePeaked(_)
        | Claim::NotSinglePeaked(_)
        | Claim::SingleCrossing(_)
        | Claim::NotSingleCrossing(_) => "Structure",
        Claim::Euclidean(_)
        | Claim::EuclideanWithoutAnyVoter(_)
        | Claim::EuclideanWithoutAnyAlternative(_) => "Embedding",
        Claim::NotEuclidean(_) => "Refutation",
        Claim::Contains(_) => "Patterns",
        Claim::Avoids(_) => "Avoidance",
        Claim::Precludes(_) => "Preclusion",
        Claim::OnAxis(_) => "GivenAxis",
        Claim::Nearest(_) => "LargestPart",
        Claim::Planar(_) => "Maps",
        Claim::NotPlanar(it) => match **it {
            Impossibility::OrderType(_) => "OrderTypes",
            _ => "FourPoints",
        },
    };
    match content {
        Content::Decision(it) => it.claims.iter().map(checker).chain(["Ballots"]).collect(),
        Content::Theorem(_) => vec!["Covering"],
        Content::PlaneTheorem(_) => vec!["PlaneCovering"],
    }
}

fn proofs(content: &Content) -> Result<String, Refusal> {
    let body = match content {
        Content::Decision(claims) => decision(claims)?,
        Content::Theorem(claimed) => theorem::text(claimed)?,
        Content::PlaneTheorem(claimed) => plane_theorem::text(claimed)?,
    };
    Ok(format!("{PREAMBLE}\n{body}\nPrint Assumptions certified.\n"))
}

/// A claim in Coq: `checker`, given the evidence, turns a successful run into `statement`.
struct Proof {
    name: &'static str,
    statement: String,
    checker: String,
}

fn decision(Claims { claims, profile }: &Claims) -> Result<String, Refusal> {
    let mut text = data(profile) + &nearest::definitions(profile, claims);
    let mut proofs = Vec::new();
    for claim in claims {
        match claim {
            Claim::OnAxis(it) => proofs.extend(axis::proofs(profile.m(), it)?),

            Claim::Nearest(it) => proofs.push(nearest::largest_part(profile, it)?),

            Claim::Planar(it) => proofs.push(plane::planar(profile.m(), it)?),
            Claim::NotPlanar(it) => proofs.push(plane::not_planar(profile.m(), it)),

            _ => proofs.push(proof(profile, claim)?),
        }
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
    Ok(format!("{text}\nTheorem certified :\n  {all}.\nProof. exact {witness}. Qed.\n"))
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

fn proof(profile: &Profile, claim: &Claim) -> Result<Proof, Refusal> {
    let m = profile.m();
    let on_rankings = |lemma, evidence| format!("{lemma} {m} rankings\n  {evidence}");
    let on_ballots = |lemma, evidence| format!("{lemma} {m} ballots\n  {evidence}");
    let part = |a: &[Alternative], v: &[Voter]| format!("{} {}", constants(a), voters(v));
    let each = |all: &[Embedding]| all.iter().map(embedding).process_results(|it| column(it));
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
            on_ballots("embedding_sound", embedding(it)?),
        ),
        Claim::NotEuclidean(it) => (
            "is_not_euclidean",
            "~ euclidean the_profile".into(),
            on_ballots("refutation_sound", refutation(&it.refutation)),
        ),
        Claim::EuclideanWithoutAnyVoter(it) => (
            "is_euclidean_without_any_voter",
            "forall i, i < voters the_profile -> euclidean (without_voter the_profile i)".into(),
            on_ballots("voter_deletions_sound", each(&it.embeddings)?),
        ),
        Claim::EuclideanWithoutAnyAlternative(it) => (
            "is_euclidean_without_any_alternative",
            "forall a, a < alternatives the_profile -> euclidean (without_alternative the_profile a)"
                .into(),
            on_ballots("alternative_deletions_sound", each(&it.embeddings)?),
        ),
        Claim::Contains(it) => (
            "contains_pattern",
            format!("occurs {} the_profile", pattern(&it.pattern)),
            on_ballots("occurrence_sound", pattern(&it.pattern) + " " + &constants(&it.alternatives)),
        ),
        Claim::Avoids(it) => (
            "avoids_pattern",
            format!("~ occurs {} the_profile", pattern(&it.pattern)),
            on_ballots("avoidance_sound", pattern(&it.pattern) + " " + &avoidance::lines(profile, it)?),
        ),
        Claim::Precludes(it) => return Ok(nearest::preclusion(m, it)?),
        _ => return Err(Refusal::Unknown(claim.name())),
    };
    Ok(Proof { name, statement, checker })
}

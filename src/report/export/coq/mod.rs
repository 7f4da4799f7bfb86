//! A certificate as one Coq file: the part of `coq/` that it needs, the certificate's data, and
//! theorems that are proved by running the library's checkers on that data.

mod avoidance;
mod axis;
mod decision;
mod library;
mod nearest;
mod plane;
mod plane_theorem;
mod propagation;
mod syntax;
#[cfg(test)]
mod tests;
mod theorem;

use crate::certificate::space::Impossibility;
use crate::certificate::{Claim, Content};
use crate::check::Verified;

/// `scripts/coq.sh` cuts an export at the first line, to put the compiled library in its place.
const PREAMBLE: &str = r#"(** * The certificate *)

From Coq Require Import List ZArith.
Import ListNotations.
Set Warnings "-abstract-large-number".

(** The kernel runs the checker at Qed, and fails there unless it returns true. *)
Ltac run := vm_cast_no_check (eq_refl true).
"#;

/// A file for `coqc` that proves what the certificate claims, and needs only the standard library.
/// The claims about a profile that need format version 3 have no statement in Coq.
pub fn export(verified: &Verified) -> Option<String> {
    (verified.certificate().version() < 3 || verified.certificate().profile().is_none())
        .then(|| text(verified))
}

fn text(verified: &Verified) -> String {
    let (version, sha256) = (env!("CARGO_PKG_VERSION"), verified.certificate().sha256());
    let content = &verified.certificate().content;
    format!(
        "(* Exported by euclid1d {version} from the certificate with SHA-256\n   {sha256}.\n   \
         Check it with coqc. The definitions come first, and the theorems last. *)\n\n{}{}",
        library::with(modules(content)),
        proofs(content)
    )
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
        Claim::BestFit(_) | Claim::EuclideanIn(_) | Claim::NotEuclideanIn(_) => "Ballots",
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

fn proofs(content: &Content) -> String {
    let body = match content {
        Content::Decision(claims) => decision::text(claims),
        Content::Theorem(claimed) => theorem::text(claimed),
        Content::PlaneTheorem(claimed) => plane_theorem::text(claimed),
    };
    format!("{PREAMBLE}\n{body}\nPrint Assumptions certified.\n")
}

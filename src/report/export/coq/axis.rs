//! The verdicts on a given axis, for `coq/GivenAxis.v`.

use super::syntax::{Proof, constants, embedding, list, terms, voters};
use crate::certificate::axis::{GivenAxis, Line};

/// One proof for each part of the claim that is there.
pub(super) fn proofs(m: usize, claim: &GivenAxis) -> Vec<Proof> {
    let axis = constants(&claim.axis);
    let violators = claim.violators.as_ref().map(|listed| Proof {
        name: "violators_of_axis",
        statement: format!("violators the_profile {axis} {}", voters(listed)),
        checker: format!(
            "violators_sound {m} rankings {axis}\n  {}%N",
            list(listed.iter().map(|v| v.0))
        ),
    });
    let line = match &claim.line {
        Some(Line::Embedding(it)) => Some(Proof {
            name: "is_euclidean_on_axis",
            statement: format!("euclidean_on the_profile {axis}"),
            checker: format!("axis_embedding_sound {m} ballots {axis}\n  {}", embedding(it)),
        }),
        Some(Line::Leaf(it)) => Some(Proof {
            name: "is_not_euclidean_on_axis",
            statement: format!("~ euclidean_on the_profile {axis}"),
            checker: format!("axis_refutation_sound {m} ballots {axis}\n  {}", terms(it)),
        }),
        None => None,
    };
    violators.into_iter().chain(line).collect()
}

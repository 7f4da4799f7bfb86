//! The certificate format: what `docs/certificate-format.md` specifies, as types.
//!
//! Fields are declared in alphabetical order, so that serialising gives the canonical form.

pub(crate) mod axis;
mod ballots;
mod canonical;
mod file;
pub(crate) mod fit;
pub(crate) mod formula;
mod layout;
mod line;
mod lists;
pub(crate) mod nearest;
mod number;
mod objects;
pub(crate) mod orientation;
mod pattern;
pub(crate) mod peaks;
pub(crate) mod space;
mod theorem;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(crate) use canonical::canonical_length;
pub use file::FormatError;
pub(crate) use file::{FORMAT, Flaw, MAX_CERTIFICATE_BYTES};
pub(crate) use line::{
    Axis, Deletions, Embedding, Leaf, Order, OrderTerm, PreferenceTerm, Refutation, Step,
    SubProfile, VoterOrder,
};
pub(crate) use number::Number;
use objects::objects;
pub(crate) use pattern::{Avoidance, Lemma, Occurrence, Pattern};
pub(crate) use theorem::{
    MAX_EMBEDDINGS, MAX_OBSTRUCTIONS, MAX_THEOREM_ALTERNATIVES, Obstruction, Theorem,
};

use crate::profile::Profile;

/// A statement with its evidence. It proves nothing until [`check`](crate::check) accepts it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    pub(crate) content: Content,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Content {
    Decision(Claims),
    Theorem(Theorem),
    PlaneTheorem(space::PlaneTheorem),
}

/// A statement about one profile. Each holds its own kind of evidence, and no other.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Claim {
    SinglePeaked(Axis),
    NotSinglePeaked(SubProfile),
    SingleCrossing(VoterOrder),
    NotSingleCrossing(SubProfile),
    Euclidean(Embedding),
    NotEuclidean(Refutation),
    EuclideanWithoutAnyVoter(Deletions),
    EuclideanWithoutAnyAlternative(Deletions),
    Contains(Occurrence),
    Avoids(Avoidance),
    Precludes(Box<nearest::Preclusion>),
    OnAxis(Box<axis::GivenAxis>),
    Nearest(Box<nearest::LargestPart>),
    Planar(space::Map),
    NotPlanar(Box<space::Impossibility>),
    EuclideanIn(space::Map),
    NotEuclideanIn(Box<space::NoMap>),
    BestFit(Box<fit::Placed>),
}

objects! {
    struct Claims {
        pub claims: Vec<Claim>,
        pub profile: Arc<Profile>,
    }
}

impl Certificate {
    pub(crate) fn new(profile: Arc<Profile>, claims: Vec<Claim>) -> Self {
        Self { content: Content::Decision(Claims { claims, profile }) }
    }

    /// A theorem has none.
    pub(crate) fn claims(&self) -> &[Claim] {
        if let Content::Decision(it) = &self.content { &it.claims } else { &[] }
    }

    /// The profile that the certificate is about. A theorem has none.
    pub fn profile(&self) -> Option<&Profile> {
        match &self.content {
            Content::Decision(decision) => Some(&decision.profile),
            Content::Theorem(_) | Content::PlaneTheorem(_) => None,
        }
    }
}

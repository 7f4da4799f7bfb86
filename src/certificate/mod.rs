//! The certificate format: what `docs/certificate-format.md` specifies, as types.
//!
//! Fields are declared in alphabetical order, so that serialising gives the canonical form.

pub(crate) mod axis;
mod ballots;
mod file;
mod layout;
mod lists;
pub(crate) mod nearest;
mod number;
pub(crate) mod plane;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

#[cfg(feature = "solver")]
pub(crate) use file::FORMAT;
pub use file::FormatError;
pub(crate) use file::{Flaw, MAX_CERTIFICATE_BYTES, canonical_length};
pub(crate) use lists::{MAX_EMBEDDINGS, MAX_OBSTRUCTIONS};
pub(crate) use number::Number;

use crate::profile::{Alternative, Profile, Voter};

/// Declares structs that are read from JSON objects only, with no unknown or repeated key.
/// A plain derive would also read them from arrays.
macro_rules! objects {
    ($($(#[$meta:meta])* struct $name:ident { $($fields:tt)* })*) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[serde(remote = "Self", deny_unknown_fields)]
        pub(crate) struct $name { $($fields)* }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                Self::serialize(self, to)
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                struct Object;
                impl<'de> serde::de::Visitor<'de> for Object {
                    type Value = $name;
                    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                        f.write_str("an object")
                    }
                    fn visit_map<A: serde::de::MapAccess<'de>>(self, map: A) -> Result<$name, A::Error> {
                        $name::deserialize(serde::de::value::MapAccessDeserializer::new(map))
                    }
                }
                from.deserialize_map(Object)
            }
        }
    )*};
}
use objects;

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
    PlaneTheorem(plane::PlaneTheorem),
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
    Planar(plane::Map),
    NotPlanar(Box<plane::Impossibility>),
}

/// One node of a refutation, which lists its tree in pre-order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Step {
    /// Two branches: this order, then its reverse.
    Split(Order),
    /// A split at the root, whose second branch is the mirror image of the first.
    Mirror(Order),
    Leaf(Leaf),
}

objects! {
    struct Claims {
        pub claims: Vec<Claim>,
        pub profile: Arc<Profile>,
    }

    struct Axis {
        pub axis: Vec<Alternative>,
    }

    struct VoterOrder {
        pub order: Vec<Voter>,
    }

    struct SubProfile {
        pub alternatives: Vec<Alternative>,
        pub voters: Vec<Voter>,
    }

    /// A position for each alternative and each ballot.
    struct Embedding {
        #[serde(deserialize_with = "lists::exact")]
        pub alternatives: Vec<Number>,
        #[serde(deserialize_with = "lists::exact")]
        pub voters: Vec<Number>,
    }

    /// An embedding for each way to delete one voter, or one alternative.
    struct Deletions {
        pub embeddings: Vec<Embedding>,
    }

    struct Refutation {
        pub refutation: Vec<Step>,
    }

    /// The assumption `x_left < x_right`.
    #[derive(Copy, PartialOrd, Ord, Hash)]
    struct Order {
        pub left: Alternative,
        pub right: Alternative,
    }

    /// Weighted inequalities that add up to `0 < 0`.
    struct Leaf {
        pub orders: Vec<OrderTerm>,
        pub preferences: Vec<PreferenceTerm>,
    }

    struct OrderTerm {
        pub left: Alternative,
        pub right: Alternative,
        pub weight: Number,
    }

    struct PreferenceTerm {
        pub better: Alternative,
        pub voter: Voter,
        pub weight: Number,
        pub worse: Alternative,
    }

    /// Preferences to look for, up to renaming.
    struct Pattern {
        pub alternatives: usize,
        /// Whether different alternatives must have different images.
        pub distinct: bool,
        /// For each voter, pairs of a better and a worse alternative.
        #[serde(deserialize_with = "lists::boxed")]
        pub voters: Vec<Box<[(usize, usize)]>>,
    }

    /// The images of a pattern's alternatives and voters.
    struct Occurrence {
        pub alternatives: Vec<Alternative>,
        pub pattern: Pattern,
        pub voters: Vec<Voter>,
    }

    /// An LRAT proof that a pattern has no occurrence.
    struct Avoidance {
        pub pattern: Pattern,
        pub proof: Vec<Lemma>,
    }

    struct Lemma {
        #[serde(deserialize_with = "lists::exact")]
        pub clause: Vec<i32>,
        #[serde(deserialize_with = "lists::exact")]
        pub hints: Vec<usize>,
    }

    /// Small single-peaked and single-crossing profiles are Euclidean, unless they contain an
    /// obstruction.
    struct Theorem {
        pub alternatives: usize,
        /// Positions of alternatives only, for every size up to `alternatives`.
        #[serde(deserialize_with = "lists::embeddings")]
        pub embeddings: Vec<Vec<Number>>,
        // Naming the deserialiser makes the key required.
        #[serde(deserialize_with = "Option::deserialize")]
        pub max_voters: Option<usize>,
        #[serde(deserialize_with = "lists::obstructions")]
        pub obstructions: Vec<Obstruction>,
    }

    struct Obstruction {
        #[serde(deserialize_with = "lists::rankings")]
        pub rankings: Vec<Vec<Alternative>>,
        pub refutation: Vec<Step>,
    }
}

impl Claim {
    /// What is claimed.
    pub fn name(&self) -> &'static str {
        match self {
            Self::SinglePeaked(_) => "single-peaked",
            Self::NotSinglePeaked(_) => "not single-peaked",
            Self::SingleCrossing(_) => "single-crossing",
            Self::NotSingleCrossing(_) => "not single-crossing",
            Self::Euclidean(_) => "Euclidean",
            Self::NotEuclidean(_) => "not Euclidean",
            Self::EuclideanWithoutAnyVoter(_) => "Euclidean without any one voter",
            Self::EuclideanWithoutAnyAlternative(_) => "Euclidean without any one alternative",
            Self::OnAxis(_) => "on a given axis",
            Self::Contains(_) => "contains the pattern",
            Self::Avoids(_) | Self::Precludes(_) => "does not contain the pattern",
            Self::Nearest(_) => "bounds on the largest part",
            Self::Planar(_) => "Euclidean in the plane",
            Self::NotPlanar(_) => "not Euclidean in the plane",
        }
    }

    /// The first version of the format that has this claim.
    fn version(&self) -> u64 {
        match self {
            Self::Nearest(_)
            | Self::OnAxis(_)
            | Self::Planar(_)
            | Self::NotPlanar(_)
            | Self::Precludes(_) => 2,
            _ => 1,
        }
    }
}

impl Order {
    pub fn reversed(self) -> Self {
        Self { left: self.right, right: self.left }
    }
}

impl Certificate {
    #[cfg(feature = "solver")]
    pub(crate) fn new(profile: Arc<Profile>, claims: Vec<Claim>) -> Self {
        Self { content: Content::Decision(Claims { claims, profile }) }
    }

    /// The least version that has all its claims, so that an older checker opens all that it can.
    fn version(&self) -> u64 {
        match &self.content {
            Content::Decision(it) => it.claims.iter().map(Claim::version).max().unwrap_or(1),
            Content::Theorem(_) => 1,
            Content::PlaneTheorem(_) => 2,
        }
    }

    /// The profile that the certificate is about. A theorem has none.
    pub fn profile(&self) -> Option<&Profile> {
        match &self.content {
            Content::Decision(decision) => Some(&decision.profile),
            Content::Theorem(_) | Content::PlaneTheorem(_) => None,
        }
    }
}

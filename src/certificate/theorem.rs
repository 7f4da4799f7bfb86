//! The evidence for theorems about all small profiles on the line.

use super::lists::{self, Exact};
use super::{Number, Step, objects};
use crate::profile::Alternative;

/// The rankings that are single-peaked on one axis have to fit the bits of a `u128`.
pub(crate) const MAX_THEOREM_ALTERNATIVES: usize = 8;
pub(crate) const MAX_EMBEDDINGS: usize = 5_000;
const MAX_GAPS: usize = 250_000;
pub(crate) const MAX_OBSTRUCTIONS: usize = 10_000;
const MAX_RANKINGS: usize = 100;

lists::limited! {
    embeddings: MAX_EMBEDDINGS, Exact<Number> => Vec<Number>;
    gaps: MAX_GAPS, Exact<u32> => Vec<u32>;
    obstructions: MAX_OBSTRUCTIONS, Obstruction => Obstruction;
    rankings: MAX_RANKINGS, Exact<Alternative> => Vec<Alternative>;
}

objects! {
    /// Small single-peaked and single-crossing profiles are Euclidean, unless they contain an
    /// obstruction.
    struct Theorem {
        pub alternatives: usize,
        /// Positions of alternatives only, for every size up to `alternatives`.
        #[serde(deserialize_with = "embeddings")]
        pub embeddings: Vec<Vec<Number>>,
        /// More embeddings, in half the room: each is the distances between its neighbouring points.
        #[serde(default, deserialize_with = "gaps", skip_serializing_if = "Vec::is_empty")]
        pub gaps: Vec<Vec<u32>>,
        // Naming the deserialiser makes the key required.
        #[serde(deserialize_with = "Option::deserialize")]
        pub max_voters: Option<usize>,
        #[serde(deserialize_with = "obstructions")]
        pub obstructions: Vec<Obstruction>,
    }

    struct Obstruction {
        #[serde(deserialize_with = "rankings")]
        pub rankings: Vec<Vec<Alternative>>,
        pub refutation: Vec<Step>,
    }
}

impl Theorem {
    /// Whether version 1 of the format allows a theorem of this size.
    pub fn is_small(alternatives: usize, max_voters: Option<usize>) -> bool {
        alternatives != 8 || max_voters.is_some_and(|n| n <= 3)
    }

    /// The positions of every embedding, in whichever way it is written.
    pub fn positions(&self) -> impl Iterator<Item = Vec<Number>> {
        let added_up = |gaps: &Vec<u32>| {
            let sum = |count| gaps[..count].iter().map(|&gap| i64::from(gap)).sum::<i64>();
            (0..=gaps.len().min(MAX_THEOREM_ALTERNATIVES)).map(sum).map(Number::integer).collect()
        };
        self.embeddings.iter().cloned().chain(self.gaps.iter().map(added_up))
    }
}

//! The evidence for theorems about all small profiles on the line.

use super::lists::{self, Exact};
use super::{Number, Step, objects};
use crate::profile::Alternative;

pub(crate) const MAX_EMBEDDINGS: usize = 5_000;
pub(crate) const MAX_OBSTRUCTIONS: usize = 10_000;
const MAX_RANKINGS: usize = 100;

lists::limited! {
    embeddings: MAX_EMBEDDINGS, Exact<Number> => Vec<Number>;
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
    /// Whether the format allows a theorem of this size.
    pub fn may_cover(alternatives: usize, max_voters: Option<usize>) -> bool {
        alternatives <= 7 || (alternatives == 8 && max_voters.is_some_and(|n| n <= 3))
    }
}

//! The evidence that a profile contains a pattern, or does not.

use super::{lists, objects};
use crate::profile::{Alternative, Voter};

objects! {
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
}

//! The evidence for the three verdicts on the line.

use serde::{Deserialize, Serialize};

use super::{Number, lists, objects};
use crate::profile::{Alternative, Voter};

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
}

impl Order {
    pub fn reversed(self) -> Self {
        Self { left: self.right, right: self.left }
    }
}

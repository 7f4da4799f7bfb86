//! The evidence for how many preferences a placement violates, and for how many every line does.

use serde::{Deserialize, Serialize};

use super::{Number, lists, objects};
use crate::profile::Alternative;

/// The most dimensions of a best fit, and of a proof that there is no map.
pub(crate) const MAX_DIMENSIONS: usize = 32;
/// The most alternatives in all parts of a bound together.
pub(crate) const MAX_IN_PARTS: usize = 64;

/// That the midpoint of the first two places on an axis lies left of that of the other two.
pub(crate) type Side = [[u8; 2]; 2];

/// One node of a tree of cases about one axis, which is listed in pre-order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum MidpointCase {
    /// Two branches: this side, then its reverse.
    Split(Side),
    /// Without terms, the rankings that are left violate enough. Terms are depths of assumed sides
    /// with their weights, and show that no line has them all.
    Leaf(#[serde(deserialize_with = "lists::exact")] Vec<(u8, u32)>),
}

objects! {
    /// These points violate just `violated` preferences, and no points violate fewer than `at_least`.
    struct Placed {
        /// For each alternative, the violated preferences that name it.
        #[serde(deserialize_with = "lists::exact")]
        pub alternative_violated: Vec<Number>,
        #[serde(deserialize_with = "lists::boxed")]
        pub alternatives: Vec<Box<[Number]>>,
        pub at_least: Number,
        /// If there is one, both numbers are about the lines that have it.
        #[serde(deserialize_with = "Option::deserialize")]
        pub axis: Option<Vec<Alternative>>,
        /// What the weights of the parts are divided by.
        pub denominator: u32,
        pub parts: Vec<Weighted>,
        pub violated: Number,
        /// For each ballot, what one of its voters has violated.
        #[serde(deserialize_with = "lists::exact")]
        pub voter_violated: Vec<u32>,
        #[serde(deserialize_with = "lists::boxed")]
        pub voters: Vec<Box<[Number]>>,
    }

    struct Weighted {
        pub part: LineBound,
        pub weight: u32,
    }

    /// Every line violates so much among these alternatives, on the ballots that have three of them.
    struct LineBound {
        pub alternatives: Vec<Alternative>,
        pub at_least: Number,
        /// Those on which single-peaked rankings violate less.
        pub axes: Vec<AxisCases>,
    }

    struct AxisCases {
        /// Indices into the part's alternatives, from left to right, the first below the last.
        pub axis: Vec<u8>,
        #[serde(deserialize_with = "lists::exact")]
        pub cases: Vec<MidpointCase>,
    }
}

impl Placed {
    pub fn dimensions(&self) -> usize {
        self.alternatives.first().map_or(0, |point| point.len())
    }
}

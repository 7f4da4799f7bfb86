//! The evidence for bounds on the largest part of a profile that has a property.

use serde::de::IntoDeserializer;
use serde::{Deserialize, Deserializer, Serialize};

use super::{Axis, Embedding, Number, Pattern, Step, VoterOrder, lists, objects};
use crate::profile::{Alternative, Voter};

/// The most alternatives times ballots where there is a conflict, since every rank is kept in a table.
pub(crate) const MAX_RANKS: usize = 1 << 27;

/// What is dropped from a profile.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ItemKind {
    /// Each ballot is an item, and weighs as much as its count.
    #[default]
    Voters,
    /// Each alternative is an item of weight 1.
    Alternatives,
}

/// A plain derive would also read `{"voters": null}`.
fn from_string<'de, D: Deserializer<'de>>(from: D) -> Result<ItemKind, D::Error> {
    ItemKind::deserialize(String::deserialize(from)?.into_deserializer())
}

/// The property, and why the kept part has it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Fit {
    Euclidean(Embedding),
    SinglePeaked(Axis),
    SingleCrossing(VoterOrder),
}

/// One node of a tree of cases, which is listed in pre-order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Case {
    /// Two branches: this item stays, and then it goes.
    Keep(u32),
    /// A branch for each group of this conflict that has no kept item. In it, the whole group goes.
    Use(u32),
    /// A leaf, which takes the last of this many earlier bounds and weighs the items past it.
    Weigh(u32),
    /// A leaf, which takes the last bound of this lemma and weighs the items outside it.
    Cite(u32),
}

objects! {
    /// The `kept` items have the property, and no set that weighs more than `at_most` has it.
    struct LargestPart {
        pub at_most: Number,
        pub blocks: Vec<Block>,
        pub conflicts: Vec<Conflict>,
        #[serde(deserialize_with = "from_string")]
        pub drop: ItemKind,
        pub fit: Fit,
        pub kept: Vec<u32>,
        /// Blocks that only serve to be cited, and so may overlap.
        pub lemmas: Vec<Block>,
        pub patterns: Vec<Misfit>,
    }

    /// The whole profile has a property, and so does not contain a pattern that rules it out.
    struct Preclusion {
        pub fit: Fit,
        pub misfit: Misfit,
    }

    /// A pattern that no profile with the property contains.
    struct Misfit {
        pub pattern: Pattern,
        /// Empty unless the property is to be Euclidean.
        pub refutation: Vec<Step>,
    }

    /// The images of a pattern's alternatives and, where alternatives are dropped, of its voters.
    #[derive(Hash)]
    struct Conflict {
        pub alternatives: Vec<Alternative>,
        pub pattern: usize,
        pub voters: Vec<Voter>,
    }

    struct Block {
        #[serde(deserialize_with = "lists::exact")]
        pub bounds: Vec<Bound>,
    }

    /// How much can stay of these items together with the earlier ones of the block.
    struct Bound {
        pub at_most: Number,
        pub cases: Vec<Case>,
        pub items: Vec<u32>,
    }
}

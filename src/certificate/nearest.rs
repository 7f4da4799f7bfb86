//! The evidence for bounds on the largest part of a profile that has a property.

use serde::de::IntoDeserializer;
use serde::{Deserialize, Deserializer, Serialize};

use super::fit::LineBound;
use super::{Axis, Embedding, Number, Pattern, Step, VoterOrder, lists, objects};
use crate::profile::{Alternative, Ballot, Profile, ProfileError, Voter, places};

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

/// A key of a later version is left out where it is not used, and is never `null`.
fn present<'de, D: Deserializer<'de>, T: Deserialize<'de>>(from: D) -> Result<Option<T>, D::Error> {
    T::deserialize(from).map(Some)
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
        /// If there is one, the property is to hold on it, and the blocks are about [`framed`].
        #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
        pub axis: Option<Vec<Alternative>>,
        pub blocks: Vec<Block>,
        pub conflicts: Vec<Conflict>,
        #[serde(deserialize_with = "from_string")]
        pub drop: ItemKind,
        pub fit: Fit,
        pub kept: Vec<u32>,
        /// Blocks that only serve to be cited, and so may overlap.
        pub lemmas: Vec<Block>,
        /// How many voters have to go, for a few of the alternatives alone.
        #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
        pub part: Option<LineBound>,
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
        /// Empty unless the property is to be Euclidean, or single-peaked with ties or omissions.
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

impl LargestPart {
    pub(super) fn needs_version_3(&self, profile: &Profile) -> bool {
        let is_peaked = matches!(self.fit, Fit::SinglePeaked(_));
        self.axis.is_some() || self.part.is_some() || (is_peaked && !profile.is_complete())
    }
}

/// Whether the ballot prefers an alternative on each side of some third one to it. If not, its ties
/// can be broken and its omissions filled so that it is single-peaked.
pub(crate) fn has_valley(ballot: &Ballot, places: &[usize]) -> bool {
    let (mut left, mut right) = (usize::MAX, 0);
    ballot.tiers().any(|tier| {
        let own = tier.iter().map(|a| places[a.index()]);
        let is_inside = own.clone().any(|place| left < place && place < right);
        own.for_each(|place| (left, right) = (left.min(place), right.max(place)));
        is_inside
    })
}

/// The profile with a ballot at each end of the axis, each cast by as many voters as there are.
/// Where voters are dropped, it lacks those with a valley. Whatever fits the axis fits with those two.
pub(crate) fn framed(
    profile: &Profile,
    axis: &[Alternative],
    drop: ItemKind,
) -> Result<Profile, ProfileError> {
    let places = places(axis);
    let may_stay = |it: &&Ballot| drop == ItemKind::Alternatives || !has_valley(it, &places);
    let ends = [axis.to_vec(), axis.iter().rev().copied().collect()];
    let ends = ends.map(|order| Ballot::strict(profile.voters(), order));
    let ballots = profile.ballots().iter().filter(may_stay).cloned().chain(ends);
    Profile::new(profile.alternatives().to_vec(), ballots.collect())
}

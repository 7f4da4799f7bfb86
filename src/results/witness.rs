//! The properties of a profile, and the small parts that show one to be lacking.

use itertools::Itertools;

use super::Configuration;
use super::evidence::{leaves, named};
use crate::certificate::nearest::Fit;
use crate::certificate::{Step, SubProfile};
use crate::profile::{Alternative, Voter};

/// A property that a profile may have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Domain {
    /// Everyone stands on a line, and prefers what is nearer
    #[default]
    Euclidean,
    /// Along some axis, each voter's liking has one peak
    SinglePeaked,
    /// Along some order of the voters, no pair changes its order twice
    SingleCrossing,
}

impl Domain {
    pub(crate) fn of(fit: &Fit) -> Self {
        match fit {
            Fit::Euclidean(_) => Self::Euclidean,
            Fit::SinglePeaked(_) => Self::SinglePeaked,
            Fit::SingleCrossing(_) => Self::SingleCrossing,
        }
    }

    /// The property in a sentence.
    pub(crate) fn adjective(self) -> &'static str {
        match self {
            Self::Euclidean => "Euclidean",
            Self::SinglePeaked => "single-peaked",
            Self::SingleCrossing => "single-crossing",
        }
    }
}

/// One voter's strict preference between two alternatives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Preference {
    /// Whose ballot states it.
    pub voter: Voter,
    /// The one that is preferred.
    pub better: Alternative,
    /// The other one.
    pub worse: Alternative,
}

/// A small part of a profile that already lacks a property.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// Its voters, in ascending order.
    pub voters: Vec<Voter>,
    /// Its alternatives, in ascending order.
    pub alternatives: Vec<Alternative>,
    /// The preferences that cannot all hold. Empty where the evidence names only the part.
    pub preferences: Vec<Preference>,
    /// The forbidden configuration that they form, where one was named.
    pub configuration: Option<Configuration>,
}

impl Witness {
    pub(crate) fn of_part(SubProfile { alternatives, voters }: &SubProfile) -> Self {
        Self {
            voters: voters.iter().copied().sorted().collect(),
            alternatives: alternatives.iter().copied().sorted().collect(),
            preferences: Vec::new(),
            configuration: None,
        }
    }

    pub(crate) fn of_refutation(steps: &[Step]) -> Self {
        let (voters, alternatives) = named(leaves(steps));
        let terms = leaves(steps).flat_map(|leaf| &leaf.preferences);
        let stated =
            terms.map(|it| Preference { voter: it.voter, better: it.better, worse: it.worse });
        let preferences = stated.sorted().dedup().collect();
        Self { voters, alternatives, preferences, configuration: None }
    }
}

//! What the checker states. Every verdict and number that is printed as proved is one of these.

use std::sync::Arc;

use crate::certificate::axis::GivenAxis;
use crate::certificate::fit::Placed;
use crate::certificate::nearest::{Fit, LargestPart, Preclusion};
use crate::certificate::space::{Impossibility, Map, PlaneTheorem};
use crate::certificate::{
    Avoidance, Axis, Deletions, Embedding, Occurrence, Refutation, SubProfile, Theorem, VoterOrder,
};
use crate::profile::Profile;

#[derive(Debug)]
pub(crate) enum Statement<'a> {
    /// A verdict for each claim about the profile.
    Profile(&'a Arc<Profile>, Vec<Verdict<'a>>),
    /// With the number of different obstructions, up to renaming and the order of voters.
    Theorem(&'a Theorem, usize),
    PlaneTheorem(&'a PlaneTheorem),
}

/// A claim that holds, with its evidence and with what the checker has counted.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Verdict<'a> {
    SinglePeaked(&'a Axis),
    NotSinglePeaked(&'a SubProfile),
    SingleCrossing(&'a VoterOrder),
    NotSingleCrossing(&'a SubProfile),
    Euclidean(&'a Embedding),
    NotEuclidean(&'a Refutation),
    EuclideanWithoutAnyVoter(&'a Deletions),
    EuclideanWithoutAnyAlternative(&'a Deletions),
    Contains(&'a Occurrence),
    Avoids(&'a Avoidance),
    Precludes(&'a Preclusion),
    OnAxis(&'a GivenAxis, AxisVerdict),
    Nearest(&'a LargestPart, PartSize),
    BestFit(&'a Placed, FitCount),
    /// In two or more dimensions.
    Map(&'a Map),
    NoMap(usize, &'a Impossibility),
}

/// What holds on a given axis. `None` is not claimed.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct AxisVerdict {
    /// How many voters are not single-peaked on it, counting repeats.
    pub violating: Option<u64>,
    pub euclidean: Option<bool>,
}

/// Of `total` voters or alternatives, `kept` have the property together, and no more than `at_most` can.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PartSize {
    pub total: u64,
    pub kept: u64,
    pub at_most: u64,
}

/// Numbers of preferences, counting repeated voters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FitCount {
    pub stated: u64,
    pub violated: u64,
    /// No placement in as many dimensions, or on the given axis, violates fewer.
    pub at_least: u64,
    /// Those that go against the majority on their pair. Of an even pair, half do.
    pub in_minority: u64,
}

/// A question about a whole profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Property {
    SinglePeaked,
    SingleCrossing,
    /// In this many dimensions.
    Euclidean(usize),
}

impl Verdict<'_> {
    /// The question that it answers, and the answer.
    pub fn answer(self) -> Option<(Property, bool)> {
        Some(match self {
            Self::SinglePeaked(_) => (Property::SinglePeaked, true),
            Self::NotSinglePeaked(_) => (Property::SinglePeaked, false),
            Self::SingleCrossing(_) => (Property::SingleCrossing, true),
            Self::NotSingleCrossing(_) => (Property::SingleCrossing, false),
            Self::Euclidean(_) => (Property::Euclidean(1), true),
            Self::NotEuclidean(_) => (Property::Euclidean(1), false),
            Self::Map(it) => (Property::Euclidean(it.dimensions()), true),
            Self::NoMap(dimensions, _) => (Property::Euclidean(dimensions), false),
            Self::EuclideanWithoutAnyVoter(_)
            | Self::EuclideanWithoutAnyAlternative(_)
            | Self::Contains(_)
            | Self::Avoids(_)
            | Self::Precludes(_)
            | Self::OnAxis(..)
            | Self::BestFit(..)
            | Self::Nearest(..) => return None,
        })
    }
}

impl<'a> Statement<'a> {
    /// A theorem has none.
    pub fn verdicts(&self) -> &[Verdict<'a>] {
        if let Self::Profile(_, verdicts) = self { verdicts } else { &[] }
    }

    /// Whether the profile has the property, if a verdict says.
    pub fn has(&self, property: Property) -> Option<bool> {
        let mut answers = self.verdicts().iter().filter_map(|it| it.answer());
        answers.find(|it| it.0 == property).map(|it| it.1)
    }

    /// Whether the profile is Euclidean in so many dimensions, if a verdict implies either.
    pub fn is_euclidean(&self, dimensions: usize) -> Option<bool> {
        let (at_least, at_most) = self.dimension();
        let has_map = at_most.is_some_and(|it| it <= dimensions);
        (has_map || dimensions < at_least).then_some(has_map)
    }

    /// Bounds on the smallest dimension in which the profile is Euclidean. A map is one in every higher
    /// dimension too, with more coordinates that are all 0.
    pub fn dimension(&self) -> (usize, Option<usize>) {
        let verdict = |it: &Verdict| match *it {
            Verdict::Nearest(it, size) if matches!(it.fit, Fit::Euclidean(_)) => match () {
                () if size.kept == size.total => Some((1, true)),
                () => (size.at_most < size.total && it.axis.is_none()).then_some((1, false)),
            },
            // Alternatives that share a point can be moved apart a little.
            Verdict::BestFit(it, count) if count.violated == 0 => Some((it.dimensions(), true)),
            Verdict::BestFit(it, count) => {
                (count.at_least > 0 && it.axis.is_none()).then_some((1, false))
            }
            other => match other.answer()? {
                (Property::Euclidean(own), is) => Some((own, is)),
                _ => None,
            },
        };
        let with =
            |answer| self.verdicts().iter().filter_map(verdict).filter(move |it| it.1 == answer);
        (with(false).map(|it| it.0 + 1).fold(1, usize::max), with(true).map(|it| it.0).min())
    }

    /// Whether it is about this profile, whatever the order of its names and ballots.
    pub fn is_about(&self, profile: &Profile) -> bool {
        matches!(self, Self::Profile(own, _) if own.canonical() == profile.canonical())
    }
}

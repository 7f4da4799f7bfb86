//! What a claim can state. Its words are made from what is audited, so the two cannot differ.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use itertools::Itertools;
use num_rational::BigRational;
use serde::Deserialize;
use serde_json::Value;

use crate::certificate::{Number, Pattern};
use crate::profile::{Alternative, Profile, Voter};
use crate::results::{Domain, Items};
use crate::text::counted;
use crate::text::listed;

/// Fewer voters than the smallest counterexample has are tried up to this many alternatives.
pub(super) const MOST_ALTERNATIVES: usize = 8;
/// Longer lists are cut in words. The JSON and the certificates have them whole.
pub(super) const MAX_LISTED: usize = 24;

pub(super) enum Statement {
    /// Properties, each with whether the profile is said to have it.
    Is(Subject, Vec<(Property, bool)>),
    Axis(Subject, Vec<Alternative>),
    Embedding(Subject, Positions),
    Order(Subject, PrintedOrder),
    Contains(Subject, Containment),
    Distance(Subject, Distance),
    Fit(Subject, Violations),
    /// The smallest dimension in which the profile is Euclidean.
    Dimension(Subject, (Bound, u64)),
    Count(Count),
    Theorem(Theorem),
    /// Every profile up to this size is planar.
    PlaneTheorem(Size),
    Smallest(Size),
}

/// The profile that a claim is about.
#[derive(Clone)]
pub(super) struct Subject {
    pub name: String,
    pub profile: Arc<Profile>,
    /// What the claim calls the alternatives.
    pub labels: Vec<String>,
}

impl Subject {
    pub fn label(&self, a: Alternative) -> &str {
        &self.labels[a.index()]
    }

    pub fn axis_in_words(&self, axis: &[Alternative]) -> String {
        listed(axis.iter().map(|&a| self.label(a).to_owned()), " < ", MAX_LISTED)
    }

    /// Positions by alternative, where there is one, and by voter.
    pub fn positions_in_words(
        &self,
        alternatives: impl Iterator<Item = Option<impl fmt::Display>>,
        voters: &[impl fmt::Display],
    ) -> String {
        let at = |(label, x): (_, Option<_>)| Some(format!("{label} at {}", x?));
        let mut words =
            listed(self.labels.iter().zip(alternatives).filter_map(at), ", ", MAX_LISTED);
        if !voters.is_empty() {
            words += &format!(
                "; voters at {}",
                listed(voters.iter().map(|v| v.to_string()), ", ", MAX_LISTED)
            );
        }
        words
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Property {
    SinglePeaked,
    SingleCrossing,
    Euclidean,
    Minimal,
    VoterMinimal,
    AlternativeMinimal,
    Planar,
}

impl Property {
    pub const ALL: [Self; 7] = [
        Self::SinglePeaked,
        Self::SingleCrossing,
        Self::Euclidean,
        Self::Minimal,
        Self::VoterMinimal,
        Self::AlternativeMinimal,
        Self::Planar,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::SinglePeaked => "single-peaked",
            Self::SingleCrossing => "single-crossing",
            Self::Euclidean => "Euclidean",
            Self::Minimal => "minimal",
            Self::VoterMinimal => "voter-minimal",
            Self::AlternativeMinimal => "alternative-minimal",
            Self::Planar => "planar",
        }
    }

    pub fn in_words(self, has: bool) -> String {
        format!("{}{}", if has { "" } else { "not " }, self.name())
    }

    pub fn needs_rankings(self) -> bool {
        matches!(self, Self::SinglePeaked | Self::SingleCrossing)
    }
}

/// An embedding as printed, which may leave out alternatives, or all the voters.
pub(super) struct Positions {
    pub alternatives: Vec<Option<BigRational>>,
    pub voters: Vec<BigRational>,
    pub by_algorithm_1: bool,
}

/// An order of voters as printed, which may omit or repeat some.
pub(super) struct PrintedOrder {
    /// One for each ranking that the profile lists, equal or not.
    pub voters: Vec<PrintedVoter>,
    /// Places in `voters`.
    pub order: Vec<usize>,
}

pub(super) struct PrintedVoter {
    /// A number or a label, whichever the claim uses.
    pub name: Value,
    pub ballot: Voter,
}

impl PrintedOrder {
    pub fn name(&self, voter: usize) -> String {
        let name = &self.voters[voter].name;
        name.as_str().map_or_else(|| name.to_string(), str::to_owned)
    }

    pub fn names(&self, order: &[usize]) -> Value {
        order.iter().map(|&voter| self.voters[voter].name.clone()).collect()
    }

    pub fn in_words(&self, order: &[usize]) -> String {
        listed(order.iter().map(|&voter| self.name(voter)), ", ", MAX_LISTED)
    }
}

/// A pattern, and whether it is said to occur.
pub(super) struct Containment {
    pub name: String,
    /// What the pattern calls its alternatives.
    pub labels: Vec<String>,
    pub pattern: Pattern,
    pub occurs: bool,
}

/// The fewest items that have to be dropped for a property, or the most that can stay.
#[derive(Clone)]
pub(super) struct Distance {
    pub to: Domain,
    pub items: Items,
    pub counts_kept: bool,
    pub bound: Bound,
    pub value: u64,
}

/// How many preferences the printed points violate or, without any, the best points do.
pub(super) struct Violations {
    pub dimensions: usize,
    pub axis: Option<Vec<Alternative>>,
    /// The alternatives and then the voters.
    pub points: Option<Vec<Box<[Number]>>>,
    pub bound: Bound,
    pub value: u64,
}

pub(super) struct Count {
    pub of: Counted,
    pub alternatives: usize,
    /// `None` is two or more.
    pub voters: Option<usize>,
    pub convention: Convention,
    pub bound: Bound,
    pub value: u64,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Counted {
    Structured,
    #[serde(alias = "Euclidean")]
    Euclidean,
    #[serde(alias = "non-Euclidean")]
    NonEuclidean,
    MostRankings,
}

/// Where a counted profile has the ranking `1 > 2 > ... > m`.
#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Convention {
    #[default]
    Contains,
    /// At one end of its single-crossing order.
    Starts,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bound {
    Exactly,
    AtLeast,
    AtMost,
}

/// Every structured profile up to this size is Euclidean.
pub(super) struct Theorem {
    pub alternatives: usize,
    pub voters: Option<usize>,
    pub by_algorithm_1: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Size {
    pub voters: usize,
    pub alternatives: usize,
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let voters = counted(self.voters, "voter");
        write!(f, "{voters} and {}", counted(self.alternatives, "alternative"))
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} ({} × {})", self.name, self.profile.voters(), self.profile.m())
    }
}

impl Bound {
    /// A claim holds if it allows every possible number, and fails if it allows none.
    pub fn holds(self, value: u64, possible: &RangeInclusive<u64>) -> Option<bool> {
        let (least, most) = match self {
            Self::Exactly => (value, value),
            Self::AtLeast => (value, u64::MAX),
            Self::AtMost => (0, value),
        };
        if *possible.end() < least || most < *possible.start() {
            return Some(false);
        }
        (least <= *possible.start() && *possible.end() <= most).then_some(true)
    }
}

/// The words before a number.
impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Exactly => "",
            Self::AtLeast => "at least ",
            Self::AtMost => "at most ",
        })
    }
}

impl Distance {
    pub fn property(&self) -> Property {
        match self.to {
            Domain::Euclidean => Property::Euclidean,
            Domain::SinglePeaked => Property::SinglePeaked,
            Domain::SingleCrossing => Property::SingleCrossing,
        }
    }

    fn in_words(&self, subject: &Subject) -> String {
        let Self { bound, value, .. } = *self;
        let property = self.property().name();
        let noun = if self.items == Items::Voters { "voter" } else { "alternative" };
        if self.counts_kept {
            format!("the largest {property} part of {subject} has {bound}{}", counted(value, noun))
        } else {
            format!("the fewest {noun}s to drop for {subject} to be {property} is {bound}{value}")
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { alternatives, bound, value, .. } = *self;
        let m = counted(alternatives, "alternative");
        let what = match self.of {
            Counted::Structured => "structured profile",
            Counted::Euclidean => "Euclidean profile",
            Counted::NonEuclidean => "non-Euclidean structured profile",
            Counted::MostRankings => {
                let rankings = counted(value, "different ranking");
                return write!(f, "the largest structured profile with {m} has {bound}{rankings}");
            }
        };
        let n = self.voters.map_or("2 or more".into(), |n| n.to_string());
        let place = if self.convention == Convention::Starts { "starting from" } else { "with" };
        write!(f, "{m}, {n} voters: {bound}{} {place} 1>…>{alternatives}", counted(value, what))
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Is(subject, properties) => {
                let words = properties.iter().map(|&(property, has)| property.in_words(has));
                write!(f, "{subject} is {}", words.format(", "))
            }
            Self::Axis(subject, axis) => {
                write!(f, "{subject} is single-peaked on the axis {}", subject.axis_in_words(axis))
            }
            Self::Embedding(subject, Positions { alternatives, voters, by_algorithm_1 }) => {
                let by = if *by_algorithm_1 { " by Algorithm 1" } else { "" };
                let at =
                    subject.positions_in_words(alternatives.iter().map(Option::as_ref), voters);
                write!(f, "{subject} is embedded{by} with {at}")
            }
            Self::Order(subject, printed) => {
                let order = printed.in_words(&printed.order);
                write!(f, "{subject} is single-crossing in the order {order}")
            }
            Self::Contains(subject, Containment { name, occurs, .. }) => {
                let verb = if *occurs { "contains" } else { "does not contain" };
                write!(f, "{subject} {verb} {name}")
            }
            Self::Distance(subject, distance) => f.write_str(&distance.in_words(subject)),
            Self::Fit(subject, Violations { dimensions, axis, points, bound, value }) => {
                let which = if points.is_some() { "printed" } else { "best" };
                let on = axis
                    .iter()
                    .map(|it| format!(" on the axis {}", subject.axis_in_words(it)))
                    .join("");
                let (dimensions, count) =
                    (counted(dimensions, "dimension"), counted(value, "preference"));
                write!(
                    f,
                    "the {which} fit of {subject} in {dimensions}{on} violates {bound}{count}"
                )
            }
            Self::Dimension(subject, (bound, value)) => {
                write!(f, "the smallest dimension of {subject} is {bound}{value}")
            }
            Self::Count(count) => count.fmt(f),
            Self::Theorem(Theorem { alternatives, voters, by_algorithm_1 }) => {
                let m = counted(*alternatives as u64, "alternative");
                let n = voters.map_or("any number of voters".into(), |n| {
                    format!("at most {}", counted(n, "voter"))
                });
                let is = if *by_algorithm_1 { "embedded by Algorithm 1" } else { "Euclidean" };
                write!(f, "every structured profile with at most {m} and {n} is {is}")
            }
            Self::PlaneTheorem(Size { voters, alternatives }) => {
                let (m, n) = (counted(*alternatives, "alternative"), counted(*voters, "voter"));
                write!(f, "every profile with at most {m} and at most {n} is planar")
            }
            Self::Smallest(size) => write!(
                f,
                "the smallest non-Euclidean structured profile has {size}: none has fewer \
                 alternatives, and none with up to {MOST_ALTERNATIVES} alternatives has fewer voters"
            ),
        }
    }
}

//! The verdicts on one given axis.

use super::Witness;
use super::evidence::exact;
use crate::certificate::Step;
use crate::certificate::axis::{GivenAxis, Line};
use crate::check::AxisVerdict;
use crate::profile::{Alternative, Voter};

/// What holds with the alternatives in one given order. It says nothing about other orders.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OnAxis {
    /// The alternatives from left to right.
    pub axis: Vec<Alternative>,
    /// Whether every voter is single-peaked on it. `None` for ballots with ties or omissions.
    pub single_peaked: Option<bool>,
    /// Whether an embedding has the alternatives in this order. `None` is undecided.
    pub euclidean: Option<bool>,
    /// All who are not single-peaked on it, in ascending order. `None` where `single_peaked` is.
    pub violators: Option<Vec<Voter>>,
    /// If it is Euclidean, each alternative's exact position, in the order of the profile.
    pub positions: Option<Vec<String>>,
    /// If it is Euclidean, each ballot's exact position.
    pub voter_positions: Option<Vec<String>>,
    /// If it is not, preferences that no positions in this order give.
    pub witness: Option<Witness>,
}

impl OnAxis {
    pub(super) fn of(
        GivenAxis { axis, line, violators }: &GivenAxis,
        verdict: AxisVerdict,
    ) -> Self {
        let (embedding, leaf) = match line {
            Some(Line::Embedding(embedding)) => (Some(embedding), None),
            Some(Line::Leaf(leaf)) => (None, Some(leaf)),
            None => (None, None),
        };
        Self {
            axis: axis.clone(),
            single_peaked: verdict.violating.map(|it| it == 0),
            euclidean: verdict.euclidean,
            violators: violators.clone(),
            positions: embedding.map(|it| exact(&it.alternatives)),
            voter_positions: embedding.map(|it| exact(&it.voters)),
            witness: leaf.map(|it| Witness::of_refutation(&[Step::Leaf(it.clone())])),
        }
    }
}

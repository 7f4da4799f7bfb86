//! The part of a profile that stays, and what is dropped, in the whole profile's numbering.

use std::sync::Arc;

use itertools::Itertools;

use super::evidence::integers;
use super::{Domain, swaps};
use crate::certificate::Embedding;
use crate::certificate::nearest::{Fit, ItemKind, LargestPart};
use crate::check::PartSize;
use crate::profile::{Alternative, Profile, Voter};

/// What may be dropped from a profile.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Items {
    /// Voters, counting repeats
    #[default]
    Voters,
    /// Alternatives
    Alternatives,
}

/// Bounds on the largest part of a profile that has a property. They count repeated voters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounds {
    /// The property.
    pub to: Domain,
    /// What is dropped.
    pub drop: Items,
    /// How many there are in all.
    pub total: u64,
    /// A part of this many has the property.
    pub kept: u64,
    /// No part of more than this many has it.
    pub at_most: u64,
    /// Whether the property has to hold on an axis that was given.
    pub is_on_given_axis: bool,
}

impl Bounds {
    /// Those that the checker has stated.
    pub(crate) fn of(claim: &LargestPart, PartSize { total, kept, at_most }: PartSize) -> Self {
        let drop = if claim.drop == ItemKind::Voters { Items::Voters } else { Items::Alternatives };
        Self {
            to: Domain::of(&claim.fit),
            drop,
            total,
            kept,
            at_most,
            is_on_given_axis: claim.axis.is_some(),
        }
    }

    /// Whether the two bounds meet.
    pub fn is_optimal(&self) -> bool {
        self.kept == self.at_most
    }
}

/// A part of a profile that has a property, with bounds on how large such a part can be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub(crate) profile: Arc<Profile>,
    bounds: Bounds,
    /// Who and what stays, in the order in which `fit` numbers them.
    pub(crate) voters: Vec<Voter>,
    pub(crate) alternatives: Vec<Alternative>,
    pub(crate) fit: Fit,
}

/// The indices below `count` that are not listed.
fn others(count: usize, listed: impl Iterator<Item = usize>) -> impl Iterator<Item = usize> {
    let mut is_listed = vec![false; count];
    listed.for_each(|i| is_listed[i] = true);
    (0..count).filter(move |&i| !is_listed[i])
}

impl Part {
    /// That of a claim that the checker has accepted.
    pub(crate) fn of(profile: &Arc<Profile>, claim: &LargestPart, size: PartSize) -> Self {
        let (voters, alternatives) = claim.drop.part(profile, &claim.kept);
        let bounds = Bounds::of(claim, size);
        Self { profile: profile.clone(), bounds, voters, alternatives, fit: claim.fit.clone() }
    }

    /// How much stays, and how much could.
    pub fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    /// The voters who stay, in ascending order.
    pub fn kept_voters(&self) -> Vec<Voter> {
        self.voters.iter().copied().sorted().collect()
    }

    /// The alternatives that stay, in ascending order.
    pub fn kept_alternatives(&self) -> Vec<Alternative> {
        self.alternatives.iter().copied().sorted().collect()
    }

    /// The voters who are dropped, in ascending order.
    pub fn dropped_voters(&self) -> Vec<Voter> {
        let kept = self.voters.iter().map(|v| v.index());
        others(self.profile.ballot_count(), kept).map(Voter::new).collect()
    }

    /// The alternatives that are dropped, in ascending order.
    pub fn dropped_alternatives(&self) -> Vec<Alternative> {
        let kept = self.alternatives.iter().map(|a| a.index());
        others(self.profile.m(), kept).map(Alternative::new).collect()
    }

    pub(crate) fn embedding(&self) -> Option<&Embedding> {
        if let Fit::Euclidean(it) = &self.fit { Some(it) } else { None }
    }

    /// For a Euclidean part, the exact position of each alternative. A dropped one has none.
    pub fn positions(&self) -> Option<Vec<Option<String>>> {
        let mut positions = vec![None; self.profile.m()];
        for (a, at) in self.alternatives.iter().zip(&self.embedding()?.alternatives) {
            positions[a.index()] = Some(at.to_string());
        }
        Some(positions)
    }

    /// For a Euclidean part, the exact position of each ballot. A dropped one has none.
    pub fn voter_positions(&self) -> Option<Vec<Option<String>>> {
        let mut positions = vec![None; self.profile.ballot_count()];
        for (v, at) in self.voters.iter().zip(&self.embedding()?.voters) {
            positions[v.index()] = Some(at.to_string());
        }
        Some(positions)
    }

    /// For a Euclidean or single-peaked part, its alternatives from left to right.
    pub fn axis(&self) -> Option<Vec<Alternative>> {
        match &self.fit {
            Fit::Euclidean(_) => {
                let placed = self.whole_positions()?.into_iter().zip(&self.alternatives);
                Some(placed.sorted().map(|(_, &a)| a).collect())
            }
            Fit::SinglePeaked(it) => {
                Some(it.axis.iter().map(|a| self.alternatives[a.index()]).collect())
            }
            Fit::SingleCrossing(_) => None,
        }
    }

    /// For a single-crossing part, its voters from left to right.
    pub fn voter_order(&self) -> Option<Vec<Voter>> {
        let Fit::SingleCrossing(it) = &self.fit else { return None };
        Some(it.order.iter().map(|v| self.voters[v.index()]).collect())
    }

    /// For each of the [`dropped_voters`](Self::dropped_voters), the fewest swaps of neighbours
    /// between the ballot and a ranking that fits this line, or is single-peaked on this axis.
    ///
    /// They are counted on each call, exactly, and are no part of the certificate. There are none
    /// for a single-crossing part, nor for ballots past some 500 million pairs of alternatives.
    pub fn swaps(&self) -> Vec<Option<u64>> {
        self.swaps_of(&self.dropped_voters())
    }

    /// The sum of these swaps over all voters, counting repeats, if each is counted.
    pub(crate) fn total_of(&self, swaps: &[Option<u64>]) -> Option<u128> {
        let each = self.dropped_voters().into_iter().zip(swaps);
        let total: Option<u128> = each
            .map(|(v, &swaps)| Some(u128::from(self.profile.ballot(v).count) * u128::from(swaps?)))
            .sum();
        total.filter(|_| {
            self.bounds.drop == Items::Voters && self.bounds.to != Domain::SingleCrossing
        })
    }

    /// The swaps of some of the dropped voters.
    pub(crate) fn swaps_of(&self, dropped: &[Voter]) -> Vec<Option<u64>> {
        let ballots = dropped.iter().map(|&v| self.profile.ballot(v)).collect_vec();
        // Where a voter is dropped, the part numbers the alternatives as the profile does.
        match (&self.fit, self.whole_positions()) {
            (_, Some(positions)) => swaps::to_line(&positions, &ballots),
            (Fit::SinglePeaked(it), _) => swaps::to_axis(&it.axis, &ballots),
            _ => vec![None; ballots.len()],
        }
    }

    /// The positions of the alternatives, scaled to integers.
    fn whole_positions(&self) -> Option<Vec<num_bigint::BigInt>> {
        Some(integers(&self.embedding()?.alternatives))
    }
}

//! The best fit that was found, given only once the checker has counted it.

use std::sync::Arc;

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::Unfinished;
use super::evidence::{exact, integers};
use crate::certificate::fit::Placed;
use crate::certificate::{Certificate, Claim, Number};
use crate::check::{FitCount, Rejection, Verdict, check};
use crate::profile::{Alternative, Profile};

/// The coordinates, point by point, as near as floating point comes.
pub(crate) fn floats(points: &[Box<[Number]>]) -> Vec<f64> {
    let float = |it: &Number| BigRational::new_raw(it.numerator(), it.denominator()).to_f64();
    points.iter().flatten().map(|it| float(it).unwrap_or(f64::NAN)).collect()
}

/// Points for all voters and alternatives, and what they violate. A stated preference is violated unless
/// its voter is strictly nearer to the better alternative. Totals count repeated voters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Placement {
    pub(crate) profile: Arc<Profile>,
    /// The claim, without the cases of its bound.
    pub(crate) claim: Placed,
    count: FitCount,
}

impl Placement {
    /// That of a claim that the checker has accepted.
    pub(crate) fn of(profile: &Arc<Profile>, claim: &Placed, count: FitCount) -> Self {
        let claim = Placed {
            alternative_violated: claim.alternative_violated.clone(),
            alternatives: claim.alternatives.clone(),
            at_least: claim.at_least.clone(),
            axis: claim.axis.clone(),
            parts: Vec::new(),
            violated: claim.violated.clone(),
            voter_violated: claim.voter_violated.clone(),
            voters: claim.voters.clone(),
            ..*claim
        };
        Self { profile: profile.clone(), claim, count }
    }

    /// The number of coordinates of each point.
    pub fn dimensions(&self) -> usize {
        self.claim.dimensions()
    }

    /// How many preferences the voters state.
    pub fn stated(&self) -> u64 {
        self.count.stated
    }

    /// How many of them these points violate.
    pub fn violated(&self) -> u64 {
        self.count.violated
    }

    /// No points in as many dimensions, or on the given axis, violate fewer. Beyond the line it is 0.
    pub fn at_least(&self) -> u64 {
        self.count.at_least
    }

    /// Whether the two numbers meet.
    pub fn is_optimal(&self) -> bool {
        self.count.violated == self.count.at_least
    }

    /// How many preferences go against the majority on their pair.
    pub fn in_minority(&self) -> u64 {
        self.count.in_minority
    }

    /// The share of the preferences that are right, unless none is stated.
    pub fn share_right(&self) -> Option<f64> {
        (self.stated() > 0).then(|| 1.0 - self.violated() as f64 / self.stated() as f64)
    }

    /// The aggregate proportional reduction in error against the majorities, unless all voters agree.
    pub fn apre(&self) -> Option<f64> {
        (self.in_minority() > 0).then(|| 1.0 - self.violated() as f64 / self.in_minority() as f64)
    }

    /// The exact coordinates of each alternative.
    pub fn positions(&self) -> Vec<Vec<String>> {
        self.claim.alternatives.iter().map(|it| exact(it)).collect()
    }

    /// The exact coordinates of each ballot.
    pub fn voter_positions(&self) -> Vec<Vec<String>> {
        self.claim.voters.iter().map(|it| exact(it)).collect()
    }

    /// For each ballot, the preferences that one of its voters states.
    pub fn voter_stated(&self) -> Vec<u64> {
        self.profile.ballots().iter().map(|it| it.stated()).collect()
    }

    /// For each ballot, how many of those are violated.
    pub fn voter_violated(&self) -> Vec<u64> {
        self.claim.voter_violated.iter().map(|&it| it.into()).collect()
    }

    /// For each alternative, the stated preferences that name it.
    pub fn alternative_stated(&self) -> Vec<u64> {
        let mut stated = vec![0; self.profile.m()];
        for ballot in self.profile.ballots() {
            for tier in ballot.tiers() {
                let others = (ballot.order().len() - tier.len()) as u64;
                tier.iter().for_each(|a| stated[a.index()] += ballot.count * others);
            }
        }
        stated
    }

    /// For each alternative, how many of those are violated.
    pub fn alternative_violated(&self) -> Vec<u64> {
        self.claim.alternative_violated.iter().filter_map(Number::count).collect()
    }

    /// On a line, the alternatives from left to right.
    pub fn axis(&self) -> Option<Vec<Alternative>> {
        let x =
            (self.dimensions() == 1).then(|| integers(self.claim.alternatives.iter().flatten()))?;
        Some(Alternative::all(x.len()).sorted_by_key(|a| &x[a.index()]).collect())
    }

    /// Whether the axis was given, so that the bound is only about the lines that have it.
    pub fn is_on_given_axis(&self) -> bool {
        self.claim.axis.is_some()
    }
}

/// A share over the resamples: its mean, and the range of the middle 95%.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Spread {
    pub mean: f64,
    pub low: f64,
    pub high: f64,
}

/// What resampling suggests. Nothing here is proved, or is in the certificate.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimates {
    /// How many resamples were finished.
    pub resamples: usize,
    /// The share that is right when the names on each ballot are shuffled.
    pub shuffled: Option<Spread>,
    /// The share of hidden preferences that a fit of the rest predicts. Ballots of two hide none.
    pub hidden: Option<Spread>,
    /// The share of them that the majority on each pair predicts.
    pub hidden_by_majority: Option<Spread>,
    /// For a line whose axis was free, how many samples of the voters had the same axis.
    pub axis_recurs: Option<usize>,
    /// The other axes and how often each came, the most frequent first.
    pub rivals: Vec<(Vec<Alternative>, usize)>,
    /// For each alternative and each coordinate, the middle 95% of its aligned positions.
    pub ranges: Vec<Vec<[f64; 2]>>,
}

/// The best fit that was found, with its certificate.
#[derive(Clone, Debug)]
pub struct BestFit {
    certificate: Arc<Certificate>,
    placement: Placement,
    unfinished: Option<Unfinished>,
    estimates: Option<Estimates>,
}

impl BestFit {
    /// The only way to make one. There is one for each claim, and they share the certificate.
    pub(crate) fn checked(
        profile: Arc<Profile>,
        claims: Vec<Placed>,
        unproved: impl Iterator<Item = (Option<Unfinished>, Option<Estimates>)>,
    ) -> Result<Vec<Self>, Rejection> {
        let claims = claims.into_iter().map(|it| Claim::BestFit(Box::new(it))).collect();
        let certificate = Arc::new(Certificate::new(profile.clone(), claims));
        let verified = check(&certificate)?;
        let fit = |(verdict, (unfinished, estimates)): (&Verdict, _)| {
            let Verdict::BestFit(claim, count) = *verdict else { return None };
            let placement = Placement::of(&profile, claim, count);
            Some(Self { certificate: certificate.clone(), placement, unfinished, estimates })
        };
        Ok(verified.statement().verdicts().iter().zip(unproved).filter_map(fit).collect())
    }

    /// The points, and what the checker has counted.
    pub fn placement(&self) -> &Placement {
        &self.placement
    }

    /// Why the search or the resampling was cut short, if it was.
    pub fn unfinished(&self) -> Option<Unfinished> {
        self.unfinished
    }

    /// There are none unless a resample was asked for and finished.
    pub fn estimates(&self) -> Option<&Estimates> {
        self.estimates.as_ref()
    }

    /// The certificate of the count and of the bound.
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }
}

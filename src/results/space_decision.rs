//! The verdict in two or more dimensions, given only once the checker has accepted its certificate.

use std::sync::Arc;

use super::space::{coordinates, pairs};
use super::{Solver, SpaceWitness, Undecided};
use crate::certificate::space::Map;
use crate::certificate::{Certificate, Claim};
use crate::check::{Rejection, check};
use crate::profile::Profile;

/// Whether a profile has a map in some dimensions, as the checker has accepted it. `None` is undecided.
#[derive(Clone, Debug)]
pub struct SpaceDecision {
    profile: Arc<Profile>,
    dimensions: usize,
    euclidean: Option<bool>,
    proved: Result<(Certificate, Solver), Undecided>,
}

impl SpaceDecision {
    /// The only way to make one.
    pub(crate) fn checked(
        profile: Arc<Profile>,
        dimensions: usize,
        found: Result<(Claim, Solver), Undecided>,
    ) -> Result<Self, Rejection> {
        let mut proved =
            found.map(|(claim, solver)| (Certificate::new(profile.clone(), vec![claim]), solver));
        let stated = |(certificate, _): &(Certificate, _)| {
            check(certificate).map(|it| it.statement().is_euclidean(dimensions))
        };
        let euclidean = match proved.as_ref().map_or(Ok(None), stated) {
            // A proof that is too large to check leaves its question open.
            Err(refusal) if refusal.is_past_limit() => {
                proved = Err(Undecided::TooLarge(refusal.to_string()));
                None
            }
            stated => stated?,
        };
        Ok(Self { profile, dimensions, euclidean, proved })
    }

    /// The profile that was decided.
    pub fn profile(&self) -> &Profile {
        &self.profile
    }

    /// The dimensions that were asked about.
    pub fn dimensions(&self) -> usize {
        self.dimensions
    }

    /// Whether the profile is Euclidean in them.
    pub fn euclidean(&self) -> Option<bool> {
        self.euclidean
    }

    /// For a "yes", each alternative's exact coordinates, in the order of [`Profile::alternatives`].
    pub fn positions(&self) -> Option<Vec<Vec<String>>> {
        self.map().map(|it| coordinates(&it.alternatives))
    }

    /// For a "yes", each voter's exact coordinates, in the order of [`Profile::ballots`].
    pub fn voter_positions(&self) -> Option<Vec<Vec<String>>> {
        self.map().map(|it| coordinates(&it.voters))
    }

    /// For a "no", what the proof rests on.
    pub fn witness(&self) -> Option<SpaceWitness> {
        self.certificate()?.claims().last()?.impossibility().map(SpaceWitness::of)
    }

    /// Who reached the verdict, if there is one.
    pub fn solver(&self) -> Option<Solver> {
        self.proved.as_ref().ok().map(|it| it.1)
    }

    /// Why there is no verdict, if there is none.
    pub fn undecided(&self) -> Option<&Undecided> {
        self.proved.as_ref().err()
    }

    /// The certificate of the verdict, if there is one.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.proved.as_ref().ok().map(|it| &it.0)
    }

    pub(crate) fn map(&self) -> Option<&Map> {
        self.certificate()?.claims().last()?.map()
    }
}

/// A [`SpaceDecision`] in two dimensions.
#[derive(Clone, Debug)]
pub struct PlaneDecision(pub(crate) SpaceDecision);

#[allow(missing_docs, reason = "they are those of `SpaceDecision`")]
impl PlaneDecision {
    pub fn profile(&self) -> &Profile {
        self.0.profile()
    }

    pub fn planar(&self) -> Option<bool> {
        self.0.euclidean()
    }

    pub fn positions(&self) -> Option<Vec<[String; 2]>> {
        self.0.map().map(|it| pairs(&it.alternatives))
    }

    pub fn voter_positions(&self) -> Option<Vec<[String; 2]>> {
        self.0.map().map(|it| pairs(&it.voters))
    }

    pub fn witness(&self) -> Option<SpaceWitness> {
        self.0.witness()
    }

    pub fn solver(&self) -> Option<Solver> {
        self.0.solver()
    }

    pub fn undecided(&self) -> Option<&Undecided> {
        self.0.undecided()
    }

    pub fn certificate(&self) -> Option<&Certificate> {
        self.0.certificate()
    }
}

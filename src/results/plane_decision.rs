//! The verdict on the plane, given only once the checker has accepted its certificate.

use std::sync::Arc;

use super::plane::coordinates;
use super::{PlaneWitness, Solver, Undecided};
use crate::certificate::plane::Map;
use crate::certificate::{Certificate, Claim, Content};
use crate::check::{Property, Rejection, check};
use crate::profile::Profile;

/// Whether a profile fits the plane, as the checker has accepted it. `None` is undecided.
#[derive(Clone, Debug)]
pub struct PlaneDecision {
    profile: Arc<Profile>,
    planar: Option<bool>,
    proved: Result<(Certificate, Solver), Undecided>,
}

impl PlaneDecision {
    /// The only way to make one.
    pub(crate) fn checked(
        profile: Arc<Profile>,
        found: Result<(Claim, Solver), Undecided>,
    ) -> Result<Self, Rejection> {
        let mut proved =
            found.map(|(claim, solver)| (Certificate::new(profile.clone(), vec![claim]), solver));
        let stated = |(certificate, _): &(Certificate, _)| {
            check(certificate).map(|it| it.statement().has(Property::Euclidean(2)))
        };
        let planar = match proved.as_ref().map_or(Ok(None), stated) {
            // A proof that is too large to check leaves its question open.
            Err(refusal) if refusal.is_past_limit() => {
                proved = Err(Undecided::TooLarge(refusal.to_string()));
                None
            }
            stated => stated?,
        };
        Ok(Self { profile, planar, proved })
    }

    /// The profile that was decided.
    pub fn profile(&self) -> &Profile {
        &self.profile
    }

    /// Whether the profile is planar.
    pub fn planar(&self) -> Option<bool> {
        self.planar
    }

    /// For a planar profile, each alternative's exact coordinates, in the order of
    /// [`Profile::alternatives`].
    pub fn positions(&self) -> Option<Vec<[String; 2]>> {
        self.map().map(|it| coordinates(&it.alternatives))
    }

    /// For a planar profile, each voter's exact coordinates, in the order of [`Profile::ballots`].
    pub fn voter_positions(&self) -> Option<Vec<[String; 2]>> {
        self.map().map(|it| coordinates(&it.voters))
    }

    /// For a profile that is not planar, what the proof rests on.
    pub fn witness(&self) -> Option<PlaneWitness> {
        if let Claim::NotPlanar(it) = self.evidence()? { Some(PlaneWitness::of(it)) } else { None }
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

    /// The claim that the profile is planar, or that it is not.
    pub(crate) fn evidence(&self) -> Option<&Claim> {
        if let Content::Decision(it) = &self.certificate()?.content {
            it.claims.last()
        } else {
            None
        }
    }

    fn map(&self) -> Option<&Map> {
        if let Claim::Planar(map) = self.evidence()? { Some(map) } else { None }
    }
}

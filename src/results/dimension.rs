//! Bounds on the smallest dimension, given only once the checker has accepted their certificate.

use std::sync::Arc;

use super::space::coordinates;
use super::{SpaceWitness, Unfinished, Witness};
use crate::certificate::space::Map;
use crate::certificate::{Certificate, Claim};
use crate::check::{Rejection, check};
use crate::profile::Profile;

/// The profile has a map in `at_most` dimensions, and none in fewer than `at_least`.
#[derive(Clone, Debug)]
pub struct Dimension {
    certificate: Certificate,
    at_least: usize,
    at_most: usize,
    unfinished: Option<Unfinished>,
    pub(crate) map: Map,
}

impl Dimension {
    /// The only way to make one. The last claim is an embedding or a map. `end` is why the search ended,
    /// in case the bounds do not meet.
    pub(crate) fn checked(
        profile: Arc<Profile>,
        claims: Vec<Claim>,
        end: Unfinished,
    ) -> Result<Self, Rejection> {
        let map = match claims.last() {
            Some(Claim::Euclidean(it)) => Some(it.clone().into()),
            last => last.and_then(Claim::map).cloned(),
        };
        let certificate = Certificate::new(profile, claims);
        let (at_least, at_most) = check(&certificate)?.statement().dimension();
        let (at_most, map) = at_most.zip(map).expect("the last claim places everyone");
        let unfinished = (at_least < at_most).then_some(end);
        Ok(Self { certificate, at_least, at_most, unfinished, map })
    }

    /// There is no map in fewer dimensions. It is at least 1.
    pub fn at_least(&self) -> usize {
        self.at_least
    }

    /// The dimensions of the map.
    pub fn at_most(&self) -> usize {
        self.at_most
    }

    /// Whether the two bounds meet.
    pub fn is_optimal(&self) -> bool {
        self.at_least == self.at_most
    }

    /// Why they do not.
    pub fn unfinished(&self) -> Option<Unfinished> {
        self.unfinished
    }

    /// Each alternative's exact coordinates, in the order of [`Profile::alternatives`].
    pub fn positions(&self) -> Vec<Vec<String>> {
        coordinates(&self.map.alternatives)
    }

    /// Each voter's exact coordinates, in the order of [`Profile::ballots`].
    pub fn voter_positions(&self) -> Vec<Vec<String>> {
        coordinates(&self.map.voters)
    }

    /// What rules out the line, if the lower bound is 2.
    pub fn line_witness(&self) -> Option<Witness> {
        let Claim::NotEuclidean(it) = self.certificate.claims().first()? else { return None };
        Some(Witness::of_refutation(&it.refutation))
    }

    /// What rules out one dimension fewer than the lower bound, if that is 3 or more.
    pub fn witness(&self) -> Option<SpaceWitness> {
        self.certificate.claims().first()?.impossibility().map(SpaceWitness::of)
    }

    /// The certificate of both bounds.
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }
}

//! The checker: all that has to be trusted.
//!
//! It knows the definitions and exact arithmetic. It imports only `profile` and `certificate`, and
//! rebuilds every inequality from the ballots. `docs/certificate-format.md` specifies it.

#![deny(clippy::float_arithmetic, clippy::unwrap_used, clippy::expect_used, clippy::panic)]

pub(crate) mod axis;
mod budget;
pub(crate) mod embedding;
mod lrat;
pub(crate) mod nearest;
pub(crate) mod pattern;
pub(crate) mod plane;
mod preclusion;
pub(crate) mod refutation;
mod rejection;
mod stated;
pub(crate) mod structure;
pub(crate) mod theorem;

pub(crate) use budget::Budget;
pub(crate) use rejection::Reason;
pub use rejection::Rejection;
use rejection::{At, ensure};
use theorem::Coverage;

use crate::certificate::{Certificate, Claim, Content};
use crate::profile::Profile;

const MAX_CLAIMS: usize = 100;

/// A certificate that the checker has accepted. Its text names the claims and the profile.
#[derive(Debug)]
pub struct Verified<'a> {
    certificate: &'a Certificate,
    coverage: Option<Coverage>,
}

impl<'a> Verified<'a> {
    /// The certificate that was accepted.
    pub fn certificate(&self) -> &'a Certificate {
        self.certificate
    }

    /// What the checker went through, for a theorem.
    pub(crate) fn coverage(&self) -> Option<&Coverage> {
        self.coverage.as_ref()
    }
}

/// Checks every claim of a certificate, and returns what it proves.
pub fn check(certificate: &Certificate) -> Result<Verified<'_>, Rejection> {
    let coverage = match &certificate.content {
        Content::Decision(decision) => {
            ensure(!decision.claims.is_empty(), Reason::NoClaim)?;
            ensure(decision.claims.len() <= MAX_CLAIMS, Reason::PastLimit("the number of claims"))?;
            let budget = &mut Budget::of(decision);
            for (i, claim) in decision.claims.iter().enumerate() {
                let place = || format!("claim {i} ({})", claim.name());
                check_within(&decision.profile, claim, budget).at(place)?;
            }
            None
        }
        Content::Theorem(claimed) => Some(theorem::check(claimed)?),
        Content::PlaneTheorem(claimed) => plane::theorem::check(claimed).map(|()| None)?,
    };
    Ok(Verified { certificate, coverage })
}

/// Checks one claim, with about the budget of a certificate that has no other.
#[cfg(feature = "solver")]
pub(crate) fn check_claim(profile: &Profile, claim: &Claim) -> Result<(), Rejection> {
    check_within(profile, claim, &mut Budget::of((profile, claim)))
}

fn check_within(profile: &Profile, claim: &Claim, budget: &mut Budget) -> Result<(), Rejection> {
    budget.spend(budget::walk(profile))?;
    match claim {
        Claim::SinglePeaked(it) => structure::single_peaked(profile, &it.axis),
        Claim::NotSinglePeaked(it) => structure::not_single_peaked(profile, it, budget),
        Claim::SingleCrossing(it) => {
            budget.spend(structure::swaps(profile))?;
            structure::single_crossing(profile, &it.order)
        }
        Claim::NotSingleCrossing(it) => structure::not_single_crossing(profile, it, budget),
        Claim::Euclidean(it) => embedding::check(profile, it, budget),
        Claim::NotEuclidean(it) => refutation::check(profile, &it.refutation, budget),
        Claim::EuclideanWithoutAnyVoter(it) => embedding::without_any_voter(profile, it, budget),
        Claim::EuclideanWithoutAnyAlternative(it) => {
            embedding::without_any_alternative(profile, it, budget)
        }
        Claim::OnAxis(it) => axis::check(profile, it, budget),
        Claim::Contains(it) => pattern::contains(profile, it, budget),
        Claim::Nearest(it) => nearest::check(profile, it, budget),
        Claim::Avoids(it) => lrat::check(profile, it, budget),
        Claim::Precludes(it) => preclusion::check(profile, it, budget),
        Claim::Planar(it) => plane::map::check(profile, it, budget),
        Claim::NotPlanar(it) => plane::refute(profile, it, budget),
    }
}

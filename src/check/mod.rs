//! The checker: all that has to be trusted.
//!
//! It knows the definitions and exact arithmetic. It imports only `profile` and `certificate`,
//! rebuilds every inequality from the ballots, and lends nothing to those whom it checks.
//! `docs/certificate-format.md` specifies it.

#![deny(clippy::float_arithmetic, clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod budget;
mod fit;
mod line;
mod nearest;
mod pattern;
mod points;
mod reasons;
mod rejection;
mod space;
mod stated;
mod statement;
mod structure;
mod theorem;

use budget::Budget;
use line::{axis, deletions, embedding, refutation};
pub use rejection::Rejection;
use rejection::{At, Reason, ensure};
pub(crate) use statement::{AxisVerdict, FitCount, PartSize, Property, Statement, Verdict};

use crate::certificate::{Certificate, Claim, Content};
use crate::profile::Profile;

const MAX_CLAIMS: usize = 100;

/// A certificate that the checker has accepted. Its text names the claims and the profile.
#[derive(Debug)]
pub struct Verified<'a> {
    certificate: &'a Certificate,
    statement: Statement<'a>,
}

impl<'a> Verified<'a> {
    /// The certificate that was accepted.
    pub fn certificate(&self) -> &'a Certificate {
        self.certificate
    }

    pub(crate) fn statement(&self) -> &Statement<'a> {
        &self.statement
    }
}

/// Checks every claim of a certificate, and returns what it proves.
pub fn check(certificate: &Certificate) -> Result<Verified<'_>, Rejection> {
    let statement = match &certificate.content {
        Content::Decision(decision) => {
            ensure(!decision.claims.is_empty(), Reason::NoClaim)?;
            ensure(decision.claims.len() <= MAX_CLAIMS, Reason::PastLimit("the number of claims"))?;
            let (budget, mut verdicts) = (&mut Budget::of(decision), Vec::new());
            for (i, claim) in decision.claims.iter().enumerate() {
                let place = || format!("claim {i} ({})", claim.name());
                verdicts.push(verdict(&decision.profile, claim, budget).at(place)?);
            }
            Statement::Profile(&decision.profile, verdicts)
        }
        Content::Theorem(it) => Statement::Theorem(it, theorem::check(it)?),
        Content::PlaneTheorem(it) => {
            space::theorem::check(it).and(Ok(Statement::PlaneTheorem(it)))?
        }
    };
    Ok(Verified { certificate, statement })
}

/// Checks one claim, with about the budget of a certificate that has no other.
pub(crate) fn check_claim<'a>(
    profile: &Profile,
    claim: &'a Claim,
) -> Result<Verdict<'a>, Rejection> {
    verdict(profile, claim, &mut Budget::of((profile, claim)))
}

fn verdict<'a>(p: &Profile, claim: &'a Claim, b: &mut Budget) -> Result<Verdict<'a>, Rejection> {
    use Verdict::*;
    b.spend(budget::walk(p))?;
    match claim {
        Claim::SinglePeaked(it) => structure::single_peaked(p, &it.axis).and(Ok(SinglePeaked(it))),
        Claim::NotSinglePeaked(it) => {
            structure::not_single_peaked(p, it, b).and(Ok(NotSinglePeaked(it)))
        }
        Claim::SingleCrossing(it) => {
            structure::single_crossing(p, &it.order, b).and(Ok(SingleCrossing(it)))
        }
        Claim::NotSingleCrossing(it) => {
            structure::not_single_crossing(p, it, b).and(Ok(NotSingleCrossing(it)))
        }
        Claim::Euclidean(it) => embedding::check(p, it, b).and(Ok(Euclidean(it))),
        Claim::NotEuclidean(it) => {
            refutation::check(p, &it.refutation, b).and(Ok(NotEuclidean(it)))
        }
        Claim::EuclideanWithoutAnyVoter(it) => {
            deletions::without_any_voter(p, it, b).and(Ok(EuclideanWithoutAnyVoter(it)))
        }
        Claim::EuclideanWithoutAnyAlternative(it) => {
            deletions::without_any_alternative(p, it, b).and(Ok(EuclideanWithoutAnyAlternative(it)))
        }
        Claim::OnAxis(it) => Ok(OnAxis(it, axis::check(p, it, b)?)),
        Claim::Contains(it) => pattern::contains(p, it, b).and(Ok(Contains(it))),
        Claim::Avoids(it) => pattern::lrat::check(p, it, b).and(Ok(Avoids(it))),
        Claim::Precludes(it) => pattern::preclusion::check(p, it, b).and(Ok(Precludes(it))),
        Claim::Nearest(it) => Ok(Nearest(it, nearest::check(p, it, b)?)),
        Claim::BestFit(it) => Ok(BestFit(it, fit::check(p, it, b)?)),
        Claim::Planar(it) => space::map::check(p, it, 2..=2, b).and(Ok(Map(it))),
        Claim::EuclideanIn(it) => space::map::check(p, it, 3..=usize::MAX, b).and(Ok(Map(it))),
        Claim::NotPlanar(it) => space::refute(p, 2, it, b).and(Ok(NoMap(2, it))),
        Claim::NotEuclideanIn(it) => {
            space::refute_beyond_plane(p, it, b).and(Ok(NoMap(it.dimensions, &it.proof)))
        }
    }
}

//! What an audit finds, and the accepted certificates that it stands on.

use std::ops::RangeInclusive;
use std::sync::Arc;

use serde_json::{Value, json};

use super::statement::Bound;

use crate::certificate::{Certificate, Claim, Content, Pattern};
use crate::check::check;
use crate::profile::Profile;
use crate::prove::Census;
use crate::results::{BestFit, Decision, Dimension, Fact, Nearest, Unfinished};
use crate::solve::{self, Control, Stop};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Confirmed,
    Refuted,
    Undecided,
}

impl Outcome {
    pub fn word(self) -> &'static str {
        match self {
            Self::Confirmed => "confirmed",
            Self::Refuted => "refuted",
            Self::Undecided => "undecided",
        }
    }
}

/// A certificate that the checker has accepted. There is no other way to make one.
pub(crate) struct Accepted {
    certificate: Certificate,
    /// A theorem serves many claims, so it has a name of its own.
    name: Option<String>,
}

impl Accepted {
    pub(super) fn check(profile: &Arc<Profile>, claims: Vec<Claim>) -> Result<Self, Stop> {
        let certificate = Certificate::new(profile.clone(), claims);
        check(&certificate).map_err(|it| Stop::internal(format!("the checker rejects {it}")))?;
        Ok(Self { certificate, name: None })
    }

    pub(super) fn decision(decision: &Decision) -> Result<Self, Stop> {
        let stopped = || decision.undecided().cloned().map_or(Stop::Timeout, Stop::from);
        Ok(Self { certificate: decision.certificate().ok_or_else(stopped)?.clone(), name: None })
    }

    pub(super) fn nearest(nearest: &Nearest) -> Self {
        Self { certificate: nearest.certificate().clone(), name: None }
    }

    pub(super) fn fit(fit: &BestFit) -> Self {
        Self { certificate: fit.certificate().clone(), name: None }
    }

    pub(super) fn smallest(found: &Dimension) -> Self {
        Self { certificate: found.certificate().clone(), name: None }
    }

    /// A verdict in one dimension, with the checker's word on what it leaves for the smallest.
    pub(super) fn dimension(
        profile: &Arc<Profile>,
        claim: Claim,
    ) -> Result<(Self, RangeInclusive<u64>), Stop> {
        let certificate = Certificate::new(profile.clone(), vec![claim]);
        let (at_least, at_most) = check(&certificate)?.statement().dimension();
        Ok((
            Self { certificate, name: None },
            at_least as u64..=at_most.map_or(u64::MAX, |it| it as u64),
        ))
    }

    /// That the profile contains the pattern or does not, with the checker's word on which.
    pub(super) fn containment(
        profile: &Arc<Profile>,
        pattern: &Pattern,
        control: &Control,
    ) -> Result<(Self, Vec<Fact>), Stop> {
        let found = solve::contains(profile.clone(), pattern.clone(), control);
        let (certificate, facts) = found.map_err(Stop::internal)??;
        Ok((Self { certificate, name: None }, facts))
    }

    pub(super) fn census(census: &Census) -> Self {
        let name = match &census.certificate.content {
            Content::Theorem(it) => {
                let voters = it.max_voters.map_or(String::new(), |n| format!("-n{n}"));
                Some(format!("theorem-m{}{voters}", it.alternatives))
            }
            Content::Decision(_) | Content::PlaneTheorem(_) => None,
        };
        Self { certificate: census.certificate.clone(), name }
    }

    pub(super) fn theorem(certificate: Certificate, name: String) -> Result<Self, Stop> {
        check(&certificate)?;
        Ok(Self { certificate, name: Some(name) })
    }

    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }
}

pub(crate) struct Finding {
    pub outcome: Outcome,
    /// What is so, in words. Empty where that would only repeat the claim.
    pub found: String,
    /// What is so, for programs.
    pub value: Value,
    pub certificates: Vec<Accepted>,
}

impl Finding {
    /// A verdict takes at least one certificate.
    pub(super) fn new(holds: bool, found: String, value: Value, certificate: Accepted) -> Self {
        let outcome = if holds { Outcome::Confirmed } else { Outcome::Refuted };
        Self { outcome, found, value, certificates: vec![certificate] }
    }

    /// The finding on a claimed number, which the certificate confines to a range.
    pub(super) fn of_number(
        (bound, value): (Bound, u64),
        range: RangeInclusive<u64>,
        unfinished: Option<Unfinished>,
        proof: Accepted,
    ) -> Self {
        let (least, most) = (*range.start(), *range.end());
        let found = match most {
            u64::MAX => format!("the number is at least {least}"),
            _ if least == most => format!("the number is {least}"),
            _ => format!("the number is at least {least} and at most {most}"),
        };
        let Some(holds) = bound.holds(value, &range) else {
            let why = unfinished.map(|why| format!("{why}; ")).unwrap_or_default();
            return Self::undecided(why + &found).with([proof]);
        };
        let found = if least == most && least == value { String::new() } else { found };
        Self::new(
            holds,
            found,
            json!({"at_least": least, "at_most": (most < u64::MAX).then_some(most)}),
            proof,
        )
    }

    pub(super) fn with(mut self, more: impl IntoIterator<Item = Accepted>) -> Self {
        self.certificates.extend(more);
        self
    }

    pub(super) fn undecided(why: impl ToString) -> Self {
        let (found, certificates) = (why.to_string(), Vec::new());
        Self { outcome: Outcome::Undecided, found, value: Value::Null, certificates }
    }
}

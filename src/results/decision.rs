//! The three verdicts on one profile, given only once the checker has accepted their certificate.

use std::sync::Arc;

use itertools::Itertools;

use super::evidence::exact;
use super::trace::Call;
use super::{Configuration, Domain, OnAxis, Preference, Witness};
use crate::certificate::axis::{GivenAxis, Line};
use crate::certificate::{
    Axis, Certificate, Claim, Content, Embedding, Occurrence, SubProfile, VoterOrder,
};
use crate::check::{AxisVerdict, Property, Rejection, Verdict, Verified, check, check_claim};
use crate::profile::{Alternative, Profile, Voter};

/// Who reached a Euclidean verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solver {
    /// z3, on the inequalities of one axis or on the definition.
    Z3,
    /// Floating point, made exact afterwards.
    Numeric,
    /// A direct search: over axes, for a configuration, or for points in the plane.
    Search,
    /// varisat, which found a forbidden configuration.
    Varisat,
    /// Chen and Grottke's Algorithm 1.
    TwoVoter,
}

impl Solver {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Z3 => "z3",
            Self::Numeric => "numeric",
            Self::Search => "search",
            Self::Varisat => "varisat",
            Self::TwoVoter => "two-voter",
        }
    }
}

/// Why a question stays open.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Undecided {
    /// The time ran out.
    #[error("the time ran out")]
    Timeout,
    /// The search or its proof is past a limit, which the text names.
    #[error("{0}")]
    TooLarge(String),
}

/// A configuration, and where a profile has it.
#[derive(Clone, Debug)]
pub(crate) struct Forbidden {
    pub configuration: Configuration,
    pub occurrence: Occurrence,
}

impl Forbidden {
    pub fn sub_profile(&self) -> SubProfile {
        SubProfile {
            alternatives: self.occurrence.alternatives.iter().copied().sorted().dedup().collect(),
            voters: self.occurrence.voters.iter().copied().sorted().dedup().collect(),
        }
    }

    fn witness(&self) -> Witness {
        let Occurrence { alternatives, pattern, voters } = &self.occurrence;
        let stated = voters.iter().zip(&pattern.voters).flat_map(|(&voter, pairs)| {
            let image = move |&(i, j): &(usize, usize)| Preference {
                voter,
                better: alternatives[i],
                worse: alternatives[j],
            };
            pairs.iter().map(image)
        });
        Witness {
            preferences: stated.unique().sorted_by_key(|it| it.voter).collect(),
            configuration: Some(self.configuration),
            ..Witness::of_part(&self.sub_profile())
        }
    }
}

/// Single-peakedness and single-crossingness, each with its evidence.
#[derive(Clone, Debug)]
pub(crate) struct Structure {
    /// When the profile has both, this axis has an embedding if any axis has.
    pub axis: Result<Vec<Alternative>, Forbidden>,
    pub order: Result<Vec<Voter>, Forbidden>,
}

impl Structure {
    pub fn claims(&self) -> Vec<Claim> {
        vec![
            match &self.axis {
                Ok(axis) => Claim::SinglePeaked(Axis { axis: axis.clone() }),
                Err(forbidden) => Claim::NotSinglePeaked(forbidden.sub_profile()),
            },
            match &self.order {
                Ok(order) => Claim::SingleCrossing(VoterOrder { order: order.clone() }),
                Err(forbidden) => Claim::NotSingleCrossing(forbidden.sub_profile()),
            },
        ]
    }
}

/// The claim that a profile is Euclidean, or that it is not, and how it was found.
pub(crate) struct Found {
    pub claim: Claim,
    pub solver: Solver,
    /// The steps of Algorithm 1, if it made the embedding.
    pub calls: Vec<Call>,
}

/// What was found on the axis that the caller gave.
#[derive(Clone, Debug)]
pub(crate) struct AxisFinding {
    pub axis: Vec<Alternative>,
    pub violators: Option<Vec<Voter>>,
    pub line: Result<Line, Undecided>,
}

impl AxisFinding {
    fn given(&self) -> GivenAxis {
        let Self { axis, violators, line } = self.clone();
        GivenAxis { axis, line: line.ok(), violators }
    }

    fn claim(&self) -> Option<Claim> {
        let claim = self.given();
        (claim.line.is_some() || claim.violators.is_some()).then(|| Claim::OnAxis(Box::new(claim)))
    }

    /// Leaves the Euclidean question open, if its proof alone is too large to check.
    fn within_limits(self, profile: &Profile) -> Self {
        match self.claim().and_then(|claim| check_claim(profile, &claim).err()) {
            Some(refusal) if refusal.is_past_limit() => {
                Self { line: Err(Undecided::TooLarge(refusal.to_string())), ..self }
            }
            _ => self,
        }
    }
}

/// What the checker has stated. `None` is not claimed.
#[derive(Clone, Copy, Debug, Default)]
struct Stated {
    single_peaked: Option<bool>,
    single_crossing: Option<bool>,
    euclidean: Option<bool>,
    on_axis: AxisVerdict,
}

impl Stated {
    fn of(verified: Verified) -> Self {
        let statement = verified.statement();
        let on_axis = |it: &Verdict| if let Verdict::OnAxis(_, it) = it { Some(*it) } else { None };
        Self {
            single_peaked: statement.has(Property::SinglePeaked),
            single_crossing: statement.has(Property::SingleCrossing),
            euclidean: statement.has(Property::Euclidean(1)),
            on_axis: statement.verdicts().iter().find_map(on_axis).unwrap_or_default(),
        }
    }
}

/// Verdicts that the checker has accepted. `None` is undecided, or not defined for these ballots.
#[derive(Clone, Debug)]
pub struct Decision {
    certificate: Certificate,
    stated: Stated,
    profile: Arc<Profile>,
    structure: Option<Structure>,
    on_given_axis: Option<AxisFinding>,
    solver: Result<Solver, Undecided>,
    pub(crate) calls: Vec<Call>,
}

impl Decision {
    /// The only way to make one.
    pub(crate) fn checked(
        profile: Arc<Profile>,
        structure: Option<Structure>,
        on_given_axis: Option<AxisFinding>,
        found: Result<Found, Undecided>,
    ) -> Result<Self, Rejection> {
        let mut claims = structure.as_ref().map_or_else(Vec::new, Structure::claims);
        let on_given_axis = on_given_axis.map(|it| it.within_limits(&profile));
        claims.extend(on_given_axis.as_ref().and_then(AxisFinding::claim));
        let mut calls = Vec::new();
        let solver = found.map(|found| {
            claims.push(found.claim);
            calls = found.calls;
            found.solver
        });
        let has_verdict = !claims.is_empty();
        let certificate = Certificate::new(profile.clone(), claims);
        match if has_verdict { check(&certificate).map(Stated::of) } else { Ok(Stated::default()) }
        {
            Ok(stated) => {
                Ok(Self { certificate, stated, profile, structure, on_given_axis, solver, calls })
            }
            // A proof that is too large to check leaves its question open.
            Err(refusal) if refusal.is_past_limit() && solver.is_ok() => {
                let open = Undecided::TooLarge(refusal.to_string());
                Self::checked(profile, structure, on_given_axis, Err(open))
            }
            Err(rejection) => Err(rejection),
        }
    }

    /// The profile that was decided.
    pub fn profile(&self) -> &Profile {
        &self.profile
    }

    /// Whether the profile is single-peaked. `None` for ballots with ties or omissions.
    pub fn single_peaked(&self) -> Option<bool> {
        self.stated.single_peaked
    }

    /// Whether the profile is single-crossing. `None` for ballots with ties or omissions.
    pub fn single_crossing(&self) -> Option<bool> {
        self.stated.single_crossing
    }

    /// Whether the profile is Euclidean.
    pub fn euclidean(&self) -> Option<bool> {
        self.stated.euclidean
    }

    /// For a single-peaked profile, an axis from left to right.
    pub fn axis(&self) -> Option<&[Alternative]> {
        self.structure.as_ref()?.axis.as_deref().ok()
    }

    /// For a single-crossing profile, an order of its ballots that shows it.
    pub fn voter_order(&self) -> Option<&[Voter]> {
        self.structure.as_ref()?.order.as_deref().ok()
    }

    /// For a Euclidean profile, each alternative's exact position, such as `7` or `-23/6`, in the
    /// order of [`Profile::alternatives`].
    pub fn positions(&self) -> Option<Vec<String>> {
        self.embedding().map(|it| exact(&it.alternatives))
    }

    /// For a Euclidean profile, each voter's exact position, in the order of [`Profile::ballots`].
    pub fn voter_positions(&self) -> Option<Vec<String>> {
        self.embedding().map(|it| exact(&it.voters))
    }

    /// For a property that the profile lacks, a small part that lacks it already.
    pub fn witness(&self, domain: Domain) -> Option<Witness> {
        let structure = self.structure.as_ref();
        match (domain, self.evidence()) {
            (Domain::SinglePeaked, _) => structure?.axis.as_ref().err().map(Forbidden::witness),
            (Domain::SingleCrossing, _) => structure?.order.as_ref().err().map(Forbidden::witness),
            (Domain::Euclidean, Some(Claim::NotEuclidean(it))) => {
                Some(Witness::of_refutation(&it.refutation))
            }
            (Domain::Euclidean, _) => None,
        }
    }

    /// Who reached the Euclidean verdict, if there is one.
    pub fn solver(&self) -> Option<Solver> {
        self.solver.as_ref().ok().copied()
    }

    /// Why there is no Euclidean verdict, if there is none.
    pub fn undecided(&self) -> Option<&Undecided> {
        self.solver.as_ref().err()
    }

    /// The verdicts on the axis that the options gave, if they gave one.
    pub fn on_axis(&self) -> Option<OnAxis> {
        self.on_given_axis.as_ref().map(|it| OnAxis::of(&it.given(), self.stated.on_axis))
    }

    /// Why there is no Euclidean verdict on the given axis, if there is none.
    pub fn undecided_on_axis(&self) -> Option<&Undecided> {
        self.on_given_axis.as_ref()?.line.as_ref().err()
    }

    pub(crate) fn on_given_axis(&self) -> Option<(&AxisFinding, AxisVerdict)> {
        self.on_given_axis.as_ref().map(|it| (it, self.stated.on_axis))
    }

    /// The certificate of all the verdicts, unless a Euclidean one is undecided.
    pub fn certificate(&self) -> Option<&Certificate> {
        (self.solver.is_ok() && self.undecided_on_axis().is_none()).then_some(&self.certificate)
    }

    /// The claim that the profile is Euclidean, or that it is not.
    pub(crate) fn evidence(&self) -> Option<&Claim> {
        match &self.certificate.content {
            Content::Decision(decision) if self.solver.is_ok() => decision.claims.last(),
            _ => None,
        }
    }

    fn embedding(&self) -> Option<&Embedding> {
        if let Claim::Euclidean(embedding) = self.evidence()? { Some(embedding) } else { None }
    }
}

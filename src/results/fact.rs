//! The claims of an accepted certificate, for programs.

use std::sync::Arc;

use super::evidence::exact;
use super::space::{coordinates, pairs};
use super::{Domain, SpaceWitness, Witness};
use crate::certificate;
use crate::check::{Statement, Verdict, Verified};
use crate::profile::{Alternative, Profile, Voter};

/// Preferences to look for, up to renaming.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pattern {
    /// The number of its alternatives.
    pub alternatives: usize,
    /// Whether they have to be different alternatives of the profile.
    pub distinct: bool,
    /// For each of its voters, pairs of a better and a worse alternative, counted from 0.
    pub voters: Vec<Vec<(usize, usize)>>,
}

impl From<&certificate::Pattern> for Pattern {
    fn from(it: &certificate::Pattern) -> Self {
        let voters = it.voters.iter().map(|pairs| pairs.to_vec()).collect();
        Self { alternatives: it.alternatives, distinct: it.distinct, voters }
    }
}

/// One thing that a certificate proves. Positions are exact numbers, such as `7` or `-23/6`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fact {
    /// The profile is single-peaked.
    #[non_exhaustive]
    SinglePeaked {
        /// The alternatives from left to right.
        axis: Vec<Alternative>,
    },
    /// The profile is single-crossing.
    #[non_exhaustive]
    SingleCrossing {
        /// The voters from left to right.
        voter_order: Vec<Voter>,
    },
    /// The profile is Euclidean.
    #[non_exhaustive]
    Euclidean {
        /// The position of each alternative.
        positions: Vec<String>,
        /// The position of each ballot.
        voter_positions: Vec<String>,
    },
    /// The profile lacks this property.
    Not(Domain, Witness),
    /// What holds on one given axis.
    OnAxis(super::OnAxis),
    /// Deleting any one voter leaves a Euclidean profile.
    EuclideanWithoutAnyVoter,
    /// Deleting any one alternative leaves a Euclidean profile.
    EuclideanWithoutAnyAlternative,
    /// The profile contains a pattern.
    #[non_exhaustive]
    Contains {
        /// What it contains.
        pattern: Pattern,
        /// The image of each of the pattern's alternatives.
        alternatives: Vec<Alternative>,
        /// The image of each of the pattern's voters.
        voters: Vec<Voter>,
    },
    /// The profile does not contain a pattern.
    #[non_exhaustive]
    Avoids {
        /// What it does not contain.
        pattern: Pattern,
        /// The length of the LRAT proof, or 0 if the proof is a property.
        lemmas: usize,
        /// A property that the profile has and the pattern rules out, if that is the proof.
        because: Option<Domain>,
    },
    /// A part that has a property, and bounds on the largest that does.
    Nearest(super::Part),
    /// Points for everyone, how many preferences they violate, and how many any points must.
    BestFit(super::Placement),
    /// The profile is Euclidean in the plane.
    #[non_exhaustive]
    Planar {
        /// The coordinates of each alternative.
        positions: Vec<[String; 2]>,
        /// The coordinates of each ballot.
        voter_positions: Vec<[String; 2]>,
    },
    /// The profile is not Euclidean in the plane.
    NotPlanar(SpaceWitness),
    /// The profile is Euclidean in three or more dimensions.
    #[non_exhaustive]
    EuclideanIn {
        /// How many.
        dimensions: usize,
        /// The coordinates of each alternative.
        positions: Vec<Vec<String>>,
        /// The coordinates of each ballot.
        voter_positions: Vec<Vec<String>>,
    },
    /// The profile is not Euclidean in so many dimensions, three or more.
    NotEuclideanIn(usize, SpaceWitness),
    /// Every small profile is Euclidean in the plane.
    #[non_exhaustive]
    PlaneTheorem {
        /// The most alternatives that it covers.
        alternatives: usize,
        /// The most different ballots that it covers, if there is a bound.
        max_voters: Option<usize>,
    },
    /// A small single-peaked and single-crossing profile is Euclidean exactly when it contains no
    /// obstruction.
    #[non_exhaustive]
    Theorem {
        /// The most alternatives that it covers.
        alternatives: usize,
        /// The most different rankings that it covers, if there is a bound.
        max_voters: Option<usize>,
        /// The obstructions, on alternatives named 1, 2 and so on.
        obstructions: Vec<Profile>,
    },
}

impl Fact {
    fn of(profile: &Arc<Profile>, verdict: Verdict) -> Self {
        match verdict {
            Verdict::SinglePeaked(it) => Self::SinglePeaked { axis: it.axis.clone() },
            Verdict::SingleCrossing(it) => Self::SingleCrossing { voter_order: it.order.clone() },
            Verdict::Euclidean(it) => Self::Euclidean {
                positions: exact(&it.alternatives),
                voter_positions: exact(&it.voters),
            },
            Verdict::NotSinglePeaked(it) => Self::Not(Domain::SinglePeaked, Witness::of_part(it)),
            Verdict::NotSingleCrossing(it) => {
                Self::Not(Domain::SingleCrossing, Witness::of_part(it))
            }
            Verdict::NotEuclidean(it) => {
                Self::Not(Domain::Euclidean, Witness::of_refutation(&it.refutation))
            }
            Verdict::OnAxis(it, verdict) => Self::OnAxis(super::OnAxis::of(it, verdict)),
            Verdict::EuclideanWithoutAnyVoter(_) => Self::EuclideanWithoutAnyVoter,
            Verdict::EuclideanWithoutAnyAlternative(_) => Self::EuclideanWithoutAnyAlternative,
            Verdict::Contains(it) => Self::Contains {
                pattern: (&it.pattern).into(),
                alternatives: it.alternatives.clone(),
                voters: it.voters.clone(),
            },
            Verdict::Nearest(it, size) => Self::Nearest(super::Part::of(profile, it, size)),
            Verdict::BestFit(it, count) => Self::BestFit(super::Placement::of(profile, it, count)),
            Verdict::Map(it) if it.dimensions() == 2 => Self::Planar {
                positions: pairs(&it.alternatives),
                voter_positions: pairs(&it.voters),
            },
            Verdict::Map(it) => Self::EuclideanIn {
                dimensions: it.dimensions(),
                positions: coordinates(&it.alternatives),
                voter_positions: coordinates(&it.voters),
            },
            Verdict::NoMap(2, it) => Self::NotPlanar(SpaceWitness::of(it)),
            Verdict::NoMap(dimensions, it) => {
                Self::NotEuclideanIn(dimensions, SpaceWitness::of(it))
            }
            Verdict::Avoids(it) => Self::Avoids {
                pattern: (&it.pattern).into(),
                lemmas: it.proof.len(),
                because: None,
            },
            Verdict::Precludes(it) => Self::Avoids {
                pattern: (&it.misfit.pattern).into(),
                lemmas: 0,
                because: Some(Domain::of(&it.fit)),
            },
        }
    }
}

impl Verified<'_> {
    /// What the certificate proves, one fact for each of its claims.
    pub fn facts(&self) -> Vec<Fact> {
        match self.statement() {
            Statement::Profile(profile, verdicts) => {
                verdicts.iter().map(|&it| Fact::of(profile, it)).collect()
            }
            Statement::PlaneTheorem(it) => vec![Fact::PlaneTheorem {
                alternatives: it.alternatives,
                max_voters: it.max_voters,
            }],
            Statement::Theorem(it, _) => vec![Fact::Theorem {
                alternatives: it.alternatives,
                max_voters: it.max_voters,
                // The checker has built each of these profiles.
                obstructions: (it.obstructions.iter())
                    .filter_map(|it| Profile::from_rankings(&it.rankings).ok())
                    .collect(),
            }],
        }
    }
}

//! What an accepted certificate proves, in words.

use std::fmt;

use itertools::Itertools;

use super::{axis, fit, share, space};
use crate::certificate::Pattern;
use crate::check::{Statement, Verdict, Verified};
use crate::profile::Profile;
use crate::results::Bounds;
use crate::text::counted;

impl fmt::Display for Verified<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let about = match self.statement() {
            Statement::Profile(profile, _) => format!(
                "profile {} ({}, {}{})",
                &profile.digest()[..16],
                counted(profile.m(), "alternative"),
                counted(profile.voters(), "voter"),
                if profile.is_complete() { "" } else { ", with ties or gaps" }
            ),
            Statement::Theorem(it, _) => counted(it.embeddings.len() + it.gaps.len(), "embedding"),
            Statement::PlaneTheorem(it) => counted(it.maps.len(), "map"),
        };
        write!(f, "{}: {about}", self.statement())
    }
}

impl Verified<'_> {
    /// Each claim about the profile in words, such as `not Euclidean`. A theorem has none.
    pub fn claims(&self) -> Option<Vec<String>> {
        let Statement::Profile(profile, verdicts) = self.statement() else { return None };
        Some(verdicts.iter().map(|it| it.in_words(profile)).collect())
    }
}

impl fmt::Display for Statement<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Profile(profile, verdicts) => {
                write!(f, "{}", verdicts.iter().map(|it| it.in_words(profile)).join(", "))
            }
            Self::PlaneTheorem(it) => {
                let size = size(it.alternatives, it.max_voters);
                write!(f, "every profile with {size} is Euclidean in the plane")
            }
            Self::Theorem(it, obstructions) => {
                let size = size(it.alternatives, it.max_voters);
                let subject =
                    format!("single-peaked and single-crossing profile with {size} is Euclidean");
                match obstructions {
                    0 => write!(f, "every {subject}"),
                    k => write!(
                        f,
                        "a {subject} exactly when it contains none of the {k} listed obstructions"
                    ),
                }
            }
        }
    }
}

impl Verdict<'_> {
    pub(crate) fn in_words(self, profile: &Profile) -> String {
        match self {
            Self::SinglePeaked(_) => "single-peaked".into(),
            Self::NotSinglePeaked(_) => "not single-peaked".into(),
            Self::SingleCrossing(_) => "single-crossing".into(),
            Self::NotSingleCrossing(_) => "not single-crossing".into(),
            Self::Euclidean(_) => "Euclidean".into(),
            Self::NotEuclidean(_) => "not Euclidean".into(),
            Self::EuclideanWithoutAnyVoter(_) => "Euclidean without any one voter".into(),
            Self::EuclideanWithoutAnyAlternative(_) => {
                "Euclidean without any one alternative".into()
            }
            Self::Contains(it) => format!("contains {}", it.pattern),
            Self::Avoids(it) => format!("does not contain {}", it.pattern),
            Self::Precludes(it) => format!("does not contain {}", it.misfit.pattern),
            Self::OnAxis(it, verdict) => axis::statement(profile, &it.axis, verdict),
            Self::Nearest(it, size) => share::statement(&Bounds::of(it, size)),
            Self::BestFit(it, count) => fit::statement(it, count),
            Self::Map(it) => format!("Euclidean {}", space::place(it.dimensions())),
            Self::NoMap(dimensions, _) => format!("not Euclidean {}", space::place(dimensions)),
        }
    }
}

/// The whole pattern, since a name for it would be the certificate's word and not the checker's.
impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("the pattern [")?;
        for (u, pairs) in self.voters.iter().enumerate() {
            f.write_str(if u == 0 { "" } else { " | " })?;
            for (place, (i, j)) in pairs.iter().enumerate() {
                write!(f, "{}{i}>{j}", if place == 0 { "" } else { " " })?;
            }
        }
        let kind =
            if self.distinct { "distinct alternatives" } else { "alternatives that may coincide" };
        write!(f, "] on {} {kind}", self.alternatives)
    }
}

fn size(alternatives: usize, max_voters: Option<usize>) -> String {
    let voters = max_voters.map(|n| format!(" and at most {}", counted(n, "different ranking")));
    format!("at most {}{}", counted(alternatives, "alternative"), voters.unwrap_or_default())
}

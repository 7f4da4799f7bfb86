//! What a certificate answers and how well, for telling whether one may take the place of another.

use std::cmp::Reverse;

use super::{Bounds, Domain};
use crate::certificate::{Certificate, Claim};
use crate::check::{Verdict, check};

const DIMENSION: &str = "dimension";

impl Certificate {
    /// Equal for certificates of one command with the same options, whatever their profiles.
    pub(crate) fn question(&self) -> Vec<String> {
        let question = |claim: &Claim| match claim {
            Claim::SinglePeaked(_)
            | Claim::NotSinglePeaked(_)
            | Claim::SingleCrossing(_)
            | Claim::NotSingleCrossing(_)
            | Claim::Euclidean(_)
            | Claim::NotEuclidean(_)
            | Claim::EuclideanWithoutAnyVoter(_)
            | Claim::EuclideanWithoutAnyAlternative(_) => "line".into(),
            Claim::OnAxis(it) => format!("axis {:?}", it.axis),
            Claim::Contains(_) | Claim::Avoids(_) | Claim::Precludes(_) => "pattern".into(),
            Claim::Nearest(it) => {
                format!("nearest {:?} {:?} {:?}", Domain::of(&it.fit), it.drop, it.axis)
            }
            Claim::BestFit(it) => format!("fit {} {:?}", it.dimensions(), it.axis),
            Claim::Planar(_) | Claim::NotPlanar(_) => "space 2".into(),
            Claim::EuclideanIn(it) => format!("space {}", it.dimensions()),
            Claim::NotEuclideanIn(it) => format!("space {}", it.dimensions),
        };
        if let [below, above] = self.claims()
            && above.map().is_some()
            && (below.impossibility().is_some() || matches!(below, Claim::NotEuclidean(_)))
        {
            return vec![DIMENSION.into()];
        }
        let mut questions: Vec<String> = self.claims().iter().map(question).collect();
        questions.sort();
        questions.dedup();
        questions
    }

    /// Whether the checker accepts it, and it has some bound that is tighter than that of the `other`,
    /// which answers the same question about the same profile.
    pub(crate) fn has_better_bound(&self, other: &Self) -> bool {
        let bounds = |it: &Self| {
            let of = |verdict: &Verdict| match *verdict {
                Verdict::Nearest(it, size) => {
                    Some(Bounds::of(it, size)).map(|it| (it.kept, Reverse(it.at_most)))
                }
                Verdict::BestFit(_, count) => Some((count.at_least, Reverse(count.violated))),
                _ => None,
            };
            let has_bounds =
                it.question().iter().any(|it| it.starts_with("nearest") || it.starts_with("fit"));
            let verified = has_bounds.then(|| check(it).ok()).flatten();
            Vec::from_iter(verified.iter().flat_map(|it| it.statement().verdicts()).filter_map(of))
        };
        bounds(self)
            .into_iter()
            .zip(bounds(other))
            .any(|(own, other)| own.0 > other.0 || own.1 > other.1)
    }

    /// The same for bounds on the dimension, against any map of the same profile. A search for them
    /// that is cut short may have nothing but a map.
    pub(crate) fn has_better_dimension(&self, other: &Self) -> bool {
        let bounds = |it: &Self| check(it).ok().map(|it| it.statement().dimension());
        let applies =
            self.question() == [DIMENSION] && other.claims().iter().any(|it| it.map().is_some());
        let both = applies.then(|| bounds(self).zip(bounds(other))).flatten();
        both.is_some_and(|(own, other)| own.0 > other.0 || own.1 < other.1)
    }
}

//! The prover: which small single-peaked and single-crossing profiles are Euclidean.

use super::lines::Lines;
use super::obstructions;
use super::profiles::Ranking;
use crate::certificate::{Certificate, Content, MAX_THEOREM_ALTERNATIVES, Number, Theorem};
use crate::check::check;
use crate::solve::threads::pooled;
use crate::solve::{Control, Progress, Stop};

pub(super) const EMPTY: Stop = Stop::Unfit("there must be at least one alternative and one voter");

/// A theorem that the checker has accepted.
pub(crate) struct Proved {
    pub certificate: Certificate,
    pub theorem: Theorem,
    /// What the checker says of it.
    pub statement: String,
    largest: Lines,
}

impl Proved {
    /// Finds and checks the theorem for profiles with at most this many alternatives and different
    /// rankings. Its obstructions are the minimal ones, sorted by alternatives and then by voters.
    pub fn new(
        alternatives: usize,
        max_voters: Option<usize>,
        control: &Control,
    ) -> Result<Self, Stop> {
        if alternatives == 0 || max_voters == Some(0) {
            return Err(EMPTY);
        }
        if alternatives > MAX_THEOREM_ALTERNATIVES {
            return Err(Stop::TooLarge(format!(
                "the limit is {MAX_THEOREM_ALTERNATIVES} alternatives"
            )));
        }
        let longest = max_voters.unwrap_or(usize::MAX);
        let (embeddings, gaps, obstructions) = Default::default();
        let mut theorem = Theorem { alternatives, embeddings, gaps, max_voters, obstructions };
        let mut largest = pooled(|| Lines::new(1, longest, control))?;
        theorem.embeddings.push(vec![Number::integer(0)]);
        for m in 2..=alternatives {
            control.report(Progress::Stage("finding embeddings", 0, 0));
            let lines = pooled(|| Lines::new(m, longest, control))?;
            for x in &lines.embeddings {
                if Theorem::is_small(m, max_voters) {
                    theorem.embeddings.push(x.iter().copied().map(Number::integer).collect());
                } else {
                    theorem.gaps.push(x.windows(2).map(|two| (two[1] - two[0]) as u32).collect());
                }
            }
            theorem
                .obstructions
                .extend(pooled(|| obstructions::find(&lines, &largest, longest, control))?);
            largest = lines;
        }
        control.report(Progress::Stage("checking the proof", 0, 0));
        let certificate = Certificate { content: Content::Theorem(theorem.clone()) };
        let statement = check(&certificate)?.to_string();
        Ok(Self { certificate, theorem, statement, largest })
    }

    /// The rankings along each embedding of the most alternatives, from left to right.
    pub(super) fn lines(&self) -> Vec<Vec<Ranking>> {
        self.largest.shown.iter().step_by(2).map(|&it| self.largest.axis.spelled(it)).collect()
    }
}

//! The prover: which small single-peaked and single-crossing profiles are Euclidean.

use super::axis::{Axis, members};
use super::profiles::Ranking;
use super::{embeddings, obstructions};
use crate::certificate::{Certificate, Content, Number, Theorem};
use crate::check::check;
use crate::solve::{Control, Progress, Stop};

pub(super) const EMPTY: Stop = Stop::Unfit("there must be at least one alternative and one voter");

/// A theorem that the checker has accepted.
pub(crate) struct Proved {
    pub certificate: Certificate,
    pub theorem: Theorem,
    /// What the checker says of it.
    pub statement: String,
    /// The rankings along each embedding of the most alternatives, from left to right.
    pub(super) lines: Vec<Vec<Ranking>>,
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
        if !Theorem::may_cover(alternatives, max_voters) {
            return Err(Stop::TooLarge(
                "the limit is 7 alternatives, or 8 with at most 3 voters".into(),
            ));
        }
        let longest = max_voters.unwrap_or(usize::MAX);
        let (mut embeddings, mut obstructions) = (Vec::new(), Vec::new());
        let mut smaller = None;
        for m in 1..=alternatives {
            let axis = Axis::new(m);
            let cover = embeddings::cover(&axis, longest, control)?;
            let numbers = |x: &Vec<i64>| x.iter().copied().map(Number::integer).collect();
            embeddings.extend(cover.embeddings.iter().map(numbers));
            let covered = (axis, cover);
            if let Some(smaller) = &smaller {
                obstructions.extend(obstructions::find(&covered, smaller, longest, control)?);
            }
            smaller = Some(covered);
        }
        control.report(Progress::Stage("checking the proof", 0, 0));
        let theorem = Theorem { alternatives, embeddings, max_voters, obstructions };
        let certificate = Certificate { content: Content::Theorem(theorem.clone()) };
        let statement = check(&certificate)?.to_string();
        let lines = smaller.iter().flat_map(|(axis, cover)| {
            let shown = cover.embeddings.iter().filter_map(|x| axis.shown(x));
            shown.map(|it| members(it).map(|r| axis.rankings[r].clone()).collect())
        });
        Ok(Self { certificate, theorem, statement, lines: lines.collect() })
    }
}

//! The prover: which small single-peaked and single-crossing profiles are Euclidean.

use super::axis::Axis;
use super::error::ProveError;
use super::progress::Progress;
use super::{embeddings, obstructions};
use crate::certificate::{Certificate, Content, Number, Theorem};
use crate::check::theorem::{self, Coverage};

/// A theorem that the checker has accepted.
pub(crate) struct Proved {
    pub theorem: Theorem,
    pub coverage: Coverage,
}

impl Proved {
    pub fn certificate(&self) -> Certificate {
        Certificate { content: Content::Theorem(self.theorem.clone()) }
    }

    /// Finds and checks the theorem for profiles with at most this many alternatives and different
    /// rankings. Its obstructions are the minimal ones, sorted by alternatives and then by voters.
    pub fn new(
        alternatives: usize,
        max_voters: Option<usize>,
        progress: Progress,
    ) -> Result<Self, ProveError> {
        if alternatives == 0 || max_voters == Some(0) {
            return Err(ProveError::Empty);
        }
        if !theorem::within_limits(alternatives, max_voters) {
            return Err(ProveError::TooLarge);
        }
        let longest = max_voters.unwrap_or(usize::MAX);
        let (mut embeddings, mut obstructions) = (Vec::new(), Vec::new());
        let mut smaller = None;
        for m in 1..=alternatives {
            let axis = Axis::new(m);
            let cover = embeddings::cover(&axis, longest, progress)?;
            let numbers = |x: &Vec<i64>| x.iter().copied().map(Number::integer).collect();
            embeddings.extend(cover.embeddings.iter().map(numbers));
            let covered = (axis, cover);
            if let Some(smaller) = &smaller {
                obstructions.extend(obstructions::find(&covered, smaller, longest, progress)?);
            }
            smaller = Some(covered);
        }
        progress("checking the proof", 0, 0);
        let theorem = Theorem { alternatives, embeddings, max_voters, obstructions };
        Ok(Self { coverage: theorem::check(&theorem)?, theorem })
    }
}

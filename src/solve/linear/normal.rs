//! The normal equations `AᵀDA z = b` of the interior-point method, by Cholesky's factorisation.
//!
//! `D` is diagonal, with a positive scale for each constraint. No constraint holds two voters, so
//! with the alternatives first the matrix is
//!
//! ```text
//! ⎡  P   −C ⎤    P: the terms among alternatives
//! ⎣ −Cᵀ   V ⎦    C: a voter's coupling to an alternative, the sum of the scales of their rows
//!                V: diagonal, the sum of the scales of each voter's rows
//! ```
//!
//! Eliminating the voters leaves the m × m Schur complement `P − C V⁻¹ Cᵀ`. Only upper triangles
//! are stored.

use std::mem::take;
use std::ops::Range;

use itertools::izip;

use super::cholesky::{DenseFactor, SparseFactor, Square, Term, TooDense};
use super::iterative;
use super::system::{Row, System};
use crate::solve::threads::side_by_side;

/// Each diagonal entry of `P` grows by this share. A shift of everything along the line changes no
/// row, so the matrix is singular without it.
const RIDGE: f64 = 1e-13;
/// Rounding errors may swallow a ridge. A greater one distorts the step more, so it is tried later.
const RIDGES: [f64; 3] = [RIDGE, 1e2 * RIDGE, 1e4 * RIDGE];
/// Up to this many alternatives, a dense factorisation is cheap however few rows there are.
const DENSE_ALTERNATIVES: usize = 300;
/// With more entries of the m × m matrix than this for each row, the sparse factorisation pays.
const SPARSE_ENTRIES_PER_ROW: usize = 40;
/// Past so many alternatives, or so many operations of a sparse factorisation, iterating is quicker.
const MAX_DENSE: usize = 3_000;
const MAX_OPERATIONS: f64 = 2e8;
/// So many rows for each alternative make a matrix that hardly fills in.
const STRONG_ROWS: f64 = 1.1;
/// With more rows than this, a second thread pays.
const SHARED_ROWS: usize = 20_000;
/// Enough voters for a matrix product to reach its speed, and few enough to have a similar reach.
const BATCH_VOTERS: usize = 64;
/// A voter joins a batch if its reach has fewer alternatives than this for each of its rows.
/// Otherwise the product would mostly multiply zeros.
const BATCH_REACH_PER_ROW: usize = 7;

pub(super) struct Normal<'a> {
    system: &'a System,
    factors: Factors,
}

enum Factors {
    None,
    /// Of the Schur complement.
    Dense(DenseFactor),
    /// For many alternatives with few rows each, of the whole matrix in a fill-reducing order.
    Sparse(Box<SparseFactor>),
    /// Where that would fill in, of the matrix with only its strongest rows, to speed up an iteration.
    Strongest(Box<SparseFactor>),
}

impl<'a> Normal<'a> {
    pub fn new(system: &'a System) -> Self {
        Self { system, factors: Factors::None }
    }

    /// Factors the matrix for the diagonal `scales`, unless it seems not to be positive definite.
    pub fn factor(&mut self, scales: &[f64]) -> Option<()> {
        let System { m, rows, .. } = self.system;
        let is_sparse = *m > DENSE_ALTERNATIVES && rows.len() < m * m / SPARSE_ENTRIES_PER_ROW;
        let attempt = |ridge| match &self.factors {
            Factors::Strongest(_) => self.strongest(scales, ridge),
            _ if is_sparse => self.sparse(scales, ridge),
            _ if *m > MAX_DENSE => self.strongest(scales, ridge),
            _ => self.dense(scales, ridge),
        };
        self.factors = RIDGES.into_iter().find_map(attempt)?;
        Some(())
    }

    /// Solves in place: `vector` is `b` before and `z` after. The `scales` are those last factored.
    pub fn solve(&self, scales: &[f64], vector: &mut [f64]) {
        match &self.factors {
            Factors::None => {}
            Factors::Sparse(factors) => factors.solve(vector),
            Factors::Strongest(factors) => {
                iterative::solve(|it| self.times(scales, it), |it| factors.solve(it), vector)
            }
            Factors::Dense(factors) => self.solve_by_complement(factors, scales, vector),
        }
    }

    /// Solves for the alternatives with `C V⁻¹` times the voters' part of `b` added to theirs. Each
    /// voter then follows from its own equation.
    fn solve_by_complement(&self, complement: &DenseFactor, scales: &[f64], vector: &mut [f64]) {
        let (alternatives, voters) = vector.split_at_mut(self.system.m);
        let mut diagonals = Vec::with_capacity(voters.len());
        for (span, voter) in izip!(&self.system.spans, &*voters) {
            // A voter without rows must not divide by 0.
            let diagonal = scales[span.clone()].iter().sum::<f64>().max(f64::MIN_POSITIVE);
            let share = voter / diagonal;
            for (row, scale) in self.scaled_rows(span, scales) {
                alternatives[row.better.index()] += scale * share;
                alternatives[row.worse.index()] += scale * share;
            }
            diagonals.push(diagonal);
        }
        complement.solve(alternatives);
        for (span, voter, diagonal) in izip!(&self.system.spans, voters, diagonals) {
            let rows = self.scaled_rows(span, scales);
            let pull: f64 = rows.map(|(row, scale)| scale * row.sum(alternatives)).sum();
            *voter = (*voter + pull) / diagonal;
        }
    }

    fn scaled_rows(
        &self,
        span: &Range<usize>,
        scales: &'a [f64],
    ) -> impl Iterator<Item = (&'a Row, &'a f64)> {
        self.system.rows[span.clone()].iter().zip(&scales[span.clone()])
    }

    /// Calls `add` with each term of `P`.
    fn among_alternatives(
        &self,
        scales: &[f64],
        ridge: f64,
        mut add: impl FnMut(usize, usize, f64),
    ) {
        // A row holds the sum of two positions, and the constraint on neighbours their difference.
        let rows = self.system.rows.iter().map(|row| (row.better.index(), row.worse.index(), 1.0));
        let neighbours = (1..self.system.m).map(|a| (a, a - 1, -1.0));
        for ((a, b, sign), scale) in rows.chain(neighbours).zip(scales) {
            add(a, a, scale * (1.0 + ridge));
            add(b, b, scale * (1.0 + ridge));
            add(a.min(b), a.max(b), sign * scale);
        }
    }

    fn dense(&self, scales: &[f64], ridge: f64) -> Option<Factors> {
        let spans = &self.system.spans;
        // Always two halves, however many cores there are, so that the rounding is the same.
        let mut complement = if self.system.rows.len() > SHARED_ROWS {
            let (early, late) = spans.split_at(spans.len() / 2);
            let (mut sum, of_late) =
                side_by_side(|| self.eliminated(early, scales), || self.eliminated(late, scales));
            sum.add(&of_late);
            sum
        } else {
            self.eliminated(spans, scales)
        };
        self.among_alternatives(scales, ridge, |i, j, term| complement.row_mut(i)[j] += term);
        Some(Factors::Dense(complement.factored()?))
    }

    /// These voters' part of `−C V⁻¹ Cᵀ`.
    fn eliminated(&self, spans: &[Range<usize>], scales: &[f64]) -> Square {
        let m = self.system.m;
        let mut matrix = Square::zeros(m);
        let (mut voter, mut batch) = (VoterColumn::new(m), Batch::new(m));
        for span in spans.iter().filter(|span| !span.is_empty()) {
            voter.load(self.scaled_rows(span, scales));
            if voter.reach.len() < BATCH_REACH_PER_ROW * span.len() {
                batch.take_in(&mut voter);
            } else {
                voter.subtract_from(&mut matrix);
            }
            if batch.voters == BATCH_VOTERS {
                batch.subtract_from(&mut matrix);
            }
        }
        batch.subtract_from(&mut matrix);
        matrix
    }

    fn sparse(&self, scales: &[f64], ridge: f64) -> Option<Factors> {
        let size = self.system.m + self.system.spans.len();
        let earlier = if let Factors::Sparse(it) = &self.factors { Some(&**it) } else { None };
        match SparseFactor::within(
            size,
            self.all_terms(scales, ridge, 0.0),
            earlier,
            MAX_OPERATIONS,
        ) {
            Ok(factors) => Some(Factors::Sparse(Box::new(factors?))),
            Err(TooDense) => self.strongest(scales, ridge),
        }
    }

    /// A few voters couple each alternative to far-off others, so that every order fills in. Strong rows
    /// are nearly a tree, and the weak ones keep only their part of the diagonal.
    fn strongest(&self, scales: &[f64], ridge: f64) -> Option<Factors> {
        let (size, mut sorted) = (self.system.m + self.system.spans.len(), scales.to_vec());
        let kept = ((STRONG_ROWS * self.system.m as f64) as usize).min(sorted.len() - 1);
        let least = *sorted.select_nth_unstable_by(kept, |a, b| b.total_cmp(a)).1;
        let factors =
            SparseFactor::within(size, self.all_terms(scales, ridge, least), None, f64::INFINITY);
        Some(Factors::Strongest(Box::new(factors.ok()??)))
    }

    /// The whole matrix times a vector.
    fn times(&self, scales: &[f64], vector: &[f64]) -> Vec<f64> {
        let (System { m, rows, .. }, mut product) = (self.system, vec![0.0; vector.len()]);
        for (row, scale) in rows.iter().zip(scales) {
            let (a, b, voter) = (row.better.index(), row.worse.index(), m + row.voter.index());
            let pull = scale * (vector[a] + vector[b] - vector[voter]);
            product[a] += pull;
            product[b] += pull;
            product[voter] -= pull;
        }
        for (a, scale) in (1..*m).zip(&scales[rows.len()..]) {
            let pull = scale * (vector[a] - vector[a - 1]);
            product[a] += pull;
            product[a - 1] -= pull;
        }
        product
    }

    /// The terms of the whole matrix. Those of one entry are to be added up. Off the diagonal, only those
    /// above `least` are kept.
    fn all_terms(&self, scales: &[f64], ridge: f64, least: f64) -> Vec<Term> {
        let System { m, rows, spans, .. } = self.system;
        let mut terms = Vec::from_iter((0..m + spans.len()).map(|i| (i, i, 0.0)));
        let mut add = |i: usize, j, term: f64| match () {
            () if i == j => terms[i].2 += term,
            () => terms.extend((least == 0.0 || term.abs() > least).then_some((i, j, term))),
        };
        self.among_alternatives(scales, ridge, &mut add);
        for (row, &scale) in rows.iter().zip(scales) {
            let voter = m + row.voter.index();
            add(voter, voter, scale);
            add(row.better.index(), voter, -scale);
            add(row.worse.index(), voter, -scale);
        }
        // A voter without rows would make the matrix singular.
        for (voter, _) in (*m..).zip(spans).filter(|(_, span)| span.is_empty()) {
            add(voter, voter, 1.0);
        }
        terms
    }
}

/// One voter's column `c` of `C`, and its entry `v` of `V`. Whatever uses the couplings sets them
/// back to 0, so that the next voter pays only for its own reach.
struct VoterColumn {
    couplings: Vec<f64>,
    diagonal: f64,
    /// From the first alternative that the voter's rows name to the last.
    reach: Range<usize>,
    /// Room for the couplings that are not 0, each with its alternative.
    packed: Vec<(usize, f64)>,
}

impl VoterColumn {
    fn new(m: usize) -> Self {
        Self { couplings: vec![0.0; m], diagonal: 0.0, reach: 0..0, packed: vec![(0, 0.0); m] }
    }

    fn load<'a>(&mut self, scaled_rows: impl Iterator<Item = (&'a Row, &'a f64)>) {
        let (mut diagonal, mut first, mut last) = (0.0, self.couplings.len(), 0);
        for (row, scale) in scaled_rows {
            for a in [row.better.index(), row.worse.index()] {
                self.couplings[a] += scale;
                (first, last) = (first.min(a), last.max(a));
            }
            diagonal += scale;
        }
        (self.diagonal, self.reach) = (diagonal, first..last + 1);
    }

    /// Subtracts `c cᵀ / v`, entry by entry.
    fn subtract_from(&mut self, matrix: &mut Square) {
        let mut count = 0;
        for (a, coupling) in self.reach.clone().zip(&mut self.couplings[self.reach.clone()]) {
            // A zero is overwritten by the next entry, which spares an unpredictable branch.
            self.packed[count] = (a, *coupling);
            count += usize::from(take(coupling) > 0.0);
        }
        let nonzero = &self.packed[..count];
        for (k, &(a, coupling)) in nonzero.iter().enumerate() {
            let (entries, share) = (matrix.row_mut(a), coupling / self.diagonal);
            nonzero[k..].iter().for_each(|&(b, other)| entries[b] -= share * other);
        }
    }
}

/// Voters who name many of the alternatives within their reach. One matrix product eliminates them
/// all, several times faster than their entries one by one.
struct Batch {
    /// `c / √v` for each voter, one after the other.
    columns: Vec<f64>,
    voters: usize,
    /// Covers the reach of each.
    reach: Range<usize>,
}

impl Batch {
    fn new(m: usize) -> Self {
        Self { columns: Vec::with_capacity(m * BATCH_VOTERS), voters: 0, reach: 0..0 }
    }

    fn take_in(&mut self, voter: &mut VoterColumn) {
        let (reach, inverse_root) = (voter.reach.clone(), voter.diagonal.sqrt().recip());
        let start = self.columns.len();
        self.columns.resize(start + voter.couplings.len(), 0.0);
        let column = &mut self.columns[start..];
        izip!(&mut column[reach.clone()], &mut voter.couplings[reach.clone()])
            .for_each(|(entry, coupling)| *entry = take(coupling) * inverse_root);
        self.reach = match self.voters {
            0 => reach,
            _ => self.reach.start.min(reach.start)..self.reach.end.max(reach.end),
        };
        self.voters += 1;
    }

    /// Subtracts each voter's `c cᵀ / v`, and empties the batch.
    fn subtract_from(&mut self, matrix: &mut Square) {
        matrix.subtract_squares(&self.columns, self.reach.start, self.reach.end);
        self.columns.clear();
        self.voters = 0;
    }
}

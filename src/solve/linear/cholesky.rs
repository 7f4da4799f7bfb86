//! Cholesky's factorisation `UᵀU` of a symmetric matrix, of which only the upper triangle is read.
//!
//! A general library for this would take longer to compile than all the rest of the project.

use itertools::{Itertools, izip};
use ndarray::linalg::general_mat_mul;
use ndarray::{ArrayView2, ArrayViewMut2, Axis};
use rsparse::data::{Sprs, Symb};

/// Rows factored one by one, before a matrix product passes them on to the rest.
const PANEL_ROWS: usize = 32;
/// A product computes whole rectangles. Narrow strips waste little below the diagonal.
const STRIP_ROWS: usize = 96;

/// A square matrix, row by row.
pub(super) struct Square {
    size: usize,
    entries: Vec<f64>,
}

impl Square {
    pub fn zeros(size: usize) -> Self {
        Self { size, entries: vec![0.0; size * size] }
    }

    pub fn row_mut(&mut self, i: usize) -> &mut [f64] {
        &mut self.entries[i * self.size..][..self.size]
    }

    pub fn add(&mut self, other: &Self) {
        izip!(&mut self.entries, &other.entries).for_each(|(entry, term)| *entry += term);
    }

    /// Subtracts `r rᵀ` for each of the `rows`, which are as long as the matrix is wide, and 0
    /// outside `start..end`.
    pub fn subtract_squares(&mut self, rows: &[f64], start: usize, end: usize) {
        subtract_squares(&mut self.entries[start * self.size..], self.size, rows, start, end);
    }

    /// `None` if the matrix seems not to be positive definite.
    pub fn factored(mut self) -> Option<DenseFactor> {
        let size = self.size;
        for start in (0..size).step_by(PANEL_ROWS) {
            let end = size.min(start + PANEL_ROWS);
            let (panel, below) = self.entries[start * size..].split_at_mut((end - start) * size);
            for pivot in start..end {
                let (row, later) = panel[(pivot - start) * size..].split_at_mut(size);
                let inverse_root = Some(row[pivot].sqrt().recip()).filter(|it| it.is_finite())?;
                row[pivot..].iter_mut().for_each(|entry| *entry *= inverse_root);
                for (i, other) in (pivot + 1..).zip(later.chunks_mut(size)) {
                    subtract_multiple(&mut other[i..], row[i], &row[i..]);
                }
            }
            subtract_squares(below, size, panel, end, size);
        }
        Some(DenseFactor(self))
    }
}

/// `from` begins with row `start` of a matrix that is `size` wide.
fn subtract_squares(from: &mut [f64], size: usize, rows: &[f64], start: usize, end: usize) {
    let whole_rows = "both slices hold whole rows";
    let rows = ArrayView2::from_shape((rows.len() / size, size), rows).expect(whole_rows);
    let mut from = ArrayViewMut2::from_shape((from.len() / size, size), from).expect(whole_rows);
    for top in (start..end).step_by(STRIP_ROWS) {
        let bottom = end.min(top + STRIP_ROWS);
        let left = rows.slice_axis(Axis(1), (top..bottom).into());
        let right = rows.slice_axis(Axis(1), (top..end).into());
        let mut strip = from.slice_axis_mut(Axis(0), (top - start..bottom - start).into());
        strip.slice_axis_inplace(Axis(1), (top..end).into());
        general_mat_mul(-1.0, &left.t(), &right, 1.0, &mut strip);
    }
}

fn subtract_multiple(from: &mut [f64], factor: f64, of: &[f64]) {
    izip!(from, of).for_each(|(entry, term)| *entry -= factor * term);
}

pub(super) struct DenseFactor(Square);

impl DenseFactor {
    /// Solves in place, with `Uᵀ` and then with `U`.
    pub fn solve(&self, vector: &mut [f64]) {
        let rows = self.0.entries.chunks(self.0.size).enumerate();
        for (i, row) in rows.clone() {
            vector[i] /= row[i];
            let known = vector[i];
            subtract_multiple(&mut vector[i + 1..], known, &row[i + 1..]);
        }
        for (i, row) in rows.rev() {
            let known: f64 = izip!(&row[i + 1..], &vector[i + 1..]).map(|(u, z)| u * z).sum();
            vector[i] = (vector[i] - known) / row[i];
        }
    }
}

/// A row, a column that is not less, and what to add there.
pub(super) type Term = (usize, usize, f64);

/// The factor would take more operations than are allowed.
#[derive(Debug)]
pub(super) struct TooDense;

pub(super) struct SparseFactor {
    lower: Sprs<f64>,
    /// The fill-reducing order, which depends only on where the terms are.
    order: Symb,
}

impl SparseFactor {
    /// `None` if the matrix seems not to be positive definite. `earlier` had its terms in the same
    /// places.
    pub fn within(
        size: usize,
        mut terms: Vec<Term>,
        earlier: Option<&Self>,
        operations: f64,
    ) -> Result<Option<Self>, TooDense> {
        terms.sort_by_key(|&(row, column, _)| (column, row));
        let entries = terms.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).collect_vec();
        let start = |column| entries.partition_point(|terms| terms[0].1 < column) as isize;
        let matrix = Sprs {
            nzmax: entries.len(),
            m: size,
            n: size,
            p: (0..=size).map(start).collect(),
            i: entries.iter().map(|terms| terms[0].0).collect(),
            x: entries.iter().map(|terms| terms.iter().map(|term| term.2).sum()).collect(),
        };
        let mut order = earlier.map_or_else(|| rsparse::schol(&matrix, 0), |it| it.order.clone());
        if order.cp.windows(2).map(|it| ((it[1] - it[0]) as f64).powi(2)).sum::<f64>() > operations
        {
            return Err(TooDense);
        }
        Ok(rsparse::chol(&matrix, &mut order).ok().map(|it| Self { lower: it.l, order }))
    }

    /// Solves in place.
    pub fn solve(&self, vector: &mut [f64]) {
        let place = |i: usize| self.order.pinv.as_ref().map_or(i, |places| places[i] as usize);
        let mut reordered = vec![0.0; vector.len()];
        vector.iter().enumerate().for_each(|(i, &entry)| reordered[place(i)] = entry);
        rsparse::lsolve(&self.lower, &mut reordered);
        rsparse::ltsolve(&self.lower, &mut reordered);
        vector.iter_mut().enumerate().for_each(|(i, entry)| *entry = reordered[place(i)]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The size leaves the last panel and the last strip short.
    #[test]
    fn both_factors_solve_a_system_with_a_known_answer() {
        let size = 2 * STRIP_ROWS + 7;
        let entry =
            |i: usize, j: usize| if i == j { 300.0 } else { ((i * j + i + j) % 3) as f64 - 1.0 };
        let right = |i| (0..size).map(|j| entry(i, j) * j as f64).sum();
        let upper = (0..size).flat_map(|i| (i..size).map(move |j| (i, j, entry(i, j))));
        let mut square = Square::zeros(size);
        upper.clone().for_each(|(i, j, term)| square.row_mut(i)[j] = term);
        let [mut dense, mut sparse] = [(); 2].map(|()| (0..size).map(right).collect_vec());
        square.factored().unwrap().solve(&mut dense);
        SparseFactor::within(size, upper.collect(), None, 1e9).unwrap().unwrap().solve(&mut sparse);
        for solution in [dense, sparse] {
            assert!(solution.iter().enumerate().all(|(i, z)| (z - i as f64).abs() < 1e-9));
        }
        assert!(Square::zeros(3).factored().is_none());
    }
}

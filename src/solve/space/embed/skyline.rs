//! Positive definite systems whose rows start near the diagonal.

use super::lbfgs::{add, dot};
use crate::solve::Control;

/// A row of length l takes up to l² products, of which this many count as one unit of effort.
const PRODUCTS_PER_EFFORT: usize = 512;

/// The lower triangle of a symmetric matrix. Each row is kept from its first entry to the diagonal,
/// and Cholesky's factor fits in the same room.
#[derive(Clone)]
pub(super) struct Skyline {
    first: Vec<usize>,
    /// Where each row starts in `entries`, and where the last one ends.
    starts: Vec<usize>,
    entries: Vec<f64>,
}

impl Skyline {
    /// Zeros, with room in each row from this column on.
    pub fn new(first: Vec<usize>) -> Self {
        let mut starts = vec![0];
        for (row, column) in first.iter().enumerate() {
            starts.push(starts[row] + row - column + 1);
        }
        Self { entries: vec![0.0; starts[first.len()]], first, starts }
    }

    pub fn entry(&mut self, row: usize, column: usize) -> &mut f64 {
        &mut self.entries[self.starts[row] + column - self.first[row]]
    }

    fn row(&self, row: usize, from: usize, upto: usize) -> &[f64] {
        &self.entries[self.starts[row] + from - self.first[row]..][..upto - from]
    }

    /// Replaces the right-hand side by the solution.
    pub fn solve(mut self, x: &mut [f64], control: &Control) -> Option<()> {
        let mut inverse = vec![0.0; x.len()];
        for i in 0..x.len() {
            let first = self.first[i];
            control.spend((i - first) / 2 + (i - first).pow(2) / PRODUCTS_PER_EFFORT).ok()?;
            for j in first..=i {
                let from = first.max(self.first[j]);
                let known = dot(self.row(i, from, j), self.row(j, from, j));
                let entry = self.entry(i, j);
                if j < i {
                    *entry = (*entry - known) * inverse[j];
                } else if *entry > known {
                    // Otherwise rounding has eaten the pivot, and this unknown stays 0.
                    inverse[i] = (*entry - known).sqrt().recip();
                }
            }
            x[i] = (x[i] - dot(self.row(i, first, i), &x[first..i])) * inverse[i];
        }
        for i in (0..x.len()).rev() {
            x[i] *= inverse[i];
            let (first, solved) = (self.first[i], x[i]);
            add(&mut x[first..i], -solved, self.row(i, first, i));
        }
        Some(())
    }
}

//! An interior-point method with the gaps as its variables. It only proposes.
//!
//! Positions in floating point can resolve narrow gaps at one place on the axis, around 0. Here each
//! gap has an exponent of its own, and no position is ever formed. A voter has a place when each of
//! its upper bounds exceeds each of its lower ones, which says that one stretch of gaps is longer
//! than another. With those constraints and the gaps themselves as `A`, the method is that of
//! [`super::mehrotra`]. The matrix is dense, so a step costs much more.

use std::ops::Range;

use itertools::{Itertools, iproduct, izip};
use num_bigint::BigInt;

use super::cholesky::{DenseFactor, Square};
use super::mehrotra::{Iterate, Iteration};
use super::rounding;
use super::system::System;
use crate::certificate::Embedding;

/// A step goes this share of the way to the boundary.
const STEP_SHARE: f64 = 0.99;
/// Each diagonal entry grows by this share, against rounding errors.
const RIDGE: f64 = 1e-13;
/// Constraints that go into one matrix product.
const BATCH: usize = 64;
/// The most constraints times entries of the matrix.
const MAX_WORK: u64 = 10_000_000_000;

/// The gaps in `longer` add up to more than those in `shorter`.
struct Constraint {
    longer: Range<usize>,
    shorter: Range<usize>,
    /// The two bounds that say so, unless it only says that a gap is positive.
    rows: Option<[usize; 2]>,
}

impl Constraint {
    /// `None` if the upper bound names no alternative left of its counterpart in the lower one.
    fn between(system: &System, rows: [usize; 2]) -> Option<Self> {
        let [lower, upper] = rows.map(|i| system.rows[i]);
        let (from, to) = ([lower.worse, lower.better], [upper.better, upper.worse]);
        let [left, right] = [0, 1].map(|end| (from[end].index(), to[end].index()));
        let (gain, loss) = if left.0 > left.1 { (right, left) } else { (left, right) };
        // If nothing gains, the two bounds contradict each other, and the empty stretch says so.
        let longer = gain.0..gain.1.max(gain.0);
        (loss.0 > loss.1).then_some(Self { longer, shorter: loss.1..loss.0, rows: Some(rows) })
    }

    fn value(&self, gaps: &[f64]) -> f64 {
        let length = |stretch: &Range<usize>| gaps[stretch.clone()].iter().sum::<f64>();
        length(&self.longer) - length(&self.shorter)
    }

    /// Adds `factor` times its coefficients to `sum`.
    fn add_to(&self, sum: &mut [f64], factor: f64) {
        sum[self.longer.clone()].iter_mut().for_each(|it| *it += factor);
        sum[self.shorter.clone()].iter_mut().for_each(|it| *it -= factor);
    }
}

pub(super) struct Gaps<'a> {
    system: &'a System,
    /// Those on single gaps come first, so the first slacks serve as the gaps.
    constraints: Vec<Constraint>,
    iterate: Iterate,
    /// The weights, passed on to the system's rows.
    on_rows: Vec<f64>,
}

impl<'a> Gaps<'a> {
    /// `None` if the system is too large.
    pub fn new(system: &'a System) -> Option<Self> {
        let positive =
            (1..system.m).map(|a| Constraint { longer: a - 1..a, shorter: 0..0, rows: None });
        let pairs = system.spans.iter().flat_map(|span| {
            let side = |upper| span.clone().filter(move |&i| system.rows[i].is_upper() == upper);
            iproduct!(side(false), side(true))
        });
        let rooms = pairs.filter_map(|rows| Constraint::between(system, rows.into()));
        let most = usize::try_from(MAX_WORK / (system.m as u64).pow(2)).unwrap_or(usize::MAX);
        let constraints = positive.chain(rooms).take(most).collect_vec();
        (constraints.len() < most).then(|| Self {
            system,
            iterate: Iterate::new(constraints.len(), 1.0, 1.0),
            constraints,
            on_rows: vec![0.0; system.rows.len()],
        })
    }

    /// Of `AᵀDA`, where `D` is `y / s`.
    fn factor(&self) -> Option<DenseFactor> {
        let size = self.system.m - 1;
        let mut matrix = Square::zeros(size);
        for batch in &izip!(&self.constraints, &self.iterate.scales).chunks(BATCH) {
            let mut rows = vec![0.0; BATCH * size];
            for (row, (constraint, scale)) in rows.chunks_mut(size).zip(batch) {
                constraint.add_to(row, scale.sqrt());
            }
            matrix.subtract_squares(&rows, 0, size);
        }
        for i in 0..size {
            let row = matrix.row_mut(i);
            row.iter_mut().for_each(|entry| *entry = -*entry);
            row[i] *= 1.0 + RIDGE;
        }
        matrix.factored()
    }
}

impl Iteration for Gaps<'_> {
    fn step(&mut self) -> Option<()> {
        let factor = self.factor()?;
        self.iterate.step(STEP_SHARE, |_, vector| {
            let mut gaps = vec![0.0; self.system.m - 1];
            izip!(&self.constraints, &*vector).for_each(|(it, &pull)| it.add_to(&mut gaps, pull));
            factor.solve(&mut gaps);
            izip!(&self.constraints, vector).for_each(|(it, value)| *value = it.value(&gaps));
        });
        self.on_rows.fill(0.0);
        for (constraint, weight) in izip!(&self.constraints, &self.iterate.weights) {
            constraint.rows.iter().flatten().for_each(|&row| self.on_rows[row] += weight);
        }
        self.iterate.slacks.iter().all(|it| it.is_finite()).then_some(())
    }

    fn embedding(&self) -> Option<Embedding> {
        let gaps = self.iterate.slacks[..self.system.m - 1]
            .iter()
            .map(|it| it + 1.0 - self.iterate.residual);
        let gaps = gaps.collect_vec();
        self.constraints.iter().all(|it| it.value(&gaps) > 0.0).then_some(())?;
        let mut x = vec![BigInt::ZERO];
        for gap in gaps {
            x.push(x.last()? + rounding::fixed_point(gap)?);
        }
        rounding::from_integers(self.system, &x)
    }

    fn weights(&self) -> &[f64] {
        &self.on_rows
    }

    fn width(&self) -> f64 {
        self.iterate.weights.iter().sum::<f64>()
            / self.constraints.len() as f64
            / self.iterate.imbalance
    }
}

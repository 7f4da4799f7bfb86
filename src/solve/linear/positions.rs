//! An interior-point method with the positions as its variables. It only proposes.
//!
//! In the terms of [`super::mehrotra`], `z` holds the alternatives' positions and then twice the
//! voters'. `A` has a constraint for each of the system's rows, and then one for each two
//! neighbouring alternatives.
//!
//! An iterate is often nearly a solution long before it is one, so each step ends in an attempt to
//! repair it.

use itertools::izip;

use super::mehrotra::{Iterate, Iteration};
use super::normal::Normal;
use super::rounding;
use super::system::System;
use crate::certificate::Embedding;

/// Starting well above the 1 of `Az − s = 1` saves about one step in seven.
const FIRST_SLACK: f64 = 10.0;
/// A step goes this share of the way to the boundary, since the next one divides by the slacks.
const STEP_SHARE: f64 = 0.995;
/// A smaller distance may be a rounding error, against the margin of 1 that the method aims for.
const MIN_DISTANCE: f64 = 1e-3;
/// The room that a repair makes. More would crowd out the neighbouring voters.
const REPAIRED_DISTANCE: f64 = 0.02;
/// A repair goes on while each sweep halves the number of faults, or leaves no more than this.
const FEW_FAULTS: usize = 8;
const MAX_SWEEPS: usize = 16;

pub(super) struct Positions<'a> {
    system: &'a System,
    normal: Normal<'a>,
    iterate: Iterate,
    /// `z`, and the last change in it.
    point: Vec<f64>,
    change: Vec<f64>,
    /// The alternatives' positions in the iterate, if they could be repaired.
    repaired: Option<Vec<f64>>,
}

impl<'a> Positions<'a> {
    pub fn new(system: &'a System) -> Self {
        let constraints = system.rows.len() + system.m - 1;
        let point = vec![0.0; system.m + system.spans.len()];
        let mut change = point.clone();
        transposed_times(system, std::iter::repeat_n(1.0, constraints), &mut change);
        let iterate =
            Iterate::new(constraints, FIRST_SLACK, change.iter().map(|it| it.abs()).sum());
        Self { system, normal: Normal::new(system), iterate, point, change, repaired: None }
    }
}

impl Iteration for Positions<'_> {
    fn step(&mut self) -> Option<()> {
        let Self { system, normal, iterate, point, change, .. } = self;
        self.repaired = None;
        normal.factor(&iterate.scales)?;
        let lengths = iterate.step(STEP_SHARE, |scales, vector| {
            transposed_times(system, vector.iter().copied(), change);
            normal.solve(scales, change);
            times(system, change, vector);
        });
        izip!(&mut *point, &*change).for_each(|(z, change)| *z += lengths.primal * change);
        point.iter().all(|it| it.is_finite()).then_some(())?;
        self.repaired = repaired(system, point[..system.m].to_vec());
        Some(())
    }

    fn embedding(&self) -> Option<Embedding> {
        rounding::from_floats(self.system, self.repaired.as_deref()?)
    }

    fn weights(&self) -> &[f64] {
        &self.iterate.weights[..self.system.rows.len()]
    }

    /// By `1ᵀy ≤ yᵀAz`.
    fn width(&self) -> f64 {
        self.iterate.weights.iter().sum::<f64>() / self.iterate.imbalance
    }
}

/// Sets `product` to `Az`.
fn times(system: &System, point: &[f64], product: &mut [f64]) {
    let (alternatives, voters) = point.split_at(system.m);
    let (of_rows, of_neighbours) = product.split_at_mut(system.rows.len());
    for (value, row) in izip!(of_rows, &system.rows) {
        *value = row.sign() * (row.sum(alternatives) - voters[row.voter.index()]);
    }
    izip!(of_neighbours, alternatives.windows(2))
        .for_each(|(value, pair)| *value = pair[1] - pair[0]);
}

/// Positions near `x` that leave room for every voter, by Agmon's relaxation method. It needs a few
/// sweeps from a good estimate, each far cheaper than a step, and gives up soon on a poor one.
fn repaired(system: &System, mut x: Vec<f64>) -> Option<Vec<f64>> {
    let mut before = usize::MAX;
    for _ in 0..MAX_SWEEPS {
        match sweep(system, &mut x) {
            0 => return Some(x),
            faults if faults <= FEW_FAULTS.max(before / 2) => before = faults,
            _ => break,
        }
    }
    None
}

/// Moves apart each voter's tightest bounds, and each two neighbours, where they are too close.
/// Gives the number of such faults.
fn sweep(system: &System, x: &mut [f64]) -> usize {
    let mut faults = 0;
    for span in &system.spans {
        let room = system.room(span, x);
        if room <= MIN_DISTANCE {
            faults += 1;
            // Each of the four alternatives makes up a quarter.
            let shift = (REPAIRED_DISTANCE - room) / 4.0;
            for row in system.tightest(span, x).map(|i| system.rows[i]) {
                x[row.better.index()] += row.sign() * shift;
                x[row.worse.index()] += row.sign() * shift;
            }
        }
    }
    for right in 1..x.len() {
        let gap = x[right] - x[right - 1];
        if gap <= MIN_DISTANCE {
            faults += 1;
            let shift = (REPAIRED_DISTANCE - gap) / 2.0;
            x[right - 1] -= shift;
            x[right] += shift;
        }
    }
    faults
}

/// Sets `product` to `Aᵀ` times a vector with a factor for each constraint.
fn transposed_times(system: &System, mut factors: impl Iterator<Item = f64>, product: &mut [f64]) {
    let (alternatives, voters) = product.split_at_mut(system.m);
    alternatives.fill(0.0);
    for (voter, span) in izip!(voters, &system.spans) {
        let mut total = 0.0;
        for (row, factor) in system.rows[span.clone()].iter().zip(&mut factors) {
            let signed = row.sign() * factor;
            alternatives[row.better.index()] += signed;
            alternatives[row.worse.index()] += signed;
            total += signed;
        }
        *voter = -total;
    }
    for (left, factor) in factors.enumerate() {
        alternatives[left + 1] += factor;
        alternatives[left] -= factor;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::profile::{Alternative, Profile};

    fn system(rankings: &[[u32; 4]]) -> System {
        let rankings: Vec<_> = rankings.iter().map(|it| it.map(Alternative).to_vec()).collect();
        System::of(&Profile::from_rankings(&rankings).unwrap())
    }

    #[test]
    fn a_repair_orders_two_midpoints_unless_voters_need_both_orders() {
        let (outer_first, inner_first) = ([1, 2, 3, 0], [2, 1, 0, 3]);
        let start = vec![0.0, 10.0, 20.0, 31.0];
        let x = repaired(&system(&[outer_first]), start.clone()).unwrap();
        assert!(x.is_sorted() && x[0] + x[3] < x[1] + x[2]);
        assert_eq!(repaired(&system(&[inner_first]), start.clone()), Some(start.clone()));
        assert_eq!(repaired(&system(&[outer_first, inner_first]), start), None);
    }
}

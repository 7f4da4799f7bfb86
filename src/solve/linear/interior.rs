//! Mehrotra's interior-point method in floating point, for large systems. It only proposes.
//!
//! It solves `Az − s = 1` for a point `z` and slacks `s ≥ 0`, together with the dual `Aᵀy = 0` for
//! weights `y ≥ 0`. `z` holds the alternatives' positions and then twice the voters'. `A` has a
//! constraint for each of the system's rows, and then one for each two neighbouring alternatives.
//! The system is homogeneous, so any iterate with `Az > 0` will do. If there is none, `y` grows
//! along a Farkas witness.
//!
//! Each step is Newton's for those equations and `s·y = target` in every constraint, with a target
//! that falls towards 0. It stops short of making a slack or a weight negative.
//!
//! An iterate is often nearly a solution long before it is one, so each step ends in an attempt to
//! repair it.

use itertools::izip;

use super::normal::Normal;
use super::system::System;

/// Starting well above the 1 of `Az − s = 1` saves about one step in seven.
const FIRST_SLACK: f64 = 10.0;
/// A step goes this share of the way to the boundary, since the next one divides by the slacks.
const STEP_SHARE: f64 = 0.995;
/// Mehrotra's rule: the target is the mean of `s·y`, times this power of the share of it that the
/// predictor would leave. So a good prediction is followed boldly, and a poor one recentres.
const CENTRING_POWER: i32 = 3;
/// A smaller distance may be a rounding error, against the margin of 1 that the method aims for.
const MIN_DISTANCE: f64 = 1e-3;
/// The room that a repair makes. More would crowd out the neighbouring voters.
const REPAIRED_DISTANCE: f64 = 0.02;
/// A repair goes on while each sweep halves the number of faults, or leaves no more than this.
const FEW_FAULTS: usize = 8;
const MAX_SWEEPS: usize = 16;

/// A value of each variable, or a change in each.
struct Variables {
    /// `z`
    point: Vec<f64>,
    /// `s`
    slacks: Vec<f64>,
    /// `y`
    weights: Vec<f64>,
}

/// How much of a direction is taken.
#[derive(Clone, Copy)]
struct Lengths {
    /// By the point and the slacks.
    primal: f64,
    /// By the weights.
    dual: f64,
}

pub(super) struct Interior<'a> {
    system: &'a System,
    normal: Normal<'a>,
    current: Variables,
    /// `1 + s − Az`. It starts the same in all constraints, and every step shrinks them alike.
    residual: f64,
    /// The 1-norm of `Aᵀy`, which every step shrinks too.
    imbalance: f64,
    /// `y / s`. This and the direction are kept here so that a step allocates nothing large.
    scales: Vec<f64>,
    direction: Variables,
    /// The alternatives' positions in the iterate, if they could be repaired.
    repaired: Option<Vec<f64>>,
}

impl<'a> Interior<'a> {
    pub fn new(system: &'a System) -> Self {
        let constraints = system.rows.len() + system.m - 1;
        let unknowns = system.m + system.spans.len();
        let uniform = |slack, weight| Variables {
            point: vec![0.0; unknowns],
            slacks: vec![slack; constraints],
            weights: vec![weight; constraints],
        };
        let current = uniform(FIRST_SLACK, 1.0);
        let mut imbalances = vec![0.0; unknowns];
        transposed_times(system, current.weights.iter().copied(), &mut imbalances);
        Self {
            system,
            normal: Normal::new(system),
            current,
            residual: 1.0 + FIRST_SLACK,
            imbalance: imbalances.iter().map(|it| it.abs()).sum(),
            scales: vec![0.0; constraints],
            direction: uniform(0.0, 0.0),
            repaired: None,
        }
    }

    /// The alternatives' positions, if they seem to leave room for every voter.
    pub fn positions(&self) -> Option<&[f64]> {
        self.repaired.as_deref()
    }

    /// The dual weight of each of the system's rows.
    pub fn weights(&self) -> &[f64] {
        &self.current.weights[..self.system.rows.len()]
    }

    /// How many times wider than its narrowest slack every solution is at least, by `1ᵀy ≤ yᵀAz`.
    pub fn least_width(&self) -> f64 {
        self.current.weights.iter().sum::<f64>() / self.imbalance
    }

    /// One predictor and one corrector. `None` when the arithmetic breaks down.
    pub fn step(&mut self) -> Option<()> {
        self.repaired = None;
        izip!(&mut self.scales, &self.current.weights, &self.current.slacks)
            .for_each(|(scale, weight, slack)| *scale = weight / slack);
        self.normal.factor(&self.scales)?;
        // The predictor aims straight at `s·y = 0`.
        let predicted = self.turn(|_, _, _| 0.0);
        let target = self.target(predicted);
        // The corrector also makes up for the product `Δs·Δy`, which Newton's method leaves out.
        let corrected = self.turn(|slack, slack_change, weight_change| {
            (target - slack_change * weight_change) / slack
        });
        self.advance(Lengths {
            primal: STEP_SHARE * corrected.primal,
            dual: STEP_SHARE * corrected.dual,
        });
        self.current.point.iter().all(|it| it.is_finite()).then_some(())?;
        self.repaired = repaired(self.system, self.current.point[..self.system.m].to_vec());
        Some(())
    }

    /// The value of `s·y` to aim at, given how far the predictor can go.
    fn target(&self, Lengths { primal, dual }: Lengths) -> f64 {
        let Self { current, direction, .. } = self;
        let (mut duality_gap, mut predicted_gap) = (0.0, 0.0);
        for (slack, slack_change, weight, weight_change) in
            izip!(&current.slacks, &direction.slacks, &current.weights, &direction.weights)
        {
            duality_gap += slack * weight;
            predicted_gap += (slack + primal * slack_change) * (weight + dual * weight_change);
        }
        let centring = (predicted_gap / duality_gap).powi(CENTRING_POWER).min(1.0);
        duality_gap / current.slacks.len() as f64 * centring
    }

    /// Replaces the direction by Newton's towards `s·y = s·aim`, where `aim` is computed for each
    /// constraint from `s` and the old `Δs` and `Δy`. Gives the longest lengths that it allows.
    ///
    /// With `D` for the scales, the equations are `Δs = AΔz − residual`, `Δy = aim − y − DΔs` and
    /// `Aᵀ(y + Δy) = 0`. Substituting the first two in the third gives `AᵀDAΔz = Aᵀ(aim + D residual)`.
    fn turn(&mut self, aim: impl Fn(f64, f64, f64) -> f64) -> Lengths {
        let Self { system, normal, current, scales, direction, residual, .. } = self;
        // `Δy` is summed in place, a term at a time, and starts as the aim.
        izip!(&mut direction.weights, &current.slacks, &direction.slacks).for_each(
            |(change, &slack, &slack_change)| *change = aim(slack, slack_change, *change),
        );
        let pulls = izip!(&direction.weights, &*scales).map(|(aim, scale)| aim + scale * *residual);
        transposed_times(system, pulls, &mut direction.point);
        normal.solve(scales, &mut direction.point);
        self.follow_with_slacks();
        self.follow_with_weights()
    }

    /// Sets `Δs = AΔz − residual`.
    fn follow_with_slacks(&mut self) {
        let (system, residual) = (self.system, self.residual);
        let (alternatives, voters) = self.direction.point.split_at(system.m);
        let (of_rows, of_neighbours) = self.direction.slacks.split_at_mut(system.rows.len());
        for (change, row) in izip!(of_rows, &system.rows) {
            *change = row.sign() * (row.sum(alternatives) - voters[row.voter.index()]) - residual;
        }
        for (change, pair) in izip!(of_neighbours, alternatives.windows(2)) {
            *change = pair[1] - pair[0] - residual;
        }
    }

    /// Adds the terms `−y − DΔs` to `Δy`. The same pass finds the longest lengths, up to 1, that
    /// keep `s` and `y` non-negative.
    fn follow_with_weights(&mut self) -> Lengths {
        let Self { current, direction, scales, .. } = self;
        let mut longest = Lengths { primal: 1.0, dual: 1.0 };
        for (weight_change, weight, slack_change, slack, scale) in izip!(
            &mut direction.weights,
            &current.weights,
            &direction.slacks,
            &current.slacks,
            &*scales
        ) {
            *weight_change -= weight + scale * slack_change;
            if slack + longest.primal * slack_change < 0.0 {
                longest.primal = -slack / slack_change;
            }
            if weight + longest.dual * *weight_change < 0.0 {
                longest.dual = -weight / *weight_change;
            }
        }
        longest
    }

    fn advance(&mut self, Lengths { primal, dual }: Lengths) {
        let add = |values: &mut [f64], length: f64, changes: &[f64]| {
            izip!(values, changes).for_each(|(value, change)| *value += length * change);
        };
        add(&mut self.current.point, primal, &self.direction.point);
        add(&mut self.current.slacks, primal, &self.direction.slacks);
        add(&mut self.current.weights, dual, &self.direction.weights);
        // Both are linear in the variables, and a whole step would make them 0.
        self.residual *= 1.0 - primal;
        self.imbalance *= 1.0 - dual;
    }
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

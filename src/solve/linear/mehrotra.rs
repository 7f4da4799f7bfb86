//! Mehrotra's predictor and corrector, for `Az − s = 1` with slacks `s ≥ 0`, and its dual `Aᵀy = 0`
//! with weights `y ≥ 0`. The system is homogeneous, so any iterate with `Az > 0` will do. If there is
//! none, `y` grows along a Farkas witness.
//!
//! Each step is Newton's for those equations and `s·y = target` in every constraint, with a target
//! that falls towards 0. It stops short of making a slack or a weight negative.

use itertools::izip;

use crate::certificate::Embedding;

/// Mehrotra's rule: the target is the mean of `s·y`, times this power of the share of it that the
/// predictor would leave. So a good prediction is followed boldly, and a poor one recentres.
const CENTRING_POWER: i32 = 3;

/// An interior-point method on its way.
pub(super) trait Iteration {
    /// `None` when the arithmetic breaks down.
    fn step(&mut self) -> Option<()>;
    fn embedding(&self) -> Option<Embedding>;
    /// The dual weight of each of the system's rows.
    fn weights(&self) -> &[f64];
    /// About how many times wider than its narrowest slack every solution is at least.
    fn width(&self) -> f64;
}

/// How much of a direction is taken by the point and the slacks, and by the weights.
#[derive(Clone, Copy)]
pub(super) struct Lengths {
    pub primal: f64,
    pub dual: f64,
}

pub(super) struct Iterate {
    /// `s`
    pub slacks: Vec<f64>,
    /// `y`
    pub weights: Vec<f64>,
    /// `1 + s − Az`. It starts the same in all constraints, and every step shrinks them alike.
    pub residual: f64,
    /// The size of `Aᵀy`, which every step shrinks too.
    pub imbalance: f64,
    /// `D`, which is `y / s`. This and the direction are kept so that a step allocates nothing large.
    pub scales: Vec<f64>,
    slack_changes: Vec<f64>,
    weight_changes: Vec<f64>,
}

impl Iterate {
    /// The start at `z = 0`, with every weight 1.
    pub fn new(constraints: usize, slack: f64, imbalance: f64) -> Self {
        let all = |value: f64| vec![value; constraints];
        Self {
            slacks: all(slack),
            weights: all(1.0),
            residual: 1.0 + slack,
            imbalance,
            scales: all(1.0 / slack),
            slack_changes: all(0.0),
            weight_changes: all(0.0),
        }
    }

    /// One predictor and one corrector, which goes `share` of the way to the boundary. `project` is
    /// given a vector p, solves `AᵀDAΔz = Aᵀp` for the current scales, and replaces p by `AΔz`.
    pub fn step(&mut self, share: f64, mut project: impl FnMut(&[f64], &mut [f64])) -> Lengths {
        // The predictor aims straight at `s·y = 0`.
        let predicted = self.turn(|_, _, _| 0.0, &mut project);
        let target = self.target(predicted);
        // The corrector also makes up for the product `Δs·Δy`, which Newton's method leaves out.
        let corrected = self.turn(|s, ds, dy| (target - ds * dy) / s, &mut project);
        let (primal, dual) = (share * corrected.primal, share * corrected.dual);
        let changes = izip!(&self.slack_changes, &self.weight_changes);
        for (s, y, scale, (ds, dy)) in
            izip!(&mut self.slacks, &mut self.weights, &mut self.scales, changes)
        {
            (*s, *y) = (*s + primal * ds, *y + dual * dy);
            *scale = *y / *s;
        }
        // Both are linear in the variables, and a whole step would make them 0.
        self.residual *= 1.0 - primal;
        self.imbalance *= 1.0 - dual;
        Lengths { primal, dual }
    }

    /// The value of `s·y` to aim at, given how far the predictor can go.
    fn target(&self, Lengths { primal, dual }: Lengths) -> f64 {
        let (mut duality_gap, mut predicted_gap) = (0.0, 0.0);
        for (s, ds, y, dy) in
            izip!(&self.slacks, &self.slack_changes, &self.weights, &self.weight_changes)
        {
            duality_gap += s * y;
            predicted_gap += (s + primal * ds) * (y + dual * dy);
        }
        let centring = (predicted_gap / duality_gap).powi(CENTRING_POWER).min(1.0);
        duality_gap / self.slacks.len() as f64 * centring
    }

    /// Replaces the direction by Newton's towards `s·y = s·aim`, where `aim` is computed for each
    /// constraint from `s` and the old `Δs` and `Δy`. Gives the longest lengths, up to 1, that keep
    /// `s` and `y` non-negative.
    ///
    /// The equations are `Δs = AΔz − residual`, `Δy = aim − y − DΔs` and `Aᵀ(y + Δy) = 0`.
    /// Substituting the first two in the third gives `AᵀDAΔz = Aᵀ(aim + D residual)`.
    fn turn(
        &mut self,
        aim: impl Fn(f64, f64, f64) -> f64,
        project: &mut impl FnMut(&[f64], &mut [f64]),
    ) -> Lengths {
        let Self { slacks, weights, residual, scales, slack_changes, weight_changes, .. } = self;
        for (ds, dy, s, scale) in
            izip!(&mut *slack_changes, &mut *weight_changes, &*slacks, &*scales)
        {
            *dy = aim(*s, *ds, *dy);
            *ds = *dy + scale * *residual;
        }
        project(scales, slack_changes);
        let mut longest = Lengths { primal: 1.0, dual: 1.0 };
        for (ds, dy, s, y, scale) in
            izip!(slack_changes, weight_changes, &*slacks, &*weights, &*scales)
        {
            *ds -= *residual;
            *dy -= y + scale * *ds;
            if s + longest.primal * *ds < 0.0 {
                longest.primal = -s / *ds;
            }
            if y + longest.dual * *dy < 0.0 {
                longest.dual = -y / *dy;
            }
        }
        longest
    }
}

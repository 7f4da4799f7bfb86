//! Levenberg and Marquardt's method on the gaps between neighbours in a few rankings.
//!
//! Long rankings need gaps of very different sizes, on which a gradient alone makes no headway.

use itertools::Itertools;

use super::skyline::Skyline;
use super::stress::distance;
use crate::solve::Control;

/// A gap this wide is open. The loss aims at 1, so that the points come to have some room.
const OPEN: f64 = 0.3;
/// Progress is judged once in this many steps, and has to be this share of the loss.
const STRETCH: usize = 6;
const PROGRESS: f64 = 0.03;
const FIRST_DAMPING: f64 = 1e-3;
const LEAST_DAMPING: f64 = 1e-14;
/// The shares of a step that are tried in turn, and what each does to the damping if it is taken.
const LENGTHS: [(f64, f64); 3] = [(1.0, 0.2), (0.3, 2.0), (0.1, 2.0)];
/// What happens to the damping if none is taken.
const SETBACK: f64 = 20.0;
/// Keeps the correction of a step small where all voters lie in one direction.
const STIFFNESS: f64 = 1e-3;
/// The effort that a step takes for each gap, beside solving its system.
const GAP_EFFORT: usize = 10;

/// Voter, better and worse alternative, as indices of points.
pub(super) type Gap = [usize; 3];

/// The gaps that have to open. The first `m` points are alternatives, and the rest voters.
pub(super) struct System {
    pub gaps: Vec<Gap>,
    pub m: usize,
}

fn width(points: &[[f64; 2]], [v, a, b]: Gap) -> f64 {
    distance(&points[b], &points[v]) - distance(&points[a], &points[v])
}

/// A smooth form of how far a gap falls short of 1, and the rate at which that falls as it widens.
fn shortfall(width: f64) -> (f64, f64) {
    let lack = 1.0 - width;
    let root = (lack * lack + 1.0).sqrt();
    let shortfall = (root + lack) / 2.0;
    (shortfall, shortfall / root)
}

fn direction(from: [f64; 2], to: [f64; 2]) -> [f64; 2] {
    let length = distance(&from, &to).max(f64::EPSILON);
    [0, 1].map(|k| (to[k] - from[k]) / length)
}

impl System {
    /// The sum of squared shortfalls, and the narrowest gap.
    pub fn measure(&self, points: &[[f64; 2]]) -> (f64, f64) {
        let widths = self.gaps.iter().map(|&gap| width(points, gap));
        widths.fold((0.0, f64::INFINITY), |(loss, narrowest), width| {
            let lack = shortfall(width).0;
            (loss + lack * lack, narrowest.min(width))
        })
    }

    /// Each alternative's part in the loss.
    pub fn blame(&self, points: &[[f64; 2]]) -> Vec<f64> {
        let mut blame = vec![0.0; self.m];
        for &gap @ [_, a, b] in &self.gaps {
            let lack = shortfall(width(points, gap)).0;
            blame[a] += lack * lack;
            blame[b] += lack * lack;
        }
        blame
    }

    /// Moves the points until every gap is open, which gives a loss of 0, or until they are stuck.
    pub fn descend(&self, points: &mut Vec<[f64; 2]>, control: &Control) -> Option<f64> {
        let empty = self.empty_matrix(points.len());
        let (mut loss, mut narrowest) = self.measure(points);
        let (mut damping, mut earlier) = (FIRST_DAMPING, f64::INFINITY);
        while narrowest <= OPEN && loss < earlier * (1.0 - PROGRESS) {
            earlier = loss;
            for _ in 0..STRETCH {
                let step = self.step(points, empty.clone(), damping, control)?;
                let change = LENGTHS.into_iter().find_map(|(length, change)| {
                    let next = self.advanced(points, &step, length);
                    let measured = self.measure(&next);
                    (measured.0 < loss).then(|| {
                        (*points, (loss, narrowest)) = (next, measured);
                        change
                    })
                });
                damping = LEAST_DAMPING.max(damping * change.unwrap_or(SETBACK));
                if narrowest > OPEN {
                    break;
                }
            }
        }
        Some(if narrowest > OPEN { 0.0 } else { loss })
    }

    fn empty_matrix(&self, points: usize) -> Skyline {
        let mut first = (0..points).map(|i| if i < self.m { i } else { 0 }).collect_vec();
        for &[_, a, b] in &self.gaps {
            first[a.max(b)] = first[a.max(b)].min(a.min(b));
        }
        Skyline::new(first.into_iter().flat_map(|point| [2 * point; 2]).collect())
    }

    fn step(
        &self,
        points: &[[f64; 2]],
        mut matrix: Skyline,
        damping: f64,
        control: &Control,
    ) -> Option<Vec<[f64; 2]>> {
        control.spend(GAP_EFFORT * self.gaps.len()).ok()?;
        let mut step = vec![[0.0; 2]; points.len()];
        let flat = step.as_flattened_mut();
        for &gap @ [v, a, b] in &self.gaps {
            let (lack, rate) = shortfall(width(points, gap));
            let [to_a, to_b] = [a, b].map(|it| direction(points[v], points[it]));
            let slopes = [0, 1].map(|k| {
                [(2 * a + k, -to_a[k]), (2 * b + k, to_b[k]), (2 * v + k, to_a[k] - to_b[k])]
            });
            let slopes = slopes.as_flattened();
            // The second derivative of half the squared shortfall by the width.
            let curvature = rate * rate * (3.0 - 2.0 * rate);
            for &(row, slope) in slopes {
                flat[row] += lack * rate * slope;
                for &(column, other) in slopes.iter().filter(|it| it.0 <= row) {
                    *matrix.entry(row, column) += curvature * slope * other;
                }
            }
        }
        (0..flat.len()).for_each(|i| *matrix.entry(i, i) += damping);
        matrix.solve(flat, control)?;
        Some(step)
    }

    /// A straight step leaves the circles around the voters by more than a gap is wide. So each
    /// alternative is then drawn back towards the distances that the step was meant to give it.
    fn advanced(&self, points: &[[f64; 2]], step: &[[f64; 2]], length: f64) -> Vec<[f64; 2]> {
        let moved = |(p, s): (&[f64; 2], &[f64; 2])| [0, 1].map(|k| p[k] + length * s[k]);
        let mut next = points.iter().zip(step).map(moved).collect_vec();
        for a in 0..self.m {
            let ([mut xx, mut xy, mut yy], mut pull) = ([STIFFNESS, 0.0, STIFFNESS], [0.0; 2]);
            for v in self.m..points.len() {
                let [x, y] = direction(points[v], points[a]);
                let meant = x * (next[a][0] - next[v][0]) + y * (next[a][1] - next[v][1]);
                let excess = distance(&next[a], &next[v]) - meant;
                [xx, xy, yy] = [xx + x * x, xy + x * y, yy + y * y];
                pull = [pull[0] + x * excess, pull[1] + y * excess];
            }
            let determinant = xx * yy - xy * xy;
            next[a][0] -= (yy * pull[0] - xy * pull[1]) / determinant;
            next[a][1] -= (xx * pull[1] - xy * pull[0]) / determinant;
        }
        next
    }
}

//! Limited-memory BFGS with a backtracking line search.

use std::collections::VecDeque;

/// How many past steps shape the next one.
const MEMORY: usize = 6;
/// A step has to gain this share of what the slope promises.
const SUFFICIENT_GAIN: f64 = 1e-4;
const SHORTENING: f64 = 0.3;
const MAX_SHORTENINGS: usize = 20;
/// Progress is judged once in this many steps.
const STRETCH: usize = 15;

/// When a descent ends.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    /// A value that is low enough.
    pub value: f64,
    /// The share of the value that a stretch of steps has to remove.
    pub progress: f64,
}

/// A past step, the change of the gradient over it, and their scalar product.
struct Step {
    moved: Vec<f64>,
    turned: Vec<f64>,
    curvature: f64,
}

/// Moves `x` downhill and returns the value there. `function` gives the value at its first
/// argument and writes the gradient into its second, or gives `None` to end everything.
pub(super) fn minimise(
    x: &mut [f64],
    goal: Goal,
    mut function: impl FnMut(&[f64], &mut [f64]) -> Option<f64>,
) -> Option<f64> {
    let [mut gradient, mut direction, mut next, mut next_gradient] = [(); 4].map(|()| x.to_vec());
    let mut value = function(x, &mut gradient)?;
    let (mut history, mut earlier) = (VecDeque::new(), f64::INFINITY);
    while value > goal.value && value < earlier * (1.0 - goal.progress) {
        earlier = value;
        for _ in 0..STRETCH {
            direction.copy_from_slice(&gradient);
            apply_inverse_hessian(&history, &mut direction);
            let (slope, mut length) = (dot(&gradient, &direction), 1.0);
            for shortenings in 0.. {
                next.copy_from_slice(x);
                add(&mut next, -length, &direction);
                let reached = function(&next, &mut next_gradient)?;
                if reached < value - SUFFICIENT_GAIN * length * slope.max(0.0) {
                    value = reached;
                    break;
                } else if shortenings == MAX_SHORTENINGS {
                    return Some(value);
                }
                length *= SHORTENING;
            }
            remember(&mut history, difference(&next, x), difference(&next_gradient, &gradient));
            x.copy_from_slice(&next);
            gradient.copy_from_slice(&next_gradient);
            if value <= goal.value {
                break;
            }
        }
    }
    Some(value)
}

/// A step without positive curvature would make later directions point uphill.
fn remember(history: &mut VecDeque<Step>, moved: Vec<f64>, turned: Vec<f64>) {
    let curvature = dot(&moved, &turned);
    if curvature > 0.0 {
        history.truncate(MEMORY - 1);
        history.push_front(Step { moved, turned, curvature });
    }
}

/// The two-loop recursion. The latest step comes first in `history`.
fn apply_inverse_hessian(history: &VecDeque<Step>, vector: &mut [f64]) {
    let mut shares = [0.0; MEMORY];
    for (step, share) in history.iter().zip(&mut shares) {
        *share = dot(&step.moved, vector) / step.curvature;
        add(vector, -*share, &step.turned);
    }
    if let Some(latest) = history.front() {
        let scale = latest.curvature / dot(&latest.turned, &latest.turned);
        vector.iter_mut().for_each(|it| *it *= scale);
    }
    for (step, share) in history.iter().zip(shares).rev() {
        add(vector, share - dot(&step.turned, vector) / step.curvature, &step.moved);
    }
}

#[inline(always)]
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sum = 0.0;
    for k in 0..a.len().min(b.len()) {
        sum += a[k] * b[k];
    }
    sum
}

#[inline(always)]
pub(super) fn add(sum: &mut [f64], factor: f64, term: &[f64]) {
    for k in 0..sum.len().min(term.len()) {
        sum[k] += factor * term[k];
    }
}

fn difference(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

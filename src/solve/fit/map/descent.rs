//! Adam's gradient method on a loss that starts as a smooth hinge, which has few local minima, and
//! sharpens into a step, which is the count.

use wide::f32x8;

use super::blocks::{Blocks, Points, squared_distance};
use crate::solve::Control;

/// Of a longer ballot, each step looks at only some of the pairs.
const LONGEST: usize = 600;
/// How strongly a point is drawn to the origin, for each preference that could move it.
const RIDGE: f32 = 2e-4;

/// What distances are multiplied by at the end, and how fast a failed preference then stops pulling.
const SHARPEST: f32 = 6.0;
const MOST_FORGIVING: f32 = 0.7;
/// The length of the first steps. That of the last is a twentieth.
const FIRST_RATE: f32 = 0.3;

/// The running means of a gradient and of its square.
#[derive(Clone, Copy, Default)]
struct Moments(f32x8, f32x8);

impl Moments {
    /// The direction to move in. `warmed` is how much of the second mean has been filled.
    #[inline(always)]
    fn step(&mut self, gradient: f32x8, warmed: f32) -> f32x8 {
        // The constant keeps the means from dwindling into subnormal numbers, which are slow.
        self.0 = self.0 * 0.8 + gradient * 0.2 + 1e-12;
        self.1 = self.1 * 0.95 + gradient * gradient * 0.05 + 1e-6;
        self.0 / (self.1 / warmed).sqrt()
    }
}

impl Blocks {
    /// About how many nanoseconds a step takes.
    pub(super) fn price_of_descent(&self, dimensions: usize) -> usize {
        let pairs = self.pairs.min(self.entries * LONGEST / 2);
        3 * pairs + (6 + 2 * dimensions) * (self.entries + 2 * self.blocks.len() + self.m)
    }

    pub(super) fn descend(
        &self,
        points: &mut Points,
        steps: usize,
        moves_alternatives: bool,
        control: &Control,
    ) {
        let d = points.dimensions;
        let mut of_voters = vec![Moments::default(); points.voters.len()];
        let mut of_alternatives = vec![Moments::default(); points.alternatives.len()];
        let (mut distances, mut slopes, mut pull) = (Vec::new(), Vec::new(), vec![f32x8::ZERO; d]);
        let looks = 1_000_000usize.div_ceil(self.price_of_descent(d));
        for step in (0..steps).take_while(|step| step % looks != 0 || control.check().is_ok()) {
            let done = step as f32 / steps as f32;
            let late = (2.0 * done - 0.7).clamp(0.0, 1.0);
            let (sharpness, forgiveness) = (SHARPEST.powf(late), late * MOST_FORGIVING);
            let (rate, warmed) =
                (FIRST_RATE * 0.05f32.powf(done), 1.0 - 0.95f32.powi(step as i32 + 1));
            let mut gradient = vec![f32x8::ZERO; points.alternatives.len()];
            for (b, block) in self.blocks.iter().enumerate() {
                distances.clear();
                distances.extend(block.alternatives.iter().map(|&a| {
                    (squared_distance(points.block(b), points.alternative(a)) + 1e-4).sqrt()
                        * sharpness
                }));
                slopes.clear();
                slopes.resize(distances.len(), f32x8::ZERO);
                add_slopes(&block.tiers, &distances, forgiveness, step, &mut slopes);
                let ridge = RIDGE * distances.len() as f32;
                let voters = &mut points.voters[b * d..][..d];
                pull.iter_mut().zip(&*voters).for_each(|(pull, &v)| *pull = v * ridge);
                for (i, &a) in block.alternatives.iter().enumerate() {
                    let along = slopes[i] * sharpness / distances[i];
                    let (x, gradient) =
                        (&points.alternatives[a * d..][..d], &mut gradient[a * d..][..d]);
                    for k in 0..d {
                        let force = along * (voters[k] - x[k]);
                        pull[k] += force;
                        gradient[k] -= (force - x[k] * RIDGE) * block.counts;
                    }
                }
                for k in 0..d {
                    voters[k] -= of_voters[b * d + k].step(pull[k], warmed) * rate;
                }
            }
            let alternatives =
                points.alternatives.iter_mut().zip(&mut of_alternatives).zip(gradient);
            for ((x, moments), gradient) in alternatives.filter(|_| moves_alternatives) {
                let gradient = f32x8::splat(gradient.reduce_add() / self.typical_count);
                *x -= moments.step(gradient, warmed).to_array()[0] * rate;
            }
        }
    }
}

/// The loss's derivative by each distance. A preference pulls fully at its border, less as it holds by
/// more, and with `forgiveness` less too as it fails by more.
fn add_slopes(
    tiers: &[f32x8],
    distances: &[f32x8],
    forgiveness: f32,
    step: usize,
    slopes: &mut [f32x8],
) {
    let (stride, forgiveness) = (tiers.len().div_ceil(LONGEST), f32x8::splat(-forgiveness));
    let (distances, slopes) = (&distances[..tiers.len()], &mut slopes[..tiers.len()]);
    for i in 0..tiers.len() {
        let (tier, distance, mut own) = (tiers[i], distances[i], f32x8::ZERO);
        let mut j = if stride > 1 { (i + step) % stride } else { 0 };
        while j < i {
            let sign =
                (tier.simd_lt(tiers[j]) & f32x8::ONE) - (tiers[j].simd_lt(tier) & f32x8::ONE);
            let margin = sign * (distances[j] - distance);
            let pull =
                sign * (f32x8::ONE - margin.fast_max(margin * forgiveness)).fast_max(f32x8::ZERO);
            own += pull;
            slopes[j] -= pull;
            j += stride;
        }
        slopes[i] += own;
    }
}

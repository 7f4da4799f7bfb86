//! Adam's gradient method on a loss that starts as a smooth hinge, which has few local minima, and
//! sharpens into a step, which is the count.

use wide::f32x8;

use super::blocks::{Blocks, Points, squared_distance};
use crate::solve::Control;

/// Of a longer ballot, each step looks at only some of the pairs.
const LONGEST: usize = 600;
/// How strongly a point is drawn to the origin, for each preference that could move it.
const RIDGE: f32 = 2e-4;

/// The running means of a gradient and of its square.
#[derive(Clone, Copy, Default)]
struct Moments(f32x8, f32x8);

impl Moments {
    /// The direction to move in. `warmed` is how much of the second mean has been filled.
    fn step(&mut self, gradient: f32x8, warmed: f32) -> f32x8 {
        // The constant keeps the means from dwindling into subnormal numbers, which are slow.
        self.0 = self.0 * 0.8 + gradient * 0.2 + 1e-12;
        self.1 = self.1 * 0.95 + gradient * gradient * 0.05 + 1e-6;
        self.0 * (self.1 / warmed).sqrt().recip()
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
            let (sharpness, forgiveness) = (tune("SH", 6.0).powf(late), late * tune("FG", 0.7));
            let (rate, warmed) =
                (tune("LR", 0.3) * 0.05f32.powf(done), 1.0 - 0.95f32.powi(step as i32 + 1));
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
                for ((&a, &slope), &distance) in
                    block.alternatives.iter().zip(&slopes).zip(&distances)
                {
                    let along = slope * sharpness * distance.recip();
                    let x = points.alternatives[a * d..].iter().zip(&mut gradient[a * d..]);
                    for ((pull, &v), (&x, gradient)) in pull.iter_mut().zip(&*voters).zip(x) {
                        let force = along * (v - x);
                        *pull += force;
                        *gradient -= (force - x * RIDGE) * block.counts;
                    }
                }
                for ((v, moments), &pull) in
                    voters.iter_mut().zip(&mut of_voters[b * d..]).zip(&pull)
                {
                    *v -= moments.step(pull, warmed) * rate;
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

pub(super) fn tune(name: &str, default: f32) -> f32 {
    static ALL: std::sync::LazyLock<Vec<(String, f32)>> = std::sync::LazyLock::new(|| {
        std::env::vars()
            .filter_map(|(k, v)| Some((k.strip_prefix("T_")?.to_owned(), v.parse().ok()?)))
            .collect()
    });
    ALL.iter().find(|it| it.0 == name).map_or(default, |it| it.1)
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
    for i in 0..tiers.len() {
        let (tier, distance, mut own) = (tiers[i], distances[i], f32x8::ZERO);
        let others = tiers[..i].iter().zip(distances).zip(&mut slopes[..i]);
        let mut add = |((&other, &farther), slope): ((&f32x8, &f32x8), &mut f32x8)| {
            let sign = (tier.simd_lt(other) & f32x8::ONE) - (other.simd_lt(tier) & f32x8::ONE);
            let margin = sign * (farther - distance);
            let pull =
                sign * (f32x8::ONE - margin.fast_max(margin * forgiveness)).fast_max(f32x8::ZERO);
            own += pull;
            *slope -= pull;
        };
        match stride {
            1 => others.for_each(&mut add),
            _ => others.skip((i + step) % stride).step_by(stride).for_each(&mut add),
        }
        slopes[i] += own;
    }
}

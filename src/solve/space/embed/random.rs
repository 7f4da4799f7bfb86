//! The random draws of the searches.

use fastrand::Rng;

/// A random number that is at most this far from `centre`.
pub(super) fn near(centre: f64, reach: f64, random: &mut Rng) -> f64 {
    centre + reach * (2.0 * random.f64() - 1.0)
}

/// Unlike `Rng::usize`, this does not depend on the width of the machine's words.
pub(super) fn below(count: usize, random: &mut Rng) -> usize {
    random.u64(..count as u64) as usize
}

/// A random index, with chances in proportion to the weights.
pub(super) fn weighted(weights: &[f64], random: &mut Rng) -> usize {
    let mut left = random.f64() * weights.iter().sum::<f64>();
    let reached = weights.iter().position(|weight| {
        left -= weight;
        left < 0.0
    });
    reached.unwrap_or(0)
}

//! Conjugate gradients, for a system that is too large to factor.

use itertools::izip;

/// An interior-point step needs no more accuracy than this, and gets no more time.
const TOLERANCE: f64 = 1e-5;
const MAX_STEPS: usize = 400;

fn dot(a: &[f64], b: &[f64]) -> f64 {
    izip!(a, b).map(|(a, b)| a * b).sum()
}

/// Solves in place for a matrix that is known by `times`. `nearly_solve` solves a similar one.
pub(super) fn solve(
    times: impl Fn(&[f64]) -> Vec<f64>,
    nearly_solve: impl Fn(&mut [f64]),
    vector: &mut [f64],
) {
    let mut residual = vector.to_vec();
    vector.fill(0.0);
    let (mut direction, mut before, mut first) = (vec![0.0; vector.len()], f64::INFINITY, None);
    for _ in 0..MAX_STEPS {
        let mut guess = residual.clone();
        nearly_solve(&mut guess);
        let size = dot(&residual, &guess);
        izip!(&mut direction, &guess).for_each(|(it, guess)| *it = guess + size / before * *it);
        let image = times(&direction);
        let length = size / dot(&direction, &image);
        if size <= TOLERANCE * TOLERANCE * *first.get_or_insert(size)
            || !length.is_finite()
            || length <= 0.0
        {
            return;
        }
        izip!(&mut *vector, &direction).for_each(|(it, direction)| *it += length * direction);
        izip!(&mut residual, &image).for_each(|(it, image)| *it -= length * image);
        before = size;
    }
}

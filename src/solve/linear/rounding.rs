//! From rough positions of the alternatives to an exact embedding in small integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, Signed, ToPrimitive};

use super::system::System;
use crate::certificate::{Embedding, Number};

/// Up to this width, every gap is also narrowed as far as it goes.
const SQUEEZED_WIDTH: u32 = 400;
/// The solvers aim for margins of 1 however wide the axis is, and this keeps 20 bits of those.
const MIN_SCALE: f64 = (1 << 20) as f64;

pub(super) fn from_floats(system: &System, x: &[f64]) -> Option<Embedding> {
    // Nothing is shifted before it is exact: narrow gaps near 0 would vanish beside wide ones.
    let scale = (2f64.powi(56) / (x.last()? - x[0])).max(MIN_SCALE);
    let exact = x.iter().map(|position| BigInt::from_f64(position * scale));
    from_integers(system, &exact.collect::<Option<Vec<_>>>()?)
}

/// An integer in proportion to a distance that a solver proposes.
pub(super) fn fixed_point(distance: f64) -> Option<BigInt> {
    BigInt::from_f64(distance * MIN_SCALE)
}

/// The narrowest rounding of `x` that leaves an integer place for every voter, or `None` if `x`
/// itself leaves no place for one.
pub(super) fn from_integers(system: &System, x: &[BigInt]) -> Option<Embedding> {
    // Bounds on 2v that differ at all differ by 4 after this, so an even number lies between them.
    let x: Vec<BigInt> = x.iter().map(|position| (position - &x[0]) * 4).collect();
    let mut best = (place_voters(system, &x)?, x.clone());
    let full = x.last()?;
    let (half, mut width): (BigInt, _) = (full / 2, BigInt::from(system.m - 1));
    // Ordered voters all differ, and so need a place each.
    let least_width = BigInt::from(if system.is_ordered { system.spans.len() } else { 0 }) - 1;
    while width < *full {
        if width >= least_width {
            let rounded: Vec<BigInt> =
                x.iter().map(|position| (position * &width + &half) / full).collect();
            if let Some(voters) = place_voters(system, &rounded) {
                best = (voters, rounded);
                break;
            }
        }
        width += match width.bits() {
            ..=10 => &width / 16 + 1,
            11..=64 => width.clone(),
            bits => &width << (bits / 8),
        };
    }
    let (mut voters, mut x) = best;
    if x[system.m - 1] <= BigInt::from(SQUEEZED_WIDTH) {
        for gap in (1..system.m).chain(1..system.m) {
            loop {
                let narrower: Vec<_> =
                    x.iter().enumerate().map(|(a, it)| it - u8::from(a >= gap)).collect();
                let Some(placed) = place_voters(system, &narrower) else { break };
                (voters, x) = (placed, narrower);
            }
        }
    }
    let numbers = |positions: Vec<BigInt>| positions.into_iter().map(Number::integer).collect();
    Some(Embedding { alternatives: numbers(x), voters: numbers(voters) })
}

fn place_voters(system: &System, x: &[BigInt]) -> Option<Vec<BigInt>> {
    if !x.is_sorted_by(|a, b| a < b) {
        return None;
    }
    // Sums of two positions, and of two such sums, then fit.
    let small = |it: &BigInt| it.to_i64().filter(|_| it.bits() <= 60);
    match x.iter().map(small).collect::<Option<Vec<_>>>() {
        Some(small) => Some(midway(system, &small)?.into_iter().map(BigInt::from).collect()),
        None => midway(system, x),
    }
}

/// An integer for each voter, midway between its bounds or the ends of the axis.
fn midway<T: Integer + Signed + Clone>(system: &System, x: &[T]) -> Option<Vec<T>> {
    let two = || T::one() + T::one();
    let place = |span: &std::ops::Range<usize>| {
        let (mut lower, mut upper) = (-T::one(), x.last()?.clone() * two() + T::one());
        for row in &system.rows[span.clone()] {
            let sum = x[row.better.index()].clone() + x[row.worse.index()].clone();
            if row.is_upper() { upper = upper.min(sum) } else { lower = lower.max(sum) }
        }
        let (first, last) =
            (lower.div_floor(&two()) + T::one(), (upper - T::one()).div_floor(&two()));
        (first <= last).then(|| (first + last) / two())
    };
    system.spans.iter().map(place).collect()
}

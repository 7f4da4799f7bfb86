//! Exact solutions of sparse homogeneous equations, near a floating-point one.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, One, Signed, Zero};

use crate::solve::{Control, Stop};

/// The coefficient of each unknown, in a sum that is zero.
pub(super) type Equation = BTreeMap<usize, BigInt>;

/// Equations in triangular form, each with the unknown that it determines.
pub(super) struct Kernel(Vec<(usize, Equation)>);

impl Kernel {
    pub fn of(
        mut equations: Vec<Equation>,
        unknowns: usize,
        control: &Control,
    ) -> Result<Self, Stop> {
        let mut solved = Vec::new();
        equations.iter_mut().for_each(|equation| equation.retain(|_, it| !it.is_zero()));
        loop {
            control.check()?;
            equations.retain(|equation| !equation.is_empty());
            let mut uses = vec![0; unknowns];
            equations.iter().flat_map(Equation::keys).for_each(|&unknown| uses[unknown] += 1);
            // Markowitz's rule: the pivot that can create the fewest new terms.
            let entries = equations
                .iter()
                .enumerate()
                .flat_map(|(i, it)| it.keys().map(move |&unknown| (i, unknown)));
            let fill =
                |&(i, unknown): &(usize, usize)| (equations[i].len() - 1) * (uses[unknown] - 1);
            let Some((i, unknown)) = entries.min_by_key(fill) else { return Ok(Self(solved)) };
            let pivot = equations.swap_remove(i);
            equations.iter_mut().for_each(|equation| eliminate(equation, &pivot, unknown));
            solved.push((unknown, pivot));
        }
    }

    /// An integer solution whose free unknowns are in proportion to `near`, the least of them about
    /// `precision`.
    pub fn solution(&self, near: &[f64], precision: f64) -> Option<Vec<BigInt>> {
        let mut free: Vec<_> = near.iter().copied().map(Some).collect();
        self.0.iter().for_each(|&(unknown, _)| free[unknown] = None);
        let unit = free.iter().flatten().copied().reduce(f64::min)? / precision;
        let start = free.iter().map(|it| BigInt::from_f64((it.unwrap_or(0.0) / unit).round()));
        let mut values = start.collect::<Option<Vec<_>>>()?;
        for (unknown, equation) in self.0.iter().rev() {
            let rest: BigInt =
                equation.iter().map(|(&other, coefficient)| coefficient * &values[other]).sum();
            let own = &equation[unknown];
            let scale = own.abs() / own.gcd(&rest);
            if !scale.is_one() {
                values.iter_mut().for_each(|value| *value *= &scale);
            }
            values[*unknown] = -(rest * scale) / own;
        }
        Some(values)
    }
}

fn eliminate(equation: &mut Equation, pivot: &Equation, unknown: usize) {
    let Some(own) = equation.get(&unknown).cloned() else { return };
    equation.values_mut().for_each(|coefficient| *coefficient *= &pivot[&unknown]);
    for (&other, coefficient) in pivot {
        *equation.entry(other).or_default() -= coefficient * &own;
    }
    equation.retain(|_, coefficient| !coefficient.is_zero());
    let mut common = BigInt::zero();
    for coefficient in equation.values() {
        if common.is_zero() || !coefficient.is_multiple_of(&common) {
            common = common.gcd(coefficient);
        }
    }
    equation.values_mut().for_each(|coefficient| *coefficient /= &common);
}

//! From weights on rows to a leaf that adds up exactly.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::kernel::{Equation, Kernel};
use super::system::System;
use crate::certificate::{Leaf, Number, OrderTerm, PreferenceTerm};
use crate::profile::Alternative;
use crate::solve::{Control, Stop};

/// The leaf with exact weights near these.
///
/// Each voter has to cancel. So do the alternatives between any two gaps that the weights leave
/// nothing on, which fixes the weights up to a factor.
pub(super) fn from_floats(
    system: &System,
    weights: &[(usize, f64)],
    control: &Control,
) -> Result<Option<Leaf>, Stop> {
    let (rows, near): (Vec<usize>, Vec<f64>) = weights.iter().copied().unzip();
    let support = system.select(&rows);
    let mut on_gaps = vec![0.0; support.m];
    for (row, weight) in support.rows.iter().zip(&near) {
        on_gaps[row.better.index()] += row.sign() * weight;
        on_gaps[row.worse.index()] += row.sign() * weight;
    }
    let noise = 1e-9 * near.iter().copied().fold(0.0, f64::max);
    // Each alternative's equation, after those of the voters.
    let (mut carried, mut next) = (0.0, support.spans.len());
    let equation_of = on_gaps.iter().map(|amount| {
        let own = next;
        carried += amount;
        next += usize::from(f64::abs(carried) <= noise);
        own
    });
    let equation_of: Vec<usize> = equation_of.collect();
    let mut equations = vec![Equation::new(); next + 1];
    for (unknown, row) in support.rows.iter().enumerate() {
        for i in
            [row.voter.index(), equation_of[row.better.index()], equation_of[row.worse.index()]]
        {
            *equations[i].entry(unknown).or_default() += if row.is_upper() { 1 } else { -1 };
        }
    }
    let kernel = Kernel::of(equations, rows.len(), control)?;
    Ok([1.0, 12.0, 1e4, 1e9].into_iter().find_map(|precision| {
        from_integers(
            system,
            rows.iter().copied().zip(kernel.solution(&near, precision)?).collect(),
        )
    }))
}

/// The leaf with these weights on rows, if the order of the axis cancels what they leave over.
pub(super) fn from_integers(system: &System, mut weights: Vec<(usize, BigInt)>) -> Option<Leaf> {
    weights.retain(|(_, weight)| weight.is_positive());
    let common = weights.iter().fold(BigInt::zero(), |common, (_, weight)| common.gcd(weight));
    let mut leaf = Leaf { orders: Vec::new(), preferences: Vec::new() };
    let mut on_voters = BTreeMap::new();
    let mut on_alternatives: BTreeMap<Alternative, BigInt> = BTreeMap::new();
    // A voter's lower bounds come before its upper ones, as they are read.
    weights.sort_by_key(|&(i, _)| (system.rows[i].voter, system.rows[i].is_upper()));
    for (i, weight) in weights {
        let (row, weight) = (system.rows[i], weight / &common);
        let signed = if row.is_upper() { -&weight } else { weight.clone() };
        *on_voters.entry(row.voter).or_insert_with(BigInt::zero) += &signed;
        *on_alternatives.entry(row.better).or_default() += &signed;
        *on_alternatives.entry(row.worse).or_default() += &signed;
        let weight = Number::integer(weight);
        leaf.preferences.push(PreferenceTerm {
            better: row.better,
            voter: row.voter,
            weight,
            worse: row.worse,
        });
    }
    // `x_left − x_right` cancels a debt on the left against a surplus on the right.
    let mut debts: Vec<(Alternative, BigInt)> = Vec::new();
    for (right, mut surplus) in on_alternatives {
        while surplus.is_positive() {
            let (left, debt) = debts.pop()?;
            let weight = (&debt).min(&surplus).clone();
            if debt > weight {
                debts.push((left, debt - &weight));
            }
            surplus -= &weight;
            leaf.orders.push(OrderTerm { left, right, weight: Number::integer(weight) });
        }
        if surplus.is_negative() {
            debts.push((right, -surplus));
        }
    }
    let cancels = debts.is_empty() && on_voters.values().all(Zero::is_zero);
    (cancels && !leaf.preferences.is_empty()).then_some(leaf)
}

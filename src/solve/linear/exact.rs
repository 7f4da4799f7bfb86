//! z3 on a system with a fixed axis: exact positions, or exact Farkas weights.

use z3::ast::Real;

use super::system::System;
use super::{Line, farkas, rounding};
use crate::certificate::Leaf;
use crate::solve::smt::{constant, query, reals};
use crate::solve::{Control, Stop};

/// The system is homogeneous, so a slack of at least 1 asks no more than a positive one.
pub(super) fn solve(system: &System, control: &Control) -> Result<Line, Stop> {
    let found = query(control, |z3| {
        let (x, doubled, one) = (reals("x", system.m), reals("v", system.spans.len()), constant(1));
        x.windows(2).for_each(|pair| z3.assert(&(&pair[1] - &pair[0]).ge(&one)));
        let mut switches = Vec::new();
        for (i, row) in system.rows.iter().enumerate() {
            control.check()?;
            let (sum, v) =
                (&x[row.better.index()] + &x[row.worse.index()], &doubled[row.voter.index()]);
            let slack = if row.is_upper() { sum - v } else { v - sum };
            switches.push(z3.assert_switched(i, &slack.ge(&one)));
        }
        Ok(if z3.is_satisfiable(&switches)? { Ok(z3.integers(&x)?) } else { Err(z3.core()) })
    })?;
    let answer = match found {
        Ok(x) => rounding::from_integers(system, &x).map(Line::Embedding),
        Err(core) => weigh(system, &core, control)?.map(Line::Leaf),
    };
    answer.ok_or_else(|| Stop::internal("z3's answer does not hold"))
}

/// Solves the dual system on these rows, given in ascending order. `None` if they are consistent.
fn weigh(system: &System, rows: &[usize], control: &Control) -> Result<Option<Leaf>, Stop> {
    let support = system.select(rows);
    let weights = query(control, |z3| {
        let (weights, gaps, zero) =
            (reals("y", rows.len()), reals("g", support.m.saturating_sub(1)), constant(0));
        weights.iter().chain(&gaps).for_each(|weight| z3.assert(&weight.ge(&zero)));
        // The terms of each variable's coefficient: the alternatives, then the voters.
        let mut terms = vec![vec![zero.clone()]; support.m + support.spans.len()];
        for (row, weight) in support.rows.iter().zip(&weights) {
            let signed = if row.is_upper() { weight.clone() } else { weight.unary_minus() };
            for variable in [row.better.index(), row.worse.index(), support.m + row.voter.index()] {
                terms[variable].push(signed.clone());
            }
        }
        for (a, gap) in gaps.iter().enumerate() {
            terms[a].push(gap.unary_minus());
            terms[a + 1].push(gap.clone());
        }
        terms.iter().for_each(|sum| z3.assert(&Real::add(sum).eq(&zero)));
        z3.assert(&Real::add(&[&weights[..], &[zero]].concat()).ge(constant(1)));
        z3.is_satisfiable(&[])?.then(|| z3.integers(&weights)).transpose()
    })?;
    Ok(weights.and_then(|weights| {
        farkas::from_integers(system, rows.iter().copied().zip(weights).collect())
    }))
}

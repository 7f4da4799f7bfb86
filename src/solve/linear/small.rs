//! z3 on a system of a few alternatives.
//!
//! Starting z3 costs far more than such a system does, so one solver serves all the systems of a
//! thread. Its models then depend on what it solved before. So the answer is chosen to be the only
//! one of its kind: the least integer positions, or the last contradiction with nothing to spare.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigInt;
use z3::ast::{Bool, Int};

use super::kernel::{Equation, Kernel};
use super::system::System;
use super::{Line, farkas, rounding};
use crate::certificate::Leaf;
use crate::solve::smt::{Query, small_query};
use crate::solve::{Control, Stop};

/// The paper's scale.
pub(super) const MAX_ALTERNATIVES: usize = 8;

/// That a sum of positions is positive.
struct Constraint {
    coefficients: [i8; MAX_ALTERNATIVES],
    /// The lower and the upper row between which a voter needs room. `None` for a gap.
    rows: Option<[usize; 2]>,
}

impl Constraint {
    fn new(plus: &[usize], minus: &[usize], rows: Option<[usize; 2]>) -> Self {
        let mut coefficients = [0; MAX_ALTERNATIVES];
        plus.iter().for_each(|&a| coefficients[a] += 1);
        minus.iter().for_each(|&a| coefficients[a] -= 1);
        Self { coefficients, rows }
    }

    /// The system is homogeneous, so integer positions and a slack of 1 ask no more than reals do.
    fn on(&self, x: &[Int]) -> Bool {
        let terms = x.iter().zip(self.coefficients).filter(|&(_, factor)| factor != 0);
        terms.fold(Int::from_i64(0), |sum, (position, factor)| sum + position * factor).ge(1)
    }
}

/// The gaps, then each voter's lower bounds against its upper ones. That eliminates the voters.
fn constraints(system: &System) -> Vec<Constraint> {
    let gaps = (1..system.m).map(|a| Constraint::new(&[a], &[a - 1], None));
    let ends = |i: usize| [system.rows[i].better.index(), system.rows[i].worse.index()];
    let rooms = system.spans.iter().flat_map(|span| {
        let (uppers, lowers): (Vec<_>, Vec<_>) =
            span.clone().partition(|&i| system.rows[i].is_upper());
        let pairs = lowers.into_iter().cartesian_product(uppers);
        pairs.map(|(low, high)| Constraint::new(&ends(high), &ends(low), Some([low, high])))
    });
    gaps.chain(rooms).unique_by(|it| it.coefficients).collect()
}

pub(super) fn solve(system: &System, control: &Control) -> Result<Line, Stop> {
    let constraints = constraints(system);
    let answer = small_query(control, |z3| {
        let x = (0..system.m).map(|a| Int::new_const(a as u32)).collect_vec();
        z3.assert(&x[0].eq(0));
        let switches = constraints.iter().enumerate();
        let switches = switches.map(|(i, it)| z3.assert_switched(i, &it.on(&x))).collect_vec();
        if z3.is_satisfiable(&switches)? {
            switches.iter().for_each(|switch| z3.assert(switch));
            Ok(rounding::from_integers(system, &least(z3, &x)?).map(Line::Embedding))
        } else {
            let needed = minimal(z3, &switches)?.into_iter().map(|i| &constraints[i]);
            Ok(weigh(system, &needed.collect_vec(), control)?.map(Line::Leaf))
        }
    })?;
    answer.ok_or_else(|| Stop::internal("z3's answer does not hold"))
}

/// The least position of the last alternative, then of the one before it, and so on.
fn least(z3: &Query, x: &[Int]) -> Result<Vec<BigInt>, Stop> {
    let mut positions = vec![BigInt::ZERO; x.len()];
    for (a, position) in x.iter().enumerate().skip(1).rev() {
        let is_enough = |bound: u32| z3.is_satisfiable(&[position.le(bound)]);
        // The `a` gaps on its left take at least `a`. Double the excess until it is enough, and bisect.
        let (mut too_little, mut step) = (a as u32 - 1, 1);
        while !is_enough(too_little + step)? {
            (too_little, step) = (too_little + step, 2 * step);
        }
        while step > 1 {
            step /= 2;
            if !is_enough(too_little + step)? {
                too_little += step;
            }
        }
        z3.assert(&position.eq(too_little + 1));
        positions[a] = (too_little + 1).into();
    }
    Ok(positions)
}

/// The constraints that remain when each in turn is dropped unless the others are then consistent.
fn minimal(z3: &Query, switches: &[Bool]) -> Result<Vec<usize>, Stop> {
    let mut core = z3.core();
    let mut kept = (0..switches.len()).collect_vec();
    for spared in 0..switches.len() {
        let others = kept.iter().copied().filter(|&i| i != spared).collect_vec();
        // Outside the last core it is not needed, and there is no need to ask.
        if core.contains(&spared) {
            if z3.is_satisfiable(&others.iter().map(|&i| switches[i].clone()).collect_vec())? {
                continue;
            }
            core = z3.core();
        }
        kept = others;
    }
    Ok(kept)
}

/// A contradiction with nothing to spare has one set of weights, up to a factor.
fn weigh(system: &System, needed: &[&Constraint], control: &Control) -> Result<Option<Leaf>, Stop> {
    let cancels = |a: usize| -> Equation {
        needed.iter().map(|it| BigInt::from(it.coefficients[a])).enumerate().collect()
    };
    let kernel = Kernel::of((0..system.m).map(cancels).collect(), needed.len(), control)?;
    let Some(weights) = kernel.solution(&vec![1.0; needed.len()], 1.0) else { return Ok(None) };
    let mut on_rows: BTreeMap<usize, BigInt> = BTreeMap::new();
    for (constraint, weight) in needed.iter().zip(&weights) {
        constraint.rows.iter().flatten().for_each(|&i| *on_rows.entry(i).or_default() += weight);
    }
    Ok(farkas::from_integers(system, on_rows.into_iter().collect()))
}

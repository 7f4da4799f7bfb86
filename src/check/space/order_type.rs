//! Order types: clauses that the orientations of points in general position satisfy.

use super::Sides;
use crate::certificate::formula::Formula;
use crate::certificate::orientation::choose;
use crate::certificate::space::{Clause, OrderType};
use crate::check::Budget;
use crate::check::pattern::lrat;
use crate::check::rejection::{At, Reason, Rejection, ensure, ensure_length};
use crate::profile::Profile;

const MAX_POINTS: usize = 256;
/// How many clauses one Grassmann–Plücker relation has.
pub(super) const CLAUSES_OF_FIVE: u8 = 16;

pub(super) fn check(
    profile: &Profile,
    dimensions: usize,
    OrderType { clauses, points, proof }: &OrderType,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    ensure(points.len() <= MAX_POINTS, Reason::PastLimit("the number of points"))?;
    let variables = choose(points.len(), dimensions + 1);
    ensure(variables <= choose(MAX_POINTS, 3), Reason::PastLimit("the number of orientations"))?;
    budget.spend(6 * variables as usize)?;
    budget.spend(clauses.len().saturating_mul(16 * (dimensions + 2).pow(3)))?;
    let sides = Sides::new(profile, points, budget)?;
    let mut formula = Formula::default();
    for (i, clause) in clauses.iter().enumerate() {
        formula.push(literals(&sides, dimensions, clause).at(|| format!("clause {}", i + 1))?);
    }
    lrat::refute(formula, proof, budget)
}

/// The clause with this name.
pub(super) fn literals(
    sides: &Sides,
    dimensions: usize,
    clause: &Clause,
) -> Result<Vec<i32>, Rejection> {
    let named = clause.points();
    let size = dimensions + if matches!(clause, Clause::Five(..)) { 3 } else { 2 };
    ensure_length("points", size, named.len())?;
    for (i, p) in named.iter().enumerate() {
        ensure(usize::from(*p) < sides.points.len(), Reason::OutOfRange("point", (*p).into()))?;
        ensure(!named[..i].contains(p), Reason::Repeated("point", (*p).into()))?;
    }
    if let Clause::Five(_, number) = *clause {
        ensure(number < CLAUSES_OF_FIVE, Reason::OutOfRange("sign pattern", number.into()))?;
    }
    let on_first_side = match *clause {
        Clause::Split(_, pair) => sides.split(named, pair)?,
        Clause::Four(..) | Clause::Five(..) => Vec::new(),
    };
    Ok(clause.literals(&on_first_side))
}

//! Order types: clauses that the orientations of points in general position satisfy.

use super::Sides;
use crate::certificate::formula::Formula;
use crate::certificate::plane::{Clause, OrderType};
use crate::check::Budget;
use crate::check::pattern::lrat;
use crate::check::rejection::{At, Reason, Rejection, ensure};
use crate::profile::Profile;

const MAX_POINTS: usize = 256;
/// How many clauses one Grassmann–Plücker relation has.
pub(super) const CLAUSES_OF_FIVE: u8 = 16;
const CLAUSE_PRICE: usize = 1024;

pub(super) fn check(
    profile: &Profile,
    OrderType { clauses, points, proof }: &OrderType,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    ensure(points.len() <= MAX_POINTS, Reason::PastLimit("the number of points"))?;
    budget.spend(points.len().pow(3) + CLAUSE_PRICE * clauses.len())?;
    let sides = Sides::new(profile, points, budget)?;
    let mut formula = Formula::default();
    for (i, &clause) in clauses.iter().enumerate() {
        formula.push(literals(&sides, clause).at(|| format!("clause {}", i + 1))?);
    }
    lrat::refute(formula, proof, budget)
}

/// The clause with this name.
pub(super) fn literals(sides: &Sides, clause: Clause) -> Result<Vec<i32>, Rejection> {
    let named = match &clause {
        Clause::Four(points, _) | Clause::Split(points, _) => &points[..],
        Clause::Five(points, _) => &points[..],
    };
    for (i, p) in named.iter().enumerate() {
        ensure(usize::from(*p) < sides.points.len(), Reason::OutOfRange("point", (*p).into()))?;
        ensure(!named[..i].contains(p), Reason::Repeated("point", (*p).into()))?;
    }
    let on_first_side = match clause {
        Clause::Split(points, pair) => sides.split(points, pair)?,
        Clause::Four(..) | Clause::Five(..) => [false; 4],
    };
    if let Clause::Five(_, number) = clause {
        ensure(number < CLAUSES_OF_FIVE, Reason::OutOfRange("sign pattern", number.into()))?;
    }
    Ok(clause.literals(on_first_side))
}

//! An LRAT proof as the data of `coq/Avoidance.v`.

use super::propagation;
use super::syntax::list;
use crate::certificate::Avoidance;
use crate::certificate::formula::formula;
use crate::profile::Profile;

/// Coq does not build the formula: it recognises each clause that it is given.
pub(super) fn lines(profile: &Profile, avoidance: &Avoidance) -> String {
    let formula = formula(profile, &avoidance.pattern).expect("the checker has built it");
    let given = formula.clauses().count();
    let clause = |number| format!("{}%Z", list(formula.clause(number).unwrap_or_default()));
    propagation::needed(given, clause, &avoidance.proof)
}

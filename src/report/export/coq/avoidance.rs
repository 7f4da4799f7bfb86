//! An LRAT proof as the data of `coq/Avoidance.v`.

use super::propagation;
use super::syntax::list;
use crate::certificate::Avoidance;
use crate::check::Rejection;
use crate::check::pattern::formula;
use crate::profile::Profile;

/// Coq does not build the formula: it recognises each clause that it is given.
pub(super) fn lines(profile: &Profile, avoidance: &Avoidance) -> Result<String, Rejection> {
    let formula = formula(profile, &avoidance.pattern)?;
    let given = (1..).map_while(|number| formula.clause(number)).count();
    let clause = |number| format!("{}%Z", list(formula.clause(number).unwrap_or_default()));
    Ok(propagation::needed(given, clause, &avoidance.proof))
}

//! An LRAT proof as the lines of `coq/Avoidance.v`.

use std::collections::{BTreeSet, HashMap};

use super::syntax::{column, list};
use crate::certificate::Avoidance;
use crate::check::Rejection;
use crate::check::pattern::formula;
use crate::profile::Profile;

/// The clauses and lemmas that the last lemma needs, renumbered. Coq does not build the formula: it
/// recognises each clause that it is given, so variables go by their meaning and not their number.
pub(super) fn lines(profile: &Profile, avoidance: &Avoidance) -> Result<String, Rejection> {
    let Avoidance { pattern, proof } = avoidance;
    let formula = formula(profile, pattern)?;
    let given = (1..).map_while(|number| formula.clause(number)).count();
    let mut needed = BTreeSet::from([given + proof.len()]);
    for (i, lemma) in proof.iter().enumerate().rev() {
        if needed.contains(&(given + 1 + i)) {
            needed.extend(&lemma.hints);
        }
    }
    let renumbered: HashMap<_, _> = needed.iter().zip(1_usize..).collect();

    let (m, n) = (profile.m(), profile.ballot_count());
    let casts = pattern.alternatives * m;
    let wants = casts + pattern.voters.len() * n;
    let literal = |literal: &i32| {
        let atom = match (literal.unsigned_abs() as usize).saturating_sub(1) {
            x if x < casts => format!("Maps {} a{}", x / m, x % m),
            x if x < wants => format!("Casts {} {}", (x - casts) / n, (x - casts) % n),
            x => {
                let x = x - wants;
                format!("Wants {} a{} a{}", x / m / m, x / m % m, x % m)
            }
        };
        format!("{} ({atom})", if *literal > 0 { "Yes" } else { "No" })
    };
    let line = |&number: &usize| match formula.clause(number) {
        Some(clause) => Some(format!("Given {}", list(clause.iter().map(literal)))),
        None => proof.get(number.checked_sub(given + 1)?).map(|lemma| {
            let hints = list(lemma.hints.iter().map(|hint| renumbered[hint]));
            format!("Derived {} {hints}%positive", list(lemma.clause.iter().map(literal)))
        }),
    };
    Ok(column(needed.iter().filter_map(line)))
}

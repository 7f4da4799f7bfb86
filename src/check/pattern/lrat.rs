//! LRAT proofs by unit propagation: each lemma follows from earlier clauses, and the last is empty.

use std::collections::HashMap;

use crate::certificate::formula::{self, Formula};
use crate::certificate::{Avoidance, Lemma};
use crate::check::Budget;
use crate::check::rejection::{At, Reason, Rejection, ensure};
use crate::profile::Profile;

const CLAUSE_PRICE: usize = 48;
/// A short proof can hint a long clause again and again, so each use is paid for.
const HINTED_LITERAL_PRICE: usize = 6;

pub fn check(profile: &Profile, claim: &Avoidance, budget: &mut Budget) -> Result<(), Rejection> {
    let Avoidance { pattern, proof } = claim;
    super::well_formed(pattern)?;
    let too_large = |_| Reason::PastLimit("the size of the formula");
    budget.spend(CLAUSE_PRICE * formula::size(profile, pattern).map_err(too_large)?)?;
    refute(formula::formula(profile, pattern).map_err(too_large)?, proof, budget)
}

/// The proof shows that nothing satisfies the formula.
pub fn refute(mut formula: Formula, proof: &[Lemma], budget: &mut Budget) -> Result<(), Rejection> {
    let mut marks = Marks::new(formula.variables());
    for (i, lemma) in proof.iter().enumerate() {
        let place = || format!("lemma {i}");
        let hinted = lemma.hints.iter().filter_map(|&hint| formula.clause(hint));
        budget.spend(HINTED_LITERAL_PRICE * hinted.map(<[i32]>::len).sum::<usize>()).at(place)?;
        let clause = lemma.clause.iter().map(|&literal| marks.admit(literal));
        let clause = clause.collect::<Result<Vec<_>, _>>().at(place)?;
        follows(&formula, &clause, &lemma.hints, &mut marks).at(place)?;
        formula.push(clause);
    }
    ensure(proof.last().is_some_and(|lemma| lemma.clause.is_empty()), Reason::NoEmptyClause)
}

/// Supposes the lemma false, and derives a conflict from its hints.
fn follows(
    formula: &Formula,
    lemma: &[i32],
    hints: &[usize],
    marks: &mut Marks,
) -> Result<(), Rejection> {
    marks.clear();
    lemma.iter().for_each(|&literal| marks.set_false(literal));
    for (i, &hint) in hints.iter().enumerate() {
        let clause = formula.clause(hint).ok_or(Reason::OutOfRange("clause", hint))?;
        let mut open = clause.iter().filter(|&&literal| !marks.is_false(literal));
        match open.next() {
            None => return ensure(i + 1 == hints.len(), Reason::NoConflict),
            Some(unit) => {
                ensure(open.all(|literal| literal == unit), Reason::NoConflict)?;
                marks.set_false(-unit);
            }
        }
    }
    Err(Reason::NoConflict.into())
}

/// The literals that are supposed false.
struct Marks {
    /// For each variable, whether its positive and its negative literal are false.
    table: Vec<[bool; 2]>,
    marked: Vec<i32>,
    /// The variables of the formula keep their numbers. Any other gets the next free one.
    given: i32,
    renumbered: HashMap<i32, i32>,
}

impl Marks {
    fn new(given: i32) -> Self {
        let table = vec![[false; 2]; given as usize + 1];
        Self { table, marked: Vec::new(), given, renumbered: HashMap::new() }
    }

    /// A lemma's literal, renumbered so that it has a place in the table.
    fn admit(&mut self, literal: i32) -> Result<i32, Rejection> {
        let valid = literal != 0 && literal != i32::MIN;
        ensure(valid, Reason::OutOfRange("variable", literal.unsigned_abs() as usize))?;
        if literal.abs() <= self.given {
            return Ok(literal);
        }
        let variable = self.renumbered.entry(literal.abs()).or_insert_with(|| {
            self.table.push([false; 2]);
            self.table.len() as i32 - 1
        });
        Ok(literal.signum() * *variable)
    }

    fn is_false(&self, literal: i32) -> bool {
        self.table[literal.unsigned_abs() as usize][usize::from(literal < 0)]
    }

    fn set_false(&mut self, literal: i32) {
        self.table[literal.unsigned_abs() as usize][usize::from(literal < 0)] = true;
        self.marked.push(literal);
    }

    fn clear(&mut self) {
        for literal in self.marked.drain(..) {
            self.table[literal.unsigned_abs() as usize] = [false; 2];
        }
    }
}

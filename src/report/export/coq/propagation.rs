//! An LRAT proof as the data of `coq/Propagation.v`.

use std::collections::{BTreeSet, HashMap};

use super::syntax::{column, list};
use crate::certificate::Lemma;

/// The clauses and the lemmas that the last lemma needs, as two lists with new numbers. There are
/// `given` clauses, and `clause` writes the one with a number, counting from 1.
pub(super) fn needed(given: usize, clause: impl Fn(usize) -> String, proof: &[Lemma]) -> String {
    let mut needed = BTreeSet::from([given + proof.len()]);
    for (i, lemma) in proof.iter().enumerate().rev() {
        if needed.contains(&(given + 1 + i)) {
            needed.extend(&lemma.hints);
        }
    }
    let renumbered: HashMap<_, _> = needed.iter().zip(1_usize..).collect();
    let clauses = needed.range(1..given + 1).map(|&number| clause(number));
    let lemmas = needed.range(given + 1..).filter_map(|number| proof.get(number - given - 1));
    let lemmas = lemmas.map(|Lemma { clause, hints }| {
        let hints = list(hints.iter().map(|hint| renumbered[hint]));
        format!("Derived {}%Z {hints}%positive", list(clause))
    });
    format!("{} {}", column(clauses), column(lemmas))
}

//! A theorem about all small profiles on the line, for `coq/Covering.v`.

use itertools::Itertools;

use super::syntax::{column, list, refutation};
use crate::certificate::Theorem;
use crate::results::evidence::integers;

/// Coq reads a long list slowly, and runs out of stack on it.
const PIECE: usize = 500;

pub(super) fn text(claimed: &Theorem) -> String {
    let bound = claimed.alternatives;
    let rising = |positions: Vec<_>| list(integers(&positions).into_iter().sorted());
    let embeddings = claimed.positions().map(rising).collect_vec();
    let mut text = String::new();
    for (i, some) in embeddings.chunks(PIECE).enumerate() {
        text += &format!("Definition embeddings{i} : list (list Z) := {}%Z.\n", column(some));
    }
    let pieces = (0..embeddings.len().div_ceil(PIECE)).map(|i| format!("embeddings{i}"));
    text += &format!("Definition embeddings := concat {}.\n", list(pieces));

    // No chain is longer than this, so a larger limit does not shorten the search.
    let longest = bound * bound.saturating_sub(1) / 2 + 1;
    let (limit, within) = match claimed.max_voters {
        Some(n) if n < longest => (format!("(Some {n})"), "few"),
        _ => ("None".into(), "I"),
    };
    let (few, name) = claimed
        .max_voters
        .map_or((String::new(), ""), |n| (format!(" at_most_rankings {n} P ->"), " few"));

    let (avoids, checker, runs) = if claimed.obstructions.is_empty() {
        ("", format!("covering_without_obstructions {limit} embeddings"), "run")
    } else {
        let (mut profiles, mut evidence) = (Vec::new(), Vec::new());
        text += "\n";
        for (i, obstruction) in claimed.obstructions.iter().enumerate() {
            let k = obstruction.rankings.first().map_or(0, Vec::len);
            let rows = list(obstruction.rankings.iter().map(|row| list(row.iter().map(|a| a.0))));
            text += &format!("Definition o{i} := {rows}.\n");
            profiles.push(format!("of_rankings {k} o{i}"));
            evidence.push(format!("Obstruction {k} o{i} {}", refutation(&obstruction.refutation)));
        }
        text += &format!("\nDefinition obstructions := {}.\n", column(profiles));
        text += &format!("\nDefinition refutations := {}.\n", column(evidence));
        let avoids = " /\\\n     forall Q, In Q obstructions -> ~ contains P Q";
        (avoids, format!("covering_sound {limit} embeddings refutations _"), "all: run")
    };
    format!(
        "{text}\nTheorem certified : forall P, complete P -> alternatives P <= {bound} ->{few}\n  \
         (euclidean P <-> single_peaked P /\\ single_crossing P{avoids}).\n\
         Proof.\n  intros P strict small{name}.\n  \
         refine ({checker} {bound} _ P strict small {within}).\n  {runs}.\nQed.\n"
    )
}

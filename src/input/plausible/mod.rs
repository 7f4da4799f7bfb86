//! Tests whether a guess is an election.
//!
//! Almost any text can be cut into rankings, so a reader's success proves nothing. Each guessed
//! reading must pass the test for its kind: [`names`] where ballots list alternatives, [`choices`]
//! where columns do, and [`numbers`] where each alternative is given a number. A refusal names the
//! flag that states the form, and a stated form is not tested.

pub(super) mod choices;
pub(super) mod names;
pub(super) mod numbers;

use itertools::Itertools;

use super::error::{Fault, quoted};

/// The number of rows from which a table is on_given_axis.
pub(super) const SAMPLE: usize = 500;
/// A pattern in fewer ballots than this may be chance.
const EVIDENCE: usize = 3;
/// The same for a pattern that honest ballots often show.
const MANY: usize = 10;

/// The headings of a table, which may be empty, and their line.
#[derive(Clone, Copy)]
pub(super) struct Headings<'a> {
    pub line: usize,
    pub names: &'a [&'a str],
}

impl Headings<'_> {
    pub fn describe(self, c: usize) -> String {
        match self.names[c] {
            "" => format!("column {}", c + 1),
            heading => format!("column {}", quoted(heading)),
        }
    }

    /// Refuses a table with several rankings, each given by its columns.
    pub fn two_questions(self, questions: &[Vec<usize>]) -> Fault {
        let advise = |columns: &Vec<usize>| {
            format!("{} for the one with {}", flag(columns), self.describe(columns[0]))
        };
        let advice = questions.iter().take(5).map(advise).join(", or ");
        let more = if questions.len() > 2 { " or more" } else { "" };
        self.refuse(format!("the table holds two questions{more}: use {advice}"))
    }

    /// Refuses a table in which only `ranking` looks like one, and `stray` does not belong to it.
    pub fn stray(self, stray: usize, ranking: &[usize]) -> Fault {
        self.refuse(format!(
            "{} does not fit the rankings in the other columns: use {} to read only those. If it \
             counts voters, head it \"count\"; if it is part of the ranking, add it to the flag",
            self.describe(stray),
            flag(ranking)
        ))
    }

    fn refuse(self, cause: String) -> Fault {
        Fault::at(self.line, cause).ambiguous()
    }
}

/// The flag that picks these columns: `--columns 2-4,7`.
fn flag(columns: &[usize]) -> String {
    let mut runs = columns.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, .., last] => format!("{}-{}", first + 1, last + 1),
        _ => (run[0] + 1).to_string(),
    });
    format!("--columns {}", runs.join(","))
}

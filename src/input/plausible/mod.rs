//! Tests whether a guess is an election.
//!
//! Almost any text can be cut into rankings, so a reader's success proves nothing. Whichever reader made
//! it, a profile whose alternatives are not declared has to pass [`names`]. Before that, [`choices`] and
//! [`numbers`] test whether the columns of a table are one ranking. `--really` waives all three.

mod census;
pub(super) mod choices;
pub(super) mod names;
pub(super) mod numbers;
mod strays;

use itertools::Itertools;

use super::error::{Fault, quoted};

/// The number of rows from which a table is judged.
pub(super) const SAMPLE: usize = 500;
/// A pattern in fewer ballots than this may be chance.
const EVIDENCE: usize = 3;
/// The same for a pattern that honest ballots often show.
const MANY: usize = 10;

/// How much is known of the way in which the ballots are written. Less calls for more tests.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(super) enum Form {
    /// The names are headings, or are declared.
    #[default]
    Named,
    /// A flag says what the form is.
    Stated,
    /// A flag picks the columns, or headings say what each of them is.
    Picked,
    /// Headings name the places.
    Places,
    /// Arrows or keys say that these are rankings.
    Marked,
    Guessed,
}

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
        let firsts =
            questions.iter().take(5).map(|it| self.describe(it[0])).join(", and one with ");
        let more = if questions.len() > 2 { " or more" } else { "" };
        let fault = self.refuse(format!("the table holds two questions{more}: one with {firsts}"));
        fault.either("--columns", questions.iter().take(5).map(|it| listed(it)))
    }

    /// Refuses a table in which only `ranking` looks like one, and `stray` does not belong to it.
    pub fn stray(self, stray: usize, ranking: &[usize]) -> Fault {
        let cause = "does not fit the rankings in the other columns (a column of counts is headed \"count\")";
        self.refuse(format!("{} {cause}", self.describe(stray)))
            .either("--columns", [listed(ranking)])
    }

    pub fn refuse(self, cause: String) -> Fault {
        Fault::at(self.line, cause).ambiguous()
    }
}

/// What picks these columns: `2-4,7`.
pub(super) fn listed(columns: &[usize]) -> String {
    let mut runs = columns.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, .., last] => format!("{}-{}", first + 1, last + 1),
        _ => (run[0] + 1).to_string(),
    });
    runs.join(",")
}

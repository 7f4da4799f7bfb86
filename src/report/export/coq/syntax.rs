//! Data in Coq's syntax.

use std::fmt::{self, Display};

use itertools::Itertools;

use crate::certificate::{Embedding, Leaf, Pattern, Step};
use crate::profile::{Alternative, Voter};
use crate::results::evidence::integers;

/// Coq's parser recurses along a list, so longer ones are written in pieces.
const PIECE: usize = 500;

/// A claim in Coq: `checker`, given the evidence, turns a successful run into `statement`.
pub(super) struct Proof {
    pub name: &'static str,
    pub statement: String,
    pub checker: String,
}

pub(super) fn embedding(Embedding { alternatives, voters }: &Embedding) -> String {
    let positions = integers(alternatives.iter().chain(voters));
    let (x, v) = positions.split_at(alternatives.len());
    format!("({}, {})%Z", list(x), list(v))
}

pub(super) fn refutation(steps: &[Step]) -> String {
    column(steps.iter().map(|step| match step {
        Step::Split(it) => format!("Split {} {}", it.left.0, it.right.0),
        Step::Mirror(it) => format!("Mirror {} {}", it.left.0, it.right.0),
        Step::Leaf(leaf) => format!("Leaf {}", terms(leaf)),
    }))
}

pub(super) fn terms(Leaf { orders, preferences }: &Leaf) -> String {
    let orders =
        orders.iter().map(|it| format!("Order {} {} {}", it.weight, it.left.0, it.right.0));
    let preferences = preferences.iter().map(|it| {
        format!("Preference {} {} {} {}", it.weight, it.voter.0, it.better.0, it.worse.0)
    });
    list(orders.chain(preferences))
}

pub(super) fn pattern(Pattern { alternatives, distinct, voters }: &Pattern) -> String {
    let pairs = |pairs: &[_]| list(pairs.iter().map(|(i, j)| format!("({i}, {j})")));
    format!("{alternatives} {distinct} {}", list(voters.iter().map(|it| pairs(it))))
}

pub(super) fn constants(alternatives: &[Alternative]) -> String {
    list(alternatives.iter().map(|a| format!("a{}", a.0)))
}

pub(super) fn voters(voters: &[Voter]) -> String {
    numbers(voters.iter().map(|v| v.0))
}

/// A list of `nat`, written in binary to keep the term small.
pub(super) fn numbers(items: impl IntoIterator<Item: Display>) -> String {
    format!("(map N.to_nat {}%N)", list(items))
}

pub(super) fn list(items: impl IntoIterator<Item: Display>) -> String {
    bracketed(items, "", " ")
}

/// A list with an item on each line.
pub(super) fn column(items: impl IntoIterator<Item: Display>) -> String {
    bracketed(items, "\n    ", "\n    ")
}

fn bracketed(items: impl IntoIterator<Item: Display>, start: &str, gap: &str) -> String {
    let (chunks, separator) = (items.into_iter().chunks(PIECE), format!(";{gap}"));
    let pieces = chunks.into_iter().map(|mut piece| format!("[{start}{}]", piece.join(&separator)));
    match &pieces.collect_vec()[..] {
        [] => "[]".into(),
        [whole] => whole.clone(),
        pieces => format!("(concat {})", column(pieces)),
    }
}

/// A name inside a comment, where Coq gives a meaning to brackets, stars and quotes.
pub(super) struct Inert<'a>(pub &'a str);

impl Display for Inert<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            match c.is_ascii_alphanumeric() || " _-,:'&/+".contains(c) {
                true => write!(f, "{c}"),
                false => write!(f, "{}", c.escape_unicode()),
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_cannot_end_its_comment() {
        assert_eq!(Inert("O'Neil, Jr").to_string(), "O'Neil, Jr");
        assert_eq!(Inert("*)\"\n(é\\").to_string(), r"\u{2a}\u{29}\u{22}\u{a}\u{28}\u{e9}\u{5c}");
    }

    #[test]
    fn long_lists_come_in_pieces() {
        assert_eq!((list(0..0), list(0..3)), ("[]".into(), "[0; 1; 2]".into()));
        assert!(list(0..502).ends_with("; 499];\n    [500; 501]])"));
    }
}

//! Tests whether the names on the ballots are those of alternatives.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::{EVIDENCE, MANY, SAMPLE};
use crate::input::ballot_box::BallotBox;
use crate::input::error::{Fault, quoted};
use crate::input::words::{is_digits, is_one_of, number};
use crate::profile::{Alternative, Ballot};

/// Refuses ballots with names that are more likely labels, counts, scores or prose.
///
/// Ballots that `are_marked` as rankings, by arrows or headings, may have any rare names. The
/// message ends with the `way_past`.
pub(in crate::input) fn check(
    ballot_box: &BallotBox,
    are_marked: bool,
    way_past: &str,
) -> Result<(), Fault> {
    let census = Census::new(ballot_box);
    let always = [Census::debris, Census::scores, Census::labels, Census::glued];
    let unmarked = [
        Census::header,
        Census::numbers,
        Census::padding,
        Census::strangers,
        Census::traits,
        Census::ticks,
    ];
    let mut tests = always.iter().chain(unmarked.iter().filter(|_| !are_marked));
    let Some((a, cause)) = tests.find_map(|test| test(&census)) else { return Ok(()) };
    let name = &ballot_box.spellings()[a.index()];
    let cause = format!("{} {cause}. If it is an alternative, {way_past}", quoted(&name.text));
    Err(Fault::at(name.line, cause).ambiguous())
}

/// A name that is no alternative, and why.
type Finding = Option<(Alternative, &'static str)>;

struct Census<'a> {
    ballot_box: &'a BallotBox,
    ballots: usize,
    /// The number of ballots with each alternative.
    uses: Vec<usize>,
}

impl<'a> Census<'a> {
    fn new(ballot_box: &'a BallotBox) -> Self {
        let mut uses = vec![0; ballot_box.spellings().len()];
        ballot_box.ballots().flat_map(|(_, it)| it.order()).for_each(|a| uses[a.index()] += 1);
        Self { ballot_box, ballots: ballot_box.ballots().count(), uses }
    }

    fn orders(&self) -> impl Iterator<Item = &'a [Alternative]> {
        self.ballot_box.ballots().map(|(_, ballot)| Ballot::order(ballot))
    }

    fn name(&self, a: Alternative) -> &'a str {
        &self.ballot_box.spellings()[a.index()].text
    }

    fn all(&self) -> impl Iterator<Item = Alternative> {
        Alternative::all(self.uses.len())
    }

    /// What is left when a drawing or a program's output is cut at its separators.
    fn debris(&self) -> Finding {
        let is_debris = |&a: &Alternative| {
            let name = self.name(a);
            name.starts_with(": ") || name.contains("|/") || name.contains("frozenset(")
        };
        Some((self.all().find(is_debris)?, "is not a name: write one ranking on each line"))
    }

    /// `Ann/5` and `Ann/3`, or `Ann` and `Ann ^2`.
    fn scores(&self) -> Finding {
        let mut stems = HashMap::new();
        let mut shared = None;
        self.all().find_map(|a| {
            let (stem, score) = self.name(a).rsplit_once(['/', ':', '^', '*'])?;
            let stem = Some(stem.trim()).filter(|stem| stem.ends_with(char::is_alphabetic))?;
            number(score.trim())?;
            let is_second = stems.insert(stem, a).is_some() && *shared.get_or_insert(stem) != stem;
            (is_second || self.ballot_box.find(stem).is_some())
                .then_some((a, "looks like a name with a score or a weight: remove the number"))
        })
    }

    /// A name of its own at one end of every ballot, while the other names recur.
    fn labels(&self) -> Finding {
        let is_single = |a: &Alternative| self.uses[a.index()] == 1;
        let singles = self.all().filter(is_single).count();
        if self.ballots <= EVIDENCE || singles > self.ballots + 1 {
            return None;
        }
        let own = |end: fn(&[Alternative]) -> Option<&Alternative>| {
            let mut ends = self.orders().map(|it| end(it).filter(|a| it.len() > 2 && is_single(a)));
            ends.next()?.copied().filter(|_| ends.all(|end| end.is_some()))
        };
        let cause = "looks like a voter's label, as every ballot has a name of its own there: \
                     write it first, with a colon after it, or remove it";
        Some((own(<[_]>::first).or_else(|| own(<[_]>::last))?, cause))
    }

    /// `00 Ann` at the start of one ballot and `Ann` inside another, on every ballot alike.
    fn glued(&self) -> Finding {
        let opens = |order: &[Alternative]| {
            let (_, rest) = self.name(*order.first()?).split_once(' ')?;
            self.ballot_box.find(rest).filter(|it| !order.contains(it))
        };
        let closes = |order: &[Alternative]| {
            let (rest, _) = self.name(*order.last()?).rsplit_once(' ')?;
            self.ballot_box.find(rest).filter(|it| !order.contains(it))
        };
        let is_most = |count: usize| count >= EVIDENCE && 2 * count > self.ballots;
        let first = self.orders().filter(|it| opens(it).is_some()).map(|it| it[0]).collect_vec();
        let last = self.orders().filter(|it| closes(it).is_some()).map(|it| it[it.len() - 1]);
        let found = [first, last.collect()].into_iter().find(|it| is_most(it.len()))?;
        Some((
            found[0],
            "looks like a name with a time, a label or a remark beside it: remove that",
        ))
    }

    /// Several names that only ever open a ballot, or only ever end one, and leave no ballot out.
    fn traits(&self) -> Finding {
        let apart = |end: fn(&[Alternative]) -> Option<&Alternative>| {
            let ends: HashSet<_> = self.orders().filter_map(end).collect();
            let uses: usize = ends.iter().map(|a| self.uses[a.index()]).sum();
            let is_apart =
                ends.len() > 1 && uses == self.ballots && self.orders().all(|it| it.len() > 2);
            self.orders().find_map(end).copied().filter(|_| is_apart && self.ballots >= EVIDENCE)
        };
        let cause = "seems to describe the voter, as the names in its place stand nowhere else: \
                     remove them";
        Some((apart(<[_]>::first).or_else(|| apart(<[_]>::last))?, cause))
    }

    /// A list of names above lists of numbers.
    fn header(&self) -> Finding {
        let (first, is_number) =
            (self.orders().next()?, |a: &Alternative| is_digits(self.name(*a)));
        let is_header = self.ballots > 1
            && !first.iter().any(is_number)
            && self.orders().skip(1).all(|it| it.len() == first.len() && it.iter().all(is_number));
        let cause = "seems to head a column of numbers: save the rows as a CSV table";
        Some((*first.first().filter(|_| is_header)?, cause))
    }

    /// Many different lists of a few names, and no two of them disagree.
    fn ticks(&self) -> Finding {
        if self.ballots < MANY || self.uses.len() > self.ballots.min(MANY * EVIDENCE) {
            return None;
        }
        let lists = self.orders().unique().take(SAMPLE).collect_vec();
        let pairs: HashSet<(_, _)> =
            lists.iter().flat_map(|it| it.iter().tuple_combinations()).collect();
        let agree = pairs.len() >= EVIDENCE && pairs.iter().all(|&(a, b)| !pairs.contains(&(b, a)));
        let cause = "and the other names always stand in the same order, as ticked boxes do";
        Some((self.all().next().filter(|_| agree && lists.len() >= 2 * EVIDENCE)?, cause))
    }

    /// Numbers, dates or times among words: on most ballots, but seldom the same ones.
    fn numbers(&self) -> Finding {
        let is_figure = |a: Alternative| {
            let mut parts = self.name(a).split([' ', '-', '/', ':', '.', ',', '+', 'T', 'Z', '%']);
            self.name(a).contains(|c: char| c.is_ascii_digit())
                && parts.all(|part| part.is_empty() || is_digits(part))
        };
        let marks: Vec<_> = self.all().map(is_figure).collect();
        let figures: Vec<_> = self.all().filter(|a| marks[a.index()]).collect();
        let uses: usize = figures.iter().map(|a| self.uses[a.index()]).sum();
        let is_mixed = |order: &&[Alternative]| {
            order.iter().any(|a| marks[a.index()]) && order.iter().any(|a| !marks[a.index()])
        };
        let is_odd = 2 * uses <= figures.len() * self.ballots
            && 4 * self.orders().filter(is_mixed).count() > 3 * self.ballots;
        let cause = "is a number or a time among names: write a count first, with a colon after \
                     it, and remove anything else";
        is_odd.then(|| (figures[0], cause))
    }

    /// A word such as `none` that only ever ends a ballot.
    fn padding(&self) -> Finding {
        let is_padding = |&a: &Alternative| {
            is_one_of(&self.name(a).to_lowercase(), "none blank empty null nan na n/a - undervote")
                && self.uses[a.index()] < self.ballots
                && self.orders().all(|order| order.iter().rev().skip(1).all(|&b| b != a))
        };
        Some((self.all().find(is_padding)?, "seems to fill up a short ballot: remove it"))
    }

    /// Most names occur once, as words do in prose.
    fn strangers(&self) -> Finding {
        let singles: Vec<_> = self.all().filter(|a| self.uses[a.index()] == 1).collect();
        let is_prose = self.ballots > 1
            && singles.len() > 2 * EVIDENCE
            && 3 * singles.len() > 2 * self.uses.len()
            && singles.len() >= self.ballots
            && !self.all().all(|a| is_digits(self.name(a)));
        is_prose
            .then(|| (singles[0], "and most other names occur once, unlike those in an election"))
    }
}

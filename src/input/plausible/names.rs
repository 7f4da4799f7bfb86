//! The one test that every guessed profile has to pass: are the names on its ballots those of alternatives?

use itertools::Itertools;

use super::census::{Census, Finding, no_rank};
use super::{EVIDENCE, Form, MANY};
use crate::input::ReadOptions;
use crate::input::error::{Fault, quoted};
use crate::input::words::{is_code, is_digits, is_no_answer, is_refusal, number};
use crate::profile::{Alternative, Ballot};

/// What stands between two names that a reader has failed to part.
const MARKS: [&str; 12] = ["|", "/", ";", ",", "+", "&", "=", "<", ">", " and ", " or ", " "];

type Sign = fn(&Census) -> Option<Finding>;

/// Each sign of a wrong reading, with the least form to which it applies.
const SIGNS: [(Form, Sign); 11] = [
    (Form::Stated, |it| it.debris()),
    (Form::Stated, |it| it.list()),
    (Form::Picked, |it| it.no_answer()),
    (Form::Places, |it| it.scores()),
    (Form::Marked, |it| it.labels()),
    (Form::Places, |it| it.glued()),
    (Form::Guessed, |it| it.outsider()),
    (Form::Guessed, |it| it.figures()),
    (Form::Guessed, |it| it.strangers()),
    (Form::Guessed, |it| it.traits()),
    (Form::Guessed, |it| it.ticks()),
];

/// Refuses ballots with names that are more likely labels, counts, codes or prose, and comments that are
/// more likely ballots. Each name comes with the line on which it first stands.
pub(in crate::input) fn check(
    names: &[(&str, usize)],
    ballots: &[Ballot],
    comments: &[(usize, String)],
    form: Form,
    options: &ReadOptions,
) -> Result<(), Fault> {
    let census = Census::new(names, ballots);
    if let Some((line, text)) = census.lost_ballot(comments).filter(|_| options.comments.is_none())
    {
        let cause =
            format!("{} is written as a comment, but reads as part of the ballots", quoted(text));
        return Err(Fault::at(*line, cause).either("--comments", ["no", "yes"]));
    }
    let mut signs = SIGNS.iter().filter(|it| it.0 <= form);
    let Some((a, cause, flags)) = signs.find_map(|it| it.1(&census)) else { return Ok(()) };
    let (name, line) = names[a.index()];
    let fault = Fault::at(
        line,
        format!("{} {cause}. If it is an alternative, --really says so", quoted(name)),
    );
    Err(if flags.is_empty() { fault.ambiguous() } else { fault.ambiguous().trying(flags) })
}

impl Census<'_> {
    /// A comment whose mark may belong to a name: the two together are a name, or the mark touches its
    /// first word and other comments open alike or the rest are names.
    fn lost_ballot<'c>(&self, comments: &'c [(usize, String)]) -> Option<&'c (usize, String)> {
        let parts = |text: &'c str| {
            let is_marked = text.contains(['>', '≻', ',', ';', '\t']);
            text.split(move |c| ">≻,;\t=~".contains(c) || (c == ' ' && !is_marked))
                .map(str::trim)
                .filter(|it| !it.is_empty())
        };
        let openings = comments.iter().filter_map(|it| parts(&it.1).next()).counts();
        comments.iter().find(|(_, text)| {
            let Some(first) = parts(text).next() else { return false };
            let touches =
                first.trim_start_matches(['#', '%', '/']).starts_with(char::is_alphanumeric);
            let (others, recurs) = (parts(text).skip(1).collect_vec(), openings[first] > 1);
            others.iter().all(|it| self.find(it).is_some())
                && (self.find(first).is_some() || (touches && (recurs || others.len() > 1)))
        })
    }

    /// What is left when a drawing or a program's output is cut up, or a spreadsheet's error.
    fn debris(&self) -> Option<Finding> {
        let is_debris = |&a: &Alternative| {
            let name = self.name(a);
            let is_error = name.starts_with('#')
                && name.ends_with(['!', '?'])
                && !name.contains(char::is_lowercase);
            is_error || name.starts_with(": ") || name.contains("|/") || name.contains("frozenset(")
        };
        Some((
            self.all().find(is_debris)?,
            "is not a name: write one ranking on each line",
            Vec::new(),
        ))
    }

    /// `Ann|Bob` beside `Ann` and `Bob`. Words make up many real names, so those count only if no ballot
    /// has the whole beside a part.
    fn list(&self) -> Option<Finding> {
        self.all()
            .filter(|&a| !self.name(a).chars().all(char::is_alphanumeric))
            .cartesian_product(MARKS)
            .find_map(|(a, mark)| {
                let parts: Vec<_> =
                    self.name(a).split(mark).map(|it| self.find(it)).collect::<Option<_>>()?;
                let meets = |order: &[Alternative]| {
                    order.contains(&a) && parts.iter().any(|it| order.contains(it))
                };
                let is_list =
                    parts.len() > 1 && parts.iter().all_unique() && !self.orders().any(meets);
                let flags = if ["<", ">", " "].contains(&mark) {
                    Vec::new()
                } else {
                    vec!["--tie".into(), mark.into()]
                };
                is_list.then_some((
                    a,
                    "lists several alternatives: put \">\" between them, or \"~\" if they are tied",
                    flags,
                ))
            })
    }

    /// `No preference` anywhere, or a word such as `none` or a code such as `0` that only ever ends a ballot.
    fn no_answer(&self) -> Option<Finding> {
        let numbers = self.all().filter(|&a| is_digits(self.name(a))).count();
        let is_padding = |&a: &Alternative| {
            let (name, uses) = (self.name(a), self.uses[a.index()]);
            let is_last = || self.orders().all(|order| order.iter().rev().skip(1).all(|&b| b != a));
            // Numbered alternatives include 0 and 99 often enough, and one of them may happen to come last.
            let is_numbered = || {
                number(name).is_some_and(|it| (0.0..=numbers as f64).contains(&it)) && numbers > 1
            };
            let is_rare = is_code(name)
                && is_numbered()
                && (uses < EVIDENCE || self.ballots < MANY || name != "0");
            is_refusal(name) || (is_no_answer(name) && uses < self.ballots && !is_rare && is_last())
        };
        let found = self.all().filter(is_padding).collect_vec();
        Some((
            *found.first()?,
            "seems to fill up a short ballot",
            no_rank(found.iter().map(|&a| self.name(a))),
        ))
    }

    /// A first or last line, most of whose names stand nowhere else, while the other ballots share theirs.
    fn outsider(&self) -> Option<Finding> {
        let is_single = |a: &&Alternative| self.uses[a.index()] == 1;
        let singles = self.all().filter(|a| is_single(&a)).count();
        let is_outside = |order: &&[Alternative]| {
            let own = order.iter().filter(is_single).count();
            let is_wordy = order.iter().filter(is_single).all(|&a| !is_digits(self.name(a)));
            let is_alone = self.ballots > EVIDENCE && own == singles;
            let heads_numbers = self.ballots > 1
                && own == order.len()
                && self.all().filter(|&a| !is_digits(self.name(a))).count() == own;
            own > 1
                && 3 * own >= 2 * order.len()
                && is_wordy
                && (is_alone || (heads_numbers && own < self.uses.len()))
        };
        let named = |order: &[Alternative]| order.iter().find(is_single).copied();
        if let Some(first) = self.orders().next().filter(is_outside) {
            let cause =
                "and the names beside it stand only on the first line, as those of a heading do";
            return Some((named(first)?, cause, vec!["--header".into(), "yes".into()]));
        }
        let cause = "and the names beside it stand only on the last line, as those of a remark do";
        Some((named(self.orders().last().filter(is_outside)?)?, cause, Vec::new()))
    }
}

//! JSON: a list of rankings, alone, inside an object, or one on each line.

mod dialects;
mod frames;
mod roster;

use std::collections::HashSet;
use std::fmt;

use itertools::Itertools;
use serde::de::{Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::ballot_box::BallotBox;
use super::error::{Fault, quoted};
use super::ranking::{self, Separator};
use super::words::{is_digits, is_one_of, is_overvote, without_zero_fraction};
use super::{Format, NO_COLUMNS, ReadOptions, Reading, Table, ranks, table};
use crate::profile::{MAX_ALTERNATIVES, MAX_BALLOTS};
pub(super) use dialects::from_python;

/// The keys that are understood, in any case.
const RANKINGS: &str = "rankings ballots orders votes preferences profile voters";
const RANKING: &str = "ranking order ballot vote preference preferences ranks";
const COUNT: &str = "count weight multiplicity voters votes n";
const COUNTS: &str = "counts weights rcounts";
const ALTERNATIVES: &str = "alternatives candidates names";

/// The members of an array or object, unparsed, so that each keeps its place in the text and a
/// repeated key is seen. In an array the keys are empty.
type Members<'a> = Vec<(String, &'a str)>;

/// Collects up to this many members.
struct AtMost(usize, &'static str);

impl AtMost {
    fn push<'a, E: Error>(
        &self,
        members: &mut Members<'a>,
        key: String,
        value: &'a RawValue,
    ) -> Result<(), E> {
        if members.len() == self.0 {
            return Err(E::custom(format!("past the limit of {} {}", self.0, self.1)));
        }
        members.push((key, value.get()));
        Ok(())
    }
}

impl<'a> Visitor<'a> for AtMost {
    type Value = Members<'a>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a list of {}", self.1)
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut array: A) -> Result<Members<'a>, A::Error> {
        let mut members = Vec::new();
        while let Some(value) = array.next_element()? {
            self.push(&mut members, String::new(), value)?;
        }
        Ok(members)
    }

    fn visit_map<A: MapAccess<'a>>(self, mut object: A) -> Result<Members<'a>, A::Error> {
        let mut members = Vec::new();
        while let Some((key, value)) = object.next_entry()? {
            self.push(&mut members, key, value)?;
        }
        Ok(members)
    }
}

const BALLOTS: AtMost = AtMost(MAX_BALLOTS, "ballots");
const ENTRIES: AtMost = AtMost(MAX_ALTERNATIVES, "alternatives");

/// Whether the text opens with a JSON array or object.
pub(super) fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    let second = text.get(1..).unwrap_or_default().trim_start();
    let opens_nested = (text.starts_with('[') && second.starts_with(['[', '{']))
        || (text.starts_with('{') && second.starts_with('"') && text.contains(':'));
    opens_nested || (text.starts_with('[') && values(text).all(|value| value.is_ok()))
}

fn values(text: &str) -> impl Iterator<Item = serde_json::Result<&RawValue>> {
    serde_json::Deserializer::from_str(text).into_iter()
}

/// serde's message without its position, which is given apart.
fn cause(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
    cause.chars().take(200).collect()
}

struct Reader<'a> {
    text: &'a str,
    /// The offset in `text` of `ballot_box.line`.
    offset: usize,
    ballot_box: BallotBox,
    table: Option<Table>,
    /// Whether every ballot so far is a list of JSON numbers.
    bare_numbers: bool,
    /// Whether a key or an arrow has said that the lists are rankings.
    are_marked: bool,
    /// Whether the names are keys, each with its rank.
    has_named_ranks: bool,
    /// The keys that have been left out.
    unused: HashSet<String>,
}

/// Reads a file. Several values, or a single one in a file of `lines`, are one ballot each.
pub(super) fn read(
    text: &str,
    lines: bool,
    mut ballot_box: BallotBox,
    options: &ReadOptions,
) -> Result<Reading, Fault> {
    let strict = values(text).find(Result::is_err).map(|_| dialects::strict(text));
    if strict.is_some() {
        let note = "the file is not strict JSON: comments and trailing commas were skipped, and NaN \
                    was read as null";
        ballot_box.notes.push(note.into());
    }
    let text = strict.as_deref().unwrap_or(text);
    let mut top = Members::new();
    for value in values(text).take(MAX_BALLOTS + 1) {
        let invalid = |error: serde_json::Error| {
            Fault::at(error.line(), format!("invalid JSON: {}", cause(&error)))
        };
        top.push((String::new(), value.map_err(invalid)?.get()));
    }
    let mut reader = Reader {
        text,
        offset: 0,
        ballot_box,
        table: options.table,
        bare_numbers: true,
        are_marked: false,
        has_named_ranks: false,
        unused: HashSet::new(),
    };
    reader.ballot_box.line = 1;
    let (mut ballots, mut counts, mut names) = (top, None, None);
    if let [(_, document)] = ballots[..]
        && !lines
    {
        let members = reader.members(document, BALLOTS)?;
        if members.iter().any(|(key, _)| key == "sha256") {
            return Err(Fault::whole("this is a certificate, not a profile"));
        } else if let Some(grid) = reader.split_frame(&members)? {
            return table::read_frame(grid, reader.ballot_box, options);
        } else if let Some(list) = reader.member(&members, RANKINGS, is_nested)? {
            counts = reader.member(&members, COUNTS, is_nested)?;
            // pref_voting numbers its candidates, and names them in `cmap`.
            let declared = reader.member(&members, ALTERNATIVES, is_nested)?;
            names = reader.member(&members, "cmap", is_nested)?.or(declared);
            reader.leave_out_keys(&members, &[Some(list), counts, names]);
            reader.are_marked = true;
            ballots = reader.members(list, BALLOTS)?;
        } else if members.iter().all(|(_, value)| is_nested(value) || is_typed(value)) {
            ballots = members;
        } else if document.starts_with('{') {
            return Err(Fault::whole(
                "expected a list of rankings, or an object with the key \"rankings\"",
            ));
        }
    }
    if names.is_none()
        && counts.is_none()
        && let Some(grid) = reader.frame(&ballots, options)?
    {
        return table::read_frame(grid, reader.ballot_box, options);
    } else if !options.columns.is_empty() {
        return Err(Fault::whole(NO_COLUMNS).ambiguous());
    }
    let counts = counts.map(|counts| reader.members(counts, BALLOTS)).transpose()?;
    if counts.as_ref().is_some_and(|counts| counts.len() != ballots.len()) {
        return Err(reader.ballot_box.fault("there must be as many counts as rankings"));
    }
    for (i, (label, ballot)) in ballots.iter().enumerate() {
        reader.ballot_box.label = Some(label.clone()).filter(|label| !label.is_empty());
        reader.read_ballot(ballot, counts.as_ref().map_or("1", |counts| counts[i].1))?;
    }
    if reader.bare_numbers && options.table.is_none() {
        ranks::note_if_possible(&mut reader.ballot_box);
    }
    let roster = names.map(|names| reader.roster(names)).transpose()?;
    reader.ballot_box.is_guess = !reader.ballot_box.notes.is_empty();
    match roster {
        Some(roster) => reader.ballot_box.finish(roster, options),
        None => {
            if !reader.has_named_ranks {
                reader.ballot_box.set_form(
                    reader.are_marked,
                    (options.format == Some(Format::Json))
                        .then_some(super::plausible::Form::Stated),
                );
            }
            let all = reader.ballot_box.sorted();
            reader.ballot_box.finish_as_spelt(&all, options)
        }
    }
}

fn is_nested(value: &str) -> bool {
    value.starts_with(['[', '{'])
}

/// Whether a value is a string such as `"a > b"`.
fn is_typed(value: &str) -> bool {
    value.starts_with('"')
        && serde_json::from_str(value).is_ok_and(|text: String| Separator::Arrow.is_in(&text))
}

impl<'a> Reader<'a> {
    /// Moves the ballot box to the line of `value`, which is a slice of the text.
    fn go_to(&mut self, value: &'a str) {
        let offset = value.as_ptr().addr() - self.text.as_ptr().addr();
        let between = &self.text[offset.min(self.offset)..offset.max(self.offset)];
        let lines = between.matches('\n').count();
        self.ballot_box.line = if offset < self.offset {
            self.ballot_box.line - lines
        } else {
            self.ballot_box.line + lines
        };
        self.offset = offset;
    }

    fn members(&mut self, value: &'a str, limit: AtMost) -> Result<Members<'a>, Fault> {
        self.go_to(value);
        let members = serde_json::Deserializer::from_str(value).deserialize_any(limit);
        members.map_err(|error| self.ballot_box.fault(cause(&error)))
    }

    /// The value that `fits` under one of the `keys`, if there is one.
    fn member(
        &self,
        members: &Members<'a>,
        keys: &str,
        fits: fn(&str) -> bool,
    ) -> Result<Option<&'a str>, Fault> {
        let mut found = members.iter().filter(|(key, value)| {
            !key.is_empty() && is_one_of(&key.to_lowercase(), keys) && fits(value)
        });
        match (found.next(), found.next()) {
            (Some((first, _)), Some((second, _))) => Err(self.ballot_box.fault(format!(
                "the keys {} and {} mean the same: keep one",
                quoted(first),
                quoted(second)
            ))),
            (first, _) => Ok(first.map(|&(_, value)| value)),
        }
    }

    /// Records the keys whose values are not among those `used`.
    fn leave_out_keys(&mut self, members: &Members<'a>, used: &[Option<&'a str>]) {
        for (key, value) in members {
            let is_used = used.iter().flatten().any(|used| std::ptr::eq(*used, *value));
            if !is_used && self.unused.insert(key.clone()) {
                self.ballot_box.left_out.push(format!("key {}", quoted(key)));
            }
        }
    }

    fn read_ballot(&mut self, mut ballot: &'a str, mut voters: &'a str) -> Result<(), Fault> {
        self.go_to(ballot);
        let line = self.ballot_box.line;
        if ballot.starts_with('{') {
            let members = self.members(ballot, ENTRIES)?;
            let keyed =
                self.member(&members, RANKING, |value| value.starts_with(['[', '{', '"']))?;
            // A survey files the answer under its question, so a record's only list is taken for it.
            let only_list =
                members.iter().map(|it| it.1).filter(|it| is_nested(it)).exactly_one().ok();
            if let Some(ranking) = keyed.or(only_list.filter(|it| it.starts_with('['))) {
                voters = self.member(&members, COUNT, |value| !is_nested(value))?.unwrap_or(voters);
                let label = members.iter().find(|it| table::is_label(&it.0) && !is_nested(it.1));
                let label = label.map(|&(_, label)| label);
                self.ballot_box.label = label.map(frames::cell).or(self.ballot_box.label.take());
                self.leave_out_keys(&members, &[Some(ranking), Some(voters), label]);
                (ballot, self.are_marked) = (ranking, self.are_marked || keyed.is_some());
            }
        }
        if ballot.starts_with('"') {
            (self.bare_numbers, self.are_marked) = (false, true);
            let typed = self.name(ballot)?;
            let entries = ranking::entries(&typed, Separator::Arrow)
                .map_err(|cause| self.ballot_box.fault(cause))?;
            ranking::cast(&entries, &mut self.ballot_box)?;
        } else {
            let members = self.members(ballot, ENTRIES)?;
            if ballot.starts_with('{') {
                self.read_ranks(&members)?;
            } else {
                self.read_list(&members)?;
            }
        }
        let voters = self.ballot_box.weight(voters.trim_matches('"'))?;
        // The ballot's line is where it starts, not where its last tie does.
        let reached = std::mem::replace(&mut self.ballot_box.line, line);
        self.ballot_box.end_ballot(voters)?;
        self.ballot_box.line = reached;
        Ok(())
    }

    /// `{"a": 2, "b": 1}`
    fn read_ranks(&mut self, members: &Members<'a>) -> Result<(), Fault> {
        (self.bare_numbers, self.has_named_ranks) = (false, true);
        let mut cells = Vec::new();
        for (name, rank) in members {
            cells.push((self.ballot_box.alternative(name)?, rank.trim_matches('"')));
        }
        let m = self.ballot_box.spellings().len().max(cells.len());
        ranks::cast(cells.into_iter(), self.table, m, &mut self.ballot_box)
    }

    /// `["a", ["b", "c"], "d"]`
    fn read_list(&mut self, members: &Members<'a>) -> Result<(), Fault> {
        let numbers = members.iter().all(|(_, value)| !value.starts_with(['[', '{', '"']));
        self.bare_numbers &= numbers;
        if let Some(table @ (Table::Ranks | Table::Scores)) = self.table.filter(|_| numbers) {
            let cells: Vec<_> = members.iter().map(|&(_, value)| value).collect();
            return ranks::cast_unnamed(&cells, table, &mut self.ballot_box);
        }
        for &(_, tier) in members.iter().filter(|&&(_, value)| value != "null") {
            if !tier.starts_with('[') {
                self.rank(tier, false)?;
                continue;
            }
            for (i, (_, entry)) in self.members(tier, ENTRIES)?.into_iter().enumerate() {
                self.rank(entry, i > 0)?;
            }
        }
        Ok(())
    }

    fn rank(&mut self, entry: &str, tied: bool) -> Result<(), Fault> {
        if is_overvote(entry.trim_matches('"')) {
            return self.ballot_box.overvote();
        } else if self.ballot_box.is_no_rank(entry.trim_matches('"')) {
            self.ballot_box.pass_over(tied);
            return Ok(());
        } else if self.ballot_box.tie.is_some() {
            return ranking::cast(&[(&self.name(entry)?, tied)], &mut self.ballot_box);
        }
        let a = match entry.parse() {
            Ok(number) => self.ballot_box.numbered(number)?,
            Err(_) => self.ballot_box.alternative(&self.name(entry)?)?,
        };
        self.ballot_box.rank(a, tied)
    }

    fn name(&self, value: &str) -> Result<String, Fault> {
        let whole = without_zero_fraction(value);
        let name = if is_digits(whole) {
            Some(whole.to_owned())
        } else {
            serde_json::from_str(value).ok()
        };
        name.filter(|name| !name.trim().is_empty()).ok_or_else(|| {
            self.ballot_box.fault(format!(
                "{} is not an alternative: expected a name or a whole number",
                quoted(value)
            ))
        })
    }
}

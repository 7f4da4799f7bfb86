//! Plain text: one ranking on each line, best first.

mod lines;
mod prefix;

use std::collections::HashSet;

use super::ballot_box::BallotBox;
use super::error::{Fault, quoted};
use super::ranking::{self, Entry, Separator, entries};
use super::words::{is_digits, is_one_of, is_voter_label, number};
use super::{Format, Prefix, ReadOptions, Reading, Table, ranks};
use crate::profile::{Alternative, MAX_ALTERNATIVES};
use lines::Line;
pub(super) use lines::uncommented;

pub(super) fn read(
    text: &str,
    mut ballot_box: BallotBox,
    options: &ReadOptions,
) -> Result<Reading, Fault> {
    let text = lines::plain(text);
    let mut lines = lines::split(&text, options, &mut ballot_box)?;
    let earlier_notes = ballot_box.notes.len();
    if options.prefix != Some(Prefix::None) {
        prefix::split_off(&mut lines, &mut ballot_box.notes);
    }
    let declared = take_declaration(&mut lines, &mut ballot_box)?;
    let heading = match options.header {
        Some(false) => None,
        Some(true) if !lines.is_empty() => Some(lines.remove(0)),
        _ => drop_headings(&mut lines, &mut ballot_box)
            .or_else(|| commented_names(&text, &lines, options)),
    };
    if matches!(options.prefix, Some(Prefix::Counts | Prefix::Labels))
        && lines.iter().all(|line| line.prefix.is_none())
    {
        prefix::split_off_first_words(&mut lines);
    }
    let separator = separator(&lines, &mut ballot_box.notes)?;
    let counts = prefix::counts(&lines, options.prefix, &mut ballot_box)?;
    let numbers =
        options.table.filter(|&table| table != Table::Orders && separator != Separator::Arrow);
    let columns = column_names(heading, &lines, separator, options, &mut ballot_box)?;
    let mut known = None;
    for (line, (count, label)) in lines.iter().zip(counts) {
        (ballot_box.line, ballot_box.label) = (line.number, label.map(str::to_owned));
        let mut entries =
            entries(line.ranking, separator).map_err(|cause| ballot_box.fault(cause))?;
        if !separator.is_in(line.ranking) && !entries.is_empty() {
            let known = known.get_or_insert_with(|| names(&lines, separator));
            entries = odd_line(line, entries, known)?;
        }
        if let Some(table) = numbers {
            let cells: Vec<_> = entries.iter().map(|&(cell, _)| cell).collect();
            if columns.is_empty() {
                ranks::cast_unnamed(&cells, table, &mut ballot_box)?;
            } else {
                let cells = columns.iter().copied().zip(cells);
                ranks::cast(cells, Some(table), columns.len(), &mut ballot_box)?;
            }
        } else {
            ranking::cast(&entries, &mut ballot_box)?;
        }
        ballot_box.end_ballot(count)?;
    }
    if let Some(m) = declared.filter(|&m| m < ballot_box.spellings().len()) {
        return Err(ballot_box.undeclared(Alternative::new(m)));
    }
    if options.table.is_none() && separator != Separator::Arrow {
        ranks::note_if_possible(&mut ballot_box);
    }
    let is_stated = options.format == Some(Format::Text) || options.prefix == Some(Prefix::None);
    if declared.is_none() && numbers.is_none() {
        let arrows = lines.iter().filter(|line| Separator::Arrow.is_in(line.ranking)).count();
        ballot_box.set_form(
            2 * arrows >= lines.len(),
            is_stated.then_some(super::plausible::Form::Stated),
        );
    }
    ballot_box.is_guess = separator != Separator::Arrow || ballot_box.notes.len() > earlier_notes;
    let all = if declared.is_some() { ballot_box.as_found() } else { ballot_box.sorted() };
    ballot_box.finish_as_spelt(&all, options)
}

/// Reads a line such as `Alternatives: a, b, c`, and returns how many it declares.
fn take_declaration(
    lines: &mut Vec<Line>,
    ballot_box: &mut BallotBox,
) -> Result<Option<usize>, Fault> {
    let declares =
        |prefix: &str| is_one_of(&prefix.to_lowercase(), "alternatives candidates options");
    let Some(at) = lines.iter().position(|line| line.prefix.is_some_and(declares)) else {
        return Ok(None);
    };
    let line = lines.remove(at);
    ballot_box.line = line.number;
    let list = line.ranking.trim_matches(['{', '}']);
    let separator = Separator::ALL.into_iter().find(|separator| separator.is_in(list));
    let Some(separator) = separator.filter(|&separator| separator != Separator::Nothing) else {
        ballot_box.skip(line.number, "a heading");
        return Ok(None);
    };
    for (name, _) in entries(list, separator).map_err(|cause| ballot_box.fault(cause))? {
        ballot_box.alternative(name)?;
    }
    Ok(Some(ballot_box.spellings().len()))
}

/// Drops the headings and the total. Returns the heading just above the rankings, for the caller
/// to account for.
fn drop_headings<'a>(lines: &mut Vec<Line<'a>>, ballot_box: &mut BallotBox) -> Option<Line<'a>> {
    const MOST_HEADINGS: usize = 5;
    let is_top = |&i: &usize| is_heading(&lines[i], &lines[i + 1..]);
    let count = (0..lines.len().min(MOST_HEADINGS)).take_while(is_top).count();
    let mut headings: Vec<_> = lines.drain(..count).collect();
    let last = headings.pop();
    headings.iter().for_each(|line| ballot_box.skip(line.number, "a heading"));
    let is_total = |line: &mut Line| line.prefix.is_some_and(|it| it.eq_ignore_ascii_case("total"));
    if let Some(line) = lines.pop_if(is_total) {
        ballot_box.skip(line.number, "a total");
    }
    last
}

/// The comment just above rows of numbers, as NumPy writes a header, if it has a name for each. Unless the
/// numbers are known to be ranks or scores, names begin with capitals.
fn commented_names<'a>(
    text: &'a str,
    lines: &[Line<'a>],
    options: &ReadOptions,
) -> Option<Line<'a>> {
    let first = lines.first().filter(|_| options.table != Some(Table::Orders))?;
    let (number, comment) =
        super::decode::lines(text).take_while(|it| it.0 < first.number).last()?;
    let line = Line { number, prefix: None, ranking: comment.strip_prefix(['#', '%'])?.trim() };
    let separator = style(first.ranking)?;
    let has_capitals = entries(line.ranking, separator)
        .ok()?
        .iter()
        .all(|it| it.0.starts_with(char::is_uppercase));
    ((has_capitals || options.table.is_some()) && names_numbers(&line, lines, separator))
        .then_some(line)
}

/// The alternatives in a `heading` that has a name for each number on the lines below it. Any other
/// heading is skipped.
fn column_names(
    heading: Option<Line>,
    lines: &[Line],
    separator: Separator,
    options: &ReadOptions,
    ballot_box: &mut BallotBox,
) -> Result<Vec<Alternative>, Fault> {
    let Some(heading) = heading else { return Ok(Vec::new()) };
    let names = entries(heading.ranking, separator).unwrap_or_default();
    let is_header = names_numbers(&heading, lines, separator);
    if !is_header || options.table == Some(Table::Orders) {
        ballot_box.skip(heading.number, "a heading");
        return Ok(Vec::new());
    } else if options.table.is_none() {
        let fault = Fault::at(heading.number, "numbers stand under a line of names");
        return Err(fault.either("--table", ["ranks", "scores"]));
    }
    ballot_box.line = heading.number;
    names.iter().map(|(name, _)| ballot_box.alternative(name)).collect()
}

/// Whether `line` has a word for each number on every line `below`.
fn names_numbers(line: &Line, below: &[Line], separator: Separator) -> bool {
    let count = |line: &Line, are_numbers: bool| {
        let entries = entries(line.ranking, separator).ok()?;
        entries.iter().all(|it| number(it.0).is_some() == are_numbers).then_some(entries.len())
    };
    matches!(separator, Separator::Mark(_) | Separator::Space)
        && line.prefix.is_none()
        && count(line, false)
            .is_some_and(|m| m > 1 && below.iter().all(|it| count(it, true) == Some(m)))
}

/// A heading is in another style than the rankings, and shares no word with them.
fn is_heading(line: &Line, below: &[Line]) -> bool {
    fn words<'a>(line: &Line<'a>) -> impl Iterator<Item = &'a str> {
        line.ranking.split(|c: char| !c.is_alphanumeric()).filter(|word| is_word(word))
    }
    let Some(last) = below.last() else { return false };
    if line.prefix.is_some_and(|prefix| !is_word(prefix) || is_voter_label(prefix)) {
        return false;
    }
    let is_header = style(last.ranking).is_some_and(|style| names_numbers(line, below, style));
    if is_header || states_sizes(line, below) {
        return true;
    }
    let own: HashSet<_> = words(line).take(100).collect();
    let differs = style(line.ranking) != style(last.ranking)
        || (line.ranking.contains(' ') && words(last).count() == 0);
    line.ranking.is_empty()
        || (differs
            && !own.is_empty()
            && !Separator::Arrow.is_in(line.ranking)
            && !below.iter().flat_map(words).any(|word| own.contains(word)))
}

/// Whether the line gives the numbers of alternatives and of voters, as programs often write first.
fn states_sizes(line: &Line, below: &[Line]) -> bool {
    let size = |line: &Line| line.ranking.split_whitespace().count();
    let (m, n) = (below.first().map_or(0, size), below.len());
    let is_sizes =
        [format!("{m} {n}"), format!("{n} {m}")].iter().any(|sizes| sizes == line.ranking);
    is_sizes && m > 2 && below.iter().all(|line| size(line) == m)
}

/// Whether a text is more likely a word than a symbol such as `c_1`.
fn is_word(text: &str) -> bool {
    text.chars().filter(|c| c.is_alphabetic()).count() > 3
}

fn style(ranking: &str) -> Option<Separator> {
    Separator::ALL.into_iter().find(|separator| separator.is_in(ranking))
}

/// The separator of highest precedence on any line.
fn separator(lines: &[Line], notes: &mut Vec<String>) -> Result<Separator, Fault> {
    let used = |separator: &Separator| lines.iter().any(|line| separator.is_in(line.ranking));
    let separator = Separator::ALL.into_iter().find(used).unwrap_or(Separator::Arrow);
    let rankings = || lines.iter().map(|line| line.ranking);
    let letters = || rankings().flat_map(str::chars).filter(|c| c.is_alphabetic());
    let one_case = || letters().all(char::is_lowercase) || letters().all(char::is_uppercase);
    // In `Ann Lee ~ Bob`, spaces separate nothing.
    let is_one_tie = |ranking| {
        entries(ranking, Separator::Arrow).is_ok_and(|entries| ranking::is_one_tie(&entries))
    };
    if separator == Separator::Space && !one_case() && rankings().all(is_one_tie) {
        return Ok(Separator::Arrow);
    }
    let has_words = || rankings().flat_map(str::split_whitespace).any(is_word);
    if separator == Separator::Space && has_words() && !rankings().any(|it| it.contains('"')) {
        notes.push(
            "spaces were taken to separate the alternatives; put a name that has one in quotes"
                .into(),
        );
    }
    if separator != Separator::Nothing {
        return Ok(separator);
    }
    let one_case = one_case();
    // `alice` and `bob` are words, but `abc` and `ca` are rankings: one line has every letter.
    let longest = rankings().max_by_key(|ranking| ranking.len()).unwrap_or_default();
    let are_words = longest.len() > 3 && !letters().all(|c| longest.contains(c));
    let is_odd = |c: char| !c.is_alphanumeric() && !"{}()[],~=".contains(c);
    if let Some(line) =
        lines.iter().find(|line| !one_case || are_words || line.ranking.contains(is_odd))
    {
        let cause = format!(
            "{} is not a ranking: put \">\", commas or spaces between the alternatives, best first",
            quoted(line.ranking)
        );
        return Err(Fault::at(line.number, cause));
    }
    if !(rankings().all(is_digits) && lines::are_anagrams(rankings()))
        && rankings().any(|r| r.len() > 1)
    {
        notes.push("each character was taken for one alternative".into());
    }
    Ok(separator)
}

/// The names on the lines that have the file's separator.
fn names<'a>(lines: &[Line<'a>], separator: Separator) -> HashSet<&'a str> {
    let mut names = HashSet::new();
    for line in lines.iter().filter(|line| separator.is_in(line.ranking)) {
        if names.len() <= MAX_ALTERNATIVES {
            names.extend(
                entries(line.ranking, separator).into_iter().flatten().map(|entry| entry.0),
            );
        }
    }
    names
}

/// A line without the file's separator has one tier, or is written in another style.
fn odd_line<'a>(
    line: &Line<'a>,
    one_tier: Vec<Entry<'a>>,
    known: &HashSet<&str>,
) -> Result<Vec<Entry<'a>>, Fault> {
    let all_known = |entries: &Vec<Entry>| entries.iter().all(|(name, _)| known.contains(name));
    if all_known(&one_tier) || known.is_empty() {
        return Ok(one_tier);
    }
    let mut readings =
        Separator::ALL.into_iter().filter_map(|other| entries(line.ranking, other).ok());
    let is_plain = one_tier.len() > 1
        || line.prefix.is_some()
        || style(line.ranking) == Some(Separator::Nothing);
    readings.find(all_known).or(is_plain.then_some(one_tier)).ok_or_else(|| {
        let cause = format!(
            "{} is neither a ranking like the others nor one of their alternatives (a \
             comment starts with #)",
            quoted(line.ranking)
        );
        Fault::at(line.number, cause)
    })
}

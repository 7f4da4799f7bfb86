//! One ranking as people type it: `a > b ~ c`, `a, {b, c}`, `a b c` or `321456`.

use super::ballot_box::BallotBox;
use super::error::{Fault, quoted};
use super::words::{is_overvote, scientific};
use crate::profile::MAX_ALTERNATIVES;

const ARROWS: [char; 4] = ['>', '≻', '→', '＞'];
const TIES: [char; 4] = ['~', '∼', '=', '≈'];

/// How far to look for a closing quote, so that a line of open ones takes linear time.
const LONGEST_QUOTE: usize = 4096;

/// What stands between one tier and the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Arrow,
    Mark(char),
    Space,
    /// Each character is an alternative.
    Nothing,
}

impl Separator {
    /// In order of precedence: a name between arrows may hold commas, and one between commas
    /// spaces.
    pub const ALL: [Self; 7] = [
        Self::Arrow,
        Self::Mark('\t'),
        Self::Mark(';'),
        Self::Mark(','),
        Self::Mark('|'),
        Self::Space,
        Self::Nothing,
    ];

    /// Whether it stands between two tiers of `ranking`.
    pub fn is_in(self, ranking: &str) -> bool {
        let (mut in_quotes, mut in_braces) = (false, false);
        let closes_quotes = ranking.matches('"').count().is_multiple_of(2);
        let mut outside = ranking.trim_matches(|c| self.is(c)).chars().filter(|&c| {
            in_quotes ^= c == '"' && closes_quotes;
            in_braces = c == '{' || (in_braces && c != '}');
            !in_quotes && (!in_braces || self == Self::Space)
        });
        self == Self::Nothing || outside.any(|c| self.is(c))
    }

    fn is(self, c: char) -> bool {
        match self {
            Self::Arrow => ARROWS.contains(&c),
            Self::Mark(mark) => c == mark,
            Self::Space => c.is_whitespace(),
            Self::Nothing => false,
        }
    }
}

/// An alternative's name, and whether it is tied with the one before.
pub(super) type Entry<'a> = (&'a str, bool);

/// Whether `c` can end a name, whichever separator the file has.
pub(super) fn is_punctuation(c: char) -> bool {
    ARROWS.contains(&c) || TIES.contains(&c) || ",;\t|{}".contains(c)
}

pub(super) fn has_tie(ranking: &str) -> bool {
    ranking.contains(TIES) || ranking.contains('{')
}

/// The names in a cell such as `a ~ b`.
pub(super) fn tied_names(cell: &str) -> impl Iterator<Item = &str> {
    cell.split(TIES).map(str::trim).filter(|name| !name.is_empty())
}

pub(super) fn is_one_tie(entries: &[Entry]) -> bool {
    entries.len() > 1 && entries[1..].iter().all(|&(_, tied)| tied)
}

/// The entries of a ranking, best first, or why it is not one.
pub(super) fn entries(ranking: &str, separator: Separator) -> Result<Vec<Entry<'_>>, String> {
    let mut rest = unwrapped(ranking.trim());
    let mut entries = Vec::new();
    // `closer` is the bracket that will end the open tie, and `due` the sign that awaits a name.
    let (mut closer, mut tied, mut due, mut at_start) = (None, false, None, true);
    while let Some(c) = rest.chars().next() {
        let mut length = c.len_utf8();
        let is_tie = TIES.contains(&c) || (closer.is_some() && matches!(c, ',' | ';'));
        if c.is_whitespace() {
        } else if is_tie || separator.is(c) {
            // Spreadsheets pad short rows with separators, but a bare arrow has lost its name.
            let binds = TIES.contains(&c) || ARROWS.contains(&c);
            if due.is_some() || (binds && at_start) {
                return Err(format!("an alternative is missing before \"{c}\""));
            } else if !is_tie && closer.is_some() {
                return Err(format!("\"{c}\" stands inside a tie, whose bracket is not closed"));
            }
            (tied, due, at_start) = (tied || TIES.contains(&c), binds.then_some(c), true);
        } else if closer == Some(c) {
            (closer, tied, at_start) = (None, false, false);
        } else if c == '}' {
            return Err("a brace \"}\" closes that is not open".into());
        } else if let Some(bracket) = opens_tie(rest, separator) {
            if closer.replace(bracket).is_some() {
                return Err(format!("a bracket \"{c}\" opens inside another"));
            }
        } else if entries.len() == MAX_ALTERNATIVES {
            return Err(format!("past the limit of {MAX_ALTERNATIVES} alternatives"));
        } else {
            let name;
            (name, length) = next_name(rest, separator, closer)?;
            entries.push((name, tied));
            (tied, due, at_start) = (closer.is_some(), None, false);
        }
        rest = &rest[length..];
    }
    match (closer, due) {
        (Some(bracket), _) => Err(format!("a tie is never closed with \"{bracket}\"")),
        (_, Some(sign)) => Err(format!("an alternative is missing after \"{sign}\"")),
        _ => Ok(entries),
    }
}

/// The ranking without brackets around the whole of it, as in `(a, b, c)`.
fn unwrapped(ranking: &str) -> &str {
    let inside = |(open, close): (char, char)| {
        let inside = ranking.strip_prefix(open)?.strip_suffix(close)?;
        let mut depth = 0_usize;
        for c in inside.chars() {
            depth = (depth + usize::from(c == open)).checked_sub(usize::from(c == close))?;
        }
        Some(inside)
    };
    [('(', ')'), ('[', ']'), ('⟨', '⟩')].into_iter().find_map(inside).unwrap_or(ranking)
}

/// The bracket that closes the tie which `rest` opens. `(Write-in)` is a name, and `(a, b)` a tie.
fn opens_tie(rest: &str, separator: Separator) -> Option<char> {
    let closer = match rest.chars().next()? {
        '{' => return Some('}'),
        '(' => ')',
        '[' => ']',
        _ => return None,
    };
    let mut inside = rest.chars().take_while(|&c| c != closer && !ARROWS.contains(&c));
    let terse = matches!(separator, Separator::Space | Separator::Nothing);
    (terse || inside.any(is_punctuation)).then_some(closer)
}

/// The name that `rest` starts with, and the length of its spelling.
fn next_name(
    rest: &str,
    separator: Separator,
    closer: Option<char>,
) -> Result<(&str, usize), String> {
    let ends = |c: char| {
        separator.is(c)
            || TIES.contains(&c)
            || matches!(c, '{' | '}')
            || closer.is_some_and(|closer| c == closer || matches!(c, ',' | ';'))
    };
    for (open, close) in [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')] {
        if let Some(inside) = rest.strip_prefix(open)
            && let Some(end) = inside[..inside.floor_char_boundary(LONGEST_QUOTE)].find(close)
            && let (name, after) = (&inside[..end], &inside[end + close.len_utf8()..])
            && !name.trim().is_empty()
            && (after.starts_with(ends) || after.trim_start().chars().next().is_none_or(ends))
        {
            return Ok((name.trim(), rest.len() - after.len()));
        }
    }
    let mut places = rest.char_indices().skip(1);
    let end = places.find(|&(_, c)| separator == Separator::Nothing || ends(c));
    let length = end.map_or(rest.len(), |(place, _)| place);
    let name = rest[..length].trim_end();
    let backwards = name.contains(['≺', '←']) || name.contains(" < ") || name == "<";
    if backwards || name.contains(['≥', '≽', '⪰', '≿', '≤']) {
        return Err(format!("cannot read {}: write the best first, with > and ~", quoted(name)));
    }
    Ok((name, length))
}

/// Adds the entries to the ballot being read.
pub(super) fn cast(entries: &[Entry], ballot_box: &mut BallotBox) -> Result<(), Fault> {
    let mark = ballot_box.tie.take();
    let cast = entries.iter().try_for_each(|&(cell, tied)| match &mark {
        Some(mark) => cell
            .split(mark)
            .enumerate()
            .try_for_each(|(i, name)| cast_one(name.trim(), tied || i > 0, ballot_box)),
        None => cast_one(cell, tied, ballot_box),
    });
    ballot_box.tie = mark;
    cast
}

fn cast_one(name: &str, tied: bool, ballot_box: &mut BallotBox) -> Result<(), Fault> {
    if name.is_empty() || ballot_box.is_no_rank(name) {
        ballot_box.pass_over(tied);
        return Ok(());
    } else if is_overvote(name) {
        return ballot_box.overvote();
    }
    let a = match scientific(name) {
        Some(number) => ballot_box.numbered(number)?,
        None => ballot_box.alternative(name)?,
    };
    ballot_box.rank(a, tied)
}

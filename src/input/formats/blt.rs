//! BLT: the numbers of candidates and seats, the ballots, a lone 0, the names, and a title.

use super::poll::Poll;
use super::{SAMPLE, statements, uncommented};
use crate::input::Reading;
use crate::input::decode::lines;
use crate::input::error::{Fault, quoted};
use crate::input::words::is_digits;
use crate::profile::{Alternative, MAX_ALTERNATIVES};

type Line<'a> = (usize, &'a str);

/// Whether two numbers are followed by ballots that end in 0, or by a lone 0 and then names.
pub(super) fn is_blt(text: &str) -> bool {
    let mut rest = statements(text).map(|(_, line)| uncommented(line));
    let first = rest.next().unwrap_or_default();
    let head: Vec<_> = first.split_whitespace().take(3).collect();
    let is_size = |word: &&str| is_digits(word) && *word != "0";
    if head.len() < 2 || !head[..2].iter().all(is_size) {
        return false;
    } else if head.len() > 2 {
        return first.contains(" 0 0 \"");
    }
    let ballots =
        rest.clone().filter(|line| !line.starts_with(['-', '['])).take_while(|&line| line != "0");
    let mut closed: Vec<_> = ballots.take(SAMPLE).map(ends_in_zero).collect();
    // A cut may have damaged the last.
    closed.pop_if(|is_closed| !*is_closed);
    let name = rest.skip_while(|&line| line != "0").nth(1);
    name.is_some_and(|name| name.starts_with('"') || name.contains(char::is_alphabetic))
        || (closed.len() > 1 && !closed.contains(&false))
}

fn ends_in_zero(line: &str) -> bool {
    line.strip_suffix('0').is_some_and(|line| line.ends_with(char::is_whitespace))
}

pub(super) fn read(text: &str, poll: Poll) -> Result<Reading, Fault> {
    let pieces = pieces(text);
    let (line, header) = pieces.first().copied().unwrap_or((1, ""));
    let mut election = Election::new(poll, line, &header.split_whitespace().collect::<Vec<_>>())?;
    let Some(end) = pieces.iter().position(|&(_, piece)| piece == "0") else {
        let cause = "the ballots do not end with a lone 0: the file seems cut short";
        return Err(Fault::at(pieces.last().map_or(line, |last| last.0), cause));
    };
    let body = &pieces[1..end];
    let (withdrawals, ballots) =
        body.split_at(body.iter().take_while(|it| it.1.starts_with(['-', '['])).count());
    for &(line, piece) in withdrawals {
        election.poll.ballot_box.line = line;
        match piece.starts_with('[') {
            true => {
                piece.split_inclusive(']').try_for_each(|option| election.option(option.trim()))?
            }
            false => piece.split_whitespace().try_for_each(|word| election.withdraw(word))?,
        }
    }
    let layout = Layout::of(ballots);
    for &(line, piece) in ballots {
        election.poll.ballot_box.line = line;
        read_ballot(piece, &layout, &mut election)?;
    }
    let names = read_names(&pieces[end..], &mut election)?;
    election.finish(names)
}

/// The header, each ballot, the lone 0 and each line after it, without comments.
fn pieces(text: &str) -> Vec<Line<'_>> {
    let mut pieces = Vec::new();
    let mut lines = lines(text);
    let (mut runs_on, mut has_ended) = (false, false);
    while let Some((line, mut rest)) = lines.next().filter(|_| !has_ended) {
        // Only a file whose header shares its line may have several ballots on one.
        runs_on |= pieces.is_empty() && uncommented(rest).split_whitespace().nth(2).is_some();
        while !has_ended && !rest.is_empty() && !rest.starts_with('#') {
            let length = if runs_on { piece_length(rest, pieces.is_empty()) } else { rest.len() };
            let piece = uncommented(rest[..length].trim_end());
            pieces.push((line, piece));
            (has_ended, rest) = (piece == "0", rest[length..].trim_start());
        }
        if has_ended {
            // The Scottish files of 2007 have their names in PrefLib's comments.
            let names = [(line, rest)].into_iter().chain(lines.by_ref());
            let names = names.map(|(line, name)| (line, without_preflib_key(name)));
            pieces.extend(names.filter(|(_, name)| !name.is_empty() && !name.starts_with('#')));
        }
    }
    pieces
}

fn without_preflib_key(line: &str) -> &str {
    let keyed = line.strip_prefix("# ALTERNATIVE NAME ").and_then(|it| it.split_once(':'));
    keyed.map_or(line, |(_, name)| name.trim())
}

/// The length of the header, the withdrawal or the ballot with which `rest` starts.
fn piece_length(rest: &str, is_header: bool) -> usize {
    let (mut length, mut words) = (0, 0);
    for word in rest.split_inclusive(char::is_whitespace) {
        length += word.len();
        words += usize::from(!word.trim().is_empty());
        if if is_header { words == 2 } else { word.trim() == "0" || rest.starts_with('-') } {
            break;
        }
    }
    length
}

/// What programs do differently, each in the same way throughout a file.
struct Layout {
    ends_in_zero: bool,
    /// Droop puts an id in place of the weight. Others put it before a weight of 1.
    has_weight_after_id: bool,
}

impl Layout {
    fn of(ballots: &[Line]) -> Self {
        let mut with_id = ballots.iter().filter_map(|(_, ballot)| split_id(ballot));
        Self {
            ends_in_zero: ballots.iter().any(|(_, ballot)| ends_in_zero(ballot)),
            has_weight_after_id: with_id
                .all(|(_, rest)| rest.split_whitespace().next() == Some("1")),
        }
    }
}

fn split_id(ballot: &str) -> Option<(&str, &str)> {
    ballot.strip_prefix('(')?.split_once(')')
}

fn read_ballot(ballot: &str, layout: &Layout, election: &mut Election) -> Result<(), Fault> {
    let poll = &mut election.poll;
    let (id, rest) = split_id(ballot).map_or((None, ballot), |(id, rest)| (Some(id), rest));
    let mut words: Vec<_> = rest.split_whitespace().collect();
    if layout.ends_in_zero && words.pop() != Some("0") {
        return Err(poll.fault("this ballot does not end in 0, as the others do"));
    }
    let (voters, places) = match words.split_first() {
        _ if id.is_some() && !layout.has_weight_after_id => (1, &words[..]),
        Some((weight, places)) => (poll.ballot_box.weight(weight)?, places),
        None => return Err(poll.expected("a weight and a ranking", ballot)),
    };
    if id.is_some() && layout.has_weight_after_id {
        poll.ballot_box.is_guess = true;
        poll.ballot_box.note_once("the 1 after each ballot's id was taken for its weight");
    }
    poll.ballot_box.label = id.map(|id| id.trim().to_owned());
    for &place in places {
        // Stack Exchange has three places on each ballot, and writes 0 for an empty one.
        if place == "-" || (place == "0" && voters == 1 && places.len() == 3) {
            election.poll.ballot_box.note_once("skipped places on ballots were closed up");
        } else {
            election.rank(place)?;
        }
    }
    election.poll.cast(voters)
}

/// The names in the lines after the lone 0, which is the first of `tail`.
fn read_names(tail: &[Line], election: &mut Election) -> Result<Vec<String>, Fault> {
    let (m, poll) = (election.candidates(), &mut election.poll);
    let mut names = Vec::new();
    // OpenSTV lets a source and a comment follow the title.
    let remarks = tail
        .get(m + 2..)
        .filter(|it| it.len() <= 2 && it.iter().all(|it| it.1.starts_with(QUOTES)))
        // Single words are more likely names, of which there are then too many.
        .filter(|it| it.is_empty() || tail[m + 1..].iter().any(|it| it.1.contains(' ')));
    if let Some(remarks) = remarks {
        remarks.iter().for_each(|it| poll.ballot_box.skip(it.0, "a remark after the title"));
        for &(line, text) in &tail[1..=m] {
            poll.ballot_box.line = line;
            let is_quoted = text.starts_with(QUOTES);
            let mut strings =
                if is_quoted { strings(text, poll)? } else { vec![uncommented(text).into()] };
            if strings.len() > 1
                && !poll.ballot_box.left_out.iter().any(|it| it.ends_with("parties"))
            {
                poll.ballot_box.left_out.push("the candidates' parties".into());
            }
            names.push(strings.swap_remove(0));
        }
        names.push(tail[m + 1].1.trim_matches(QUOTES).into());
    } else if (2..=3).contains(&tail.len())
        && (tail[1].0 == tail[0].0 || tail[1].1.contains(QUOTES))
    {
        // The names share a line, and the title may have its own.
        poll.ballot_box.line = tail[1].0;
        names = strings(tail[1].1, poll)?;
        names.extend(tail.get(2).map(|(_, title)| title.trim_matches(QUOTES).into()));
    }
    match names.pop().filter(|_| names.len() == m) {
        Some(title) => poll.ballot_box.left_out.push(format!("the title {}", quoted(&title))),
        None => {
            let (line, found) = (tail[(m + 2).min(tail.len() - 1)].0, tail.len() - 1);
            let cause =
                format!("expected {m} names and a title after the lone 0, but found {found} lines");
            return Err(Fault::at(line, cause));
        }
    }
    Ok(names)
}

const QUOTES: [char; 3] = ['"', '“', '”'];

/// The quoted strings and bare words of a line. There is one if the line starts with a quote.
fn strings(line: &str, poll: &Poll) -> Result<Vec<String>, Fault> {
    // A spreadsheet quotes the whole line once more, and doubles the quotes in it.
    let requoted = line.strip_prefix("\"\"\"").and_then(|it| it.strip_suffix('"'));
    let plain = requoted.map_or(line.to_owned(), |it| format!("\"{}", it.replace("\"\"", "\"")));
    let (mut rest, mut strings) = (plain.as_str(), Vec::new());
    while !rest.is_empty() && !rest.starts_with('#') {
        let (string, after) = match rest.strip_prefix(QUOTES) {
            Some(inside) => split_at_closing_quote(inside)
                .ok_or_else(|| poll.fault("a quote is never closed"))?,
            None => rest.split_once(char::is_whitespace).unwrap_or((rest, "")),
        };
        strings.push(string.trim().to_owned());
        rest = after.trim_start_matches(|c: char| c == ',' || c.is_whitespace());
    }
    Ok(strings)
}

/// Splits at the quote that closes a name, passing over a pair around a nickname.
fn split_at_closing_quote(inside: &str) -> Option<(&str, &str)> {
    let mut is_nested = false;
    for (at, quote) in inside.match_indices(QUOTES) {
        let (before, after) = (&inside[..at], &inside[at + quote.len()..]);
        let opens = before.ends_with([' ', '(']) && after.starts_with(char::is_alphanumeric);
        if !is_nested && !opens {
            return Some((before, after));
        }
        is_nested = !is_nested;
    }
    None
}

/// Candidates that are numbered from 1, and get their names after the ballots.
pub(super) struct Election {
    pub poll: Poll,
    is_withdrawn: Vec<bool>,
}

impl Election {
    pub fn new(mut poll: Poll, line: usize, header: &[&str]) -> Result<Self, Fault> {
        poll.ballot_box.line = line;
        if header.len() != 2 || !header.iter().all(|word| is_digits(word)) {
            return Err(poll.expected("the numbers of candidates and seats", &header.join(" ")));
        }
        let m = header[0].parse().ok().filter(|&m| m <= MAX_ALTERNATIVES);
        let m = m.ok_or_else(|| {
            poll.fault(format!("past the limit of {MAX_ALTERNATIVES} alternatives"))
        })?;
        for id in 1..=m {
            poll.declare(&id.to_string(), "")?;
        }
        Ok(Self { poll, is_withdrawn: vec![false; m] })
    }

    pub fn candidates(&self) -> usize {
        self.is_withdrawn.len()
    }

    fn candidate(&self, word: &str) -> Result<Alternative, Fault> {
        let m = self.candidates();
        let id = word.parse::<usize>().ok().filter(|id| is_digits(word) && (1..=m).contains(id));
        let unknown = || self.poll.expected(&format!("a candidate from 1 to {m}"), word);
        id.map(|id| self.poll.roster[id - 1].0).ok_or_else(unknown)
    }

    fn withdraw(&mut self, word: &str) -> Result<(), Fault> {
        let id = word.strip_prefix('-');
        let id =
            id.ok_or_else(|| self.poll.expected("a withdrawn candidate, as in \"-2\"", word))?;
        let a = self.candidate(id)?;
        self.is_withdrawn[a.index()] = true;
        Ok(())
    }

    /// One of Droop's options. Most steer the count, and say nothing about the ballots.
    fn option(&mut self, option: &str) -> Result<(), Fault> {
        let inside = option.strip_prefix('[').and_then(|it| it.strip_suffix(']'));
        let mut words = inside
            .ok_or_else(|| self.poll.expected("an option, as in \"[tie 1 2]\"", option))?
            .split_whitespace();
        match words.next() {
            Some("withdrawn") => words.try_for_each(|id| self.withdraw(&format!("-{id}"))),
            Some("tie" | "droop" | "undeclared") => {
                self.poll.ballot_box.left_out.push(format!("the option {}", quoted(option)));
                Ok(())
            }
            _ => Err(self.poll.fault(format!(
                "the option {} is not read: remove it, and number the candidates on the ballots",
                quoted(option)
            ))),
        }
    }

    /// Ranks the candidates of one place, such as `3` or `1=4`.
    pub fn rank(&mut self, place: &str) -> Result<(), Fault> {
        let mut tied = false;
        for word in place.split('=') {
            let a = self.candidate(word)?;
            if !self.is_withdrawn[a.index()] {
                self.poll.rank(a, std::mem::replace(&mut tied, true))?;
            }
        }
        Ok(())
    }

    pub fn finish(self, names: Vec<String>) -> Result<Reading, Fault> {
        let Self { mut poll, is_withdrawn } = self;
        for ((a, id), name) in std::mem::take(&mut poll.roster).into_iter().zip(names) {
            if is_withdrawn[a.index()] {
                let withdrawn = format!("the withdrawn candidate {}", quoted(&name));
                poll.ballot_box.notes.push(format!("left out {withdrawn}"));
                poll.ballot_box.left_out.push(withdrawn);
            } else {
                poll.roster.push((a, if name.is_empty() { id } else { name }));
            }
        }
        poll.finish()
    }
}

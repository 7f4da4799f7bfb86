//! ABIF: lines of metadata in braces, of candidates after `=`, and of ballots after a count.

use std::collections::HashMap;

use super::poll::{Poll, check_total};
use super::{SAMPLE, statements, uncommented};
use crate::input::Reading;
use crate::input::error::{Fault, quoted};
use crate::input::words::{is_digits, number};
use crate::profile::Alternative;

/// What ends a bare name.
const MARKS: &str = "<>=,;/*:#[]{}\"";

/// A candidate on a ballot, with the mark that stands before it.
struct Entry<'a> {
    mark: Option<char>,
    name: &'a str,
    score: Option<f64>,
}

/// Whether there is something that no typed ranking has: a declaration, metadata, scores, or a
/// name in square brackets.
pub(super) fn is_abif(text: &str) -> bool {
    let sample = || statements(text).map(|(_, line)| line).take(SAMPLE);
    let ballots = || sample().filter_map(split_count).map(|(_, ranking)| ranking);
    let is_scored = |ranking: &str| {
        let is_scored = |it: &Entry| it.score.is_some() && !is_digits(it.name);
        let has_scores = |entries: Vec<_>| entries.len() > 1 && entries.iter().all(is_scored);
        ranking.contains('/') && entries(ranking, &|_| false).is_ok_and(has_scores)
    };
    // Typed rankings put a tie in brackets, and have a mark inside them.
    let is_bracketed = |ranking: &str| {
        let is_plain = |it: &Entry| !it.name.contains([',', ';', '=', '~', '>']);
        let has_names = |entries: Vec<_>| entries.len() > 1 && entries.iter().all(is_plain);
        ranking.contains('[')
            && !ranking.contains(',')
            && entries(ranking, &|_| false).is_ok_and(has_names)
    };
    let is_header = |line| declaration(line).is_some() || metadata(line).is_some();
    let opens_well = sample().next().is_some_and(|it| is_header(it) || split_count(it).is_some());
    opens_well
        && (sample().any(|line| declaration(line).is_some())
            || (ballots().next().is_some() && sample().any(is_header))
            || ballots().any(|ranking| is_scored(ranking) || is_bracketed(ranking)))
}

pub(super) fn read(text: &str, mut poll: Poll, is_trusted: bool) -> Result<Reading, Fault> {
    // A ballot may call a declared candidate by its id or by its name, unless two share the name.
    let mut by_name: HashMap<_, Option<Alternative>> = HashMap::new();
    for (line, statement) in statements(text).filter(|(_, it)| it.starts_with('=')) {
        poll.ballot_box.line = line;
        let malformed = || poll.expected("a candidate, as in \"=A: [Ann Lee]\"", statement);
        let (id, name) = declaration(statement).ok_or_else(malformed)?;
        let a = poll.declare(id, name)?;
        by_name.entry(name).and_modify(|shared| *shared = None).or_insert(Some(a));
    }
    let mut total = None;
    for (line, statement) in statements(text).filter(|(_, it)| !it.starts_with('=')) {
        poll.ballot_box.line = line;
        if let Some(pairs) = metadata(statement) {
            total = ballot_count(pairs).map(|count| (line, count)).or(total);
            poll.ballot_box.left_out.push(format!("the metadata on line {line}"));
            continue;
        }
        let malformed = || poll.expected("a count and a ranking, as in \"3: A>B=C\"", statement);
        let (voters, ranking) = split_count(statement).ok_or_else(malformed)?;
        let ranked = entries(ranking, &|name| {
            poll.ballot_box.find(name).is_some() || by_name.contains_key(name)
        })
        .and_then(ranked)
        .map_err(|cause| poll.fault(cause))?;
        for (name, tied) in ranked {
            let known = poll.ballot_box.find(name).or_else(|| *by_name.get(name)?);
            let a = known.map_or_else(|| poll.candidate(name), Ok)?;
            poll.rank(a, tied)?;
        }
        poll.cast(poll.count(voters)?)?;
    }
    check_total(total, poll.voters, "ballots")?;
    poll.note_open_end(text);
    let reading = poll.finish()?;
    let (ballots, m) = (reading.profile.ballots(), reading.profile.m());
    if !is_trusted
        && ballots.iter().all(|it| it.stated() == 0)
        && ballots.iter().any(|it| it.order().len() < m)
    {
        let cause = "no ballot prefers one of its candidates to another, as if each listed those whom it approves";
        return Err(Fault::whole(cause).either("--unranked", ["last"]));
    }
    Ok(reading)
}

fn split_count(line: &str) -> Option<(&str, &str)> {
    line.split_once(':').filter(|(count, _)| is_digits(count.trim_end()))
}

/// What stands between the braces of a line such as `{"title": "Mayor"}`.
fn metadata(line: &str) -> Option<&str> {
    let inside = line.strip_prefix('{')?;
    let (end, _) = inside.match_indices('}').find(|&(at, _)| is_end(&inside[at + 1..]))?;
    Some(&inside[..end]).filter(|pairs| pairs.contains(':') || pairs.trim().is_empty())
}

fn ballot_count(pairs: &str) -> Option<u64> {
    let mut pairs = pairs.split(',').filter_map(|pair| pair.split_once(':'));
    let (_, count) = pairs.find(|(key, _)| key.trim().trim_matches('"') == "ballotcount")?;
    count.trim().trim_matches('"').parse().ok()
}

fn is_end(rest: &str) -> bool {
    uncommented(rest).trim().is_empty()
}

/// The id and the name in `=A: [Ann Lee]`.
fn declaration(line: &str) -> Option<(&str, &str)> {
    let (id, rest) = split_name(line.strip_prefix('=')?, &|_| true).ok()?;
    let (name, rest) = split_name(rest.strip_prefix(':')?, &|_| true).ok()?;
    is_end(rest).then_some((id, name))
}

/// The bare, quoted or bracketed name at the start, and what follows it. A bare one has spaces only if it
/// `is_declared`.
fn split_name<'a>(
    text: &'a str,
    is_declared: &dyn Fn(&str) -> bool,
) -> Result<(&'a str, &'a str), String> {
    let text = text.trim_start();
    let (name, rest) = if let Some(inside) = text.strip_prefix('[') {
        inside.split_once(']').ok_or("a bracket \"[\" is never closed")?
    } else if let Some(inside) = text.strip_prefix('"') {
        inside.split_once('"').ok_or("a quote is never closed")?
    } else {
        let spaced = text.split_at(text.find(|c| MARKS.contains(c)).unwrap_or(text.len()));
        if is_declared(spaced.0.trim()) { spaced } else { split_word(text) }
    };
    if name.trim().is_empty() {
        return Err("an alternative is missing from this ranking".into());
    }
    Ok((name.trim(), rest.trim_start()))
}

fn split_word(text: &str) -> (&str, &str) {
    let ends = |c: char| c.is_whitespace() || MARKS.contains(c);
    text.split_at(text.find(ends).unwrap_or(text.len()))
}

fn entries<'a>(
    ranking: &'a str,
    is_declared: &dyn Fn(&str) -> bool,
) -> Result<Vec<Entry<'a>>, String> {
    let (mut entries, mut mark, mut rest) = (Vec::new(), None, ranking);
    while mark.is_some() || !is_end(rest) {
        let (name, mut score);
        ((name, rest), score) = (split_name(rest, is_declared)?, None);
        if let Some(after) = rest.strip_prefix(['/', '*']) {
            let (word, after) = split_word(after.trim_start());
            let malformed = || format!("the score {} is not a number", quoted(word));
            (score, rest) = (Some(number(word).ok_or_else(malformed)?), after.trim_start());
        }
        entries.push(Entry { mark, name, score });
        // An object with facts about the ballot may follow a colon.
        if is_end(rest) || rest.strip_prefix(':').and_then(|it| metadata(it.trim())).is_some() {
            break;
        }
        mark = rest.chars().next();
        let stray = || format!("expected \">\", \"=\" or \",\", but found {}", quoted(rest));
        rest = rest.strip_prefix(['>', '=', ',']).ok_or_else(stray)?;
    }
    Ok(entries)
}

/// The names, best first, each with whether it is tied with the one before.
fn ranked(mut entries: Vec<Entry<'_>>) -> Result<Vec<(&str, bool)>, String> {
    for pair in entries.windows(2) {
        let (Some(left), Some(right)) = (pair[0].score, pair[1].score) else { continue };
        if (pair[1].mark == Some('>') && left < right)
            || (pair[1].mark == Some('=') && left != right)
        {
            let (a, b) = (quoted(pair[0].name), quoted(pair[1].name));
            return Err(format!("the scores of {a} and {b} contradict the mark between them"));
        }
    }
    if entries.iter().all(|entry| entry.mark != Some(',')) {
        return Ok(entries.iter().map(|entry| (entry.name, entry.mark == Some('='))).collect());
    } else if let Some(entry) = entries.iter().find(|entry| entry.score.is_none()) {
        return Err(format!("{} has no score, and commas give no order", quoted(entry.name)));
    }
    entries.sort_by(|a, b| b.score.partial_cmp(&a.score).expect("scores are finite"));
    let tiers = entries.chunk_by(|a, b| a.score == b.score);
    Ok(tiers.flat_map(|tier| tier.iter().enumerate().map(|(i, it)| (it.name, i > 0))).collect())
}

//! Finds the rankings in plain text, among comments, LaTeX and punctuation.

use std::borrow::Cow;

use itertools::Itertools;

use crate::input::ReadOptions;
use crate::input::ballot_box::BallotBox;
use crate::input::decode::lines;
use crate::input::error::Fault;
use crate::input::ranking::Separator;
use crate::input::words::is_digits;
use crate::profile::MAX_BALLOTS;

/// One voter's line.
pub(super) struct Line<'a> {
    pub number: usize,
    /// The label or count before the ranking, once it has been split off.
    pub prefix: Option<&'a str>,
    pub ranking: &'a str,
}

/// The text with LaTeX's signs, and arrows of several characters, replaced by plain ones.
pub(super) fn plain(text: &str) -> Cow<'_, str> {
    const LATEX: [(&str, &str); 15] = [
        ("\\\\", ""),
        ("\\succeq", "⪰"),
        ("\\succsim", "⪰"),
        ("\\succ", "≻"),
        ("\\prec", "≺"),
        ("\\sim", "∼"),
        ("\\colon", ":"),
        ("\\quad", " "),
        ("\\,", " "),
        ("\\;", " "),
        ("\\ ", " "),
        ("\\{", "{"),
        ("\\}", "}"),
        ("$", ""),
        ("&", " "),
    ];
    let latex = if text.contains("\\succ") { &LATEX[..] } else { &[] };
    let mut text = Cow::Borrowed(text);
    for (from, to) in latex.iter().chain(&[("->", ">"), (">=", "⪰"), (">>", ">")]) {
        if text.contains(from) {
            text = text.replace(from, to).into();
        }
    }
    if text.contains(['≻', '∼']) || text.contains(">_") {
        text = without_subscripts(&text).into();
    }
    if text.lines().take(100).any(|line| with_arrows(line).is_some()) {
        text =
            text.split('\n').map(|line| with_arrows(line).unwrap_or(line.into())).join("\n").into();
    }
    text
}

/// `1. Ann 2. Bob` as `Ann > Bob`. The numbers have to count up from 1, and to be written alike.
fn with_arrows(line: &str) -> Option<String> {
    let mark =
        line.trim_start().strip_prefix('1')?.chars().next().filter(|it| ".)".contains(*it))?;
    let (mut rest, mut names) = (line.trim_start()[2..].strip_prefix(' ')?, Vec::new());
    while let Some((name, after)) = rest.split_once(&format!(" {}{mark} ", names.len() + 2)) {
        names.push(name.trim_end_matches([',', ';', '>', ' ']));
        rest = after;
    }
    (!names.is_empty()).then(|| format!("{} > {rest}", names.join(" > ")))
}

/// Drops the voter from `≻_1`, `≻_{v_1}` and `≻₁`, and the braces from `c_{10}`.
fn without_subscripts(mut rest: &str) -> String {
    let mut plain = String::with_capacity(rest.len());
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let is_sign = plain.ends_with(['≻', '∼', '>']);
        let group = || {
            let inside = rest.strip_prefix('{')?;
            let (end, _) = inside.char_indices().take(16).find(|&(_, c)| c == '}')?;
            Some((&inside[..end], &inside[end + 1..]))
        };
        match (c, is_sign) {
            ('₀'..='₉' | 'ᵢ' | 'ᵥ', true) => {}
            ('_', true) => {
                rest = group().map_or(rest.trim_start_matches(char::is_alphanumeric), |g| g.1);
            }
            ('_', false) => {
                let (inside, after) = group().unwrap_or(("", rest));
                plain.extend(["_", inside]);
                rest = after;
            }
            _ => plain.push(c),
        }
    }
    plain
}

/// The line without its comment. `#2` in `Option #2` starts none.
pub(in crate::input) fn uncommented(line: &str) -> &str {
    let is_latex = line.starts_with("\\begin{") || line.starts_with("\\end{");
    if line.starts_with(['#', '%']) || line.starts_with("//") || line.starts_with("```") || is_latex
    {
        return "";
    }
    let hash = line.match_indices('#').map(|(at, _)| at).find(|&at| {
        line[..at].ends_with(char::is_whitespace)
            && !line[at + 1..].starts_with(|c: char| c.is_ascii_digit())
    });
    let end = hash.into_iter().chain(line.find(" // ")).min();
    line[..end.unwrap_or(line.len())].trim_end()
}

/// The lines that may hold a ranking.
pub(super) fn split<'a>(
    text: &'a str,
    options: &ReadOptions,
    ballot_box: &mut BallotBox,
) -> Result<Vec<Line<'a>>, Fault> {
    let mut found = Vec::new();
    for (number, whole) in lines(text) {
        let line = if options.comments == Some(false) { whole } else { uncommented(whole) };
        ballot_box.comment(number, &whole[line.len()..]);
        let line = ["- ", "* ", "• "].iter().find_map(|b| line.strip_prefix(b)).unwrap_or(line);
        let is_ranking = |piece: &str| Separator::Arrow.is_in(piece) || piece.contains(':');
        let cut = if line.contains(';') && line.split_terminator(';').all(is_ranking) {
            Some(';')
        } else {
            is_list_of_compact_rankings(line).then_some(',')
        };
        for ranking in line.split(|c| Some(c) == cut).map(str::trim) {
            if found.len() > MAX_BALLOTS {
                return Err(Fault::at(number, format!("past the limit of {MAX_BALLOTS} ballots")));
            }
            // A rule such as `-----` or a row of bare separators holds nothing.
            if !ranking.chars().all(|c| "-=_,;|".contains(c) || c.is_whitespace()) {
                found.push(Line { number, prefix: None, ranking });
            }
        }
        if found.last().is_none_or(|last| last.number < number) {
            ballot_box.leave_out_line(number, "a comment or a rule");
        }
    }
    strip_punctuation(&mut found, text);
    Ok(found)
}

/// `321456, 342561, 543621`: the same four or more digits, in several orders.
fn is_list_of_compact_rankings(line: &str) -> bool {
    let pieces = line.trim_end_matches('.').split(',').map(str::trim);
    line.contains(',')
        && pieces.clone().all(|piece| piece.len() > 3 && is_digits(piece))
        && are_anagrams(pieces)
}

/// Whether all have the same characters, three or more, each once.
pub(super) fn are_anagrams<'a>(texts: impl Iterator<Item = &'a str>) -> bool {
    let mut sorted = texts.map(|text| {
        let mut chars: Vec<_> = text.chars().take(100).collect();
        chars.sort_unstable();
        chars
    });
    sorted.next().is_some_and(|first| {
        first.len() > 2 && first.is_sorted_by(|a, b| a < b) && sorted.all(|chars| chars == first)
    })
}

/// Drops the punctuation of a displayed formula. A full stop may belong to a name, such as `Jr.`.
fn strip_punctuation(lines: &mut [Line], text: &str) {
    let all_punctuated = lines.iter().all(|line| line.ranking.ends_with(['.', ',', ';', ':']));
    let count = lines.len();
    for (i, line) in lines.iter_mut().enumerate() {
        let last_word = line.ranking.rsplit([' ', '>', '≻', ',']).next().unwrap_or_default();
        let ends_sentence =
            i + 1 == count && last_word.ends_with('.') && text.matches(last_word).count() == 1;
        let marks: &[char] =
            if all_punctuated || ends_sentence { &['.', ',', ';'] } else { &[',', ';'] };
        line.ranking = line.ranking.strip_suffix(marks).unwrap_or(line.ranking).trim_end();
    }
}

//! An audit as a table for a referee: the claims under their sources, then the notes and a tally.

use std::path::PathBuf;

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::{Entry, Finding, Outcome};
use crate::text::counted;
use crate::text::shown;
use crate::text::wrap::{glued, wrap};

const WIDTH: usize = 100;
/// More certificates of one claim are summed up.
const MAX_NAMED: usize = 3;

pub(crate) struct AuditedClaim<'a> {
    pub entry: &'a Entry,
    pub finding: Finding,
    /// Where each of the finding's certificates was written. Empty if none was.
    pub files: Vec<PathBuf>,
}

pub(crate) fn lines(title: Option<&str>, rows: &[AuditedClaim]) -> Vec<String> {
    let mut lines =
        title.map_or(Vec::new(), |title| [wrapped("", title), vec!["".into()]].concat());
    let notes = rows.iter().flat_map(|row| &row.entry.notes).unique().collect_vec();
    let cells = |number: &str, outcome: &str| format!("{number:>4}  {outcome:<15}  ");
    let indent = cells("", "");
    lines.push(cells("No.", "Outcome") + "Claim");
    let mut source = None;
    for (number, AuditedClaim { entry, finding, files }) in (1..).zip(rows) {
        if source.replace(&entry.source) != Some(&entry.source) {
            lines.push(String::new());
            lines.extend(wrapped("", &entry.source));
        }
        let marks = notes.iter().positions(|note| entry.notes.contains(note));
        let claim = entry.claim() + &marks.map(|i| format!(" [{}]", i + 1)).join("");
        lines.extend(wrapped(&cells(&number.to_string(), &outcome(entry, finding)), &claim));
        let mut detail = |label: &str, text: &str| {
            if !text.is_empty() {
                lines.extend(wrapped(&format!("{indent}{label}: "), text));
            }
        };
        detail(if finding.outcome == Outcome::Undecided { "why" } else { "found" }, &finding.found);
        if entry.erratum && entry.fails_with(finding.outcome) {
            detail("but", "it is marked as an erratum, and so has to be refuted");
        }
        let names = files.iter().filter_map(|file| Some(file.file_name()?.to_string_lossy()));
        let mut names = names.take(MAX_NAMED).join(", ");
        if files.len() > MAX_NAMED {
            names += &format!(" and {} more", files.len() - MAX_NAMED);
        }
        detail("proof", &names);
    }
    lines.push(String::new());
    for (number, note) in (1..).zip(&notes) {
        lines.extend(wrapped(&format!("[{number}] "), note));
    }
    lines.extend(wrapped(
        "",
        "Structured is single-peaked and single-crossing; a size is voters × alternatives.",
    ));
    lines.push(String::new());
    lines.extend(wrapped("", &tally(rows)));
    lines
}

/// What fails the audit is in capitals.
fn outcome(entry: &Entry, finding: &Finding) -> String {
    match finding.outcome {
        outcome if entry.fails_with(outcome) => outcome.word().to_uppercase(),
        Outcome::Refuted => "refuted (known)".into(),
        outcome => outcome.word().into(),
    }
}

fn tally(rows: &[AuditedClaim]) -> String {
    let count = |outcome, errata: &[bool]| {
        let counts = |row: &&AuditedClaim| {
            row.finding.outcome == outcome && errata.contains(&row.entry.erratum)
        };
        rows.iter().filter(counts).count()
    };
    let [confirmed, refuted, undecided] =
        [Outcome::Confirmed, Outcome::Refuted, Outcome::Undecided]
            .map(|outcome| count(outcome, &[false, true]));
    let aside = |count, what| if count > 0 { format!(" ({count} {what})") } else { String::new() };
    format!(
        "{}: {confirmed} confirmed{}, {refuted} refuted{}, {undecided} undecided",
        counted(rows.len(), "claim"),
        aside(count(Outcome::Confirmed, &[true]), "wrongly marked as errata"),
        aside(count(Outcome::Refuted, &[true]), "known"),
    )
}

/// `text` after `lead`, escaped, and broken between words with a hanging indent.
fn wrapped(lead: &str, text: &str) -> Vec<String> {
    let mut text = shown(&text.split_ascii_whitespace().join(" "));
    // "3 at 11/2" and "3 × 6" stay on one line.
    for sign in [" at ", " × "] {
        text = text.replace(sign, &glued(sign));
    }
    wrap(&(glued(lead) + &text), WIDTH, lead.width())
}

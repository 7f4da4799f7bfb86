//! The field's own formats, which declare themselves. docs/input.md describes each.

mod abif;
mod blt;
mod categories;
mod cvotes;
mod pabulib;
mod poll;
mod scottish;
mod workbook;

pub(super) use categories::check_categories;
pub(super) use workbook::sheet_as_csv;

use super::ballot_box::BallotBox;
use super::decode::lines;
use super::error::Fault;
use super::{Format, ReadOptions, Reading};
use poll::Poll;

/// The extensions that make a file in a folder a profile.
pub(super) const EXTENSIONS: [&str; 7] = ["abif", "blt", "cvotes", "ods", "pb", "xlsm", "xlsx"];

/// How many lines are searched for the evidence of a format.
const SAMPLE: usize = 200;

/// The format that the content or else the extension declares, if any.
pub(super) fn recognise(extension: &str, text: &str) -> Option<Format> {
    match extension {
        _ if pabulib::is_pabulib(text) => Some(Format::Pabulib),
        _ if cvotes::is_cvotes(text) => Some(Format::Cvotes),
        _ if blt::is_blt(text) || scottish::is_scottish(text) => Some(Format::Blt),
        _ if abif::is_abif(text) => Some(Format::Abif),
        "abif" => Some(Format::Abif),
        "blt" => Some(Format::Blt),
        "cvotes" => Some(Format::Cvotes),
        "pb" => Some(Format::Pabulib),
        _ => None,
    }
}

/// Names a format that is known and not read, since its lines would pass for rankings.
pub(super) fn refuse_foreign(text: &str) -> Result<(), Fault> {
    let has = |start: &str| lines(text).take(SAMPLE).any(|(_, line)| line.starts_with(start));
    let format = match () {
        () if text.starts_with("VoteKit ") => "VoteKit's own layout",
        () if has("candidate=") && (has("seats=") || has("ballots=")) => {
            "the .stv format, with lines such as \"candidate=\","
        }
        () => return Ok(()),
    };
    Err(Fault::at(1, format!("{format} is not read: write one ranking on each line")))
}

pub(super) fn read(
    format: Format,
    text: &str,
    ballot_box: BallotBox,
    options: &ReadOptions,
) -> Result<Reading, Fault> {
    let poll = Poll::new(ballot_box, options);
    match format {
        Format::Abif => abif::read(text, poll, options.really),
        Format::Blt if scottish::is_variant(text) => scottish::read(text, poll),
        Format::Blt => blt::read(text, poll),
        Format::Cvotes => cvotes::read(text, poll),
        Format::Pabulib => pabulib::read(text, poll),
        _ => Err(Fault::whole("the file is not an .xlsx or .ods workbook")),
    }
}

/// The line up to a `#`.
fn uncommented(line: &str) -> &str {
    line.split_once('#').map_or(line, |(before, _)| before.trim_end())
}

/// The numbered lines that are more than a comment.
fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    lines(text).filter(|(_, line)| !line.starts_with('#'))
}

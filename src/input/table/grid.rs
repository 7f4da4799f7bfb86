//! The cells of a CSV or TSV file.

use std::ops::Range;

use itertools::Itertools;

use crate::input::decode::lines;
use crate::input::error::Fault;
use crate::input::words::{is_any_of, is_blank, number};
use crate::profile::{MAX_ALTERNATIVES, MAX_BALLOTS, MAX_ENTRIES};

/// Room for the titles, headings and labels around a profile that is just within the limits.
const MARGIN: usize = 100;

/// Trimmed cells, without the empty rows and the empty cells that end a row.
#[derive(Default)]
pub(in crate::input) struct Grid {
    text: String,
    /// Where each cell lies in `text`. The limit on bytes keeps it below `u32::MAX`.
    cells: Vec<Range<u32>>,
    /// Each row's line, and the end of its cells.
    rows: Vec<(usize, usize)>,
    /// The comments and rules, each with its line.
    pub remarks: Vec<(usize, String)>,
    /// The cells that mean "not ranked".
    pub no_rank: Vec<String>,
}

#[derive(Clone, Copy)]
pub(super) struct GridRow<'a> {
    pub line: usize,
    text: &'a str,
    cells: &'a [Range<u32>],
    no_rank: &'a [String],
}

impl<'a> GridRow<'a> {
    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width()).map(move |column| self.cell(column))
    }

    pub fn filled(self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// The cell, with a dash for one that means "not ranked".
    pub fn cell(self, column: usize) -> &'a str {
        Some(self.as_written(column)).filter(|it| !is_any_of(it, self.no_rank)).unwrap_or("-")
    }

    /// The cell, which is empty past the end of the row. A count, a label or a heading is never a rank.
    pub fn as_written(self, column: usize) -> &'a str {
        self.cells.get(column).map_or("", |cell| &self.text[cell.start as usize..cell.end as usize])
    }

    pub fn width(self) -> usize {
        self.cells.len()
    }
}

pub(super) fn width(rows: &[GridRow]) -> usize {
    rows.iter().map(|row| row.width()).max().unwrap_or(0)
}

/// `#`, `#1` and `# of voters` may head a column, and `#REF!` is a broken cell.
fn is_comment(start: &str) -> bool {
    (start.starts_with("# ") && !start.starts_with("# of ")) || start.starts_with("##")
}

/// The delimiter that a first line `sep=;` names, or the one that the most lines have outside
/// quotes.
pub(super) fn delimiter(text: &str) -> Option<u8> {
    let sample = lines(text).map(|(_, line)| line).filter(|line| !is_comment(line)).take(100);
    if let Some(&[named]) = sample.clone().next()?.strip_prefix("sep=").map(str::as_bytes) {
        return Some(named);
    }
    let has = |line: &str, mark: u8| {
        line.split('"').step_by(2).any(|part| part.as_bytes().contains(&mark))
    };
    let lines_with = |mark| sample.clone().filter(|line| has(line, mark)).count();
    // The last wins a draw, as commas are common inside the cells that semicolons or tabs divide.
    b"|,;\t"
        .iter()
        .copied()
        .max_by_key(|&mark| lines_with(mark))
        .filter(|&mark| lines_with(mark) > 0)
}

/// The text without the `#` that NumPy puts before a header: a first line with a name for each
/// number in the second.
pub(super) fn with_header_uncommented(text: &str, delimiter: u8) -> Option<&str> {
    let text = text.strip_prefix("# ")?;
    let mut rows = text.lines().map(|line| line.split(char::from(delimiter)).map(str::trim));
    let (names, numbers) = (rows.next()?, rows.next()?);
    let fits = names.clone().count() == numbers.clone().count()
        && names.clone().all(|name| number(name).is_none())
        && numbers.clone().all(|cell| is_blank(cell) || number(cell).is_some());
    fits.then_some(text)
}

/// The text without the spaces that would keep a quote from opening a cell.
///
/// Refuses what the CSV parser would take: a quote that swallows the rest of the file, and a row
/// of any width.
fn prepared(text: &str, delimiter: u8) -> Result<Vec<u8>, Fault> {
    let mut bytes = Vec::with_capacity(text.len());
    let (mut at_start, mut quoted_cell, mut in_quotes) = (true, false, false);
    let (mut line, mut row_line, mut cells) = (1, 1, 0);
    for byte in text.bytes() {
        if at_start && (byte == b' ' || (delimiter == b' ' && byte == b'\t')) {
            continue;
        }
        quoted_cell = (at_start && byte == b'"') || (quoted_cell && (in_quotes || byte == b'"'));
        in_quotes ^= quoted_cell && byte == b'"';
        at_start = !in_quotes && (byte == delimiter || byte == b'\n');
        line += usize::from(byte == b'\n');
        cells += usize::from(at_start);
        if at_start && byte == b'\n' {
            (row_line, cells) = (line, 0);
        } else if cells > MAX_ALTERNATIVES + MARGIN {
            return Err(Fault::at(line, format!("past the limit of {MAX_ALTERNATIVES} columns")));
        }
        bytes.push(byte);
    }
    if in_quotes {
        return Err(Fault::at(row_line, "a quote is never closed"));
    }
    Ok(bytes)
}

impl Grid {
    pub fn parse(text: &str, delimiter: u8, has_comments: bool) -> Result<Self, Fault> {
        let bytes = prepared(text, delimiter)?;
        let mut builder = csv::ReaderBuilder::new();
        builder.delimiter(delimiter).has_headers(false).flexible(true);
        let mut reader = builder.from_reader(&bytes[..]);
        let (mut grid, mut record) = (Self::default(), csv::StringRecord::new());
        let (mut start, mut line) = (0, 1);
        while reader.read_record(&mut record).map_err(|error| Fault::at(line, error.to_string()))? {
            let end = reader.position().byte() as usize;
            let raw = &bytes[start..end];
            let count = |wanted: u8| raw.iter().filter(|&&byte| byte == wanted).count();
            let first_line = line + raw.iter().take_while(|&&byte| byte == b'\n').count();
            let first = record.get(0).unwrap_or_default();
            let is_quoted = raw.trim_ascii_start().starts_with(b"\"");
            let is_remark = has_comments
                && !is_quoted
                && (is_comment(first) || (first.starts_with('#') && record.len() == 1));
            let is_rule =
                record.iter().all(|cell| cell.bytes().all(|byte| b"-:= ".contains(&byte)));
            let names_delimiter = grid.rows.is_empty() && first.starts_with("sep=");
            if !(is_remark || is_rule || names_delimiter) {
                grid.push(first_line, record.iter())?;
            } else if record.iter().any(|cell| !cell.trim().is_empty()) {
                grid.remarks.push((first_line, record.iter().join(",")));
            }
            (start, line) = (end, line + count(b'\n'));
        }
        Ok(grid)
    }

    pub fn push<'a>(
        &mut self,
        line: usize,
        cells: impl Iterator<Item = &'a str>,
    ) -> Result<(), Fault> {
        let start = self.cells.len();
        let mut end = start;
        for cell in cells.map(str::trim) {
            let from = self.text.len() as u32;
            self.text.push_str(cell);
            self.cells.push(from..self.text.len() as u32);
            end = if cell.is_empty() { end } else { self.cells.len() };
        }
        self.cells.truncate(end);
        if end > start {
            self.rows.push((line, end));
        }
        for (size, room, limit, what) in [
            (self.rows.len(), MARGIN, MAX_BALLOTS, "ballots"),
            (end, 2 * MAX_BALLOTS, MAX_ENTRIES, "ballot entries"),
        ] {
            if size > limit + room {
                return Err(Fault::at(line, format!("past the limit of {limit} {what}")));
            }
        }
        Ok(())
    }

    /// The columns of `rows` as rows, each on the line that `line` gives for it.
    pub(super) fn transposed(
        rows: &[GridRow],
        line: impl Fn(usize) -> usize,
    ) -> Result<Self, Fault> {
        if rows.len() > MAX_ALTERNATIVES + MARGIN {
            return Err(Fault::whole(format!("past the limit of {MAX_ALTERNATIVES} alternatives")));
        } else if rows.len().saturating_mul(width(rows)) > MAX_ENTRIES + 2 * MAX_BALLOTS {
            return Err(Fault::whole(format!("past the limit of {MAX_ENTRIES} ballot entries")));
        }
        let mut grid = Self {
            no_rank: rows.first().map_or(Vec::new(), |it| it.no_rank.to_vec()),
            ..Self::default()
        };
        for column in 0..width(rows) {
            grid.push(line(column), rows.iter().map(|row| row.as_written(column)))?;
        }
        Ok(grid)
    }

    pub(super) fn rows(&self) -> Vec<GridRow<'_>> {
        let mut start = 0;
        let row = |&(line, end): &(usize, usize)| GridRow {
            line,
            text: &self.text,
            no_rank: &self.no_rank,
            cells: &self.cells[std::mem::replace(&mut start, end)..end],
        };
        self.rows.iter().map(row).collect()
    }
}

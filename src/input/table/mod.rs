//! Tables: CSV and TSV, as spreadsheets, survey tools and data frames write them.

mod grid;
mod headings;
mod layout;
mod long;
mod pick;
mod roles;
mod rows;
mod sheet;

use std::collections::HashSet;

use super::ballot_box::BallotBox;
use super::error::Fault;
use super::ranking::Separator;
use super::words::{self, count, is_voter_label};
use super::{ReadOptions, Reading, Table, text};
pub(super) use grid::Grid;
use grid::GridRow;
use headings::{Role, places, role};
use long::Long;
use rows::read_rows;
use sheet::Sheet;

/// The first lines that are neither blank nor comments.
fn sample(text: &str) -> impl Iterator<Item = &str> + Clone {
    let lines = super::decode::lines(text).map(|(_, line)| text::uncommented(line));
    lines.filter(|line| !line.is_empty()).take(100)
}

/// Whether a file that is called a table holds typed rankings, which its delimiter would cut apart.
pub(super) fn is_typed(text: &str) -> bool {
    let Some(delimiter) = grid::delimiter(text).map(char::from) else { return !has_header(text) };
    let first_cells = || sample(text).filter_map(|line| line.split(delimiter).next());
    let has_prefix = |cell: &str| {
        cell.split_once(": ")
            .is_some_and(|(prefix, _)| count(prefix).is_ok() || is_voter_label(prefix))
    };
    let cuts_tie = |line: &str| {
        !line.contains('"')
            && line.split(delimiter).any(|cell| cell.contains('{') && !cell.contains('}'))
    };
    !has_header(text) && (first_cells().all(has_prefix) || sample(text).any(cuts_tie))
}

/// Whether text of unknown form is a table, which only a header can show.
pub(super) fn has_header(text: &str) -> bool {
    let mut end = 0;
    for line in text.split_inclusive('\n').take(200) {
        end += if end < 1 << 20 { line.len() } else { break };
    }
    let head = &text[..end];
    let Ok(grid) = Grid::parse(head, grid::delimiter(head).unwrap_or(b' '), true) else {
        return false;
    };
    let rows = grid.rows();
    let sheet = Sheet::new(&rows, None);
    let headings = || sheet.headings.iter().copied().filter(|heading| !heading.is_empty());
    let is_typed =
        |heading: &str| Separator::Arrow.is_in(heading) || heading.ends_with([':', '>', '≻']);
    let has_prefixes = sheet.column(0).any(|cell| cell.ends_with(':') || cell.contains(": "));
    let has_arrows =
        sheet.body.iter().any(|row| row.cells().any(|cell| cell == ">" || cell == "≻"));
    let count = headings().count();
    if count < 2 || sheet.body.is_empty() || headings().any(is_typed) || has_prefixes || has_arrows
    {
        return false;
    }
    // Spaces also divide a sentence into cells, so more is asked of them.
    let fits = if grid::delimiter(head).is_none() {
        sheet.is_numeric() && (count..=count + 1).contains(&grid::width(sheet.body))
    } else {
        sheet.is_numeric() || headings().any(|heading| role(heading).is_some())
    };
    fits || !places(headings()).is_empty() || headings().skip(1).all(is_voter_label)
}

pub(super) fn read(
    text: &str,
    mut ballot_box: BallotBox,
    options: &ReadOptions,
) -> Result<Reading, Fault> {
    let delimiter = grid::delimiter(text).unwrap_or(b' ');
    let is_by_name = matches!(options.table, Some(Table::Ranks | Table::Scores));
    let uncommented = grid::with_header_uncommented(text, delimiter);
    let text = uncommented.filter(|_| is_by_name && options.header != Some(false)).unwrap_or(text);
    let mut grid = Grid::parse(text, delimiter, options.comments != Some(false))?;
    grid.no_rank.clone_from(&options.no_rank);
    for (line, remark) in &grid.remarks {
        ballot_box.leave_out_line(*line, "a comment or a rule");
        ballot_box.comment(*line, remark);
    }
    let rows = grid.rows();
    let sheet = Sheet::new(&rows, options.header);
    sheet.titles.iter().for_each(|title| ballot_box.skip(title.line, "a title"));
    let under_header = rows.iter().skip(sheet.titles.len() + usize::from(sheet.header.is_some()));
    for row in
        under_header.take_while(|row| sheet.body.first().is_some_and(|it| row.line < it.line))
    {
        ballot_box.leave_out_line(row.line, "a second header");
    }
    ballot_box.is_guess = true;
    if let Some(long) = Long::find(&sheet, options)? {
        return long.read(&sheet, ballot_box, options);
    }
    if !options.transpose.unwrap_or_else(|| has_voters_in_columns(&sheet)) {
        return read_rows(&sheet, ballot_box, options);
    }
    if options.transpose.is_none() {
        ballot_box.notes.push(
            "each column was taken for a voter; if each row is one, use --transpose no".into(),
        );
    }
    let grid = Grid::transposed(&rows[sheet.titles.len()..], |_| rows[sheet.titles.len()].line)?;
    let rows = grid.rows();
    read_rows(&Sheet::new(&rows, options.header), ballot_box, options)
}

/// Reads a table whose first row is its header, and whose other rows are not its columns.
pub(super) fn read_frame(
    mut grid: Grid,
    mut ballot_box: BallotBox,
    options: &ReadOptions,
) -> Result<Reading, Fault> {
    grid.no_rank.clone_from(&options.no_rank);
    let rows = grid.rows();
    let sheet = Sheet::known(&rows, true);
    let options = &ReadOptions { header: Some(true), ..options.clone() };
    ballot_box.is_guess = true;
    match Long::find(&sheet, options)? {
        Some(long) => long.read(&sheet, ballot_box, options),
        None => read_rows(&sheet, ballot_box, options),
    }
}

/// Reads cells from a program, and says whether each column was a voter.
pub(super) fn read_data(
    header: Option<&[String]>,
    rows: &[Vec<Option<String>>],
    mut ballot_box: BallotBox,
    options: &ReadOptions,
) -> Result<(Reading, bool), Fault> {
    let mut grid = Grid::default();
    grid.no_rank.clone_from(&options.no_rank);
    header.map_or(Ok(()), |it| grid.push(0, it.iter().map(String::as_str)))?;
    for (line, row) in (1..).zip(rows) {
        let cells =
            Vec::from_iter(row.iter().map(|it| it.as_deref().map_or("".into(), words::literal)));
        grid.push(line, cells.iter().map(|it| &it[..]))?;
    }
    let (rows, has_header) = (grid.rows(), header.is_some());
    let (sheet, options) = (
        Sheet::known(&rows, has_header),
        &ReadOptions { header: Some(has_header), ..options.clone() },
    );
    ballot_box.is_guess = true;
    if let Some(long) = Long::find(&sheet, options)? {
        return Ok((long.read(&sheet, ballot_box, options)?, false));
    } else if !options.transpose.unwrap_or_else(|| has_voters_in_columns(&sheet)) {
        return Ok((read_rows(&sheet, ballot_box, options)?, false));
    }
    ballot_box
        .notes
        .push("each column was taken for a voter; if each row is one, use --transpose no".into());
    let grid = Grid::transposed(&rows, |column| column + 1)?;
    let (rows, options) = (grid.rows(), &ReadOptions { header: None, ..options.clone() });
    Ok((read_rows(&Sheet::new(&rows, None), ballot_box, options)?, true))
}

/// Whether a heading may stand for something other than an alternative.
pub(super) fn has_role(heading: &str) -> bool {
    role(heading).is_some() || super::words::place(heading).is_some()
}

/// Whether a heading says that its column names the voter.
pub(super) fn is_label(heading: &str) -> bool {
    role(heading) == Some(Role::Label)
}

fn has_voters_in_columns(sheet: &Sheet) -> bool {
    let [corner, others @ ..] = &sheet.headings[..] else { return false };
    // R calls any columns V1, V2 and so on.
    let is_voter = |heading: &&str| {
        is_voter_label(heading) && (heading.len() > 4 || !heading.starts_with('V'))
    };
    let repeats = |row: &GridRow| row.filled().collect::<HashSet<_>>().len() < row.filled().count();
    let lists_alternatives =
        role(corner) == Some(Role::Alternative) && sheet.columns[0].numbers == 0;
    let lists_places = role(corner) == Some(Role::Rank) && !sheet.is_numeric();
    !others.is_empty()
        && (lists_alternatives
            || (lists_places && !others.iter().any(|heading| role(heading).is_some()))
            || others.iter().all(is_voter)
            || (others.iter().all(|heading| is_voter_label(heading))
                && !sheet.is_numeric()
                && sheet.body.iter().any(repeats)))
}

//! Tables: CSV and TSV, as spreadsheets, survey tools and data frames write them.

mod grid;
mod headings;
mod layout;
mod long;
mod pick;
mod roles;
mod sheet;

use std::collections::HashSet;

use super::ballot_box::BallotBox;
use super::error::{Fault, quoted};
use super::ranking::{self, Separator};
use super::words::{count, is_blank, is_one_of, is_voter_label, without_zero_fraction};
use super::{ReadOptions, Reading, Table, plausible, ranks, text};
use crate::profile::Alternative;
pub(super) use grid::Grid;
use grid::GridRow;
use headings::{Role, places, role};
use layout::{Cells, Layout};
use long::Long;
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
    let Ok(grid) = Grid::parse(head, grid::delimiter(head).unwrap_or(b' ')) else { return false };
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
    if text.starts_with("VoteKit ") {
        return Err(Fault::at(
            1,
            "VoteKit's own layout is not read: write one ranking on each line",
        ));
    }
    let delimiter = grid::delimiter(text).unwrap_or(b' ');
    let is_by_name = matches!(options.table, Some(Table::Ranks | Table::Scores));
    let uncommented = grid::with_header_uncommented(text, delimiter);
    let text = uncommented.filter(|_| is_by_name && options.header != Some(false)).unwrap_or(text);
    let grid = Grid::parse(text, delimiter)?;
    grid.remarks.iter().for_each(|&line| ballot_box.leave_out_line(line, "a comment or a rule"));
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
    let grid = Grid::transposed(&rows[sheet.titles.len()..])?;
    let rows = grid.rows();
    read_rows(&Sheet::new(&rows, options.header), ballot_box, options)
}

/// Reads a table whose first row is its header, and whose other rows are not its columns.
pub(super) fn read_frame(
    grid: &Grid,
    mut ballot_box: BallotBox,
    options: &ReadOptions,
) -> Result<Reading, Fault> {
    let rows = grid.rows();
    let sheet = Sheet::headed(&rows);
    let options = &ReadOptions { header: Some(true), ..options.clone() };
    ballot_box.is_guess = true;
    match Long::find(&sheet, options)? {
        Some(long) => long.read(&sheet, ballot_box, options),
        None => read_rows(&sheet, ballot_box, options),
    }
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

fn read_rows(
    sheet: &Sheet,
    mut ballot_box: BallotBox,
    options: &ReadOptions,
) -> Result<Reading, Fault> {
    if sheet.body.is_empty() {
        return Err(Fault::whole("the file holds no rankings"));
    }
    let layout = Layout::new(sheet, options, &mut ballot_box)?;
    ballot_box.line = sheet.header.unwrap_or(sheet.body[0].line);
    match &layout.cells {
        Cells::Numbers(names) => declare(names, sheet, options, &mut ballot_box)?,
        _ if options.header.is_none()
            && sheet.header.is_some()
            && places(sheet.headings.iter().copied()).is_empty() =>
        {
            ballot_box.notes.push(format!(
                "line {} was taken for a header; if it is a ballot, use --header no",
                ballot_box.line
            ));
        }
        _ if options.header.is_none() && sheet.header.is_none() && sheet.body.len() == 1 => {
            ballot_box.notes.push("the only row was taken for a ballot, not for a header".into());
        }
        _ => {}
    }
    // The place of each column in the ranking, so that a short row costs only its own cells.
    let mut places = vec![None; sheet.columns.len()];
    layout.ranking.iter().enumerate().for_each(|(place, &c)| places[c] = Some(place));
    let has_words = sheet.headings.iter().any(|heading| heading.contains(char::is_alphabetic));
    let (mut known, mut skipped, mut cells) = (None, Vec::new(), Vec::new());
    for &row in sheet.body {
        ballot_box.line = row.line;
        cells.clear();
        cells.extend(row.cells().zip(&places).filter_map(|(cell, &place)| Some((place?, cell))));
        cells.retain(|(_, cell)| !is_blank(cell));
        if matches!(layout.cells, Cells::Places) {
            cells.retain(|(_, cell)| !is_mark(cell, "under undervote blank skip"));
        }
        cells.sort_unstable_by_key(|&(place, _)| place);
        let is_summary = || {
            places[0].is_none()
                && is_one_of(&row.cell(0).to_lowercase(), "total totals sum average mean median")
        };
        let repeats_header = || has_words && row.cells().eq(sheet.headings.iter().copied());
        if cells.is_empty() || is_summary() || repeats_header() {
            skipped.push(row.line);
            ballot_box.leave_out_line(row.line, "no ballot");
            continue;
        }
        match &layout.cells {
            Cells::Numbers(names) => {
                let cells = cells.iter().map(|&(place, cell)| (Alternative::new(place), cell));
                ranks::cast(
                    cells,
                    options.table.filter(|&table| table != Table::Orders),
                    names.len(),
                    &mut ballot_box,
                )?;
            }
            Cells::Typed(separator) => {
                let entries = ranking::entries(cells[0].1, *separator)
                    .map_err(|cause| ballot_box.fault(cause))?;
                ranking::cast(&entries, &mut ballot_box)?;
            }
            Cells::Places => {
                for &(_, cell) in &cells {
                    cast_place(cell, sheet, &mut known, &mut ballot_box)?;
                }
            }
            Cells::Choices => {
                for &(_, cell) in &cells {
                    cast_choice(cell, sheet, &mut known, &mut ballot_box)?;
                }
            }
        }
        let voters = layout.count.map_or(Ok(1), |c| ballot_box.weight(row.cell(c)))?;
        let label = layout.label.map(|c| row.cell(c)).filter(|label| !label.is_empty());
        ballot_box.label = label.map(str::to_owned);
        ballot_box.end_ballot(voters)?;
    }
    if let [first, others @ ..] = &skipped[..] {
        let more = if others.is_empty() {
            String::new()
        } else {
            format!(", as were {} more", others.len())
        };
        ballot_box.notes.push(format!("line {first} holds no ballot and was skipped{more}"));
    }
    if options.columns.is_empty() && matches!(layout.cells, Cells::Choices | Cells::Typed(_)) {
        let are_marked = matches!(layout.cells, Cells::Typed(Separator::Arrow));
        plausible::names::check(
            &ballot_box,
            are_marked,
            "name the ranking's columns with --columns",
        )?;
    }
    let all = if matches!(layout.cells, Cells::Numbers(_)) {
        ballot_box.as_found()
    } else {
        ballot_box.sorted()
    };
    ballot_box.finish_as_spelt(&all, options)
}

/// Makes the names of the columns alternatives 0, 1 and so on.
fn declare(
    names: &[String],
    sheet: &Sheet,
    options: &ReadOptions,
    ballot_box: &mut BallotBox,
) -> Result<(), Fault> {
    for (i, name) in names.iter().enumerate() {
        if ballot_box.alternative(name)?.index() != i {
            return Err(ballot_box.fault(format!("two columns are headed {}", quoted(name))));
        }
    }
    let first = sheet.body[0];
    if sheet.header.is_none()
        && options.header.is_none()
        && super::words::is_numbering(first.filled())
    {
        ballot_box.notes.push(format!(
            "line {} was taken for a ballot; if it names the alternatives, use --header yes",
            first.line
        ));
    }
    Ok(())
}

/// Reads one cell of a row of choices. `a=b` is a tie if `a` and `b` fill other cells, and a name
/// if not.
fn cast_choice<'a>(
    cell: &str,
    sheet: &Sheet<'a>,
    known: &mut Option<HashSet<&'a str>>,
    ballot_box: &mut BallotBox,
) -> Result<(), Fault> {
    if ranking::has_tie(cell)
        && let Ok(tie) = ranking::entries(cell, Separator::Arrow)
        && (ranking::is_one_tie(&tie) || (tie.len() == 1 && cell.starts_with('{')))
    {
        let known =
            known.get_or_insert_with(|| sheet.body.iter().flat_map(|row| row.cells()).collect());
        if cell.starts_with('{')
            || cell.contains(" ~ ")
            || tie.iter().all(|(name, _)| known.contains(name))
        {
            return ranking::cast(&tie, ballot_box);
        }
    }
    ranking::cast(&[(without_zero_fraction(cell), false)], ballot_box)
}

/// Whether a cell is one of these words, in any case and with or without brackets.
fn is_mark(cell: &str, words: &str) -> bool {
    let cell = cell.trim_matches(['(', ')', '[', ']']);
    words.split(' ').any(|word| word.eq_ignore_ascii_case(cell))
}

/// Reads one cell under a heading such as `Rank 2`, where a cast vote record may be spoiled.
fn cast_place<'a>(
    cell: &str,
    sheet: &Sheet<'a>,
    known: &mut Option<HashSet<&'a str>>,
    ballot_box: &mut BallotBox,
) -> Result<(), Fault> {
    if is_mark(cell, "over overvote") {
        return ballot_box.overvote();
    } else if !ballot_box.trims && ballot_box.has_ranked(cell) && ranks::value(cell).is_none() {
        let cause = format!(
            "alternative {} appears twice in this ranking: use --spoiled trim to count it where \
             it first stands",
            quoted(cell)
        );
        return Err(ballot_box.fault(cause).ambiguous());
    }
    cast_choice(cell, sheet, known, ballot_box)
}

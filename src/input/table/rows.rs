//! Reading a table that has a row for each ballot.

use std::collections::HashSet;

use super::headings::places;
use super::layout::{Cells, Layout, rankings};
use super::sheet::Sheet;
use crate::error::ErrorKind;
use crate::input::ballot_box::BallotBox;
use crate::input::error::{Fault, quoted};
use crate::input::plausible::{Form, listed};
use crate::input::ranking::{self, Separator};
use crate::input::words::{is_blank, is_numbering, is_one_of, without_zero_fraction};
use crate::input::{ReadOptions, Reading, Table, ranks};
use crate::profile::Alternative;

/// If it is refused, each run of columns that looks like a ranking is worth trying.
pub(super) fn read_rows(
    sheet: &Sheet,
    ballot_box: BallotBox,
    options: &ReadOptions,
) -> Result<Reading, Fault> {
    read(sheet, ballot_box, options).map_err(|fault| match fault.kind {
        ErrorKind::PastLimit => fault,
        _ if !options.columns.is_empty() => fault,
        _ => rankings(sheet)
            .iter()
            .fold(fault, |fault, it| fault.trying(["--columns".into(), listed(it)])),
    })
}

/// Whether 0 fills up the short rows of numbered alternatives: it repeats, and nothing ever follows it.
fn is_padded_with_zeros(sheet: &Sheet, layout: &Layout) -> bool {
    let zeros = |row: &super::GridRow| {
        let cells = layout
            .ranking
            .iter()
            .map(|&c| without_zero_fraction(row.cell(c)))
            .filter(|it| !is_blank(it));
        cells.skip_while(|&it| it != "0").try_fold(0, |count, it| (it == "0").then_some(count + 1))
    };
    let most = || sheet.body.iter().try_fold(0, |most: usize, row| Some(most.max(zeros(row)?)));
    matches!(layout.cells, Cells::Places | Cells::Choices) && most().is_some_and(|it| it > 1)
}

fn read(sheet: &Sheet, mut ballot_box: BallotBox, options: &ReadOptions) -> Result<Reading, Fault> {
    if sheet.body.is_empty() {
        return Err(Fault::whole("the file holds no rankings"));
    }
    let layout = Layout::new(sheet, options, &mut ballot_box)?;
    let is_padded = is_padded_with_zeros(sheet, &layout);
    ballot_box.notes.extend(is_padded.then(|| "0 was taken for an empty place".into()));
    let picked = (!options.columns.is_empty()).then_some(Form::Picked);
    match layout.cells {
        Cells::Numbers(_) => {}
        Cells::Places => ballot_box.form = Form::Places,
        Cells::Typed(Separator::Arrow) => ballot_box.set_form(true, picked),
        Cells::Choices | Cells::Typed(_) => ballot_box.set_form(false, picked),
    }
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
        cells.retain(|(_, cell)| {
            !(is_blank(cell) || (is_padded && without_zero_fraction(cell) == "0"))
        });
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
            Cells::Places | Cells::Choices => {
                for &(_, cell) in &cells {
                    if matches!(layout.cells, Cells::Places) && is_mark(cell, "over overvote") {
                        ballot_box.overvote()?;
                    } else {
                        cast_choice(cell, sheet, &mut known, &mut ballot_box)?;
                    }
                }
            }
        }
        let voters = layout.count.map_or(Ok(1), |c| ballot_box.weight(row.as_written(c)))?;
        let label = layout.label.map(|c| row.as_written(c)).filter(|label| !label.is_empty());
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
    if sheet.header.is_none() && options.header.is_none() && is_numbering(first.filled()) {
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

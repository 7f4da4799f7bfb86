//! Divides the rows of a table into titles, a header and a body.

use std::collections::{HashMap, HashSet};

use super::grid::{GridRow, width};
use super::headings::{Role, is_generic, places, role};
use crate::input::plausible::{Headings, SAMPLE};
use crate::input::ranking::{Separator, tied_names};
use crate::input::ranks::value;
use crate::input::words::{is_blank, is_numbering, is_voter_label, number};

/// The most rows above the body.
const TOP: usize = 20;

/// What a column holds in a sample of rows.
#[derive(Clone, Copy, Default)]
pub(super) struct Column {
    pub numbers: usize,
    pub words: usize,
    /// Whether a word of it is also in another column, as alternatives are and labels are not.
    pub shares_words: bool,
}

impl Column {
    pub fn is_numeric(self) -> bool {
        self.numbers > 0 && self.numbers >= self.words
    }
}

pub(super) fn columns(rows: &[GridRow]) -> Vec<Column> {
    let mut columns = vec![Column::default(); width(rows)];
    let mut first_column_of = HashMap::new();
    for row in rows.iter().rev().take(SAMPLE) {
        for (c, cell) in row.cells().enumerate().filter(|(_, cell)| !is_blank(cell)) {
            if value(cell).is_some() {
                columns[c].numbers += 1;
                continue;
            }
            columns[c].words += 1;
            for name in tied_names(cell) {
                let first = *first_column_of.entry(name).or_insert(c);
                if first != c {
                    (columns[first].shares_words, columns[c].shares_words) = (true, true);
                }
            }
        }
    }
    columns
}

pub(super) struct Sheet<'a> {
    pub titles: &'a [GridRow<'a>],
    /// The header's line, if there is one, and a heading for each column.
    pub header: Option<usize>,
    pub headings: Vec<&'a str>,
    /// The row above the headings, where a survey has the codes of its questions.
    pub codes: Vec<&'a str>,
    pub body: &'a [GridRow<'a>],
    pub columns: Vec<Column>,
}

impl<'a> Sheet<'a> {
    /// `has_header` overrides the guess.
    pub fn new(rows: &'a [GridRow<'a>], has_header: Option<bool>) -> Self {
        let titles = count_titles(rows);
        let below = &rows[titles..];
        let headers = match has_header {
            Some(false) => 0,
            _ => count_headers(below).max(usize::from(has_header.is_some())).min(below.len()),
        };
        let (top, body) = below.split_at(headers);
        let mut columns = columns(body);
        columns.resize(width(below), Column::default());
        // Qualtrics ends its header with a row of ids, and SurveyMonkey spreads it over two rows.
        let mut top = top.iter().rev().filter(|&&row| !is_qualtrics_ids(row));
        let (header, above) = (top.next(), top.next());
        let heading = |c: usize| match (header.map_or("", |row| row.as_written(c)), above) {
            ("", Some(above)) if role(above.cell(c)).is_some() => above.cell(c),
            (heading, _) => heading,
        };
        let mut headings: Vec<_> = (0..columns.len()).map(heading).collect();
        // R leaves out the heading of its row names.
        if let Some(header) = header
            && header.width() + 1 == columns.len()
            && !header.cell(0).is_empty()
            && role(header.cell(0)).is_none()
            && body.iter().all(|row| row.width() == columns.len())
            && (columns[0].numbers == 0 && !columns[0].shares_words
                || is_numbering(body.iter().map(|row| row.cell(0))))
        {
            headings.rotate_right(1);
        }
        let header = header.map(|row| row.line);
        let titles = rows
            .iter()
            .take_while(|row| header.is_some_and(|line| row.line < line))
            .count()
            .max(titles);
        let codes = above.map_or(Vec::new(), |row| row.cells().collect());
        Self { titles: &rows[..titles], header, headings, codes, body, columns }
    }

    /// A table whose first row is known to be its header, or not to be.
    pub fn known(rows: &'a [GridRow<'a>], has_header: bool) -> Self {
        let (top, body) = rows.split_at(rows.len().min(has_header.into()));
        let mut columns = columns(body);
        columns.resize(width(rows), Column::default());
        let headings =
            (0..columns.len()).map(|c| top.first().map_or("", |it| it.as_written(c))).collect();
        let header = top.first().map(|row| row.line);
        Self { titles: &[], header, headings, codes: Vec::new(), body, columns }
    }

    /// The line of the header, or else of the first row.
    pub fn line(&self) -> usize {
        self.header.or(self.body.first().map(|row| row.line)).unwrap_or(1)
    }

    pub fn titled(&self) -> Headings<'_> {
        Headings { line: self.line(), names: &self.headings }
    }

    pub fn column(&self, c: usize) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.body.iter().map(move |row| row.cell(c))
    }

    /// The same for a column of labels or counts.
    pub fn as_written(&self, c: usize) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.body.iter().map(move |row| row.as_written(c))
    }

    pub fn with_role(&self, wanted: Role) -> Option<usize> {
        self.headings.iter().position(|heading| role(heading) == Some(wanted))
    }

    /// Whether the rankings are given in numbers rather than in names.
    pub fn is_numeric(&self) -> bool {
        let unlabelled = self.columns.iter().zip(&self.headings).filter(|(_, heading)| {
            !matches!(role(heading), Some(Role::Label | Role::Count | Role::Record))
        });
        is_numeric(unlabelled.map(|(&column, _)| column))
    }
}

pub(super) fn is_numeric(columns: impl Iterator<Item = Column> + Clone) -> bool {
    let numeric = columns.clone().filter(|column| column.is_numeric()).count();
    let shared = columns.clone().filter(|column| column.shares_words).count();
    let words = columns.filter(|column| column.words > column.numbers).count();
    numeric > shared && (numeric > 1 || words == 0)
}

/// Whether none of the `cells` is in the rows `below`. Joined files repeat their header, so a
/// copy of `row` further down does not count.
fn are_foreign<'a>(cells: impl Iterator<Item = &'a str>, row: GridRow, below: &[GridRow]) -> bool {
    let own: HashSet<_> = cells.flat_map(tied_names).collect();
    let is_copy = |other: &GridRow| other.cells().eq(row.cells());
    let mut others = below.iter().filter(|other| !is_copy(other));
    below.first().is_some_and(|next| !is_copy(next))
        && others.all(|other| !other.filled().flat_map(tied_names).any(|name| own.contains(name)))
}

fn is_foreign(row: GridRow, below: &[GridRow]) -> bool {
    are_foreign(row.filled(), row, below)
}

/// A title has few cells, opens with a word, and shares nothing with the rows below.
fn count_titles(rows: &[GridRow]) -> usize {
    let full = rows.iter().take(TOP + 1).map(|row| row.filled().count()).max().unwrap_or(0);
    let is_title = |&i: &usize| {
        let row = rows[i];
        let is_heading = |cell| matches!(role(cell), Some(Role::Count | Role::Label));
        let is_short = match row.filled().count() {
            1 => full > 1,
            filled @ 2..=3 => 2 * filled <= full && !row.filled().any(is_heading),
            _ => false,
        };
        let is_word = |cell| number(cell).is_none() && !is_voter_label(cell);
        is_short
            && row.filled().next().is_some_and(is_word)
            && !row.filled().any(|cell| Separator::Arrow.is_in(cell))
            && places(row.cells()).is_empty()
            && is_foreign(row, &rows[i + 1..])
    };
    (0..rows.len().min(TOP)).take_while(is_title).count()
}

/// The number of rows above the body, of which the last is the header.
fn count_headers(rows: &[GridRow]) -> usize {
    // The second half of a short table is surely body.
    let columns = columns(&rows[(rows.len() / 2).min(TOP)..]);
    match rows {
        [] => 0,
        [only] => {
            let is_labelled = only.width() > 2 && role(only.cell(0)) == Some(Role::Label);
            usize::from(is_labelled || !places(only.cells()).is_empty())
        }
        [_, _, ids, ..] if is_qualtrics_ids(*ids) => 3,
        [top, second, below @ ..] if is_subheader(*top, *second, below) => 2,
        _ if is_numeric(columns.iter().copied()) => headers_above_numbers(rows, &columns),
        _ => headers_above_names(rows),
    }
}

/// Whether `row` has the headings `1st`, `2nd` and so on. In a ballot they recur in the next row.
fn heads_places(row: GridRow, below: &[GridRow]) -> bool {
    let places = places(row.cells());
    let cells = places.iter().map(|&c| row.cell(c));
    !places.is_empty() && are_foreign(cells, row, &below[..below.len().min(1)])
}

/// Whether `row` has a heading such as `Voter`, which the next row lacks.
fn heads_roles(row: GridRow, next: GridRow) -> bool {
    row.cells()
        .take(TOP)
        .any(|cell| role(cell).is_some() && !next.cells().any(|other| other == cell))
}

fn headers_above_numbers(rows: &[GridRow], columns: &[Column]) -> usize {
    // How many cells a row has in the columns of numbers, and how many of those are numbers.
    let filled_and_numbers = |row: &GridRow| {
        let cells =
            row.cells().zip(columns).filter(|(cell, it)| it.is_numeric() && !is_blank(cell));
        (cells.clone().count(), cells.filter(|(cell, _)| value(cell).is_some()).count())
    };
    let mut top = rows.iter().take(TOP).map(filled_and_numbers);
    let start = top.position(|(filled, numbers)| numbers > 0 && 2 * numbers >= filled).unwrap_or(0);
    let (row, below) = (rows[start], &rows[start + 1..]);
    // A data frame numbers its columns, and leaves the corner above its row labels empty.
    let labels = below.iter().map(|row| row.cell(0));
    let has_corner = row.cell(0).is_empty()
        && row.cells().skip(1).all(is_generic)
        && (labels.clone().all(|label| !label.is_empty() && value(label).is_none())
            || is_numbering(labels));
    // Ballots may be written as `1st`, `2nd` too, but then not above a row of bare numbers.
    if heads_places(row, below) || (start == 0 && (has_corner || heads_roles(row, rows[1]))) {
        return start + 1;
    }
    // A row without any rank, just under the header, belongs to the body.
    rows[..start].iter().rposition(|row| filled_and_numbers(row).0 > 0).map_or(0, |i| i + 1)
}

fn headers_above_names(rows: &[GridRow]) -> usize {
    for i in 0..(rows.len() - 1).min(TOP) {
        if heads_places(rows[i], &rows[i + 1..]) {
            return i + 1 + usize::from(is_qualtrics_ids(rows[i + 1]));
        } else if !is_foreign(rows[i], &rows[i + 1..i + 2]) {
            break;
        }
    }
    let (first, below) = (rows[0], &rows[1..]);
    let is_typed =
        |row: GridRow| row.filled().any(|cell| Separator::Arrow.is_in(cell) || cell.contains(';'));
    // Numbered headings may recur as labels or counts, but not among the choices.
    let is_numbered = first.width() > 2
        && first.cells().skip(1).all(|cell| is_generic(cell) && value(cell).is_some())
        && below.iter().all(|row| row.cells().skip(1).all(|cell| value(cell).is_none()));
    // A first ballot may share nothing with the others, but is less likely to if they share with
    // each other.
    let stands_out = heads_roles(first, below[0])
        || (first.width() > 1
            && first.cells().skip(1).all(|cell| is_generic(cell) || is_voter_label(cell)))
        || is_typed(below[0])
        || (below.len() > 1 && !is_foreign(below[0], &below[1..]));
    usize::from(is_numbered || (stands_out && !is_typed(first) && is_foreign(first, below)))
}

/// Whether `row` names the items of questions that each head several columns in `top`, as
/// SurveyMonkey's second row does.
fn is_subheader(top: GridRow, row: GridRow, below: &[GridRow]) -> bool {
    // A question with boxes to tick repeats its headings in its cells.
    let heads_numbers = |(cell, it): (&str, Column)| {
        !is_blank(cell) && value(cell).is_none() && it.words == 0 && it.numbers > 0
    };
    role(top.cell(0)).is_some()
        && row.cell(0).is_empty()
        && below.iter().all(|row| !row.cell(0).is_empty())
        && row.cells().enumerate().any(|(c, cell)| !cell.is_empty() && top.cell(c).is_empty())
        && (is_foreign(row, below) || row.cells().zip(columns(below)).any(heads_numbers))
}

fn is_qualtrics_ids(row: GridRow) -> bool {
    row.cell(0).starts_with("{\"ImportId\"")
}

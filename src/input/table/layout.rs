//! Decides which columns of a table hold the ranking, and in what way.

use std::collections::HashSet;

use itertools::Itertools;

use super::grid::GridRow;
use super::headings::{Role, grids, is_generic, races, role};
use super::pick::pick;
use super::roles::{label, roles};
use super::sheet::{Sheet, is_numeric};
use crate::input::ballot_box::BallotBox;
use crate::input::error::Fault;
use crate::input::plausible::numbers::Numbers;
use crate::input::plausible::{SAMPLE, choices};
use crate::input::ranking::{Separator, entries};
use crate::input::words::{is_blank, is_digits};
use crate::input::{ReadOptions, Table};

pub(super) enum Cells {
    /// Each column holds one choice, best first.
    Choices,
    /// The same, under headings that name the places.
    Places,
    /// Each column holds the rank or score of the alternative with this name.
    Numbers(Vec<String>),
    /// One column holds the whole ranking.
    Typed(Separator),
}

pub(super) struct Layout {
    pub cells: Cells,
    /// The columns of the ranking.
    pub ranking: Vec<usize>,
    pub count: Option<usize>,
    pub label: Option<usize>,
}

impl Layout {
    pub fn new(
        sheet: &Sheet,
        options: &ReadOptions,
        ballot_box: &mut BallotBox,
    ) -> Result<Self, Fault> {
        let describe = |c: usize| sheet.titled().describe(c);
        let all = used_columns(sheet);
        let picked = pick(&options.columns, sheet.titled(), &sheet.codes)?;
        let is_picked = !picked.is_empty();
        let kinds = picked.iter().map(|&c| sheet.columns[c]);
        let numeric = if is_picked { is_numeric(kinds) } else { sheet.is_numeric() };
        let mut roles = roles(sheet, &all, numeric, options.prefix, &mut ballot_box.notes);
        picked.iter().for_each(|&c| roles[c] = None);
        let mut counts = all.iter().copied().filter(|&c| roles[c] == Some(Role::Count));
        let (count, second) = (counts.next(), counts.next());
        if let (Some(first), Some(second)) = (count.map(describe), second.map(describe)) {
            let cause = format!("both {first} and {second} look like counts: keep one");
            return Err(Fault::at(sheet.line(), cause).ambiguous());
        }
        let free = all.iter().copied().filter(|&c| roles[c].is_none());
        let free = if is_picked { picked } else { free.collect() };
        let search = Search {
            sheet,
            free,
            numeric,
            is_picked,
            is_trusted: options.really,
            table: options.table,
        };
        let (cells, ranking) = search.ranking(&mut ballot_box.notes)?;
        let counted = |c| format!("{} was taken for the number of voters", describe(c));
        ballot_box.notes.extend(count.map(counted));
        let used: HashSet<_> = ranking.iter().copied().chain(count).collect();
        let unused: Vec<_> = all.into_iter().filter(|c| !used.contains(c)).collect();
        ballot_box.leave_out(unused.iter().copied().map(describe).collect());
        Ok(Self { cells, ranking, count, label: label(sheet, &roles, &unused) })
    }
}

/// The columns with a heading or a cell anywhere.
fn used_columns(sheet: &Sheet) -> Vec<usize> {
    let mut used: Vec<_> = sheet.headings.iter().map(|heading| !heading.is_empty()).collect();
    for row in sheet.body {
        row.cells().zip(&mut used).for_each(|(cell, used)| *used |= !cell.is_empty());
    }
    (0..used.len()).filter(|&c| used[c]).collect()
}

/// The runs of neighbouring columns whose cells look like a ranking, whatever their headings say.
pub(super) fn rankings(sheet: &Sheet) -> Vec<Vec<usize>> {
    const MOST: usize = 6;
    let numbers = Numbers::new(sheet.body.iter().map(|row| row.cells()));
    let all = (0..sheet.columns.len()).collect_vec();
    let kind = |c: usize| (sheet.columns[c].is_numeric(), sheet.columns[c].shares_words);
    let mut found = Vec::new();
    for run in all.chunk_by(|&a, &b| kind(a) == kind(b)).filter(|run| run.len() > 1) {
        let is_order = |row: &GridRow| {
            run.iter().map(|&c| row.cell(c)).filter(|it| !is_blank(it)).all_unique()
        };
        let mut rest = if kind(run[0]).0 { run.to_vec() } else { Vec::new() };
        if kind(run[0]) == (false, true) && sheet.body.iter().take(SAMPLE).all(is_order) {
            found.push(run.to_vec());
        }
        while let Some(ranking) =
            (rest.len() > 1 && found.len() < MOST).then(|| numbers.ranking_among(&rest)).flatten()
        {
            rest.retain(|c| !ranking.contains(c));
            found.push(ranking);
        }
    }
    // A run that is all there is would only silence the test that refused it.
    let free = all.iter().filter(|&&c| role(sheet.headings[c]).is_none()).count();
    found.into_iter().filter(|it| it.len() < free || kind(it[0]).1).take(MOST).collect()
}

/// A way to read the cells, and the columns of the ranking.
type Question = (Cells, Vec<usize>);

/// Looks for the ranking among the columns that are `free` of another role.
struct Search<'a> {
    sheet: &'a Sheet<'a>,
    free: Vec<usize>,
    numeric: bool,
    /// Whether the user has said that all the free columns are the ranking.
    is_picked: bool,
    is_trusted: bool,
    table: Option<Table>,
}

impl Search<'_> {
    fn ranking(&self, notes: &mut Vec<String>) -> Result<Question, Fault> {
        let sheet = self.sheet;
        let mut marked = self.marked();
        if let [(_, taken)] = &marked[..] {
            let rival = self.unmarked_beside(taken);
            marked.extend(rival.map(|columns| (Cells::Choices, columns)));
        }
        if marked.len() > 1 {
            let columns: Vec<_> = marked.into_iter().map(|(_, columns)| columns).collect();
            return Err(sheet.titled().two_questions(&columns));
        }
        let (cells, columns) = match marked.pop() {
            Some(question) => question,
            None if self.numeric => self.by_numbers()?,
            None => (Cells::Choices, self.free.clone()),
        };
        let has_words = columns.iter().any(|&c| sheet.columns[c].words > 0);
        if self.table.is_none() && !has_words && matches!(cells, Cells::Places | Cells::Choices) {
            notes.push(
                "the numbers were read as alternatives, best first; if they are ranks or scores, \
                 use --table ranks or --table scores"
                    .into(),
            );
        }
        match cells {
            _ if self.is_picked || self.is_trusted => {}
            Cells::Numbers(_) => self.numbers().check(&columns, self.table, sheet.titled())?,
            Cells::Choices => self.check_choices(&columns)?,
            Cells::Places => self.check_places(&columns)?,
            Cells::Typed(_) => {}
        }
        Ok((cells, columns))
    }

    fn numbers(&self) -> Numbers {
        Numbers::new(self.sheet.body.iter().map(|row| row.cells()))
    }

    fn is_named(&self, columns: &[usize]) -> bool {
        columns.iter().map(|&c| self.sheet.headings[c]).any(|it| !it.is_empty() && !is_generic(it))
    }

    fn check_choices(&self, columns: &[usize]) -> Result<(), Fault> {
        let sheet = self.sheet;
        let (numbers, words): (Vec<_>, Vec<_>) =
            columns.iter().partition(|&&c| sheet.columns[c].words == 0);
        if let (Some(&words), Some(ranking)) =
            (words.first(), self.numbers().ranking_among(&numbers))
        {
            return Err(sheet.titled().stray(words, &ranking));
        }
        let rows: Vec<_> = sheet.body.iter().take(SAMPLE).map(|it| it.cells().collect()).collect();
        let are_titled = columns.iter().filter(|&&c| self.is_named(&[c])).count() > 1;
        choices::check(&rows, columns, are_titled, sheet.titled())
    }

    /// Refuses to leave out a column that has just the alternatives which the places lack.
    fn check_places(&self, places: &[usize]) -> Result<(), Fault> {
        let rows = || self.sheet.body.iter().take(SAMPLE);
        let names: HashSet<_> =
            rows().flat_map(|row| places.iter().map(|&c| row.cell(c))).collect();
        let is_place = |&&c: &&usize| {
            let mut filled = rows().filter(|row| !is_blank(row.cell(c)));
            let is_new = |row: &GridRow| places.iter().all(|&place| row.cell(place) != row.cell(c));
            let known = filled.clone().filter(|row| names.contains(row.cell(c))).count();
            !places.contains(&c)
                && self.sheet.columns[c].shares_words
                && 2 * known > filled.clone().count()
                && filled.all(is_new)
        };
        let Some(&c) = self.free.iter().find(is_place) else { return Ok(()) };
        let cause = format!(
            "{} looks like a place of the ranking, but its heading does not say which",
            self.sheet.titled().describe(c)
        );
        Err(self.sheet.titled().refuse(cause))
    }

    /// A second ranking, which only its cells show, among the columns that are not `taken`.
    fn unmarked_beside(&self, taken: &[usize]) -> Option<Vec<usize>> {
        let (sheet, taken) = (self.sheet, taken.iter().collect::<HashSet<_>>());
        let others = self.free.iter().copied().filter(|c| !taken.contains(c));
        let numbers = others.clone().filter(|&c| sheet.columns[c].is_numeric()).collect_vec();
        let words = others.filter(|&c| sheet.columns[c].shares_words).collect_vec();
        let is_order = |row: &GridRow| {
            words.iter().map(|&c| row.cell(c)).filter(|cell| !is_blank(cell)).all_unique()
        };
        let are_orders = words.len() > 1 && sheet.body.iter().take(SAMPLE).all(is_order);
        let ranks = (numbers.len() > 1).then(|| self.numbers().ranking_among(&numbers)).flatten();
        ranks.or(are_orders.then_some(words))
    }

    /// The questions that their headings or their separators mark out.
    fn marked(&self) -> Vec<Question> {
        let sheet = self.sheet;
        let mut headings = sheet.headings.clone();
        let is_survey = headings.iter().any(|heading| role(heading) == Some(Role::Record));
        if self.is_picked {
            headings.fill("");
            self.free.iter().for_each(|&c| headings[c] = sheet.headings[c]);
        }
        let mut found = Vec::new();
        if !(self.numeric && matches!(self.table, Some(Table::Ranks | Table::Scores))) {
            found.extend(
                races(headings.iter().copied())
                    .into_iter()
                    .filter(|it| !self.numbers().are_marks(it))
                    .map(|it| (Cells::Places, it)),
            );
        }
        let has_places = !found.is_empty();
        let taken: HashSet<_> = found.iter().flat_map(|(_, columns)| columns.clone()).collect();
        for grid in grids(&headings, is_survey) {
            let (columns, items): (Vec<_>, Vec<_>) = grid.into_iter().unzip();
            let has_words = columns.iter().all(|&c| sheet.columns[c].numbers == 0);
            if taken.contains(&columns[0]) || (has_places && !self.numbers().are_ranks(&columns)) {
            } else if has_words && items.iter().all(|item| is_digits(item)) {
                // LimeSurvey numbers the places.
                found.push((Cells::Places, columns));
            } else if self.table != Some(Table::Orders) {
                found.push((Cells::Numbers(items.into_iter().map_into().collect()), columns));
            }
        }
        // Beside another question, a list may be the boxes that a respondent ticked.
        let stands_alone = found.is_empty();
        let typed = typed_columns(sheet, &self.free, stands_alone);
        found.extend(typed.into_iter().map(|(c, separator)| (Cells::Typed(separator), vec![c])));
        found.retain(|(_, columns)| !self.is_picked || columns.len() == self.free.len());
        found
    }

    fn by_numbers(&self) -> Result<Question, Fault> {
        let (sheet, table, mut free) = (self.sheet, self.table, self.free.clone());
        // A few words among numbers are mistakes, to be reported. A column of words is something
        // else.
        let is_ranks = |c: usize| sheet.columns[c].words <= 3 * sheet.columns[c].numbers;
        let first = free.iter().copied().find(|&c| is_ranks(c));
        let last = free.iter().copied().rfind(|&c| is_ranks(c));
        let is_mistake = |c: usize| sheet.columns[c].words == 1 && (first..last).contains(&Some(c));
        free.retain(|&c| self.is_picked || is_ranks(c) || is_mistake(c));
        let is_named = self.is_named(&free);
        if table == Some(Table::Orders)
            || (table.is_none() && !is_named && only_orders(sheet.body, &free))
        {
            return Ok((Cells::Choices, free));
        } else if table.is_none() && !is_named {
            let cause = "a table of bare numbers can be read two ways: each row may list alternatives, best \
                         first, or each column may hold the ranks of one";
            return Err(Fault::at(sheet.line(), cause).either("--table", ["orders", "ranks"]));
        }
        let name = |(i, &c): (usize, &usize)| match sheet.headings[c] {
            "" if is_named => {
                Err(Fault::at(sheet.line(), format!("column {} has numbers but no heading", c + 1)))
            }
            "" => Ok((i + 1).to_string()),
            heading => Ok(heading.to_owned()),
        };
        let names = free.iter().enumerate().map(name).collect::<Result<_, _>>()?;
        Ok((Cells::Numbers(names), free))
    }
}

/// Whether every row has the same whole numbers, each once, and they are not the ranks 1 to m.
fn only_orders(body: &[GridRow], columns: &[usize]) -> bool {
    let sorted = |row: &GridRow| {
        let mut cells: Vec<_> = columns.iter().map(|&c| row.cell(c).parse::<u64>().ok()).collect();
        cells.sort_unstable();
        cells
    };
    let [first, others @ ..] = body else { return false };
    let cells = sorted(first);
    let past_ranks = cells.first().is_some_and(|&least| least > Some(cells.len() as u64));
    (past_ranks || cells.len() == 1)
        && cells.is_sorted_by(|a, b| a < b)
        && others.iter().all(|row| sorted(row) == cells)
}

/// The columns whose cells are whole rankings: `a > b > c`, `a;b;c;` as Microsoft Forms writes
/// them, or `a b c` as ODK does.
///
/// A list is known for a ranking if its names recur in other orders. Failing that, the only list in
/// a table that has no other question (`stands_alone`) is taken for one.
fn typed_columns(sheet: &Sheet, free: &[usize], stands_alone: bool) -> Vec<(usize, Separator)> {
    let has_choices = sheet.columns.iter().any(|column| column.shares_words);
    let cells = |c: usize| sheet.column(c).take(SAMPLE).filter(|cell| !is_blank(cell));
    let list = |&c: &usize| {
        let is_used = |separator: &Separator| {
            *separator != Separator::Nothing
                && 2 * cells(c).filter(|cell| separator.is_in(cell)).count() > cells(c).count()
        };
        Some((c, Separator::ALL.into_iter().find(is_used).filter(|_| sheet.columns[c].words > 0)?))
    };
    let is_reordered = |&(c, separator): &(usize, Separator)| {
        let lists = || cells(c).filter_map(|cell| entries(cell, separator).ok());
        let names = |list: Vec<_>| list.into_iter().map(|(name, _)| name).collect_vec();
        let pairs: HashSet<(&str, &str)> =
            lists().flat_map(|list| names(list).into_iter().tuple_windows()).collect();
        let uses = lists().flat_map(names).counts();
        let recurs = 2 * uses.values().filter(|&&uses| uses > 1).count() > uses.len();
        let sets = lists().map(names).unique().map(|list| list.into_iter().sorted().collect_vec());
        recurs
            && !sheet.columns[c].shares_words
            && (!sets.into_iter().all_unique()
                || pairs.iter().any(|&(a, b)| pairs.contains(&(b, a))))
    };
    let is_likely = |&(c, separator): &(usize, Separator)| match separator {
        Separator::Arrow => !has_choices,
        Separator::Mark(mark) => {
            free.len() == 1 || (mark == ';' && !has_choices && !sheet.is_numeric())
        }
        _ => free.len() == 1 && sheet.headings[c].to_lowercase().starts_with("rank"),
    };
    let (sure, others): (Vec<_>, Vec<_>) = free.iter().filter_map(list).partition(is_reordered);
    if !sure.is_empty() || !stands_alone {
        return sure;
    }
    let (arrows, marks): (Vec<_>, Vec<_>) =
        others.into_iter().filter(is_likely).partition(|it| it.1 == Separator::Arrow);
    if arrows.is_empty() { marks } else { arrows }
}

//! Data frames, as pandas, R and survey tools write them in JSON. They are read as tables.

use std::collections::HashMap;

use itertools::Itertools;

use super::{BALLOTS, ENTRIES, Members, RANKING, Reader, is_nested};
use crate::input::ReadOptions;
use crate::input::error::Fault;
use crate::input::plausible::numbers::Numbers;
use crate::input::plausible::{Headings, SAMPLE};
use crate::input::ranks::value;
use crate::input::table::{Grid, has_role};
use crate::input::words::{is_blank, is_digits, is_voter_label};
use crate::profile::MAX_ALTERNATIVES;

/// The text of a JSON value.
pub(super) fn cell(value: &str) -> String {
    serde_json::from_str(value).unwrap_or_else(|_| value.replace("null", ""))
}

/// Objects or lists of plain values, with each key numbered where it first appears.
#[derive(Default)]
struct Records {
    keys: Vec<String>,
    rows: Vec<Record>,
}

struct Record {
    line: usize,
    label: String,
    cells: HashMap<usize, String>,
}

impl Record {
    fn cell(&self, key: usize) -> &str {
        self.cells.get(&key).map_or("", String::as_str)
    }
}

impl Records {
    fn by_row(&self) -> Numbers {
        let keys = 0..self.keys.len().min(MAX_ALTERNATIVES);
        Numbers::new(self.rows.iter().map(|row| keys.clone().map(|key| row.cell(key))))
    }

    /// Whether each member is a column of the frame, rather than a voter.
    fn are_columns(&self) -> Result<bool, Fault> {
        let is_voter = |name: &String| name.is_empty() || is_digits(name) || is_voter_label(name);
        if self.rows.iter().all(|row| is_voter(&row.label)) {
            return Ok(false);
        }
        let keys = 0..self.keys.len();
        let by_key =
            Numbers::new(keys.clone().map(|key| self.rows.iter().map(move |it| it.cell(key))));
        let has_ranks_by_row = self.by_row().are_ranks(&keys.collect_vec());
        let has_ranks_by_key = by_key.are_ranks(&(0..self.rows.len()).collect_vec());
        let are_numbered = self.keys.iter().all(is_voter);
        if has_ranks_by_row && has_ranks_by_key && are_numbered {
            let fault = Fault::whole("each key could be a voter, or an alternative with its ranks");
            return Err(fault.either("--transpose", ["no", "yes"]));
        }
        let is_index = are_numbered && self.keys.first().is_some_and(|key| !key.is_empty());
        Ok(!has_ranks_by_row && (has_ranks_by_key || is_index))
    }

    /// Whether these are no more than objects of ranks or scores, one for each voter.
    fn are_ballots(&self, options: &ReadOptions) -> bool {
        let names: Vec<_> = self.keys.iter().map(String::as_str).collect();
        let (all, numbers) = ((0..names.len()).collect_vec(), self.by_row());
        let mut cells = self.rows.iter().take(SAMPLE).flat_map(|row| row.cells.values());
        options.columns.is_empty()
            && cells.all(|cell| is_blank(cell) || value(cell).is_some())
            && (numbers.are_strict(&all) || !names.iter().any(|name| has_role(name)))
            && numbers.check(&all, options.table, Headings { line: 1, names: &names }).is_ok()
    }

    fn as_rows(&self) -> Result<Grid, Fault> {
        let mut grid = Grid::default();
        let labels = usize::from(self.rows.iter().any(|row| !row.label.is_empty()));
        let keys = self.keys.iter().map(String::as_str);
        grid.push(self.rows[0].line, keys.chain(["voter"].into_iter().take(labels)))?;
        for row in &self.rows {
            let cells = (0..self.keys.len()).map(|key| row.cell(key));
            grid.push(row.line, cells.chain([&row.label[..]].into_iter().take(labels)))?;
        }
        Ok(grid)
    }

    fn as_columns(&self) -> Result<Grid, Fault> {
        let (mut grid, line) = (Grid::default(), self.rows[0].line);
        grid.push(line, self.rows.iter().map(|it| &it.label[..]).chain(["voter"]))?;
        for (key, voter) in self.keys.iter().enumerate() {
            grid.push(line, self.rows.iter().map(|it| it.cell(key)).chain([&voter[..]]))?;
        }
        Ok(grid)
    }
}

impl<'a> Reader<'a> {
    /// The table in an object with the keys `columns` and `data`.
    pub(super) fn split_frame(&mut self, members: &Members<'a>) -> Result<Option<Grid>, Fault> {
        let [columns, data, index] =
            ["columns", "data", "index"].map(|key| self.member(members, key, is_nested));
        let (Some(columns), Some(data), index) = (columns?, data?, index?) else { return Ok(None) };
        self.leave_out_keys(members, &[Some(columns), Some(data), index]);
        let labels = index.map(|index| self.members(index, BALLOTS)).transpose()?;
        let corner = labels.as_ref().map(|_| "\"voter\"");
        let mut labels = labels.into_iter().flatten().map(|(_, label)| label);
        let rows = self.members(data, BALLOTS)?.into_iter().map(|(_, row)| (row, labels.next()));
        let (mut grid, mut width) = (Grid::default(), None);
        for (row, label) in [(columns, corner)].into_iter().chain(rows) {
            let cells = self.members(row, ENTRIES)?;
            if *width.get_or_insert(cells.len()) != cells.len() {
                return Err(self.ballot_box.fault("the row must have one value for each column"));
            }
            let cells = cells.iter().map(|&(_, value)| value).chain(label).map(cell).collect_vec();
            grid.push(self.ballot_box.line, cells.iter().map(String::as_str))?;
        }
        Ok(Some(grid))
    }

    /// The table that the members are the rows or the columns of, unless each is just a ballot.
    pub(super) fn frame(
        &mut self,
        members: &Members<'a>,
        options: &ReadOptions,
    ) -> Result<Option<Grid>, Fault> {
        let Some(records) = self.records(members)? else { return Ok(None) };
        let is_keyed = !members[0].0.is_empty();
        let are_lists = members[0].1.starts_with('[');
        let has_repeats = || records.rows.iter().any(|row| !row.cells.values().all_unique());
        let guess = || Ok(records.are_columns()? && (!are_lists || has_repeats()));
        if is_keyed && options.transpose.map_or_else(guess, Ok::<_, Fault>)? {
            return records.as_columns().map(Some);
        }
        (!are_lists && !records.are_ballots(options)).then(|| records.as_rows()).transpose()
    }

    fn records(&mut self, members: &Members<'a>) -> Result<Option<Records>, Fault> {
        let (mut records, mut numbers) = (Records::default(), HashMap::new());
        for (label, record) in members {
            if !is_nested(record) || (label.is_empty() && record.starts_with('[')) {
                return Ok(None);
            }
            let entries = self.members(record, BALLOTS)?;
            let has_ranking = self.member(&entries, RANKING, |it| it.starts_with('"'))?.is_some();
            if has_ranking || entries.iter().any(|(_, value)| is_nested(value)) {
                return Ok(None);
            }
            let mut cells = HashMap::new();
            for (i, (key, value)) in entries.into_iter().enumerate() {
                let key = if key.is_empty() { i.to_string() } else { key };
                let number = *numbers.entry(key.clone()).or_insert_with(|| {
                    records.keys.push(key);
                    records.keys.len() - 1
                });
                if cells.insert(number, cell(value)).is_some() {
                    return Ok(None);
                }
            }
            records.rows.push(Record { line: self.ballot_box.line, label: label.clone(), cells });
        }
        let fits = records.keys.len().min(records.rows.len()) <= MAX_ALTERNATIVES;
        Ok(Some(records).filter(|records| fits && !records.rows.is_empty()))
    }
}

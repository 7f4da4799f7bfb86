//! Long tables: a row for each voter and alternative.

use std::collections::{HashMap, HashSet};

use itertools::{Itertools, iproduct};

use super::headings::{Role, role};
use super::pick::pick;
use super::sheet::Sheet;
use crate::input::ballot_box::BallotBox;
use crate::input::error::{Fault, quoted};
use crate::input::plausible::numbers::Numbers;
use crate::input::plausible::{Form, Headings, SAMPLE};
use crate::input::words::{is_blank, is_overvote, is_refusal, is_voter_label};
use crate::input::{ReadOptions, Reading, Table, ranks};
use crate::profile::Alternative;

/// A wider table is long only if its headings say so.
const MOST_COLUMNS: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Long {
    voter: usize,
    alternative: usize,
    number: usize,
}

impl Long {
    /// The columns of a long table, by their headings or else by their cells.
    pub fn find(sheet: &Sheet, options: &ReadOptions) -> Result<Option<Self>, Fault> {
        let headed = Self::by_headings(sheet);
        if headed.is_some() || options.transpose.is_some() || sheet.columns.len() > MOST_COLUMNS {
            return Ok(headed);
        }
        let all = 0..sheet.columns.len();
        let shaped: Vec<_> = iproduct!(all.clone(), all.clone(), all)
            .map(|(voter, alternative, number)| Self { voter, alternative, number })
            .filter(|long| long.has_shape(sheet))
            // Several columns may tell the same voters apart.
            .unique_by(|it| (it.alternative, it.number, sheet.column(it.voter).unique().count()))
            .collect();
        let ranked = |test| shaped.iter().filter(|it| it.has_ranks(sheet, test)).collect_vec();
        let strict = ranked(Numbers::are_strict);
        let ranked = if strict.is_empty() { ranked(Numbers::are_ranks) } else { strict };
        let is_labelled = |long: &&Self| {
            role(sheet.headings[long.voter]) == Some(Role::Label)
                || sheet.column(long.voter).all(is_voter_label)
        };
        let labelled = shaped.iter().filter(is_labelled).exactly_one().ok();
        match (&ranked[..], labelled) {
            _ if shaped.is_empty() => Ok(None),
            ([long], None) => Ok(Some(**long)),
            (_, Some(long)) if sheet.columns[long.alternative].numbers == 0 => Ok(Some(*long)),
            _ if !options.columns.is_empty() => Ok(None),
            _ => {
                let cause = "the table seems to have a row for each voter and alternative: head \
                             its columns voter, alternative, and rank or score";
                Err(Fault::at(sheet.line(), cause).ambiguous())
            }
        }
    }

    fn by_headings(sheet: &Sheet) -> Option<Self> {
        let number = sheet.with_role(Role::Rank).or(sheet.with_role(Role::Score))?;
        let has_names = |&c: &usize| {
            role(sheet.headings[c]).is_none() && sheet.columns[c].words > sheet.columns[c].numbers
        };
        let only_names = || {
            (0..sheet.columns.len())
                .filter(has_names)
                .exactly_one()
                .ok()
                .filter(|_| sheet.columns[number].is_numeric())
        };
        let alternative = sheet.with_role(Role::Alternative).or_else(only_names)?;
        let labels = || sheet.headings.iter().positions(|it| role(it) == Some(Role::Label));
        // A column that numbers the rows may stand before that of the voters.
        let voter = labels().find(|&c| !sheet.column(c).all_unique()).or(labels().next())?;
        let is_headed = role(sheet.headings[alternative]).is_some();
        (is_headed || !sheet.column(voter).all_unique()).then_some(Self {
            voter,
            alternative,
            number,
        })
    }

    /// Whether voters and alternatives recur, no pair of them does, and no other column could be
    /// part of a ranking.
    fn has_shape(self, sheet: &Sheet) -> bool {
        let Self { voter, alternative, number } = self;
        let kinds = &sheet.columns;
        let is_key = |c: usize| {
            let distinct = sheet.column(c).unique().count();
            distinct > 1 && 3 * distinct <= 2 * sheet.body.len()
        };
        let is_aside = |c: usize| {
            let mut seen = HashMap::new();
            let mut pairs = sheet.column(voter).zip(sheet.column(c));
            kinds[c].numbers == 0
                || sheet.column(c).all_unique()
                || pairs.all(|(voter, cell)| *seen.entry(voter).or_insert(cell) == cell)
        };
        let three = [voter, alternative, number];
        let is_name = |c: usize| {
            kinds[c].words > kinds[c].numbers || role(sheet.headings[c]) == Some(Role::Label)
        };
        // Three columns of ranks have at most nine pairs.
        let is_full_grid = || {
            let distinct = |c: usize| sheet.column(c).unique().count();
            let rows = sheet.body.len();
            kinds.len() == 3
                && rows > 9
                && distinct(voter).checked_mul(distinct(alternative)) == Some(rows)
        };
        // In fewer rows, a wide table may have this shape by chance.
        sheet.body.len() > kinds.len()
            && three.iter().all_unique()
            && kinds[number].is_numeric()
            && !matches!(role(sheet.headings[number]), Some(Role::Count | Role::Label))
            && (is_name(voter) || is_name(alternative) || is_full_grid())
            && !kinds.iter().any(|kind| kind.shares_words)
            && is_key(voter)
            && is_key(alternative)
            && sheet.column(voter).zip(sheet.column(alternative)).all_unique()
            && (0..kinds.len()).filter(|c| !three.contains(c)).all(is_aside)
    }

    /// Whether each voter gives ranks to alternatives that have names.
    fn has_ranks(self, sheet: &Sheet, test: fn(&Numbers, &[usize]) -> bool) -> bool {
        let voters = sheet.column(self.voter).zip(sheet.column(self.number)).into_group_map();
        let most = voters.values().map(Vec::len).max().unwrap_or(0);
        let sample = voters.iter().sorted().map(|(_, cells)| cells.iter().copied());
        sheet.columns[self.alternative].numbers == 0
            && test(&Numbers::new(sample), &(0..most).collect_vec())
    }

    pub fn read(
        self,
        sheet: &Sheet,
        mut ballot_box: BallotBox,
        options: &ReadOptions,
    ) -> Result<Reading, Fault> {
        let describe = |c: usize| sheet.titled().describe(c);
        let three = [self.voter, self.alternative, self.number];
        let [voter, alternative, number] = three.map(describe);
        ballot_box.notes.push(format!(
            "each row was taken for the number in {number} that the voter in {voter} gives the \
             alternative in {alternative}"
        ));
        let others = (0..sheet.columns.len()).filter(|c| !three.contains(c));
        ballot_box.leave_out(others.map(describe).collect());
        let scores = role(sheet.headings[self.number]) == Some(Role::Score);
        let table = options.table.filter(|&table| table != Table::Orders);
        let table = table.or(scores.then_some(Table::Scores));
        // In a cast vote record, the row of a place that was left empty names nobody.
        let is_name =
            |name: &str| !is_blank(name) || name.is_empty() || !(is_refusal(name) || name == "-");
        let names: Vec<_> =
            sheet.column(self.alternative).filter(|it| is_name(it)).unique().collect();
        let headings = Headings { line: sheet.line(), names: &names };
        // The alternatives stand where a wide table has its columns.
        let picked = pick(&options.columns, headings, &[])?;
        let kept: HashSet<_> = picked.iter().map(|&c| names[c]).collect();
        let is_kept = |name: &str| is_name(name) && (kept.is_empty() || kept.contains(name));
        let dropped = names.iter().filter(|name| !is_kept(name));
        ballot_box.leave_out(dropped.map(|name| format!("the rows of {}", quoted(name))).collect());
        let ballots = self.ballots(sheet, is_kept, &mut ballot_box)?;
        let all = ballot_box.sorted();
        if picked.is_empty() && !options.really && all.len() == names.len() {
            let rows = ballots.iter().take(SAMPLE).map(|ballot| {
                let mut row = vec![""; all.len()];
                ballot.cells.iter().for_each(|&(a, cell)| row[a.index()] = cell);
                row.into_iter()
            });
            Numbers::new(rows).check(&(0..all.len()).collect_vec(), table, headings)?;
        }
        for Rows { lines, voter, cells } in ballots {
            let line = lines[0];
            ballot_box.lines_of.insert(line, lines);
            (ballot_box.line, ballot_box.label) = (line, Some(voter.to_owned()));
            ranks::cast(cells.into_iter(), table, all.len(), &mut ballot_box)?;
            ballot_box.end_ballot(1)?;
        }
        ballot_box.form = Form::Picked;
        ballot_box.finish_as_spelt(&all, options)
    }

    fn ballots<'a>(
        self,
        sheet: &Sheet<'a>,
        is_kept: impl Fn(&str) -> bool,
        ballot_box: &mut BallotBox,
    ) -> Result<Vec<Rows<'a>>, Fault> {
        let (mut voters, mut ballots) = (HashMap::new(), Vec::new());
        for row in sheet.body.iter().filter(|row| is_kept(row.cell(self.alternative))) {
            ballot_box.line = row.line;
            let (voter, number) = (row.as_written(self.voter), row.cell(self.number));
            let mut keys = [self.voter, self.alternative].into_iter();
            if let Some(empty) = keys.find(|&c| row.cell(c).is_empty()) {
                let column = sheet.titled().describe(empty);
                return Err(ballot_box.fault(format!("the cell in {column} is empty")));
            } else if is_overvote(row.cell(self.alternative)) {
                return Err(
                    ballot_box.fault("an overvote does not say who was marked: remove its row")
                );
            } else if !is_blank(number) && ranks::value(number).is_none() {
                return Err(ballot_box.fault(format!("{} is not a number", quoted(number))));
            }
            let v = *voters.entry(voter).or_insert_with(|| {
                ballots.push(Rows { lines: Vec::new(), voter, cells: Vec::new() });
                ballots.len() - 1
            });
            ballots[v].lines.push(row.line);
            ballots[v].cells.push((ballot_box.alternative(row.cell(self.alternative))?, number));
        }
        Ok(ballots)
    }
}

/// The rows of one voter.
struct Rows<'a> {
    lines: Vec<usize>,
    voter: &'a str,
    cells: Vec<(Alternative, &'a str)>,
}

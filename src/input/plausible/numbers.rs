//! Tests whether columns of numbers are one ranking.

use itertools::Itertools;

use super::{EVIDENCE, Headings, MANY, SAMPLE};
use crate::input::Table;
use crate::input::error::Fault;
use crate::input::ranks::value;
use crate::input::words::{is_one_of, words};

/// The search for a ranking among other columns takes time cubic in their number.
const MOST_SEARCHED: usize = 120;
/// One ballot in this many may be filled in wrongly.
const SPOILED: usize = 10;

/// Whether a row's numbers, in ascending order, are of some kind.
type Test = fn(&[f64]) -> bool;

/// 1, 2, 3 or 0, 1, 2.
fn is_strict(row: &[f64]) -> bool {
    row[0] <= 1.0 && row[0] >= 0.0 && (0_u32..).zip(row).all(|(i, &x)| x == row[0] + f64::from(i))
}

/// Ranks with ties in one of the usual ways: 1223, 1224, 1334 or 1 2.5 2.5 4.
fn is_weak(row: &[f64]) -> bool {
    let follows = |rank: fn(f64, f64, f64) -> f64| {
        let mut above = 0.0;
        (1_u32..).zip(row.chunk_by(|a, b| a == b)).all(|(tier, tied)| {
            let first = above + 1.0;
            above += tied.len() as f64;
            tied[0] == rank(f64::from(tier), first, above)
        })
    };
    is_strict(row)
        || follows(|tier, _, _| tier)
        || follows(|_, first, _| first)
        || follows(|_, _, last| last)
        || follows(|_, first, last| f64::midpoint(first, last))
}

/// Whether a heading names what surveys ask or record beside a ranking.
fn is_background(heading: &str) -> bool {
    const WORDS: &str = "age gender sex duration progress finished wave zip alter geschlecht âge \
                         sexe edad sexo";
    words(heading).first().is_some_and(|word| is_one_of(word, WORDS))
        && (!heading.contains(' ') || heading.ends_with(')'))
}

/// The numbers in a sample of ballots, by row and column.
pub(in crate::input) struct Numbers(Vec<Vec<Option<f64>>>);

impl Numbers {
    pub fn new<'a>(rows: impl Iterator<Item = impl Iterator<Item = &'a str>>) -> Self {
        Self(rows.take(SAMPLE).map(|row| row.map(value).collect()).collect())
    }

    /// The rows that have a number in these columns, each in ascending order.
    fn rows(&self, columns: &[usize]) -> impl Iterator<Item = Vec<f64>> {
        let sorted = move |row: &Vec<Option<f64>>| {
            let mut row: Vec<_> = columns.iter().filter_map(|&c| *row.get(c)?).collect();
            row.sort_by(f64::total_cmp);
            row
        };
        self.0.iter().map(sorted).filter(|row| !row.is_empty())
    }

    /// The rows that differ in these columns.
    fn distinct(&self, columns: &[usize]) -> Self {
        let key = |row: &&Vec<Option<f64>>| {
            columns.iter().map(|&c| row.get(c).and_then(|it| it.map(f64::to_bits))).collect_vec()
        };
        Self(self.0.iter().unique_by(key).cloned().collect())
    }

    fn failures(&self, columns: &[usize], test: Test) -> usize {
        self.rows(columns).filter(|row| !test(row)).count()
    }

    /// Whether nearly every row passes, and many of them compare alternatives.
    fn pass(&self, columns: &[usize], test: Test) -> bool {
        let allowed = self.0.len() / SPOILED;
        self.rows(columns).filter(|row| !test(row)).nth(allowed).is_none()
            && 2 * self.rows(columns).filter(|row| row.len() > 1 && test(row)).count()
                >= self.0.len().max(1)
    }

    pub fn are_ranks(&self, columns: &[usize]) -> bool {
        self.pass(columns, is_weak)
    }

    pub fn are_strict(&self, columns: &[usize]) -> bool {
        self.pass(columns, is_strict)
    }

    /// The most columns that pass: neighbours, or all but one, once those with large numbers are
    /// set aside.
    fn largest(&self, columns: &[usize], test: Test) -> Option<Vec<usize>> {
        let is_small = |&c: &usize| {
            let large = self.rows(&[c]).filter(|row| row[0] > columns.len() as f64).count();
            large <= self.0.len() / SPOILED
        };
        let small: Vec<_> = columns.iter().copied().filter(is_small).collect();
        let searched = if small.len() > MOST_SEARCHED { 0 } else { small.len() };
        let all_but_one = (0..searched).rev().map(|i| [&small[..i], &small[i + 1..]].concat());
        let neighbours = (2..searched).rev().flat_map(|k| small.windows(k).map(<[_]>::to_vec));
        let mut parts = [small.clone()].into_iter().chain(all_but_one).chain(neighbours);
        // Two columns agree by chance more easily than three.
        parts.find(|part| {
            (part.len() > 2 || self.0.len() >= 2 * EVIDENCE || part.len() == small.len())
                && self.pass(part, test)
        })
    }

    /// The most of these columns that are a strict ranking.
    pub fn ranking_among(&self, columns: &[usize]) -> Option<Vec<usize>> {
        let varies = |part: &Vec<usize>| self.distinct(part).0.len() > 1;
        self.largest(columns, is_strict).filter(|part| self.0.len() >= EVIDENCE && varies(part))
    }

    /// Whether the cells are 0 or 1, with several zeros in a row.
    pub fn are_marks(&self, columns: &[usize]) -> bool {
        self.failures(columns, |row| row.iter().all(|&x| x == 0.0 || x == 1.0)) == 0
            && self.failures(columns, |row| row.get(1) != Some(&0.0)) > 0
    }

    /// Refuses columns that are not, all together, the ranks or scores of one question.
    pub fn check(
        &self,
        columns: &[usize],
        table: Option<Table>,
        headings: Headings,
    ) -> Result<(), Fault> {
        let is_mark = |&&c: &&usize| {
            headings.names[c].contains(|c: char| c.is_ascii_digit())
                && self.failures(&[c], |it| it[0] == 0.0 || it[0] == 1.0) == 0
        };
        let marks = columns.iter().filter(is_mark).copied().collect_vec();
        if table.is_none() && 2 * marks.len() > columns.len() && self.are_marks(&marks) {
            let cause = "the cells are marks, 0 or 1, as in a cast vote record with a column for each alternative \
                         in each place. That format is not read: give each place one column, with names in it";
            return Err(Fault::at(headings.line, cause));
        } else if self.failures(columns, is_strict) == 0 {
            return if table.is_none() { self.check_zeros(columns, headings) } else { Ok(()) };
        }
        let without = |part: &[usize]| -> Vec<_> {
            columns.iter().copied().filter(|c| !part.contains(c)).collect()
        };
        if let Some(stray) = self.seldom_filled(columns) {
            return Err(headings.stray(stray, &without(&[stray])));
        }
        if !self.has_own_ties(columns)
            && let Some(ranking) =
                self.better_part(columns, table).or_else(|| self.all_but_one(columns))
        {
            let others = without(&ranking);
            return Err(match self.largest(&others, is_strict) {
                Some(second) => headings.two_questions(&[ranking, second]),
                None => headings.stray(others[0], &ranking),
            });
        }
        let background: Vec<_> =
            columns.iter().copied().filter(|&c| is_background(headings.names[c])).collect();
        if (1..columns.len()).contains(&background.len()) && !self.are_strict(columns) {
            return Err(headings.stray(background[0], &without(&background)));
        }
        if table.is_none() { self.check_scale(columns, headings) } else { Ok(()) }
    }

    /// A mostly empty column, beside others that are a whole strict ranking in each of many rows.
    fn seldom_filled(&self, columns: &[usize]) -> Option<usize> {
        let filled = |c: usize| self.rows(&[c]).count();
        let rows = self.0.len();
        let stray = columns.iter().copied().filter(|&c| filled(c) < rows).exactly_one().ok()?;
        let others = columns.iter().copied().filter(|&c| c != stray).collect_vec();
        let is_seldom = rows >= MANY && 2 * filled(stray) < rows;
        (is_seldom && others.len() > 1 && self.failures(&others, is_strict) == 0).then_some(stray)
    }

    /// Refuses a 0 that would be the best rank in some rows, while others count from 1.
    fn check_zeros(&self, columns: &[usize], headings: Headings) -> Result<(), Fault> {
        let whole = || self.rows(columns).filter(|row| row.len() == columns.len());
        if whole().any(|row| row[0] == 0.0) && whole().any(|row| row[0] == 1.0) {
            let fault = headings.refuse("some rows count from 0 and others from 1".into());
            return Err(fault.either("--no-rank", [0]).either("--table", ["ranks"]));
        }
        Ok(())
    }

    /// Whether every row is a ranking, and too few different ones have ties to blame them on a
    /// column.
    fn has_own_ties(&self, columns: &[usize]) -> bool {
        let distinct = self.distinct(columns);
        let tied = distinct.failures(columns, is_strict);
        let is_rare = tied < EVIDENCE || (tied < 2 * EVIDENCE && 2 * tied < distinct.0.len());
        is_rare && distinct.failures(columns, |row| row[0] > 0.0 && is_weak(row)) == 0
    }

    /// Some of the columns, if they are a ranking that the others spoil.
    fn better_part(&self, columns: &[usize], table: Option<Table>) -> Option<Vec<usize>> {
        let is_too_large: Test = |row| row[row.len() - 1] > 2.0 * row.len() as f64;
        let is_refused = table.is_none() && self.rows(columns).any(|row| is_too_large(&row));
        let needed = if is_refused { 1 } else { EVIDENCE };
        // Low scores often look like ranks with ties.
        let tests: &[Test] =
            if table == Some(Table::Scores) { &[is_strict] } else { &[is_strict, is_weak] };
        tests.iter().find_map(|&test| {
            let spoiled = self.failures(columns, test);
            let part = (spoiled >= needed).then(|| self.largest(columns, test))??;
            (spoiled >= self.failures(&part, test) * 2 + needed).then_some(part)
        })
    }

    /// All columns but one, if most rows are strict without it and hardly any with it.
    fn all_but_one(&self, columns: &[usize]) -> Option<Vec<usize>> {
        let strict =
            |part: &[usize]| self.rows(part).filter(|it| it.len() > 2 && is_strict(it)).count();
        let rows = self.0.len();
        if columns.len() > MOST_SEARCHED
            || SPOILED * strict(columns) > rows
            || self.distinct(columns).0.len() < MANY
        {
            return None;
        }
        let mut parts = (0..columns.len()).map(|i| [&columns[..i], &columns[i + 1..]].concat());
        parts.find(|part| 3 * strict(part) > 2 * rows)
    }

    /// Refuses ratings, whose small numbers would pass for ranks.
    fn check_scale(&self, columns: &[usize], headings: Headings) -> Result<(), Fault> {
        let without_first = self.failures(columns, |row| row[0] <= 1.0 || is_weak(row));
        let in_range = |row: &[f64]| row[0] >= 1.0 && row[row.len() - 1] <= columns.len() as f64;
        let with_gaps = self.rows(columns).filter(|row| in_range(row) && !is_weak(row)).count();
        if (without_first >= EVIDENCE && 4 * without_first > self.0.len())
            || (with_gaps >= 2 * EVIDENCE && 4 * with_gaps > self.0.len())
        {
            let fault =
                headings.refuse("the numbers look like ratings, as many rows skip a rank".into());
            return Err(fault.either("--table", ["scores", "ranks"]));
        }
        Ok(())
    }
}

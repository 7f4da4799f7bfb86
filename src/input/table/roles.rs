//! Finds the columns that label, count or describe the voters.

use std::collections::HashSet;

use itertools::Itertools;

use super::grid::GridRow;
use super::headings::{Role, role};
use super::sheet::Sheet;
use crate::input::Prefix;
use crate::input::plausible::SAMPLE;
use crate::input::ranks::{is_permutation, value};
use crate::input::words::{is_digits, is_numbering, is_voter_label, number};

fn all_permutations(body: &[GridRow], columns: &[usize]) -> bool {
    body.iter().all(|row| is_permutation(columns.iter().map(|&c| value(row.cell(c)))))
}

/// Whether in every row the ranks start at 1 and skip a number only after a tie.
fn all_ranks(body: &[GridRow], columns: &[usize]) -> bool {
    body.iter().take(SAMPLE).all(|row| {
        let mut ranks: Vec<_> = columns.iter().filter_map(|&c| value(row.cell(c))).collect();
        ranks.sort_by(f64::total_cmp);
        (1_u32..).zip(ranks).all(|(place, rank)| rank <= f64::from(place))
    })
}

/// The role of each column that is not the ranking's.
pub(super) fn roles(
    sheet: &Sheet,
    all: &[usize],
    numeric: bool,
    prefix: Option<Prefix>,
    notes: &mut Vec<String>,
) -> Vec<Option<Role>> {
    let mut roles: Vec<_> = sheet.headings.iter().map(|heading| role(heading)).collect();
    for (c, role) in roles.iter_mut().enumerate() {
        let is_serial = || {
            sheet.headings[c].eq_ignore_ascii_case("number") && is_numbering(sheet.as_written(c))
        };
        match role {
            Some(Role::Alternative | Role::Rank | Role::Score) => *role = None,
            // The letter after m.
            Some(Role::Count)
                if c > 0
                    && sheet.headings[c - 1].eq_ignore_ascii_case("m")
                    && sheet.headings[c].len() == 1 =>
            {
                *role = None
            }
            Some(Role::Count) if sheet.columns[c].numbers == 0 || is_serial() => {
                *role = Some(Role::Label)
            }
            // `#` numbers the rows if it stands first and rises, and counts voters if not.
            Some(Role::Label) if sheet.headings[c] == "#" && sheet.columns[c].words == 0 => {
                let rises = sheet.as_written(c).map(number).is_sorted_by(|a, b| a < b);
                if !(rises && all.first() == Some(&c) || is_numbering(sheet.as_written(c))) {
                    *role = Some(Role::Count);
                }
            }
            _ => {}
        }
    }
    // `Weight` or `Time` is an alternative if the ranks add up only with it.
    let doubtful =
        all.iter().copied().filter(|&c| roles[c].is_some() && sheet.columns[c].is_numeric());
    for c in doubtful.take(10).collect::<Vec<_>>() {
        let ranks = |&other: &usize| roles[other].is_none() && sheet.columns[other].is_numeric();
        let without: Vec<_> = all.iter().copied().filter(ranks).collect();
        let with: Vec<_> = without.iter().copied().chain([c]).collect();
        if numeric && all_ranks(sheet.body, &with) && !all_ranks(sheet.body, &without) {
            roles[c] = None;
        }
    }
    let [first, rest @ ..] = all else { return roles };
    match prefix {
        Some(Prefix::Counts) => roles[*first] = Some(Role::Count),
        Some(Prefix::Labels) => roles[*first] = Some(Role::Label),
        Some(Prefix::None) => roles[*first] = None,
        None if roles[*first].is_some() || rest.is_empty() => {}
        None => {
            let has_count = roles.contains(&Some(Role::Count));
            roles[*first] = unheaded_role(sheet, *first, rest, numeric)
                .map(|role| if has_count { Role::Label } else { role });
            if roles[*first].is_some() && sheet.header.is_none() {
                notes.push(
                    "the first column has no heading: --prefix counts, labels or none says what \
                     it holds"
                        .into(),
                );
            }
        }
    }
    // Among columns of names, one of numbers holds counts.
    if !numeric && !roles.contains(&Some(Role::Count)) {
        let mut numbers = all.iter().filter(|&&c| {
            roles[c].is_none() && sheet.headings[c].is_empty() && sheet.columns[c].words == 0
        });
        if let Some(&c) =
            numbers.next().filter(|&&c| c != *first && sheet.as_written(c).all(is_digits))
        {
            roles[c] = Some(Role::Count);
        }
    }
    roles
}

/// What the first column holds, going by its cells.
fn unheaded_role(sheet: &Sheet, first: usize, rest: &[usize], numeric: bool) -> Option<Role> {
    let (column, cells) = (sheet.columns[first], sheet.as_written(first));
    let headed = !sheet.headings[first].is_empty();
    if column.words > column.numbers {
        let mut seen = HashSet::new();
        let is_labels = cells.clone().all(is_voter_label)
            || (sheet.body.len() > 2
                && rest.len() > 1
                && cells.clone().all(|cell| seen.insert(cell)));
        return (!column.shares_words && (numeric || is_labels)).then_some(Role::Label);
    }
    let whole: Vec<_> = [first].iter().chain(rest).copied().collect();
    let stands_apart = if numeric {
        rest.len() > 2
            && all_permutations(sheet.body, rest)
            && !all_permutations(sheet.body, &whole)
    } else {
        cells.clone().all(|cell| number(cell).is_some())
    };
    let outgrows_ranks = sheet.body.len() > whole.len();
    if (is_numbering(cells) && (stands_apart || outgrows_ranks))
        || (sheet.header.is_some() && !headed)
    {
        return Some(Role::Label);
    }
    (stands_apart && !headed).then_some(Role::Count)
}

/// The one of the `unused` columns that best tells the voters apart.
pub(super) fn label(sheet: &Sheet, roles: &[Option<Role>], unused: &[usize]) -> Option<usize> {
    let is_email = |c: usize| sheet.as_written(c).take(SAMPLE).all(|cell| cell.contains('@'));
    let labels = unused.iter().copied().filter(|&c| roles[c] == Some(Role::Label) || is_email(c));
    labels.min_by_key(|&c| {
        let cells = || sheet.as_written(c).take(SAMPLE);
        let distinct = cells().filter(|cell| !cell.is_empty()).unique().count();
        (std::cmp::Reverse(distinct), is_email(c), is_numbering(cells()))
    })
}

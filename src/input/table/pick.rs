//! The columns that `--columns` names.

use std::collections::HashSet;

use itertools::Itertools;

use crate::input::error::{Fault, quoted};
use crate::input::plausible::Headings;

/// The most columns that an error lists.
const LISTED: usize = 40;

/// The columns that the `lists` name, in that order. A column answers to its heading, and to its
/// entry in `codes`, the row above the headings.
pub(super) fn pick(
    lists: &[String],
    headings: Headings,
    codes: &[&str],
) -> Result<Vec<usize>, Fault> {
    let table = Names { headings: headings.names, codes };
    let mut picked = Vec::new();
    for list in lists {
        // A heading may hold commas, so the whole is tried before its parts.
        if let Some(columns) = table.columns(list.trim()) {
            picked.extend(columns);
            continue;
        }
        for item in list.split(',').map(str::trim) {
            picked.extend(table.columns(item).ok_or_else(|| unknown(item, headings))?);
        }
    }
    let mut seen = HashSet::new();
    if let Some(&c) = picked.iter().find(|&&c| !seen.insert(c)) {
        let cause = format!("--columns names {} twice", headings.describe(c));
        return Err(Fault::at(headings.line, cause).ambiguous());
    }
    Ok(picked)
}

fn unknown(item: &str, headings: Headings) -> Fault {
    let listed = (1..).zip(headings.names).take(LISTED);
    let listed = listed.map(|(number, name)| format!("{number} {}", quoted(name))).join(", ");
    let more = if headings.names.len() > LISTED { ", ..." } else { "" };
    let cause = format!(
        "{} in --columns is not one column, a range or a prefix with *: the columns are \
         {listed}{more}",
        quoted(item)
    );
    Fault::at(headings.line, cause).ambiguous()
}

struct Names<'a> {
    headings: &'a [&'a str],
    codes: &'a [&'a str],
}

impl Names<'_> {
    fn matching(&self, fits: impl Fn(&str) -> bool) -> Vec<usize> {
        let fits = |name: &&str| !name.is_empty() && fits(name);
        let has_name = |&c: &usize| fits(&self.headings[c]) || self.codes.get(c).is_some_and(fits);
        (0..self.headings.len()).filter(has_name).collect()
    }

    /// The column with this number, or else the only one with this name.
    fn column(&self, item: &str) -> Option<usize> {
        let numbered = item.parse().ok().filter(|n| (1..=self.headings.len()).contains(n));
        let named = || self.matching(|name| name == item).into_iter().exactly_one().ok();
        numbered.map(|n| n - 1).or_else(named)
    }

    fn columns(&self, item: &str) -> Option<Vec<usize>> {
        let range = |mark: &str| {
            item.match_indices(mark).find_map(|(at, _)| {
                let first = self.column(item[..at].trim())?;
                let last = self.column(item[at + mark.len()..].trim())?;
                Some(if first <= last {
                    (first..=last).collect()
                } else {
                    (last..=first).rev().collect()
                })
            })
        };
        let prefixed = || {
            let prefix = item.strip_suffix('*')?;
            Some(self.matching(|name| name.starts_with(prefix))).filter(|it| !it.is_empty())
        };
        let single = self.column(item).map(|c| vec![c]);
        single.or_else(|| ["..", "-", ":"].into_iter().find_map(range)).or_else(prefixed)
    }
}

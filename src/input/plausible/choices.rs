//! Tests whether columns of names are the places of one ranking.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::{EVIDENCE, Headings};
use crate::input::error::Fault;
use crate::input::ranking::tied_names;
use crate::input::words::is_blank;

/// Refuses columns that do not draw on one list of alternatives.
///
/// Where all voters agree on the best few, honest columns share no name with the others either. So
/// that alone counts only if the columns `are_titled` with words of their own.
pub(in crate::input) fn check(
    rows: &[Vec<&str>],
    columns: &[usize],
    are_titled: bool,
    headings: Headings,
) -> Result<(), Fault> {
    if rows.len() < EVIDENCE || columns.len() < 2 {
        return Ok(());
    }
    let cells = |c: usize| rows.iter().filter_map(move |row| row.get(c).copied());
    let names = |c: usize| cells(c).filter(|cell| !is_blank(cell)).flat_map(tied_names);
    let filled: Vec<_> = columns.iter().copied().filter(|&c| names(c).next().is_some()).collect();
    let groups = groups(&filled, names);
    // In rankings of the same alternatives, k places that keep to themselves hold k names.
    let is_open = |group: &Vec<usize>| {
        let distinct: HashSet<_> = group.iter().flat_map(|&c| names(c)).collect();
        let is_full = |&c: &usize| 2 * names(c).count() > rows.len();
        distinct.len() > group.len() && group.iter().all(is_full)
    };
    // A place between two places of a ranking belongs to it, even if all voters agree on it.
    let join = |outer: Vec<usize>, inner: Vec<usize>| {
        if inner.first() < outer.last() && !is_open(&inner) {
            Ok(outer.into_iter().merge(inner).collect())
        } else {
            Err((outer, inner))
        }
    };
    let groups: Vec<_> = groups.into_iter().coalesce(join).collect();
    let open = groups.iter().filter(|group| is_open(group)).count();
    let (shared, lone): (Vec<_>, Vec<_>) = groups.iter().cloned().partition(|it| it.len() > 1);
    let is_stray = |it: &&Vec<usize>| are_titled || (is_open(it) && rows.len() > EVIDENCE);
    match (&shared[..], lone.iter().find(is_stray)) {
        ([_, _, ..], _) if are_titled || open > 1 => Err(headings.two_questions(&shared)),
        ([ranking], Some(stray)) => Err(headings.stray(stray[0], ranking)),
        ([], _) if open > usize::from(!are_titled) => Err(headings.refuse(
            "no name stands in two columns, so the rows do not look like rankings. A table with a row for each voter and alternative needs \
             the headings voter, alternative and rank"
                .into(),
        )),
        _ => Ok(()),
    }
}

/// Divides the columns so that those which share a name are together.
fn groups<'a, I: Iterator<Item = &'a str>>(
    columns: &[usize],
    names: impl Fn(usize) -> I,
) -> Vec<Vec<usize>> {
    let (mut groups, mut group_of) = (Vec::<Vec<usize>>::new(), HashMap::new());
    let mut last_column = HashMap::new();
    for &c in columns {
        let linked = names(c).filter_map(|name| last_column.insert(name, c));
        let linked: HashSet<usize> = linked.filter_map(|it| group_of.get(&it).copied()).collect();
        let target = linked.iter().copied().min().unwrap_or(groups.len());
        groups.resize(groups.len().max(target + 1), Vec::new());
        let mut joining = vec![c];
        linked.iter().filter(|&&g| g != target).for_each(|&g| joining.append(&mut groups[g]));
        group_of.extend(joining.iter().map(|&c| (c, target)));
        groups[target].append(&mut joining);
    }
    groups.retain(|group| !group.is_empty());
    groups.iter_mut().for_each(|group| group.sort_unstable());
    groups
}

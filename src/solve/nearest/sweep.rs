//! Guessing a heavy set, since every proof is shorter the heavier the record is.
//!
//! The items are taken along the line, and each joins the heaviest earlier set that it fits.

use std::cmp::Reverse;

use itertools::Itertools;

use super::oracle::Oracle;
use crate::solve::Stop;

/// How many of the heaviest sets are decided at the end.
const FINALISTS: usize = 4;

/// Sweeps over these items in both directions, and leaves any record with the oracle.
pub(super) fn sweep(oracle: &mut Oracle, heaviest: &[usize], all: &[usize]) -> Result<(), Stop> {
    let mut items = heaviest.iter().copied().sorted().collect_vec();
    for _ in 0..2 {
        for set in sets(oracle, &items)?.into_iter().take(FINALISTS) {
            complete(oracle, set.1, all)?;
        }
        items.reverse();
    }
    Ok(())
}

/// For each item a set that ends in it, with its weight, the heaviest first.
fn sets(oracle: &mut Oracle, items: &[usize]) -> Result<Vec<(u64, Vec<usize>)>, Stop> {
    let mut sets: Vec<(u64, Vec<usize>)> = Vec::new();
    for &item in items {
        let own = oracle.items.weights[item];
        let mut best = (own, vec![item]);
        for (weight, set) in &sets {
            let joined = [&set[..], &[item]].concat();
            if oracle.may_fit(&joined)? {
                best = (weight + own, joined);
                break;
            }
        }
        sets.insert(sets.partition_point(|it| it.0 >= best.0), best);
    }
    Ok(sets)
}

/// Adds whatever else seems to fit, and then drops the least until the set does fit.
fn complete(oracle: &mut Oracle, mut set: Vec<usize>, all: &[usize]) -> Result<(), Stop> {
    for &item in all {
        if !set.contains(&item) {
            set.push(item);
            if !oracle.may_fit(&set)? {
                set.pop();
            }
        }
    }
    set.sort_by_key(|&it| Reverse(oracle.items.weights[it]));
    while oracle.items.weight(&oracle.items.set(set.iter().copied())) > oracle.bounds.kept
        && let Some(conflict) = oracle.thorough(&set)?
    {
        oracle.step(8)?;
        let group = oracle.lightest(conflict, &oracle.items.set(set.iter().copied()));
        set.retain(|&it| !group[it]);
    }
    Ok(())
}

//! The prover's view: one axis, `0, 1, ..., m−1`, and voters who move along it from left to right.
//!
//! Such a voter crosses midpoints and never crosses back, so a profile is a set of single-peaked
//! rankings whose sets of crossed pairs are nested. That every single-peaked and single-crossing
//! profile looks like this on some axis is not taken on trust: the checker establishes it.

use std::collections::HashMap;

use itertools::Itertools;

use crate::profile::Alternative;

/// A set of the at most 128 rankings on the axis, one bit each.
pub(super) type Rankings = u128;

pub(super) fn members(mut set: Rankings) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(first)
    })
}

pub(super) struct Axis {
    pub m: usize,
    /// The single-peaked rankings. One that crosses more pairs comes later.
    pub rankings: Vec<Vec<Alternative>>,
    by_crossed: HashMap<u64, usize>,
    /// For each ranking, the others that cross all its pairs, or only pairs that it crosses.
    pub comparable: Vec<Rankings>,
}

impl Axis {
    /// For 1 to 8 alternatives.
    pub fn new(m: usize) -> Self {
        // From the worst upwards, each alternative is at one end of those that remain.
        let ranking = |ends: usize| {
            let mut left = Alternative::all(m);
            let take = |i| if ends >> i & 1 == 0 { left.next_back() } else { left.next() };
            (0..m).filter_map(take).collect_vec().into_iter().rev().collect_vec()
        };
        let mut rankings = (0..1 << (m - 1)).map(ranking).collect_vec();
        rankings.sort_by_key(|ranking| crossed_pairs(ranking).count_ones());
        let crossed = rankings.iter().map(|ranking| crossed_pairs(ranking)).collect_vec();
        let comparable = |&own: &u64| {
            let others = crossed
                .iter()
                .positions(|&other| other != own && [own, other].contains(&(own & other)));
            others.map(|r| 1 << r).sum()
        };
        let comparable = crossed.iter().map(comparable).collect();
        let by_crossed = crossed.iter().copied().zip(0..).collect();
        Self { m, rankings, by_crossed, comparable }
    }

    pub fn all(&self) -> Rankings {
        Rankings::MAX >> (128 - self.rankings.len())
    }

    pub fn spelled(&self, set: Rankings) -> Vec<Vec<Alternative>> {
        members(set).map(|r| self.rankings[r].clone()).collect()
    }

    /// The number of a single-peaked ranking, as a set.
    pub fn only(&self, ranking: &[Alternative]) -> Rankings {
        1 << self.by_crossed[&crossed_pairs(ranking)]
    }

    /// What voters see on their way past these ascending positions, if all midpoints differ.
    pub fn shown(&self, x: &[i64]) -> Option<Rankings> {
        let pairs = (0..self.m).tuple_combinations();
        let midpoints = pairs.map(|(a, b)| (x[a] + x[b], pair(a, b))).sorted().collect_vec();
        let ascending = |a: &i64, b: &i64| a < b;
        if !x.is_sorted_by(ascending) || midpoints.windows(2).any(|two| two[0].0 == two[1].0) {
            return None;
        }
        let (mut crossed, mut shown) = (0, 1);
        for (_, pair) in midpoints {
            crossed |= pair;
            shown |= 1 << self.by_crossed[&crossed];
        }
        Some(shown)
    }
}

fn pair(left: usize, right: usize) -> u64 {
    1 << (8 * left + right)
}

pub(super) fn crossed_pairs(ranking: &[Alternative]) -> u64 {
    let crossed = ranking.iter().tuple_combinations().filter(|(better, worse)| better > worse);
    crossed.map(|(right, left)| pair(left.index(), right.index())).sum()
}

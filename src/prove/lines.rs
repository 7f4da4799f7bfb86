//! The lines of an axis: what voters rank along each order of the midpoints.

use std::collections::HashSet;

use itertools::Itertools;
use num_integer::Integer;
use rayon::prelude::*;

use super::axis::{Axis, Rankings, members};
use super::midpoint_orders;
use crate::profile::Profile;
use crate::results::evidence::integers;
use crate::solve::{self, Control, Evidence, Stop};

/// Up to this many alternatives, z3 finds each embedding that goes into a certificate.
const Z3_ALTERNATIVES: usize = 6;
/// With no more voters than this, a few of the lines hold all profiles.
const FEW_VOTERS: usize = 3;

pub(super) struct Lines {
    pub axis: Axis,
    /// Rising positions from 0, with the mirror images left out.
    pub embeddings: Vec<Vec<i64>>,
    /// What each embedding shows, and then what its mirror image shows.
    pub shown: Vec<Rankings>,
}

impl Lines {
    /// Enough lines to hold every chain of at most `longest` rankings that any line holds.
    pub fn new(m: usize, longest: usize, control: &Control) -> Result<Self, Stop> {
        let mut lines = Self { axis: Axis::new(m), embeddings: Vec::new(), shown: Vec::new() };
        let mut seen = HashSet::new();
        midpoint_orders::for_each(m, |x| {
            let x = x.iter().copied().map_into().collect_vec();
            if let Some(both) = lines.both_ways(&x).filter(|it| seen.insert(it[0].min(it[1]))) {
                lines.shown.extend(both);
                lines.embeddings.push(smallest(x));
            }
        })
        .map_err(Stop::internal)?;
        if longest <= FEW_VOTERS {
            lines.thin_out(longest);
        }
        if m <= Z3_ALTERNATIVES {
            let found = lines.shown.par_chunks(2).map(|both| lines.by_z3(both[0], control));
            lines.embeddings = found.collect::<Result<_, _>>()?;
        }
        Ok(lines)
    }

    pub fn hold(&self, chain: Rankings) -> bool {
        self.shown.iter().any(|line| line & chain == chain)
    }

    fn both_ways(&self, x: &[i64]) -> Option<[Rankings; 2]> {
        Some([self.axis.shown(x)?, self.axis.shown(&x.iter().rev().map(|x| -x).collect_vec())?])
    }

    /// For each chain that is still open, keeps one of a few lines that hold it: the one that closes the most.
    fn thin_out(&mut self, longest: usize) {
        const TRIED: usize = 16;
        let chains = |line: Rankings| {
            members(line)
                .combinations(longest.min(line.count_ones() as usize))
                .map(|it| it.iter().map(|r| 1 << r).sum::<Rankings>())
        };
        let mut open: Vec<Rankings> = vec![0];
        for _ in 0..longest.min(self.shown[0].count_ones() as usize) {
            let longer = |&chain: &Rankings| {
                let later = members(chain).fold(self.axis.all(), |set, r| {
                    set & self.axis.comparable[r] & Rankings::MAX << r
                });
                members(later).map(move |r| chain | 1 << r)
            };
            open = open.iter().flat_map(longer).collect();
        }
        let (mut kept, mut held) = (Vec::new(), HashSet::new());
        for chain in open {
            if held.contains(&chain) {
                continue;
            }
            let holding = self.shown.iter().positions(|line| line & chain == chain).collect_vec();
            let sample = holding.iter().step_by(holding.len().div_ceil(TRIED).max(1));
            let gain = |&&i: &&usize| chains(self.shown[i]).filter(|it| !held.contains(it)).count();
            if let Some(&best) = sample.max_by_key(gain) {
                held.extend(chains(self.shown[best]).chain(chains(self.shown[best ^ 1])));
                kept.push(best / 2);
            }
        }
        self.embeddings = kept.iter().map(|&i| self.embeddings[i].clone()).collect();
        self.shown =
            kept.iter().flat_map(|&i| [self.shown[2 * i], self.shown[2 * i + 1]]).collect();
    }

    fn by_z3(&self, line: Rankings, control: &Control) -> Result<Vec<i64>, Stop> {
        let profile = Profile::from_rankings(&self.axis.spelled(line)).map_err(Stop::internal)?;
        let Evidence::Embedding(found) = solve::euclidean_by_z3(&profile, control)? else {
            return Err(Stop::internal("z3 refutes an order of midpoints"));
        };
        let x: Vec<i64> = integers(&found.alternatives)
            .into_iter()
            .map(i64::try_from)
            .try_collect()
            .map_err(Stop::internal)?;
        Ok(smallest(x.iter().map(|it| (it - x[0]).abs()).collect()))
    }
}

fn smallest(x: Vec<i64>) -> Vec<i64> {
    let divisor = x.iter().fold(0, |divisor, x| x.gcd(&divisor)).max(1);
    x.into_iter().map(|x| x / divisor).collect()
}

//! What parts have to share, and which parts look worth proving.

use std::cmp::Reverse;

use fastrand::Rng;
use itertools::Itertools;

use crate::certificate::fit::MAX_IN_PARTS;
use crate::profile::{Alternative, Ballot, Profile};
use crate::results::evidence::preferences;

/// With more rows than this, all ballots are taken to rank everything.
const MAX_ROWS: usize = 3000;
/// So many preferences are looked at to see where the line fails.
const MAX_LOOKED_AT: u64 = 20_000_000;

/// A pair, on the ballots that rank just these alternatives or fewer. Both are sets of bits.
struct Row {
    pair: u64,
    ranked: u64,
    /// What the best line violates there.
    violated: f64,
}

impl Row {
    fn is_counted_by(&self, part: u64) -> bool {
        self.pair & part == self.pair && (self.ranked & part).count_ones() >= 3
    }
}

pub(super) struct Shares {
    /// The alternative of each bit: those that the line fails most.
    alternatives: Vec<Alternative>,
    rows: Vec<Row>,
}

fn bits(set: u64) -> impl Iterator<Item = usize> + Clone {
    (0..64).filter(move |bit| set >> bit & 1 == 1)
}

impl Shares {
    /// `points` has the positions of the alternatives, and then of the voters.
    pub fn new(profile: &Profile, points: &[i64]) -> Self {
        let m = profile.m();
        let stride = profile.ballots().iter().map(Ballot::stated).sum::<u64>() / MAX_LOOKED_AT + 1;
        let each_violated = |note: &mut dyn FnMut(&Ballot, usize, usize, f64)| {
            for (ballot, v) in profile.ballots().iter().zip(&points[m..]).step_by(stride as usize) {
                let violated = preferences(ballot)
                    .filter(|&(a, b)| (points[a] - v).abs() >= (points[b] - v).abs());
                violated.for_each(|(a, b)| note(ballot, a, b, ballot.count as f64 * stride as f64));
            }
        };
        let mut misfit = vec![0.0; m];
        each_violated(&mut |_, a, b, count| [a, b].into_iter().for_each(|it| misfit[it] += count));
        let worst =
            Alternative::all(m).sorted_by(|a, b| misfit[b.index()].total_cmp(&misfit[a.index()]));
        let alternatives = worst.take(MAX_IN_PARTS).sorted().collect_vec();
        let mut bit = vec![0u64; m];
        alternatives.iter().enumerate().for_each(|(i, a)| bit[a.index()] = 1 << i);
        let ranked = |ballot: &Ballot| ballot.order().iter().map(|a| bit[a.index()]).sum::<u64>();

        // A set within another adds no condition.
        let sets = profile.ballots().iter().map(ranked).filter(|it| it.count_ones() >= 3);
        let (mut widest, mut count) = (Vec::<u64>::new(), 0);
        for set in sets.sorted_unstable_by_key(|&it| (Reverse(it.count_ones()), it)).dedup() {
            if widest.iter().all(|it| set & it != set) {
                widest.push(set);
                count += (set.count_ones() * (set.count_ones() - 1) / 2) as usize;
            }
            if count > MAX_ROWS {
                widest = vec![bit.iter().sum()];
                break;
            }
        }
        // Parts count a ballot of three whole or not at all, so one of its pairs stands for all.
        let pairs = |ranked: u64| {
            let pairs = bits(ranked).tuple_combinations().take(if ranked.count_ones() == 3 {
                1
            } else {
                usize::MAX
            });
            pairs.map(move |(a, b)| Row { pair: 1 << a | 1 << b, ranked, violated: 0.0 })
        };
        let mut rows = widest.iter().copied().flat_map(pairs).collect_vec();
        let of_pair = (0..rows.len()).flat_map(|r| {
            let within =
                if rows[r].ranked.count_ones() == 3 { rows[r].ranked } else { rows[r].pair };
            bits(within).tuple_combinations().map(move |(a, b)| (64 * a + b, r))
        });
        let mut rows_of = vec![Vec::new(); 64 * 64];
        of_pair.collect_vec().into_iter().for_each(|(pair, r)| rows_of[pair].push(r));
        each_violated(&mut |ballot, a, b, count| {
            let [low, high] =
                [bit[a].min(bit[b]), bit[a].max(bit[b])].map(|it| it.trailing_zeros() as usize);
            let own = if widest.len() > 1 { ranked(ballot) } else { 0 };
            let row = rows_of.get(64 * low + high).filter(|_| low < high);
            if let Some(&r) = row.into_iter().flatten().find(|&&r| rows[r].ranked & own == own) {
                rows[r].violated += count;
            }
        });
        Self { alternatives, rows }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn alternatives(&self, part: u64) -> Vec<Alternative> {
        bits(part).map(|bit| self.alternatives[bit]).collect()
    }

    pub fn rows_of(&self, part: u64) -> Vec<usize> {
        self.rows.iter().positions(|it| it.is_counted_by(part)).collect()
    }

    /// What the best line violates in these rows.
    pub fn violated(&self, rows: &[usize]) -> f64 {
        rows.iter().map(|&r| self.rows[r].violated).sum()
    }

    /// A random part, improved by a few exchanges towards rows whose worth is above their price. `kept` is
    /// the share of the line's violations that parts have been proving.
    pub fn promising(&self, size: usize, kept: f64, prices: &[f64], random: &mut Rng) -> u64 {
        let mut order = (0..self.alternatives.len()).collect_vec();
        random.shuffle(&mut order);
        let profit = |order: &[usize]| {
            let part = order[..size].iter().map(|bit| 1 << bit).sum();
            let counted = self.rows.iter().zip(prices).filter(|it| it.0.is_counted_by(part));
            (counted.map(|(row, price)| kept * row.violated - price).sum::<f64>(), part)
        };
        let mut best = profit(&order);
        for _ in 0..random.u32(..8 * order.len() as u32) * u32::from(order.len() > size) {
            let (inside, outside) =
                (random.u32(..size as u32), random.u32(size as u32..order.len() as u32));
            order.swap(inside as usize, outside as usize);
            match profit(&order) {
                tried if tried.0 >= best.0 => best = tried,
                _ => order.swap(inside as usize, outside as usize),
            }
        }
        best.1
    }
}

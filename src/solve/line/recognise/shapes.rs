//! Finding a forbidden configuration in a few rankings, in about a microsecond.
//!
//! `nearest` and bulk runs ask this too often for varisat. It may miss one.

use std::cell::OnceCell;

use itertools::Itertools;

use crate::profile::{Alternative, places};
use crate::results::Configuration;

/// A complete ranking, ready for looking up.
pub(crate) struct Ranking {
    order: Vec<usize>,
    rank: Vec<usize>,
    /// Bit `a·m + b` says whether a is preferred to b, for a < b.
    pairs: OnceCell<Vec<u64>>,
}

/// The images of a configuration's alternatives and voters, as indices into what was searched.
pub(crate) struct Shape {
    pub configuration: Configuration,
    pub alternatives: Vec<usize>,
    pub voters: Vec<usize>,
}

impl Ranking {
    pub fn new(order: &[Alternative]) -> Self {
        let indices = order.iter().map(|a| a.index()).collect();
        Self { order: indices, rank: places(order), pairs: OnceCell::new() }
    }

    fn pairs(&self) -> &[u64] {
        self.pairs.get_or_init(|| {
            let m = self.rank.len();
            let mut words = vec![0; (m * m).div_ceil(64)];
            for (a, b) in (0..m).tuple_combinations() {
                let bit = a * m + b;
                words[bit / 64] |= u64::from(self.rank[a] < self.rank[b]) << (bit % 64);
            }
            words
        })
    }

    /// The number of pairs on which the two disagree.
    fn distance(&self, other: &Self) -> u32 {
        self.pairs().iter().zip(other.pairs()).map(|(a, b)| (a ^ b).count_ones()).sum()
    }
}

/// A configuration against single-peakedness, given that the last voter is part of it.
pub(crate) fn against_peaks(voters: &[&Ranking]) -> Option<Shape> {
    let last = voters.len().checked_sub(1)?;
    let with_last = |v: usize| {
        let alternatives = alpha(voters[v], voters[last])?.to_vec();
        Some(Shape { configuration: Configuration::Alpha, alternatives, voters: vec![v, last] })
    };
    (0..last).rev().find_map(with_last).or_else(|| worst_diverse(voters))
}

/// a, b, c and d, where p has a > b > c, q the reverse, and both prefer d to b.
fn alpha(p: &Ranking, q: &Ranking) -> Option<[usize; 4]> {
    // Of all that p ranks above b, the ones that q likes most and least.
    let (mut d, mut a) = (p.order[0], p.order[0]);
    // Of the b that have both, the one that q likes least leaves the most choice for c.
    let mut open: Option<[usize; 3]> = None;
    for &next in &p.order[1..] {
        match open {
            Some([a, b, d]) if q.rank[next] < q.rank[b] => return Some([a, b, next, d]),
            _ if q.rank[next] < q.rank[d] => d = next,
            _ if q.rank[next] > q.rank[a] => a = next,
            _ => open = Some([a, next, d]),
        }
    }
    None
}

/// Takes away what the voters rank last, until they rank three different alternatives last.
fn worst_diverse(voters: &[&Ranking]) -> Option<Shape> {
    let mut rests = voters.iter().map(|it| &it.order[..]).collect_vec();
    let mut is_gone = vec![false; rests.first()?.len()];
    let (mut alternatives, mut culprits) = (Vec::new(), Vec::new());
    loop {
        for (v, rest) in rests.iter_mut().enumerate() {
            while is_gone[*rest.last()?] {
                rest.split_off_last();
            }
            if !alternatives.contains(rest.last()?) {
                alternatives.push(*rest.last()?);
                culprits.push(v);
            }
            if alternatives.len() == 3 {
                let configuration = Configuration::WorstDiverse;
                return Some(Shape { configuration, alternatives, voters: culprits });
            }
        }
        alternatives.drain(..).for_each(|a| is_gone[a] = true);
        culprits.clear();
    }
}

/// A configuration against single-crossingness.
///
/// The voter farthest from any other would be an end of the order, and the pairs on which the others
/// disagree with it would be nested. Two that are not, with those two voters, are not single-crossing.
pub(crate) fn against_crossing(voters: &[&Ranking]) -> Option<Shape> {
    let any = voters.len().checked_sub(1).filter(|&last| last >= 2)?;
    let end = (0..voters.len()).max_by_key(|&v| voters[v].distance(voters[any]))?;
    let order = (0..voters.len()).map(|v| (voters[v].distance(voters[end]), v)).sorted_unstable();
    let ((_, near), (_, far)) = order.tuple_windows().find(|&((first, near), (second, far))| {
        first + voters[near].distance(voters[far]) != second
    })?;
    let triples = [[end, near, far], [any, near, far], [any, end, far], [any, end, near]];
    let split = |first: &[usize], second: &[usize]| split(voters, first, second);
    let gamma = |[u, v, w]: [usize; 3]| {
        let pairs = [split(&[v, w], &[u])?, split(&[u, w], &[v])?, split(&[u, v], &[w])?];
        let (configuration, alternatives) = (Configuration::Gamma, pairs.concat());
        Some(Shape { configuration, alternatives, voters: vec![u, v, w] })
    };
    let delta = |[t, u, v, w]: [usize; 4]| {
        let pairs = [split(&[t, u], &[v, w])?, split(&[t, v], &[u, w])?];
        let (configuration, alternatives) = (Configuration::Delta, pairs.concat());
        Some(Shape { configuration, alternatives, voters: vec![t, u, v, w] })
    };
    let fours = [[any, end, near, far], [any, end, far, near], [any, near, far, end]];
    triples.into_iter().find_map(gamma).or_else(|| fours.into_iter().find_map(delta))
}

/// a and b such that all of `first` prefer a, and all of `second` prefer b.
fn split(voters: &[&Ranking], first: &[usize], second: &[usize]) -> Option<[usize; 2]> {
    let (leader, m) = (voters[first[0]], voters[0].rank.len());
    let bit = leader.pairs().iter().enumerate().find_map(|(i, &own)| {
        let differs = |&v: &usize| voters[v].pairs()[i] ^ own;
        let word = second.iter().map(differs).chain(first.iter().map(|v| !differs(v)));
        let word = word.fold(u64::MAX, |all, word| all & word);
        (word != 0).then(|| 64 * i + word.trailing_zeros() as usize)
    })?;
    let (a, b) = (bit / m, bit % m);
    Some(if leader.rank[a] < leader.rank[b] { [a, b] } else { [b, a] })
}

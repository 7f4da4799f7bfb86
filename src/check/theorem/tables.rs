//! For each ranking: the pairs that it inverts, its axes, and the embeddings that show it.

use std::collections::HashMap;

use crate::check::structure::{permutations, valley};
use crate::profile::{Alternative, places};

pub(super) type Ranking = Vec<Alternative>;

/// A set of small numbers, one bit each.
#[derive(Clone)]
pub(super) struct Set(Vec<u64>);

impl Set {
    fn empty(bound: usize) -> Self {
        Self(vec![0; bound.div_ceil(64)])
    }

    fn insert(&mut self, i: usize) {
        self.0[i / 64] |= 1 << (i % 64);
    }

    pub fn contains(&self, i: usize) -> bool {
        self.0[i / 64] >> (i % 64) & 1 == 1
    }

    pub fn first(&self) -> Option<usize> {
        let word = self.0.iter().position(|&bits| bits != 0)?;
        Some(word * 64 + self.0[word].trailing_zeros() as usize)
    }

    pub fn and(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a & b).collect())
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }

    pub fn within(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a & b == *a)
    }
}

/// A set as its non-zero words and their places. It gets quicker as a search thins it out.
pub(super) struct Sparse(Vec<(usize, u64)>);

impl Sparse {
    pub fn of(set: &Set) -> Self {
        Self(set.0.iter().copied().enumerate().filter(|&(_, bits)| bits != 0).collect())
    }

    pub fn first(&self) -> Option<usize> {
        self.0.first().map(|&(word, bits)| word * 64 + bits.trailing_zeros() as usize)
    }

    pub fn meets(&self, other: &Set) -> bool {
        self.0.iter().any(|&(word, bits)| bits & other.0[word] != 0)
    }

    pub fn and(&self, other: &Set) -> Self {
        self.masked(|word| other.0[word])
    }

    pub fn minus(&self, other: &Set) -> Self {
        self.masked(|word| !other.0[word])
    }

    fn masked(&self, mask: impl Fn(usize) -> u64) -> Self {
        let mut words = Vec::with_capacity(self.0.len());
        let masked = self.0.iter().map(|&(word, bits)| (word, bits & mask(word)));
        words.extend(masked.filter(|&(_, bits)| bits != 0));
        Self(words)
    }

    /// The price of one operation on the whole set.
    pub fn price(&self) -> usize {
        32 + 2 * self.0.len()
    }
}

pub(super) struct TabledRanking {
    pub ranking: Ranking,
    /// The pairs on which it disagrees with the identity, `0 > 1 > ... > m−1`.
    pub inverted: Set,
    /// The axes on which it is single-peaked, among those on which the identity is.
    pub axes: Set,
    /// The renamed embeddings that show it, among those that show the identity.
    pub embeddings: Set,
}

pub(super) struct Tables {
    pub identity: TabledRanking,
    /// Every other ranking that shares an axis with the identity, in lexicographic order.
    /// So a ranking comes after all those that invert only some of its pairs.
    pub others: Vec<TabledRanking>,
}

impl Tables {
    /// `shown` has the rankings that each embedding of `m` alternatives shows.
    pub fn new(m: usize, shown: &[Vec<Ranking>]) -> Self {
        // An embedding shows the identity when it is renamed after one of its rankings.
        let mut showing: HashMap<Ranking, Set> = HashMap::new();
        let none = Set::empty(shown.iter().map(Vec::len).sum());
        let renamed = shown.iter().flat_map(|all| all.iter().map(|one| renamed_after(one, all)));
        for (i, rankings) in renamed.enumerate() {
            for ranking in rankings {
                showing.entry(ranking).or_insert_with(|| none.clone()).insert(i);
            }
        }

        let identity: Ranking = Alternative::all(m).collect();
        let mut orders = permutations(identity.clone());
        orders.sort();
        let axes: Vec<_> = orders.iter().filter(|it| valley(&identity, it).is_none()).collect();
        let row = |ranking: &Ranking| {
            let rank = places(ranking);
            TabledRanking {
                ranking: ranking.clone(),
                inverted: set_of(m * m, |i| i / m < i % m && rank[i / m] > rank[i % m]),
                axes: set_of(axes.len(), |i| valley(ranking, axes[i]).is_none()),
                embeddings: showing.get(ranking).unwrap_or(&none).clone(),
            }
        };
        let others = orders.iter().filter(|&ranking| *ranking != identity).map(row);
        let others = others.filter(|row| row.axes.first().is_some()).collect();
        Self { identity: row(&identity), others }
    }
}

fn set_of(bound: usize, holds: impl Fn(usize) -> bool) -> Set {
    let mut set = Set::empty(bound);
    (0..bound).filter(|&i| holds(i)).for_each(|i| set.insert(i));
    set
}

/// The rankings, renamed so that `first` becomes the identity. All rank the same alternatives.
pub(super) fn renamed_after(first: &Ranking, rankings: &[Ranking]) -> Vec<Ranking> {
    let name = |a: &Alternative| Alternative::new(first.iter().take_while(|&b| b != a).count());
    rankings.iter().map(|ranking| ranking.iter().map(name).collect()).collect()
}

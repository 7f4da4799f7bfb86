//! The items of a search, numbered along the line that the profile roughly follows.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use crate::certificate::nearest::ItemKind;
use crate::profile::{Alternative, Ballot, Profile, Voter};

/// The power method has found the main direction by then, if there is a clear one.
const POWER_STEPS: usize = 12;

pub(super) struct Items {
    pub kind: ItemKind,
    /// The index that each item has in the profile.
    pub indices: Vec<u32>,
    /// The item that each index of the profile has become.
    pub numbers: Vec<usize>,
    pub weights: Vec<u64>,
    /// The items whose weight has bit 0, bit 1 and so on.
    planes: Vec<FixedBitSet>,
}

impl Items {
    pub fn new(profile: &Profile, kind: ItemKind) -> Self {
        let key = match kind {
            ItemKind::Voters => leanings(profile),
            ItemKind::Alternatives => mean_ranks(profile),
        };
        let order = (0..key.len()).sorted_by(|&i, &j| key[i].total_cmp(&key[j])).collect_vec();
        let unsorted = kind.weights(profile);
        let weights = order.iter().map(|&i| unsorted[i]).collect_vec();
        let bits = weights.iter().max().map_or(0, |it| it.ilog2() + 1);
        let plane = |bit| weights.iter().positions(|it| it >> bit & 1 == 1).collect();
        Self {
            kind,
            numbers: (0..order.len()).sorted_by_key(|&it| order[it]).collect(),
            indices: order.into_iter().map(|i| i as u32).collect(),
            planes: (0..bits).map(plane).collect(),
            weights,
        }
    }

    pub fn len(&self) -> usize {
        self.weights.len()
    }

    pub fn set(&self, items: impl IntoIterator<Item = usize>) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.len());
        set.extend(items);
        set
    }

    pub fn weight(&self, set: &FixedBitSet) -> u64 {
        let planes = self.planes.iter().enumerate();
        planes.map(|(bit, plane)| (set.intersection_count(plane) as u64) << bit).sum()
    }

    /// The voters and the alternatives of the part with these items.
    pub fn part(&self, profile: &Profile, items: &[usize]) -> (Vec<Voter>, Vec<Alternative>) {
        self.kind.part(profile, &items.iter().map(|&it| self.indices[it]).collect_vec())
    }
}

fn ranks(ballot: &Ballot) -> impl Iterator<Item = (usize, f64)> {
    ballot.order().iter().enumerate().map(|(rank, a)| (a.index(), rank as f64))
}

fn mean_ranks(profile: &Profile) -> Vec<f64> {
    let mut sums = vec![(0.0, f64::MIN_POSITIVE); profile.m()];
    for ballot in profile.ballots() {
        let count = ballot.count() as f64;
        ranks(ballot).for_each(|(a, rank)| sums[a] = (sums[a].0 + count * rank, sums[a].1 + count));
    }
    sums.into_iter().map(|(sum, count)| sum / count).collect()
}

/// Each ballot's score on the first principal component of the ranks.
fn leanings(profile: &Profile) -> Vec<f64> {
    let mean = &mean_ranks(profile);
    let centred = |ballot| ranks(ballot).map(move |(a, rank)| (a, rank - mean[a]));
    let project = |direction: &[f64]| {
        let score = |ballot| centred(ballot).map(|(a, rank)| rank * direction[a]).sum::<f64>();
        profile.ballots().iter().map(score).collect_vec()
    };
    // Any start will do that is not orthogonal to the answer.
    let mut scores = project(&(1..=profile.m()).map(|a| (a as f64).sin()).collect_vec());
    for _ in 0..POWER_STEPS {
        let largest = scores.iter().fold(f64::MIN_POSITIVE, |most, it| most.max(it.abs()));
        let mut direction = vec![0.0; profile.m()];
        for (ballot, score) in profile.ballots().iter().zip(scores) {
            let pull = ballot.count() as f64 * (score / largest);
            centred(ballot).for_each(|(a, rank)| direction[a] += pull * rank);
        }
        scores = project(&direction);
    }
    scores
}

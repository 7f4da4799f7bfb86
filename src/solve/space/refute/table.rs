//! The sides of many bisectors at once, as rows of bits.

use std::cmp::Reverse;

use itertools::Itertools;

use crate::certificate::space::{Pair, Point};
use crate::profile::{Alternative, Profile, Voter};

/// Multiplying by this scatters indices, so that a sample is not just the head of a sorted file.
const SCATTER: u32 = 0x9E37_79B9;

/// The voters and the alternatives, those first on which the profile says most.
pub(super) fn by_promise(profile: &Profile) -> (Vec<Voter>, Vec<Alternative>) {
    let mut mentions = vec![0usize; profile.m()];
    profile.ballots().iter().flat_map(|it| it.order()).for_each(|a| mentions[a.index()] += 1);
    let voters = Voter::all(profile.ballot_count()).sorted_by_cached_key(|&v| {
        (Reverse(profile.ballot(v).tiers().count()), v.0.wrapping_mul(SCATTER))
    });
    let alternatives = Alternative::all(profile.m())
        .sorted_by_key(|a| (Reverse(mentions[a.index()]), a.0.wrapping_mul(SCATTER)));
    (voters.collect(), alternatives.collect())
}

pub(super) fn pairs_of(alternatives: &[Alternative]) -> Vec<Pair> {
    let before = |(i, &b)| alternatives[..i].iter().map(move |&a| [a, b]);
    alternatives.iter().enumerate().flat_map(before).collect()
}

/// A point, with its tier for each alternative if it is a voter.
pub(super) struct View {
    pub point: Point,
    tiers: Vec<Option<u32>>,
}

impl View {
    pub fn of(profile: &Profile, point: Point) -> Self {
        let mut tiers = Vec::new();
        if let Point::Voter(v) = point {
            tiers.resize(profile.m(), None);
            for (rank, tier) in (0..).zip(profile.ballot(v).tiers()) {
                tier.iter().for_each(|a| tiers[a.index()] = Some(rank));
            }
        }
        Self { point, tiers }
    }

    /// Whether the first alternative is known to be the nearer, and whether the second is.
    pub fn sides(&self, [a, b]: Pair) -> [bool; 2] {
        match self.point {
            Point::Alternative(own) => [own == a, own == b],
            Point::Voter(_) => match (self.tiers[a.index()], self.tiers[b.index()]) {
                (Some(a), Some(b)) => [a < b, b < a],
                _ => [false; 2],
            },
        }
    }

    /// The bits of the pairs whose first alternative is nearer, and of those whose second is.
    pub fn row(&self, pairs: &[Pair]) -> Row {
        let mut words = vec![[0; 2]; pairs.len().div_ceil(64)];
        for (i, &pair) in pairs.iter().enumerate() {
            let sides = self.sides(pair);
            words[i / 64][0] |= u64::from(sides[0]) << (i % 64);
            words[i / 64][1] |= u64::from(sides[1]) << (i % 64);
        }
        words
    }
}

/// The sides of one point, 64 pairs to a word.
pub(super) type Row = Vec<[u64; 2]>;

/// The first pair that parts the first point from just those others whose bits are set in `split`.
pub(super) fn splitting(rows: &[&Row], split: usize) -> Option<usize> {
    rows[0].iter().enumerate().find_map(|(w, &(mut both))| {
        for (bit, row) in rows[1..].iter().enumerate() {
            let side = split >> bit & 1;
            both = [both[0] & row[w][side], both[1] & row[w][1 - side]];
        }
        let bit = (both[0] | both[1]).trailing_zeros() as usize;
        (bit < 64).then_some(64 * w + bit)
    })
}

/// The splits of so many points that leave neither side empty. The most even are the rarest, and come first.
pub(super) fn splits(points: usize) -> Vec<usize> {
    let key = |it: &usize| (points.abs_diff(2 * it.count_ones() as usize), it.count_ones());
    (1..1 << (points - 1)).sorted_by_key(key).collect()
}

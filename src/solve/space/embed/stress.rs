//! How far a proposal is from a map.
//!
//! Each voter's distances should grow by at least 1 from tier to tier. The stress is half the sum
//! of the squared changes that would make them do so. As in Kruskal's nonmetric scaling, isotonic
//! regression finds those changes, so all pairs of a ballot count at the price of one pass.

use crate::profile::Ballot;

/// Below this stress no two changes add up to 1, so every ballot holds.
pub(super) const LOW_ENOUGH: f64 = 0.2;

/// One alternative on one ballot.
#[derive(Clone, Copy)]
struct Entry {
    alternative: usize,
    tier: f64,
    distance: f64,
}

impl Entry {
    /// What must not fall along a ballot.
    fn level(&self) -> f64 {
        self.distance - self.tier
    }
}

pub(super) struct Stress {
    m: usize,
    d: usize,
    ballots: Vec<(Vec<Entry>, bool)>,
    /// The sum of levels and the length of each run of entries that the regression makes level.
    pools: Vec<(f64, usize)>,
    /// Each point's part in the stress that was last computed.
    pub blame: Vec<f64>,
}

impl Stress {
    pub fn new(m: usize, d: usize, ballots: &[&Ballot]) -> Self {
        let entries = |ballot: &&Ballot| {
            let tiers = ballot.tiers().enumerate().flat_map(|(tier, tied)| {
                let tier = tier as f64;
                tied.iter().map(move |a| Entry { alternative: a.index(), tier, distance: 0.0 })
            });
            (tiers.collect(), ballot.has_ties())
        };
        let blame = vec![0.0; m + ballots.len()];
        Self { m, d, ballots: ballots.iter().map(entries).collect(), pools: Vec::new(), blame }
    }

    /// The work of one call of [`at`](Self::at).
    pub fn work(&self) -> usize {
        let entries: usize = self.ballots.iter().map(|(entries, _)| entries.len()).sum();
        (self.blame.len() + entries) * (self.d + 4) / 6
    }

    /// The stress of these points, the alternatives first. Writes its gradient.
    pub fn at(&mut self, points: &[f64], gradient: &mut [f64]) -> f64 {
        // The loops over few coordinates are much quicker when the compiler knows their number.
        match self.d {
            2 => self.in_dimensions(2, points, gradient),
            3 => self.in_dimensions(3, points, gradient),
            d => self.in_dimensions(d, points, gradient),
        }
    }

    #[inline(always)]
    fn in_dimensions(&mut self, d: usize, points: &[f64], gradient: &mut [f64]) -> f64 {
        gradient.fill(0.0);
        self.blame.fill(0.0);
        for (v, (entries, has_ties)) in (self.m..).zip(&mut self.ballots) {
            let (voter, (of_alternatives, own)) =
                (&points[v * d..][..d], gradient.split_at_mut(v * d));
            let (own, point) = (&mut own[..d], |a: usize| &points[a * d..][..d]);
            entries.iter_mut().for_each(|it| it.distance = distance(point(it.alternative), voter));
            if *has_ties {
                for tied in entries.chunk_by_mut(|a, b| a.tier == b.tier) {
                    tied.sort_by(|a, b| a.distance.total_cmp(&b.distance));
                }
            }
            pool_adjacent_violators(entries, &mut self.pools);
            let mut rest = entries.iter();
            for &(sum, length) in &self.pools {
                for entry in rest.by_ref().take(length).filter(|_| length > 1) {
                    let (a, excess) = (entry.alternative, entry.level() - sum / length as f64);
                    let force = excess / entry.distance.max(f64::EPSILON);
                    let (x, of_alternative) = (point(a), &mut of_alternatives[a * d..][..d]);
                    for k in 0..d {
                        let pull = force * (x[k] - voter[k]);
                        of_alternative[k] += pull;
                        own[k] -= pull;
                    }
                    self.blame[a] += excess * excess / 2.0;
                    self.blame[v] += excess * excess / 2.0;
                }
            }
        }
        self.blame[self.m..].iter().sum()
    }
}

/// Unlike `hypot`, a square root is rounded in the same way on every machine.
#[inline(always)]
pub(super) fn distance(p: &[f64], q: &[f64]) -> f64 {
    let (q, mut sum) = (&q[..p.len()], 0.0);
    for k in 0..p.len() {
        sum += (p[k] - q[k]) * (p[k] - q[k]);
    }
    sum.sqrt()
}

fn pool_adjacent_violators(entries: &[Entry], pools: &mut Vec<(f64, usize)>) {
    pools.clear();
    for entry in entries {
        let (mut sum, mut length) = (entry.level(), 1);
        while let Some(&(before, count)) = pools.last()
            && before * length as f64 > sum * count as f64
        {
            (sum, length) = (sum + before, length + count);
            pools.pop();
        }
        pools.push((sum, length));
    }
}

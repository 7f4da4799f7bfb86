//! Ballots and points in the form in which eight voters are moved at once.

use fastrand::Rng;
use itertools::Itertools;
use wide::f32x8;

use crate::profile::{Ballot, Profile};

pub(super) const LANES: usize = 8;

/// Eight ballots that have about the same alternatives.
pub(super) struct Block {
    /// Indices into the profile. The last block may have fewer.
    pub ballots: Vec<usize>,
    pub counts: f32x8,
    /// All that any of them ranks.
    pub alternatives: Vec<usize>,
    /// For each of those, its tier on each ballot. An omission is NaN, and so compares with nothing.
    pub tiers: Vec<f32x8>,
    /// Where its entries start among those of all blocks.
    pub start: usize,
}

pub(in crate::solve::fit) struct Blocks {
    pub(super) m: usize,
    pub(super) blocks: Vec<Block>,
    pub(super) entries: usize,
    /// The number of pairs of entries within blocks.
    pub(super) pairs: usize,
    pub(super) stated: f64,
    /// The count of the ballot of a random preference, about.
    pub(super) typical_count: f32,
}

#[derive(Clone)]
pub(super) struct Points {
    pub dimensions: usize,
    pub alternatives: Vec<f32>,
    /// For each block, its coordinates.
    pub voters: Vec<f32x8>,
}

/// Nearly normal, with a variance of 1.
pub(super) fn normal(random: &mut Rng) -> f32 {
    2.0 * (random.f32() + random.f32() + random.f32() - 1.5)
}

/// The hot loops here are plain and always inlined, so that they are quick however the crate is divided
/// for compiling.
#[inline(always)]
pub(super) fn squared_distance(voters: &[f32x8], alternative: &[f32]) -> f32x8 {
    let (alternative, mut sum) = (&alternative[..voters.len()], f32x8::ZERO);
    for k in 0..voters.len() {
        let difference = voters[k] - alternative[k];
        sum += difference * difference;
    }
    sum
}

impl Blocks {
    pub fn new(profile: &Profile) -> Self {
        let (m, ballots) = (profile.m(), profile.ballots());
        let mut order = (0..ballots.len()).collect_vec();
        order.sort_by_cached_key(|&v| {
            let ranked = Some(ballots[v].order()).filter(|it| it.len() < m).unwrap_or_default();
            (ranked.len(), ranked.iter().copied().sorted_unstable().collect_vec())
        });
        let (mut entries, mut slots) = (0, vec![0; m]);
        let block = |own: &[usize]| {
            let ranked = own.iter().flat_map(|&v| ballots[v].order()).map(|a| a.index());
            let alternatives = ranked.sorted_unstable().dedup().collect_vec();
            alternatives.iter().enumerate().for_each(|(slot, &a)| slots[a] = slot);
            let (mut tiers, mut counts) =
                (vec![[f32::NAN; LANES]; alternatives.len()], [0.0; LANES]);
            for (lane, &v) in own.iter().enumerate() {
                counts[lane] = ballots[v].count as f32;
                for (rank, tier) in ballots[v].tiers().enumerate() {
                    tier.iter().for_each(|a| tiers[slots[a.index()]][lane] = rank as f32);
                }
            }
            entries += tiers.len();
            let (start, tiers) =
                (entries - tiers.len(), tiers.into_iter().map(f32x8::from).collect());
            Block { ballots: own.to_vec(), counts: counts.into(), alternatives, tiers, start }
        };
        let blocks = order.chunks(LANES).map(block).collect_vec();
        let stated = |it: &Ballot| it.stated() as f64 * it.count as f64;
        let all: f64 = ballots.iter().map(stated).sum();
        let by_count: f64 = ballots.iter().map(|it| stated(it) * it.count as f64).sum();
        let pairs = blocks.iter().map(|it| it.tiers.len().pow(2) / 2).sum();
        let typical_count = (by_count / all.max(1.0)).max(1.0) as f32;
        Self { m, blocks, entries, pairs, stated: all, typical_count }
    }

    /// These alternatives, with each voter near those that it likes.
    pub(super) fn around(&self, alternatives: Vec<f32>) -> Points {
        let dimensions = alternatives.len() / self.m;
        let voters =
            self.blocks.iter().flat_map(|it| it.mean(&alternatives, dimensions, 0.5)).collect();
        Points { dimensions, alternatives, voters }
    }
}

impl Block {
    /// For each ballot, a mean of its alternatives in which each tier weighs `decay` times the one above.
    pub fn mean(&self, x: &[f32], dimensions: usize, decay: f32) -> Vec<f32x8> {
        let (mut sum, mut all) = (vec![f32x8::ZERO; dimensions], f32x8::splat(1e-9));
        for (&a, &tier) in self.alternatives.iter().zip(&self.tiers) {
            let weight = (tier * decay.ln()).exp() & tier.simd_lt(f32x8::splat(20.0));
            sum.iter_mut().zip(&x[a * dimensions..]).for_each(|(sum, &x)| *sum += weight * x);
            all += weight;
        }
        sum.into_iter().map(|it| it / all).collect()
    }
}

impl Points {
    #[inline(always)]
    pub fn alternative(&self, a: usize) -> &[f32] {
        &self.alternatives[a * self.dimensions..][..self.dimensions]
    }

    #[inline(always)]
    pub fn block(&self, block: usize) -> &[f32x8] {
        &self.voters[block * self.dimensions..][..self.dimensions]
    }

    /// Moves the alternatives' mean to the origin, and their median distance from it to 1.
    pub fn normalise(&mut self) {
        let (d, m) = (self.dimensions, self.alternatives.len() / self.dimensions);
        let mean = |k: usize| self.alternatives[k..].iter().step_by(d).sum::<f32>() / m as f32;
        let centre = (0..d).map(mean).collect_vec();
        let squared = |x: &[f32]| x.iter().zip(&centre).map(|(x, c)| (x - c).powi(2)).sum::<f32>();
        let radii =
            self.alternatives.chunks(d).map(squared).sorted_by(f32::total_cmp).collect_vec();
        let scale = 1.0 / radii[m / 2].sqrt().max(1e-3);
        self.alternatives
            .iter_mut()
            .zip(centre.iter().cycle())
            .for_each(|(x, c)| *x = (*x - c) * scale);
        self.voters.iter_mut().zip(centre.iter().cycle()).for_each(|(v, &c)| *v = (*v - c) * scale);
    }
}

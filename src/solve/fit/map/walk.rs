//! Metropolis's random walk of all points, on the count itself.

use std::array::from_fn;

use fastrand::Rng;
use itertools::Itertools;
use wide::f32x8;

use super::blocks::{Blocks, Points, normal, squared_distance};
use crate::certificate::fit::MAX_DIMENSIONS;
use crate::solve::Control;

/// A preference counts as right only by this much, so that it still is in exact arithmetic.
const MARGIN: f32 = 2e-5;
/// No point goes farther from the origin than the root of this.
const FARTHEST: f32 = 150.0;
/// The last temperature, at which a preference is seldom given up.
const COLD: f32 = 0.12;
/// A voter's steps are from this share of its distance from the origin up to all of it.
const SHORTEST_STEP: f32 = 0.02;
/// Points are drawn to the origin like a Student's t with so many degrees of freedom.
const PULL: f32 = 3.0;
/// Random vectors are drawn from a stock of this many, which is quicker than making them.
const STOCK: usize = 1024;

pub(super) struct Walk<'a> {
    blocks: &'a Blocks,
    pub points: Points,
    random: Rng,
    /// The squared distance of each entry, and the preferences that each ballot has right.
    distances: Vec<f32x8>,
    right: Vec<f32x8>,
    /// For each alternative, its blocks and its place in them.
    holders: Vec<Vec<(usize, usize)>>,
    /// For each alternative, the length of a step that is often taken.
    strides: Vec<f32>,
    /// Normal, of every size, and exponential.
    stock: Vec<[f32x8; 3]>,
    /// Room for the distances of a step, and for what an alternative's step gains.
    scratch: Vec<f32x8>,
}

/// How many preferences between one alternative and these others are right.
#[inline(always)]
fn right_against(tier: f32x8, distance: f32x8, tiers: &[f32x8], distances: &[f32x8]) -> f32x8 {
    let (distances, margin, mut sum) =
        (&distances[..tiers.len()], f32x8::splat(MARGIN), f32x8::ZERO);
    for j in 0..tiers.len() {
        sum += ((tiers[j] - tier) * (distances[j] - distance)).simd_gt(margin) & f32x8::ONE;
    }
    sum
}

fn right(tiers: &[f32x8], distances: &[f32x8]) -> f32x8 {
    let mut sum = f32x8::ZERO;
    for i in 1..tiers.len() {
        sum += right_against(tiers[i], distances[i], &tiers[..i], distances);
    }
    sum
}

impl Blocks {
    /// About how many nanoseconds it takes to try a step of every voter.
    pub(super) fn price_of_voters(&self, dimensions: usize) -> usize {
        3 * self.pairs / 2
            + (2 + dimensions) * self.entries
            + (20 + 8 * dimensions) * self.blocks.len()
    }

    /// The same for two steps of every voter, and one of every alternative.
    pub(super) fn price_of_round(&self, dimensions: usize) -> usize {
        2 * self.price_of_voters(dimensions)
            + 5 * self.pairs
            + (8 + dimensions) * self.entries
            + 60 * self.m
    }
}

impl<'a> Walk<'a> {
    pub fn new(blocks: &'a Blocks, points: Points, mut random: Rng) -> Self {
        let (mut distances, mut all, mut holders) =
            (Vec::new(), Vec::new(), vec![Vec::new(); blocks.m]);
        for (b, block) in blocks.blocks.iter().enumerate() {
            for (slot, &a) in block.alternatives.iter().enumerate() {
                distances.push(squared_distance(points.block(b), points.alternative(a)));
                holders[a].push((b, slot));
            }
            all.push(right(&block.tiers, &distances[block.start..]));
        }
        let (strides, stock) = (vec![0.05; blocks.m], Vec::new());
        Self {
            blocks,
            points,
            random: random.fork(),
            distances,
            right: all,
            holders,
            strides,
            stock,
            scratch: Vec::new(),
        }
    }

    pub fn violated(&self) -> f64 {
        let mut violated = self.blocks.stated;
        for (b, block) in self.blocks.blocks.iter().enumerate() {
            violated -= f64::from((block.counts * self.right[b]).reduce_add());
        }
        violated
    }

    fn restock(&mut self) {
        let random = &mut self.random;
        let mut drawn = || f32x8::from(from_fn::<_, 8, _>(|_| random.f32().max(1e-9)));
        let smallest = SHORTEST_STEP.ln();
        let item = |_| {
            [(drawn() + drawn() + drawn() - 1.5) * 2.0, (drawn() * smallest).exp(), -drawn().ln()]
        };
        self.stock = (0..STOCK).map(item).collect();
    }

    /// Cools from this temperature, and gives the best stop.
    pub fn anneal(
        mut self,
        rounds: usize,
        hot: f32,
        moves_alternatives: bool,
        control: &Control,
    ) -> (f64, Points) {
        let looks = 1_000_000usize.div_ceil(self.blocks.price_of_round(self.points.dimensions));
        let mut best = (self.violated(), self.points.clone());
        for round in (0..rounds).take_while(|round| round % looks != 0 || control.check().is_ok()) {
            if round % 1024 == 0 {
                self.restock();
            }
            // The last rounds are frozen.
            let done = round as f32 / (0.97 * rounds as f32);
            let temperature = if done < 1.0 { hot * (COLD / hot).powf(done) } else { 0.01 };
            (0..2).for_each(|_| self.move_voters(temperature, None));
            if moves_alternatives {
                (0..self.blocks.m).for_each(|a| self.move_alternative(a, temperature));
            }
            let violated = self.violated();
            if violated < best.0 {
                best = (violated, self.points.clone());
            }
            if violated <= 0.0 {
                break;
            }
        }
        best
    }

    /// Moves each point to the mean of a walk that violates no more, if that violates no more either.
    /// Voters are drawn to their favourites, so that one who says little does not wander off.
    pub fn centre(mut self, rounds: usize, moves_alternatives: bool, control: &Control) -> Points {
        const PASSES: usize = 3;
        const FROZEN: f32 = 1e-9;
        let d = self.points.dimensions;
        self.restock();
        for _ in 0..PASSES {
            let going = || (0..rounds / PASSES).take_while(|_| control.check().is_ok());
            let mut mean = self.points.alternatives.clone();
            for round in going().filter(|_| moves_alternatives) {
                (0..self.blocks.m).for_each(|a| self.move_alternative(a, FROZEN));
                let now = mean.iter_mut().zip(&self.points.alternatives);
                now.for_each(|(mean, x)| *mean += (x - *mean) * 2.0 / (round + 2) as f32);
            }
            for (a, mean) in mean.chunks(d).enumerate().filter(|_| moves_alternatives) {
                self.try_alternative(a, mean, 0.0);
            }
            let x = &self.points.alternatives;
            let homes = self.blocks.blocks.iter().flat_map(|it| it.mean(x, d, 0.2)).collect_vec();
            let mut mean = self.points.voters.clone();
            for round in going() {
                (0..2).for_each(|_| self.move_voters(FROZEN, Some(&homes)));
                let now = mean.iter_mut().zip(&self.points.voters);
                now.for_each(|(mean, &v)| *mean += (v - *mean) * (2.0 / (round + 2) as f32));
            }
            for (b, mean) in mean.chunks(d).enumerate().take_while(|_| control.check().is_ok()) {
                self.try_voters(b, mean, f32x8::ZERO);
            }
        }
        self.points
    }

    fn move_voters(&mut self, temperature: f32, homes: Option<&[f32x8]>) {
        let d = self.points.dimensions;
        let to = &mut [f32x8::ZERO; MAX_DIMENSIONS][..d];
        let step = 1.0 / (d as f32).sqrt();
        for b in 0..self.blocks.blocks.len() {
            let (from, drawn) = (self.points.block(b), self.random.u64(..) as usize);
            let stock = |i: usize| &self.stock[i % STOCK];
            let home = |k: usize| homes.map_or(f32x8::ZERO, |it| it[b * d + k]);
            let away = |at: &[f32x8]| {
                (0..d).fold(f32x8::ONE, |sum, k| sum + (at[k] - home(k)) * (at[k] - home(k)))
            };
            let before = away(from);
            let size = stock(drawn)[1] * before.sqrt() * step;
            for k in 0..d {
                to[k] = from[k] + stock((drawn >> 10) + k)[0] * size;
            }
            let after = away(to);
            // Far away there is more room, so without a pull every voter would end up there.
            let pull = match homes {
                Some(_) => after - before,
                None => (after - before) / (after + before) * (PULL + d as f32),
            };
            let allowed =
                (stock(drawn >> 20)[2] - pull) * temperature / self.blocks.blocks[b].counts;
            let allowed =
                after.simd_lt(before.fast_max(FARTHEST.into())).select(allowed, f32::MIN.into());
            self.try_voters(b, to, allowed);
        }
    }

    /// Moves those voters of a block who lose no more than is allowed.
    fn try_voters(&mut self, b: usize, to: &[f32x8], allowed: f32x8) {
        let (block, distances) = (&self.blocks.blocks[b], &mut self.scratch);
        distances.clear();
        for &a in &block.alternatives {
            distances.push(squared_distance(to, self.points.alternative(a)));
        }
        let now = right(&block.tiers, distances);
        let moves = (self.right[b] - now).simd_le(allowed);
        let take = |old: &mut [f32x8], new: &[f32x8]| {
            for i in 0..new.len() {
                old[i] = moves.select(new[i], old[i]);
            }
        };
        take(&mut self.points.voters[b * to.len()..], to);
        take(&mut self.distances[block.start..], distances);
        take(&mut self.right[b..], &[now]);
    }

    fn move_alternative(&mut self, a: usize, temperature: f32) {
        let (from, random) = (self.points.alternative(a), &mut self.random);
        let size = self.strides[a] * 8f32.powf(2.0 * random.f32() - 1.0);
        let to = from.iter().map(|x| x + size * normal(random)).collect_vec();
        let [before, after] = [from, &to].map(|at| 1.0 + at.iter().map(|x| x * x).sum::<f32>());
        let pull = (after - before) / (after + before) * (PULL + to.len() as f32);
        let allowed = (-random.f32().ln() - pull) * temperature;
        let has_moved = after < before.max(FARTHEST) && self.try_alternative(a, &to, allowed);
        self.strides[a] = (self.strides[a] * if has_moved { 1.07 } else { 0.97 }).clamp(1e-5, 0.5);
    }

    /// Moves the alternative if that loses no more than is allowed.
    fn try_alternative(&mut self, a: usize, to: &[f32], allowed: f32) -> bool {
        let mut gain = f32x8::ZERO;
        self.scratch.clear();
        for &(b, slot) in &self.holders[a] {
            let block = &self.blocks.blocks[b];
            let (distances, tier) = (&self.distances[block.start..], block.tiers[slot]);
            let distance = squared_distance(self.points.block(b), to);
            let before = right_against(tier, distances[slot], &block.tiers, distances);
            let change = right_against(tier, distance, &block.tiers, distances) - before;
            gain += change * block.counts;
            self.scratch.push(distance);
            self.scratch.push(change);
        }
        if -gain.reduce_add() > allowed {
            return false;
        }
        for (i, &(b, slot)) in self.holders[a].iter().enumerate() {
            self.distances[self.blocks.blocks[b].start + slot] = self.scratch[2 * i];
            self.right[b] += self.scratch[2 * i + 1];
        }
        self.points.alternatives[a * to.len()..][..to.len()].copy_from_slice(to);
        true
    }
}

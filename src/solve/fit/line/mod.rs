//! Looking for the line that violates the least.

mod sweep;
mod walk;

use fastrand::Rng;
use itertools::Itertools;

use super::{CHAINS, Search, map};
use crate::certificate::peaks::{MAX_PART, Unit};
use crate::profile::{Ballot, Profile, places};
use crate::results::evidence::preferences;
use crate::solve::threads::{each, each_of};
use crate::solve::{Control, Progress};
use sweep::Sweep;
pub(in crate::solve) use walk::Line;
use walk::{Walk, floats, scaled};

/// About how many nanoseconds each chain may take, and how many steps for each cube of the alternatives.
const EFFORT: f64 = 1.2e9;
const STEPS_PER_CUBE: f64 = 120.0;
/// So many do where the proof of the optimum finds any better line itself.
const FEW_STEPS_PER_CUBE: f64 = 25.0;
/// The share of that effort for each round. Short ones come first, so that there is soon an answer.
const ROUNDS: [f64; 4] = [0.02, 0.08, 0.3, 0.6];
const HEATS: [f64; CHAINS] = [0.01, 0.03, 0.06, 0.15];

/// The ballots, ready to be swept.
pub(in crate::solve) struct Lines<'a> {
    profile: &'a Profile,
    sweep: Sweep,
}

impl<'a> Lines<'a> {
    /// The most ballots that can be swept.
    pub fn room(m: usize) -> usize {
        if m < 2 { 0 } else { Sweep::room(m) }
    }

    pub fn new(profile: &'a Profile, unit: Unit) -> Self {
        Self { profile, sweep: Sweep::new(profile, unit) }
    }

    pub fn at(&self, x: Vec<i64>) -> Line {
        Line::at(&self.sweep, x)
    }

    /// The best line that chains of annealing find. One of them starts from the `known` positions.
    pub fn search(&self, search: &Search, known: Option<&[i64]>, control: &Control) -> Line {
        let (m, random) = (self.profile.m(), &mut Rng::with_seed(search.seed));
        let per_cube = if m <= MAX_PART { FEW_STEPS_PER_CUBE } else { STEPS_PER_CUBE };
        let steps = (EFFORT / self.sweep.price() as f64).min(per_cube * m.pow(3) as f64);
        let even = search.axis.map_or_else(|| (0..m).collect(), places);
        let even = even.into_iter().map(|it| it as i64).collect_vec();
        let mut best = self.at(known.unwrap_or(&even).to_vec());
        let blocks = search.axis.is_none().then(|| map::Blocks::new(self.profile));
        for (round, share) in ROUNDS.into_iter().enumerate() {
            let (steps, seed) = ((search.effort * share * steps) as usize, random.u64(..));
            let chain = |i: usize| {
                let mut random = Rng::with_seed(seed.wrapping_add(i as u64));
                let is_fresh = (i + round) % 2 == 1 || (round == 0 && (i > 0 || known.is_none()));
                let start = match blocks.as_ref().filter(|_| is_fresh) {
                    Some(blocks) => blocks.rough_line(
                        steps.saturating_mul(self.sweep.price()) / 4,
                        &mut random,
                        control,
                    ),
                    None => floats(&best.x),
                };
                Walk::new(&self.sweep, &start, search.axis.is_some(), random)
                    .anneal(steps, HEATS[i], control)
            };
            let found = each(CHAINS, chain).into_iter().chain([best.clone()]);
            best = found.rev().min_by(|a, b| a.violated.total_cmp(&b.violated)).unwrap_or(best);
            control.report(Progress::Violated(1, (best.violated * search.voters_each) as u64));
            if best.violated == 0.0 || control.check().is_err() {
                break;
            }
        }
        best
    }

    /// Small positions that violate no more, and lie well inside all that do.
    pub fn centred(&self, line: &Line, search: &Search, control: &Control) -> Vec<i64> {
        let steps = (EFFORT / 10.0 / self.sweep.price() as f64).min(1000.0 * line.x.len() as f64);
        let walk = Walk::new(&self.sweep, &floats(&line.x), true, Rng::with_seed(search.seed));
        let centre = walk.centre((search.effort.min(1.0) * steps) as usize, control);
        // Stretching rounds, which can part two midpoints that had to meet or join two that must not.
        let centre = if centre.violated <= line.violated { &centre } else { line };
        let grids = (2..10).map(|digits| self.at(scaled(&floats(&centre.x), 10i64.pow(digits))));
        grids
            .into_iter()
            .find(|it| it.violated <= centre.violated)
            .map_or(centre.x.clone(), |it| it.x)
    }
}

/// Different whole positions in about the same proportions.
pub(super) fn whole(x: &[f64]) -> Vec<i64> {
    scaled(x, 1 << 30)
}

/// A voter between two sums of whole positions has a whole position of its own on a line that is so many
/// times as long.
const STRETCH: i64 = 10;

/// The alternatives and then the voters, each at the best place that is nearest to its favourite.
pub(in crate::solve) fn with_voters(profile: &Profile, x: &[i64]) -> Vec<i64> {
    let (low, high) = x.iter().minmax().into_option().map_or((0, 0), |(low, high)| (*low, *high));
    let x = x.iter().map(|it| (it - low) * STRETCH).collect_vec();
    let voters = each_of(profile.ballots(), |_, ballot| place(ballot, &x, (high - low) * STRETCH));
    [x, voters].concat()
}

fn place(ballot: &Ballot, x: &[i64], length: i64) -> i64 {
    let top = ballot.tiers().next().unwrap_or_default();
    let favourite = top.iter().map(|a| x[a.index()]).sum::<i64>().checked_div(top.len() as i64);
    let favourite = favourite.unwrap_or(length / 2);
    // The lowest bit says whether passing the midpoint violates the preference or mends it.
    let midpoint = |(a, b): (usize, usize)| (x[a] + x[b]) / 2 * 2 + i64::from(x[a] < x[b]);
    let midpoints = preferences(ballot).map(midpoint).sorted_unstable().collect_vec();
    let within = |from: i64, to: i64| {
        let margin = ((to - from) / 2).min(length / 20);
        favourite.clamp(from + margin, to - margin)
    };
    let (mut from, mut change, mut best) = (-length, 0, (i64::MAX, 0, 0));
    let last = [4 * length];
    for same in midpoints.chunk_by(|a, b| a / 2 == b / 2).chain([&last[..]]) {
        let at = within(from, same[0] / 2);
        best = best.min((change, (at - favourite).abs(), at));
        change += same.iter().map(|it| it % 2 * 2 - 1).sum::<i64>();
        from = same[0] / 2;
    }
    best.2
}

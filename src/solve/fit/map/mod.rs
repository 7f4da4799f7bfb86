//! Looking for the map that violates the least, in any dimension: descents from random starts, and then
//! annealing on the count. Floating point proposes, and whole numbers are counted afterwards.

#![allow(clippy::needless_range_loop, reason = "indexed loops are vectorised without fail")]

mod blocks;
mod descent;
mod walk;

use fastrand::Rng;
use itertools::Itertools;

use super::sample::{counted, with_ballots};
use super::{CHAINS, Search};
use crate::profile::{Alternative, Ballot, Profile, Voter};
use crate::solve::threads::each;
use crate::solve::{Control, Progress};
pub(super) use blocks::Blocks;
use blocks::{Points, normal};
use walk::Walk;

/// About how many nanoseconds each chain may take, and how many rounds for each point.
const EFFORT: f64 = 1e9;
const ROUNDS_PER_POINT: f64 = 1000.0;
/// The share of that effort for each turn. Short ones come first, so that there is soon an answer.
const TURNS: [f64; 4] = [0.02, 0.08, 0.25, 0.65];
/// A descent has at least and at most so many steps.
const FEWEST_STEPS: usize = 60;
const MOST_STEPS: usize = 250;
const MOST_STARTS: usize = 20;
/// The first temperature of each chain. The first two go on from the best so far, and the others start anew.
const HEATS: [f32; CHAINS] = [0.6, 1.0, 0.8, 1.5];
/// Voters are placed around fixed alternatives in pieces of this many, with so many steps and rounds.
const PIECE: usize = 2048;
const PLACING: usize = 60;

impl Blocks {
    /// The best of as many descents from random starts as the effort allows.
    fn rough(
        &self,
        dimensions: usize,
        effort: usize,
        random: &mut Rng,
        control: &Control,
    ) -> Points {
        let affordable = effort / self.price_of_descent(dimensions);
        let steps = (affordable / 4).clamp(FEWEST_STEPS, MOST_STEPS);
        let mut attempt = || {
            let mut points =
                self.around((0..self.m * dimensions).map(|_| normal(random)).collect());
            self.descend(&mut points, steps, true, control);
            points.normalise();
            points
        };
        let first = attempt();
        if affordable < 2 * steps {
            return first;
        }
        let more =
            (1..(affordable / steps).min(MOST_STARTS)).take_while(|_| control.check().is_ok());
        let all = [first].into_iter().chain(more.map(|_| attempt()));
        let counted = all
            .map(|it| Walk::new(self, it, Rng::with_seed(0)))
            .map(|it| (it.violated(), it.points));
        counted.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there is a first attempt").1
    }

    /// Positions of the alternatives on a line, for a finer search to start from.
    pub fn rough_line(&self, effort: usize, random: &mut Rng, control: &Control) -> Vec<f64> {
        self.rough(1, effort, random, control).alternatives.into_iter().map(f64::from).collect()
    }

    /// The coordinates of the voters, in the order of the profile.
    fn in_order(&self, points: &Points) -> Vec<f64> {
        let lanes = self.blocks.iter().enumerate().flat_map(|(b, block)| {
            block.ballots.iter().enumerate().map(move |(lane, &v)| (v, b, lane))
        });
        let coordinates =
            |(_, b, lane)| points.block(b).iter().map(move |it| f64::from(it.as_array()[lane]));
        lanes.sorted_unstable().flat_map(coordinates).collect()
    }
}

/// The coordinates of the alternatives and then of the voters. One chain starts from `known` alternatives.
pub(super) fn search(
    profile: &Profile,
    search: &Search,
    known: Option<&[f64]>,
    control: &Control,
) -> Vec<f64> {
    let (blocks, d, random) =
        (Blocks::new(profile), search.dimensions, &mut Rng::with_seed(search.seed));
    let (price, searching) = (blocks.price_of_round(d), &control.sharing(0.9));
    let most = ROUNDS_PER_POINT * (profile.m() + profile.ballot_count()) as f64;
    let effort = search.effort * EFFORT.min(most * price as f64);
    let mut best = known.map(|known| {
        let mut points = blocks.around(known.iter().map(|&x| x as f32).collect());
        points.normalise();
        blocks.descend(&mut points, PLACING, false, searching);
        (Walk::new(&blocks, points.clone(), random.fork()).violated(), points)
    });
    for share in TURNS {
        let (effort, seed) = ((share * effort) as usize, random.u64(..));
        // Where a descent takes more than a whole turn, the first turn's have to do.
        let affords_descent = effort / FEWEST_STEPS > blocks.price_of_descent(d);
        let chain = |i: usize| {
            let mut random = Rng::with_seed(seed.wrapping_add(i as u64));
            let (start, rounds) = match &best {
                Some(best) if i < CHAINS / 2 || !affords_descent => {
                    (best.1.clone(), effort / price)
                }
                _ => (blocks.rough(d, effort / 4, &mut random, searching), effort / price * 3 / 4),
            };
            let hot = HEATS[i] * blocks.typical_count.sqrt();
            Walk::new(&blocks, start, random).anneal(rounds, hot, true, searching)
        };
        let found = each(CHAINS, chain);
        best = best.into_iter().chain(found).min_by(|a, b| a.0.total_cmp(&b.0));
        let violated = best.as_ref().map_or(0.0, |it| it.0);
        control.report(Progress::Violated(d, (violated * search.voters_each) as u64));
        if violated <= 0.0 || searching.check().is_err() {
            break;
        }
    }
    let rounds = ((effort / 8.0) as usize / price).clamp(PLACING / 2, 900);
    let best = best.expect("there is a first turn").1;
    let points = Walk::new(&blocks, best, random.fork()).centre(rounds, true, control);
    points.alternatives.iter().map(|&x| f64::from(x)).chain(blocks.in_order(&points)).collect()
}

/// The same for some of the profile's ballots, each counted once, in these dimensions and with this effort.
pub(in crate::solve) fn annealed(
    profile: &Profile,
    ballots: &[&Ballot],
    (dimensions, effort): (usize, f64),
    seed: u64,
    control: &Control,
) -> Vec<f64> {
    let once = with_ballots(profile, ballots.iter().map(|it| counted(it, 1)).collect());
    let settings = Search { dimensions, axis: None, seed, effort, voters_each: 1.0 };
    search(&once, &settings, None, &control.heard_by(|_, _| {}))
}

/// The same with the alternatives fixed at these coordinates, which lie around the origin at about 1.
pub(super) fn with_voters(
    profile: &Profile,
    alternatives: &[f64],
    seed: u64,
    control: &Control,
) -> Vec<f64> {
    let (all, x) = (
        Alternative::all(profile.m()).collect_vec(),
        alternatives.iter().map(|&x| x as f32).collect_vec(),
    );
    let pieces = profile.ballot_count().div_ceil(PIECE);
    let piece = |i: usize| {
        let own = (i * PIECE..profile.ballot_count()).take(PIECE).map(Voter::new).collect_vec();
        // A late piece would otherwise get no time at all.
        let control = &control.sharing((2.0 / (pieces - i) as f64).min(1.0));
        let (blocks, mut random) =
            (Blocks::new(&profile.restrict(&own, &all)), Rng::with_seed(seed));
        let mut points = blocks.around(x.clone());
        blocks.descend(&mut points, PLACING, false, control);
        if control.check().is_ok() {
            points = Walk::new(&blocks, points, random.fork())
                .anneal(2 * PLACING, 0.7, false, control)
                .1;
            points = Walk::new(&blocks, points, random).centre(PLACING / 2, false, control);
        }
        blocks.in_order(&points)
    };
    alternatives.iter().copied().chain(each(pieces, piece).into_iter().flatten()).collect()
}

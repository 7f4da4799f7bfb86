//! Growing a map in the plane of a few long rankings by one alternative at a time.
//!
//! An alternative that finds no place goes to the front of the queue, with those in its way, and
//! the growth starts again. So the hard parts come to be laid out while there is still room.

use fastrand::Rng;
use itertools::Itertools;

use super::newton::System;
use super::random::{below, near, weighted};
use super::stress::distance;
use crate::profile::Ballot;
use crate::solve::Control;

/// Beyond these sizes a step of Newton's method costs too much.
const MAX_VOTERS: usize = 30;
const MAX_ALTERNATIVES: usize = 2_000;
/// The size of the map at the start, in gaps.
const ROOM: f64 = 10.0;
/// How much farther than the one before it the last alternative of a ranking may be put.
const OUTWARDS: f64 = 1.3;
/// The spots from which a new alternative takes the best.
const SPOTS: usize = 12;
/// The moves in a row that may fail before the growth is stuck.
const PATIENCE: usize = 20;
/// A move has failed unless it leaves less than this share of the loss.
const IMPROVEMENT: f64 = 0.95;
/// How many of those most in its way go to the front with an alternative.
const CULPRITS: usize = 4;

pub(super) struct Growth<'a> {
    ballots: &'a [&'a Ballot],
    /// All alternatives by their sums of ranks, which keeps neighbours close in the matrix.
    by_rank: Vec<usize>,
    queue: Vec<usize>,
    random: Rng,
}

impl<'a> Growth<'a> {
    /// `None` unless there are a few ballots, none with ties.
    pub fn new(m: usize, ballots: &'a [&'a Ballot], random: Rng) -> Option<Self> {
        let is_small = (2..=MAX_VOTERS).contains(&ballots.len()) && m <= MAX_ALTERNATIVES;
        if !is_small || ballots.iter().any(|ballot| ballot.has_ties()) {
            return None;
        }
        let mut sums = vec![0; m];
        for (rank, a) in ballots.iter().flat_map(|it| it.order().iter().enumerate()) {
            sums[a.index()] += rank;
        }
        let by_rank = (0..m).sorted_by_key(|&a| sums[a]).collect_vec();
        Some(Self { ballots, queue: by_rank.clone(), by_rank, random })
    }

    /// One growth from nothing. The inner `None` means that it got stuck.
    pub fn attempt(&mut self, control: &Control) -> Option<Option<Vec<f64>>> {
        let (m, n) = (self.queue.len(), self.ballots.len());
        let mut all =
            (0..m + n).map(|_| [0.0; 2].map(|x| near(x, ROOM, &mut self.random))).collect_vec();
        let mut is_placed = vec![false; m];
        for turn in 0..m {
            let new = self.queue[turn];
            is_placed[new] = true;
            let placed = self.by_rank.iter().copied().filter(|&a| is_placed[a]);
            let members = placed.chain(m..m + n).collect_vec();
            let system = self.system(&members);
            control.spend(m * n).ok()?;
            let mut points = members.iter().map(|&i| all[i]).collect_vec();
            let new = members.iter().position(|&a| a == new)?;
            if !self.settle(&system, &mut points, new, control)? {
                let blame = system.blame(&points);
                let worst = (0..system.m).sorted_by(|&a, &b| blame[b].total_cmp(&blame[a]));
                let front = [new].into_iter().chain(worst.take(CULPRITS)).map(|i| members[i]);
                self.queue = front.chain(self.queue.iter().copied()).unique().collect();
                return Some(None);
            }
            // The loss always gains from a larger map, which would soon use up floating point.
            let narrowest =
                if system.gaps.is_empty() { 1.0 } else { system.measure(&points).1.max(1.0) };
            members
                .iter()
                .zip(points)
                .for_each(|(&i, point)| all[i] = point.map(|x| x / narrowest));
        }
        Some(Some(all.into_flattened()))
    }

    /// The gaps between the members, which are some alternatives and then all voters.
    fn system(&self, members: &[usize]) -> System {
        let m = members.len() - self.ballots.len();
        let mut index = vec![None; self.queue.len()];
        members[..m].iter().enumerate().for_each(|(i, &a)| index[a] = Some(i));
        let gaps = (m..).zip(self.ballots).flat_map(|(v, ballot)| {
            let ranking = ballot.order().iter().filter_map(|a| index[a.index()]);
            ranking.tuple_windows().map(move |(a, b)| [v, a, b])
        });
        System { gaps: gaps.collect(), m }
    }

    /// Finds room for the new alternative, moving others if need be. Says whether it did.
    fn settle(
        &mut self,
        system: &System,
        points: &mut Vec<[f64; 2]>,
        new: usize,
        control: &Control,
    ) -> Option<bool> {
        self.place(system, points, new, SPOTS);
        let (mut loss, mut failures) = (system.descend(points, control)?, 0);
        while loss > 0.0 && failures < PATIENCE {
            let (mut next, blame) = (points.clone(), system.blame(points));
            for _ in 0..self.random.u32(1..=2) {
                let culprit = weighted(&blame, &mut self.random);
                self.place(system, &mut next, culprit, 1);
            }
            let reached = system.descend(&mut next, control)?;
            failures = if reached < IMPROVEMENT * loss { 0 } else { failures + 1 };
            if reached < loss {
                (*points, loss) = (next, reached);
            }
        }
        Some(loss == 0.0)
    }

    /// Moves an alternative to the best of some spots, each of which suits two random voters.
    fn place(&mut self, system: &System, points: &mut [[f64; 2]], a: usize, spots: usize) {
        let own = system.gaps.iter().copied().filter(|gap| gap.contains(&a)).collect_vec();
        let own = System { gaps: own, m: system.m };
        let mut best = (f64::INFINITY, points[a]);
        for _ in 0..spots {
            let n = self.ballots.len();
            let first = below(n, &mut self.random);
            let second = (first + 1 + below(n - 1, &mut self.random)) % n;
            let circles = [first, second].map(|v| self.circle(&own, points, system.m + v, a));
            points[a] = crossing(circles);
            let loss = own.measure(points).0;
            if loss < best.0 {
                best = (loss, points[a]);
            }
        }
        points[a] = best.1;
    }

    /// A circle around the voter that passes between the alternative's neighbours in its ranking.
    fn circle(&mut self, own: &System, points: &[[f64; 2]], v: usize, a: usize) -> Circle {
        let neighbour = |own_side: usize, other_side: usize| {
            let gap = own.gaps.iter().find(|gap| gap[0] == v && gap[own_side] == a);
            gap.map(|gap| distance(&points[v], &points[gap[other_side]]))
        };
        let inner = neighbour(2, 1).unwrap_or(0.0);
        let outer = neighbour(1, 2).unwrap_or(inner * OUTWARDS + ROOM);
        (points[v], inner + (outer - inner) * self.random.f64())
    }
}

type Circle = ([f64; 2], f64);

/// Where two circles cross, to the left of the line from the first centre to the second. If they
/// miss each other, the point of the first that is nearest to the second.
fn crossing([(p, r), (q, s)]: [Circle; 2]) -> [f64; 2] {
    let apart = distance(&p, &q).max(f64::EPSILON);
    let along = ((r * r - s * s + apart * apart) / (2.0 * apart)).min(r).max(-r);
    let across = (r * r - along * along).sqrt();
    let [x, y] = [0, 1].map(|k| (q[k] - p[k]) / apart);
    [p[0] + along * x - across * y, p[1] + along * y + across * x]
}

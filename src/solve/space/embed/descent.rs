//! Descending the stress, and moving a point wherever a descent gets stuck.

use fastrand::Rng;

use super::lbfgs::{self, Goal};
use super::random::{below, near, weighted};
use super::stress::{LOW_ENOUGH, Stress, distance};
use crate::profile::Ballot;
use crate::solve::Control;

/// The moves in a row that may fail before an attempt ends. It doubles with each attempt.
const FIRST_PATIENCE: usize = 3;
const MAX_PATIENCE: usize = 40;
/// A move has failed unless it leaves less than this share of the stress.
const IMPROVEMENT: f64 = 0.99;
/// The share of the stress that a descent has to keep removing.
const PROGRESS: f64 = 0.01;
/// A descent is slow to find that narrow regions only need a larger map, so that is the first move.
const ENLARGEMENT: f64 = 3.0;
/// A map is halved at most this often, which is as many digits as floating point has.
const MAX_HALVINGS: u32 = f64::MANTISSA_DIGITS;
/// Halving ends when the descent blows the map up again to this share of its size.
const SHRINKAGE: f64 = 0.9;

pub(super) struct Descent {
    m: usize,
    d: usize,
    stress: Stress,
    random: Rng,
    patience: usize,
}

/// Where a descent ended.
struct Hollow {
    points: Vec<f64>,
    stress: f64,
    blame: Vec<f64>,
}

impl Descent {
    pub fn new(m: usize, d: usize, ballots: &[&Ballot], random: Rng) -> Self {
        Self { m, d, stress: Stress::new(m, d, ballots), random, patience: FIRST_PATIENCE }
    }

    /// A start that knows nothing of the ballots.
    pub fn scattered(&mut self) -> Vec<f64> {
        let coordinates = 0..self.stress.blame.len() * self.d;
        coordinates.map(|_| near(0.0, self.m as f64, &mut self.random)).collect()
    }

    /// A proposal from this start. The inner `None` means that it got stuck.
    pub fn attempt(&mut self, start: Vec<f64>, control: &Control) -> Option<Option<Vec<f64>>> {
        let (mut best, mut failures) = (self.descend(start, control)?, 0);
        while best.stress > LOW_ENOUGH && failures < self.patience {
            let moved =
                if failures == 0 { scaled(&best.points, ENLARGEMENT) } else { self.moved(&best) };
            let next = self.descend(moved, control)?;
            failures = if next.stress < best.stress * IMPROVEMENT { 0 } else { failures + 1 };
            if next.stress < best.stress {
                best = next;
            }
        }
        self.patience = MAX_PATIENCE.min(2 * self.patience);
        Some((best.stress <= LOW_ENOUGH).then_some(best.points))
    }

    /// Halves the map for as long as a descent restores its gaps, so that a coarser grid will do.
    pub fn compacted(&mut self, mut map: Vec<f64>, control: &Control) -> Option<Vec<f64>> {
        for _ in 0..MAX_HALVINGS {
            let half = self.descend(scaled(&map, 0.5), control)?;
            if half.stress > LOW_ENOUGH || self.extent(&half.points) > SHRINKAGE * self.extent(&map)
            {
                break;
            }
            map = half.points;
        }
        Some(map)
    }

    fn descend(&mut self, mut points: Vec<f64>, control: &Control) -> Option<Hollow> {
        let (goal, work) = (Goal { value: LOW_ENOUGH, progress: PROGRESS }, self.stress.work());
        let stress = lbfgs::minimise(&mut points, goal, |x, gradient| {
            control.spend(work).ok()?;
            Some(self.stress.at(x, gradient))
        })?;
        Some(Hollow { points, stress, blame: self.stress.blame.clone() })
    }

    /// The points with one or two of them somewhere else, most likely those under most stress.
    fn moved(&mut self, hollow: &Hollow) -> Vec<f64> {
        let (mut points, d) = (hollow.points.clone(), self.d);
        for _ in 0..self.random.u32(1..=2) {
            let culprit = weighted(&hollow.blame, &mut self.random);
            let [p, q] = [(); 2].map(|()| d * below(hollow.blame.len(), &mut self.random));
            let reach = distance(&points[p..][..d], &points[q..][..d]) + 1.0;
            (0..d).for_each(|k| {
                points[culprit * d + k] = near(points[p + k], reach, &mut self.random)
            });
        }
        points
    }

    fn extent(&self, points: &[f64]) -> f64 {
        points.chunks(self.d).map(|point| distance(point, points)).fold(0.0, f64::max)
    }
}

fn scaled(points: &[f64], factor: f64) -> Vec<f64> {
    points.iter().map(|x| x * factor).collect()
}

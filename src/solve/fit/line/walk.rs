//! A random walk of the alternatives on a line, in which the voters always take their best places.
//! Positions are integers, so rounding never fakes an order of midpoints.

use fastrand::Rng;
use itertools::Itertools;

use super::sweep::{Midpoint, Sweep};
use crate::solve::Control;

/// The line is stretched to this length whenever it has strayed far from that.
const LENGTH: i64 = 1 << 32;
/// About how many nanoseconds pass between two looks at the clock.
const BETWEEN_LOOKS: usize = 1_000_000;

/// Different positions of the alternatives, and what they violate.
#[derive(Clone)]
pub(in crate::solve) struct Line {
    pub x: Vec<i64>,
    pub violated: f64,
}

pub(super) struct Walk<'a> {
    sweep: &'a Sweep,
    keeps_axis: bool,
    random: Rng,
    now: Line,
    axis: Vec<usize>,
    evenness: f64,
    midpoints: Vec<Midpoint>,
    /// Room for the midpoints of a proposal, for those of them that have moved, and for the sweep.
    scratch: (Vec<Midpoint>, Vec<Midpoint>, Vec<(u32, bool)>),
}

/// Positions from 0 to about `length`, in the same order and about in the same proportions.
pub(super) fn scaled(x: &[f64], length: i64) -> Vec<i64> {
    let axis = (0..x.len()).sorted_by(|&a, &b| x[a].total_cmp(&x[b])).collect_vec();
    let (low, high) = (x[axis[0]], x[axis[x.len() - 1]]);
    let (mut whole, mut before) = (vec![0; x.len()], -1);
    for a in axis {
        before = (((x[a] - low) / (high - low) * length as f64).round() as i64).max(before + 1);
        whole[a] = before;
    }
    whole
}

pub(super) fn floats(x: &[i64]) -> Vec<f64> {
    x.iter().map(|&it| it as f64).collect()
}

fn midpoints(x: &[i64]) -> Vec<Midpoint> {
    let all = (0..x.len()).tuple_combinations().map(|(a, b)| Midpoint::of(x, a, b));
    all.sorted_unstable().collect()
}

impl Line {
    pub(super) fn at(sweep: &Sweep, x: Vec<i64>) -> Self {
        Self { violated: sweep.total(&midpoints(&x), &mut Vec::new()), x }
    }
}

/// The logarithm of the product of the gaps' shares, which is greatest when they are even.
fn evenness(x: &[i64], axis: &[usize]) -> f64 {
    let even = (x[axis[axis.len() - 1]] - x[axis[0]]) as f64 / axis.len() as f64;
    axis.windows(2).map(|it| ((x[it[1]] - x[it[0]]) as f64 / even).ln()).sum()
}

impl<'a> Walk<'a> {
    /// There are at least two alternatives.
    pub fn new(sweep: &'a Sweep, start: &[f64], keeps_axis: bool, random: Rng) -> Self {
        let x = scaled(start, LENGTH);
        let axis = (0..x.len()).sorted_by_key(|&a| x[a]).collect_vec();
        let (evenness, midpoints) = (evenness(&x, &axis), midpoints(&x));
        let now = Line::at(sweep, x);
        Self {
            sweep,
            keeps_axis,
            random,
            now,
            axis,
            evenness,
            midpoints,
            scratch: Default::default(),
        }
    }

    /// The best line of a walk that cools from `heat` times one alternative's share of the count.
    pub fn anneal(mut self, steps: usize, heat: f64, control: &Control) -> Line {
        const COOLING: f64 = 0.02;
        const PULL: f64 = 0.2;
        let (mut best, looks) = (self.now.clone(), BETWEEN_LOOKS.div_ceil(self.sweep.price()));
        for step in 0..steps {
            if best.violated == 0.0 || (step % looks == 0 && control.check().is_err()) {
                break;
            }
            let hot = heat * (best.violated / self.sweep.m as f64 + 2.0);
            self.step(hot * COOLING.powf(step as f64 / steps as f64), PULL);
            if self.now.violated < best.violated {
                best.clone_from(&self.now);
            }
        }
        best
    }

    /// A line well inside those that violate no more: the mean of a walk among them that favours even
    /// gaps, or else its most even stop.
    pub fn centre(mut self, steps: usize, control: &Control) -> Line {
        self.keeps_axis = true;
        let looks = BETWEEN_LOOKS.div_ceil(self.sweep.price());
        let (mut sum, mut best) = (vec![0.0; self.sweep.m], (self.now.clone(), self.evenness));
        for step in (0..steps).take_while(|step| step % looks != 0 || control.check().is_ok()) {
            self.step(f64::MIN_POSITIVE, 2.0);
            let x = &self.now.x;
            let (low, high) = (x[self.axis[0]], x[self.axis[x.len() - 1]]);
            // Later stops weigh more, so that the start is forgotten.
            let weight = (1 + step) as f64 / (high - low) as f64;
            sum.iter_mut().zip(x).for_each(|(sum, x)| *sum += weight * (x - low) as f64);
            if self.now.violated < best.0.violated || self.evenness > best.1 {
                best = (self.now.clone(), self.evenness);
            }
        }
        let mean =
            sum.iter().any(|&it| it > 0.0).then(|| Line::at(self.sweep, scaled(&sum, LENGTH)));
        mean.filter(|it| it.violated <= best.0.violated).unwrap_or(best.0)
    }

    /// One step of Metropolis's method. `pull` is the power of the preference for even gaps.
    fn step(&mut self, temperature: f64, pull: f64) {
        let x = self.proposal();
        let mut axis = self.axis.clone();
        if !self.keeps_axis {
            axis.sort_by_key(|&a| x[a]);
        }
        if !axis.is_sorted_by(|&a, &b| x[a] < x[b]) {
            return;
        }
        let (next, moved, stops) = &mut self.scratch;
        let has_moved = |a: usize| x[a] != self.now.x[a];
        next.clear();
        moved.clear();
        for &it in &self.midpoints {
            let [a, b] = it.pair();
            if has_moved(a) || has_moved(b) {
                moved.push(Midpoint::of(&x, a, b))
            } else {
                next.push(it)
            }
        }
        // Both lists are now in a few long runs, which a stable sort merges.
        moved.sort();
        next.extend_from_slice(moved);
        next.sort();
        let (violated, evenness) = (self.sweep.total(next, stops), evenness(&x, &axis));
        let loss = (violated - self.now.violated) / temperature - pull * (evenness - self.evenness);
        if loss > -self.random.f64().ln() {
            return;
        }
        let (low, high) = (x[axis[0]], x[axis[x.len() - 1]]);
        if (LENGTH / 16..LENGTH * 16).contains(&(high - low)) && low.abs() < LENGTH * 16 {
            std::mem::swap(&mut self.midpoints, next);
            (self.now, self.axis, self.evenness) = (Line { x, violated }, axis, evenness);
        } else {
            let stretched = Self::new(self.sweep, &floats(&x), self.keeps_axis, self.random.fork());
            if stretched.now.violated <= violated {
                *self = stretched;
            }
        }
    }

    fn proposal(&mut self) -> Vec<i64> {
        let (random, axis, m) = (&mut self.random, &self.axis, self.axis.len());
        let mut x = self.now.x.clone();
        let (low, high) = (x[axis[0]], x[axis[m - 1]]);
        let (place, other) = (random.u32(..m as u32) as usize, random.u32(..m as u32) as usize);
        // Steps have every size, from a small part of a gap to most of the line.
        let size = (0.02 / m as f64).powf(random.f64()) * (random.f64() - 0.5);
        let shift = (size * (high - low) as f64) as i64;
        let (from, to) = (place.min(other), place.max(other));
        match random.u32(..if self.keeps_axis { 14 } else { 20 }) {
            ..10 => x[axis[place]] += shift,
            10..12 => axis[place..].iter().for_each(|&a| x[a] += shift),
            12..14 => axis[from..=to].iter().for_each(|&a| x[a] += shift / 4),
            14..16 => x.swap(axis[place], axis[(place + 1) % m]),
            16 => x.swap(axis[place], axis[other]),
            17 => {
                let sum = x[axis[from]] + x[axis[to]];
                axis[from..=to].iter().for_each(|&a| x[a] = sum - x[a]);
            }
            18 => x[axis[place]] = x[axis[other]] + shift / 4 + 1,
            _ => x[axis[place]] = low + high - x[axis[place]] + shift / 4,
        }
        x
    }
}

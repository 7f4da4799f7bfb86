//! A first proposal that is read off the ballots.
//!
//! Squared distances, centred by rows and columns, are scalar products of voters with alternatives.
//! Ranks stand in for them here, so their principal components give the rough lie of the map.

use fastrand::Rng;
use itertools::Itertools;

use super::lbfgs::{add, dot};
use super::random::near;
use crate::profile::Ballot;
use crate::solve::Control;

/// The rounds of power iteration.
const ROUNDS: usize = 20;
/// The noise on each point, as a share of the map's size. It parts equal points, and varies starts.
const NOISE: f64 = 0.1;

/// The alternatives, then the voters, both about `m` from the origin.
pub(super) fn unfolded(
    m: usize,
    d: usize,
    ballots: &[&Ballot],
    random: &mut Rng,
    control: &Control,
) -> Option<Vec<f64>> {
    let mut alternatives = (0..m * d).map(|_| near(0.0, 1.0, random)).collect_vec();
    let mut voters = vec![0.0; ballots.len() * d];
    for _ in 0..ROUNDS {
        for (voter, ballot) in voters.chunks_mut(d).zip(ballots) {
            control.spend(ballot.order().len() * d / 2).ok()?;
            voter.fill(0.0);
            scores(ballot).for_each(|(a, score)| add(voter, score, &alternatives[a * d..]));
        }
        standardise(&mut voters, d);
        alternatives.fill(0.0);
        for (voter, ballot) in voters.chunks(d).zip(ballots) {
            scores(ballot).for_each(|(a, score)| add(&mut alternatives[a * d..], score, voter));
        }
        standardise(&mut alternatives, d);
    }
    let coordinates = alternatives.into_iter().chain(voters);
    Some(coordinates.map(|x| near(x, NOISE, random) * m as f64).collect())
}

/// How far above the middle of the ballot each of its alternatives stands.
fn scores(ballot: &Ballot) -> impl Iterator<Item = (usize, f64)> {
    let middle = (ballot.order().len() as f64 - 1.0) / 2.0;
    ballot.order().iter().enumerate().map(move |(rank, a)| (a.index(), middle - rank as f64))
}

/// Gives the coordinates mean 0, variance 1 and no correlation.
fn standardise(points: &mut [f64], d: usize) {
    let mean = |points: &[f64], of: &dyn Fn(&[f64]) -> f64| {
        points.chunks(d).map(of).sum::<f64>() / (points.len() / d) as f64
    };
    for k in 0..d {
        let centre = mean(points, &|p| p[k]);
        let shared = (0..k).map(|j| mean(points, &|p| p[j] * p[k])).collect_vec();
        points.chunks_mut(d).for_each(|p| p[k] -= centre + dot(&shared, p));
        let deviation = mean(points, &|p| p[k] * p[k]).sqrt().max(f64::EPSILON);
        points.chunks_mut(d).for_each(|p| p[k] /= deviation);
    }
}

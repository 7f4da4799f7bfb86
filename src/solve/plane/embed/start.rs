//! A first proposal that is read off the ballots.
//!
//! Squared distances, centred by rows and columns, are scalar products of voters with alternatives.
//! Ranks stand in for them here, so their two principal components give the rough lie of the map.

use fastrand::Rng;
use itertools::Itertools;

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
    ballots: &[&Ballot],
    random: &mut Rng,
    control: &Control,
) -> Option<Vec<[f64; 2]>> {
    let mut alternatives = (0..m).map(|_| near([0.0; 2], 1.0, random)).collect_vec();
    let mut voters = vec![[0.0; 2]; ballots.len()];
    for _ in 0..ROUNDS {
        for (voter, ballot) in voters.iter_mut().zip(ballots) {
            control.spend(ballot.order().len()).ok()?;
            *voter = [0, 1].map(|k| scores(ballot).map(|(a, it)| it * alternatives[a][k]).sum());
        }
        standardise(&mut voters);
        alternatives.fill([0.0; 2]);
        for (voter, ballot) in voters.iter().zip(ballots) {
            for (a, score) in scores(ballot) {
                alternatives[a] = [0, 1].map(|k| alternatives[a][k] + score * voter[k]);
            }
        }
        standardise(&mut alternatives);
    }
    let points = alternatives.into_iter().chain(voters);
    Some(points.map(|p| near(p, NOISE, random).map(|x| x * m as f64)).collect())
}

/// How far above the middle of the ballot each of its alternatives stands.
fn scores(ballot: &Ballot) -> impl Iterator<Item = (usize, f64)> {
    let middle = (ballot.order().len() as f64 - 1.0) / 2.0;
    ballot.order().iter().enumerate().map(move |(rank, a)| (a.index(), middle - rank as f64))
}

/// Gives the two coordinates mean 0, variance 1 and no correlation.
fn standardise(points: &mut [[f64; 2]]) {
    let mean = |points: &[[f64; 2]], of: &dyn Fn(&[f64; 2]) -> f64| {
        points.iter().map(of).sum::<f64>() / points.len() as f64
    };
    for k in 0..2 {
        let centre = mean(points, &|p| p[k]);
        let shared = if k == 1 { mean(points, &|p| p[0] * p[1]) } else { 0.0 };
        points.iter_mut().for_each(|p| p[k] -= centre + shared * p[0]);
        let deviation = mean(points, &|p| p[k] * p[k]).sqrt().max(f64::EPSILON);
        points.iter_mut().for_each(|p| p[k] /= deviation);
    }
}

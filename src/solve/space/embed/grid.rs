//! Rounding a proposal to small whole numbers, and judging it exactly.

use std::iter::successors;

use itertools::Itertools;

use crate::profile::{Alternative, Ballot};
use crate::results::geometry::centred;

/// Floating point has no digits for a finer grid. Squared distances on it fit in 128 bits.
const FINEST: f64 = (1u64 << 53) as f64;
/// Each grid is this much finer than the one before.
const REFINEMENT: f64 = 1.1;
/// The cosines and sines of the turns, of the first two axes, that are tried on each grid.
const TURNS: [[f64; 2]; 4] = [[1.0, 0.0], [0.96, 0.28], [0.8, 0.6], [0.6, 0.8]];

/// Whether the points, the `m` alternatives first, are a map of the ballots. Coordinates are asked for
/// one at a time, since most grids fail on the first few.
fn fits(m: usize, d: usize, ballots: &[&Ballot], at: impl Fn(usize, usize) -> i64) -> bool {
    let shows = |(v, ballot): (usize, &&Ballot)| {
        let distance = |a: &Alternative| -> i128 {
            (0..d).map(|k| i128::from(at(a.index(), k) - at(v, k)).pow(2)).sum()
        };
        let mut steps = ballot.tiers().tuple_windows();
        steps.all(|(above, below)| {
            above.iter().map(distance).max() < below.iter().map(distance).min()
        })
    };
    (m..).zip(ballots).all(shows)
        && (0..m).map(|a| (0..d).map(|k| at(a, k)).collect_vec()).all_unique()
}

/// The proposal on the coarsest grid, of those tried, on which it is a map. It has at least two dimensions.
pub(super) fn rounded(m: usize, ballots: &[&Ballot], proposal: &[f64]) -> Option<Vec<i64>> {
    let points = m + ballots.len();
    let (d, centred) = (proposal.len() / points, centred(proposal, m, proposal.len() / points));
    let extent = centred.iter().fold(f64::MIN_POSITIVE, |most, x| x.abs().max(most));
    let sizes = successors(Some(1.0), |size| Some(size * REFINEMENT).filter(|&it| it < FINEST));
    sizes.cartesian_product(TURNS).find_map(|(size, [cos, sin])| {
        let at = |i: usize, k: usize| {
            let p = &centred[i * d..];
            let turned = [cos * p[0] - sin * p[1], sin * p[0] + cos * p[1]];
            (turned.get(k).unwrap_or(&p[k]) / extent * size).round() as i64
        };
        let all = || (0..points).cartesian_product(0..d).map(|(i, k)| at(i, k)).collect();
        fits(m, d, ballots, at).then(all)
    })
}

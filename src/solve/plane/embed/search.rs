//! Two searches that take turns, each with about half of the effort.
//!
//! A descent on the whole profile is at its best with many voters, who leave few ways to go wrong.
//! A few long rankings leave many, and are better grown one alternative at a time.

use fastrand::Rng;

use super::descent::Descent;
use super::grid::{self, Point};
use super::growth::Growth;
use super::start;
use crate::profile::Ballot;
use crate::solve::Control;

const SEED: u64 = 2;

/// The points of the alternatives, then of the voters. `None` when the effort is spent.
pub(super) fn search(m: usize, ballots: &[&Ballot], control: &Control) -> Option<Vec<Point>> {
    let mut random = Rng::with_seed(SEED);
    let mut descent = Descent::new(m, ballots, random.fork());
    let mut growth = Growth::new(m, ballots, random.fork());
    let (mut spent_growing, mut unfolds) = (0, false);
    loop {
        let before = control.spent();
        let proposal = if let Some(growth) = growth.as_mut().filter(|_| 2 * spent_growing < before)
        {
            let grown = growth.attempt(control)?;
            spent_growing += control.spent() - before;
            grown
        } else {
            unfolds = !unfolds;
            let start = if unfolds {
                start::unfolded(m, ballots, &mut random, control)?
            } else {
                descent.scattered()
            };
            descent.attempt(start, control)?
        };
        if let Some(proposal) = proposal
            && let Some(points) = grid::rounded(m, ballots, &proposal)
        {
            let compact = descent.compacted(proposal, control)?;
            return grid::rounded(m, ballots, &compact).or(Some(points));
        }
    }
}

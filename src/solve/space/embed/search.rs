//! Searches that take turns.
//!
//! A descent on the whole profile is at its best with many voters, who leave few ways to go wrong. A few
//! long rankings leave many, and in the plane half of the effort goes to growing them one alternative at a
//! time. Once descents have kept failing, they also start from what annealing finds for the best fit.

use fastrand::Rng;

use super::descent::Descent;
use super::growth::Growth;
use super::{Wanted, grid, start};
use crate::profile::{Ballot, Profile};
use crate::solve::Control;
use crate::solve::fit::annealed;

/// Annealing joins in after this much effort, and then takes about half of it.
const BEFORE_ANNEALING: u64 = 100_000_000;
/// Longer rankings need narrower gaps than annealing resolves.
const MAX_ANNEALED: usize = 40;
/// The effort that it is given, and what that is counted as.
const ANNEALING: (f64, usize) = (0.25, 100_000_000);

/// The coordinates of the alternatives, then of the voters. `None` when the effort is spent.
pub(super) fn search(
    profile: &Profile,
    ballots: &[&Ballot],
    Wanted { dimensions: d, seed, .. }: Wanted,
    control: &Control,
) -> Option<Vec<i64>> {
    let (m, mut random) = (profile.m(), Rng::with_seed(seed));
    let mut descent = Descent::new(m, d, ballots, random.fork());
    let mut growth = Growth::new(m, ballots, random.fork()).filter(|_| d == 2);
    let (mut spent_growing, mut spent_annealing, mut unfolds) = (0, 0, false);
    loop {
        let before = control.spent();
        let proposal = if m <= MAX_ANNEALED && BEFORE_ANNEALING + 2 * spent_annealing < before {
            control.spend(ANNEALING.1).ok()?;
            let start = annealed(profile, ballots, (d, ANNEALING.0), random.u64(..), control);
            let descended =
                descent.attempt(start.iter().map(|x| x * 10.0 * m as f64).collect(), control)?;
            spent_annealing += control.spent() - before;
            descended
        } else if let Some(growth) =
            growth.as_mut().filter(|_| 2 * spent_growing + spent_annealing < before)
        {
            let grown = growth.attempt(control)?;
            spent_growing += control.spent() - before;
            grown
        } else {
            unfolds = !unfolds;
            let start = if unfolds {
                start::unfolded(m, d, ballots, &mut random, control)?
            } else {
                descent.scattered()
            };
            descent.attempt(start, control)?
        };
        if let Some(proposal) = proposal
            && let Some(points) = grid::rounded(m, ballots, &proposal)
        {
            let compact = descent.compacted(proposal, control);
            return compact.and_then(|it| grid::rounded(m, ballots, &it)).or(Some(points));
        }
    }
}

//! Proofs that a profile has no map.

mod cycle;
mod four_points;
mod order_type;
mod table;

use crate::certificate::plane::Impossibility;
use crate::profile::Profile;
use crate::solve::{Control, Stop};

/// The words of bits that a search for four points may go through, at first and at last.
const QUICK_EFFORT: usize = 3_000_000;
const FULL_EFFORT: usize = 500_000_000;

/// Four points in a sample of the profile. This takes milliseconds.
pub(crate) fn quickly(profile: &Profile, control: &Control) -> Result<Option<Impossibility>, Stop> {
    Ok(four_points::find(profile, QUICK_EFFORT, control)?.map(Impossibility::FourPoints))
}

/// Any kind of proof. `None` says only that these searches have nothing left to try.
pub(super) fn search(profile: &Profile, control: &Control) -> Result<Option<Impossibility>, Stop> {
    if let Some(found) = cycle::find(profile) {
        return Ok(Some(Impossibility::Cycle(found)));
    }
    match four_points::find(profile, FULL_EFFORT, control)? {
        Some(found) => Ok(Some(Impossibility::FourPoints(found))),
        None => Ok(order_type::find(profile, control)?.map(Impossibility::OrderType)),
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::profile::{Alternative, Ballot};

    /// Points on a small grid, on a line or in two tight clusters. Equal distances are ties.
    fn drawn(seed: u64) -> Profile {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let mut point = || {
            let [x, y, cluster] = [7, 7, 2].map(|end| rng.random_range(0..end));
            [[x, y], [x, 2 * x], [x + 1_000_000 * cluster, y]][seed as usize % 3]
        };
        let x: Vec<[i64; 2]> = (0..8).map(|_| point()).unique().collect();
        let ballots = (0..6).map(|voter| {
            let v = point();
            let distance = |a: &usize| (x[*a][0] - v[0]).pow(2) + (x[*a][1] - v[1]).pow(2);
            let named = (0..x.len()).filter(|&a| seed.is_multiple_of(2) || a != voter);
            let tiers = named.sorted_by_key(distance).chunk_by(distance);
            Ballot::from_tiers(1, tiers.into_iter().map(|(_, tier)| tier.map(Alternative::new)))
        });
        Profile::new((0..x.len()).map(|a| a.to_string()).collect(), ballots.collect()).unwrap()
    }

    #[test]
    fn points_in_the_plane_are_never_refuted() {
        for seed in 0..30 {
            assert_eq!(search(&drawn(seed), &Control::default()), Ok(None), "seed {seed}");
        }
    }
}

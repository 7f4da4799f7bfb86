//! Proofs that a profile has no map in d dimensions.

mod alternatives;
mod cycle;
mod order_type;
mod points;
mod supporters;
mod table;

use crate::certificate::space::Impossibility;
use crate::profile::Profile;
use crate::solve::{Control, Stop};
use order_type::OrderTypes;

/// The words of bits that a search for a short proof may go through, at first and at last.
const QUICK_EFFORT: usize = 3_000_000;
const FULL_EFFORT: usize = 300_000_000;
/// The plane tries so many rounds of order types, which version 2 can hold, before the rule of alternatives.
const ROUNDS_FOR_VERSION_2: usize = 2;

/// A short proof in a sample of the profile. This takes milliseconds.
pub(crate) fn quickly(
    profile: &Profile,
    d: usize,
    control: &Control,
) -> Result<Option<Impossibility>, Stop> {
    short(profile, d, QUICK_EFFORT, control)
}

/// Any kind of proof. `None` says only that these searches have nothing left to try.
pub(super) fn search(
    profile: &Profile,
    d: usize,
    control: &Control,
) -> Result<Option<Impossibility>, Stop> {
    if let Some(found) = short(profile, d, FULL_EFFORT, control)? {
        return Ok(Some(found));
    }
    let mut order_types = OrderTypes::new(profile, d);
    for round in 0..order_type::ROUNDS {
        if (d, round) == (2, ROUNDS_FOR_VERSION_2)
            && let Some(found) = spent(alternatives::find(profile, d + 2, FULL_EFFORT, control))?
        {
            return Ok(Some(Impossibility::Alternatives(found)));
        }
        if let Some(found) = order_types.attempt(round, control)? {
            return Ok(Some(Impossibility::OrderType(found)));
        }
    }
    Ok(None)
}

fn short(
    profile: &Profile,
    d: usize,
    effort: usize,
    control: &Control,
) -> Result<Option<Impossibility>, Stop> {
    let size = d + 2;
    if let Some(found) = points::find(profile, size, effort, control)? {
        return Ok(Some(if d == 2 { Impossibility::FourPoints } else { Impossibility::Points }(
            found,
        )));
    }
    // Cycles are rare, and there are very many to try.
    if let Some(found) = spent(cycle::find(profile, size, QUICK_EFFORT.max(effort / 16), control))?
    {
        return Ok(Some(Impossibility::Cycle(found)));
    }
    let found = (d > 2).then(|| spent(alternatives::find(profile, size, effort, control)));
    Ok(found.transpose()?.flatten().map(Impossibility::Alternatives))
}

/// A search that has used its effort has found nothing.
fn spent<T>(found: Result<Option<T>, Stop>) -> Result<Option<T>, Stop> {
    found.or_else(|stop| if stop == Stop::Spent { Ok(None) } else { Err(stop) })
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::profile::{Alternative, Ballot};

    /// Points on a small grid, on a line or in two tight clusters. Equal distances are ties.
    fn drawn(seed: u64, d: usize, (m, n): (usize, usize)) -> Profile {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let mut point = || {
            let mut point = (0..d).map(|_| rng.random_range(0..7)).collect_vec();
            match seed % 4 {
                0 => point[1] = 2 * point[0],
                1 => point[0] += 1_000_000 * rng.random_range(0..2),
                _ => {}
            }
            point
        };
        let x: Vec<Vec<i64>> = (0..m).map(|_| point()).unique().collect();
        let ballots = (0..n).map(|voter| {
            let v = point();
            let distance =
                |a: &usize| x[*a].iter().zip(&v).map(|(x, v)| (x - v).pow(2)).sum::<i64>();
            let named = (0..x.len()).filter(|&a| seed.is_multiple_of(3) || a != voter % m);
            let tiers = named.sorted_by_key(distance).chunk_by(distance);
            Ballot::from_tiers(1, tiers.into_iter().map(|(_, tier)| tier.map(Alternative::new)))
        });
        Profile::new((0..x.len()).map(|a| a.to_string()).collect(), ballots.collect()).unwrap()
    }

    #[test]
    fn points_are_never_refuted_in_their_own_dimension() {
        let control = &Control::default();
        for (seed, d) in (0..12).cartesian_product(2..=4) {
            let profile = drawn(seed, d, (10 - d, 6));
            assert_eq!(OrderTypes::new(&profile, d).attempt(0, control), Ok(None), "{seed} {d}");
        }
        let mut refuted_below = 0;
        for (seed, d) in (0..750).cartesian_product(2..=5) {
            let profile = drawn(seed, d, [(d + 2, 80), (9, 10)][seed as usize / 12 % 2]);
            assert_eq!(quickly(&profile, d, control), Ok(None), "{seed} {d}");
            assert_eq!(spent(alternatives::find(&profile, d + 2, QUICK_EFFORT, control)), Ok(None));
            refuted_below += usize::from(d > 2 && quickly(&profile, d - 1, control) != Ok(None));
        }
        assert!(refuted_below > 100, "{refuted_below}");
    }
}

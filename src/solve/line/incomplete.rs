//! Deciding ballots with ties or omissions, which dictate no axis.

use std::cmp::Reverse;

use itertools::Itertools;
use num_bigint::BigInt;

use super::axes::{SMALL_BUDGET, refute, search, shrink};
use super::{Evidence, local_search};
use crate::profile::{Alternative, Ballot, Profile, Voter};
use crate::results::Solver;
use crate::solve::linear::embed_at;
use crate::solve::part::Part;
use crate::solve::{Control, Stop};

pub(super) fn decide(profile: &Profile, control: &Control) -> Result<(Evidence, Solver), Stop> {
    decide_within(profile, SMALL_BUDGET, control)
}

/// The search has `budget` for each part. On the whole, a guess and then the search have a hundred
/// times that each. Then z3 takes over.
fn decide_within(
    profile: &Profile,
    budget: usize,
    control: &Control,
) -> Result<(Evidence, Solver), Stop> {
    let voters =
        Voter::all(profile.ballot_count()).filter(|&v| constrains(profile.ballot(v))).collect_vec();
    let mut mentions = vec![0; profile.m()];
    voters.iter().flat_map(|&v| profile.ballot(v).order()).for_each(|a| mentions[a.index()] += 1);
    let mut popular =
        Alternative::all(profile.m()).filter(|a| mentions[a.index()] > 0).collect_vec();
    popular.sort_by_key(|a| Reverse(mentions[a.index()]));

    // A large real election nearly always fails on its few most ranked alternatives.
    let mut size = 6;
    let part = loop {
        let is_whole = 2 * size > popular.len();
        let chosen = popular.iter().copied().take(if is_whole { popular.len() } else { size });
        let part = Part::of(profile, voters.clone(), chosen.sorted().collect());
        let part = part.keep_voters(|&v| constrains(part.profile.ballot(v))).distinct();
        if part.profile.ballot_count() == 0 && is_whole {
            return Ok((extend(profile, &part, vec![])?, Solver::Search));
        }
        let mut found = search(&part.profile, budget, control)?;
        if found.is_none() && is_whole {
            if let Some(x) = local_search::positions(&part.profile, 100 * budget, control)? {
                let x = x.into_iter().map(BigInt::from).collect();
                return Ok((extend(profile, &part, x)?, Solver::Search));
            }
            found = search(&part.profile, 100 * budget, control)?;
        }
        match found {
            Some(Evidence::Refutation(steps)) => {
                return Ok((Evidence::Refutation(shrink(&part, steps, control)?), Solver::Search));
            }
            Some(Evidence::Embedding(found)) if is_whole => {
                let x = found.alternatives.iter().map(|x| x.numerator()).collect();
                return Ok((extend(profile, &part, x)?, Solver::Search));
            }
            None if is_whole => break part,
            _ => size *= 4,
        }
    };
    by_z3(profile, &part, control)
}

#[cfg(not(feature = "solver"))]
fn by_z3(_: &Profile, _: &Part, _: &Control) -> Result<(Evidence, Solver), Stop> {
    Err(Stop::needs_z3())
}

#[cfg(feature = "solver")]
fn by_z3(profile: &Profile, part: &Part, control: &Control) -> Result<(Evidence, Solver), Stop> {
    use super::definition::{Verdict, as_needed};
    let evidence = match as_needed(&part.profile, control)? {
        Verdict::Positions(x) => extend(profile, part, x),
        Verdict::Core(voters) => {
            let named = voters.iter().flat_map(|&v| part.profile.ballot(v).order());
            let core = part.narrow(&voters, &named.copied().sorted().dedup().collect_vec());
            refute(&core, control).map(Evidence::Refutation)
        }
    };
    Ok((evidence?, Solver::Z3))
}

/// A voter who only names one favourite can stand on it, wherever the alternatives are.
fn constrains(ballot: &Ballot) -> bool {
    let mut tiers = ballot.tiers();
    let top = tiers.next().map_or(0, <[_]>::len);
    tiers.take(2).count() > usize::from(top == 1)
}

/// The embedding of the whole, given positions for the part that constrains anything. The other
/// alternatives go to the right.
fn extend(profile: &Profile, part: &Part, positions: Vec<BigInt>) -> Result<Evidence, Stop> {
    let mut end = positions.iter().max().cloned().unwrap_or_default();
    let mut x = vec![None; profile.m()];
    part.alternatives.iter().zip(positions).for_each(|(a, position)| x[a.index()] = Some(position));
    let beyond = |known: Option<BigInt>| {
        known.unwrap_or_else(|| {
            end += 1;
            end.clone()
        })
    };
    let embedding = embed_at(profile, &x.into_iter().map(beyond).collect_vec());
    embedding
        .map(Evidence::Embedding)
        .ok_or_else(|| Stop::internal("an embedding of the core does not extend"))
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;

    use super::*;
    use crate::certificate::Claim;
    use crate::check::check_claim;

    /// On small profiles the search always answers first, unless it has no budget.
    #[test]
    fn z3_takes_over_and_agrees_with_the_search() {
        let rng = &mut rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut refuted = 0;
        for n in (2..22).cycle().take(100) {
            let ballot = |_| {
                let chosen = rand::seq::index::sample(rng, 9, 4)
                    .into_iter()
                    .map(Alternative::new)
                    .collect_vec();
                Ballot::from_tiers(
                    1,
                    [&chosen[..1], &chosen[1..3], &chosen[3..]].map(<[_]>::to_vec),
                )
            };
            let names = (0..10).map(|a| a.to_string()).collect();
            let profile = Profile::new(names, (0..n).map(ballot).collect()).unwrap();
            let [by_z3, by_search] = [0, SMALL_BUDGET].map(|budget| {
                let claim =
                    Claim::from(decide_within(&profile, budget, &Control::default()).unwrap().0);
                check_claim(&profile, &claim).unwrap();
                matches!(claim, Claim::NotEuclidean(_))
            });
            assert_eq!(by_z3, by_search);
            refuted += usize::from(by_z3);
        }
        assert!((20..=80).contains(&refuted), "{refuted}");
    }
}

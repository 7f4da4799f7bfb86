//! z3 on the definition itself, with no axis: a disjunction for each preference.

use itertools::Itertools;
use num_bigint::BigInt;
use z3::ast::{Bool, Real};

use crate::profile::{Ballot, Profile, Voter};
use crate::results::evidence::{neighbours, room};
use crate::solve::smt::{query, reals};
use crate::solve::{Control, Stop};

/// Voters added in one round, when they are added as needed.
const ROUND: usize = 8;
/// A larger core is not worth a query for each of its voters.
const MAX_MINIMISED: usize = 60;

pub(super) enum Verdict {
    /// Positions of the alternatives. Some that nobody compares may coincide.
    Positions(Vec<BigInt>),
    /// Voters that have no embedding together.
    Core(Vec<Voter>),
}

/// The whole profile in one query, with nothing added to the definition.
pub(super) fn at_once(profile: &Profile, control: &Control) -> Result<Option<Vec<BigInt>>, Stop> {
    query(control, |z3| {
        let x = reals("x", profile.m());
        for (ballot, doubled) in profile.ballots().iter().zip(reals("v", profile.ballot_count())) {
            z3.assert(&nearer(ballot, &x, &doubled, control)?);
        }
        z3.is_satisfiable(&[])?.then(|| z3.integers(&x)).transpose()
    })
}

/// Adds only the voters for whom the last model has no place.
pub(super) fn as_needed(profile: &Profile, control: &Control) -> Result<Verdict, Stop> {
    query(control, |z3| {
        let (x, doubled) = (reals("x", profile.m()), reals("v", profile.ballot_count()));
        // Long ballots say the most.
        let mut waiting = Voter::all(profile.ballot_count()).collect_vec();
        waiting.sort_by_key(|&v| std::cmp::Reverse(profile.ballot(v).tiers().count()));
        let mut switches: Vec<(usize, Bool)> = Vec::new();
        let only =
            |switches: &[(usize, Bool)]| switches.iter().map(|(_, it)| it.clone()).collect_vec();
        while z3.is_satisfiable(&only(&switches))? {
            let positions = z3.integers(&x)?;
            let homeless = |&mut v: &mut Voter| room(profile.ballot(v), &positions).is_none();
            let added =
                waiting.extract_if(.., homeless).take(ROUND.max(switches.len() / 4)).collect_vec();
            if added.is_empty() {
                return Ok(Verdict::Positions(positions));
            }
            for v in added {
                let fact = nearer(profile.ballot(v), &x, &doubled[v.index()], control)?;
                switches.push((v.index(), z3.assert_switched(v.index(), &fact)));
            }
        }
        let mut core = z3.core();
        if core.len() <= MAX_MINIMISED {
            for spared in core.clone() {
                switches.retain(|(v, _)| core.contains(v));
                let others = switches.iter().filter(|(v, _)| *v != spared).cloned().collect_vec();
                if others.len() < switches.len() && !z3.is_satisfiable(&only(&others))? {
                    core = z3.core();
                }
            }
        }
        Ok(Verdict::Core(core.into_iter().map(Voter::new).collect()))
    })
}

/// That the voter at half of `doubled` is nearer to whatever the ballot prefers.
fn nearer(ballot: &Ballot, x: &[Real], doubled: &Real, control: &Control) -> Result<Bool, Stop> {
    let preference = |(a, b): (usize, usize)| {
        let sum = &x[a] + &x[b];
        control
            .check()
            .map(|()| (x[a].lt(&x[b]) & doubled.lt(&sum)) | (x[a].gt(&x[b]) & doubled.gt(&sum)))
    };
    Ok(Bool::and(&neighbours(ballot).map(preference).collect::<Result<Vec<_>, _>>()?))
}

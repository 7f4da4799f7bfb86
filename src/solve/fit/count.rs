//! From points to a claim: rounding them to small whole numbers, and counting what they violate.

use itertools::Itertools;
use num_bigint::BigInt;

use crate::certificate::Number;
use crate::certificate::fit::Placed;
use crate::profile::{Ballot, Profile};
use crate::results::evidence::integers;
use crate::results::geometry;
use crate::solve::threads::each;
use crate::solve::{Control, Stop};

/// What each ballot has violated, and what each alternative has on all voters.
pub(super) struct Violated {
    of_ballots: Vec<u32>,
    of_alternatives: Vec<u64>,
    pub total: u64,
}

fn violated<D: Ord>(profile: &Profile, distance: impl Fn(usize, usize) -> D + Sync) -> Violated {
    let size = profile.ballot_count().div_ceil(8).max(16_384 / profile.m()).max(1);
    let piece = |i: usize| {
        let mut of_alternatives = vec![0; profile.m()];
        let one = |(v, ballot): (usize, &Ballot)| {
            let distances = ballot.order().iter().map(|a| distance(a.index(), v)).collect_vec();
            let sorted = distances.iter().sorted_unstable().collect_vec();
            let nearness = distances
                .iter()
                .map(|own| sorted.partition_point(|&it| it < own) as u16)
                .collect_vec();
            let (mut start, mut doubled) = (0, 0);
            for tier in ballot.tiers() {
                let (above, below) = (&nearness[..start], &nearness[start + tier.len()..]);
                for (a, &own) in tier.iter().zip(&nearness[start..]) {
                    let lost = above.iter().fold(0u16, |n, &it| n.wrapping_add((it >= own).into()));
                    let count =
                        below.iter().fold(lost, |n, &it| n.wrapping_add((it <= own).into()));
                    of_alternatives[a.index()] += ballot.count * u64::from(count);
                    doubled += u32::from(count);
                }
                start += tier.len();
            }
            doubled / 2
        };
        (
            profile.ballots().iter().enumerate().skip(i * size).take(size).map(one).collect_vec(),
            of_alternatives,
        )
    };
    let (mut of_ballots, mut of_alternatives) = (Vec::new(), vec![0; profile.m()]);
    for (ballots, alternatives) in each(profile.ballot_count().div_ceil(size), piece) {
        of_ballots.extend(ballots);
        of_alternatives.iter_mut().zip(alternatives).for_each(|(all, own)| *all += own);
    }
    Violated { of_ballots, total: of_alternatives.iter().sum::<u64>() / 2, of_alternatives }
}

/// Whole coordinates of the alternatives and then of the voters.
pub(super) struct Whole {
    pub dimensions: usize,
    pub coordinates: Vec<i64>,
    pub violated: Violated,
}

impl Whole {
    pub fn new(profile: &Profile, dimensions: usize, coordinates: Vec<i64>) -> Self {
        let point = |i: usize| &coordinates[i * dimensions..][..dimensions];
        let distance = |a: usize, v: usize| -> i128 {
            point(a).iter().zip(point(profile.m() + v)).map(|(x, v)| i128::from(x - v).pow(2)).sum()
        };
        Self { violated: violated(profile, distance), dimensions, coordinates }
    }

    /// The points along the principal axes of the alternatives, on the coarsest grid that costs nothing.
    pub fn rounded(
        profile: &Profile,
        dimensions: usize,
        points: &[f64],
        control: &Control,
    ) -> Self {
        let turned = geometry::principal(points, profile.m(), dimensions);
        let extent =
            turned[..profile.m() * dimensions].iter().fold(1e-3, |most, x| x.abs().max(most));
        let on_grid = |digits: i32| {
            let whole = turned.iter().map(|x| (x / extent * 10f64.powi(digits)).round() as i64);
            Self::new(profile, dimensions, whole.collect())
        };
        let finest = on_grid(8);
        let coarser = (2..8).take_while(|_| control.check().is_ok()).map(on_grid);
        coarser.into_iter().find(|it| it.violated.total <= finest.violated.total).unwrap_or(finest)
    }

    pub fn claim(self, m: usize) -> Placed {
        let point = |it: &[i64]| it.iter().map(|&x| Number::integer(x)).collect();
        claim(self.coordinates.chunks(self.dimensions).map(point).collect(), m, self.violated)
    }
}

/// The checker counts the preferences of the different ballots one by one, and all of them in 63 bits.
pub(super) fn ensure_countable(profile: &Profile) -> Result<(), Stop> {
    const MAX_STATED: u64 = 1_000_000_000;
    let different: u64 = profile.ballots().iter().map(Ballot::stated).sum();
    if different > MAX_STATED {
        let cause = format!(
            "the different ballots state {different} preferences, which is past the limit of {MAX_STATED}"
        );
        return Err(Stop::TooLarge(cause));
    }
    let cause = || {
        Stop::TooLarge("the voters state 2^63 preferences or more, which is past the limit".into())
    };
    i64::try_from(stated(profile)).map(drop).map_err(|_| cause())
}

/// The preferences of all voters.
pub(super) fn stated(profile: &Profile) -> u128 {
    profile.ballots().iter().map(|it| u128::from(it.count) * u128::from(it.stated())).sum()
}

/// The claim about any exact points of one dimension, the alternatives first.
pub(crate) fn of_numbers(profile: &Profile, points: Vec<Box<[Number]>>) -> Result<Placed, Stop> {
    ensure_countable(profile)?;
    let (m, dimensions, whole) = (profile.m(), points[0].len(), integers(points.iter().flatten()));
    let point = |i: usize| &whole[i * dimensions..][..dimensions];
    let distance = |a: usize, v: usize| -> BigInt {
        point(a).iter().zip(point(m + v)).map(|(x, v)| (x - v).pow(2)).sum()
    };
    let violated = violated(profile, distance);
    Ok(claim(points, m, violated))
}

/// It has no bound yet.
fn claim(mut points: Vec<Box<[Number]>>, m: usize, violated: Violated) -> Placed {
    Placed {
        voters: points.split_off(m),
        alternatives: points,
        alternative_violated: violated.of_alternatives.into_iter().map(Number::integer).collect(),
        voter_violated: violated.of_ballots,
        violated: Number::integer(violated.total),
        at_least: Number::integer(0),
        axis: None,
        denominator: 1,
        parts: Vec::new(),
    }
}

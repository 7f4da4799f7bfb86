//! The part that is kept, in the profile's own terms, with every voter who fits its line or its axis.

use itertools::Itertools;
use num_bigint::BigInt;

use crate::certificate::nearest::{Fit, ItemKind, has_valley};
use crate::certificate::{Axis, Embedding, Number};
use crate::profile::{Alternative, Profile, places};
use crate::results::evidence::integers;
use crate::results::evidence::room;

#[derive(Clone)]
pub(super) struct Record {
    pub weight: u64,
    pub kept: Vec<u32>,
    pub fit: Fit,
}

impl Record {
    fn new(profile: &Profile, kind: ItemKind, kept: Vec<u32>, fit: Fit) -> Self {
        let weights = kind.weights(profile);
        Self { weight: kept.iter().map(|&it| weights[it as usize]).sum(), kept, fit }
    }

    /// All who fit these different positions, or their mirror image if that has the `given` axis.
    pub fn on_line(profile: &Profile, x: &[BigInt], given: Option<&[Alternative]>) -> Self {
        let sign = if given.is_some_and(|it| x[it[0].index()] > x[it[it.len() - 1].index()]) {
            -1
        } else {
            1
        };
        let x = x.iter().map(|it| it * sign).collect_vec();
        // Positions are made four times as large, so that there is a whole one between two midpoints.
        let placed = (0..).zip(profile.ballots()).filter_map(|(v, ballot)| {
            let at: BigInt = match room(ballot, &x)? {
                [Some(lower), Some(upper)] => lower + upper,
                [lower, upper] => {
                    let favourite = 4 * &x[ballot.order().first().map_or(0, |a| a.index())];
                    let at = lower
                        .into_iter()
                        .fold(favourite, |at: BigInt, lower| at.max(2 * lower + 1));
                    upper.into_iter().fold(at, |at, upper| at.min(2 * upper - 1))
                }
            };
            Some((v, Number::integer(at)))
        });
        let (kept, voters) = placed.unzip();
        let alternatives = x.iter().map(|it| Number::integer(4 * it)).collect();
        Self::new(
            profile,
            ItemKind::Voters,
            kept,
            Fit::Euclidean(Embedding { alternatives, voters }),
        )
    }

    /// All who have no valley on the axis.
    pub fn on_axis(profile: &Profile, axis: Vec<Alternative>) -> Self {
        let places = places(&axis);
        let kept = profile.ballots().iter().positions(|it| !has_valley(it, &places));
        Self::new(
            profile,
            ItemKind::Voters,
            kept.map(|it| it as u32).collect(),
            Fit::SinglePeaked(Axis { axis }),
        )
    }

    /// What the search by conflicts has kept. With a `given` axis, that was of the framed profile, and it
    /// is of no use unless it follows the axis.
    pub fn of_search(
        profile: &Profile,
        kind: ItemKind,
        (kept, fit): (Vec<u32>, Fit),
        given: Option<&[Alternative]>,
    ) -> Option<Self> {
        let filled = match (kind, &fit) {
            (ItemKind::Voters, Fit::Euclidean(it)) => {
                let x = integers(&it.alternatives);
                let along = given.into_iter().flatten().map(|a| &x[a.index()]);
                (along.clone().is_sorted() || along.rev().is_sorted())
                    .then(|| Self::on_line(profile, &x, given))
            }
            (ItemKind::Voters, Fit::SinglePeaked(it)) => {
                Some(Self::on_axis(profile, given.unwrap_or(&it.axis).to_vec()))
            }
            _ => None,
        };
        let Some(given) = given else {
            let own = Self::new(profile, kind, kept, fit);
            return filled.filter(|it| it.weight > own.weight).or(Some(own));
        };
        if kind == ItemKind::Voters {
            return filled;
        }
        let places = places(given);
        let axis = Alternative::all(kept.len())
            .sorted_by_key(|a| places[kept[a.index()] as usize])
            .collect_vec();
        let fit = match fit {
            Fit::Euclidean(it) => {
                let all =
                    integers(it.alternatives.iter().chain(&it.voters[..profile.ballot_count()]));
                let sign =
                    if all[axis[0].index()] > all[axis[axis.len() - 1].index()] { -1 } else { 1 };
                let mut alternatives =
                    all.into_iter().map(|it| Number::integer(it * sign)).collect_vec();
                Fit::Euclidean(Embedding {
                    voters: alternatives.split_off(kept.len()),
                    alternatives,
                })
            }
            _ => Fit::SinglePeaked(Axis { axis }),
        };
        Some(Self::new(profile, kind, kept, fit))
    }
}

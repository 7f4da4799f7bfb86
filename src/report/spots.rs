//! Where the points of a best fit go in a drawing.

use itertools::Itertools;
use num_bigint::BigInt;

use super::scale::share;
use crate::results::evidence::integers;
use crate::results::{Placement, geometry};

/// So large a share of the voters may lie outside the drawing on each side.
const OUTSIDE: f64 = 0.01;
/// The drawing reaches past the alternatives by at most so many times their own extent.
const REACH: f64 = 0.6;

pub(super) struct Spot {
    pub at: [f64; 2],
    pub count: u64,
    pub is_perfect: bool,
}

/// Places from 0 to `size`, the longer side of which is 1. Above the plane, they are along the two
/// principal axes of the alternatives.
pub(super) struct Spots {
    pub alternatives: Vec<[f64; 2]>,
    pub voters: Vec<Spot>,
    pub size: [f64; 2],
    /// How many voters lie farther out, and are drawn at the edge.
    pub at_edge: u64,
    /// The share of the alternatives' variance that the drawing shows.
    pub variance: f64,
}

/// The points along the two principal axes of the first `m`, in units of about their extent, and the share
/// of their variance that these axes have. A line or a plane is not turned.
pub(super) fn in_plane(whole: &[BigInt], m: usize, d: usize) -> (Vec<[f64; 2]>, f64) {
    // Differences are exact until they are scaled, however long the numbers are.
    let moved =
        whole.iter().zip(whole[..d].iter().cycle()).map(|(x, first)| x - first).collect_vec();
    let unit = moved[..m * d].iter().map(num_traits::Signed::abs).fold(1.into(), Ord::max);
    let points = moved.into_iter().map(|x| share(x, unit.clone()).clamp(-1e9, 1e9)).collect_vec();
    if d <= 2 {
        return (
            points.chunks(d).map(|it| [it[0], it.get(1).copied().unwrap_or(0.0)]).collect(),
            1.0,
        );
    }
    geometry::principal_plane(&points, m, d)
}

/// What a caption says of that plane.
pub(super) fn projection(variance: f64) -> String {
    format!(
        "This is the principal plane, which has {:.0}% of the alternatives' variance, so distances in it \
         are not the map's.",
        100.0 * variance
    )
}

impl Spots {
    pub fn of(it: &Placement) -> Self {
        let (m, d) = (it.profile.m(), it.dimensions());
        let whole = integers(it.claim.alternatives.iter().chain(&it.claim.voters).flatten());
        let (points, variance) = in_plane(&whole, m, d);
        let (alternatives, voters) = points.split_at(m);
        let counts = it.profile.ballots().iter().map(|it| it.count);

        let span = |k: usize| {
            alternatives
                .iter()
                .fold([f64::MAX, f64::MIN], |[low, high], it| [low.min(it[k]), high.max(it[k])])
        };
        let spans = [span(0), span(1)];
        let reach = REACH * spans.iter().fold(1.0, |most, [low, high]| (high - low).max(most));
        let bounds = [0, 1].map(|k| {
            let sorted = voters
                .iter()
                .map(|it| it[k])
                .zip(counts.clone())
                .sorted_by(|a, b| a.0.total_cmp(&b.0))
                .collect_vec();
            let cut = |mut from: &mut dyn Iterator<Item = &(f64, u64)>| {
                let mut left = OUTSIDE * it.profile.voters() as f64;
                Iterator::find(&mut from, |it| {
                    left -= it.1 as f64;
                    left < 0.0
                })
                .map_or(0.0, |it| it.0)
            };
            let [low, high] = spans[k];
            [
                cut(&mut sorted.iter()).clamp(low - reach, low),
                cut(&mut sorted.iter().rev()).clamp(high, high + reach),
            ]
        });
        let longer =
            bounds.iter().fold(f64::MIN_POSITIVE, |most, [low, high]| (high - low).max(most));
        let place = |at: &[f64; 2]| {
            [0, 1].map(|k| (at[k].clamp(bounds[k][0], bounds[k][1]) - bounds[k][0]) / longer)
        };
        let is_outside =
            |at: &[f64; 2]| (0..2).any(|k| !(bounds[k][0]..=bounds[k][1]).contains(&at[k]));
        let each = voters.iter().zip(counts);
        Self {
            alternatives: alternatives.iter().map(place).collect(),
            at_edge: each.clone().filter(|it| is_outside(it.0)).map(|it| it.1).sum(),
            voters: each
                .zip(&it.claim.voter_violated)
                .map(|((at, count), &violated)| Spot {
                    at: place(at),
                    count,
                    is_perfect: violated == 0,
                })
                .collect(),
            size: bounds.map(|[low, high]| (high - low) / longer),
            variance,
        }
    }
}

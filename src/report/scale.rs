//! Where the points of an embedding go in a drawing, and where their labels go.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use crate::certificate::{Embedding, Number};
use crate::profile::{Alternative, Voter};
use crate::results::evidence::integers;

/// The points from left to right, each with its place between 0 and 1.
pub(super) struct Scale {
    pub alternatives: Vec<(Alternative, f64)>,
    /// Voters at one position are one point.
    pub voters: Vec<(Vec<Voter>, f64)>,
    /// If not, the alternatives are evenly spaced and only the order is true.
    pub is_linear: bool,
}

pub(super) fn exact(number: &Number) -> BigRational {
    BigRational::new_raw(number.numerator(), number.denominator())
}

/// The alternatives from left to right.
pub(super) fn axis(positions: &[Number]) -> Vec<Alternative> {
    let positions = positions.iter().map(exact).collect_vec();
    let cross = |a: &Alternative, b: &Alternative| {
        positions[a.index()].numer() * positions[b.index()].denom()
    };
    Alternative::all(positions.len()).sorted_by(|a, b| cross(a, b).cmp(&cross(b, a))).collect()
}

/// `part / whole`, however long the two are. With no extent, everything is at the start.
pub(super) fn share(part: BigInt, whole: BigInt) -> f64 {
    if whole.is_zero() { 0.0 } else { BigRational::new_raw(part, whole).to_f64().unwrap_or(0.0) }
}

/// The positions of the alternatives and then of the voters, scaled to integers.
pub(super) fn whole_positions(embedding: &Embedding) -> Vec<BigInt> {
    integers(embedding.alternatives.iter().chain(&embedding.voters))
}

impl Scale {
    /// The scale of an embedding that the checker has accepted.
    pub fn of(embedding: &Embedding) -> Self {
        let all = whole_positions(embedding);
        let (x, v) = all.split_at(embedding.alternatives.len());
        Self::of_integers(x, v)
    }

    /// The scale of alternatives at the distinct positions `x`, and voters at `v`.
    pub fn of_integers(x: &[BigInt], v: &[BigInt]) -> Self {
        let axis = Alternative::all(x.len()).sorted_by_key(|a| &x[a.index()]).collect_vec();
        let mut knots = axis.iter().map(|a| &x[a.index()]).collect_vec();
        let (low, high) = x.iter().chain(v).minmax().into_option().expect("a profile is not empty");

        // Linear, unless a third of the gaps would be under a tenth of an even share.
        let extent = high - low;
        let is_tiny = |pair: &&[&BigInt]| (pair[1] - pair[0]) * 10 * x.len() < extent;
        let is_linear = 3 * knots.windows(2).filter(is_tiny).count() < x.len().max(2) - 1;
        if is_linear {
            knots.clear();
        }
        knots = [low].into_iter().chain(knots).chain([high]).dedup().collect();
        let place = |position: &BigInt| match knots.partition_point(|&knot| knot < position) {
            0 => 0.0,
            i => {
                let within = share(position - knots[i - 1], knots[i] - knots[i - 1]);
                ((i - 1) as f64 + within) / (knots.len() - 1) as f64
            }
        };
        let voters = Voter::all(v.len()).sorted_by_key(|it| &v[it.index()]).collect_vec();
        let points = voters.chunk_by(|a, b| v[a.index()] == v[b.index()]);
        Self {
            alternatives: axis.into_iter().map(|a| (a, place(&x[a.index()]))).collect(),
            voters: points.map(|same| (same.to_vec(), place(&v[same[0].index()]))).collect(),
            is_linear,
        }
    }
}

/// Centres for labels, given each one's wanted centre and size, in ascending order. They do not
/// overlap, stay within `low..high` if they fit there, and move as little as they can.
///
/// Take away the room that earlier labels need, and what is left has only to ascend. The nearest
/// ascending sequence comes from pooling neighbours that descend.
pub(super) fn spread(labels: &[(f64, f64)], low: f64, high: f64) -> Vec<f64> {
    let (mut used, mut offsets, mut pools) = (0.0, Vec::new(), Vec::<(f64, usize)>::new());
    for &(wanted, size) in labels {
        offsets.push(used + size / 2.0);
        let (mut sum, mut count) = (wanted - used - size / 2.0, 1);
        used += size;
        while let Some(pool) = pools.pop_if(|it| it.0 / it.1 as f64 > sum / count as f64) {
            (sum, count) = (sum + pool.0, count + pool.1);
        }
        pools.push((sum, count));
    }
    let starts = pools.into_iter().flat_map(|(sum, count)| {
        std::iter::repeat_n((sum / count as f64).min(high - used).max(low), count)
    });
    starts.zip(offsets).map(|(start, offset)| start + offset).collect()
}

//! Looking into maps, and into proofs that there is none.

use itertools::Itertools;

use crate::certificate::Number;
use crate::certificate::plane::{Clause, FourPoints, Impossibility, Pair, Point};
use crate::profile::{Alternative, Profile, Voter};

/// How a profile is proved not to be planar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PlaneMethod {
    /// Pairs of alternatives split four points in all seven ways.
    FourPoints,
    /// A SAT proof rules out every arrangement of some points.
    OrderType,
    /// Four voters rank four alternatives in a cycle.
    Cycle,
}

impl PlaneMethod {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::FourPoints => "four-points",
            Self::OrderType => "order-type",
            Self::Cycle => "cycle",
        }
    }
}

/// Points that cannot be placed in the plane, and the pairs of alternatives that show it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlaneWitness {
    /// The kind of proof.
    pub method: PlaneMethod,
    /// The voters among the points, in ascending order.
    pub voters: Vec<Voter>,
    /// The alternatives among the points, in ascending order.
    pub alternatives: Vec<Alternative>,
    /// The pairs whose bisectors split the points, in ascending order.
    pub pairs: Vec<[Alternative; 2]>,
}

impl PlaneWitness {
    pub(crate) fn of(proof: &Impossibility) -> Self {
        let (method, points) = match proof {
            Impossibility::FourPoints(it) => (PlaneMethod::FourPoints, it.points.to_vec()),
            Impossibility::OrderType(it) => (PlaneMethod::OrderType, it.points.to_vec()),
            Impossibility::Cycle(it) => (PlaneMethod::Cycle, it.voters.map(Point::Voter).into()),
        };
        let (mut voters, mut alternatives) = (Vec::new(), Vec::new());
        for point in points.iter().sorted().dedup() {
            match *point {
                Point::Voter(v) => voters.push(v),
                Point::Alternative(a) => alternatives.push(a),
            }
        }
        let pairs = splits(proof).into_iter().map(|(_, [a, b])| [a.min(b), a.max(b)]);
        Self { method, voters, alternatives, pairs: pairs.sorted().dedup().collect() }
    }
}

/// Each use of a pair in an accepted proof, with the four points that it splits.
pub(crate) fn splits(proof: &Impossibility) -> Vec<([Point; 4], Pair)> {
    match proof {
        Impossibility::FourPoints(it) => it.splits.map(|pair| (it.points, pair)).into(),
        Impossibility::Cycle(it) => {
            (0..4).map(|i| (it.voters.map(Point::Voter), it.pair(i))).collect()
        }
        Impossibility::OrderType(it) => {
            let split = |clause: &Clause| match *clause {
                Clause::Split(four, pair) => Some((four.map(|p| it.points[usize::from(p)]), pair)),
                _ => None,
            };
            it.clauses.iter().filter_map(split).collect()
        }
    }
}

/// The seven splits of an accepted proof: each alternative of a pair with the points on its side.
/// The smaller side comes first, and so do the splits that set one point apart.
pub(crate) fn seven(profile: &Profile, proof: &FourPoints) -> Vec<[(Alternative, Vec<Point>); 2]> {
    let is_nearer = |point: Point, [a, b]: Pair| match point {
        Point::Voter(v) => profile.ballot(v).preferences().prefers(a, b),
        Point::Alternative(own) => own == a,
    };
    let split = |[a, b]: Pair| {
        let mut halves = [[a, b], [b, a]].map(|pair| {
            let near = proof.points.into_iter().filter(|&it| is_nearer(it, pair));
            (pair[0], near.sorted().collect_vec())
        });
        halves.sort_by_key(|(_, near)| (near.len(), near.clone()));
        halves
    };
    let all = proof.splits.into_iter().map(split);
    all.sorted_by_key(|[(_, near), _]| (near.len(), near.clone())).collect()
}

pub(super) fn coordinates(points: &[[Number; 2]]) -> Vec<[String; 2]> {
    points.iter().map(|point| point.each_ref().map(Number::to_string)).collect()
}

//! Looking into maps, and into proofs that there is none.

use itertools::Itertools;
use num_bigint::BigInt;

use super::evidence::{exact, integers};
use crate::certificate::space::{Clause, Impossibility, Map, NoMap, Pair, Point, SplitPoints};
use crate::certificate::{Claim, Embedding, Number};
use crate::profile::{Alternative, Profile, Voter};

/// How a profile is proved to have no map in d dimensions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SpaceMethod {
    /// In the plane, pairs of alternatives split four points in all seven ways.
    FourPoints,
    /// A SAT proof rules out every arrangement of some points.
    OrderType,
    /// d + 2 voters rank d + 2 alternatives in a cycle.
    Cycle,
    /// Pairs of alternatives split d + 2 points in every way.
    Points,
    /// Of d + 2 alternatives, every set is some voter's best.
    Alternatives,
}

impl SpaceMethod {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::FourPoints => "four-points",
            Self::OrderType => "order-type",
            Self::Cycle => "cycle",
            Self::Points => "points",
            Self::Alternatives => "alternatives",
        }
    }
}

/// Points that cannot be placed, and the pairs of alternatives that show it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SpaceWitness {
    /// The kind of proof.
    pub method: SpaceMethod,
    /// The voters among the points, in ascending order.
    pub voters: Vec<Voter>,
    /// The alternatives among the points, in ascending order.
    pub alternatives: Vec<Alternative>,
    /// The pairs whose bisectors split the points, in ascending order.
    pub pairs: Vec<[Alternative; 2]>,
}

impl SpaceWitness {
    pub(crate) fn of(proof: &Impossibility) -> Self {
        let of_voters = |voters: &[Voter]| voters.iter().copied().map(Point::Voter).collect_vec();
        let (method, points) = match proof {
            Impossibility::FourPoints(it) => (SpaceMethod::FourPoints, it.points.clone()),
            Impossibility::Points(it) => (SpaceMethod::Points, it.points.clone()),
            Impossibility::OrderType(it) => (SpaceMethod::OrderType, it.points.clone()),
            Impossibility::Cycle(it) => (SpaceMethod::Cycle, of_voters(&it.voters)),
            Impossibility::Alternatives(it) => {
                let own = it.alternatives.iter().copied().map(Point::Alternative);
                (SpaceMethod::Alternatives, own.chain(of_voters(&it.voters)).collect())
            }
        };
        let (mut voters, mut alternatives) = (Vec::new(), Vec::new());
        for point in points.iter().sorted().dedup() {
            match *point {
                Point::Voter(v) => voters.push(v),
                Point::Alternative(a) => alternatives.push(a),
            }
        }
        let pairs = uses(proof).into_iter().map(|(_, [a, b])| [a.min(b), a.max(b)]);
        Self { method, voters, alternatives, pairs: pairs.sorted().dedup().collect() }
    }

    /// The alternatives among the points or in a pair, in ascending order.
    pub(crate) fn named(&self) -> Vec<Alternative> {
        self.pairs.iter().flatten().chain(&self.alternatives).copied().sorted().dedup().collect()
    }
}

/// Each point and pair of which an accepted proof uses the side.
pub(crate) fn uses(proof: &Impossibility) -> Vec<(Point, Pair)> {
    match proof {
        Impossibility::FourPoints(it) | Impossibility::Points(it) => {
            it.points.iter().copied().cartesian_product(it.splits.iter().copied()).collect()
        }
        Impossibility::Cycle(it) => {
            let pairs = (0..it.voters.len()).map(|i| it.pair(i));
            it.voters.iter().copied().map(Point::Voter).cartesian_product(pairs).collect()
        }
        Impossibility::Alternatives(it) => {
            let of_set = |(set, &voter)| {
                let [above, below] = it.division(set);
                let pairs = above.into_iter().cartesian_product(below);
                pairs.map(move |pair| (Point::Voter(voter), pair.into()))
            };
            (1..).zip(&it.voters).flat_map(of_set).collect()
        }
        Impossibility::OrderType(it) => {
            let splits = it.clauses.iter().filter_map(|clause| match clause {
                Clause::Split(points, pair) => {
                    Some(points.iter().map(|&p| (it.points[usize::from(p)], *pair)))
                }
                Clause::Four(..) | Clause::Five(..) => None,
            });
            splits.flatten().collect()
        }
    }
}

/// The splits of an accepted proof: each alternative of a pair with the points on its side.
/// The smaller side comes first, and so do the splits that set the fewest points apart.
pub(crate) fn halves(
    profile: &Profile,
    proof: &SplitPoints,
) -> Vec<[(Alternative, Vec<Point>); 2]> {
    let stated = |point: &Point| match *point {
        Point::Voter(v) => Ok(profile.ballot(v).preferences()),
        Point::Alternative(own) => Err(own),
    };
    let points = proof.points.iter().sorted().map(|it| (*it, stated(it))).collect_vec();
    let split = |&[a, b]: &Pair| {
        let mut halves = [[a, b], [b, a]].map(|[a, b]| {
            let near = points
                .iter()
                .filter(|it| it.1.as_ref().map_or_else(|own| *own == a, |it| it.prefers(a, b)));
            (a, near.map(|it| it.0).collect_vec())
        });
        halves.sort_by_key(|(_, near)| (near.len(), near.clone()));
        halves
    };
    let all = proof.splits.iter().map(split);
    all.sorted_by_cached_key(|[(_, near), _]| (near.len(), near.clone())).collect()
}

pub(super) fn coordinates(points: &[Box<[Number]>]) -> Vec<Vec<String>> {
    points.iter().map(|point| exact(point)).collect()
}

/// The same for an accepted map in the plane.
pub(super) fn pairs(points: &[Box<[Number]>]) -> Vec<[String; 2]> {
    points.iter().map(|point| [0, 1].map(|k| point[k].to_string())).collect()
}

impl Map {
    /// The coordinates of the alternatives and then of the voters, scaled to integers.
    pub(crate) fn whole(&self) -> Vec<BigInt> {
        integers(self.alternatives.iter().chain(&self.voters).flatten())
    }

    /// The same points with more coordinates, all 0.
    pub(crate) fn padded(self, dimensions: usize) -> Self {
        let pad = |it: Box<[Number]>| {
            it.into_iter().pad_using(dimensions, |_| Number::integer(0)).collect()
        };
        let [alternatives, voters] =
            [self.alternatives, self.voters].map(|it| it.into_iter().map(pad).collect());
        Self { alternatives, voters }
    }
}

/// A line is a map in one dimension.
impl From<Embedding> for Map {
    fn from(Embedding { alternatives, voters }: Embedding) -> Self {
        let [alternatives, voters] =
            [alternatives, voters].map(|it| it.into_iter().map(|x| [x].into()).collect());
        Self { alternatives, voters }
    }
}

/// The claim of the lowest version that holds the map.
impl From<Map> for Claim {
    fn from(map: Map) -> Self {
        match map.dimensions() {
            1 => {
                let [alternatives, voters] = [map.alternatives, map.voters].map(|it| it.concat());
                Self::Euclidean(Embedding { alternatives, voters })
            }
            2 => Self::Planar(map),
            _ => Self::EuclideanIn(map),
        }
    }
}

impl Impossibility {
    pub(crate) fn claim(self, dimensions: usize) -> Claim {
        match dimensions {
            2 => Claim::NotPlanar(Box::new(self)),
            _ => Claim::NotEuclideanIn(Box::new(NoMap { dimensions, proof: self })),
        }
    }
}

impl Claim {
    pub(crate) fn map(&self) -> Option<&Map> {
        if let Self::Planar(map) | Self::EuclideanIn(map) = self { Some(map) } else { None }
    }

    pub(crate) fn impossibility(&self) -> Option<&Impossibility> {
        match self {
            Self::NotPlanar(it) => Some(it),
            Self::NotEuclideanIn(it) => Some(&it.proof),
            _ => None,
        }
    }
}

//! The claims about maps in d ≥ 2 dimensions. The plane is the case d = 2.

use serde::{Deserialize, Serialize};

use super::{Lemma, Number, lists, objects};
use crate::profile::{Alternative, Voter};

/// Something that has a place on a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Point {
    Voter(Voter),
    Alternative(Alternative),
}

/// Two alternatives, whose bisector cuts the space into the first one's side and the second's.
pub(crate) type Pair = [Alternative; 2];

/// Why no map exists.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Impossibility {
    Points(SplitPoints),
    /// The same, as version 2 calls it in the plane.
    FourPoints(SplitPoints),
    Alternatives(Contested),
    Cycle(Cycle),
    OrderType(OrderType),
}

/// The name of one clause on orientations. Its points are different indices into
/// [`OrderType::points`], in any order. `Four` and `Five` are called after their numbers in the plane.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Clause {
    /// Some coefficient of the affine dependence of d + 2 points is positive (`true`), or some is negative.
    Four(Box<[u8]>, bool),
    /// The positive coefficients are not just those of the points on the first alternative's side.
    /// The reversed pair says the same of the negative ones.
    Split(Box<[u8]>, Pair),
    /// One of the 16 clauses, numbered from 0, of the Grassmann–Plücker relation of the last four of
    /// d + 3 points, around the others.
    Five(Box<[u8]>, u8),
}

objects! {
    /// Coordinates for each alternative and each ballot.
    struct Map {
        #[serde(deserialize_with = "lists::boxed")]
        pub alternatives: Vec<Box<[Number]>>,
        #[serde(deserialize_with = "lists::boxed")]
        pub voters: Vec<Box<[Number]>>,
    }

    struct NoMap {
        pub dimensions: usize,
        pub proof: Impossibility,
    }

    /// d + 2 points that bisectors split in every way.
    struct SplitPoints {
        pub points: Vec<Point>,
        /// One pair for each split, in any order and either way round.
        pub splits: Vec<Pair>,
    }

    /// d + 2 alternatives, of which every set is some voter's best.
    struct Contested {
        pub alternatives: Vec<Alternative>,
        /// Voter s − 1 prefers alternative i to j whenever s has bit i and lacks bit j.
        pub voters: Vec<Voter>,
    }

    /// Voter k prefers each of d + 2 alternatives to the next around the cycle, except alternative k.
    struct Cycle {
        pub alternatives: Vec<Alternative>,
        pub voters: Vec<Voter>,
    }

    /// An LRAT proof that the simplices on some points have no consistent orientations.
    struct OrderType {
        /// The proof numbers them from 1.
        pub clauses: Vec<Clause>,
        /// At most 256.
        pub points: Vec<Point>,
        pub proof: Vec<Lemma>,
    }

    /// Every small profile is Euclidean in the plane.
    struct PlaneTheorem {
        pub alternatives: usize,
        /// Each shows the rankings of its voters, who belong to no profile.
        pub maps: Vec<Map>,
        // Naming the deserialiser makes the key required.
        #[serde(deserialize_with = "Option::deserialize")]
        pub max_voters: Option<usize>,
    }
}

impl PlaneTheorem {
    /// Three voters on eight alternatives need not be planar, and the checker's table would take 200 MB.
    pub const MAX_ALTERNATIVES: usize = 7;
}

impl Map {
    pub fn dimensions(&self) -> usize {
        self.alternatives.first().map_or(0, |point| point.len())
    }
}

impl Cycle {
    /// Alternative i and the next.
    pub fn pair(&self, i: usize) -> Pair {
        [self.alternatives[i], self.alternatives[(i + 1) % self.alternatives.len()]]
    }
}

impl Contested {
    /// The alternatives whose bits are set, and the others.
    pub fn division(&self, set: usize) -> [Vec<Alternative>; 2] {
        let with_bit = |bit| {
            let chosen = self.alternatives.iter().enumerate().filter(|it| set >> it.0 & 1 == bit);
            chosen.map(|it| *it.1).collect()
        };
        [with_bit(1), with_bit(0)]
    }
}

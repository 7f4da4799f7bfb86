//! The claims about the plane.

use serde::{Deserialize, Serialize};

use super::{Lemma, Number, lists, objects};
use crate::profile::{Alternative, Voter};

/// Something that has a place in the plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Point {
    Voter(Voter),
    Alternative(Alternative),
}

/// Two alternatives, whose bisector cuts the plane into the first one's side and the second's.
pub(crate) type Pair = [Alternative; 2];

/// Why no map exists.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Impossibility {
    FourPoints(FourPoints),
    OrderType(OrderType),
    Cycle(Cycle),
}

/// The name of one clause on orientations. Its points are different indices into
/// [`OrderType::points`], in any order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Clause {
    /// Some coefficient of the points' affine dependence is positive (`true`), or some is negative.
    Four([u8; 4], bool),
    /// The positive coefficients are not just those of the points on the first alternative's side.
    /// The reversed pair says the same of the negative ones.
    Split([u8; 4], Pair),
    /// One of the 16 clauses, numbered from 0, of the Grassmann–Plücker relation around the first
    /// point.
    Five([u8; 5], u8),
}

objects! {
    /// Coordinates for each alternative and each ballot.
    struct Map {
        #[serde(deserialize_with = "lists::exact")]
        pub alternatives: Vec<[Number; 2]>,
        #[serde(deserialize_with = "lists::exact")]
        pub voters: Vec<[Number; 2]>,
    }

    /// Four points that bisectors split in all seven ways.
    struct FourPoints {
        pub points: [Point; 4],
        /// One pair for each split, in any order and either way round.
        pub splits: [Pair; 7],
    }

    /// Voter k prefers each alternative to the next around the cycle, except alternative k.
    struct Cycle {
        pub alternatives: [Alternative; 4],
        pub voters: [Voter; 4],
    }

    /// An LRAT proof that the triples of some points have no consistent orientations.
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

impl Cycle {
    /// Alternative i and the next.
    pub fn pair(&self, i: usize) -> Pair {
        [self.alternatives[i], self.alternatives[(i + 1) % 4]]
    }
}

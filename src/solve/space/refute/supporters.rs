//! Who prefers what among a few alternatives, as sets of voters.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::table::View;
use crate::certificate::space::Point;
use crate::profile::{Alternative, Profile, Voter};

const MAX_VOTERS: usize = 8192;

pub(super) struct Supporters {
    voters: Vec<Voter>,
    m: usize,
    of_pairs: Vec<FixedBitSet>,
}

impl Supporters {
    /// It has as many of the first voters as the effort allows.
    pub fn new(
        profile: &Profile,
        mut voters: Vec<Voter>,
        alternatives: &[Alternative],
        effort: usize,
    ) -> Self {
        let m = alternatives.len();
        voters.truncate(MAX_VOTERS.min(effort / (m * m + profile.m())));
        let mut of_pairs = vec![FixedBitSet::with_capacity(voters.len()); m * m];
        for (i, &v) in voters.iter().enumerate() {
            let view = View::of(profile, Point::Voter(v));
            let pairs = alternatives.iter().cartesian_product(alternatives);
            for (supporters, (&a, &b)) in of_pairs.iter_mut().zip(pairs) {
                supporters.set(i, view.sides([a, b])[0]);
            }
        }
        Self { voters, m, of_pairs }
    }

    /// The effort of going through one set.
    pub fn words(&self) -> usize {
        8 + self.voters.len() / 64
    }

    /// The first voter who prefers, in each pair of indices, the first alternative to the second.
    pub fn of_all(&self, pairs: impl Iterator<Item = (usize, usize)> + Clone) -> Option<Voter> {
        const BITS: usize = usize::BITS as usize;
        (0..self.voters.len().div_ceil(BITS)).find_map(|w| {
            let mut words = pairs.clone().map(|(a, b)| self.of_pairs[a * self.m + b].as_slice()[w]);
            let all = words.try_fold(!0, |all, word| Some(all & word).filter(|&it| it != 0))?;
            Some(self.voters[BITS * w + all.trailing_zeros() as usize])
        })
    }
}

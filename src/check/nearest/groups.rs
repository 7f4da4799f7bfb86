//! The groups of a conflict: sets of items, one of which has to go whole.
//!
//! If an item of every group stayed, the part that stays would contain the conflict's pattern.

use std::collections::btree_map::{BTreeMap, Entry};

use num_bigint::BigUint;

use crate::certificate::nearest::{Conflict, ItemKind, LargestPart, MAX_RANKS};
use crate::check::Budget;
use crate::check::rejection::{At, Reason, Rejection, ensure, ensure_length};
use crate::profile::{Alternative, Profile};

/// The rank of an alternative that a ballot omits. A true rank is below the limit on alternatives.
const OMITTED: u16 = u16::MAX;
/// Past this many pairs a look-up costs more, as their table outgrows the processor's caches. The
/// rising price also keeps the table within memory.
const QUICK_PAIRS: usize = 1024;

/// A set of items, with a bit for each.
pub(super) type Set = BigUint;

pub(super) fn set_of(items: impl IntoIterator<Item = u32>) -> Set {
    let mut set = Set::ZERO;
    items.into_iter().for_each(|item| set.set_bit(item.into(), true));
    set
}

pub(super) struct Groups<'a> {
    claim: &'a LargestPart,
    /// For each alternative, its tier on each ballot.
    ranks: Vec<Vec<u16>>,
    /// For the pairs met so far, the ballots that prefer the first to the second.
    supporters: BTreeMap<(Alternative, Alternative), Set>,
}

impl<'a> Groups<'a> {
    /// Also checks every conflict. The patterns are well formed.
    pub fn new(
        profile: &Profile,
        claim: &'a LargestPart,
        budget: &mut Budget,
    ) -> Result<Self, Rejection> {
        let mut groups = Self { claim, ranks: Vec::new(), supporters: BTreeMap::new() };
        if !claim.conflicts.is_empty() {
            let size = profile.m().saturating_mul(profile.ballot_count());
            ensure(size <= MAX_RANKS, Reason::PastLimit("the table of ranks"))?;
            budget.spend(4 * size)?;
            groups.ranks = vec![vec![OMITTED; profile.ballot_count()]; profile.m()];
            for (v, ballot) in profile.ballots().iter().enumerate() {
                for (rank, tier) in (0..).zip(ballot.tiers()) {
                    tier.iter().for_each(|a| groups.ranks[a.index()][v] = rank);
                }
            }
        }
        for (i, conflict) in claim.conflicts.iter().enumerate() {
            groups.check(conflict, budget).at(|| format!("conflict {i}"))?;
        }
        Ok(groups)
    }

    fn check(&self, conflict: &Conflict, budget: &mut Budget) -> Result<(), Rejection> {
        let Conflict { alternatives: images, pattern, voters } = conflict;
        let misfit =
            self.claim.patterns.get(*pattern).ok_or(Reason::OutOfRange("pattern", *pattern))?;
        let roles = &misfit.pattern.voters;
        ensure_length("images of alternatives", misfit.pattern.alternatives, images.len())?;
        let mut sorted = images.clone();
        sorted.sort_unstable();
        let largest = sorted.last().map_or(0, |a| a.index());
        ensure(largest < self.ranks.len(), Reason::OutOfRange("alternative", largest))?;
        ensure(!misfit.pattern.distinct || sorted.is_sorted_by(|a, b| a < b), Reason::MayCoincide)?;
        let named = if self.claim.drop == ItemKind::Alternatives { roles.len() } else { 0 };
        ensure_length("images of voters", named, voters.len())?;
        for (pairs, voter) in roles.iter().zip(voters) {
            ensure(
                voter.index() < self.ranks[0].len(),
                Reason::OutOfRange("voter", voter.index()),
            )?;
            budget.spend(64 * pairs.len())?;
            for (a, b) in pairs.iter().map(|&(i, j)| (images[i], images[j])) {
                let [better, worse] = [a, b].map(|it| self.ranks[it.index()][voter.index()]);
                ensure(is_above(better, worse), Reason::NotPreferred(voter.0, a.0, b.0))?;
            }
        }
        Ok(())
    }

    pub fn conflict(&self, number: usize) -> Result<&'a Conflict, Rejection> {
        Ok(self.claim.conflicts.get(number).ok_or(Reason::OutOfRange("conflict", number))?)
    }

    /// How many groups a conflict has.
    pub fn count(&self, conflict: &Conflict) -> usize {
        match self.claim.drop {
            ItemKind::Voters => self.claim.patterns[conflict.pattern].pattern.voters.len(),
            ItemKind::Alternatives => conflict.alternatives.len(),
        }
    }

    /// Each alternative of the conflict alone or, for each voter of its pattern, all ballots that
    /// state that voter's preferences. `price` is that of one operation on sets.
    pub fn of(
        &mut self,
        conflict: &Conflict,
        price: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Set>, Rejection> {
        let images = &conflict.alternatives;
        if self.claim.drop == ItemKind::Alternatives {
            budget.spend(price.saturating_mul(4 * images.len()))?;
            return Ok(images.iter().map(|a| set_of([a.0])).collect());
        }
        let mut groups = Vec::new();
        for pairs in &self.claim.patterns[conflict.pattern].pattern.voters {
            budget.spend(price.saturating_mul(4 + pairs.len()))?;
            let mut group = (Set::from(1u8) << self.ranks[0].len()) - 1u8;
            for (a, b) in pairs.iter().map(|&(i, j)| (images[i], images[j])) {
                let (better, worse) = (&self.ranks[a.index()], &self.ranks[b.index()]);
                budget.spend(self.supporters.len().saturating_sub(QUICK_PAIRS).isqrt())?;
                group &= &*match self.supporters.entry((a, b)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(place) => {
                        budget.spend(512 + 2 * better.len())?;
                        place.insert(supporters(better, worse))
                    }
                };
            }
            groups.push(group);
        }
        Ok(groups)
    }
}

fn is_above(better: u16, worse: u16) -> bool {
    (better < worse) & (worse != OMITTED)
}

fn supporters(better: &[u16], worse: &[u16]) -> Set {
    let word = |(better, worse): (&[u16], &[u16])| {
        better.iter().zip(worse).rfold(0, |word, (&a, &b)| word << 1 | u32::from(is_above(a, b)))
    };
    Set::new(better.chunks(32).zip(worse.chunks(32)).map(word).collect())
}

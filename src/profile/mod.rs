//! The data that everything shares: alternatives, ballots and profiles.

mod canonical;
mod variants;

use std::collections::HashSet;
use std::mem::replace;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(crate) use variants::places;

/// The most alternatives in a profile.
pub(crate) const MAX_ALTERNATIVES: usize = 20_000;
/// The most ballots in a profile, before equal ones are merged.
pub(crate) const MAX_BALLOTS: usize = 5_000_000;
/// The most alternatives named on all ballots together.
pub(crate) const MAX_ENTRIES: usize = 50_000_000;
/// The most voters, counting repeats.
pub(crate) const MAX_VOTERS: u64 = 1_000_000_000_000_000_000;

macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The one with this index, counted from 0.
            pub fn new(index: usize) -> Self {
                // The limits keep every real index far below `u32::MAX`, which is never in range.
                Self(u32::try_from(index).unwrap_or(u32::MAX))
            }

            /// Its index, counted from 0.
            pub fn index(self) -> usize {
                self.0 as usize
            }

            /// The first `count` indices, in order.
            pub(crate) fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
                (0..count).map(Self::new)
            }
        }
    };
}

index_type! {
    /// The index of an alternative in its profile.
    Alternative
}
index_type! {
    /// The index of a ballot in its profile. Voters with the same ballot count as one.
    Voter
}

/// Tiers of alternatives, best first, and the number of voters who cast them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ballot {
    pub(crate) count: u64,
    order: Vec<Alternative>,
    /// Where each tier ends in `order`. Empty when there is no tie, which halves a large profile.
    ends: Vec<u32>,
}

impl Ballot {
    /// A ballot without ties, best first, that `count` voters cast.
    pub fn strict(count: u64, order: Vec<Alternative>) -> Self {
        Self { count, order, ends: Vec::new() }
    }

    /// A ballot from its tiers. Empty tiers are dropped, and ties are sorted.
    pub fn from_tiers<T>(count: u64, tiers: impl IntoIterator<Item = T>) -> Self
    where
        T: IntoIterator<Item = Alternative>,
    {
        let mut ballot = Self::strict(count, Vec::new());
        tiers.into_iter().for_each(|tier| ballot.push_tier(tier));
        ballot.shrunk()
    }

    /// The ballot without the spare room that it grew.
    pub(crate) fn shrunk(self) -> Self {
        Self { order: shrunk(self.order), ends: shrunk(self.ends), ..self }
    }

    /// Adds a tier below all others.
    pub(crate) fn push_tier(&mut self, tier: impl IntoIterator<Item = Alternative>) {
        let start = self.order.len();
        self.order.extend(tier);
        let size = self.order.len() - start;
        if size > 1 || (size == 1 && self.has_ties()) {
            self.order[start..].sort_unstable();
            if !self.has_ties() {
                self.ends.extend(1..=start as u32);
            }
            self.ends.push(self.order.len() as u32);
        }
    }

    /// The number of voters who cast it.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The alternatives on the ballot, best first.
    pub fn order(&self) -> &[Alternative] {
        &self.order
    }

    /// Whether some tier has several alternatives.
    pub fn has_ties(&self) -> bool {
        !self.ends.is_empty()
    }

    /// The tiers, best first. The alternatives of one tier are tied.
    pub fn tiers(&self) -> impl Iterator<Item = &[Alternative]> + Clone {
        let count = if self.has_ties() { self.ends.len() } else { self.order.len() };
        let end = |tier: usize| self.ends.get(tier).map_or(tier + 1, |&end| end as usize);
        (0..count).map(move |tier| &self.order[tier.checked_sub(1).map_or(0, end)..end(tier)])
    }

    /// The number of preferences that it states: the pairs of alternatives in different tiers.
    pub(crate) fn stated(&self) -> u64 {
        let squares: usize = self.tiers().map(|tier| tier.len().pow(2)).sum();
        (self.order.len().pow(2) - squares) as u64 / 2
    }

    /// Looks up the preferences that the ballot states.
    pub(crate) fn preferences(&self) -> Preferences {
        let mut ranks = Vec::with_capacity(self.order.len());
        for (rank, tier) in (0..).zip(self.tiers()) {
            ranks.extend(tier.iter().map(|&a| (a, rank)));
        }
        ranks.sort_unstable_by_key(|&(a, _)| a);
        Preferences(ranks)
    }
}

/// The tier of each alternative on one ballot, sorted by alternative.
pub(crate) struct Preferences(Vec<(Alternative, u32)>);

impl Preferences {
    /// Whether both are on the ballot, `better` in an earlier tier.
    pub fn prefers(&self, better: Alternative, worse: Alternative) -> bool {
        let rank = |a| self.0.binary_search_by_key(&a, |it| it.0).map(|i| self.0[i].1);
        matches!((rank(better), rank(worse)), (Ok(a), Ok(b)) if a < b)
    }
}

/// Why some names and ballots do not make a profile.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct ProfileError {
    cause: String,
    pub(crate) is_past_limit: bool,
}

fn malformed<T>(cause: impl Into<String>) -> Result<T, ProfileError> {
    Err(ProfileError { cause: cause.into(), is_past_limit: false })
}

/// Named alternatives and the ballots cast on them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Profile {
    names: Vec<String>,
    /// Shared, so that a clone costs little.
    ballots: Arc<Vec<Ballot>>,
}

impl Profile {
    /// A profile with these ballots as they are: equal ones stay apart until [`merged`](Self::merged).
    /// Alternative i is called `names[i]`.
    pub fn new(names: Vec<String>, ballots: Vec<Ballot>) -> Result<Self, ProfileError> {
        let entries: usize = ballots.iter().map(|ballot| ballot.order.len()).sum();
        let voters: u128 = ballots.iter().map(|ballot| u128::from(ballot.count)).sum();
        for (what, size, limit) in [
            ("alternatives", names.len() as u128, MAX_ALTERNATIVES as u128),
            ("ballots", ballots.len() as u128, MAX_BALLOTS as u128),
            ("ballot entries", entries as u128, MAX_ENTRIES as u128),
            ("voters", voters, u128::from(MAX_VOTERS)),
        ] {
            if size > limit {
                let cause = format!("{size} {what} are past the limit of {limit}");
                return Err(ProfileError { cause, is_past_limit: true });
            }
        }
        if names.is_empty() || ballots.is_empty() {
            return malformed("a profile needs an alternative and a ballot");
        }
        if names.iter().collect::<HashSet<_>>().len() < names.len() {
            return malformed("two alternatives have the same name");
        }
        let mut last_seen_on = vec![usize::MAX; names.len()];
        for (i, ballot) in ballots.iter().enumerate() {
            if ballot.count == 0 {
                return malformed(format!("ballot {i} has no voters"));
            }
            for a in &ballot.order {
                let fault = match last_seen_on.get_mut(a.index()).map(|seen| replace(seen, i)) {
                    None => "is out of range",
                    Some(seen) if seen == i => "appears twice",
                    Some(_) => continue,
                };
                return malformed(format!("ballot {i}: alternative {} {fault}", a.0));
            }
        }
        Ok(Self { names, ballots: Arc::new(ballots) })
    }

    /// The names of the alternatives.
    pub fn alternatives(&self) -> &[String] {
        &self.names
    }

    /// The number of voters, counting repeats. There may be fewer [`ballots`](Self::ballots).
    pub fn voters(&self) -> u64 {
        self.ballots.iter().map(|ballot| ballot.count).sum()
    }

    /// Whether every ballot ranks every alternative, without ties.
    pub fn is_complete(&self) -> bool {
        self.ballots.iter().all(|ballot| ballot.order.len() == self.m() && !ballot.has_ties())
    }

    /// The number of alternatives.
    pub(crate) fn m(&self) -> usize {
        self.names.len()
    }

    /// The number of ballots.
    pub(crate) fn ballot_count(&self) -> usize {
        self.ballots.len()
    }

    /// The ballots. A [`Voter`] is an index into them.
    pub fn ballots(&self) -> &[Ballot] {
        &self.ballots
    }

    pub(crate) fn ballot(&self, voter: Voter) -> &Ballot {
        &self.ballots[voter.index()]
    }

    pub(crate) fn name(&self, alternative: Alternative) -> &str {
        &self.names[alternative.index()]
    }
}

/// The list without spare room. A short one is moved, since shrinking it in place would leave a
/// hole that is too small for the next list to grow in.
pub(crate) fn shrunk<T>(mut list: Vec<T>) -> Vec<T> {
    const SHORT: usize = 1024;
    if list.len() < list.capacity().min(SHORT) {
        let mut moved = Vec::with_capacity(list.len());
        moved.append(&mut list);
        return moved;
    }
    list.shrink_to_fit();
    list
}

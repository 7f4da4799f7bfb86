//! Merging equal ballots, and the one form of a profile that its digest names.

use std::sync::Arc;

use super::{Alternative, Ballot, Profile, Voter};

impl Ballot {
    /// Equal for ballots that differ only in their counts.
    pub(crate) fn key(&self) -> (&[Alternative], &[u32]) {
        (&self.order, &self.ends)
    }
}

impl Profile {
    /// The profile with equal ballots merged, each where it first appears.
    pub fn merged(mut self) -> Self {
        let key = |i: usize| self.ballots[i].key();
        let mut sorted: Vec<usize> = (0..self.ballot_count()).collect();
        sorted.sort_by_key(|&i| key(i));
        let mut counts = vec![0; self.ballot_count()];
        for equal in sorted.chunk_by(|&i, &j| key(i) == key(j)) {
            counts[equal[0]] = equal.iter().map(|&i| self.ballots[i].count).sum();
        }
        let ballots = Arc::make_mut(&mut self.ballots);
        ballots.iter_mut().zip(counts).for_each(|(ballot, count)| ballot.count = count);
        ballots.retain(|ballot| ballot.count > 0);
        self
    }

    /// The one form of this profile that does not depend on the order of names or ballots.
    pub(crate) fn canonical(&self) -> Self {
        let mut alternatives: Vec<_> = Alternative::all(self.m()).collect();
        alternatives.sort_by_key(|&a| self.name(a));
        let voters: Vec<_> = Voter::all(self.ballot_count()).collect();
        let mut profile = self.restrict(&voters, &alternatives).merged();
        Arc::make_mut(&mut profile.ballots).sort_unstable_by(|a, b| a.tiers().cmp(b.tiers()));
        profile
    }
}

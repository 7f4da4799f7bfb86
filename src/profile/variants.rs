//! Profiles made from rankings, or by deleting and renumbering voters and alternatives.

use std::sync::Arc;

use super::{Alternative, Ballot, Profile, ProfileError, Voter, malformed};

impl Ballot {
    /// The ballot with each alternative renamed, or deleted where `rename` gives `None`.
    pub(crate) fn renamed(&self, rename: impl Fn(Alternative) -> Option<Alternative>) -> Self {
        if !self.has_ties() {
            let mut order = Vec::with_capacity(self.order.len());
            order.extend(self.order.iter().filter_map(|&a| rename(a)));
            order.shrink_to_fit();
            return Self::strict(self.count, order);
        }
        Self::from_tiers(
            self.count,
            self.tiers().map(|tier| tier.iter().filter_map(|&a| rename(a))),
        )
    }
}

impl Profile {
    /// The sub-profile on these voters and alternatives, renumbered as listed.
    /// They must be in range and without repeats. Either list may be empty.
    pub(crate) fn restrict(&self, voters: &[Voter], alternatives: &[Alternative]) -> Self {
        let mut renamed = vec![None; self.m()];
        for (new, old) in alternatives.iter().enumerate() {
            renamed[old.index()] = Some(Alternative::new(new));
        }
        let ballots = voters.iter().map(|&v| self.ballot(v).renamed(|a| renamed[a.index()]));
        let names = alternatives.iter().map(|&a| self.name(a).to_owned());
        Self { names: names.collect(), ballots: Arc::new(ballots.collect()) }
    }

    /// One voter for each ranking, on alternatives named 1, 2 and so on.
    pub(crate) fn from_rankings(rankings: &[Vec<Alternative>]) -> Result<Self, ProfileError> {
        let m = rankings.first().map_or(0, Vec::len);
        let ballots = rankings.iter().map(|ranking| Ballot::strict(1, ranking.clone()));
        let profile = Self::new((1..=m).map(|a| a.to_string()).collect(), ballots.collect())?;
        if !profile.is_complete() {
            return malformed("a ranking omits an alternative");
        }
        Ok(profile)
    }

    pub(crate) fn without_voter(&self, deleted: Voter) -> Self {
        let voters: Vec<_> = Voter::all(self.ballot_count()).filter(|&v| v != deleted).collect();
        self.restrict(&voters, &Alternative::all(self.m()).collect::<Vec<_>>())
    }

    pub(crate) fn without_alternative(&self, deleted: Alternative) -> Self {
        let alternatives: Vec<_> = Alternative::all(self.m()).filter(|&a| a != deleted).collect();
        self.restrict(&Voter::all(self.ballot_count()).collect::<Vec<_>>(), &alternatives)
    }
}

/// The place of each alternative in `order`, which lists the first `order.len()` alternatives.
pub(crate) fn places(order: &[Alternative]) -> Vec<usize> {
    let mut places = vec![0; order.len()];
    for (place, a) in order.iter().enumerate() {
        places[a.index()] = place;
    }
    places
}

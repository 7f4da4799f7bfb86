//! Profiles made from rankings, or by deleting one voter or alternative.

use super::{Alternative, Ballot, Profile, ProfileError, Voter, malformed};

impl Profile {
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

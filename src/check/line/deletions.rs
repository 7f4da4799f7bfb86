//! Minimality: an embedding for each way to delete one voter, or one alternative.

use super::embedding::check;
use crate::certificate::Deletions;
use crate::check::budget::{Budget, walk};
use crate::check::rejection::{At, Reason, Rejection, ensure, ensure_length};
use crate::profile::{Alternative, Profile, Voter};

pub fn without_any_voter(
    profile: &Profile,
    deletions: &Deletions,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    ensure(profile.ballots().iter().all(|ballot| ballot.count == 1), Reason::RepeatedBallot)?;
    ensure_length("embeddings", profile.ballot_count(), deletions.embeddings.len())?;
    budget.spend(deletions.embeddings.len() * walk(profile))?;
    for (voter, embedding) in Voter::all(profile.ballot_count()).zip(&deletions.embeddings) {
        check(&profile.without_voter(voter), embedding, budget)
            .at(|| format!("embedding {}", voter.0))?;
    }
    Ok(())
}

pub fn without_any_alternative(
    profile: &Profile,
    deletions: &Deletions,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    ensure_length("embeddings", profile.m(), deletions.embeddings.len())?;
    budget.spend(deletions.embeddings.len() * walk(profile))?;
    for (a, embedding) in Alternative::all(profile.m()).zip(&deletions.embeddings) {
        check(&profile.without_alternative(a), embedding, budget)
            .at(|| format!("embedding {}", a.0))?;
    }
    Ok(())
}

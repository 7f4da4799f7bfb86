//! Claims that a profile has or lacks a property.

use std::sync::Arc;

use itertools::Itertools;
use serde_json::Value;

use super::finding::{Accepted, Finding};
use super::statement::{Property, Subject};
use crate::certificate::{Claim, Deletions};
use crate::profile::{Alternative, Profile, Voter};
use crate::results::decision::Structure;
use crate::solve::{self, Control, Evidence, Stop};

pub(super) fn audit(
    subject: &Subject,
    claimed: &[(Property, bool)],
    control: &Control,
) -> Result<Finding, Stop> {
    let mut inquiry = Inquiry { subject, control, claims: Vec::new(), deletions: Vec::new() };
    let (mut holds, mut words, mut value) = (true, Vec::new(), serde_json::Map::new());
    for &(property, said) in claimed {
        let (has, reason) = inquiry.settle(property)?;
        holds &= has == said;
        if has != said || !reason.is_empty() {
            words.push(format!("it is {}{reason}", property.in_words(has)));
        }
        value.insert(property.name().to_lowercase(), has.into());
    }
    let certificate = Accepted::check(&subject.profile, inquiry.claims)?;
    let found = words.iter().join("; ");
    Ok(Finding::new(holds, found, Value::Object(value), certificate).with(inquiry.deletions))
}

/// The evidence so far.
struct Inquiry<'a> {
    subject: &'a Subject,
    control: &'a Control,
    /// About the profile itself, and not checked yet.
    claims: Vec<Claim>,
    /// The refutations of smaller profiles.
    deletions: Vec<Accepted>,
}

impl Inquiry<'_> {
    /// Whether the profile has the property, and words to add to that.
    fn settle(&mut self, property: Property) -> Result<(bool, String), Stop> {
        if property.needs_rankings() {
            let structure = Structure::of(&self.subject.profile, self.control)?;
            structure.claims().into_iter().for_each(|claim| self.record(claim));
            let forbidden = match property {
                Property::SinglePeaked => structure.axis.err(),
                _ => structure.order.err(),
            };
            let name = forbidden.map(|it| format!(" ({} configuration)", it.configuration.name()));
            return Ok((name.is_none(), name.unwrap_or_default()));
        }
        if property == Property::Planar {
            let claim = super::plane::decide(&self.subject.profile, 2, self.control)?;
            let is_planar = matches!(claim, Claim::Planar(_));
            self.record(claim);
            return Ok((is_planar, String::new()));
        }
        let euclidean = self.euclidean()?;
        if property == Property::Euclidean {
            return Ok((euclidean, String::new()));
        }
        let mut obstacle = euclidean.then(|| "Euclidean".to_owned());
        if obstacle.is_none() && property != Property::AlternativeMinimal {
            obstacle = self.spare_voter()?;
        }
        if obstacle.is_none() && property != Property::VoterMinimal {
            obstacle = self.spare_alternative()?;
        }
        Ok((obstacle.is_none(), obstacle.map_or(String::new(), |it| format!(", being {it}"))))
    }

    fn record(&mut self, claim: Claim) {
        if !self.claims.contains(&claim) {
            self.claims.push(claim);
        }
    }

    fn euclidean(&mut self) -> Result<bool, Stop> {
        let settles = |claim: &Claim| matches!(claim, Claim::Euclidean(_) | Claim::NotEuclidean(_));
        if !self.claims.iter().any(settles) {
            self.record(solve::euclidean(&self.subject.profile, self.control)?.into());
        }
        Ok(self.claims.iter().any(|claim| matches!(claim, Claim::Euclidean(_))))
    }

    fn spare_voter(&mut self) -> Result<Option<String>, Stop> {
        let profile = &self.subject.profile;
        // The refutation names ballots, so it stands as long as one voter still casts each.
        if let Some(i) = profile.ballots().iter().position(|ballot| ballot.count > 1) {
            return Ok(Some(format!("non-Euclidean without one copy of ballot {}", i + 1)));
        }
        let parts = Voter::all(profile.ballot_count()).map(|voter| profile.without_voter(voter));
        let spare = self.first_refuted(parts, Claim::EuclideanWithoutAnyVoter)?;
        Ok(spare.map(|i| format!("non-Euclidean without voter {}", i + 1)))
    }

    fn spare_alternative(&mut self) -> Result<Option<String>, Stop> {
        let Subject { profile, labels, .. } = self.subject;
        let parts = Alternative::all(profile.m()).map(|a| profile.without_alternative(a));
        let spare = self.first_refuted(parts, Claim::EuclideanWithoutAnyAlternative)?;
        Ok(spare.map(|a| format!("non-Euclidean without alternative {}", labels[a])))
    }

    /// Records the refutation of one part, or else the claim that embeds them all.
    fn first_refuted(
        &mut self,
        parts: impl Iterator<Item = Profile>,
        all_embedded: fn(Deletions) -> Claim,
    ) -> Result<Option<usize>, Stop> {
        let mut embeddings = Vec::new();
        for part in parts {
            self.control.check()?;
            match solve::euclidean(&part, self.control)? {
                Evidence::Embedding(embedding) => embeddings.push(embedding),
                refutation => {
                    self.deletions.push(Accepted::check(&Arc::new(part), vec![refutation.into()])?);
                    return Ok(Some(embeddings.len()));
                }
            }
        }
        self.record(all_embedded(Deletions { embeddings }));
        Ok(None)
    }
}

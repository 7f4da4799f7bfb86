//! From a profile that is not Euclidean to a part of it from which nothing more can be deleted.

use std::sync::Arc;

use itertools::Itertools;

use super::part::{Part, renumbered};
use super::{Control, Stop, euclidean, space};
use crate::certificate::{Certificate, Claim, Deletions};
use crate::check::check;
use crate::profile::{Alternative, Ballot, Profile, Voter};
use crate::results::SpaceWitness;

/// A part of a profile, with one voter for each of its ballots. The checker has accepted the certificates.
pub(crate) struct Counterexample {
    pub part: Part,
    /// That it is not Euclidean. On the line, also that it is minimal.
    pub certificate: Certificate,
    /// Beyond the line, that of a map without each voter and then without each alternative, where one was found.
    pub deletions: Vec<Certificate>,
    pub is_minimal: bool,
}

/// `None` means that the profile is Euclidean. A deletion that is not settled in time is not made.
pub(crate) fn shrink(
    profile: &Profile,
    d: usize,
    control: &Control,
) -> Result<Option<Counterexample>, Stop> {
    let once =
        profile.ballots().iter().map(|it| Ballot::from_tiers(1, it.tiers().map(<[_]>::to_vec)));
    let once =
        Profile::new(profile.alternatives().to_vec(), once.collect()).map_err(Stop::internal)?;
    let mut part = Part::on_alternatives(&once, Alternative::all(once.m()).collect());
    let mut proof = decide(&part, d, control)?;
    let Some((voters, alternatives)) = named(&proof) else { return Ok(None) };
    let attempt = |part: &Part| match decide(part, d, &control.sharing(0.25)) {
        Err(Stop::Timeout | Stop::TooLarge(_)) => Ok(None),
        found => found.map(Some),
    };
    let focused = part.narrow(&voters, &alternatives);
    if let Some(own) = attempt(&focused)?.filter(|it| named(it).is_some()) {
        (part, proof) = (focused, own);
    }
    // What could not be deleted before cannot be later, so one pass finds the part and a second its maps.
    let (mut maps, mut has_shrunk) = (Vec::new(), true);
    while std::mem::take(&mut has_shrunk) {
        maps.clear();
        while let Some(smaller) = deleted(&part, maps.len()).filter(|_| control.check().is_ok()) {
            match attempt(&smaller)? {
                Some(own) if named(&own).is_some() => {
                    (part, proof, has_shrunk) = (smaller, own, true)
                }
                map => maps.push(map.map(|it| (smaller.profile, it))),
            }
        }
    }
    let (n, maps) = (part.voters.len(), maps.into_iter().flatten().collect_vec());
    let is_minimal = maps.len() == n + part.alternatives.len();
    let (mut claims, mut deletions) = (vec![proof], Vec::new());
    if d > 1 {
        deletions
            .extend(maps.into_iter().map(|(of, map)| Certificate::new(Arc::new(of), vec![map])));
    } else if is_minimal {
        let embedding =
            |it: (_, Claim)| if let Claim::Euclidean(it) = it.1 { Some(it) } else { None };
        let mut embeddings = maps.into_iter().filter_map(embedding).collect_vec();
        let of_alternatives = Deletions { embeddings: embeddings.split_off(n) };
        claims.push(Claim::EuclideanWithoutAnyVoter(Deletions { embeddings }));
        claims.push(Claim::EuclideanWithoutAnyAlternative(of_alternatives));
    }
    let certificate = Certificate::new(Arc::new(part.profile.clone()), claims);
    deletions.iter().chain([&certificate]).try_for_each(|it| check(it).map(drop))?;
    Ok(Some(Counterexample { part, certificate, deletions, is_minimal }))
}

fn decide(part: &Part, d: usize, control: &Control) -> Result<Claim, Stop> {
    let profile = part.profile.clone();
    control.on_time(move |control| match d {
        1 => euclidean(&profile, control).map(Claim::from),
        _ => Ok(space::decide(&profile, d, control)?.0),
    })
}

/// The voters and the alternatives of a refutation. An embedding or a map has none.
fn named(claim: &Claim) -> Option<(Vec<Voter>, Vec<Alternative>)> {
    if let Claim::NotEuclidean(it) = claim {
        let (voters, alternatives, _) = renumbered(it.refutation.clone());
        return Some((voters, alternatives));
    }
    claim.impossibility().map(SpaceWitness::of).map(|it| (it.voters.clone(), it.named()))
}

/// The part without its voter with this index or, past the voters, without an alternative.
fn deleted(part: &Part, item: usize) -> Option<Part> {
    match item.checked_sub(part.voters.len()) {
        None => Some(part.keep_voters(|v| v.index() != item)),
        Some(a) => {
            (a < part.alternatives.len()).then(|| part.keep_alternatives(|it| it.index() != a))
        }
    }
}

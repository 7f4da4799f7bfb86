//! Whether a profile contains a pattern, with the claim that proves it either way.

mod preclusion;

use std::sync::Arc;

use super::error::settled;
use super::part::Part;
use super::{Control, DecideError, Evidence, Stop, line, sat};
use crate::certificate::{Avoidance, Certificate, Claim, Pattern};
use crate::check::check;
use crate::profile::{Alternative, Profile, Voter};
use crate::results::evidence::{leaves, named};
use crate::results::{Fact, Undecided};

/// Parts are tried first only while their formula stays this small: voters × alternatives².
const MAX_PART: usize = 40_000;
/// Up to this size an LRAT proof is quick, and a checker of version 1 can read it.
const QUICK_LRAT: usize = 5_000;

/// A checked certificate that the profile contains the pattern or does not, and what it proves.
pub(crate) fn contains(
    profile: Arc<Profile>,
    pattern: Pattern,
    control: &Control,
) -> Result<Result<(Certificate, Vec<Fact>), Undecided>, DecideError> {
    let shared = profile.clone();
    let found = control.on_time(move |control| claim(&shared, &pattern, control));
    settled(found.and_then(|claim| {
        let certificate = Certificate::new(profile, vec![claim]);
        let facts = check(&certificate)?.facts();
        Ok((certificate, facts))
    }))
}

fn claim(profile: &Profile, pattern: &Pattern, control: &Control) -> Result<Claim, Stop> {
    if profile.ballot_count().saturating_mul(profile.m().pow(2)) > QUICK_LRAT
        && let Some(claim) = preclusion::find(profile, pattern, control)?
    {
        return Ok(claim);
    }
    for part in likely_parts(profile, pattern, control)? {
        if let Some(occurrence) = sat::occurrence(&part, pattern, control)? {
            return Ok(Claim::Contains(occurrence));
        }
    }
    if let Some(proof) = sat::absence(profile, pattern, control)? {
        return Ok(Claim::Avoids(Avoidance { pattern: pattern.clone(), proof }));
    }
    let whole = Part::on_alternatives(profile, Alternative::all(profile.m()).collect());
    let found = sat::occurrence(&whole, pattern, control)?;
    found
        .map(Claim::Contains)
        .ok_or_else(|| Stop::internal("varisat answers one formula in two ways"))
}

/// Small parts of a large profile in which a pattern may well occur: where the profile breaks a
/// property, and then ever more of its first ballots and alternatives.
fn likely_parts(
    profile: &Profile,
    pattern: &Pattern,
    control: &Control,
) -> Result<Vec<Part>, Stop> {
    let mut chosen = Vec::new();
    if let Some(structure) = line::structure(profile, control)? {
        let forbidden = [structure.axis.as_ref().err(), structure.order.as_ref().err()];
        let parts = forbidden.into_iter().flatten().map(|it| it.sub_profile());
        chosen.extend(parts.map(|it| (it.voters, it.alternatives)));
        if chosen.is_empty()
            && let Evidence::Refutation(steps) = super::euclidean(profile, control)?
        {
            chosen.push(named(leaves(&steps)));
        }
    }
    for growth in [1, 2, 3, 5] {
        let (n, m) =
            (4 * growth * growth * pattern.voters.len(), pattern.alternatives + 2 * growth);
        chosen.push((
            Voter::all(n.min(profile.ballot_count())).collect(),
            Alternative::all(m.min(profile.m())).collect(),
        ));
    }
    chosen.dedup();
    let size = |n: usize, m: usize| n * m * m;
    chosen.retain(|(voters, alternatives)| {
        let (n, m) = (voters.len(), alternatives.len());
        size(n, m) <= MAX_PART.min(size(profile.ballot_count(), profile.m()) / 2)
            && (m >= pattern.alternatives || !pattern.distinct)
    });
    Ok(chosen.into_iter().map(|it| Part::of(profile, it.0, it.1)).collect())
}

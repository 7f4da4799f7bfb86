//! Claims about the plane: one profile, or all profiles of a size.

use std::sync::Arc;

use itertools::Itertools;
use serde_json::{Value, json};

use super::finding::{Accepted, Finding};
use super::statement::Size;
use crate::certificate::Claim;
use crate::profile::{Alternative, Profile};
use crate::prove;
use crate::solve::{self, Control, SpaceOptions, Stop};

/// Tried against a theorem that reaches their size. Each counts only once it has been refuted.
const CANDIDATES: [&[&[usize]]; 2] = [
    &[&[1, 2, 3, 4], &[2, 3, 4, 1], &[3, 4, 1, 2], &[4, 1, 2, 3]],
    &[&[1, 3, 5, 7, 8, 2, 4, 6], &[2, 3, 6, 7, 8, 1, 4, 5], &[4, 5, 6, 7, 8, 1, 2, 3]],
];

/// The unchecked claim that the profile has a map in d dimensions, or that it has none. The search may never end
/// by itself, so it always has a limit.
pub(super) fn decide(profile: &Profile, d: usize, control: &Control) -> Result<Claim, Stop> {
    let timeout = control.remaining().unwrap_or(SpaceOptions::default().timeout);
    Ok(solve::space::decide(profile, d, &control.limited(timeout))?.0)
}

/// Every profile up to this size is planar.
pub(super) fn theorem(size: Size, control: &Control) -> Result<Finding, Stop> {
    let is_in_range =
        |it: &&[&[usize]]| it.len() <= size.voters && it[0].len() <= size.alternatives;
    for numbered in CANDIDATES.into_iter().filter(is_in_range) {
        let ranking = |it: &&[usize]| it.iter().map(|a| Alternative::new(a - 1)).collect();
        let profile = Profile::from_rankings(&numbered.iter().map(ranking).collect_vec());
        let profile = Arc::new(profile.map_err(Stop::internal)?);
        if let claim @ Claim::NotPlanar(_) = decide(&profile, 2, control)? {
            let spelled = numbered.iter().map(|ranking| ranking.iter().join(">")).join(" | ");
            let (found, proof) =
                (format!("{spelled} is not planar"), Accepted::check(&profile, vec![claim])?);
            return Ok(Finding::new(false, found, json!(numbered), proof));
        }
    }
    let certificate = prove::plane::prove(size.alternatives, Some(size.voters), control)?;
    let name = format!("theorem-plane-m{}-n{}", size.alternatives, size.voters);
    Ok(Finding::new(true, String::new(), Value::Null, Accepted::theorem(certificate, name)?))
}

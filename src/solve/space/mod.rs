//! Two or more dimensions: a search for a map and a search for a proof that there is none, side by side.

mod dimension;
pub(crate) mod embed;
pub(super) mod refute;

use std::sync::Arc;
use std::time::Duration;

use super::error::{DecideError, settled};
use super::threads::race;
use super::{Control, Stop};
use crate::certificate::Claim;
use crate::certificate::fit::MAX_DIMENSIONS;
use crate::certificate::space::Impossibility;
use crate::profile::Profile;
use crate::results::{PlaneDecision, Solver, SpaceDecision};
pub(crate) use dimension::dimension_within;
pub use dimension::{DimensionOptions, dimension};
use embed::Wanted;

/// How to [`decide_space`] or [`decide_plane`]. Start from the default.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SpaceOptions {
    /// After this long, 60 seconds by default, the question stays undecided. The search may never
    /// end by itself.
    pub timeout: Duration,
}

impl Default for SpaceOptions {
    fn default() -> Self {
        Self { timeout: Duration::from_secs(60) }
    }
}

/// Decides whether a profile has a map in 2 to 32 dimensions. The search runs on a thread of its own, as
/// for [`decide`](crate::decide).
pub fn decide_space(
    profile: Profile,
    dimensions: usize,
    options: &SpaceOptions,
) -> Result<SpaceDecision, DecideError> {
    decide_within(profile, dimensions, options, &Control::default())
}

/// [`decide_space`] in two dimensions, with positions as pairs.
pub fn decide_plane(
    profile: Profile,
    options: &SpaceOptions,
) -> Result<PlaneDecision, DecideError> {
    decide_space(profile, 2, options).map(PlaneDecision)
}

pub(crate) fn decide_within(
    profile: Profile,
    d: usize,
    options: &SpaceOptions,
    control: &Control,
) -> Result<SpaceDecision, DecideError> {
    if !(2..=MAX_DIMENSIONS).contains(&d) {
        return Err(DecideError::not_applicable(format!(
            "a map has 2 to {MAX_DIMENSIONS} dimensions"
        )));
    }
    let profile = Arc::new(profile);
    let shared = profile.clone();
    let found =
        control.limited(options.timeout).on_time(move |control| decide(&shared, d, control));
    SpaceDecision::checked(profile, d, settled(found)?).map_err(DecideError::rejected)
}

/// A map, or why there is none. It has not been checked yet. Each search is deterministic and at
/// most one can succeed, so the answer does not depend on which thread is faster.
pub(crate) fn decide(
    profile: &Profile,
    d: usize,
    control: &Control,
) -> Result<(Claim, Solver), Stop> {
    if let Some(proof) = refute::quickly(profile, d, control)? {
        return Ok(refuted(d, proof));
    }
    if let Some(map) = embed::on_line(profile, d, control)? {
        return Ok((map.into(), Solver::Numeric));
    }
    let embedding = |race: &Control| {
        embed::attempt(profile, Wanted::in_dimensions(d), race).inspect(|_| race.cancel())
    };
    let refuting = |race: &Control| {
        let proof = refute::search(profile, d, race);
        if matches!(proof, Ok(Some(_)) | Err(Stop::Internal(_))) {
            race.cancel();
        }
        proof
    };
    let (map, proof) = race(&control.cancellable(), embedding, refuting);
    if let Some(map) = map {
        return Ok((map.into(), Solver::Numeric));
    }
    if let Some(proof) = proof? {
        return Ok(refuted(d, proof));
    }
    control.check()?;
    Err(Stop::TooLarge("the profile is too large to search for a map".into()))
}

fn refuted(d: usize, proof: Impossibility) -> (Claim, Solver) {
    let is_by_sat = matches!(proof, Impossibility::OrderType(_));
    (proof.claim(d), if is_by_sat { Solver::Varisat } else { Solver::Search })
}

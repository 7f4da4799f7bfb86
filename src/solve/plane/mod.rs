//! The plane: a search for a map and a search for a proof that there is none, side by side.

pub(crate) mod embed;
pub(super) mod refute;

use std::sync::Arc;
use std::thread;
use std::time::Duration;

use super::error::{DecideError, settled};
use super::{Control, Stop};
use crate::certificate::Claim;
use crate::certificate::plane::Impossibility;
use crate::profile::Profile;
use crate::results::{PlaneDecision, Solver};

/// How to [`decide_plane`]. Start from `PlaneOptions::default()`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PlaneOptions {
    /// After this long, 60 seconds by default, the question stays undecided. The search may never
    /// end by itself.
    pub timeout: Duration,
}

impl Default for PlaneOptions {
    fn default() -> Self {
        Self { timeout: Duration::from_secs(60) }
    }
}

/// Decides whether a profile fits the plane. The search runs on a thread of its own, as for
/// [`decide`](crate::decide).
pub fn decide_plane(
    profile: Profile,
    options: &PlaneOptions,
) -> Result<PlaneDecision, DecideError> {
    decide_within(profile, options, &Control::default())
}

pub(crate) fn decide_within(
    profile: Profile,
    options: &PlaneOptions,
    control: &Control,
) -> Result<PlaneDecision, DecideError> {
    let profile = Arc::new(profile);
    let shared = profile.clone();
    let found = control.limited(options.timeout).on_time(move |control| decide(&shared, control));
    PlaneDecision::checked(profile, settled(found)?).map_err(DecideError::rejected)
}

/// A map, or why there is none. It has not been checked yet. Each search is deterministic and at
/// most one can succeed, so the answer does not depend on which thread is faster.
pub(crate) fn decide(profile: &Profile, control: &Control) -> Result<(Claim, Solver), Stop> {
    if let Some(proof) = refute::quickly(profile, control)? {
        return Ok(refuted(proof));
    }
    if let Some(map) = embed::on_line(profile, control)? {
        return Ok((Claim::Planar(map), Solver::Numeric));
    }
    let race = &control.cancellable();
    let (map, proof) = thread::scope(|scope| {
        let optimiser = thread::Builder::new().spawn_scoped(scope, || {
            embed::embed_until(profile, u64::MAX, race).inspect(|_| race.cancel())
        });
        let optimiser = optimiser.map_err(Stop::internal)?;
        let proof = refute::search(profile, race);
        if matches!(proof, Ok(Some(_)) | Err(Stop::Internal(_))) {
            race.cancel();
        }
        let map = optimiser.join().map_err(|_| Stop::internal("the search for a map failed"))?;
        Ok::<_, Stop>((map, proof))
    })?;
    if let Some(map) = map {
        return Ok((Claim::Planar(map), Solver::Numeric));
    }
    if let Some(proof) = proof? {
        return Ok(refuted(proof));
    }
    control.check()?;
    Err(Stop::TooLarge("the profile is too large to search for a map".into()))
}

fn refuted(proof: Impossibility) -> (Claim, Solver) {
    let solver = match proof {
        Impossibility::FourPoints(_) | Impossibility::Cycle(_) => Solver::Search,
        Impossibility::OrderType(_) => Solver::Varisat,
    };
    (Claim::NotPlanar(Box::new(proof)), solver)
}

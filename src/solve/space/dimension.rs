//! The smallest dimension: one search lowers that of the best map, and another raises that of the best proof.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use super::embed::{self, Wanted};
use super::refute;
use crate::certificate::Claim;
use crate::certificate::fit::MAX_DIMENSIONS;
use crate::certificate::space::{Impossibility, Map};
use crate::profile::Profile;
use crate::results::{Dimension, Unfinished};
use crate::solve::threads::race;
use crate::solve::{Control, DecideError, Evidence, Progress, Stop, euclidean, line};

/// With ties or omissions the line can take exponential time, so at first it has only this share.
const LINE_SHARE: f64 = 0.25;
/// The effort of each search for a map in the first round, and at least so much for each entry of a
/// ballot. Every round doubles it.
const FIRST_EFFORT: u64 = 2_000_000;
const FIRST_EFFORT_PER_ENTRY: u64 = 300;

/// How to find the [`dimension`]. Start from `DimensionOptions::default()`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DimensionOptions {
    /// After this long, 10 seconds by default, the search ends with the bounds that it has.
    pub timeout: Duration,
}

impl Default for DimensionOptions {
    fn default() -> Self {
        Self { timeout: Duration::from_secs(10) }
    }
}

/// The smallest dimension in which the profile is Euclidean, or certified bounds on it.
pub fn dimension(profile: Profile, options: &DimensionOptions) -> Result<Dimension, DecideError> {
    dimension_within(profile, options, &Control::default())
}

pub(crate) fn dimension_within(
    profile: Profile,
    options: &DimensionOptions,
    control: &Control,
) -> Result<Dimension, DecideError> {
    let (profile, control) = (Arc::new(profile), &control.limited(options.timeout));
    let enough = embed::enough(&profile);
    let search = Search { profile: profile.clone(), at_least: 1.into(), at_most: enough.into() };
    let (above, below) = search.claims(control).map_err(DecideError::internal)?;
    let too_large = || {
        DecideError::not_applicable(format!(
            "no map was found, and one in the {enough} dimensions that always suffice is past the limit"
        ))
    };
    let above =
        above.or_else(|| Some(vec![embed::constructed(&profile)?.into()])).ok_or_else(too_large)?;
    let stop = control.check().err().map(Stop::unfinished).transpose()?.flatten();
    let claims = below.into_iter().chain(above).collect();
    Dimension::checked(profile, claims, stop.unwrap_or(Unfinished::TooLarge))
        .map_err(|it| if it.is_past_limit() { too_large() } else { DecideError::rejected(it) })
}

/// The bounds so far. Each search looks at the other's only to skip what cannot succeed, so bounds
/// that meet have the same certificate whichever is faster.
struct Search {
    profile: Arc<Profile>,
    at_least: AtomicUsize,
    at_most: AtomicUsize,
}

/// A search that is stopped has found nothing.
fn unless_stopped<T>(found: Result<Option<T>, Stop>) -> Result<Option<T>, Stop> {
    found.or_else(|stop| if matches!(stop, Stop::Internal(_)) { Err(stop) } else { Ok(None) })
}

impl Search {
    fn bounds(&self) -> (usize, usize) {
        (self.at_least.load(Relaxed), self.at_most.load(Relaxed))
    }

    /// The claims of the lowest map that a search has found, and the highest refutation.
    fn claims(&self, control: &Control) -> Result<(Option<Vec<Claim>>, Option<Claim>), Stop> {
        let control = &control.cancellable();
        let mut below = self.raise(refute::quickly, control)?;
        if below.is_none() {
            let share = if self.profile.is_complete() { 1.0 } else { LINE_SHARE };
            match self.on_line(&control.sharing(share))? {
                Some(Ok(claims)) => return Ok((Some(claims), None)),
                refuted => below = refuted.and_then(Result::err),
            }
        }
        let lowest = self.bounds().0.max(2);
        let raising = |control: &Control| match self.raise(refute::search, control)? {
            None if below.is_none() => self.on_line(control),
            raised => Ok(raised.map(Err)),
        };
        let (map, raised) = race(control, |control| self.lower(lowest, control), raising);
        let map = map.map(|it| vec![it.into()]);
        Ok(match raised? {
            Some(Ok(on_line)) => (Some(on_line), None),
            raised => (map, raised.and_then(Result::err).or(below)),
        })
    }

    /// Sets a bound, and ends both searches once the bounds meet.
    fn set(&self, bound: &AtomicUsize, value: usize, control: &Control) {
        bound.store(value, Relaxed);
        let (at_least, at_most) = self.bounds();
        control.report(Progress::Dimension(at_least, at_most));
        if at_least >= at_most {
            control.cancel();
        }
    }

    /// The claims that `decide` makes of a Euclidean profile, or the refutation.
    fn on_line(&self, control: &Control) -> Result<Option<Result<Vec<Claim>, Claim>>, Stop> {
        let profile = self.profile.clone();
        let found = unless_stopped(control.on_time(move |control| {
            Ok(Some(match euclidean(&profile, control)? {
                refutation @ Evidence::Refutation(_) => Err(refutation.into()),
                embedding => {
                    let structure = line::structure(&profile, control)?.map(|it| it.claims());
                    Ok(structure.into_iter().flatten().chain([embedding.into()]).collect())
                }
            }))
        }))?;
        match found {
            Some(Ok(_)) => control.cancel(),
            Some(Err(_)) => self.set(&self.at_least, 2, control),
            None => {}
        }
        Ok(found)
    }

    /// Refutes one dimension after another, for as long as this way of doing so succeeds.
    fn raise(
        &self,
        refute: impl Fn(&Profile, usize, &Control) -> Result<Option<Impossibility>, Stop>,
        control: &Control,
    ) -> Result<Option<Claim>, Stop> {
        let mut best = None;
        for d in (self.bounds().0.max(2)..=MAX_DIMENSIONS).take_while(|&d| d < self.bounds().1) {
            let Some(proof) = unless_stopped(refute(&self.profile, d, control))? else { break };
            best = Some(proof.claim(d));
            self.set(&self.at_least, d + 1, control);
        }
        Ok(best)
    }

    /// In each round, bisects the dimensions from `lowest` up to that of the best map. The more
    /// dimensions, the easier a map is to find.
    fn lower(&self, lowest: usize, control: &Control) -> Option<Map> {
        let entries: u64 = self.profile.ballots().iter().map(|it| it.order().len() as u64).sum();
        let (mut best, mut effort) = (None, FIRST_EFFORT.max(FIRST_EFFORT_PER_ENTRY * entries));
        let top = || self.bounds().1.min(MAX_DIMENSIONS + 1);
        for seed in (0..u64::BITS.into()).take_while(|_| control.check().is_ok()) {
            let mut low = lowest;
            while low < top() && control.check().is_ok() {
                let dimensions = (low * (top() - 1)).isqrt();
                let attempt =
                    || embed::attempt(&self.profile, Wanted { dimensions, seed, effort }, control);
                if let Some(map) = (dimensions >= self.bounds().0).then(attempt).flatten() {
                    best = Some(map);
                    self.set(&self.at_most, dimensions, control);
                } else {
                    low = dimensions + 1;
                }
            }
            effort = effort.saturating_mul(2);
        }
        best
    }
}

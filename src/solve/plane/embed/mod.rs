//! Looking for a map: a point of the plane for each alternative and each voter.
//!
//! Floating point proposes, and whole numbers decide. The path of a search depends on the profile
//! alone, so the clock may end it but never changes what it finds.

mod descent;
mod direct;
mod grid;
mod growth;
mod lbfgs;
mod newton;
mod random;
mod search;
mod skyline;
mod start;
mod stress;
#[cfg(test)]
mod tests;

use itertools::Itertools;

use crate::certificate::Number;
use crate::certificate::plane::Map;
use crate::profile::{Ballot, Profile};
use crate::results::decision::Structure;
use crate::solve::{Control, Evidence, Stop, euclidean};

/// The most points that the optimiser moves. It keeps some 300 bytes for each.
const MAX_POINTS: usize = 200_000;
/// A unit of effort is one distance and its share of a gradient. So many take well under a millisecond.
const BETWEEN_LOOKS: u64 = 20_000;

/// Searches until it is stopped. `None` means that the profile is too large to search.
pub(crate) fn embed(profile: &Profile, control: &Control) -> Result<Option<Map>, Stop> {
    if let Some(map) = on_line(profile, control)? {
        return Ok(Some(map));
    }
    match embed_until(profile, u64::MAX, control) {
        None => control.check().map(|()| None),
        found => Ok(found),
    }
}

/// Searches until it has computed about `effort_limit` distances, or is stopped.
/// This leaves out [`on_line`], whose effort is not counted.
pub(crate) fn embed_until(profile: &Profile, effort_limit: u64, control: &Control) -> Option<Map> {
    let (m, ballots) = (profile.m(), different_ballots(profile));
    let points = direct::construct(m, &ballots).or_else(|| {
        let control = control.with_effort(effort_limit, BETWEEN_LOOKS);
        (m + ballots.len() <= MAX_POINTS).then(|| search::search(m, &ballots, &control))?
    })?;
    let numbers = |point: &grid::Point| point.map(Number::integer);
    let voter = |ballot: &Ballot| {
        ballots.binary_search_by_key(&ballot.key(), |it| it.key()).map(|v| numbers(&points[m + v]))
    };
    Some(Map {
        alternatives: points[..m].iter().map(numbers).collect(),
        voters: profile.ballots().iter().map(voter).try_collect().ok()?,
    })
}

/// The map of complete rankings that are Euclidean on a line, where gaps may grow too fast for
/// floating point. Profiles that have a direct construction are left to that.
pub(crate) fn on_line(profile: &Profile, control: &Control) -> Result<Option<Map>, Stop> {
    if !profile.is_complete() || direct::applies(profile.m(), &different_ballots(profile)) {
        return Ok(None);
    }
    let Structure { axis: Ok(_), order: Ok(_) } = Structure::of(profile, control)? else {
        return Ok(None);
    };
    let lifted = |line: Vec<Number>| line.into_iter().map(|x| [x, Number::integer(0)]).collect();
    match euclidean(profile, control) {
        Ok(Evidence::Embedding(it)) => {
            Ok(Some(Map { alternatives: lifted(it.alternatives), voters: lifted(it.voters) }))
        }
        Ok(Evidence::Refutation(_)) | Err(Stop::TooLarge(_)) => Ok(None),
        Err(stop) => Err(stop),
    }
}

/// Sorted by their keys.
fn different_ballots(profile: &Profile) -> Vec<&Ballot> {
    let sorted = profile.ballots().iter().sorted_by_key(|ballot| ballot.key());
    sorted.dedup_by(|a, b| a.key() == b.key()).collect()
}

//! Looking for a map: a point for each alternative and each voter.
//!
//! Floating point proposes, and whole numbers decide. The path of a search depends on the profile
//! alone, so the clock may end it but never changes what it finds.

#![allow(clippy::needless_range_loop, reason = "indexed loops are inlined without fail")]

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
use crate::certificate::space::Map;
use crate::profile::{Ballot, Profile};
use crate::results::decision::Structure;
use crate::solve::{Control, Evidence, Stop, euclidean};

/// The most coordinates that the optimiser moves. It keeps some 150 bytes for each.
const MAX_MOVED: usize = 2_000_000;
/// The most coordinates of a direct construction. Checking takes some 100 bytes for each.
const MAX_CONSTRUCTED: usize = 20_000_000;
/// A unit of effort is one distance in the plane and its share of a gradient. So many take well under a
/// millisecond.
const BETWEEN_LOOKS: u64 = 20_000;

/// What a search is for.
#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    /// At least two.
    pub dimensions: usize,
    pub seed: u64,
    /// About how many distances it may compute.
    pub effort: u64,
}

impl Wanted {
    /// A search that goes on until it is stopped.
    pub fn in_dimensions(dimensions: usize) -> Self {
        Self { dimensions, seed: 2, effort: u64::MAX }
    }
}

/// Searches until it is stopped. `None` means that the profile is too large to search.
pub(crate) fn embed(profile: &Profile, d: usize, control: &Control) -> Result<Option<Map>, Stop> {
    if let Some(map) = on_line(profile, d, control)? {
        return Ok(Some(map));
    }
    match attempt(profile, Wanted::in_dimensions(d), control) {
        None => control.check().map(|()| None),
        found => Ok(found),
    }
}

/// Searches until the effort is spent, or it is stopped. This leaves out [`on_line`], whose effort is not
/// counted.
pub(crate) fn attempt(profile: &Profile, wanted: Wanted, control: &Control) -> Option<Map> {
    let (m, d, ballots) = (profile.m(), wanted.dimensions, different_ballots(profile));
    if direct::dimensions(m, &ballots) <= d {
        return constructed(profile).map(|it| it.padded(d));
    }
    let control = control.with_effort(wanted.effort, BETWEEN_LOOKS);
    let is_small = (m + ballots.len()) * d <= MAX_MOVED;
    let coordinates = is_small.then(|| search::search(profile, &ballots, wanted, &control))??;
    map(profile, &ballots, &coordinates)
}

/// The dimensions that always suffice: one for each different ballot, or one fewer than the alternatives.
pub(crate) fn enough(profile: &Profile) -> usize {
    direct::dimensions(profile.m(), &different_ballots(profile))
}

/// A map in [`enough`] dimensions, unless it would be too large.
pub(crate) fn constructed(profile: &Profile) -> Option<Map> {
    let (m, ballots) = (profile.m(), different_ballots(profile));
    let size = (m + profile.ballot_count()).saturating_mul(direct::dimensions(m, &ballots));
    (size <= MAX_CONSTRUCTED).then(|| map(profile, &ballots, &direct::construct(m, &ballots)))?
}

/// From the coordinates of the alternatives and of the different ballots.
fn map(profile: &Profile, ballots: &[&Ballot], coordinates: &[i64]) -> Option<Map> {
    let (m, d) = (profile.m(), coordinates.len() / (profile.m() + ballots.len()));
    let point = |i: usize| coordinates[i * d..][..d].iter().map(|&x| Number::integer(x)).collect();
    let voter = |ballot: &Ballot| {
        ballots.binary_search_by_key(&ballot.key(), |it| it.key()).map(|v| point(m + v))
    };
    let voters = profile.ballots().iter().map(voter).try_collect().ok()?;
    Some(Map { alternatives: (0..m).map(point).collect(), voters })
}

/// The map of complete rankings that are Euclidean on a line, where gaps may grow too fast for
/// floating point. Profiles that have a direct construction are left to that.
pub(crate) fn on_line(profile: &Profile, d: usize, control: &Control) -> Result<Option<Map>, Stop> {
    if !profile.is_complete() || enough(profile) <= d {
        return Ok(None);
    }
    let Structure { axis: Ok(_), order: Ok(_) } = Structure::of(profile, control)? else {
        return Ok(None);
    };
    match euclidean(profile, control) {
        Ok(Evidence::Embedding(it)) => Ok(Some(Map::from(it).padded(d))),
        Ok(Evidence::Refutation(_)) | Err(Stop::TooLarge(_)) => Ok(None),
        Err(stop) => Err(stop),
    }
}

/// Sorted by their keys.
fn different_ballots(profile: &Profile) -> Vec<&Ballot> {
    let sorted = profile.ballots().iter().sorted_by_key(|ballot| ballot.key());
    sorted.dedup_by(|a, b| a.key() == b.key()).collect()
}

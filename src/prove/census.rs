//! How many single-peaked and single-crossing profiles there are, and how many are not Euclidean.
//!
//! By a checked theorem, such a profile is Euclidean exactly when one of the theorem's embeddings
//! shows it. So two kinds of chains are counted: those with an axis, and those that are shown.
//!
//! A chain starts with the identity, and each ranking inverts all the pairs that the one before it
//! does. There are too many chains to visit, but many can go on in the same ways. So they are
//! counted as paths through states, where a state holds only what decides how a chain can go on.

use std::collections::{BTreeMap, HashMap};
use std::iter::successors;

use itertools::{Itertools, izip};
use serde::Serialize;

use super::profiles::{Ranking, Row, renamed_after};
use super::theorem::Proved;
use crate::certificate::{Certificate, MAX_THEOREM_ALTERNATIVES, Theorem};
use crate::solve::threads::side_by_side;
use crate::solve::{Control, Progress, Stop};

/// The profiles of `voters` different rankings, one of which is `1 > 2 > ... > m`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct ProfileCounts {
    pub voters: usize,
    /// Those that are single-peaked and single-crossing.
    pub structured: u64,
    /// Those of the former that are not Euclidean.
    pub non_euclidean: u64,
}

pub(crate) struct Census {
    /// From two voters on, as far as there are profiles.
    pub rows: Vec<ProfileCounts>,
    /// The rankings along each of the theorem's embeddings of this many alternatives.
    pub lines: Vec<Vec<Ranking>>,
    /// The checked theorem that the rows rest on.
    pub certificate: Certificate,
}

impl Census {
    /// Counts the profiles with exactly `m` alternatives.
    pub fn new(m: usize, max_voters: Option<usize>, control: &Control) -> Result<Self, Stop> {
        if m > MAX_THEOREM_ALTERNATIVES || !Theorem::is_small(m, max_voters) {
            return Err(Stop::TooLarge(
                "the limit is 7 alternatives, or 8 with at most 3 voters, where profiles are counted".into(),
            ));
        }
        let proved = Proved::new(m, max_voters, control)?;
        control.report(Progress::Stage("counting profiles", 0, 0));
        let (longest, lines) = (max_voters.unwrap_or(usize::MAX), proved.lines());
        let (single_peaked, mut shown) =
            side_by_side(|| single_peaked_chains(m, longest), || shown_chains(&lines, longest));
        shown.resize(single_peaked.len(), 0);
        // A profile of two or more rankings has two single-crossing orders. Each arises once, by
        // renaming a chain after one of its rankings.
        let row = |(voters, single_peaked, shown): (usize, u64, u64)| {
            let profiles = |chains: u64| chains * voters as u64 / 2;
            let (structured, non_euclidean) =
                (profiles(single_peaked), profiles(single_peaked - shown));
            ProfileCounts { voters, structured, non_euclidean }
        };
        let rows = izip!(1.., single_peaked, shown).skip(1).map(row).collect();
        Ok(Self { rows, lines, certificate: proved.certificate })
    }
}

/// The numbers of paths of 1, 2, ... `longest` states from `start`. A step must lead to a greater
/// state, so that all the paths to the least open state are known.
fn count_paths<S: Ord>(start: S, longest: usize, steps: impl Fn(&S) -> Vec<S>) -> Vec<u64> {
    let (mut open, mut total) = (BTreeMap::from([(start, vec![1])]), Vec::new());
    while let Some((state, arriving)) = open.pop_first() {
        add_paths(&mut total, &arriving, 0);
        let extensible = &arriving[..arriving.len().min(longest - 1)];
        if extensible.iter().any(|&paths| paths > 0) {
            for next in steps(&state) {
                add_paths(open.entry(next).or_default(), extensible, 1);
            }
        }
    }
    total
}

/// Adds numbers of paths by their length, with each path made `extra_steps` longer.
fn add_paths(sums: &mut Vec<u64>, paths: &[u64], extra_steps: usize) {
    sums.resize(sums.len().max(paths.len() + extra_steps), 0);
    sums[extra_steps..].iter_mut().zip(paths).for_each(|(sum, count)| *sum += count);
}

/// How a chain can go on depends only on its last ranking and its axes.
fn single_peaked_chains(m: usize, longest: usize) -> Vec<u64> {
    let rows = Row::all(m);
    let steps = |&(last, axes): &(usize, u128)| {
        let later = rows.iter().enumerate().skip(last + 1);
        let later = later.filter(|(_, next)| next.follows(&rows[last], axes));
        later.map(|(number, next)| (number, axes & next.axes)).collect()
    };
    count_paths((0, rows[0].axes), longest, steps)
}

/// A shown chain lies on a ray. How it can go on depends only on the tails of its rays, from its
/// last ranking on.
fn shown_chains(lines: &[Vec<Ranking>], longest: usize) -> Vec<u64> {
    let (tails, whole_rays) = Tails::of(&rays(lines));
    count_paths((0, whole_rays), longest, |(_, remaining)| tails.steps(remaining))
}

/// What a voter ranks on the way from any place on a line to either end, renamed so that the first
/// ranking is the identity.
fn rays(lines: &[Vec<Ranking>]) -> Vec<Vec<Ranking>> {
    let mut rays = Vec::new();
    for line in lines {
        let mirrored = line.iter().rev().cloned().collect_vec();
        for way in [line, &mirrored] {
            rays.extend((0..way.len()).map(|start| renamed_after(&way[start], &way[start..])));
        }
    }
    rays
}

/// An index into [`Tails`]. The states hold many, so it is small.
type TailId = u32;

/// A ray from one of its rankings on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Tail {
    /// The place of its first ranking in lexicographic order, in which rankings ascend along a ray.
    first: usize,
    rest: Option<TailId>,
}

/// Many rays end alike. Equal tails are stored once, so that chains with one future share a state.
struct Tails(Vec<Tail>);

impl Tails {
    /// All tails of the rays, and those of them that are whole rays.
    fn of(rays: &[Vec<Ranking>]) -> (Self, Vec<TailId>) {
        let places: HashMap<_, usize> = rays.iter().flatten().unique().sorted().zip(0..).collect();
        let (mut tails, mut ids) = (Vec::new(), HashMap::new());
        let mut prepend = |rest: Option<TailId>, ranking: &Ranking| {
            let tail = Tail { first: places[ranking], rest };
            Some(*ids.entry(tail).or_insert_with(|| {
                tails.push(tail);
                tails.len() as TailId - 1
            }))
        };
        let whole_rays = rays.iter().filter_map(|ray| ray.iter().rev().fold(None, &mut prepend));
        let whole_rays = whole_rays.sorted().dedup().collect();
        (Self(tails), whole_rays)
    }

    /// Each ranking that comes later on one of these tails, with the tails that remain from it on.
    fn steps(&self, remaining: &[TailId]) -> Vec<(usize, Vec<TailId>)> {
        let rest = |&id: &TailId| self.0[id as usize].rest;
        let shorter = remaining.iter().flat_map(|id| successors(rest(id), rest));
        let by_first = shorter
            .map(|id| (self.0[id as usize].first, id))
            .sorted_unstable()
            .dedup()
            .collect_vec();
        let state =
            |alike: &[(usize, TailId)]| (alike[0].0, alike.iter().map(|&(_, id)| id).collect());
        by_first.chunk_by(|a, b| a.0 == b.0).map(state).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::profile::Profile;
    use crate::prove::{chains, profiles};
    use crate::solve::{DecideOptions, decide};

    #[test]
    fn agrees_with_listing_the_chains_one_by_one() {
        for (m, n) in [(3, 4), (4, 7), (5, 11), (6, 4)] {
            let rows = Census::new(m, Some(n), &Control::default()).unwrap().rows;
            let listed = (2..=n).map(|n| (chains(m, n).len() * n / 2) as u64);
            assert_eq!(rows.iter().map(|it| it.structured).collect_vec(), listed.collect_vec());
        }
    }

    #[test]
    fn agrees_with_a_verdict_on_each_profile() {
        let is_refuted = |rankings: &&Vec<Ranking>| {
            let profile = Profile::from_rankings(rankings).unwrap();
            let decision = decide(profile, &DecideOptions::default()).unwrap();
            assert_eq!(
                decision.single_peaked().zip(decision.single_crossing()),
                Some((true, true))
            );
            decision.euclidean() == Some(false)
        };
        let listed = profiles(6, 3);
        assert!(listed.iter().map(|it| it.iter().sorted().collect_vec()).all_unique());
        let non_euclidean = listed.iter().filter(is_refuted).count() as u64;
        let row = ProfileCounts { voters: 3, structured: listed.len() as u64, non_euclidean };
        assert_eq!(Census::new(6, Some(3), &Control::default()).unwrap().rows[1], row);
        let longest = chains(6, 16);
        assert_eq!((longest.iter().filter(is_refuted).count(), longest.len()), (118, 286));
    }
}

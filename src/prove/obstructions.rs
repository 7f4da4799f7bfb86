//! Minimal obstructions: profiles that no embedding shows, though one shows each deletion.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rayon::prelude::*;

use super::axis::{Axis, Rankings, members};
use super::embeddings::Cover;
use super::profiles::renamed_after;
use crate::certificate::{
    self, Certificate, Claim, Deletions, Obstruction, Refutation, VoterOrder,
};
use crate::check::check;
use crate::profile::{Alternative, Profile, Voter};
use crate::solve::{self, Control, Evidence, Progress, Stop};

type Chain = Vec<Vec<Alternative>>;

/// The minimal obstructions on the axis with at most `longest` voters, once each, sorted by size
/// and then by their rankings. `smaller` is the axis with one alternative less.
pub(super) fn find(
    (axis, cover): &(Axis, Cover),
    smaller: &(Axis, Cover),
    longest: usize,
    control: &Control,
) -> Result<Vec<Obstruction>, Stop> {
    control.report(Progress::Stage("finding obstructions", 0, 0));
    let spelled = |profile| members(profile).map(|r| axis.rankings[r].clone()).collect_vec();
    let chains = unshown(axis, cover, longest).into_iter().map(spelled);
    let chains = chains.filter(|chain| every_restriction_is_shown(chain, smaller));
    let chains = chains.sorted_by_key(|chain| (chain.len(), chain.clone()));
    let chains = chains.unique_by(up_to_renaming).collect_vec();

    let (done, total) = (AtomicU64::new(0), chains.len() as u64);
    let refuted = |rankings: Chain| {
        let evidence = solve::euclidean(&profile_of(&rankings)?, &Control::default())?;
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        control.report(Progress::Stage("refuting obstructions", done, total));
        match evidence {
            Evidence::Refutation(refutation) => Ok(Obstruction { rankings, refutation }),
            Evidence::Embedding(_) => Err(Stop::internal("an obstruction embeds")),
        }
    };
    chains.into_par_iter().map(refuted).collect()
}

/// The profiles that no embedding shows, though one does when any voter is deleted.
fn unshown(axis: &Axis, cover: &Cover, longest: usize) -> Vec<Rankings> {
    let showing = |r: usize| {
        let mut set = FixedBitSet::with_capacity(cover.shown.len());
        set.extend(cover.shown.iter().positions(|shown| shown >> r & 1 == 1));
        set
    };
    let showing = (0..axis.rankings.len()).map(showing).collect_vec();
    let from = |first: usize| {
        let mut all = FixedBitSet::with_capacity(cover.shown.len());
        all.insert_range(..);
        let mut search = Search { axis, showing: &showing, longest, found: Vec::new() };
        search.add(0, first, &all, &[]);
        search.found
    };
    (0..axis.rankings.len()).into_par_iter().flat_map_iter(from).collect()
}

struct Search<'a> {
    axis: &'a Axis,
    /// For each ranking, the embeddings that show it.
    showing: &'a [FixedBitSet],
    longest: usize,
    found: Vec<Rankings>,
}

impl Search<'_> {
    /// `all` has the embeddings that show the profile, and `nearly` has, for each of its voters,
    /// those that miss only that voter. In a minimal profile, none of the latter sets is empty.
    fn add(&mut self, profile: Rankings, next: usize, all: &FixedBitSet, nearly: &[FixedBitSet]) {
        let showing = &self.showing[next];
        if all.is_subset(showing) || nearly.iter().any(|set| set.is_disjoint(showing)) {
            return;
        }
        let profile = profile | 1 << next;
        if all.is_disjoint(showing) {
            self.found.push(profile);
        } else if nearly.len() + 1 < self.longest {
            let mut nearly = nearly.iter().map(|set| set & showing).collect_vec();
            let (mut kept, mut lost) = (all.clone(), all.clone());
            kept.intersect_with(showing);
            lost.difference_with(showing);
            nearly.push(lost);
            members(self.axis.later[next]).for_each(|r| self.add(profile, r, &kept, &nearly));
        }
    }
}

fn every_restriction_is_shown(chain: &Chain, (axis, cover): &(Axis, Cover)) -> bool {
    Alternative::all(axis.m + 1).all(|deleted| {
        let without = |ranking: &Vec<Alternative>| {
            let kept = ranking.iter().filter(|&&a| a != deleted);
            axis.only(&kept.map(|&a| Alternative(a.0 - u32::from(a > deleted))).collect_vec())
        };
        cover.shows(chain.iter().map(without).fold(0, |all, one| all | one))
    })
}

/// A single-crossing order of different rankings is unique but for its direction.
fn up_to_renaming(chain: &Chain) -> Chain {
    let reversed = chain.iter().rev().cloned().collect_vec();
    renamed_after(&chain[0], chain).min(renamed_after(&reversed[0], &reversed))
}

fn profile_of(rankings: &Chain) -> Result<Profile, Stop> {
    Profile::from_rankings(rankings).map_err(Stop::internal)
}

/// A checked certificate that an obstruction of a [`Proved`](super::Proved) is single-peaked,
/// single-crossing, not Euclidean, and Euclidean after any deletion.
pub(crate) fn certify_minimal(obstruction: &Obstruction) -> Result<Certificate, Stop> {
    let profile = profile_of(&obstruction.rankings)?;
    let embedded = |parts: Vec<Profile>| {
        let embed = |part: &Profile| match solve::euclidean(part, &Control::default())? {
            Evidence::Embedding(embedding) => Ok(embedding),
            Evidence::Refutation(_) => Err(Stop::internal("a deletion is refuted")),
        };
        parts.iter().map(embed).try_collect().map(|embeddings| Deletions { embeddings })
    };
    let (axis, order) = (Alternative::all(profile.m()), Voter::all(profile.ballot_count()));
    let without_voter = order.clone().map(|voter| profile.without_voter(voter));
    let without_alternative = axis.clone().map(|a| profile.without_alternative(a));
    let claims = vec![
        Claim::SinglePeaked(certificate::Axis { axis: axis.collect() }),
        Claim::SingleCrossing(VoterOrder { order: order.collect() }),
        Claim::NotEuclidean(Refutation { refutation: obstruction.refutation.clone() }),
        Claim::EuclideanWithoutAnyVoter(embedded(without_voter.collect())?),
        Claim::EuclideanWithoutAnyAlternative(embedded(without_alternative.collect())?),
    ];
    let certificate = Certificate::new(Arc::new(profile), claims);
    check(&certificate)?;
    Ok(certificate)
}

//! Minimal obstructions: profiles that no embedding shows, though one shows each deletion.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use itertools::Itertools;
use rayon::prelude::*;

use super::lines::Lines;
use super::profiles::renamed_after;
use super::unshown;
use crate::certificate::{
    self, Certificate, Claim, Deletions, Obstruction, Refutation, VoterOrder,
};
use crate::check::check;
use crate::profile::{Alternative, Profile, Voter};
use crate::solve::{self, Control, Evidence, Progress, Stop};

type Chain = Vec<Vec<Alternative>>;

/// The minimal obstructions on the axis with at most `longest` voters, once each, sorted by size
/// and then by their rankings. `smaller` has one alternative less.
pub(super) fn find(
    lines: &Lines,
    smaller: &Lines,
    longest: usize,
    control: &Control,
) -> Result<Vec<Obstruction>, Stop> {
    control.report(Progress::Stage("finding obstructions", 0, 0));
    let chains =
        unshown::chains(lines, longest, control)?.into_iter().map(|it| lines.axis.spelled(it));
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

fn every_restriction_is_shown(chain: &Chain, lines: &Lines) -> bool {
    let axis = &lines.axis;
    Alternative::all(axis.m + 1).all(|deleted| {
        let without = |ranking: &Vec<Alternative>| {
            let kept = ranking.iter().filter(|&&a| a != deleted);
            axis.only(&kept.map(|&a| Alternative(a.0 - u32::from(a > deleted))).collect_vec())
        };
        lines.hold(chain.iter().map(without).fold(0, |all, one| all | one))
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

//! Showing that a profile lacks a pattern by a property that it has, at any size.

use itertools::Itertools;

use crate::certificate::nearest::{Fit, Misfit, Preclusion};
use crate::certificate::{Axis, Claim, Pattern, Step, VoterOrder};
use crate::check::check_claim;
use crate::profile::{Alternative, Ballot, Profile};
use crate::results::Configuration;
use crate::solve::line::axes::cycle;
use crate::solve::line::recognise::{crossing, peaked};
use crate::solve::{Control, Evidence, Stop, euclidean};

/// The claim, if the pattern rules out a property of the profile. The checker says whether it does.
pub(super) fn find(
    profile: &Profile,
    pattern: &Pattern,
    control: &Control,
) -> Result<Option<Claim>, Stop> {
    let accepted = |fit, refutation| {
        let misfit = Misfit { pattern: pattern.clone(), refutation };
        let claim = Claim::Precludes(Box::new(Preclusion { fit, misfit }));
        check_claim(profile, &claim).is_ok().then_some(claim)
    };
    if profile.is_complete() {
        let axis = peaked::axis(profile).map(|axis| Fit::SinglePeaked(Axis { axis }));
        let order =
            crossing::voter_order(profile).map(|order| Fit::SingleCrossing(VoterOrder { order }));
        let fits = [axis, order].into_iter().flatten().collect_vec();
        let is_structured = fits.len() == 2;
        let found = fits.into_iter().find_map(|fit| accepted(fit, Vec::new()));
        if found.is_some() || !is_structured {
            return Ok(found);
        }
    }
    let Some(refutation) = refutation(pattern, control)? else { return Ok(None) };
    Ok(match euclidean(profile, control) {
        Ok(Evidence::Embedding(it)) => accepted(Fit::Euclidean(it), refutation),
        Ok(Evidence::Refutation(_)) | Err(Stop::TooLarge(_)) => None,
        Err(stop) => return Err(stop),
    })
}

/// Why no line fits the pattern, if none does.
fn refutation(pattern: &Pattern, control: &Control) -> Result<Option<Vec<Step>>, Stop> {
    if let Some(named) = Configuration::all().find(|it| it.pattern() == *pattern) {
        let own = [0, 1, 2, 3, 4, 5];
        return Ok(Some(cycle::refute(named, &own, &own)));
    }
    let names = (0..pattern.alternatives).map(|a| a.to_string()).collect();
    let Ok(small) = Profile::new(names, pattern.voters.iter().map(|it| ballot(it)).collect())
    else {
        return Ok(None);
    };
    Ok(match euclidean(&small, control)? {
        Evidence::Refutation(steps) => Some(steps),
        Evidence::Embedding(_) => None,
    })
}

/// The ballot whose neighbouring tiers gave these pairs, best first.
fn ballot(pairs: &[(usize, usize)]) -> Ballot {
    let mut tier_of = std::collections::BTreeMap::new();
    for &(better, worse) in pairs {
        let above = *tier_of.entry(better).or_insert(0);
        tier_of.insert(worse, above + 1);
    }
    let tiers = tier_of.into_iter().map(|(a, tier)| (tier, Alternative::new(a))).into_group_map();
    Ballot::from_tiers(1, tiers.into_iter().sorted().map(|it| it.1))
}

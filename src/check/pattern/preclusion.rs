//! A profile with a property does not contain a pattern that rules the property out.

use std::collections::BTreeSet;

use crate::certificate::nearest::{Fit, Preclusion};
use crate::check::nearest::{fits, misfit};
use crate::check::rejection::{At, Reason, Rejection, ensure};
use crate::check::{Budget, pattern};
use crate::profile::Profile;

/// The price of looking up two preferences.
const LOOK_UP_PRICE: usize = 256;

pub fn check(profile: &Profile, claim: &Preclusion, budget: &mut Budget) -> Result<(), Rejection> {
    ensure(profile.is_complete() || matches!(claim.fit, Fit::Euclidean(_)), Reason::NotRankings)?;
    fits(profile, &claim.fit, budget)?;
    pattern::well_formed(&claim.misfit.pattern)?;
    let (mut closed, k) = (claim.misfit.clone(), claim.misfit.pattern.alternatives);
    // Ballots are transitive, so an occurrence also has every preference that follows from its own.
    for pairs in &mut closed.pattern.voters {
        budget.spend(k.saturating_pow(3).saturating_mul(LOOK_UP_PRICE))?;
        let mut stated: BTreeSet<_> = pairs.iter().copied().collect();
        for (b, a) in (0..k).flat_map(|b| (0..k).map(move |a| (b, a))) {
            for c in 0..k {
                if stated.contains(&(a, b)) && stated.contains(&(b, c)) {
                    stated.insert((a, c));
                }
            }
        }
        *pairs = stated.into_iter().collect();
    }
    misfit::check(&closed, &claim.fit, true, budget).at(|| "the pattern".into())
}

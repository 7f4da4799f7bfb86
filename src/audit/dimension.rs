//! Claims about the smallest dimension in which a profile is Euclidean.

use super::finding::{Accepted, Finding};
use super::statement::{Bound, Subject};
use crate::certificate::fit::MAX_DIMENSIONS;
use crate::solve::space::{dimension_within, embed};
use crate::solve::{Control, DimensionOptions, Stop, euclidean};

/// The search's share of a claim's time. The rest is for checking what it ends with.
const SEARCH_SHARE: f64 = 0.8;

pub(super) fn audit(
    subject: &Subject,
    (bound, value): (Bound, u64),
    control: &Control,
) -> Result<Finding, Stop> {
    let (profile, control) = (&subject.profile, &control.sharing(SEARCH_SHARE));
    // A bound on one side is a question about one dimension, which is quicker to settle.
    let asked = match bound {
        Bound::AtMost => value as usize,
        Bound::AtLeast => (value as usize).saturating_sub(1),
        Bound::Exactly => 0,
    };
    if (1..embed::enough(profile).min(MAX_DIMENSIONS + 1)).contains(&asked) {
        let claim = match asked {
            1 => euclidean(profile, control)?.into(),
            _ => super::plane::decide(profile, asked, control)?,
        };
        let (proof, range) = Accepted::dimension(profile, claim)?;
        return Ok(Finding::of_number((bound, value), range, None, proof));
    }
    let timeout = control.remaining().unwrap_or(DimensionOptions::default().timeout);
    let found = dimension_within((**profile).clone(), &DimensionOptions { timeout }, control);
    let found = found.map_err(Stop::from)?;
    let range = found.at_least() as u64..=found.at_most() as u64;
    Ok(Finding::of_number((bound, value), range, found.unfinished(), Accepted::smallest(&found)))
}

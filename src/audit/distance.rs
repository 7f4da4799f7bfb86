//! Claims about how many voters or alternatives have to be dropped for a property, or can stay.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::finding::{Accepted, Finding};
use super::statement::{Distance, Subject};
use crate::error::ErrorKind;
use crate::results::Bounds;
use crate::solve::{self, Control, NearestOptions, Progress, Stop};

/// The search's share of a claim's time. The rest is for checking the bounds that it ends with.
const SEARCH_SHARE: f64 = 0.8;

pub(super) fn audit(
    subject: &Subject,
    claimed: &Distance,
    control: &Control,
) -> Result<Finding, Stop> {
    let timeout = control.remaining().map_or(Duration::MAX, |left| left.mul_f64(SEARCH_SHARE));
    let options = NearestOptions { to: claimed.to, drop: claimed.items, timeout, axis: None };
    let wanted = claimed.clone();
    let until_settled = control.heard_by(move |control, news| {
        if matches!(news, Progress::Part(it) if verdict(&wanted, &possible(&wanted, &it)).is_some())
        {
            control.cancel();
        }
    });
    let nearest = solve::nearest_within((*subject.profile).clone(), &options, &until_settled);
    let nearest = nearest.map_err(|error| match error.kind() {
        ErrorKind::NotApplicable => Stop::TooLarge(error.to_string()),
        _ => Stop::internal(error),
    })?;
    // The bounds that were watched had not been checked, so only these count.
    let (range, proof) = (possible(claimed, nearest.bounds()), Accepted::nearest(&nearest));
    Ok(Finding::of_number((claimed.bound, claimed.value), range, nearest.unfinished(), proof))
}

/// What the claim's number may be, given bounds on the largest part.
fn possible(claimed: &Distance, bounds: &Bounds) -> RangeInclusive<u64> {
    let Bounds { total, kept, at_most, .. } = *bounds;
    if claimed.counts_kept { kept..=at_most } else { total.saturating_sub(at_most)..=total - kept }
}

fn verdict(claimed: &Distance, possible: &RangeInclusive<u64>) -> Option<bool> {
    claimed.bound.holds(claimed.value, possible)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::audit::statement::Bound;
    use crate::results::{Domain, Items};

    #[test]
    fn bounds_settle_only_what_all_numbers_between_them_agree_on() {
        let (to, items) = (Domain::Euclidean, Items::Voters);
        let bounds =
            Bounds { to, drop: items, total: 10, kept: 6, at_most: 8, is_on_given_axis: false };
        let verdicts = |counts_kept, bound, values: [u64; 5]| {
            values.map(|value| {
                let claimed = Distance { to, items, counts_kept, bound, value };
                verdict(&claimed, &possible(&claimed, &bounds))
            })
        };
        let (yes, no) = (Some(true), Some(false));
        for (kept, values) in [(true, [5, 6, 7, 8, 9]), (false, [1, 2, 3, 4, 5])] {
            assert_eq!(verdicts(kept, Bound::Exactly, values), [no, None, None, None, no]);
            assert_eq!(verdicts(kept, Bound::AtLeast, values), [yes, yes, None, None, no]);
            assert_eq!(verdicts(kept, Bound::AtMost, values), [no, None, None, yes, yes]);
        }
    }
}

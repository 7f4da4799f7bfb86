//! Claims about how many preferences the best points violate, or printed ones.

use std::iter::once;

use super::finding::{Accepted, Finding};
use super::statement::{Subject, Violations};
use crate::results::BestFit;
use crate::solve::fit::{fit_each, of_numbers};
use crate::solve::{Control, FitOptions, Stop};

/// The search's share of a claim's time. The rest is for checking what it ends with.
const SEARCH_SHARE: f64 = 0.8;

pub(super) fn audit(
    subject: &Subject,
    claimed: &Violations,
    control: &Control,
) -> Result<Finding, Stop> {
    let profile = &subject.profile;
    let fits = match &claimed.points {
        Some(points) => BestFit::checked(
            profile.clone(),
            vec![of_numbers(profile, points.clone())?],
            once((None, None)),
        )?,
        None => {
            let options = FitOptions { axis: claimed.axis.clone(), ..FitOptions::default() };
            fit_each(
                (**profile).clone(),
                &options,
                &[claimed.dimensions],
                &control.sharing(SEARCH_SHARE),
            )?
        }
    };
    let (fit, count) = (&fits[0], fits[0].placement());
    let least = if claimed.points.is_some() { count.violated() } else { count.at_least() };
    Ok(Finding::of_number(
        (claimed.bound, claimed.value),
        least..=count.violated(),
        fit.unfinished(),
        Accepted::fit(fit),
    ))
}

//! The words for a given axis that the verdict line, the summary and the picture share.

use crate::check::AxisVerdict;
use crate::profile::{Alternative, Profile};
use crate::text::wrap::loose;
use crate::text::{counted, listed};

/// A longer axis is cut in the verdict line. `check --json` has it whole.
const MAX_NAMED: usize = 24;

/// The claim in the checker's verdict line, worded so that it cannot pass for the general one.
pub(super) fn statement(profile: &Profile, axis: &[Alternative], verdict: AxisVerdict) -> String {
    let names = axis.iter().map(|&a| format!("{:?}", profile.name(a)));
    let axis = loose(&listed(names, " < ", MAX_NAMED));
    format!("the given axis {axis} ({})", verdicts(profile, verdict))
}

/// `single-peaked on it: 7 of 9 voters; Euclidean on it: no`.
pub(super) fn verdicts(
    profile: &Profile,
    AxisVerdict { violating, euclidean }: AxisVerdict,
) -> String {
    let peaked = |it| format!("single-peaked on it: {}", share(profile, profile.voters() - it));
    let euclidean =
        euclidean.map(|is| format!("Euclidean on it: {}", if is { "yes" } else { "no" }));
    Vec::from_iter(violating.map(peaked).into_iter().chain(euclidean)).join("; ")
}

/// `2 of 9 voters`.
pub(super) fn share(profile: &Profile, voters: u64) -> String {
    format!("{voters} of {}", counted(profile.voters(), "voter"))
}

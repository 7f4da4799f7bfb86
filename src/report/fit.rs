//! The sentences about a best fit that the verdict line, the summary, the proof and the picture share.

use super::share::percent;
use crate::certificate::fit::Placed;
use crate::check::FitCount;
use crate::results::Placement;
use crate::text::counted;

/// `line`, `map in the plane` or `map in 3 dimensions`.
pub(super) fn shape(dimensions: usize) -> String {
    if dimensions == 1 { "line".into() } else { format!("map {}", super::space::place(dimensions)) }
}

/// The claim in the checker's verdict line.
pub(super) fn statement(
    claim: &Placed,
    FitCount { stated, violated, at_least, .. }: FitCount,
) -> String {
    let count = match (at_least, violated) {
        _ if at_least == violated => violated.to_string(),
        (0, _) => format!("at most {violated}"),
        _ => format!("at least {at_least} and at most {violated}"),
    };
    let on_axis = if claim.axis.is_some() { " on the given axis" } else { "" };
    let (shape, all) = (shape(claim.dimensions()), counted(stated, "stated preference"));
    format!("the best {shape}{on_axis} violates {count} of {all}")
}

/// `88.2%`, the share that is right when so many are violated.
pub(super) fn right(it: &Placement, violated: u64) -> String {
    match violated {
        0 => "100%".into(),
        _ if violated == it.stated() => "0%".into(),
        _ => percent(it.stated() - violated, it.stated()),
    }
}

/// `This line gets 88.2% of the 41457 stated preferences right, and no line does better.`
pub(super) fn sentence(it: &Placement) -> String {
    let (shape, all) = (shape(it.dimensions()), counted(it.stated(), "stated preference"));
    if it.violated() == 0 {
        return format!("This {shape} violates none of the {all}.");
    }
    let share = format!("This {shape} gets {} of the {all} right", right(it, it.violated()));
    let other = if it.is_on_given_axis() { "line on this axis" } else { "line" };
    match it.at_least() {
        _ if it.is_optimal() => format!("{share}, and no {other} does better."),
        0 => format!("{share}. The count is proved, and it is not proved that none does better."),
        least => {
            // An upper bound is rounded up.
            let tenths = (1000 * u128::from(it.stated() - least)).div_ceil(it.stated().into());
            match tenths {
                1000 => format!("{share}, and no {other} gets all."),
                _ => format!(
                    "{share}, and no {other} gets more than {}.{}%.",
                    tenths / 10,
                    tenths % 10
                ),
            }
        }
    }
}

/// `4905 preferences are violated, and every line violates at least 4000.`
pub(super) fn counts(it: &Placement) -> String {
    let on_axis = if it.is_on_given_axis() { " on this axis" } else { "" };
    let own = format!("It violates {}", counted(it.violated(), "preference"));
    match it.at_least() {
        0 => format!("{own}."),
        _ if it.is_optimal() => {
            format!("{own}, and every line{on_axis} violates at least as many.")
        }
        least => format!("{own}, and every line{on_axis} violates at least {least}."),
    }
}

/// How many voters have no preference violated.
pub(super) fn perfect_voters(it: &Placement) -> u64 {
    let each = it.profile.ballots().iter().zip(&it.claim.voter_violated);
    each.filter(|it| *it.1 == 0).map(|it| it.0.count).sum()
}

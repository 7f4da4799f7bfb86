//! The sentence that says how much of a profile fits, which every report on a part shares.

use itertools::Itertools;

use crate::results::{Bounds, Domain, Items};
use crate::text::counted;
use crate::text::wrap::together;

/// Of swaps, the counts up to this one are told apart in a tally.
const MAX_TALLIED: u64 = 5;

pub(super) fn noun(bounds: &Bounds) -> &'static str {
    if bounds.drop == Items::Voters { "voter" } else { "alternative" }
}

/// What a part with the property fits.
pub(super) fn shape(domain: Domain) -> &'static str {
    match domain {
        Domain::Euclidean => "line",
        Domain::SinglePeaked => "axis",
        Domain::SingleCrossing => "order of voters",
    }
}

/// Rounded to a tenth, but never to all or to nothing.
pub(super) fn percent(part: u64, whole: u64) -> String {
    let tenths = (2000 * u128::from(part) / u128::from(whole)).div_ceil(2);
    match tenths {
        0 => "under 0.1%".into(),
        1000 => "over 99.9%".into(),
        _ => format!("{}.{}%", tenths / 10, tenths % 10),
    }
}

/// `197 of 200 voters (98.5%) fit this line, and no line fits 198.`
pub(super) fn sentence(bounds: &Bounds) -> String {
    let Bounds { total, kept, at_most, .. } = *bounds;
    let (all, shape) = (counted(total, noun(bounds)), shape(bounds.to));
    let fit = if kept == 1 { "fits" } else { "fit" };
    let part = if kept == 0 { String::new() } else { format!(" ({})", percent(kept, total)) };
    let share = format!("{kept} of {all}{part} {fit} this {shape}");
    let other = if bounds.is_on_given_axis { "line on this axis" } else { shape };
    if kept == total {
        format!("{} {all} {fit} this {shape}.", if total == 1 { "The" } else { "All" })
    } else if bounds.is_on_given_axis && bounds.to == Domain::SinglePeaked {
        let more = if at_most < total {
            format!("it fits no {}", at_most + 1)
        } else {
            "it is open whether it fits all".into()
        };
        format!("{share}, which was given, and {more}.")
    } else if at_most < total {
        format!("{share}, and no {other} fits {}.", at_most + 1)
    } else {
        format!("{share}, and it is open whether some {other} fits all.")
    }
}

/// `the largest Euclidean part has at least 190 and at most 197 of 200 voters`.
pub(super) fn statement(bounds: &Bounds) -> String {
    let size = if bounds.is_optimal() {
        bounds.kept.to_string()
    } else {
        format!("at least {} and at most {}", bounds.kept, bounds.at_most)
    };
    let all = counted(bounds.total, noun(bounds));
    let on_axis = if bounds.is_on_given_axis { " on the given axis" } else { "" };
    format!("the largest {} part{on_axis} has {size} of {all}", bounds.to.adjective())
}

/// `: 2 swaps from this line`, to follow a dropped voter.
pub(super) fn distance(swaps: Option<u64>, to: Domain) -> String {
    let words = |it| together(&format!("{} from this {}", counted(it, "swap"), shape(to)));
    swaps.map_or(String::new(), |it| format!(": {}", words(it)))
}

/// `1 swap for 12 voters, more than 5 swaps for 1 voter`, from each ballot's swaps and count.
pub(super) fn tally(ballots: impl Iterator<Item = (Option<u64>, u64)>) -> String {
    const UNCOUNTED: u64 = u64::MAX;
    let class = |swaps: Option<u64>| swaps.map_or(UNCOUNTED, |it| it.min(MAX_TALLIED + 1));
    let classes = ballots.map(|(swaps, count)| (class(swaps), count)).into_grouping_map().sum();
    let words = classes.into_iter().sorted().map(|(class, voters)| {
        let swaps = match class {
            ..=MAX_TALLIED => counted(class, "swap"),
            UNCOUNTED => "not counted".into(),
            _ => format!("more than {MAX_TALLIED} swaps"),
        };
        together(&format!("{swaps} for {}", counted(voters, "voter")))
    });
    words.collect_vec().join(", ")
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_share_is_never_rounded_to_all_or_nothing() {
        let shares = [(197, 200), (2, 3), (1, 3), (99_999, 100_000), (1, 100_000)];
        let shown = shares.map(|(part, whole)| super::percent(part, whole));
        assert_eq!(shown, ["98.5%", "66.7%", "33.3%", "over 99.9%", "under 0.1%"]);
    }
}

//! The picture of a given axis: the line, or the preferences that no positions on it give.

use super::canvas::{Canvas, Ink};
use super::line;
use super::rankings::{self, Culprits};
use crate::certificate::axis::{GivenAxis, Line};
use crate::check::AxisVerdict;
use crate::profile::{Profile, Voter, places};
use crate::report::axis::verdicts;
use crate::report::names::Names;
use crate::results::evidence::valley;
use crate::text::listed;
use crate::text::wrap::loose;

const MAX_NAMED: usize = 40;

pub(super) fn draw(
    canvas: &mut Canvas,
    profile: &Profile,
    names: &Names,
    claim: &GivenAxis,
    verdict: AxisVerdict,
) {
    let axis = loose(&listed(claim.axis.iter().map(|&a| names.label(a)), " < ", MAX_NAMED));
    canvas.paragraph(&format!("{axis} ({})", verdicts(profile, verdict)), Ink::Black);
    let (culprits, caption) = match (&claim.line, claim.violators.as_deref()) {
        (Some(Line::Embedding(it)), _) => return line::draw(canvas, profile, names, it, None),
        (_, Some(voters @ [_, ..])) => {
            let arcs = |&v: &Voter| {
                let [left, middle, right] =
                    valley(&places(profile.ballot(v).order()), &claim.axis)?;
                Some([(v, (left, middle)), (v, (right, middle))])
            };
            (
                Culprits::of_preferences(voters.iter().filter_map(arcs).flatten()),
                "Each of these voters ranks an alternative below both its neighbours on the axis.",
            )
        }
        (Some(Line::Leaf(leaf)), _) => (
            Culprits::of_preferences(
                leaf.preferences.iter().map(|it| (it.voter, (it.better, it.worse))),
            ),
            "Each arc is a preference. No positions in the order of the axis give all of them.",
        ),
        (None, _) => (Culprits::default(), "The ballots, best first."),
    };
    rankings::draw(canvas, profile, names, &culprits, caption);
}

//! A picture of an accepted certificate about one profile.

mod axis;
mod canvas;
mod fit;
mod intervals;
mod labels;
mod line;
mod map;
mod part;
mod rankings;
mod splits;

use std::sync::Arc;

use itertools::Itertools;
use num_traits::One;

use super::names::{Names, visible};
use super::proof::{Sum, Tree};
use super::{share, tex};
use crate::certificate::{Occurrence, Step, SubProfile};
use crate::check::Verdict;
use crate::input::Reading;
use crate::profile::{Profile, Voter};
use crate::results::evidence::leaves;
use crate::results::{Part, Placement};
use crate::text::counted;
use canvas::{Canvas, Ink};
use rankings::Culprits;

const MAX_NAME: usize = 56;
/// A longer cycle is drawn without its inequalities.
const MAX_CYCLE: usize = 100;

/// The picture of the verdict that has the most to show.
pub(super) fn plot<'a>(
    profile: &Arc<Profile>,
    verdicts: impl Iterator<Item = Verdict<'a>>,
    dimension: (usize, Option<usize>),
    reading: Option<&Reading>,
    is_tikz: bool,
) -> String {
    let verdict = verdicts.min_by_key(dullness);
    let verdict = verdict.expect("the checker requires a claim");
    let (m, n) = (counted(profile.m(), "alternative"), counted(profile.voters(), "voter"));
    let names = Names::new(profile, MAX_NAME, if is_tikz { tex::spell } else { visible });
    let names = &names.with_sources(profile, reading);
    let titled = |subject: &str| Canvas::titled(format!("{m}, {n}: {subject}"));
    let plain = || titled(&verdict.in_words(profile));
    let marked = |mut canvas: Canvas, (culprits, caption): (Culprits, &str)| {
        rankings::draw(&mut canvas, profile, names, &culprits, caption);
        canvas
    };
    let ballots = || (Culprits::default(), "The ballots, best first.");
    let canvas = match verdict {
        Verdict::Euclidean(it) => plain().with(|on| line::draw(on, profile, names, it, None)),
        Verdict::NotEuclidean(it) => marked(plain(), refuted(&it.refutation)),
        Verdict::NotSinglePeaked(it) | Verdict::NotSingleCrossing(it) => marked(plain(), boxed(it)),
        Verdict::Contains(it) => marked(titled("contains the pattern"), asked(it)),
        Verdict::Avoids(_) | Verdict::Precludes(_) => {
            marked(titled("does not contain the pattern"), ballots())
        }
        Verdict::OnAxis(it, verdict) => {
            titled("on a given axis").with(|on| axis::draw(on, profile, names, it, verdict))
        }
        Verdict::Nearest(it, size) => {
            let part = Part::of(profile, it, size);
            Canvas::titled(share::sentence(part.bounds())).with(|on| part::draw(on, &part, names))
        }
        Verdict::BestFit(it, count) => {
            let subject = format!("a {} for everyone", super::fit::shape(it.dimensions()));
            titled(&subject).with(|on| fit::draw(on, &Placement::of(profile, it, count), names))
        }
        Verdict::Map(it) => plain().with(|on| {
            map::draw(on, profile, names, it);
            super::space::smallest(dimension)
                .into_iter()
                .for_each(|it| on.paragraph(&it, Ink::Black));
        }),
        Verdict::NoMap(d, it) => plain().with(|on| splits::draw(on, profile, names, d, it)),
        Verdict::SinglePeaked(_)
        | Verdict::SingleCrossing(_)
        | Verdict::EuclideanWithoutAnyVoter(_)
        | Verdict::EuclideanWithoutAnyAlternative(_) => marked(plain(), ballots()),
    };
    if is_tikz { canvas.tikz() } else { canvas.svg() }
}

fn dullness(verdict: &Verdict) -> u8 {
    match verdict {
        Verdict::OnAxis(..) | Verdict::Map(_) => 0,
        Verdict::BestFit(it, _) => u8::from(it.dimensions() != 2),
        Verdict::Euclidean(_)
        | Verdict::NotEuclidean(_)
        | Verdict::NoMap(..)
        | Verdict::Nearest(..) => 1,
        Verdict::Contains(_) | Verdict::NotSinglePeaked(_) | Verdict::NotSingleCrossing(_) => 2,
        Verdict::SinglePeaked(_)
        | Verdict::SingleCrossing(_)
        | Verdict::EuclideanWithoutAnyVoter(_)
        | Verdict::EuclideanWithoutAnyAlternative(_)
        | Verdict::Avoids(_)
        | Verdict::Precludes(_) => 3,
    }
}

// These say what to mark, and what the marks mean.

fn boxed(part: &SubProfile) -> (Culprits, &'static str) {
    let mut culprits = Culprits::default();
    let marked = |&v| (v, part.alternatives.iter().copied().collect());
    culprits.boxes.extend(part.voters.iter().map(marked));
    (culprits, "The marked part of the profile already lacks the property.")
}

fn asked(found: &Occurrence) -> (Culprits, &'static str) {
    let voters = found.voters.iter().zip(&found.pattern.voters);
    let stated = voters.flat_map(|(&v, pairs)| {
        pairs.iter().map(move |&(i, j)| (v, (found.alternatives[i], found.alternatives[j])))
    });
    (Culprits::of_preferences(stated), "Each arc is a preference that the pattern asks for.")
}

/// If a refutation ends in a cycle of midpoints, that is its point. If not, all its preferences are.
fn refuted(steps: &[Step]) -> (Culprits, &'static str) {
    let is_cycle = |Sum { squeezes, orders }: &Sum| {
        let voters = squeezes.iter().map(|it| it.voter).dedup().count();
        let is_plain = orders.is_empty() && squeezes.iter().all(|it| it.weight.is_one());
        is_plain && voters >= 3 && squeezes.len() <= MAX_CYCLE
    };
    if let Some(sum) = Tree::new(steps).only_ending().filter(is_cycle) {
        let caption = "Up to a mirror image, the ballots force the order of each marked pair, which \
                       puts each voter between two midpoints. But the left sides and the right \
                       sides have the same sum.";
        return (Culprits::of_sum(sum), caption);
    }
    let terms = leaves(steps).flat_map(|leaf| &leaf.preferences);
    let stated = terms.map(|term| (term.voter, (term.better, term.worse)));
    (
        Culprits::of_preferences(stated),
        "Each arc is a preference. No positions on a line give all of them.",
    )
}

/// `3`, or `3 ×12 (line 15)` for a ballot that twelve voters cast.
fn with_count(profile: &Profile, names: &Names, voter: Voter) -> String {
    let source = names.source(voter).map_or(String::new(), |it| format!(" ({it})"));
    match profile.ballot(voter).count {
        1 => format!("{}{source}", voter.0 + 1),
        count => format!("{} ×{count}{source}", voter.0 + 1),
    }
}

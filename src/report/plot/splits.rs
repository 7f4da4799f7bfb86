//! The picture of a proof that there is no map: the ballots with its pairs marked, and its splits.

use std::collections::HashMap;

use itertools::Itertools;

use super::canvas::{Anchor, Canvas, Ink, LINE, widest};
use super::rankings::{self, Culprits};
use crate::certificate::space::{Impossibility, Point, SplitPoints};
use crate::profile::Profile;
use crate::report::names::Names;
use crate::report::space;
use crate::results::space::{halves, uses};
use crate::text::counted;

const MAX_ROWS: usize = 31;

pub(super) fn draw(
    canvas: &mut Canvas,
    profile: &Profile,
    names: &Names,
    d: usize,
    proof: &Impossibility,
) {
    let mut preferences = HashMap::new();
    let stated = uses(proof).into_iter().filter_map(|(point, [a, b])| {
        let Point::Voter(v) = point else { return None };
        let own = preferences.entry(v).or_insert_with(|| profile.ballot(v).preferences());
        Some((v, if own.prefers(a, b) { (a, b) } else { (b, a) }))
    });
    let caption = &format!(
        "Each arc is a preference that the proof uses. Those that follow from others are \
                   left out. No positions {} give all of them.",
        space::place(d)
    );
    rankings::draw(canvas, profile, names, &Culprits::of_preferences(stated), caption);
    if let Impossibility::FourPoints(it) | Impossibility::Points(it) = proof {
        table(canvas, profile, names, d, it);
    }
}

/// A row for each split, with a column for each side.
fn table(canvas: &mut Canvas, profile: &Profile, names: &Names, d: usize, proof: &SplitPoints) {
    canvas.bottom += 10.0;
    let (split, bisectors) = (space::split_every_way(d), space::bisectors(d));
    canvas.paragraph(&format!("Pairs split {split}, which {bisectors} cannot:"), Ink::Black);
    let point = |point: &Point| match *point {
        Point::Voter(v) => format!("voter {}", v.0 + 1),
        Point::Alternative(a) => format!("{} itself", names.quoted(a)),
    };
    let side = |(a, near): (_, Vec<_>)| {
        format!("nearer to {}: {}", names.quoted(a), near.iter().map(point).join(", "))
    };
    let rows = halves(profile, proof)
        .into_iter()
        .take(MAX_ROWS)
        .map(|halves| halves.map(side))
        .collect_vec();
    let second = widest(rows.iter().map(|row| &row[0])) + 24.0;
    for [near, far] in rows {
        let y = canvas.bottom + LINE / 2.0;
        canvas.text((0.0, y), Anchor::Start, near, Ink::Black);
        canvas.text((second, y), Anchor::Start, far, Ink::Black);
    }
    if let Some(more) = proof.splits.len().checked_sub(MAX_ROWS).filter(|&it| it > 0) {
        canvas
            .paragraph(&format!("The certificate has {}.", counted(more, "more split")), Ink::Grey);
    }
}

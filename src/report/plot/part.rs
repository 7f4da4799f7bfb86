//! The part of a profile that fits, and under it what was dropped.

use super::canvas::{Canvas, Ink};
use super::intervals::{self, Crowd};
use super::rankings::{self, Culprits};
use super::{line, with_count};
use crate::profile::{Alternative, Voter};
use crate::report::names::Names;
use crate::report::share;
use crate::results::{Domain, Part};
use crate::text::{counted, listed};

/// Of more voters than this, counting repeats, a picture shows only how many stand where.
const MAX_SINGLED_OUT: u64 = 24;
const MAX_LISTED: usize = 8;
const GAP: f64 = 10.0;

pub(super) fn draw(canvas: &mut Canvas, part: &Part, names: &Names) {
    if !part.bounds().is_optimal() {
        let note = format!(
            "The search was cut short, so a larger part may exist: {}.",
            share::statement(part.bounds())
        );
        canvas.paragraph(&note, Ink::Black);
    }
    let voters = line::cast(&part.profile, &part.voters);
    match (part.embedding(), part.axis()) {
        (Some(embedding), _) if voters <= MAX_SINGLED_OUT => {
            line::draw(canvas, &part.profile, names, embedding, Some(part));
        }
        (Some(embedding), _) => intervals::draw(canvas, names, &Crowd::on_line(part, embedding)),
        (None, Some(axis)) => intervals::draw(canvas, names, &Crowd::on_axis(part, &axis)),
        (None, None) => ballots(canvas, part, names),
    }
    canvas.bottom += GAP;
    let dropped = part.dropped_alternatives().into_iter().map(|a| names.quoted(a));
    if dropped.len() > 0 {
        canvas.paragraph(&format!("Dropped: {}.", listed(dropped, ", ", MAX_LISTED)), Ink::Black);
    }
    dropped_voters(canvas, part, names);
}

/// A single-crossing part has no places for the alternatives, so the ballots are its picture.
fn ballots(canvas: &mut Canvas, part: &Part, names: &Names) {
    let mut culprits = Culprits::default();
    let (whole, dropped) = (Alternative::all(part.profile.m()), part.dropped_alternatives());
    culprits.boxes.extend(part.dropped_voters().into_iter().map(|v| (v, whole.clone().collect())));
    if !dropped.is_empty() {
        culprits.boxes.extend(part.voters.iter().map(|&v| (v, dropped.iter().copied().collect())));
    }
    let order = part.voter_order().into_iter().flatten().map(|v| (v.0 + 1).to_string());
    let caption = format!(
        "Without what is marked, no pair changes its order twice along the voters {}.",
        listed(order, ", ", 3 * MAX_LISTED)
    );
    rankings::draw(canvas, &part.profile, names, &culprits, &caption);
}

fn dropped_voters(canvas: &mut Canvas, part: &Part, names: &Names) {
    let (dropped, bounds) = (part.dropped_voters(), part.bounds());
    if dropped.is_empty() {
        return;
    }
    let how_many = counted(bounds.total - bounds.kept, "voter");
    canvas.paragraph(&format!("Dropped: {how_many}."), Ink::Black);
    let shape = share::shape(bounds.to);
    let swaps = dropped.iter().copied().zip(part.swaps());
    if dropped.len() <= MAX_LISTED {
        for (v, swaps) in swaps {
            let distance = share::distance(swaps, bounds.to);
            let voter = with_count(&part.profile, names, v);
            canvas.paragraph(&format!("voter {voter}{distance}"), Ink::Grey);
        }
    } else if bounds.to != Domain::SingleCrossing {
        let count = |v: Voter| part.profile.ballot(v).count;
        let tally = share::tally(swaps.map(|(v, swaps)| (swaps, count(v))));
        canvas.paragraph(&format!("From this {shape}: {tally}."), Ink::Grey);
    }
}

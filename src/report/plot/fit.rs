//! A best fit, for few voters or for many: a line with a histogram, or a map with a circle for each crowd.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::canvas::{Anchor, Canvas, Ink, LINE, Point, Shape, widest};
use super::labels::{self, Labels};
use super::line::{Label, Line, MAX_NAMED, REACH};
use crate::profile::Alternative;
use crate::report::fit;
use crate::report::names::Names;
use crate::report::spots::{Spots, projection};
use crate::results::Placement;
use crate::text::counted;

/// The length of a line across the page, and the height of its tallest bar.
const LENGTH: f64 = 600.0;
const TALLEST: f64 = 120.0;
const BAR: f64 = 10.0;
/// The longer side of what a map's points span, and the room around that for labels.
const SIDE: f64 = 500.0;
const BORDER: f64 = 40.0;
/// More ballots than this are gathered in cells of this side.
const MAX_SINGLED_OUT: usize = 400;
const CELL: f64 = 12.5;
/// Past this many alternatives a map numbers them, and past the second only some.
const MAX_SPELT_OUT: usize = 40;
const MAX_NUMBERED: usize = 100;

pub(super) fn draw(canvas: &mut Canvas, it: &Placement, names: &Names) {
    let spots = Spots::of(it);
    let key = if it.dimensions() == 1 {
        line(canvas, it, &spots, names)
    } else {
        map(canvas, it, &spots, names)
    };
    canvas.bottom += 10.0;
    let rivals =
        if it.dimensions() > 1 || it.is_optimal() { "" } else { " A better line may exist." };
    canvas.paragraph(&format!("{} {}{rivals}", fit::sentence(it), fit::counts(it)), Ink::Black);
    let mut notes = vec![key];
    if spots.at_edge > 0 {
        notes.push(format!("The edge also has the {} beyond it.", counted(spots.at_edge, "voter")));
    }
    if !it.profile.is_complete() {
        notes.push("Only stated preferences count, so a short ballot fits many places.".into());
    }
    canvas.paragraph(&notes.join(" "), Ink::Grey);
}

/// Gives the key to the picture.
fn line(canvas: &mut Canvas, it: &Placement, spots: &Spots, names: &Names) -> String {
    let axis = it.axis().unwrap_or_default();
    let step = axis.len().div_ceil(MAX_NAMED);
    let label = |&a: &Alternative| Label {
        at: spots.alternatives[a.index()][0],
        name: names.label(a),
        position: String::new(),
    };
    let labels = axis.iter().step_by(step).map(label).collect_vec();
    let is_across = labels.iter().map(Label::room).sum::<f64>() <= LENGTH;
    let top = canvas.bottom + 10.0;
    let line = if is_across {
        Line { start: (0.0, top + TALLEST + LINE), length: LENGTH, end: BAR / 2.0, is_across }
    } else {
        let start = (widest(labels.iter().map(|it| &it.name)) + 14.0 + REACH, top + LINE);
        Line { start, length: 1.15 * LINE * labels.len().max(20) as f64, end: BAR / 2.0, is_across }
    };
    // Bars stand above a line across the page, and right of one down the page.
    let up = if is_across { -1.0 } else { 1.0 };
    let mut bars = BTreeMap::<u32, [u64; 2]>::new();
    for it in &spots.voters {
        bars.entry((line.along(it.at[0]) / BAR) as u32).or_default()
            [usize::from(!it.is_perfect)] += it.count;
    }
    let most = bars.values().map(|it| it[0] + it[1]).fold(1, u64::max);
    let height = |count: u64| up * (4.0 + TALLEST * count as f64 / most as f64);
    let rule = [0.0, line.length].map(|along| line.point(along, height(most)));
    canvas.add(Shape::Path(rule.to_vec(), 0.6), Ink::Pale);
    let anchor = if is_across { Anchor::Start } else { Anchor::End };
    canvas.text((rule[0].0, rule[0].1 - LINE / 2.0), anchor, counted(most, "voter"), Ink::Grey);
    for (bar, [perfect, others]) in bars {
        let from = f64::from(bar) * BAR;
        for (low, high, ink) in [(0, perfect, Ink::Orange), (perfect, perfect + others, Ink::Peach)]
        {
            let [a, b] =
                [line.point(from + 0.5, height(low)), line.point(from + BAR - 0.5, height(high))];
            if high > low {
                canvas.add(
                    Shape::Block((a.0.min(b.0), a.1.min(b.1)), (a.0.max(b.0), a.1.max(b.1))),
                    ink,
                );
            }
        }
    }
    line.with_dots(canvas, axis.iter().map(|a| spots.alternatives[a.index()][0]));
    if is_across {
        line.label_across(canvas, &labels, 1.0, Ink::Blue)
    } else {
        line.label_down(canvas, &labels, -1.0, Ink::Blue)
    }
    let named = if step > 1 { format!(", of which one in {step} is named") } else { String::new() };
    format!(
        "Dots are alternatives{named}. Bars count voters, and their dark parts those with nothing violated."
    )
}

fn map(canvas: &mut Canvas, it: &Placement, spots: &Spots, names: &Names) -> String {
    let top = canvas.bottom + 6.0;
    let corners = [(0.0, top), (SIDE + 2.0 * BORDER, top + SIDE * spots.size[1] + 2.0 * BORDER)];
    let left = BORDER + SIDE * (1.0 - spots.size[0]) / 2.0;
    let place = |[x, y]: [f64; 2]| (left + SIDE * x, top + BORDER + SIDE * (spots.size[1] - y));
    canvas.frame(corners, Ink::Grey);

    let is_gathered = spots.voters.len() > MAX_SINGLED_OUT;
    let cell = if is_gathered { CELL } else { 1.0 };
    let mut crowds = BTreeMap::<(i32, i32), u64>::new();
    for voter in &spots.voters {
        let (x, y) = place(voter.at);
        *crowds.entry(((x / cell).round() as i32, (y / cell).round() as i32)).or_default() +=
            voter.count;
    }
    let most = crowds.values().copied().fold(1, u64::max);
    let largest = (3.0 * (most as f64).sqrt()).min(if is_gathered { CELL } else { 20.0 });
    let crowds = crowds.into_iter().map(|((x, y), count)| {
        (
            (f64::from(x) * cell, f64::from(y) * cell),
            (largest * (count as f64 / most as f64).sqrt()).max(0.7),
        )
    });
    let crowds = crowds.sorted_by(|a, b| b.1.total_cmp(&a.1)).collect_vec();
    for &(at, radius) in &crowds {
        let tenths = |radius: f64| (10.0 * radius).round() / 10.0;
        if radius > 2.5 {
            canvas.add(Shape::Dot(at, tenths(radius + 0.5)), Ink::Orange);
        }
        canvas.add(Shape::Dot(at, tenths(radius)), Ink::Peach);
    }

    let dots = spots.alternatives.iter().map(|&at| place(at)).collect_vec();
    let radius = if dots.len() > MAX_NUMBERED { 2.0 } else { 4.0 };
    for &at in dots.iter().unique_by(|at| (at.0 as i32, at.1 as i32)) {
        canvas.add(Shape::Dot(at, radius), Ink::Blue);
    }
    let avoided = crowds.iter().filter(|_| !is_gathered).map(|it| it.0).collect();
    let unnamed =
        name(canvas, Labels::new(corners, dots.iter().copied()).avoiding(avoided), &dots, names);
    let mut key = "Blue dots are alternatives, and circles are voters".to_owned();
    if most > 1 {
        key += &format!(", with an area by their number: the largest has {most}");
    }
    key += ". Both axes have the same scale.";
    if it.dimensions() > 2 {
        key += &format!(" {}", projection(spots.variance));
    }
    if unnamed > 0 {
        key += &format!(" There is no room to label {}.", counted(unnamed, "alternative"));
    }
    key
}

/// Labels the dots by name or, where that has no room, by a number with a key. Gives how many have neither.
fn name(canvas: &mut Canvas, mut labels: Labels, dots: &[Point], names: &Names) -> usize {
    let label = |a: usize| names.label(Alternative::new(a));
    // The most crowded have the fewest places to choose from.
    let near = |a: usize| {
        dots.iter().filter(|it| (it.0 - dots[a].0).hypot(it.1 - dots[a].1) < 60.0).count()
    };
    let wanted = (0..dots.len())
        .step_by(dots.len().div_ceil(MAX_NUMBERED))
        .sorted_by_cached_key(|&a| std::cmp::Reverse(near(a)));
    let (spells, mut numbered, mut written) =
        (names.are_numbers() || dots.len() <= MAX_SPELT_OUT, Vec::new(), 0);
    for a in wanted {
        if spells && labels.write(canvas, dots[a], &label(a), Ink::Black) {
            written += 1;
        } else if !names.are_numbers()
            && labels.write(canvas, dots[a], &(a + 1).to_string(), Ink::Black)
        {
            numbered.push((a + 1, label(a)));
        }
    }
    numbered.sort();
    written += numbered.len();
    labels::key(canvas, numbered, SIDE + 2.0 * BORDER);
    dots.len() - written
}

//! An embedding as a number line: across the page if its labels fit, and down the page if not.

use itertools::Itertools;

use super::canvas::{Anchor, Canvas, Ink, LINE, Point, Shape, widest};
use crate::certificate::{Embedding, Number};
use crate::profile::{Profile, Voter};
use crate::report::names::{Names, number};
use crate::report::scale::{Scale, spread};
use crate::results::Part;
use crate::text::counted;

/// The length of a line across the page, at least and at most.
const SHORTEST: f64 = 440.0;
const LONGEST: f64 = 600.0;
const MAX_DIGITS: usize = 9;
/// Past this many, only some of the alternatives are named.
pub(super) const MAX_NAMED: usize = 120;
/// Past this many positions, and more than there are names, voters are counted in bars.
const MAX_VOTER_LABELS: usize = 40;
/// How far a label stands from a line down the page, and from one across it.
pub(super) const REACH: f64 = 44.0;
const RISE: f64 = 20.0;
pub(super) const LONGEST_BAR: f64 = 110.0;
pub(super) const NOT_TO_SCALE: &str = "Not to scale: the gaps differ too much, so the alternatives \
                                       are evenly spaced. The order of all points is true.";

/// A point's place between 0 and 1, and what to write there.
pub(super) struct Label {
    pub at: f64,
    pub name: String,
    pub position: String,
}

impl Label {
    /// What it takes of a line across the page.
    pub fn room(&self) -> f64 {
        widest([&self.name, &self.position]) + 12.0
    }
}

pub(super) fn shown(position: &Number) -> String {
    format!("at {}", number(position, MAX_DIGITS).replace('~', "≈"))
}

/// The embedding is that of the whole profile, or else of the `part`.
pub(super) fn draw(
    canvas: &mut Canvas,
    profile: &Profile,
    names: &Names,
    embedding: &Embedding,
    part: Option<&Part>,
) {
    let scale = Scale::of(embedding);
    let in_profile = |&v: &Voter| part.map_or(v, |it| it.voters[v.index()]);
    let step = scale.alternatives.len().div_ceil(MAX_NAMED);
    let alternatives = scale.alternatives.iter().step_by(step).map(|&(a, at)| Label {
        at,
        name: names.label(part.map_or(a, |it| it.alternatives[a.index()])),
        position: shown(&embedding.alternatives[a.index()]),
    });
    let alternatives = alternatives.collect_vec();
    let has_bars = scale.voters.len() > MAX_VOTER_LABELS.max(alternatives.len());
    let voters = scale.voters.iter().filter(|_| !has_bars).map(|(same, at)| Label {
        at: *at,
        name: group(profile, names, &same.iter().map(in_profile).collect_vec()),
        position: shown(&embedding.voters[same[0].index()]),
    });
    let voters = voters.collect_vec();

    let needed = [&alternatives, &voters].map(|side| side.iter().map(Label::room).sum::<f64>());
    let needed = needed[0].max(needed[1]);
    if !scale.is_linear {
        canvas.paragraph(NOT_TO_SCALE, Ink::Black);
    }
    let top = canvas.bottom + 10.0;
    let line = if needed <= LONGEST && !has_bars {
        let length = (1.3 * needed).clamp(SHORTEST, LONGEST);
        let end = alternatives.iter().chain(&voters).map(Label::room).fold(0.0, f64::max) / 2.0;
        Line {
            start: (0.0, top + 2.0 * LINE + RISE),
            length,
            end: end.min(length / 8.0),
            is_across: true,
        }
    } else {
        let left = widest(alternatives.iter().map(|it| &it.name))
            + widest(alternatives.iter().map(|it| &it.position));
        let rows = alternatives.len().max(voters.len()).max(if has_bars { 20 } else { 8 });
        Line {
            start: (left + 14.0 + REACH, top),
            length: 1.15 * LINE * rows as f64,
            end: LINE / 2.0,
            is_across: false,
        }
    };
    line.draw(canvas, &scale);
    let label = if line.is_across { Line::label_across } else { Line::label_down };
    label(&line, canvas, &alternatives, -1.0, Ink::Blue);
    label(&line, canvas, &voters, 1.0, Ink::Orange);
    if has_bars {
        line.bars(canvas, profile, &scale);
    }

    let mut notes = Vec::new();
    if step > 1 {
        notes.push(format!("One alternative in {step} is named."));
    }
    if has_bars {
        notes.push("Each bar counts the voters beside it.".into());
    } else if voters.iter().any(|it| it.name.contains('×')) {
        notes.push("×n marks a ballot that n voters cast.".into());
    }
    if !notes.is_empty() {
        canvas.bottom += 10.0;
        canvas.paragraph(&notes.join(" "), Ink::Grey);
    }
}

pub(super) fn cast(profile: &Profile, voters: &[Voter]) -> u64 {
    voters.iter().map(|&v| profile.ballot(v).count).sum()
}

/// The voters at one point.
fn group(profile: &Profile, names: &Names, same: &[Voter]) -> String {
    let one = |&v: &Voter| super::with_count(profile, names, v);
    match same {
        [v] => format!("voter {}", one(v)),
        [_, _] | [_, _, _] => format!("voters {}", same.iter().map(one).join(", ")),
        _ => counted(cast(profile, same), "voter"),
    }
}

pub(super) struct Line {
    pub start: Point,
    pub length: f64,
    /// How far the line runs on past its outermost points.
    pub end: f64,
    pub is_across: bool,
}

impl Line {
    pub fn along(&self, place: f64) -> f64 {
        self.end + place * (self.length - 2.0 * self.end)
    }

    /// Alternatives are on the negative side, and voters on the positive.
    pub fn point(&self, along: f64, aside: f64) -> Point {
        let (x, y) = if self.is_across { (along, aside) } else { (aside, along) };
        (self.start.0 + x, self.start.1 + y)
    }

    pub fn draw(&self, canvas: &mut Canvas, scale: &Scale) {
        self.with_dots(canvas, scale.alternatives.iter().map(|it| it.1));
    }

    /// Draws it with a dot at each of these places, which ascend.
    pub fn with_dots(&self, canvas: &mut Canvas, places: impl ExactSizeIterator<Item = f64>) {
        canvas.add(
            Shape::Path(vec![self.point(0.0, 0.0), self.point(self.length, 0.0)], 1.2),
            Ink::Black,
        );
        let radius = if places.len() > MAX_NAMED { 1.5 } else { 3.0 };
        // Dots within a pixel of each other are one dot to the eye.
        let spots = places.map(|it| self.along(it));
        for along in spots.dedup_by(|a, b| b - a < 1.0) {
            canvas.add(Shape::Dot(self.point(along, 0.0), radius), Ink::Blue);
        }
    }

    /// Joins each point to its label, and gives the labels' places along the line.
    fn leaders(
        &self,
        canvas: &mut Canvas,
        labels: &[(f64, f64)],
        reach: f64,
        ink: Ink,
    ) -> Vec<f64> {
        let wanted = labels.iter().map(|&(at, size)| (self.along(at), size)).collect_vec();
        let places = spread(&wanted, 0.0, self.length);
        for (&(from, _), &to) in wanted.iter().zip(&places) {
            let bends =
                [(from, 0.0), (from, 8f64.copysign(reach)), (to, 0.85 * reach), (to, reach)];
            let bends = bends.map(|(along, aside)| self.point(along, aside));
            canvas.add(Shape::Path(bends.to_vec(), 0.7), ink);
            if reach > 0.0 {
                canvas
                    .add(Shape::Path(vec![self.point(from, 1.0), self.point(from, 7.0)], 2.2), ink);
            }
        }
        places
    }

    pub fn label_across(&self, canvas: &mut Canvas, labels: &[Label], side: f64, ink: Ink) {
        let sizes = labels.iter().map(|it| (it.at, it.room())).collect_vec();
        for (label, along) in labels.iter().zip(self.leaders(canvas, &sizes, side * RISE, ink)) {
            let at = |lines: f64| self.point(along, side * (RISE + lines * LINE));
            canvas.text(at(0.5), Anchor::Middle, &label.name, ink);
            if !label.position.is_empty() {
                canvas.text(at(1.5), Anchor::Middle, &label.position, Ink::Grey);
            }
        }
    }

    /// Positions stand next to the line, and names beyond them.
    pub fn label_down(&self, canvas: &mut Canvas, labels: &[Label], side: f64, ink: Ink) {
        let sizes = labels.iter().map(|it| (it.at, LINE)).collect_vec();
        let anchor = if side < 0.0 { Anchor::End } else { Anchor::Start };
        let column = widest(labels.iter().map(|it| &it.position)) + 10.0;
        for (label, along) in labels.iter().zip(self.leaders(canvas, &sizes, side * REACH, ink)) {
            let at = |beyond: f64| self.point(along, side * (REACH + 4.0 + beyond));
            if !label.position.is_empty() {
                canvas.text(at(0.0), anchor, &label.position, Ink::Grey);
            }
            canvas.text(at(column), anchor, &label.name, ink);
        }
    }

    fn bars(&self, canvas: &mut Canvas, profile: &Profile, scale: &Scale) {
        let mut counts = vec![0; ((self.along(1.0) - self.along(0.0)) / LINE) as usize];
        let bins = counts.len() as f64;
        for (same, at) in &scale.voters {
            counts[(at * bins).min(bins - 1.0) as usize] += cast(profile, same);
        }
        let most = counts.iter().copied().max().unwrap_or(1) as f64;
        for (bin, &count) in counts.iter().enumerate().filter(|it| *it.1 > 0) {
            let [from, to] = [bin, bin + 1].map(|edge| self.along(edge as f64 / bins));
            let end = 7.0 + (LONGEST_BAR * count as f64 / most).max(1.0);
            canvas.add(
                Shape::Block(self.point(from + 1.0, 7.0), self.point(to - 1.0, end)),
                Ink::Orange,
            );
            canvas.text(
                self.point((from + to) / 2.0, end + 5.0),
                Anchor::Start,
                counted(count, "voter"),
                Ink::Orange,
            );
        }
    }
}

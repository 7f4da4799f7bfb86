//! A map in the plane, or seen from one side, with one scale on both axes, and close-ups of where its points crowd.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use num_bigint::BigInt;

use super::canvas::{Canvas, Ink, Point, Shape, widest, width};
use super::labels::{self, Labels};
use crate::certificate::space::Map;
use crate::profile::{Alternative, Profile, Voter};
use crate::report::names::Names;
use crate::report::scale::share;
use crate::report::spots::{in_plane, projection};
use crate::text::counted;

/// The longer side of what a panel's points span, and the room around that for labels.
const SIDE: f64 = 480.0;
const BORDER: f64 = 44.0;
/// Dots in neighbouring squares of this side are hard to tell apart.
const CROWDED: f64 = 5.0;
/// A close-up is of two by two squares of this side, or less.
const WINDOW: f64 = SIDE / 8.0;
/// A crowd gets a close-up if it has so many points, and one in so many of its panel's.
const LEAST_CROWD: usize = 3;
const CROWD_SHARE: usize = 20;
const PANELS: [&str; 5] = ["", "A", "B", "C", "D"];
/// Names that are wider than this together give way to numbers and a key.
const NAMES_WIDTH: f64 = 2400.0;
const MAX_NAMED: usize = 200;
const MAX_VOTER_LABELS: usize = 60;
/// Up to this many voters have their counts and sources beside them.
const FEW_VOTERS: usize = 12;

/// A projection is rounded to this share of the alternatives' extent.
const FINENESS: f64 = 1e9;

/// Points are numbered with the alternatives first, and then the voters.
struct Panel {
    places: BTreeMap<usize, Point>,
    /// The width and height that the points span.
    size: Point,
    /// The same for the longer side, in the map's own unit.
    extent: BigInt,
    /// The panels that enlarge parts of this one, each with two corners of its part.
    close_ups: Vec<(usize, [Point; 2])>,
}

fn square((x, y): Point, side: f64) -> (i32, i32) {
    ((x / side).floor() as i32, (y / side).floor() as i32)
}

fn is_within((x, y): Point, [low, high]: [Point; 2]) -> bool {
    (low.0..=high.0).contains(&x) && (low.1..=high.1).contains(&y)
}

impl Panel {
    /// Differences are exact until they are scaled, so a close-up loses nothing to rounding.
    fn of(all: &[[BigInt; 2]], points: &[usize]) -> Self {
        let range = |axis: usize| {
            let range = points.iter().map(|&p| &all[p][axis]).minmax();
            range.into_option().expect("a panel has a point")
        };
        let [(left, right), (bottom, top)] = [0, 1].map(range);
        let extent = (right - left).max(top - bottom);
        let scaled = |length| SIDE * share(length, extent.clone());
        let place = |&p: &usize| (p, (scaled(&all[p][0] - left), scaled(top - &all[p][1])));
        let (places, size) =
            (points.iter().map(place).collect(), (scaled(right - left), scaled(top - bottom)));
        Self { places, size, extent, close_ups: Vec::new() }
    }

    /// The points that none of its close-ups has.
    fn own(&self) -> impl Iterator<Item = (usize, Point)> {
        let is_own = |&(_, at): &_| !self.close_ups.iter().any(|it| is_within(at, it.1));
        self.places.iter().map(|(&p, &at)| (p, at)).filter(is_own)
    }

    /// The size and the corners of the largest crowd that has no close-up yet.
    fn crowd(&self, all: &[[BigInt; 2]]) -> Option<(usize, [Point; 2])> {
        let spots = self.own().unique_by(|&(p, _)| &all[p]).map(|it| it.1).collect_vec();
        let counts = spots.iter().counts_by(|&at| square(at, CROWDED));
        let is_crowded = |&at: &Point| {
            let (x, y) = square(at, CROWDED);
            let near = (x - 1..=x + 1).cartesian_product(y - 1..=y + 1);
            near.filter_map(|it| counts.get(&it)).sum::<usize>() > 1
        };
        let windows = spots.iter().copied().filter(is_crowded).flat_map(|at| {
            let (x, y) = square(at, WINDOW);
            (x - 1..=x).cartesian_product(y - 1..=y).map(move |window| (window, at))
        });
        let windows = windows.into_group_map().into_iter();
        let (_, crowd) = windows.max_by_key(|(window, crowd)| (crowd.len(), *window))?;
        let corner = |pick: fn(f64, f64) -> f64, room: f64| {
            let (x, y) = crowd.iter().fold(crowd[0], |a, b| (pick(a.0, b.0), pick(a.1, b.1)));
            (x + room, y + room)
        };
        let corners = [corner(f64::min, -1.5 * CROWDED), corner(f64::max, 1.5 * CROWDED)];
        let is_worth_it = crowd.len() >= LEAST_CROWD && crowd.len() * CROWD_SHARE >= spots.len();
        is_worth_it.then_some((crowd.len(), corners))
    }
}

/// The whole map, then a close-up of the largest crowd so far, and so on.
fn panels(all: &[[BigInt; 2]]) -> Vec<Panel> {
    let mut panels = vec![Panel::of(all, &(0..all.len()).collect_vec())];
    for next in 1..PANELS.len() {
        let crowds = panels.iter_mut().filter_map(|panel| Some((panel.crowd(all)?, panel)));
        let Some(((_, corners), panel)) = crowds.min_by_key(|it| Reverse(it.0.0)) else { break };
        let inside = panel.places.iter().filter(|it| is_within(*it.1, corners));
        let close_up = Panel::of(all, &inside.map(|it| *it.0).collect_vec());
        panel.close_ups.push((next, corners));
        panels.push(close_up);
    }
    panels
}

/// What the panels have in common.
struct Atlas<'a> {
    profile: &'a Profile,
    names: &'a Names,
    has_key: bool,
    labelled: BTreeSet<usize>,
}

impl Atlas<'_> {
    fn voter(&self, point: usize) -> Option<Voter> {
        point.checked_sub(self.profile.m()).map(Voter::new)
    }

    fn label(&self, point: usize) -> (String, Ink) {
        match self.voter(point) {
            Some(v) if self.profile.ballot_count() <= FEW_VOTERS => {
                (format!("v{}", super::with_count(self.profile, self.names, v)), Ink::Orange)
            }
            Some(v) => (format!("v{}", v.0 + 1), Ink::Orange),
            None if self.has_key => ((point + 1).to_string(), Ink::Black),
            None => (self.names.label(Alternative::new(point)), Ink::Black),
        }
    }

    /// Draws the panel below everything so far.
    fn draw(&mut self, canvas: &mut Canvas, panel: &Panel) {
        let (voters, alternatives): (Vec<_>, Vec<_>) =
            panel.own().partition(|it| self.voter(it.0).is_some());
        let most_cast =
            |it: &(usize, Point)| Reverse(self.voter(it.0).map(|v| self.profile.ballot(v).count));
        let voters = voters.into_iter().sorted_by_key(most_cast).take(MAX_VOTER_LABELS);
        let step = alternatives.len().div_ceil(MAX_NAMED).max(1);
        let alternatives = alternatives.into_iter().step_by(step).collect_vec();
        // Whichever kind is scarcer gets the first choice of places.
        let kinds = [alternatives, voters.collect()].into_iter().sorted_by_key(Vec::len);
        let wanted = kinds.flatten().map(|(p, at)| (p, at, self.label(p))).collect_vec();

        let border = BORDER.max(widest(wanted.iter().map(|it| &it.2.0)) / 2.0 + 8.0);
        let top = canvas.bottom + 6.0;
        let far = (SIDE + 2.0 * border, top + panel.size.1 + 2.0 * BORDER);
        let origin = (border + (SIDE - panel.size.0) / 2.0, top + BORDER);
        let shifted = |(x, y): Point| (origin.0 + x, origin.1 + y);
        canvas.frame([(0.0, top), far], Ink::Grey);
        // A dot that another would hide is left out, which keeps the file small.
        let dots = panel.places.iter().rev().map(|(&p, &at)| (self.voter(p), shifted(at)));
        let dots = dots.unique_by(|(v, at)| (v.is_some(), square(*at, CROWDED))).collect_vec();
        for &(voter, (x, y)) in &dots {
            match voter {
                Some(_) => {
                    canvas.add(Shape::Block((x - 3.0, y - 3.0), (x + 3.0, y + 3.0)), Ink::Orange)
                }
                None => canvas.add(Shape::Dot((x, y), 3.0), Ink::Blue),
            }
        }
        let mut labels = Labels::new([(0.0, top), far], dots.iter().map(|it| it.1));
        for &(number, corners) in &panel.close_ups {
            let [low, high] = corners.map(shifted);
            canvas.frame([low, high], Ink::Black);
            labels.reserve([low, high]);
            let text = format!("close-up {}", PANELS[number]);
            labels.write(canvas, (high.0, low.1), &text, Ink::Grey);
        }
        for (point, at, (text, ink)) in wanted {
            if labels.write(canvas, shifted(at), &text, ink) {
                self.labelled.insert(point);
            }
        }
        canvas.bottom += 8.0;
    }
}

/// The map is one that the checker has accepted.
pub(super) fn draw(canvas: &mut Canvas, profile: &Profile, names: &Names, map: &Map) {
    let (all, variance) = match (map.whole(), map.dimensions()) {
        (whole, 2) => (whole.into_iter().tuples::<(_, _)>().map(Into::into).collect_vec(), None),
        (whole, d) => {
            let (points, variance) = in_plane(&whole, profile.m(), d);
            let whole = |at: [f64; 2]| at.map(|x| BigInt::from((x * FINENESS).round() as i64));
            (points.into_iter().map(whole).collect(), Some(variance))
        }
    };
    let names_width: f64 = Alternative::all(profile.m()).map(|a| width(&names.label(a))).sum();
    let has_key = !names.are_numbers() && names_width > NAMES_WIDTH;
    let mut atlas = Atlas { profile, names, has_key, labelled: BTreeSet::new() };
    let panels = panels(&all);
    for (panel, letter) in panels.iter().zip(PANELS) {
        if !letter.is_empty() {
            let times = match share(panels[0].extent.clone(), panel.extent.clone()) {
                times @ ..1e6 => format!("about {times:.0}"),
                _ => "over a million".into(),
            };
            canvas.paragraph(&format!("Close-up {letter}, enlarged {times} times"), Ink::Black);
        }
        atlas.draw(canvas, panel);
    }
    if has_key {
        let numbered = atlas.labelled.range(..profile.m());
        labels::key(
            canvas,
            numbered.map(|&a| (a + 1, names.label(Alternative::new(a)))).collect(),
            SIDE + 2.0 * BORDER,
        );
    }
    let caption = "Dots are alternatives, and squares are voters. Every voter is nearer to what it \
                   prefers. Both axes have the same scale.";
    canvas.paragraph(
        &[caption.into()].into_iter().chain(variance.map(projection)).join(" "),
        Ink::Black,
    );
    let unlabelled = all.len() - atlas.labelled.len();
    if unlabelled > 0 {
        let points = counted(unlabelled, "point");
        let note = format!("There is no room to label {points}. The certificate has them all.");
        canvas.paragraph(&note, Ink::Grey);
    }
}

//! Places for labels among scattered dots, so that no label covers a dot, a label or a leader.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::canvas::{Anchor, Canvas, Ink, LINE, Point, Shape, widest, width};

/// How far a label may stand from its dot. At all but the first, a leader joins the two.
const REACHES: [f64; 5] = [6.0, 18.0, 30.0, 44.0, 60.0];
const DIRECTIONS: u32 = 16;
const HEIGHT: f64 = 13.0;
/// The room that a dot takes on each side of its centre.
const DOT: f64 = 4.0;
/// A leader is tested at points this far apart.
const STRIDE: f64 = 3.0;

/// An upright rectangle.
#[derive(Clone, Copy)]
struct Room {
    centre: Point,
    half: Point,
}

impl Room {
    fn around(centre: Point, half: f64) -> Self {
        Self { centre, half: (half, half) }
    }

    fn meets(&self, other: &Self) -> bool {
        (self.centre.0 - other.centre.0).abs() < self.half.0 + other.half.0
            && (self.centre.1 - other.centre.1).abs() < self.half.1 + other.half.1
    }
}

/// What is taken so far, between two corners.
pub(super) struct Labels {
    corners: [Point; 2],
    dots: Vec<Room>,
    written: Vec<Room>,
    /// Dots that a label covers only if it has no other place nearby.
    avoided: Vec<Point>,
}

impl Labels {
    pub fn new(corners: [Point; 2], dots: impl Iterator<Item = Point>) -> Self {
        Self {
            corners,
            dots: dots.map(|it| Room::around(it, DOT)).collect(),
            written: Vec::new(),
            avoided: Vec::new(),
        }
    }

    pub fn avoiding(self, avoided: Vec<Point>) -> Self {
        Self { avoided, ..self }
    }

    /// Keeps labels out of the rectangle with these corners.
    pub fn reserve(&mut self, [low, high]: [Point; 2]) {
        let half = ((high.0 - low.0) / 2.0, (high.1 - low.1) / 2.0);
        self.dots.push(Room { centre: (low.0 + half.0, low.1 + half.1), half });
    }

    /// Writes the text as near to the dot as there is room, and says whether there was any.
    pub fn write(&mut self, canvas: &mut Canvas, dot: Point, text: &str, ink: Ink) -> bool {
        let half = (width(text) / 2.0 + 1.0, HEIGHT / 2.0);
        // Straight across or up reads best, then the diagonals.
        let turns = (0..DIRECTIONS).sorted_by_key(|turn| (turn % 4 != 0, turn % 2 != 0));
        let places = REACHES.into_iter().cartesian_product(turns).map(|(reach, turn)| {
            let (dy, dx) = (-TAU * f64::from(turn) / f64::from(DIRECTIONS)).sin_cos();
            let along = |length: f64| (dot.0 + length * dx, dot.1 + length * dy);
            // The label touches the leader's end from outside.
            let (end, longer) = (along(reach), dx.abs().max(dy.abs()));
            let centre = (end.0 + half.0 * dx / longer, end.1 + half.1 * dy / longer);
            let steps = if reach > REACHES[0] { (reach / STRIDE) as u32 } else { 0 };
            let leader = (1..=steps).map(|step| along(reach * f64::from(step) / f64::from(steps)));
            (Room { centre, half }, leader.map(|it| Room::around(it, 1.0)).collect_vec())
        });
        let free = places.filter(|(room, leader)| self.is_free(room, leader));
        let covered = |room: &Room| {
            self.avoided.iter().filter(|&&it| Room::around(it, DOT).meets(room)).count()
        };
        let nearest = free.take(DIRECTIONS as usize).min_by_key(|it| covered(&it.0));
        let Some((room, leader)) = nearest else { return false };
        if let [first, .., last] = leader[..] {
            canvas.add(Shape::Path(vec![first.centre, last.centre], 0.6), Ink::Grey);
        }
        // The width is a generous estimate, so the text keeps to the end that is next to its dot.
        let (x, anchor) = match room.centre.0 {
            x if x - half.0 > dot.0 => (x - half.0 + 1.0, Anchor::Start),
            x if x + half.0 < dot.0 => (x + half.0 - 1.0, Anchor::End),
            x => (x, Anchor::Middle),
        };
        canvas.text((x, room.centre.1), anchor, text, ink);
        self.written.extend(leader.into_iter().chain([room]));
        true
    }

    fn is_free(&self, room: &Room, leader: &[Room]) -> bool {
        let ([low, high], Room { centre: (x, y), half }) = (self.corners, room);
        (low.0 + half.0..=high.0 - half.0).contains(x)
            && (low.1 + half.1..=high.1 - half.1).contains(y)
            && !self.dots.iter().chain(&self.written).any(|it| it.meets(room))
            && !leader.iter().any(|step| self.written.iter().any(|it| it.meets(step)))
    }
}

/// The name of each number, in as many columns as fit in this room.
pub(super) fn key(canvas: &mut Canvas, entries: Vec<(usize, String)>, room: f64) {
    let indent = widest(entries.iter().map(|it| it.0.to_string()));
    let column = indent + widest(entries.iter().map(|it| &it.1)) + 18.0;
    let (top, rows) =
        (canvas.bottom + LINE, entries.len().div_ceil(((room / column) as usize).max(1)));
    for (i, (number, name)) in entries.into_iter().enumerate() {
        let (x, y) = (indent + (i / rows) as f64 * column, top + (i % rows) as f64 * LINE);
        canvas.text((x, y), Anchor::End, number.to_string(), Ink::Grey);
        canvas.text((x + 6.0, y), Anchor::Start, name, Ink::Black);
    }
    canvas.bottom += 8.0;
}

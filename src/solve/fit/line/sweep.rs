//! What the best places for all voters violate, given the alternatives' places on a line.
//!
//! A voter who walks from left to right gains or loses at most one preference at each midpoint, and
//! stops where the count is least. Blocks of ballots walk side by side.

use std::array::from_fn;

use wide::bytemuck::cast;
use wide::{f32x8, i16x8, i16x32, i32x8, u8x16, u8x32};

use crate::certificate::peaks::Unit;
use crate::profile::{Ballot, Profile};

/// An alternative takes one byte of a [`Midpoint`], and a ballot's count 16 bits.
const MAX_ALTERNATIVES: usize = 255;
const MAX_BYTES: usize = 200 << 20;
const LANES: usize = 32;
const MIDDLE: u8 = 128;

/// The sum of two positions, then a byte for the left alternative and one for the right.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Midpoint(i64);

impl Midpoint {
    #[inline]
    pub fn of(x: &[i64], a: usize, b: usize) -> Self {
        let (left, right) = if x[a] < x[b] { (a, b) } else { (b, a) };
        Self((x[a] + x[b]) << 16 | (left << 8 | right) as i64)
    }

    #[inline]
    pub fn pair(self) -> [usize; 2] {
        [((self.0 >> 8) as u8).into(), (self.0 as u8).into()]
    }
}

/// A running count for each ballot of a block, in as few bits as the ballots allow.
trait Counts: Copy {
    fn of(changes: [i8; LANES]) -> Self;
    fn plus(self, changes: Self) -> Self;
    fn least(self, other: Self) -> Self;
    fn start() -> Self;
    fn since_start(self) -> [i16x8; 4];
}

/// Only unsigned bytes have a minimum on every processor, so these start in the middle.
impl Counts for u8x32 {
    fn of(changes: [i8; LANES]) -> Self {
        changes.map(|it| it as u8).into()
    }
    #[inline(always)]
    fn plus(self, changes: Self) -> Self {
        self + changes
    }
    #[inline(always)]
    fn least(self, other: Self) -> Self {
        self.min(other)
    }
    #[inline(always)]
    fn start() -> Self {
        Self::splat(MIDDLE)
    }
    #[inline(always)]
    fn since_start(self) -> [i16x8; 4] {
        let ([a, b], start): ([u8x16; 2], _) = (cast(self), i16x8::splat(MIDDLE.into()));
        let (low, high) = (i16x8::from_u8x16_low, i16x8::from_u8x16_high);
        [low(a) - start, high(a) - start, low(b) - start, high(b) - start]
    }
}

impl Counts for i16x32 {
    fn of(changes: [i8; LANES]) -> Self {
        changes.map(i16::from).into()
    }
    #[inline(always)]
    fn plus(self, changes: Self) -> Self {
        self + changes
    }
    #[inline(always)]
    fn least(self, other: Self) -> Self {
        self.min(other)
    }
    #[inline(always)]
    fn start() -> Self {
        Self::splat(0)
    }
    #[inline(always)]
    fn since_start(self) -> [i16x8; 4] {
        cast(self)
    }
}

/// For each block and each ordered pair, what passing from the first to the second changes.
enum Changes {
    Narrow(Vec<u8x32>),
    Wide(Vec<i16x32>),
}

pub(super) struct Sweep {
    pub m: usize,
    changes: Changes,
    /// For each block, what its ballots state, and their counts.
    blocks: Vec<([i16x8; 4], [f32x8; 4])>,
    cap: i16,
}

impl Sweep {
    /// The most ballots that a sweep can hold.
    pub fn room(m: usize) -> usize {
        if m > MAX_ALTERNATIVES { 0 } else { MAX_BYTES / (2 * m * m) }
    }

    pub fn new(profile: &Profile, unit: Unit) -> Self {
        let (m, ballots) = (profile.m(), profile.ballots());
        let block = |ballots: &[Ballot]| {
            let stated: [i16; LANES] =
                from_fn(|i| ballots.get(i).map_or(0, |it| it.stated() as i16));
            let counts: [f32; LANES] =
                from_fn(|i| ballots.get(i).map_or(0.0, |it| it.count as f32));
            (cast(stated), cast(counts))
        };
        let changes = match ballots.iter().all(|it| it.stated() < MIDDLE.into()) {
            true => Changes::Narrow(changes(m, ballots)),
            false => Changes::Wide(changes(m, ballots)),
        };
        let cap = if unit == Unit::Voters { 1 } else { i16::MAX };
        Self { m, changes, blocks: ballots.chunks(LANES).map(block).collect(), cap }
    }

    /// About how many nanoseconds a step of a search takes.
    pub fn price(&self) -> usize {
        let width = if matches!(self.changes, Changes::Narrow(_)) { 1 } else { 2 };
        let pairs = self.m * self.m / 2;
        200 + 10 * pairs + self.blocks.len() * (12 + width * pairs)
    }

    /// The count, which is exact unless it is in the millions. The midpoints ascend.
    pub fn total(&self, midpoints: &[Midpoint], stops: &mut Vec<(u32, bool)>) -> f64 {
        stops.clear();
        stops.extend(midpoints.iter().enumerate().map(|(i, it)| {
            let [left, right] = it.pair();
            let has_room = midpoints.get(i + 1).is_none_or(|next| next.0 >> 16 != it.0 >> 16);
            ((left * self.m + right) as u32, has_room)
        }));
        match &self.changes {
            Changes::Narrow(changes) => self.walk(changes, stops),
            Changes::Wide(changes) => self.walk(changes, stops),
        }
    }

    fn walk<T: Counts>(&self, changes: &[T], stops: &[(u32, bool)]) -> f64 {
        let (mut totals, size) = ([f32x8::ZERO; 4], self.m * self.m);
        for (b, (stated, counts)) in self.blocks.iter().enumerate() {
            let (changes, mut now, mut least) =
                (&changes[b * size..][..size], T::start(), T::start());
            for &(pair, has_room) in stops {
                now = now.plus(changes[pair as usize]);
                if has_room {
                    least = least.least(now);
                }
            }
            let (now, least) = (now.since_start(), least.since_start());
            #[allow(clippy::needless_range_loop, reason = "five lists are indexed")]
            for i in 0..4 {
                // What is violated at one end is right at the other.
                let at_start: i16x8 = (stated[i] >> 1) - (now[i] >> 1);
                let violated = (at_start + least[i]).min(i16x8::splat(self.cap));
                totals[i] += f32x8::from_i32x8(i32x8::from_i16x8(violated)) * counts[i];
            }
        }
        totals.iter().flat_map(f32x8::as_array).map(|&it| f64::from(it)).sum()
    }
}

fn changes<T: Counts>(m: usize, ballots: &[Ballot]) -> Vec<T> {
    let block = |ballots: &[Ballot]| {
        let mut changes = vec![[0; LANES]; m * m];
        for (lane, ballot) in ballots.iter().enumerate() {
            for (a, b) in crate::results::evidence::preferences(ballot) {
                (changes[a * m + b][lane], changes[b * m + a][lane]) = (1, -1);
            }
        }
        changes.into_iter().map(T::of)
    };
    ballots.chunks(LANES).flat_map(block).collect()
}

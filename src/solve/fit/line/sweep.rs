//! What the best places for all voters violate, given the alternatives' places on a line.
//!
//! A voter who walks from left to right gains or loses at most one preference at each midpoint, and
//! stops where the count is least. Blocks of ballots walk side by side, which the compiler vectorises.

use std::array::from_fn;

use crate::certificate::peaks::Unit;
use crate::profile::{Ballot, Profile};

/// An alternative takes one byte of a [`Midpoint`], and a ballot's count 16 bits.
const MAX_ALTERNATIVES: usize = 255;
const MAX_BYTES: usize = 200 << 20;
const LANES: usize = 32;

/// The sum of two positions, then a byte for the left alternative and one for the right.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Midpoint(i64);

impl Midpoint {
    pub fn of(x: &[i64], a: usize, b: usize) -> Self {
        let (left, right) = if x[a] < x[b] { (a, b) } else { (b, a) };
        Self((x[a] + x[b]) << 16 | (left << 8 | right) as i64)
    }

    pub fn pair(self) -> [usize; 2] {
        [(self.0 >> 8) as u8, self.0 as u8].map(usize::from)
    }
}

/// A running count, in as few bits as the ballots allow.
trait Count: Copy + Ord {
    const START: Self;
    fn of(change: i8) -> Self;
    fn plus(self, change: Self) -> Self;
    fn since_start(self) -> i16;
}

macro_rules! count {
    ($($kind:ty = $start:expr),*) => {$(
        impl Count for $kind {
            const START: Self = $start;
            fn of(change: i8) -> Self { change as Self }
            fn plus(self, change: Self) -> Self { self.wrapping_add(change) }
            fn since_start(self) -> i16 { i16::from(self).wrapping_sub($start) }
        }
    )*};
}
count!(u8 = 128, i16 = 0);

/// For each block and each ordered pair, what passing from the first to the second changes.
enum Changes {
    Narrow(Vec<[u8; LANES]>),
    Wide(Vec<[i16; LANES]>),
}

pub(super) struct Sweep {
    pub m: usize,
    changes: Changes,
    /// For each block, what its ballots state, and their counts.
    blocks: Vec<([i16; LANES], [f32; LANES])>,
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
            let stated = from_fn(|i| ballots.get(i).map_or(0, |it| it.stated() as i16));
            (stated, from_fn(|i| ballots.get(i).map_or(0.0, |it| it.count as f32)))
        };
        let changes = match ballots.iter().all(|it| it.stated() < u8::START.into()) {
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

    fn walk<T: Count>(&self, changes: &[[T; LANES]], stops: &[(u32, bool)]) -> f64 {
        let mut totals = [0f32; LANES];
        for ((stated, counts), changes) in self.blocks.iter().zip(changes.chunks(self.m * self.m)) {
            let (now, least) = run(changes, stops);
            for i in 0..LANES {
                // What is violated at one end is right at the other.
                let at_start = (stated[i] >> 1).wrapping_sub(now[i].since_start() >> 1);
                let violated = at_start.wrapping_add(least[i].since_start()).min(self.cap);
                totals[i] += f32::from(violated) * counts[i];
            }
        }
        totals.into_iter().map(f64::from).sum()
    }
}

/// The count of one block at the end, and its least. On its own, this loop stays in registers.
#[inline(never)]
fn run<T: Count>(changes: &[[T; LANES]], stops: &[(u32, bool)]) -> ([T; LANES], [T; LANES]) {
    let (mut now, mut least) = ([T::START; LANES], [T::START; LANES]);
    for &(pair, has_room) in stops {
        let change = &changes[pair as usize];
        (0..LANES).for_each(|i| now[i] = now[i].plus(change[i]));
        if has_room {
            (0..LANES).for_each(|i| least[i] = least[i].min(now[i]));
        }
    }
    (now, least)
}

fn changes<T: Count>(m: usize, ballots: &[Ballot]) -> Vec<[T; LANES]> {
    let mut changes = vec![[T::of(0); LANES]; ballots.len().div_ceil(LANES) * m * m];
    for (v, ballot) in ballots.iter().enumerate() {
        let block = &mut changes[v / LANES * m * m..];
        for (a, b) in crate::results::evidence::preferences(ballot) {
            block[a * m + b][v % LANES] = T::of(1);
            block[b * m + a][v % LANES] = T::of(-1);
        }
    }
    changes
}

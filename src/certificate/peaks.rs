//! What single-peaked rankings of a few alternatives violate. The numbers of rankings and the prices
//! are part of the format, since whoever writes a bound needs them as the checker has them.
//!
//! A single-peaked ranking puts one end of the axis last, then one end of the rest, and so on. Bit i
//! of its number says that step i takes the right end.

#![allow(clippy::needless_range_loop, reason = "indexed loops are vectorised without fail")]

use std::array::from_fn;
use std::sync::OnceLock;

use super::fit::Side;
use crate::profile::{Alternative, Ballot, Profile};

/// The most alternatives in a part.
pub(crate) const MAX_PART: usize = 9;
/// Ballots are worked on in blocks of this many, with a byte for each, which the compiler vectorises.
/// A ballot states at most 36 preferences within a part, so no byte overflows.
pub(crate) const LANES: usize = 32;
pub(crate) type Lanes = [u8; LANES];
const OMITTED: u8 = 15;
const RUN: usize = 256;
const MAX_PAIRS: u8 = (MAX_PART * (MAX_PART - 1) / 2) as u8;

/// Plain loops that are always inlined are vectorised however the crate is divided for compiling.
#[inline(always)]
fn each(mut a: Lanes, b: &Lanes, combined: impl Fn(u8, u8) -> u8) -> Lanes {
    for i in 0..LANES {
        a[i] = combined(a[i], b[i]);
    }
    a
}

#[inline(always)]
fn add(a: &Lanes, b: &Lanes) -> Lanes {
    each(*a, b, |a, b| a.wrapping_add(b))
}

#[inline(always)]
fn least(a: &Lanes, b: &Lanes) -> Lanes {
    each(*a, b, |a, b| a.min(b))
}

/// What a bound counts.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Unit {
    Preferences,
    /// Those who have a violated preference.
    Voters,
}

/// The ballots that have at least three of a part's alternatives, on those only, and merged.
pub(crate) struct Restricted {
    pub size: usize,
    /// The most that one voter adds to a count.
    pub cap: u8,
    pub counts: Vec<u64>,
    blocks: Vec<Block>,
}

struct Block {
    /// For each alternative, its tier on each ballot.
    tiers: [Lanes; MAX_PART],
    counts: [u64; LANES],
    /// The same, if their sum times 36 is below 2^16.
    small_counts: Option<[u16; LANES]>,
}

impl Block {
    /// 1 for the ballots that prefer `a` to `b`.
    #[inline(always)]
    fn prefers(&self, a: u8, b: u8) -> Lanes {
        let (a, b) = (&self.tiers[usize::from(a)], &self.tiers[usize::from(b)]);
        each(*a, b, |a, b| u8::from((a < b) & (b != OMITTED)))
    }

    /// The sum over its voters. All that a profile states is below 2^63, so nothing overflows.
    #[inline(always)]
    fn total(&self, violated: &Lanes, cap: u8) -> u64 {
        let (capped, mut total) = (least(violated, &[cap; LANES]), 0);
        // Most ballots of a large profile have a small count, whose sums fit in 16 bits.
        if let Some(counts) = &self.small_counts {
            let mut sum = 0u16;
            for i in 0..LANES {
                sum = sum.wrapping_add(u16::from(capped[i]).wrapping_mul(counts[i]));
            }
            return sum.into();
        }
        for i in 0..LANES {
            total += u64::from(capped[i]) * self.counts[i];
        }
        total
    }
}

impl Restricted {
    /// The part has from 3 to [`MAX_PART`] different alternatives of the profile.
    pub fn new(profile: &Profile, part: &[Alternative], unit: Unit) -> Self {
        let mut index = vec![None; profile.m()];
        part.iter().enumerate().for_each(|(i, a)| index[a.index()] = Some(i));
        let restrict = |ballot: &Ballot| {
            // Four bits hold the tier of each alternative.
            let (mut tiers, mut next, mut ranked) = (u64::MAX, 0, 0);
            for tier in ballot.tiers() {
                let before = ranked;
                for i in tier.iter().filter_map(|a| index[a.index()]) {
                    tiers ^= u64::from(OMITTED ^ next) << (4 * i);
                    ranked += 1;
                }
                next += u8::from(ranked > before);
            }
            (ranked >= 3).then_some((tiers, ballot.count))
        };
        let mut ballots: Vec<_> = profile.ballots().iter().filter_map(restrict).collect();
        ballots.sort_unstable();
        let equal = ballots.chunk_by(|a, b| a.0 == b.0);
        let mut merged: Vec<(u64, u64)> =
            equal.map(|it| (it.iter().map(|it| it.1).sum(), it[0].0)).collect();
        merged.sort_unstable();
        let block = |ballots: &[(u64, u64)]| {
            let lane = |i: usize| ballots.get(i).copied().unwrap_or((0, u64::MAX));
            let is_small = ballots.iter().map(|it| it.0).sum::<u64>()
                <= (u16::MAX / u16::from(MAX_PAIRS)).into();
            Block {
                tiers: from_fn(|a| from_fn(|i| (lane(i).1 >> (4 * a)) as u8 & OMITTED)),
                counts: from_fn(|i| lane(i).0),
                small_counts: is_small.then(|| from_fn(|i| lane(i).0 as u16)),
            }
        };
        Self {
            size: part.len(),
            cap: if unit == Unit::Voters { 1 } else { u8::MAX },
            counts: merged.iter().map(|it| it.0).collect(),
            blocks: merged.chunks(LANES).map(block).collect(),
        }
    }

    pub fn blocks(&self) -> usize {
        self.blocks.len()
    }

    /// The prices, in the checker's units, of [`new`](Self::new), [`on_every_axis`](Self::on_every_axis),
    /// [`on_axis`](Self::on_axis) and [`best_of`](Self::best_of).
    pub fn price(profile: &Profile) -> usize {
        4 * profile.m()
            + profile.ballots().iter().map(|it| 64 + 4 * it.order().len()).sum::<usize>()
    }

    pub fn price_of_every_axis(&self) -> usize {
        (1..=self.size).product::<usize>().saturating_mul(32 + 8 * self.blocks())
    }

    pub fn price_of_axis(&self) -> usize {
        (8 << self.size) * (8 + self.blocks())
    }

    pub fn price_of_case(&self) -> usize {
        (256 + (1 << self.size) * (1 + self.blocks())) / 2
    }

    /// For each of [`axes`], the count if every ballot takes its best single-peaked ranking. Only the
    /// given blocks are counted.
    pub fn on_every_axis(&self, blocks: std::ops::Range<usize>) -> Vec<u64> {
        let Stretches { steps, axes } = stretches(self.size);
        let (inner, whole) = steps.split_at(steps.len() - axes.len());
        // A single alternative, at index 0, violates nothing.
        let (mut best, mut run) = (vec![[0; LANES]; 1 + inner.len()], [[0; LANES]; RUN]);
        let (mut wins, mut totals) = (vec![[0; LANES]; MAX_PART << self.size], vec![0; axes.len()]);
        for block in &self.blocks[blocks] {
            for (set, a) in
                (1..1usize << self.size).flat_map(|set| (0..self.size).map(move |a| (set, a)))
            {
                let lowest = block.prefers(a as u8, set.trailing_zeros() as u8);
                wins[MAX_PART * set + a] = add(&wins[MAX_PART * (set & (set - 1)) + a], &lowest);
            }
            for i in 0..inner.len() {
                best[1 + i] = better(&best, &wins, &inner[i]);
            }
            // Fetching a run of them first lets the waits for memory overlap.
            for (steps, totals) in whole.chunks(RUN).zip(totals.chunks_mut(RUN)) {
                for i in 0..steps.len() {
                    run[i] = better(&best, &wins, &steps[i]);
                }
                for i in 0..steps.len() {
                    totals[i] += block.total(&run[i], self.cap);
                }
            }
        }
        totals
    }

    /// For each block, and then for each single-peaked ranking on the axis, what it violates.
    pub fn on_axis(&self, axis: &[u8]) -> Vec<Lanes> {
        let (k, rankings) = (self.size, 1 << (self.size - 1));
        let mut violated = vec![[0; LANES]; self.blocks() * rankings];
        for (block, violated) in self.blocks.iter().zip(violated.chunks_mut(rankings)) {
            for step in 0..k - 1 {
                let wins = |rights: usize| {
                    let rest = &axis[step - rights..k - rights];
                    let of =
                        |a| rest.iter().fold([0; LANES], |n, &b| add(&n, &block.prefers(a, b)));
                    [of(rest[0]), of(rest[rest.len() - 1])]
                };
                let wins: Vec<_> = (0..=step).map(wins).collect();
                for r in 0..1usize << step {
                    let [left, right] = &wins[r.count_ones() as usize];
                    violated[r | 1 << step] = add(&violated[r], right);
                    violated[r] = add(&violated[r], left);
                }
            }
        }
        violated
    }

    /// The count if every ballot takes the best of these rankings of an axis.
    pub fn best_of(&self, on_axis: &[Lanes], rankings: &[u8]) -> u64 {
        let total = |(block, violated): (&Block, &[Lanes])| {
            let mut best = [MAX_PAIRS; LANES];
            for &r in rankings {
                best = least(&best, &violated[usize::from(r)]);
            }
            block.total(&best, self.cap)
        };
        self.blocks.iter().zip(on_axis.chunks(1 << (self.size - 1))).map(total).sum()
    }
}

/// The least that a stretch violates. To put an end last violates its wins within the stretch.
#[inline(always)]
fn better(best: &[Lanes], wins: &[Lanes], [left, right]: &[(u32, u16); 2]) -> Lanes {
    let left = add(&best[left.0 as usize], &wins[usize::from(left.1)]);
    least(&left, &add(&best[right.0 as usize], &wins[usize::from(right.1)]))
}

/// Whether a voter can have this ranking of `size` places where the side holds: whoever is right of
/// the right midpoint is right of the left one too. Each pair ascends.
pub(crate) fn allows(size: usize, [left, right]: Side, ranking: u8) -> bool {
    let is_right_of = |[a, b]: [u8; 2]| {
        // The voter prefers b if a goes first.
        let (mut low, mut high, mut steps) = (0, size as u8 - 1, ranking);
        while low <= a && b <= high {
            if steps & 1 == 0 {
                low += 1
            } else {
                high -= 1
            }
            steps >>= 1;
        }
        low > a
    };
    is_right_of(left) || !is_right_of(right)
}

/// The orders of `size` alternatives whose first is below their last. The others are their mirror images.
pub(crate) fn axes(size: usize) -> impl ExactSizeIterator<Item = &'static [u8]> {
    stretches(size).axes.iter().map(move |it| &it[..size])
}

/// The axis that a given one makes of a part, in the form of [`axes`]. `places` are those on the given one.
pub(crate) fn induced(places: &[usize], part: &[Alternative]) -> Vec<u8> {
    let mut axis: Vec<u8> = (0..part.len() as u8).collect();
    axis.sort_by_key(|&i| places[part[usize::from(i)].index()]);
    if axis.first() > axis.last() {
        axis.reverse();
    }
    axis
}

/// Every order of two or more of the alternatives up to its mirror image, the short ones first.
struct Stretches {
    /// For each end of a stretch: the number of the stretch without it, and where its wins are.
    steps: Vec<[(u32, u16); 2]>,
    axes: Vec<[u8; MAX_PART]>,
}

fn stretches(size: usize) -> &'static Stretches {
    static KNOWN: [OnceLock<Stretches>; MAX_PART + 1] = [const { OnceLock::new() }; MAX_PART + 1];
    let set = |order: &[u8]| order.iter().fold(0, |set, a| set | 1usize << a);
    // The place of an order among all of its length, in the order of a dictionary.
    let rank = |order: &mut dyn Iterator<Item = &u8>| {
        let next = |(rank, used): (usize, u32), &a: &u8| {
            let smaller = (!used & ((1u32 << a) - 1)).count_ones() as usize;
            (rank * (size - used.count_ones() as usize) + smaller, used | 1 << a)
        };
        order.fold((0, 0), next).0
    };
    KNOWN[size].get_or_init(|| {
        let mut orders: Vec<[u8; MAX_PART]> = (0..size as u8).map(|a| [a; MAX_PART]).collect();
        let (mut steps, mut numbers, mut axes) = (Vec::new(), vec![0; size], Vec::new());
        for last in 1..size {
            let longer = |order: [u8; MAX_PART]| {
                let free = (0..size as u8).filter(move |a| !order[..last].contains(a));
                free.map(move |a| from_fn(|i| if i == last { a } else { order[i] }))
            };
            orders = orders.into_iter().flat_map(longer).collect();
            axes = orders.iter().copied().filter(|it| it[0] < it[last]).collect();
            // Stretches with the same alternatives and ends then need the same few shorter ones.
            axes.sort_by_cached_key(|it| (set(&it[..=last]), it[0], it[last]));
            let shorter = std::mem::replace(&mut numbers, vec![0; orders.len()]);
            for order in axes.iter().map(|it| &it[..=last]) {
                let without = |end: u8, rest: &[u8]| {
                    (
                        shorter[rank(&mut rest.iter())],
                        (MAX_PART * set(rest)) as u16 + u16::from(end),
                    )
                };
                steps.push([without(order[0], &order[1..]), without(order[last], &order[..last])]);
                numbers[rank(&mut order.iter())] = steps.len() as u32;
                numbers[rank(&mut order.iter().rev())] = steps.len() as u32;
            }
        }
        Stretches { steps, axes }
    })
}

//! Raising the bound on a few alternatives, axis by axis, until it meets the best line or the effort is spent.

use itertools::Itertools;

use super::tree;
use crate::certificate::Number;
use crate::certificate::fit::{AxisCases, LineBound, MidpointCase};
use crate::certificate::peaks::{Restricted, Unit, axes, induced};
use crate::profile::{Alternative, Profile, places};
use crate::solve::threads::each;
use crate::solve::{Control, Stop};

/// So many axes are searched side by side. It is fixed, so that the proof does not depend on the machine.
const AT_ONCE: usize = 16;
/// The table of all axes is made in pieces of this many blocks, between looks at the clock.
const BLOCKS_AT_ONCE: usize = 16;
/// About how many nanoseconds it takes to keep an axis in its list.
const PER_AXIS: u64 = 200;
/// The most that checking a bound may cost, in the checker's units. It has 4,000,000,000.
pub(super) const MAX_PRICE: u64 = 2_500_000_000;
/// About 16 MB of a certificate.
pub(super) const MAX_CASES: usize = 1_000_000;

struct Axis {
    order: Vec<u8>,
    /// What its single-peaked rankings give, and what its cases prove.
    by_peaks: u64,
    proved: u64,
    cases: Vec<MidpointCase>,
}

/// What checking an axis with so many cases costs.
fn price_of(ballots: &Restricted, cases: usize) -> u64 {
    ballots.price_of_axis() as u64 + cases as u64 * ballots.price_of_case() as u64
}

/// The proof so far.
pub(in crate::solve) struct Prover {
    alternatives: Vec<Alternative>,
    ballots: Restricted,
    /// Those that could hold a line below the record.
    axes: Vec<Axis>,
    /// The count of the best line known, and its positions if this search found it.
    pub record: u64,
    pub line: Option<Vec<i64>>,
    /// About how many nanoseconds it has taken.
    pub spent: u64,
    /// What checking costs before any case.
    base_price: u64,
    /// How far the bound is raised next, as a share of what is left.
    stride: f64,
    is_parallel: bool,
}

impl Prover {
    /// Some line violates no more than `record`. `None` if the table of all axes would cost more than `effort`.
    pub fn new(
        profile: &Profile,
        (alternatives, given): (Vec<Alternative>, Option<&[Alternative]>),
        (unit, record): (Unit, u64),
        effort: u64,
        control: &Control,
    ) -> Result<Option<Self>, Stop> {
        let ballots = Restricted::new(profile, &alternatives, unit);
        let table =
            if given.is_some() { ballots.price_of_axis() } else { ballots.price_of_every_axis() };
        let base_price = Restricted::price(profile) as u64 + table as u64;
        if base_price > effort.min(MAX_PRICE) {
            return Ok(None);
        }
        let is_parallel = alternatives.len() == profile.m() || unit == Unit::Voters;
        let axis = |(order, by_peaks): (&[u8], u64)| {
            (by_peaks < record).then(|| Axis {
                order: order.to_vec(),
                by_peaks,
                proved: by_peaks,
                cases: Vec::new(),
            })
        };
        let axes = match given {
            Some(given) => {
                let order = induced(&places(given), &alternatives);
                let rankings = (0..=u8::MAX).take(1 << (order.len() - 1)).collect_vec();
                Vec::from_iter(axis((&order, ballots.best_of(&ballots.on_axis(&order), &rankings))))
            }
            None => axes(ballots.size)
                .zip(on_every_axis(&ballots, is_parallel, control)?)
                .filter_map(axis)
                .collect(),
        };
        let spent = base_price + PER_AXIS * Vec::len(&axes) as u64;
        Ok(Some(Self {
            alternatives,
            ballots,
            axes,
            record,
            line: None,
            spent,
            base_price,
            stride: 1.0,
            is_parallel,
        }))
    }

    pub fn at_least(&self) -> u64 {
        self.axes.iter().map(|it| it.proved).fold(self.record, u64::min)
    }

    /// The place of each alternative on the axis that is best for single-peaked rankings, if that is
    /// below the record.
    pub fn lowest_axis(&self) -> Option<Vec<i64>> {
        let lowest =
            self.axes.iter().min_by_key(|it| it.by_peaks).filter(|it| it.by_peaks < self.record)?;
        Some(lowest.order.iter().zip(0..).sorted().map(|it| it.1).collect())
    }

    /// Those that the bound needs cases for.
    fn cited(&self) -> impl Iterator<Item = &Axis> {
        let at_least = self.at_least();
        self.axes.iter().filter(move |it| it.by_peaks < at_least)
    }

    /// What checking it costs, and how many cases it has.
    pub fn size(&self) -> (u64, usize) {
        self.cited().fold((self.base_price, 0), |(price, cases), it| {
            (price + price_of(&self.ballots, it.cases.len()), cases + it.cases.len())
        })
    }

    pub fn bound(&self) -> LineBound {
        let axes =
            self.cited().map(|it| AxisCases { axis: it.order.clone(), cases: it.cases.clone() });
        let (alternatives, at_least) =
            (self.alternatives.clone(), Number::integer(self.at_least()));
        LineBound { alternatives, at_least, axes: axes.collect() }
    }

    /// Aims at higher and higher targets, since the work grows steeply with them and only a whole proof
    /// counts. It ends when `effort` has been spent in all, or the proof would be too large.
    pub fn raise(
        &mut self,
        effort: u64,
        control: &Control,
        report: impl Fn(&Self),
    ) -> Result<(), Stop> {
        let mut before = 0;
        while self.at_least() < self.record && self.spent < effort {
            let (low, start, left) = (self.at_least(), self.spent, effort - self.spent);
            let step = ((self.stride * (self.record - low) as f64) as u64).max(1);
            // A leap to the record is often enough, but may not take much from the steps.
            let allowed = if before == 0 && step > 1 { left / 24 } else { left };
            let is_reached = self.reach(low + step, start + allowed, control)?;
            report(self);
            let cost = self.spent - start;
            // The next step should cost a few times as much, and no more than is left.
            let growth = (cost as f64 / before.max(1) as f64).max(1.2).ln();
            let wanted = (0.6 * (left.saturating_sub(cost)) as f64 / cost.max(1) as f64)
                .clamp(1.2, 5.0)
                .ln();
            let factor = match is_reached {
                false if step == 1 || before > 0 => break,
                false => 0.25,
                true if before == 0 => 1.0,
                true => (wanted / growth).clamp(0.3, 2.0),
            };
            before = if is_reached { cost.max(1) } else { 0 };
            let gap = (self.record - self.at_least()).max(1) as f64;
            self.stride = match factor * step as f64 / gap {
                stride if stride > 0.7 && is_reached => 1.0,
                stride => stride.min(1.0),
            };
        }
        Ok(())
    }

    /// Closes every axis at the target, the lowest first, unless that takes the effort past `limit`.
    fn reach(&mut self, target: u64, limit: u64, control: &Control) -> Result<bool, Stop> {
        let record = self.record;
        self.axes.retain(|it| it.by_peaks < record);
        self.axes.sort_by_key(|it| it.proved);
        self.spent += PER_AXIS * self.axes.len() as u64;
        let open = self.axes.partition_point(|it| it.proved < target);
        let (mut price, mut cases) = (self.base_price, 0);
        for it in self.axes[open..].iter().filter(|it| it.by_peaks < target) {
            price += price_of(&self.ballots, it.cases.len());
            cases += it.cases.len();
        }
        let (mut next, mut width) = (0, 1);
        while next < open && self.axes[next].proved < target.min(self.record) {
            let (target, axes) =
                (target.min(self.record), &self.axes[next..open.min(next + width)]);
            // An axis may take more than its share, since the lowest are the hardest.
            let allowed = limit.saturating_sub(self.spent) / axes.len().div_ceil(4) as u64;
            let close = |i: usize| {
                let control = control.with_effort(allowed, 1_000_000);
                let outcome = (axes[i].proved < target)
                    .then(|| tree::close(&self.ballots, &axes[i].order, target, &control));
                (outcome, control.spent())
            };
            let outcomes = if self.is_parallel {
                each(axes.len(), close)
            } else {
                (0..axes.len()).map(close).collect()
            };
            let mut is_closed = true;
            for (axis, (outcome, spent)) in self.axes[next..].iter_mut().zip(outcomes) {
                (self.spent, next) = (self.spent + spent, next + 1);
                let Some(tree::Outcome { proof, record }) = outcome else { continue };
                if let Some((count, x)) = record.filter(|it| it.0 < self.record) {
                    let placed = axis.order.iter().zip(x).sorted().map(|it| it.1);
                    (self.record, self.line) = (count, Some(placed.collect()));
                }
                let more = proof.as_ref().map_or(0, |it| it.1.len());
                price += price_of(&self.ballots, more);
                cases += more;
                match proof.filter(|_| price <= MAX_PRICE && cases <= MAX_CASES) {
                    Some(proof) => (axis.proved, axis.cases) = (proof.0.min(target), proof.1),
                    None => is_closed = false,
                }
            }
            control.check()?;
            if !is_closed {
                return Ok(false);
            }
            width = if self.is_parallel { (2 * width).min(AT_ONCE) } else { 1 };
        }
        Ok(true)
    }
}

fn on_every_axis(
    ballots: &Restricted,
    is_parallel: bool,
    control: &Control,
) -> Result<Vec<u64>, Stop> {
    let mut totals = vec![0; axes(ballots.size).len()];
    let size = if is_parallel {
        ballots.blocks().div_ceil(2).clamp(1, BLOCKS_AT_ONCE)
    } else {
        BLOCKS_AT_ONCE
    };
    let starts = (0..ballots.blocks()).step_by(size).collect_vec();
    for starts in starts.chunks(if is_parallel { AT_ONCE } else { 1 }) {
        let piece = |i: usize| {
            control
                .check()
                .map(|()| ballots.on_every_axis(starts[i]..ballots.blocks().min(starts[i] + size)))
        };
        for counts in each(starts.len(), piece) {
            totals.iter_mut().zip(counts?).for_each(|(total, count)| *total += count);
        }
    }
    Ok(totals)
}

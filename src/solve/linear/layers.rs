//! Setting aside the rows that a wide enough gap satisfies, whatever the other gaps are.
//!
//! A gap is free if widening it takes room from no voter. The rows that gain from it cannot be part
//! of a contradiction, and without them more gaps may be free. Each such layer may have to be wider
//! than all that lie beneath it, which floating point cannot follow for long. So only the core that
//! remains is solved, and the layers are put back in integers.

use std::ops::Range;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

use super::system::{Row, System};
use crate::solve::{Control, Stop};

/// The layer of a row that stays in the core.
const CORE: usize = usize::MAX;

pub(super) struct Layers<'a> {
    system: &'a System,
    /// For each row, the layer that satisfies it.
    layer_of: Vec<usize>,
    /// For each layer, from the outside in, the number of its free gaps left of each alternative.
    shifts: Vec<Vec<usize>>,
}

impl<'a> Layers<'a> {
    pub fn of(system: &'a System, control: &Control) -> Result<Self, Stop> {
        let mut layers = Self { system, layer_of: vec![CORE; system.rows.len()], shifts: vec![] };
        loop {
            control.check()?;
            let shift = layers.free_shift();
            if !layers.set_aside(&shift) {
                return Ok(layers);
            }
            layers.shifts.push(shift);
        }
    }

    pub fn depth(&self) -> usize {
        self.shifts.len()
    }

    /// The rows that remain, with voters and alternatives numbered as before.
    pub fn core(&self) -> System {
        let mut core = System::new(self.system.m);
        self.system.spans.iter().for_each(|span| core.push_voter(self.rows_from(CORE, span)));
        core
    }

    /// The indices of those rows, in ascending order.
    pub fn core_rows(&self) -> impl Iterator<Item = usize> {
        self.layer_of.iter().positions(|&layer| layer == CORE)
    }

    /// Widens the free gaps of a solution `x` of the core, until it solves the whole system.
    pub fn restore(&self, x: &mut [BigInt], control: &Control) -> Result<(), Stop> {
        for (layer, shift) in self.shifts.iter().enumerate().rev() {
            control.check()?;
            let spans = self.system.spans.iter();
            let affected = spans.filter(|&span| self.layer_of[span.clone()].contains(&layer));
            let shortfalls = affected.filter_map(|span| {
                let sum = |row: Row| &x[row.better.index()] + &x[row.worse.index()];
                self.tightest(layer, span, sum).map(|(lower, upper)| lower - upper + 1u8)
            });
            // Two bounds move apart by at least this much, unless both belong to deeper layers.
            if let Some(widening) = shortfalls.max().filter(Signed::is_positive) {
                x.iter_mut().zip(shift).for_each(|(position, &gaps)| *position += &widening * gaps);
            }
        }
        Ok(())
    }

    /// How far each alternative moves when every free gap widens by 1.
    fn free_shift(&self) -> Vec<usize> {
        // Where each blocked stretch of the axis that starts at an alternative ends.
        let mut blocked_until = vec![0; self.system.m];
        for span in &self.system.spans {
            // A gap is blocked if it moves the left or the right alternative of a lower bound, but
            // not that of an upper bound.
            for end in [Ord::min, Ord::max] {
                let bounds = self.tightest(CORE, span, |row| end(row.better, row.worse).index());
                if let Some((lower, upper)) = bounds {
                    blocked_until[upper] = lower.max(blocked_until[upper]);
                }
            }
        }
        let (mut reach, mut free) = (0, 0);
        let shift = blocked_until.into_iter().enumerate().map(|(a, until)| {
            let own = free;
            reach = until.max(reach);
            free += usize::from(reach <= a);
            own
        });
        shift.collect_vec()
    }

    /// Makes a layer of the rows that gain from `shift`, and tells whether there are any.
    fn set_aside(&mut self, shift: &[usize]) -> bool {
        let sum = |row: Row| shift[row.better.index()] + shift[row.worse.index()];
        let mut any = false;
        for span in &self.system.spans {
            // A voter whose tightest bounds move alike has to move with them.
            let forced = self.tightest(CORE, span, sum).filter(|(lower, upper)| lower == upper);
            for i in span.clone() {
                if self.layer_of[i] == CORE
                    && forced.is_none_or(|(moved, _)| moved != sum(self.system.rows[i]))
                {
                    (self.layer_of[i], any) = (self.shifts.len(), true);
                }
            }
        }
        any
    }

    /// A voter's rows in this layer and beneath it.
    fn rows_from(&self, layer: usize, span: &Range<usize>) -> impl Iterator<Item = Row> {
        span.clone().filter(move |&i| self.layer_of[i] >= layer).map(|i| self.system.rows[i])
    }

    /// The greatest `value` of a lower bound among those rows, and the least of an upper one.
    fn tightest<T: Ord>(
        &self,
        layer: usize,
        span: &Range<usize>,
        value: impl Fn(Row) -> T,
    ) -> Option<(T, T)> {
        let side = |upper| self.rows_from(layer, span).filter(move |row| row.is_upper() == upper);
        side(false).map(&value).max().zip(side(true).map(&value).min())
    }
}

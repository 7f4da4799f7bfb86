//! Finds, with z3, embeddings that show every profile that can be embedded on the axis.

use itertools::Itertools;
use z3::ast::{Bool, Real};
use z3::{Config, Params, SatResult, Solver};

use super::axis::{Axis, Rankings, members};
use crate::profile::Alternative;
use crate::solve::{Control, Progress, Stop};

/// Up to this many voters, covering the profiles takes fewer embeddings than listing all patterns.
const FEW_VOTERS: usize = 3;
/// Rounding succeeds long before the positions span this much.
const MAX_SPAN: i64 = 1 << 24;

#[derive(Default)]
pub(super) struct Cover {
    /// Positions in general position, with the mirror images left out.
    pub embeddings: Vec<Vec<i64>>,
    /// What each embedding shows, and what its mirror image shows.
    pub shown: Vec<Rankings>,
}

impl Cover {
    pub fn shows(&self, profile: Rankings) -> bool {
        // The search moves in small steps, so the latest embedding is the likeliest.
        self.shown.iter().rev().any(|shown| shown & profile == profile)
    }
}

pub(super) fn cover(axis: &Axis, longest: usize, control: &Control) -> Result<Cover, Stop> {
    // A context of its own makes z3's models the same in every run.
    let search = || {
        let mut search = Search::new(axis, longest);
        let first = if longest <= FEW_VOTERS { axis.all() } else { 1 };
        search.extend(0, first)?;
        Ok(search.cover)
    };
    control.report(Progress::Stage("finding embeddings", 0, 0));
    z3::with_z3_config(&Config::new(), search)
}

struct Search<'a> {
    axis: &'a Axis,
    longest: usize,
    solver: Solver,
    x: Vec<Real>,
    /// For each ranking: some voter has it.
    cast: Vec<Bool>,
    cover: Cover,
}

impl<'a> Search<'a> {
    /// The inequalities are homogeneous, so a margin of 1 can stand for strictness.
    fn new(axis: &'a Axis, longest: usize) -> Self {
        let one = Real::from_int(&1.into());
        let below = |small: &Real, large: &Real| (small + &one).le(large);
        let x: Vec<_> = (0..axis.m).map(|_| Real::fresh_const("x")).collect();
        let (solver, mut params) = (Solver::new(), Params::new());
        // Otherwise z3 takes Ctrl-C for itself.
        params.set_bool("ctrl_c", false);
        solver.set_params(&params);
        x.windows(2).for_each(|two| solver.assert(below(&two[0], &two[1])));
        let cast = |ranking: &Vec<Alternative>| {
            let twice_voter = Real::fresh_const("v");
            let prefers = |two: &[Alternative]| {
                let sum = &x[two[0].index()] + &x[two[1].index()];
                if two[0] < two[1] { below(&twice_voter, &sum) } else { below(&sum, &twice_voter) }
            };
            Bool::and(&ranking.windows(2).map(prefers).collect::<Vec<_>>())
        };
        let cast = axis.rankings.iter().map(cast).collect();
        Self { axis, longest, solver, x, cast, cover: Cover::default() }
    }

    /// With few voters, this goes through all profiles. Otherwise it goes through the ways of one
    /// voter from end to end, a midpoint at a time: every embedding shows part of one such way.
    fn extend(&mut self, profile: Rankings, candidates: Rankings) -> Result<(), Stop> {
        for next in members(candidates) {
            let profile = profile | 1 << next;
            let candidates = match self.longest {
                longest if longest > FEW_VOTERS => self.axis.neighbours(next),
                longest if longest > profile.count_ones() as usize => self.axis.later[next],
                _ => 0,
            };
            self.solver.push();
            self.solver.assert(&self.cast[next]);
            if self.cover.shows(profile) || self.embed(profile)? {
                self.extend(profile, candidates)?;
            }
            self.solver.pop(1);
        }
        Ok(())
    }

    /// Adds an embedding of the profile that the solver holds, if there is one.
    fn embed(&mut self, profile: Rankings) -> Result<bool, Stop> {
        let model = match self.solver.check() {
            SatResult::Unsat => return Ok(false),
            SatResult::Sat => self.solver.get_model(),
            SatResult::Unknown => None,
        };
        let value = |x: &Real| {
            let (numerator, denominator) = model.as_ref()?.eval(x, true)?.as_rational()?;
            Some(numerator as f64 / denominator as f64)
        };
        let values: Option<Vec<_>> = self.x.iter().map(value).collect();
        let found = values.and_then(|values| self.small_integers(&values, profile));
        let x = found.ok_or_else(|| Stop::internal("z3 gave no usable embedding"))?;
        let mirrored: Vec<_> = x.iter().rev().map(|x| -x).collect();
        self.cover.shown.extend([&mirrored, &x].into_iter().filter_map(|x| self.axis.shown(x)));
        self.cover.embeddings.push(x);
        Ok(true)
    }

    /// Rounds to small integers with distinct midpoints that still show the profile.
    fn small_integers(&self, values: &[f64], profile: Rankings) -> Option<Vec<i64>> {
        // Powers of 2 have distinct sums, so adding them separates equal midpoints. The least nudge
        // is too small to use up the margin; a greater one may give smaller numbers.
        let rounded = |(span, nudge): (i64, f64)| {
            let nudged = (0..).zip(values).map(|(a, x)| x - values[0] + f64::from(1 << a) * nudge);
            let x = nudged.map(|x| x - nudge).collect_vec();
            let scale = span as f64 / x[x.len() - 1].max(1.0);
            x.iter().map(|x| (x * scale).round() as i64).collect_vec()
        };
        let serves = |x: &Vec<i64>| self.axis.shown(x).is_some_and(|it| it & profile == profile);
        (1..MAX_SPAN)
            .cartesian_product([1.0 / 512.0, 1.0 / 32.0, 1.0 / 4.0])
            .map(rounded)
            .find(serves)
    }
}

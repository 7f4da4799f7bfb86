//! A dense dual simplex in floating point, for small systems. It only proposes.
//!
//! It minimises the width of the axis, with neighbouring alternatives at least 1 apart. A voter has
//! a place when each of its upper bounds exceeds each of its lower ones, so the voters need no
//! variables: every constraint reads `x_p + x_q − x_r − x_s ≥ bound`.
//!
//! With `x_0 = 0`, a basis of m − 1 tight constraints fixes the positions. It starts with even
//! spacing, and each pivot takes in a violated constraint. If no slackening of the basis helps that
//! constraint, then it and the basis add up to a contradiction.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::system::System;
use crate::solve::{Control, Stop};

/// The least distance between neighbouring alternatives. The system is homogeneous, so this only
/// sets the scale.
const SPACING: f64 = 1.0;
/// The least distance between two bounds on `2v`, which leaves room for a whole number.
const ROOM: f64 = 2.0;
/// A constraint that falls short by less counts as met. The strict inequality then holds amply.
const MIN_SHORTFALL: f64 = 1e-4;
/// A smaller rate may be a rounded zero, and dividing by it would ruin the tableau.
const MIN_RATE: f64 = 1e-7;
/// A smaller multiple of the pivot row is a rounded zero, and not worth subtracting.
const MIN_MULTIPLE: f64 = 1e-13;
/// Beyond this, a position keeps too few digits after the point to be compared with `SPACING`.
const MAX_POSITION: f64 = 1e13;
/// The tableau has an entry for every pair of alternatives.
const MAX_ALTERNATIVES: usize = 3_000;
/// Rounding errors can make the method cycle. It is given up after this many pivots, and
/// `PIVOTS_PER_ALTERNATIVE` more for each alternative.
const BASE_PIVOTS: usize = 200;
const PIVOTS_PER_ALTERNATIVE: usize = 40;

pub(super) enum Proposal {
    Positions(Vec<f64>),
    /// Rows with weights that seem to add up to a contradiction.
    Weights(Vec<(usize, f64)>),
    /// Rounding errors took over.
    Nothing,
}

pub(super) fn propose(system: &System, control: &Control) -> Result<Proposal, Stop> {
    if system.m > MAX_ALTERNATIVES {
        return Ok(Proposal::Nothing);
    }
    // The most violated constraint is the quick choice, but its path may lead through exponentially
    // steep positions. The least violated one often finds a way around them.
    match iterate(system, Ordering::Greater, control)? {
        Proposal::Nothing => iterate(system, Ordering::Less, control),
        proposal => Ok(proposal),
    }
}

/// Pivots until no constraint is violated, or one cannot be met.
fn iterate(system: &System, preferred: Ordering, control: &Control) -> Result<Proposal, Stop> {
    let mut tableau = Tableau::evenly_spaced(system.m);
    for _ in 0..BASE_PIVOTS + PIVOTS_PER_ALTERNATIVE * system.m {
        control.check()?;
        let Some(entering) = violated(system, &tableau.positions, preferred) else {
            return Ok(Proposal::Positions(tableau.positions));
        };
        let rates = tableau.rates(&entering);
        let Some(leaving) = tableau.cheapest(&rates) else {
            return Ok(Proposal::Weights(tableau.contradiction(entering.constraint, &rates)));
        };
        tableau.pivot(&entering, leaving, rates);
        if !tableau.is_precise() {
            break;
        }
    }
    Ok(Proposal::Nothing)
}

#[derive(Clone, Copy)]
enum Constraint {
    /// Two neighbouring alternatives are `SPACING` apart.
    Spacing,
    /// A lower and an upper bound on one voter, as indices of rows, are `ROOM` apart.
    Room([usize; 2]),
}

/// A constraint `x_p + x_q − x_r − x_s ≥ bound` that falls short.
struct Violation {
    constraint: Constraint,
    /// `p`, `q`, `r` and `s`.
    alternatives: [usize; 4],
    shortfall: f64,
}

/// The violation whose shortfall compares to the others as `preferred`.
fn violated(system: &System, positions: &[f64], preferred: Ordering) -> Option<Violation> {
    let neighbours = (1..system.m).map(|a| Violation {
        constraint: Constraint::Spacing,
        // Alternative 0 fills the two spare places, and cancels.
        alternatives: [a, 0, a - 1, 0],
        shortfall: SPACING - (positions[a] - positions[a - 1]),
    });
    let shortfalls = system.spans.iter().map(|span| (span, ROOM - system.room(span, positions)));
    let voters = shortfalls.filter(|it| it.1 > MIN_SHORTFALL).map(|(span, shortfall)| {
        let bounds = system.tightest(span, positions);
        let [lower, upper] = bounds.map(|row| system.rows[row]);
        Violation {
            constraint: Constraint::Room(bounds),
            alternatives: [upper.better, upper.worse, lower.better, lower.worse].map(|a| a.index()),
            shortfall,
        }
    });
    neighbours.chain(voters).filter(|it| it.shortfall > MIN_SHORTFALL).reduce(|best, next| {
        if next.shortfall.total_cmp(&best.shortfall) == preferred { next } else { best }
    })
}

struct Tableau {
    /// The tight constraints.
    basis: Vec<Constraint>,
    positions: Vec<f64>,
    /// `moves[a][k]`: how far alternative `a` moves when `basis[k]` slackens by 1.
    moves: Vec<Vec<f64>>,
    /// `costs[k]`: how much wider the axis then gets. No cost is negative.
    costs: Vec<f64>,
}

impl Tableau {
    /// The narrowest axis, with no regard to the voters.
    fn evenly_spaced(m: usize) -> Self {
        let size = m.saturating_sub(1);
        Self {
            basis: vec![Constraint::Spacing; size],
            positions: (0..m).map(|a| a as f64 * SPACING).collect(),
            moves: (0..m).map(|a| (0..size).map(|k| f64::from(k < a)).collect()).collect(),
            costs: (0..size).map(perturbed_cost).collect(),
        }
    }

    /// How much the violated constraint gains when each tight one slackens by 1.
    fn rates(&self, violation: &Violation) -> Vec<f64> {
        let [p, q, r, s] = violation.alternatives.map(|a| &self.moves[a]);
        (0..self.basis.len()).map(|k| p[k] + q[k] - r[k] - s[k]).collect()
    }

    /// The ratio test: the tight constraint that buys the gain with the least width. Any other
    /// choice would leave a negative cost.
    fn cheapest(&self, rates: &[f64]) -> Option<usize> {
        let price = |k: usize| self.costs[k] / rates[k];
        let helpful = (0..rates.len()).filter(|&k| rates[k] > MIN_RATE);
        helpful.min_by(|&j, &k| price(j).total_cmp(&price(k)))
    }

    /// With no positive rate, adding each tight constraint `−rate` times to the violated one cancels
    /// every position. Gives the weight of each of the system's rows in that sum.
    fn contradiction(&self, violated: Constraint, rates: &[f64]) -> Vec<(usize, f64)> {
        let opposed = self.basis.iter().zip(rates).filter(|(_, rate)| **rate < -MIN_RATE);
        let terms = opposed.map(|(&tight, rate)| (tight, -rate)).chain([(violated, 1.0)]);
        let mut weights = BTreeMap::new();
        for (constraint, weight) in terms {
            if let Constraint::Room(bounds) = constraint {
                bounds.into_iter().for_each(|row| *weights.entry(row).or_insert(0.0) += weight);
            }
        }
        weights.into_iter().collect()
    }

    /// Slackens `basis[leaving]` until the entering constraint is tight, and exchanges the two.
    fn pivot(&mut self, entering: &Violation, leaving: usize, rates: Vec<f64>) {
        let pivot_row = PivotRow::new(rates, leaving);
        for (position, moves) in self.positions.iter_mut().zip(&mut self.moves) {
            *position += entering.shortfall * pivot_row.substitute_in(moves);
        }
        pivot_row.substitute_in(&mut self.costs);
        self.basis[leaving] = entering.constraint;
    }

    /// NaN fails this test too.
    fn is_precise(&self) -> bool {
        self.positions.iter().all(|position| position.abs() < MAX_POSITION)
    }
}

/// About 1. Equal costs tie in the ratio test, and ties let the method cycle.
fn perturbed_cost(k: usize) -> f64 {
    /// Two primes, so that the multiples of one are scattered over the residues of the other.
    const STRIDE: usize = 7919;
    const MODULUS: usize = 1009;
    /// Far above rounding errors, yet no cost changes by much more than a thousandth.
    const UNIT: f64 = 1e-6;
    1.0 + (k * STRIDE % MODULUS) as f64 * UNIT
}

/// The slack of the entering constraint, in terms of the slacks of the old basis.
struct PivotRow {
    leaving: usize,
    pivot: f64,
    /// The rates, less 1 at `leaving`. So the subtraction that clears that column of a row also
    /// writes the entering constraint's column in its place.
    entries: Vec<f64>,
}

impl PivotRow {
    fn new(rates: Vec<f64>, leaving: usize) -> Self {
        let mut row = Self { leaving, pivot: rates[leaving], entries: rates };
        row.entries[leaving] -= 1.0;
        row
    }

    /// Rewrites a row of the tableau for the new basis. Gives its entry for the entering constraint.
    fn substitute_in(&self, row: &mut [f64]) -> f64 {
        let multiple = row[self.leaving] / self.pivot;
        if multiple.abs() > MIN_MULTIPLE {
            row.iter_mut().zip(&self.entries).for_each(|(entry, own)| *entry -= multiple * own);
        }
        multiple
    }
}

//! Steering the interior-point methods, on axes of any width.

use itertools::Itertools;

use super::gaps::Gaps;
use super::layers::Layers;
use super::mehrotra::Iteration;
use super::positions::Positions;
use super::simplex::{self, Proposal};
use super::{Line, Method, System, farkas, hexagon, rounding};
use crate::certificate::{Leaf, Number};
use crate::results::Solver;
use crate::solve::{Control, Progress, Stop};

/// The interior-point method is given up when the least width has not doubled in this many steps.
const PATIENCE: usize = 60;
/// From this least width on, the system may have a contradiction or gaps that grow exponentially.
const SUSPICIOUS_WIDTH: f64 = 1e3;
/// Many rows need a wide axis without either, so the width must also be this much for each.
const SUSPICIOUS_WIDTH_PER_ROW: f64 = 0.25;
/// Such gaps raise the least width steadily, while a contradiction makes it leap by more than this
/// factor in one step.
const LEAP: f64 = 1e4;
/// After this many leaps, further steps do not make the weights any clearer.
const MAX_LEAPS: usize = 3;
/// Floating point follows this many layers with ease, and its positions are smaller.
const SHALLOW_LAYERS: usize = 8;
/// Before a leap, the search for a contradiction has to cost little beside a step.
const QUICK_SUSPECTS: usize = 144;
const MAX_SUSPECTS: usize = 500;

/// A confirmed answer, with positions as the variables or else with gaps.
pub(super) fn propose(system: &System, control: &Control) -> Result<Option<(Line, Solver)>, Stop> {
    control.report(Progress::Stage("positions", 0, 0));
    let mut positions = Positions::new(system);
    if let Some(solved) = follow(system, &mut positions, control)? {
        return Ok(Some(solved));
    }
    control.report(Progress::Stage("gaps", 0, 0));
    if let Some(mut gaps) = Gaps::new(system)
        && let Some(solved) = follow(system, &mut gaps, control)?
    {
        return Ok(Some(solved));
    }
    // The longest search comes last, since it is slow to fail where the weights are only noise.
    let leaf = among_heaviest(system, positions.weights(), 16 * system.m, control)?;
    Ok(leaf.map(|leaf| (Line::Leaf(leaf), Solver::Numeric)))
}

fn follow(
    system: &System,
    iteration: &mut impl Iteration,
    control: &Control,
) -> Result<Option<(Line, Solver)>, Stop> {
    let mut suspicious = SUSPICIOUS_WIDTH.max(SUSPICIOUS_WIDTH_PER_ROW * system.rows.len() as f64);
    let (mut growth, mut has_layers) = (Growth::default(), false);
    loop {
        control.check()?;
        let broke_down = iteration.step().is_none();
        if let Some(embedding) = iteration.embedding() {
            return Ok(Some((Line::Embedding(embedding), Solver::Numeric)));
        }
        let width = iteration.width();
        let leapt = growth.leaps_to(width);
        let is_last = broke_down || growth.is_over();
        if !(is_last || leapt || width > suspicious) {
            continue;
        }
        let most = if is_last || leapt { QUICK_SUSPECTS.max(2 * system.m) } else { QUICK_SUSPECTS };
        if let Some(leaf) = among_heaviest(system, iteration.weights(), most, control)? {
            return Ok(Some((Line::Leaf(leaf), Solver::Numeric)));
        }
        // Ordinary systems are decided by now, and never pay for this.
        if !std::mem::replace(&mut has_layers, true) {
            let layers = Layers::of(system, control)?;
            if layers.depth() > SHALLOW_LAYERS {
                return by_layers(system, &layers, control).map(Some);
            }
        }
        if is_last {
            return Ok(None);
        }
        suspicious = width * width.sqrt();
    }
}

/// How the least width has grown from step to step.
#[derive(Default)]
struct Growth {
    latest: f64,
    leaps: usize,
    /// The width when it had last doubled, and the steps since then.
    milestone: f64,
    idle_steps: usize,
}

impl Growth {
    /// Records a step, and tells whether it was a leap.
    fn leaps_to(&mut self, width: f64) -> bool {
        let leapt = width > LEAP * self.latest.max(1.0);
        self.latest = width;
        self.leaps += usize::from(leapt);
        self.idle_steps += 1;
        if width > 2.0 * self.milestone {
            (self.milestone, self.idle_steps) = (width, 0);
        }
        leapt
    }

    fn is_over(&self) -> bool {
        !self.latest.is_finite() || self.leaps >= MAX_LEAPS || self.idle_steps >= PATIENCE
    }
}

/// Solves the core, which has no layers of its own. Its contradiction is one of the whole system.
fn by_layers(system: &System, layers: &Layers, control: &Control) -> Result<(Line, Solver), Stop> {
    control.report(Progress::Stage("layers", 0, 0));
    let (answer, solver) = super::solve(&layers.core(), Method::FloatsThenZ3, control)?;
    let Line::Embedding(of_core) = answer else { return Ok((answer, solver)) };
    let mut x = of_core.alternatives.iter().map(Number::numerator).collect_vec();
    layers.restore(&mut x, control)?;
    let embedding = rounding::from_integers(system, &x)
        .ok_or_else(|| Stop::internal("the widened gaps leave no place for a voter"))?;
    Ok((Line::Embedding(embedding), solver))
}

/// Looks for a contradiction among the rows of greatest weight, in ever larger numbers up to `most`.
fn among_heaviest(
    system: &System,
    weights: &[f64],
    most: usize,
    control: &Control,
) -> Result<Option<Leaf>, Stop> {
    let heavier = |i: &usize, j: &usize| weights[*j].total_cmp(&weights[*i]);
    let most = most.min(system.rows.len());
    let heaviest =
        (0..system.rows.len()).k_smallest_by(most.max(MAX_SUSPECTS), heavier).collect_vec();
    // A bound says nothing without one on the voter's other side.
    let pair = |&i: &usize| {
        let row = system.rows[i];
        let others = system.spans[row.voter.index()]
            .clone()
            .filter(|&j| system.rows[j].is_upper() != row.is_upper());
        others.min_by(heavier).map(|j| if row.is_upper() { [j, i] } else { [i, j] })
    };
    if let Some(leaf) = hexagon::find(system, heaviest.iter().take(MAX_SUSPECTS).filter_map(pair)) {
        return Ok(Some(leaf));
    }
    let mut count = 16;
    loop {
        let rows = heaviest.iter().take(count.min(most)).filter_map(pair).flatten();
        let rows = rows.sorted().dedup().collect_vec();
        // The layers hold no contradiction, and could lead the simplex method to steep positions.
        let suspects = system.select(&rows);
        let rows = Layers::of(&suspects, control)?.core_rows().map(|i| rows[i]).collect_vec();
        match simplex::propose(&system.select(&rows), control)? {
            Proposal::Weights(found) => {
                let found = found.into_iter().map(|(i, weight)| (rows[i], weight)).collect_vec();
                return farkas::from_floats(system, &found, control);
            }
            Proposal::Positions(_) if count < most => count *= 3,
            _ => return Ok(None),
        }
    }
}

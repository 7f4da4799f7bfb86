//! Counts the ranking patterns of points on a line: `search` proposes, `verify` decides.

mod search;
#[cfg(test)]
mod tests;
mod verify;

use sha2::{Digest, Sha256};

use super::shard::{Count, Label};
pub(crate) use crate::solve::midpoints::MAX_POINTS;
use crate::solve::midpoints::Simplex;
use verify::{Order, Pair, Rejection};

/// The count for one number of alternatives, with a task for each way a pattern can begin.
pub(crate) struct MidpointOrders {
    points: u8,
    starts: Vec<Vec<Pair>>,
    /// The branches that end before any task begins. The first task reports them.
    refuted: u64,
}

impl MidpointOrders {
    pub(crate) const COMMAND: &str = "patterns";

    pub(crate) fn new(alternatives: usize) -> Result<Self, String> {
        let points = match alternatives {
            0 => return Err("a ranking pattern needs at least one alternative".into()),
            1..=MAX_POINTS => alternatives as u8,
            _ => {
                return Err(format!(
                    "patterns are counted for at most {MAX_POINTS} alternatives: \
                     {alternatives} would take years of processor time, or more"
                ));
            }
        };
        // This depth gives thousands of tasks from 8 points on, none of which takes long.
        let depth = (2 * alternatives).saturating_sub(4);
        let (starts, refuted) =
            verify::branches(points, depth, &Simplex::new(points)).map_err(bug)?;
        Ok(Self { points, starts, refuted })
    }

    /// Equal labels mean equal tasks, in the same order.
    pub(crate) fn label(&self) -> Label {
        let mut plan = Sha256::new();
        for start in &self.starts {
            start.iter().for_each(|&(a, b)| plan.update([a, b]));
            plan.update([u8::MAX]);
        }
        Label {
            command: Self::COMMAND.into(),
            flags: [("alternatives".into(), self.points.into())].into(),
            plan: format!("{:x}", plan.finalize()),
            tasks: self.starts.len(),
        }
    }

    pub(crate) fn run(&self, task: usize) -> Result<Count, String> {
        let order = Order::new(self.points, &self.starts[task]);
        let (patterns, refuted) =
            verify::count(order, Simplex::new(self.points), |_| ()).map_err(bug)?;
        let earlier = if task == 0 { self.refuted } else { 0 };
        Ok(Count { patterns, refuted_branches: refuted + earlier })
    }
}

/// Gives `each` some rising points for every order of their midpoints.
pub(super) fn for_each(points: usize, each: impl FnMut(&[i32])) -> Result<(), String> {
    let (order, guide) = (Order::new(points as u8, &[]), Simplex::new(points as u8));
    verify::count(order, guide, each).map(drop).map_err(bug)
}

fn bug(rejection: Rejection) -> String {
    format!("the verifier rejected the search, which is a bug in euclid1d: {rejection}")
}

//! The smallest chains that no line holds, found as the minimal hitting sets of the lines' complements
//! (Murakami and Uno, 2014), on all cores.

use std::sync::atomic::{AtomicU64, Ordering};

use itertools::Itertools;
use rayon::prelude::*;

use super::axis::{Axis, Rankings, members};
use super::lines::Lines;
use crate::solve::{Control, Progress, Stop};

/// The chains of so many rankings are the tasks that the cores share.
const TASK_DEPTH: usize = 2;

pub(super) fn chains(
    lines: &Lines,
    longest: usize,
    control: &Control,
) -> Result<Vec<Rankings>, Stop> {
    let (axis, lists) =
        (&lines.axis, vec![lines.shown.iter().copied().sorted_unstable().collect()]);
    let root = Node { axis, longest, chain: 0, open: axis.all(), lists };
    let mut tasks = Vec::new();
    root.paths(&mut Vec::new(), &mut tasks);
    let (done, total) = (AtomicU64::new(0), tasks.len() as u64);
    let run = |path: &Vec<Step>| {
        control.check()?;
        let mut found = Vec::new();
        let node = path[1..].iter().fold(root.after(path[0]), |node, &step| node.after(step));
        node.search(&mut found);
        control.report(Progress::Stage(
            "branches searched",
            done.fetch_add(1, Ordering::Relaxed) + 1,
            total,
        ));
        Ok(found)
    };
    let tasks = tasks.par_iter().with_max_len(1).filter(|path| !path.is_empty());
    Ok(tasks.map(run).collect::<Result<Vec<_>, Stop>>()?.concat())
}

/// A ranking to add, and those that may follow it.
type Step = (Rankings, Rankings);

struct Node<'a> {
    axis: &'a Axis,
    longest: usize,
    chain: Rankings,
    open: Rankings,
    /// First the lines that hold the chain, and then for each of its rankings those that lack only it.
    lists: Vec<Vec<Rankings>>,
}

impl Node<'_> {
    /// A chain that no line holds has a ranking outside the line that has most of what is open.
    fn steps(&self) -> Vec<Step> {
        let union = |list: &Vec<Rankings>| list.iter().fold(0, |all, line| all | line);
        let mut open = self.lists[1..].iter().fold(self.open, |open, list| open & union(list));
        let widest = self.lists[0].iter().max_by_key(|&line| (line & open).count_ones());
        let Some(widest) = widest.filter(|_| self.lists.len() <= self.longest) else {
            return Vec::new();
        };
        let narrowest = || {
            let after = members(open & !widest).map(|r| (1 << r, open & self.axis.comparable[r]));
            after.min_by_key(|it: &Step| it.1.count_ones()).inspect(|it| open ^= it.0)
        };
        std::iter::from_fn(narrowest).collect()
    }

    fn after(&self, (ranking, open): Step) -> Self {
        let with = self.lists.iter().map(|list| projected(list, ranking, ranking, open));
        let lists = with.chain([projected(&self.lists[0], ranking, 0, open)]).collect();
        Self { chain: self.chain | ranking, open, lists, ..*self }
    }

    fn paths(&self, path: &mut Vec<Step>, found: &mut Vec<Vec<Step>>) {
        let steps = self.steps();
        found.extend(steps.is_empty().then(|| path.clone()));
        for step in steps {
            path.push(step);
            if path.len() == TASK_DEPTH {
                found.push(path.clone())
            } else {
                self.after(step).paths(path, found)
            }
            path.pop();
        }
    }

    fn search(&self, found: &mut Vec<Rankings>) {
        found.extend(self.lists[0].is_empty().then_some(self.chain));
        self.steps().into_iter().for_each(|step| self.after(step).search(found));
    }
}

/// What is open on the lines that meet `ranking` in `wanted`. A small cache catches most repeats.
fn projected(
    list: &[Rankings],
    ranking: Rankings,
    wanted: Rankings,
    open: Rankings,
) -> Vec<Rankings> {
    let bits = list.len().max(4).ilog2().min(12);
    let (mut cache, mut parts) = (vec![!open; 1 << bits], Vec::with_capacity(list.len()));
    for part in list.iter().filter(|&line| line & ranking == wanted).map(|line| line & open) {
        let mixed = (part ^ part >> 59) as u64;
        let slot = &mut cache[(mixed.wrapping_mul(0x2545_f491_4f6c_dd1d) >> (64 - bits)) as usize];
        if std::mem::replace(slot, part) != part {
            parts.push(part);
        }
    }
    parts
}

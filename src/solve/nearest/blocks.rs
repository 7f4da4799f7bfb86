//! Searching from single items up. Small blocks of neighbours are solved first and then joined, so
//! that there is a bound on the whole at any time. This is quick when little can stay.

use std::collections::VecDeque;

use super::MAX_CASES;
use super::dolls::Dolls;
use super::oracle::Oracle;
use crate::solve::Stop;

/// Each pass makes the blocks this many times as long.
const GROWTH: usize = 4;

pub(super) struct Block {
    start: usize,
    pub length: usize,
    pub at_most: u64,
    /// They reach past the length while the next block is being joined. A single item has none.
    pub dolls: Dolls,
}

pub(super) struct Blocks {
    /// Those of this pass come first, and a finished one goes to the back.
    pub queue: VecDeque<Block>,
    pub at_most: u64,
    /// The length of a block in this pass.
    length: usize,
    /// The number of cases in all the proofs.
    size: usize,
}

impl Blocks {
    pub fn new(weights: &[u64]) -> Self {
        let single =
            |(start, &at_most)| Block { start, length: 1, at_most, dolls: Dolls::default() };
        Self {
            queue: weights.iter().enumerate().map(single).collect(),
            at_most: weights.iter().sum(),
            length: next_length(1, weights.len()),
            size: 0,
        }
    }

    /// Goes on from where it was left, until the bounds meet.
    pub fn advance(&mut self, oracle: &mut Oracle) -> Result<(), Stop> {
        while !oracle.bounds.is_optimal() && self.queue.len() > 1 {
            let (next_start, next_size) = (self.queue[1].start, self.queue[1].length);
            let first = &mut self.queue[0];
            let (done, before) = (first.dolls.items.len(), first.dolls.size);
            if first.length >= self.length || next_start == 0 {
                self.queue.rotate_left(1);
                if next_start == 0 {
                    self.length = next_length(self.length, oracle.items.len());
                }
            } else if done < first.length + next_size {
                first.dolls.push(
                    oracle,
                    first.start + done,
                    MAX_CASES.saturating_sub(self.size),
                )?;
                self.size += first.dolls.size - before;
            } else if let Some(joined) = self.queue.remove(1) {
                let first = &mut self.queue[0];
                self.at_most -= first.at_most + joined.at_most - first.dolls.at_most();
                (first.length, first.at_most) = (done, first.dolls.at_most());
                self.size -= joined.dolls.size;
                oracle.bounds.at_most = oracle.bounds.at_most.min(self.at_most);
            }
        }
        Ok(())
    }
}

/// The next of the lengths that lead to `count` by equal factors.
fn next_length(length: usize, count: usize) -> usize {
    let lengths = std::iter::successors(Some(count), |&it| (it > 1).then(|| it.div_ceil(GROWTH)));
    lengths.take_while(|&it| it > length).last().unwrap_or(count)
}

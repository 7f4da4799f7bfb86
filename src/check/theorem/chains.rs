//! The smallest chains that lie in no line. The format's page proves that the search misses none.

use super::axis::{Axis, Set, members};
use crate::check::{Budget, Rejection};

/// The price of one line in one step of the search, and of the step itself.
const LINE_PRICE: usize = 3;
const STEP_PRICE: usize = 1024;

pub(super) struct Search<'a, 'b> {
    pub axis: &'a Axis,
    pub longest: usize,
    /// Decides about a chain that is in no line, though it is in one without any one of its rankings.
    pub unshown: &'a dyn Fn(Set, &mut Budget) -> Result<(), Rejection>,
    pub budget: &'a mut Budget<'b>,
}

impl Search<'_, '_> {
    /// Extends the chain by `candidates`. The lines in `holding` have all of it, and each list in
    /// `all_but` has the lines that lack just one of its rankings. Only their candidates matter.
    pub fn extend(
        &mut self,
        chain: Set,
        mut candidates: Set,
        holding: &[Set],
        all_but: &[Vec<Set>],
    ) -> Result<(), Rejection> {
        if holding.is_empty() {
            return (self.unshown)(chain, self.budget);
        } else if all_but.len() == self.longest {
            return Ok(());
        }
        for lines in all_but {
            candidates &= lines.iter().fold(0, |some, line| some | line);
        }
        candidates &= !holding.iter().fold(Set::MAX, |all, line| all & line);
        // Any line would do, in any order. These choices leave the least to search.
        let line =
            holding.iter().max_by_key(|&line| (line & candidates).count_ones()).unwrap_or(&0);
        let lines = holding.len() + all_but.iter().map(Vec::len).sum::<usize>();
        let nested = &self.axis.nested;
        while let Some(r) =
            members(candidates & !line).min_by_key(|&r| (candidates & nested[r]).count_ones())
        {
            self.budget.spend(STEP_PRICE + LINE_PRICE * lines)?;
            let next: Set = 1 << r;
            candidates &= !next;
            let rest = candidates & nested[r];
            let mut all_but: Vec<_> =
                all_but.iter().map(|lines| cut(lines, next, true, rest)).collect();
            all_but.push(cut(holding, next, false, rest));
            self.extend(chain | next, rest, &cut(holding, next, true, rest), &all_but)?;
        }
        Ok(())
    }
}

/// The lines that have this ranking, or those that lack it, each cut down to the `rest`.
fn cut(lines: &[Set], ranking: Set, has: bool, rest: Set) -> Vec<Set> {
    let (mut kept, mut count) = (vec![0; lines.len()], 0);
    // A line that is not wanted is overwritten by the next, which is quicker than to branch.
    for line in lines {
        kept[count] = line & rest;
        count += usize::from((line & ranking != 0) == has);
    }
    kept.truncate(count);
    // Many are equal now. A line is dropped only if the last one with its hash is the same line.
    let mut last = vec![None; count.next_power_of_two().min(4096)];
    let mask = last.len() - 1;
    kept.retain(|&line| {
        let folded = ((line >> 64) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ line as u64;
        let hash = (folded.wrapping_mul(0xd1b5_4a32_d192_ed03) >> 52) as usize;
        last[hash & mask].replace(line) != Some(line)
    });
    kept
}

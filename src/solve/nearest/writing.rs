//! What the searches have proved, as a claim.

use itertools::Itertools;

use super::blocks::Blocks;
use super::dolls::{Dolls, Proved};
use super::items::Items;
use super::oracle::Oracle;
use super::record::Record;
use crate::certificate::Number;
use crate::certificate::nearest::{Block, Bound, Case, Conflict, LargestPart};

fn bound((at_most, cases): Proved, items: Vec<u32>) -> Bound {
    Bound { at_most: Number::integer(at_most), cases, items }
}

/// The first `length` bounds of the dolls.
pub(super) fn block(items: &Items, dolls: Dolls, length: usize) -> Block {
    let proved = dolls.bounds.into_iter().zip(dolls.items).take(length);
    Block { bounds: proved.map(|(proved, it)| bound(proved, vec![items.indices[it]])).collect() }
}

/// One block for a bound on the whole if that is the better one, and otherwise those that say anything.
pub(super) fn blocks(items: &Items, whole: Option<Proved>, blocks: Blocks) -> Vec<Block> {
    if let Some(proved) = whole.filter(|it| it.0 <= blocks.at_most) {
        return vec![Block { bounds: vec![bound(proved, (0..items.len() as u32).collect())] }];
    }
    let useful = blocks.queue.into_iter().filter(|it| {
        it.at_most < it.dolls.items.iter().take(it.length).map(|&it| items.weights[it]).sum()
    });
    useful.map(|it| block(items, it.dolls, it.length)).collect()
}

fn cases(blocks: &mut [Block]) -> impl Iterator<Item = &mut Case> {
    blocks.iter_mut().flat_map(|it| &mut it.bounds).flat_map(|it| &mut it.cases)
}

/// Gives up the later half of the longest proof.
pub(super) fn shorten(blocks: &mut Vec<Block>) {
    let cases = |block: &Block| block.bounds.iter().map(|it| it.cases.len()).sum::<usize>();
    let longest = blocks.iter().map(cases).max().unwrap_or(0);
    for block in blocks.iter_mut().filter(|block| 2 * cases(block) >= longest) {
        block.bounds.truncate(block.bounds.len() / 2);
    }
    blocks.retain(|block| !block.bounds.is_empty());
}

/// The claim with only the lemmas, conflicts and patterns that the blocks use.
pub(super) fn claim(
    oracle: &Oracle,
    record: &Record,
    lemmas: &[Block],
    blocks: &[Block],
) -> LargestPart {
    let Record { kept, fit, .. } = record.clone();
    let (items, found) = (&oracle.items, &oracle.conflicts);
    let mut blocks = blocks.to_vec();
    let mut cited = Renumbering::of(lemmas.len());
    for case in cases(&mut blocks) {
        if let Case::Cite(lemma) = case {
            *lemma = cited.number(*lemma as usize) as u32;
        }
    }
    let mut lemmas = cited.order.iter().map(|&it| lemmas[it].clone()).collect_vec();
    let mut used = Renumbering::of(found.list.len());
    for case in cases(&mut lemmas).chain(cases(&mut blocks)) {
        if let Case::Use(conflict) = case {
            *conflict = used.number(*conflict as usize) as u32;
        }
    }
    let mut patterns = Renumbering::of(found.patterns.len());
    let conflicts = used.order.iter().map(|&it| &found.list[it]);
    let conflicts =
        conflicts.map(|it| Conflict { pattern: patterns.number(it.pattern), ..it.clone() });
    let conflicts = conflicts.collect_vec();
    let patterns = patterns.order.iter().map(|&it| found.patterns[it].clone()).collect();

    let covered = blocks.iter().flat_map(|it| &it.bounds).flat_map(|it| &it.items);
    let covered: u64 = covered.map(|&it| items.weights[items.numbers[it as usize]]).sum();
    let bounded: u64 = blocks.iter().filter_map(|it| it.bounds.last()?.at_most.count()).sum();
    let at_most = Number::integer(oracle.bounds.total - covered + bounded - oracle.ends.0);
    LargestPart {
        at_most,
        axis: None,
        part: None,
        blocks,
        conflicts,
        drop: items.kind,
        fit,
        kept,
        lemmas,
        patterns,
    }
}

/// Numbers things as they are first met.
struct Renumbering {
    numbers: Vec<Option<usize>>,
    order: Vec<usize>,
}

impl Renumbering {
    fn of(count: usize) -> Self {
        Self { numbers: vec![None; count], order: Vec::new() }
    }

    fn number(&mut self, old: usize) -> usize {
        *self.numbers[old].get_or_insert_with(|| {
            self.order.push(old);
            self.order.len() - 1
        })
    }
}

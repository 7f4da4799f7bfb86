//! Trees of cases, which bound the weight of any set S of items that has the property.

use super::groups::{Groups, Set, set_of};
use crate::certificate::nearest::{Block, Case};
use crate::check::Budget;
use crate::check::rejection::{At, Reason, Rejection, ensure};

/// The most bits in one set of each open case, all together, which keeps them within memory.
const MAX_OPEN_BITS: usize = 1 << 30;
/// What a set takes beside a bit for each item.
const BITS_OF_UPKEEP: usize = 1024;

/// The case that `kept ⊆ S ⊆ alive`.
struct Assumed {
    kept: Set,
    alive: Set,
}

/// The price of an operation on sets of this many items.
pub(super) fn price(items: usize) -> usize {
    48 + items / 64
}

/// Checks each bound of a block, and gives its items with the last. The items are in range.
pub(super) fn check(
    block: &Block,
    weights: &[u64],
    lemmas: &[(Set, u64)],
    groups: &mut Groups,
    budget: &mut Budget,
) -> Result<(Set, u64), Rejection> {
    let mut state = State {
        count: weights.len(),
        lemmas,
        items: Vec::new(),
        proved: vec![(0, 0)],
        open: Vec::new(),
    };
    let (mut all, mut last) = (Set::ZERO, 0);
    for (i, bound) in block.bounds.iter().enumerate() {
        budget.spend(2 * price(weights.len()))?;
        last = bound.at_most.count().ok_or(Reason::Weight)?;
        state.items.extend(bound.items.iter().map(|&it| (it, weights[it as usize])));
        all |= set_of(bound.items.iter().copied());
        state.open.push(Assumed { kept: Set::ZERO, alive: all.clone() });
        for (j, &case) in bound.cases.iter().enumerate() {
            state.step(case, last, groups, budget).at(|| format!("bound {i}: case {j}"))?;
        }
        ensure(state.open.is_empty(), Reason::OpenBranch).at(|| format!("bound {i}"))?;
        state.proved.push((state.items.len(), last));
    }
    Ok((all, last))
}

struct State<'a> {
    /// The number of items in the profile.
    count: usize,
    /// Sets of items, and the most that can stay of each.
    lemmas: &'a [(Set, u64)],
    /// The items of the block so far with their weights, which a leaf then reads in order.
    items: Vec<(u32, u64)>,
    /// A number of the first items, and the most that can stay of them.
    proved: Vec<(usize, u64)>,
    /// The cases to come, the next one last.
    open: Vec<Assumed>,
}

impl State<'_> {
    fn step(
        &mut self,
        case: Case,
        at_most: u64,
        groups: &mut Groups,
        budget: &mut Budget,
    ) -> Result<(), Rejection> {
        let Assumed { kept, alive } = self.open.pop().ok_or(Reason::AfterTheEnd)?;
        let without =
            |group: &Set| Assumed { kept: kept.clone(), alive: &alive ^ (&alive & group) };
        let count = self.count;
        let room = (MAX_OPEN_BITS / (count + BITS_OF_UPKEEP)).saturating_sub(self.open.len());
        let ensure_room =
            |more| ensure(more <= room, Reason::PastLimit("the number of open cases"));
        match case {
            Case::Keep(item) => {
                ensure(alive.bit(item.into()), Reason::OutOfRange("item", item as usize))?;
                ensure_room(2)?;
                budget.spend(6 * price(count))?;
                self.open.push(without(&set_of([item])));
                self.open.push(Assumed { kept: kept | set_of([item]), alive });
            }
            Case::Use(conflict) => {
                let conflict = groups.conflict(conflict as usize)?;
                ensure_room(groups.count(conflict))?;
                let groups = groups.of(conflict, price(count), budget)?;
                let may_go = groups.iter().filter(|&group| group & &kept == Set::ZERO);
                self.open.extend(may_go.rev().map(without));
            }
            Case::Weigh(earlier) => {
                let proved = self.proved.get(earlier as usize);
                let &(first, bound) =
                    proved.ok_or(Reason::OutOfRange("bound", earlier as usize))?;
                weigh(bound, &self.items[first..], &alive, at_most, budget)?;
            }
            Case::Cite(lemma) => {
                let proved = self.lemmas.get(lemma as usize);
                let (covered, bound) = proved.ok_or(Reason::OutOfRange("lemma", lemma as usize))?;
                budget.spend(4 * price(count))?;
                weigh(*bound, &self.items, &without(covered).alive, at_most, budget)?;
            }
        }
        Ok(())
    }
}

/// A leaf: `bound` and the weight of those `items` that are alive must not pass `at_most`.
fn weigh(
    bound: u64,
    items: &[(u32, u64)],
    alive: &Set,
    at_most: u64,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    budget.spend(3 * items.len())?;
    // A product, since a branch on each item would be mispredicted.
    let weights = items.iter().map(|&(it, weight)| weight * u64::from(alive.bit(it.into())));
    // A bound is below 2^63, and so is the weight of all items.
    let weight = bound + weights.sum::<u64>();
    ensure(weight <= at_most, Reason::TooHeavy(weight))
}

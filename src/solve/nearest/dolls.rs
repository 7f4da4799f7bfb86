//! Russian dolls: the best of the first k items, for each k in turn.
//!
//! Each answer bounds the searches that follow. With the items in their order along the line, a choice
//! hardly restricts those far from it, so these bounds are nearly tight.

use fixedbitset::FixedBitSet;

use super::MAX_DEPTH;
use super::oracle::Oracle;
use crate::certificate::nearest::Case;
use crate::solve::Stop;

/// How many conflicts are remembered for each item.
const REMEMBERED: usize = 12;
/// How many items a leaf weighs one by one in search of a better earlier bound.
const WEIGHED: usize = 24;

/// The most that can stay, and the proof of that.
pub(super) type Proved = (u64, Vec<Case>);

/// Items, each with the most that can stay of it and those before.
#[derive(Default)]
pub(super) struct Dolls {
    pub items: Vec<usize>,
    pub bounds: Vec<Proved>,
    /// The number of cases in all the proofs.
    pub size: usize,
    /// A set that attains the last bound.
    best: Vec<usize>,
}

impl Dolls {
    pub fn at_most(&self) -> u64 {
        self.bounds.last().map_or(0, |it| it.0)
    }

    /// Finds the bound for one more item, in at most `room` cases.
    pub fn push(&mut self, oracle: &mut Oracle, item: usize, room: usize) -> Result<(), Stop> {
        oracle.step(1)?;
        let (items, target) = ([&self.items[..], &[item]].concat(), self.at_most());
        let ceiling = target + oracle.items.weights[item];
        let best = [&self.best[..], &[item]].concat();
        let is_free = self.best.is_empty()
            || (oracle.quick(&best)?.is_none()
                && (!oracle.is_complete || oracle.thorough(&best)?.is_none()));
        let mut search = Search {
            items: &items,
            bounds: &self.bounds,
            kept: Vec::new(),
            is_needed: Vec::new(),
            weight: 0,
            cases: Vec::new(),
            best,
            room,
            target,
            ceiling,
            oracle,
        };
        if is_free {
            search.target = ceiling;
        } else {
            search.best.pop();
            search.close(search.oracle.items.set(items.iter().copied()), items.len())?;
        }
        let Search { best, target, cases, .. } = search;
        let cases =
            if target == ceiling { vec![Case::Weigh(self.items.len() as u32)] } else { cases };
        self.size += cases.len();
        self.bounds.push((target, cases));
        (self.items, self.best) = (items, best);
        Ok(())
    }
}

/// Whether a kept item is in the group. One of those is then needed: if it can be, one that was already.
fn relies_on(kept: &[usize], is_needed: &mut [bool], group: &FixedBitSet) -> bool {
    let members = (0..kept.len()).filter(|&i| group[kept[i]]);
    members.min_by_key(|&i| !is_needed[i]).inspect(|&i| is_needed[i] = true).is_some()
}

/// How a case ends.
enum End {
    Closed,
    /// The case that an item stays is closed, and the case that it goes is left.
    Half,
    /// The first so many kept items have this conflict already, so the cases below them are wasted.
    Refuted(usize, usize),
    /// The new item adds all its weight, which needs no proof.
    Attained,
}

/// The search for a set with the new item that is heavier than any without it.
struct Search<'a, 'b> {
    oracle: &'a mut Oracle<'b>,
    items: &'a [usize],
    /// Those of all the items but the last.
    bounds: &'a [Proved],
    /// How many cases the proof may still have.
    room: usize,
    /// The latest of the items first.
    kept: Vec<usize>,
    /// For each of them, whether any case so far rests on its being kept.
    is_needed: Vec<bool>,
    weight: u64,
    cases: Vec<Case>,
    best: Vec<usize>,
    target: u64,
    ceiling: u64,
}

impl Search<'_, '_> {
    /// Closes the case in which only `alive` may stay. All that is alive from `end` on is kept.
    fn close(&mut self, mut alive: FixedBitSet, mut end: usize) -> Result<End, Stop> {
        loop {
            self.oracle.step(16)?;
            if self.cases.len() > self.room || self.kept.len() > MAX_DEPTH {
                return Err(Stop::TooLarge("the proof is too long".into()));
            }
            let next = self.items[..end].iter().rposition(|&it| alive[it]);
            let Some(place) = next.filter(|_| self.weight < self.ceiling) else {
                return self.end();
            };
            if let Some(earlier) = self.leaf(&alive, place) {
                self.cases.push(Case::Weigh(earlier as u32));
                return Ok(End::Closed);
            }
            end = place + 1;
            let conflict = match self.try_keeping(place, &alive)? {
                End::Half => {
                    alive.remove(self.items[place]);
                    continue;
                }
                End::Refuted(depth, conflict) if depth > self.kept.len() => conflict,
                end => return Ok(end),
            };
            self.cases.push(Case::Use(conflict as u32));
            let groups = self.oracle.conflicts.groups[conflict].iter();
            let open = groups.filter(|group| !relies_on(&self.kept, &mut self.is_needed, group));
            let rest = |group| {
                let mut rest = alive.clone();
                rest.difference_with(group);
                rest
            };
            let mut rests: Vec<_> = open.map(rest).collect();
            let Some(last) = rests.pop() else { return Ok(End::Closed) };
            for rest in rests {
                match self.close(rest, end)? {
                    End::Closed => {}
                    end => return Ok(end),
                }
            }
            alive = last;
        }
    }

    /// Closes the case that the item stays. A refuted one leaves no cases behind.
    fn try_keeping(&mut self, place: usize, alive: &FixedBitSet) -> Result<End, Stop> {
        let item = self.items[place];
        let (before, weight) = (self.cases.len(), self.oracle.items.weights[item]);
        self.kept.push(item);
        self.is_needed.push(false);
        let end = if let Some(conflict) = self.known(item) {
            End::Refuted(self.kept.len(), conflict)
        } else if let Some(conflict) = self.oracle.quick(&self.kept)? {
            self.refuted(conflict)
        } else {
            self.weight += weight;
            self.cases.push(Case::Keep(self.oracle.items.indices[item]));
            let end = self.close(alive.clone(), place)?;
            self.weight -= weight;
            end
        };
        self.kept.pop();
        match (&end, self.is_needed.pop()) {
            (End::Closed, Some(true)) => return Ok(End::Half),
            // The same cases hold whether the item stays or not.
            (End::Closed, _) => drop(self.cases.remove(before)),
            _ => self.cases.truncate(before),
        }
        Ok(end)
    }

    /// An earlier conflict of the item that the kept ones have again.
    fn known(&self, item: usize) -> Option<usize> {
        let is_met = |group: &FixedBitSet| self.kept.iter().rev().any(|&it| group[it]);
        let groups = &self.oracle.conflicts.groups;
        self.oracle.reasons[item].iter().copied().find(|&it| groups[it].iter().all(is_met))
    }

    fn refuted(&mut self, conflict: usize) -> End {
        let groups = self.oracle.conflicts.groups[conflict].iter();
        let firsts = groups.filter_map(|group| self.kept.iter().position(|&it| group[it]));
        let last = firsts.max().unwrap_or(0);
        let reasons = &mut self.oracle.reasons[self.kept[last]];
        reasons.truncate(REMEMBERED - 1);
        reasons.push_front(conflict);
        End::Refuted(last + 1, conflict)
    }

    /// The case in which nothing more can be kept.
    fn end(&mut self) -> Result<End, Stop> {
        if self.weight > self.target {
            if let Some(conflict) = self.oracle.thorough(&self.kept)? {
                return Ok(self.refuted(conflict));
            }
            (self.target, self.best) = (self.weight, self.kept.clone());
        }
        self.cases.push(Case::Weigh(0));
        Ok(if self.target == self.ceiling { End::Attained } else { End::Closed })
    }

    /// How many earlier bounds a leaf has to take, if one closes the case. `last` is the last open place.
    fn leaf(&self, alive: &FixedBitSet, last: usize) -> Option<usize> {
        let mut weight = self.weight;
        for place in (0..=last).rev().filter(|&it| alive[self.items[it]]).take(WEIGHED) {
            if self.bounds.get(place).is_some_and(|it| weight + it.0 <= self.target) {
                return Some(place + 1);
            }
            weight += self.oracle.items.weights[self.items[place]];
            if weight > self.target {
                return None;
            }
        }
        (self.oracle.items.weight(alive) <= self.target).then_some(0)
    }
}

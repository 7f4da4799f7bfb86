//! Searching from the whole profile down: take a conflict, and try dropping each of its groups.
//!
//! This is quick when little has to go, or when a few conflicts settle an axis that many voters fit.
//! For a line, the voters of one axis still have to be a chain. Russian dolls settle that in a lemma.

use std::cmp::Reverse;

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::dolls::{Dolls, Proved};
use super::oracle::Oracle;
use super::{MAX_CASES, MAX_DEPTH};
use crate::certificate::nearest::{Case, ItemKind};
use crate::profile::{Voter, places};
use crate::results::Domain;
use crate::solve::Stop;

/// Of the known conflicts that are left in a case, this many are compared.
const COMPARED: usize = 256;
/// More ballots than this on one axis are nearly a chain already, and are repaired further.
const MAX_IN_LEMMA: usize = 400;
/// A conflict that costs no more than this is taken even where a lemma could close the case.
const MAX_SHORTCUT: f64 = 0.5;

pub(super) struct Repair {
    pub heaviest_first: Vec<usize>,
    /// The conflicts that this search has found.
    pool: Vec<usize>,
    cases: Vec<Case>,
    target: u64,
    /// Each with the set of its items.
    pub lemmas: Vec<(Dolls, FixedBitSet)>,
    /// The number of cases in them.
    size: usize,
    /// What is left of the greedy descent, until it fits.
    descent: Option<FixedBitSet>,
}

impl Repair {
    pub fn new(oracle: &Oracle) -> Self {
        let (items, all) = (&oracle.items, 0..oracle.items.len());
        let key = |&it: &usize| (Reverse(items.weights[it]), items.indices[it]);
        let heaviest_first = all.clone().sorted_by_key(key).collect();
        let descent = Some(items.set(all));
        Self {
            heaviest_first,
            pool: Vec::new(),
            cases: Vec::new(),
            target: 0,
            lemmas: Vec::new(),
            size: 0,
            descent,
        }
    }

    /// Drops the lightest group of one conflict after another, which gives a first record.
    pub fn descend(&mut self, oracle: &mut Oracle) -> Result<(), Stop> {
        while let Some(mut alive) = self.descent.clone() {
            oracle.step(8)?;
            self.descent = self.discover(oracle, &alive)?.map(|conflict| {
                alive.difference_with(oracle.lightest(conflict, &alive));
                alive
            });
        }
        Ok(())
    }

    /// A bound of `target`, or of the record if that passes it, with its proof.
    pub fn prove(&mut self, oracle: &mut Oracle, target: u64) -> Result<Proved, Stop> {
        (self.target, self.cases) = (target, Vec::new());
        self.close(oracle, &oracle.items.set(0..oracle.items.len()), (&[], 0), 0)?;
        Ok((self.target.max(oracle.bounds.kept), std::mem::take(&mut self.cases)))
    }

    fn discover(
        &mut self,
        oracle: &mut Oracle,
        alive: &FixedBitSet,
    ) -> Result<Option<usize>, Stop> {
        let items = self.heaviest_first.iter().copied().filter(|&it| alive[it]).collect_vec();
        let found = oracle.thorough(&items)?;
        self.pool.extend(found);
        Ok(found)
    }

    /// `inherited` has the conflicts that were left in the case above, of the first `seen` in the pool.
    fn close(
        &mut self,
        oracle: &mut Oracle,
        alive: &FixedBitSet,
        (inherited, seen): (&[usize], usize),
        depth: usize,
    ) -> Result<(), Stop> {
        oracle.step(8)?;
        if depth > MAX_DEPTH || self.size + self.cases.len() > MAX_CASES {
            return Err(Stop::Spent);
        }
        let excess = oracle.items.weight(alive).saturating_sub(self.target.max(oracle.bounds.kept));
        if excess == 0 {
            self.cases.push(Case::Weigh(0));
            return Ok(());
        }
        let known = inherited.iter().chain(&self.pool[seen..]).copied();
        let is_left =
            |&it: &usize| oracle.conflicts.groups[it].iter().all(|it| !it.is_disjoint(alive));
        let left = known.filter(is_left).collect_vec();
        oracle.step(inherited.len() + self.pool.len() - seen + 16 * left.len().min(COMPARED))?;
        let seen = self.pool.len();
        let cheapest = |oracle: &Oracle, only_peaks: bool| {
            let conflicts =
                left.iter().filter(|&&it| !only_peaks || oracle.conflicts.is_about_peaks(it));
            let costs = conflicts.take(COMPARED).map(|&it| (cost(oracle, it, alive, excess), it));
            costs.min_by(|a, b| a.0.total_cmp(&b.0)).map(|it| it.1)
        };
        let chosen = match cheapest(oracle, false) {
            None => self.discover(oracle, alive)?,
            known => known,
        };
        let Some(mut conflict) = chosen else {
            // All that is alive fits, and is the record now.
            self.cases.push(Case::Weigh(0));
            return Ok(());
        };
        let has_lemmas = oracle.bounds.to == Domain::Euclidean
            && oracle.items.kind == ItemKind::Voters
            && oracle.is_complete
            && alive.count_ones(..) <= MAX_IN_LEMMA;
        if has_lemmas && cost(oracle, conflict, alive, excess) > MAX_SHORTCUT {
            conflict = match cheapest(oracle, true) {
                Some(known) => known,
                None => match self.settle_axis(oracle, alive)? {
                    Some(found) => found,
                    None => return Ok(()),
                },
            };
        }
        self.cases.push(Case::Use(conflict as u32));
        for group in 0..oracle.conflicts.groups[conflict].len() {
            let mut rest = alive.clone();
            rest.difference_with(&oracle.conflicts.groups[conflict][group]);
            self.close(oracle, &rest, (&left, seen), depth + 1)?;
        }
        Ok(())
    }

    /// Closes the case by a lemma, unless a conflict shows that its voters share no axis yet.
    fn settle_axis(
        &mut self,
        oracle: &mut Oracle,
        alive: &FixedBitSet,
    ) -> Result<Option<usize>, Stop> {
        oracle.step(16 * self.lemmas.len())?;
        let weight = oracle.items.weight(alive);
        let closes = |oracle: &Oracle, dolls: &Dolls, covered: &FixedBitSet| {
            let outside = weight - oracle.items.weight(&(covered & alive));
            dolls.at_most() + outside <= self.target.max(oracle.bounds.kept)
        };
        if let Some(lemma) = self.lemmas.iter().rposition(|it| closes(oracle, &it.0, &it.1)) {
            self.cases.push(Case::Cite(lemma as u32));
            return Ok(None);
        }
        let mut items = self.heaviest_first.iter().copied().filter(|&it| alive[it]).collect_vec();
        let place = match oracle.axis(&items)? {
            Ok(axis) => places(&axis),
            Err(conflict) => {
                self.pool.push(conflict);
                return Ok(Some(conflict));
            }
        };
        // Along a chain, each step swaps two neighbours against the axis, which lowers this sum.
        items.sort_by_cached_key(|&it| {
            let order = oracle.profile.ballot(Voter(oracle.items.indices[it])).order().iter();
            order.enumerate().map(|(rank, a)| rank * place[a.index()]).sum::<usize>()
        });
        let mut dolls = Dolls::default();
        for item in items {
            match dolls.push(oracle, item, MAX_CASES.saturating_sub(self.size + dolls.size)) {
                Err(Stop::TooLarge(_)) => return Err(Stop::Spent),
                other => other?,
            }
        }
        self.size += dolls.size;
        self.cases.push(Case::Cite(self.lemmas.len() as u32));
        self.lemmas.push((dolls, alive.clone()));
        Ok(None)
    }
}

/// A guess at the size of the branches of a conflict, as a share of the tree above them. It grows
/// steeply with what a branch has yet to lose.
fn cost(oracle: &Oracle, conflict: usize, alive: &FixedBitSet, excess: u64) -> f64 {
    let branch = |group: &FixedBitSet| {
        let left = excess.saturating_sub(oracle.items.weight(&(group & alive)));
        (left as f64 / excess as f64).powi(4)
    };
    oracle.conflicts.groups[conflict].iter().map(branch).sum()
}

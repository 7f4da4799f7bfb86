//! Theorems about all small profiles: each is shown by an embedding or contains an obstruction.

mod axis;
mod chains;

use std::collections::{BTreeSet, HashSet};

use num_bigint::BigInt;

use super::budget::{Budget, words};
use super::line::{embedding, refutation};
use super::rejection::{At, Reason, Rejection, ensure};
use crate::certificate::{
    MAX_EMBEDDINGS, MAX_OBSTRUCTIONS, MAX_THEOREM_ALTERNATIVES, Number, Obstruction, Theorem,
};
use crate::profile::{Alternative, Profile};
use axis::{Axis, Ranking, Set, members, renamed_after};
use chains::Search;

/// The price of renaming one ranking, and of renaming and keeping it.
const RENAMING: usize = 100;
const KEPT_RANKING: usize = 512;
/// What an embedding that is written as gaps adds to the budget.
const GRANT: u64 = 1_000_000;

/// Gives the number of different obstructions, up to renaming and the order of voters.
pub(super) fn check(theorem: &Theorem) -> Result<usize, Rejection> {
    let Theorem { alternatives, max_voters, .. } = *theorem;
    ensure(alternatives > 0 && max_voters != Some(0), Reason::EmptyTheorem)?;
    ensure(alternatives <= MAX_THEOREM_ALTERNATIVES, Reason::PastLimit("the theorem's size"))?;
    let embeddings = theorem.embeddings.len();
    ensure(embeddings <= MAX_EMBEDDINGS, Reason::PastLimit("the number of embeddings"))?;
    ensure(
        theorem.obstructions.len() <= MAX_OBSTRUCTIONS,
        Reason::PastLimit("the number of obstructions"),
    )?;
    let budget = &mut Budget::of(theorem).and(GRANT * theorem.gaps.len() as u64);

    let axes: Vec<_> = (1..=alternatives).map(Axis::new).collect();
    let mut lines = vec![Vec::new(); alternatives];
    for (i, positions) in theorem.positions().enumerate() {
        let (m, place) = (positions.len(), || format!("embedding {i}"));
        ensure_size(m, alternatives).at(place)?;
        let x = rising(&positions, budget).at(place)?;
        let mirrored: Vec<_> = x.iter().rev().map(|x| -x).collect();
        lines[m - 1].extend([axes[m - 1].line(&x), axes[m - 1].line(&mirrored)]);
    }
    let mut refuted = Refuted::default();
    for (i, obstruction) in theorem.obstructions.iter().enumerate() {
        refuted.add(obstruction, alternatives, budget).at(|| format!("obstruction {i}"))?;
    }

    let longest = max_voters.unwrap_or(usize::MAX);
    for ((m, axis), mut lines) in (1..).zip(&axes).zip(lines) {
        axis.is_enough().map_err(|last| Reason::NoCommonAxis(spelled(&[last])))?;
        ensure(!lines.is_empty(), Reason::Uncovered(spelled(&axis.rankings[..1])))?;
        lines.sort_unstable();
        let unshown = &|chain: Set, budget: &mut Budget| {
            let chain: Vec<_> = members(chain).map(|r| axis.rankings[r].clone()).collect();
            let covered = refuted.occurs_in(&chain, m, budget)?;
            if covered {
                Ok(())
            } else {
                Err(Reason::Uncovered(spelled(&renamed_after(&chain[0], &chain))).into())
            }
        };
        let all = Set::MAX >> (128 - axis.rankings.len());
        Search { axis, longest, unshown, budget }.extend(0, all, &lines, &[])?;
    }
    Ok(refuted.different)
}

fn ensure_size(size: usize, most: usize) -> Result<(), Rejection> {
    ensure((1..=most).contains(&size), Reason::OutOfRange("its number of alternatives", size))
}

/// The positions as integers, in the order of the axis. That only renames the alternatives.
fn rising(positions: &[Number], budget: &mut Budget) -> Result<Vec<BigInt>, Rejection> {
    let mut x = embedding::integers(&positions.iter().collect::<Vec<_>>(), budget)?;
    let longest = x.iter().map(words).max().unwrap_or(0);
    budget.spend(x.len().pow(3) * (96 + 3 * longest))?;
    for a in Alternative::all(x.len()) {
        for b in Alternative::all(a.index()) {
            ensure(x[a.index()] != x[b.index()], Reason::SamePoint(b.0, a.0))?;
        }
    }
    x.sort();
    Ok(x)
}

/// The obstructions whose refutations have passed.
#[derive(Default)]
struct Refuted {
    /// Each obstruction, renamed after each of its rankings, with the rankings sorted.
    forms: HashSet<Vec<Ranking>>,
    /// Their numbers of alternatives.
    sizes: BTreeSet<usize>,
    /// How many they are, up to renaming and the order of voters.
    different: usize,
}

impl Refuted {
    fn add(
        &mut self,
        obstruction: &Obstruction,
        most: usize,
        budget: &mut Budget,
    ) -> Result<(), Rejection> {
        let rankings = &obstruction.rankings;
        budget.spend(KEPT_RANKING * rankings.len().pow(2))?;
        let profile = Profile::from_rankings(rankings).map_err(Reason::NotAProfile)?;
        ensure_size(profile.m(), most)?;
        refutation::check(&profile, &obstruction.refutation, budget)?;
        self.different += usize::from(!self.forms.contains(&form(&rankings[0], rankings)));
        self.forms.extend(rankings.iter().map(|first| form(first, rankings)));
        self.sizes.insert(profile.m());
        Ok(())
    }

    /// Tries every set of alternatives, given by the bits of a number. An obstruction needs all the
    /// voters, since the chain is in a line without any one of them.
    fn occurs_in(
        &self,
        chain: &[Ranking],
        m: usize,
        budget: &mut Budget,
    ) -> Result<bool, Rejection> {
        for kept in
            (1..1u32 << m).rev().filter(|it| self.sizes.contains(&(it.count_ones() as usize)))
        {
            budget.spend(RENAMING * chain.len())?;
            let restricted = |ranking: &Ranking| {
                ranking.iter().copied().filter(|a| kept >> a.0 & 1 == 1).collect()
            };
            let part: Vec<Ranking> = chain.iter().map(restricted).collect();
            if self.forms.contains(&form(&part[0], &part)) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn form(first: &Ranking, rankings: &[Ranking]) -> Vec<Ranking> {
    let mut form = renamed_after(first, rankings);
    form.sort();
    form
}

fn spelled(chain: &[Ranking]) -> String {
    let names = |ranking: &Ranking| ranking.iter().map(|a| a.0.to_string()).collect::<Vec<_>>();
    chain.iter().map(|ranking| names(ranking).join(">")).collect::<Vec<_>>().join(" | ")
}

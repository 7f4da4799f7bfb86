//! Theorems about all small profiles: each is shown by an embedding or contains an obstruction.

mod chains;
mod tables;

use std::collections::{BTreeSet, HashSet};

use num_bigint::BigInt;
use num_traits::Signed;

use super::budget::{Budget, words};
use super::line::{embedding, refutation};
use super::rejection::{At, Reason, Rejection, ensure};
use crate::certificate::{MAX_EMBEDDINGS, MAX_OBSTRUCTIONS, Number, Obstruction, Theorem};
use crate::profile::{Alternative, Profile};
use tables::{Ranking, Tables, renamed_after};

/// The price of renaming one ranking, and of renaming and keeping it.
const RENAMING: usize = 100;
const KEPT_RANKING: usize = 512;

/// Gives the number of different obstructions, up to renaming and the order of voters.
pub(super) fn check(theorem: &Theorem) -> Result<usize, Rejection> {
    let Theorem { alternatives, max_voters, .. } = *theorem;
    ensure(alternatives > 0 && max_voters != Some(0), Reason::EmptyTheorem)?;
    ensure(Theorem::may_cover(alternatives, max_voters), Reason::PastLimit("the theorem's size"))?;
    let embeddings = theorem.embeddings.len();
    ensure(embeddings <= MAX_EMBEDDINGS, Reason::PastLimit("the number of embeddings"))?;
    ensure(
        theorem.obstructions.len() <= MAX_OBSTRUCTIONS,
        Reason::PastLimit("the number of obstructions"),
    )?;
    let budget = &mut Budget::of(theorem);

    let mut shown = vec![Vec::new(); alternatives + 1];
    for (i, positions) in theorem.embeddings.iter().enumerate() {
        let place = || format!("embedding {i}");
        ensure_size(positions.len(), alternatives).at(place)?;
        shown[positions.len()].push(shown_rankings(positions, budget).at(place)?);
    }
    let mut refuted = Refuted::default();
    for (i, obstruction) in theorem.obstructions.iter().enumerate() {
        refuted.add(obstruction, alternatives, budget).at(|| format!("obstruction {i}"))?;
    }

    let longest = max_voters.unwrap_or(usize::MAX);
    for (m, shown) in shown.iter().enumerate().skip(1) {
        budget.spend(shown.iter().map(|rankings| RENAMING * rankings.len().pow(2)).sum())?;
        let tables = Tables::new(m, shown);
        let unshown = |chain: &[&Ranking], budget: &mut Budget| {
            let covered = refuted.occurs_in(chain, m, budget)?;
            if covered { Ok(()) } else { Err(Reason::Uncovered(spelled(chain)).into()) }
        };
        chains::search(&tables, longest, &unshown, budget)?;
    }
    Ok(refuted.different)
}

fn ensure_size(size: usize, most: usize) -> Result<(), Rejection> {
    ensure((1..=most).contains(&size), Reason::OutOfRange("its number of alternatives", size))
}

/// The rankings of voters who stand on no midpoint, from left to right.
fn shown_rankings(positions: &[Number], budget: &mut Budget) -> Result<Vec<Ranking>, Rejection> {
    let x = embedding::integers(&positions.iter().collect::<Vec<_>>(), budget)?;
    let longest = x.iter().map(words).max().unwrap_or(0);
    budget.spend(x.len().pow(3) * (96 + 3 * longest))?;
    // Twice each midpoint, and a point beyond them at each end.
    let far = x.iter().map(|x| x.abs() * 2).sum::<BigInt>() + BigInt::from(1);
    let mut cuts = BTreeSet::from([-&far, far]);
    for a in Alternative::all(x.len()) {
        for b in Alternative::all(a.index()) {
            ensure(x[a.index()] != x[b.index()], Reason::SamePoint(b.0, a.0))?;
            cuts.insert(&x[a.index()] + &x[b.index()]);
        }
    }
    // The sum of two neighbouring cuts is four times a position between them.
    let voters = cuts.iter().zip(cuts.iter().skip(1)).map(|(left, right)| left + right);
    let ranking = |voter: BigInt| {
        let mut ranking: Ranking = Alternative::all(x.len()).collect();
        ranking.sort_by_cached_key(|a| (&voter - &x[a.index()] * 4u8).abs());
        ranking
    };
    Ok(voters.map(ranking).collect())
}

/// The obstructions whose refutations have passed.
#[derive(Default)]
struct Refuted {
    /// Each obstruction, renamed after each of its rankings, with the rankings sorted.
    forms: HashSet<Vec<Ranking>>,
    /// Their numbers of alternatives.
    sizes: BTreeSet<usize>,
    /// Their numbers of rankings.
    lengths: BTreeSet<usize>,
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
        self.lengths.insert(rankings.len());
        self.forms.extend(rankings.iter().map(|first| form(first, rankings)));
        self.sizes.insert(profile.m());
        Ok(())
    }

    /// Tries every set of alternatives and of voters, each given by the bits of a number.
    fn occurs_in(
        &self,
        chain: &[&Ranking],
        m: usize,
        budget: &mut Budget,
    ) -> Result<bool, Rejection> {
        let has = |subset: u32, index: usize| subset >> index & 1 == 1;
        for kept in subsets(m, &self.sizes) {
            let restrict = |v: usize| chain[v].iter().copied().filter(|a| has(kept, a.index()));
            budget.spend(8 << chain.len())?;
            for voters in subsets(chain.len(), &self.lengths) {
                budget.spend(RENAMING * voters.count_ones() as usize)?;
                let voters = (0..chain.len()).filter(|&v| has(voters, v));
                let part: Vec<Ranking> = voters.map(|v| restrict(v).collect()).collect();
                if self.forms.contains(&form(&part[0], &part)) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}

/// The subsets of `0..bound` that have one of these sizes.
fn subsets(bound: usize, sizes: &BTreeSet<usize>) -> impl Iterator<Item = u32> {
    (1..1u32 << bound).rev().filter(|subset| sizes.contains(&(subset.count_ones() as usize)))
}

fn form(first: &Ranking, rankings: &[Ranking]) -> Vec<Ranking> {
    let mut form = renamed_after(first, rankings);
    form.sort();
    form
}

fn spelled(chain: &[&Ranking]) -> String {
    let names = |ranking: &Ranking| ranking.iter().map(|a| a.0.to_string()).collect::<Vec<_>>();
    chain.iter().map(|ranking| names(ranking).join(">")).collect::<Vec<_>>().join(" | ")
}

//! The chains: sets of rankings that hold the identity, and whose sets of inverted pairs are nested.

use super::tables::{Ranking, Set, Sparse, TabledRanking, Tables};
use crate::check::{Budget, Rejection};

/// What to do with a single-peaked chain that no embedding shows.
type Unshown<'a> = dyn Fn(&[&Ranking], &mut Budget) -> Result<(), Rejection> + 'a;

/// Calls `unshown` on every single-peaked chain of at most `longest` rankings that no embedding
/// shows, and from which no ranking but the identity can be deleted without one showing it.
pub(super) fn search(
    tables: &Tables,
    longest: usize,
    unshown: &Unshown,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    let TabledRanking { ranking, axes, embeddings, .. } = &tables.identity;
    let chain =
        Chain { rankings: vec![ranking], showing: Sparse::of(embeddings), all_but: Vec::new() };
    chain.extend(axes, tables.others.iter().collect(), longest, unshown, budget)
}

const CANDIDATE_PRICE: usize = 4;

struct Chain<'a> {
    rankings: Vec<&'a Ranking>,
    /// The embeddings that show the chain.
    showing: Sparse,
    /// For each ranking after the identity, the embeddings that show all the others but not it.
    /// A ranking is idle when there is none.
    all_but: Vec<Sparse>,
}

impl<'a> Chain<'a> {
    /// Searches the chain's extensions by `candidates`, each of which keeps it a chain on one of
    /// its `axes`.
    fn extend(
        &self,
        axes: &Set,
        mut candidates: Vec<&'a TabledRanking>,
        longest: usize,
        unshown: &Unshown,
        budget: &mut Budget,
    ) -> Result<(), Rejection> {
        let Some(embedding) = self.showing.first() else { return unshown(&self.rankings, budget) };
        if self.rankings.len() == longest {
            return Ok(());
        }
        let price =
            2 * self.showing.price() + self.all_but.iter().map(Sparse::price).sum::<usize>();
        // An extension that nothing shows has a ranking that this embedding does not show.
        while let Some(i) = candidates.iter().position(|it| !it.embeddings.contains(embedding)) {
            let next = candidates.remove(i);
            budget.spend(price + CANDIDATE_PRICE * candidates.len())?;
            if let Some(chain) = self.with(next) {
                let axes = axes.and(&next.axes);
                chain.extend(&axes, fitting(&candidates, next, &axes), longest, unshown, budget)?;
            }
        }
        Ok(())
    }

    /// The chain with one more ranking, unless that makes an earlier one idle.
    fn with(&self, next: &'a TabledRanking) -> Option<Self> {
        if !self.all_but.iter().all(|set| set.meets(&next.embeddings)) {
            return None;
        }
        let showing = self.showing.and(&next.embeddings);
        let earlier = self.all_but.iter().map(|set| set.and(&next.embeddings));
        let all_but = earlier.chain([self.showing.minus(&next.embeddings)]).collect();
        let rankings = [&self.rankings[..], &[&next.ranking]].concat();
        Some(Self { rankings, showing, all_but })
    }
}

/// The candidates that are nested with `next`, and single-peaked on one of the axes.
fn fitting<'a>(
    candidates: &[&'a TabledRanking],
    next: &TabledRanking,
    axes: &Set,
) -> Vec<&'a TabledRanking> {
    let nested = |it: &TabledRanking| {
        it.inverted.within(&next.inverted) || next.inverted.within(&it.inverted)
    };
    candidates.iter().copied().filter(|it| nested(it) && it.axes.meets(axes)).collect()
}

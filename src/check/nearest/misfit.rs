//! Patterns that no profile with a property contains.

use std::collections::BTreeSet;

use crate::certificate::Step;
use crate::certificate::nearest::{Fit, Misfit};
use crate::check::line::refutation;
use crate::check::rejection::{Reason, Rejection, ensure};
use crate::check::structure::{MAX_PERMUTED, permutations};
use crate::check::{Budget, pattern};

/// The price of a preference, which is looked up under each of 24 orders at most.
const PER_PREFERENCE: usize = 20_000;

pub fn check(
    misfit: &Misfit,
    fit: &Fit,
    is_complete: bool,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    let Misfit { pattern, refutation: steps } = misfit;
    pattern::well_formed(pattern)?;
    let roles = pattern.voters.iter().enumerate();
    let stated = roles.flat_map(|(u, pairs)| pairs.iter().map(move |&(a, b)| (u, a, b)));
    let stated: BTreeSet<_> = stated.collect();
    let prefers = |u: usize, a: usize, b: usize| stated.contains(&(u, a, b));
    let (size, property) = match fit {
        Fit::SinglePeaked(_) if is_complete || steps.is_empty() => {
            (pattern.alternatives, "single-peaked")
        }
        Fit::SingleCrossing(_) => (pattern.voters.len(), "single-crossing"),
        Fit::Euclidean(_) | Fit::SinglePeaked(_) => {
            // One single-peaked ranking fits some line on its axis, though several may share none.
            let has_one_voter = |step: &Step| match step {
                Step::Leaf(it) => it.preferences.is_sorted_by(|a, b| a.voter == b.voter),
                _ => true,
            };
            let is_sound = matches!(fit, Fit::Euclidean(_)) || steps.iter().all(has_one_voter);
            ensure(is_sound, Reason::SeveralVoters)?;
            // A split needs two different points, and nobody prefers an alternative to itself.
            let pairs: BTreeSet<_> =
                stated.iter().flat_map(|&(_, a, b)| [(a, b), (b, a)]).collect();
            for step in steps.iter().filter(|_| !pattern.distinct) {
                if let Step::Split(it) | Step::Mirror(it) = step {
                    let is_compared = pairs.contains(&(it.left.index(), it.right.index()));
                    ensure(is_compared, Reason::MayCoincide)?;
                }
            }
            return refutation::check_with(
                pattern.alternatives,
                steps,
                budget,
                &mut |v, (a, b), _| {
                    let is_stated = prefers(v.index(), a.index(), b.index());
                    ensure(is_stated, Reason::NotPreferred(v.0, a.0, b.0))
                },
            );
        }
    };
    let is_peaked = matches!(fit, Fit::SinglePeaked(_));
    ensure(steps.is_empty(), Reason::AfterTheEnd)?;
    ensure(pattern.distinct || !is_peaked, Reason::MayCoincide)?;
    ensure(size <= MAX_PERMUTED, Reason::PastLimit("the pattern's size"))?;
    budget.spend(PER_PREFERENCE.saturating_mul(1 + stated.len()))?;
    // Along an axis, someone likes the middle one least. Along voters, a pair changes and changes back.
    let is_broken = |left: usize, middle: usize, right: usize| {
        stated.iter().any(|&(u, a, b)| match is_peaked {
            true => (a, b) == (left, middle) && prefers(u, right, middle),
            false => u == left && prefers(middle, b, a) && prefers(right, a, b),
        })
    };
    let fails = |order: &Vec<usize>| {
        (0..size).any(|k| (0..k).any(|j| (0..j).any(|i| is_broken(order[i], order[j], order[k]))))
    };
    ensure(permutations((0..size).collect()).iter().all(fails), Reason::SubProfileIs(property))
}

//! The clauses that a proof by unit propagation cites by number. They are part of the format, since
//! whoever writes such a proof has to number them as the checker does.

use super::Pattern;
use crate::profile::{Alternative, Profile};

/// It keeps a formula within memory, and its variables below 2^31.
const MAX_CLAUSES: usize = 30_000_000;

#[derive(Debug, thiserror::Error)]
#[error("the size of the formula is past the limit")]
pub(crate) struct TooManyClauses;

/// Clauses, each a list of variables' numbers or their negations.
#[derive(Default)]
pub(crate) struct Formula {
    literals: Vec<i32>,
    /// The limits on formulas and files keep the number of literals below 2^32.
    ends: Vec<u32>,
}

impl Formula {
    pub fn push(&mut self, clause: impl IntoIterator<Item = i32>) {
        self.literals.extend(clause);
        self.ends.push(self.literals.len() as u32);
    }

    /// The largest number of a variable.
    pub fn variables(&self) -> i32 {
        self.literals.iter().map(|literal| literal.abs()).max().unwrap_or(0)
    }

    /// The clause with this number, counting from 1.
    pub fn clause(&self, number: usize) -> Option<&[i32]> {
        let end = *self.ends.get(number.checked_sub(1)?)?;
        let start = if number == 1 { 0 } else { self.ends[number - 2] };
        Some(&self.literals[start as usize..end as usize])
    }

    pub fn clauses(&self) -> impl Iterator<Item = &[i32]> {
        (1..).map_while(|number| self.clause(number))
    }
}

/// About the number of clauses in the formula, which must be within the limit.
pub(crate) fn size(profile: &Profile, pattern: &Pattern) -> Result<usize, TooManyClauses> {
    let (m, n, k, p) =
        (profile.m(), profile.ballot_count(), pattern.alternatives, pattern.voters.len());
    let pairs = pattern.voters.iter().map(|pairs| pairs.len()).sum();
    let product =
        |factors: &[usize]| factors.iter().fold(1, |all: usize, &f| all.saturating_mul(f));
    let size = [product(&[k, k, m]), product(&[pairs, m, m]), product(&[p, n, m, m])];
    let size = size.into_iter().fold(0, usize::saturating_add);
    if size <= MAX_CLAUSES { Ok(size) } else { Err(TooManyClauses) }
}

/// A formula that is satisfiable if the pattern, which is well formed, occurs in the profile.
pub(crate) fn formula(profile: &Profile, pattern: &Pattern) -> Result<Formula, TooManyClauses> {
    size(profile, pattern)?;
    let (m, n, k, p) =
        (profile.m(), profile.ballot_count(), pattern.alternatives, pattern.voters.len());
    let maps_alternative = |i: usize, a: usize| (1 + i * m + a) as i32;
    let maps_voter = |u: usize, v: usize| (1 + k * m + u * n + v) as i32;
    let prefers = |u: usize, a: usize, b: usize| (1 + k * m + p * n + (u * m + a) * m + b) as i32;
    let all_pairs = || (0..m).flat_map(|a| (0..m).map(move |b| (a, b)));

    let mut formula = Formula::default();
    (0..k).for_each(|i| formula.push((0..m).map(|a| maps_alternative(i, a))));
    (0..p).for_each(|u| formula.push((0..n).map(|v| maps_voter(u, v))));
    if pattern.distinct {
        for (i, j) in (0..k).flat_map(|i| (0..i).map(move |j| (i, j))) {
            (0..m).for_each(|a| formula.push([-maps_alternative(i, a), -maps_alternative(j, a)]));
        }
    }
    for (u, pairs) in pattern.voters.iter().enumerate() {
        for &(i, j) in pairs {
            for (a, b) in all_pairs() {
                formula.push([-maps_alternative(i, a), -maps_alternative(j, b), prefers(u, a, b)]);
            }
        }
    }
    for u in 0..p {
        for (v, ballot) in profile.ballots().iter().enumerate() {
            let stated = ballot.preferences();
            for (a, b) in all_pairs() {
                if !stated.prefers(Alternative::new(a), Alternative::new(b)) {
                    formula.push([-maps_voter(u, v), -prefers(u, a, b)]);
                }
            }
        }
    }
    Ok(formula)
}

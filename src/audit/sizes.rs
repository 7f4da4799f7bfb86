//! Claims about all structured profiles of a size: counts, theorems and the smallest counterexample.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use itertools::Itertools;
use serde_json::{Value, json};

use super::finding::{Accepted, Finding};
use super::printed::algorithm_1;
use super::statement::{Bound, Convention, Count, Counted, MOST_ALTERNATIVES, Size, Theorem};
use crate::certificate::{self, Content, Obstruction};
use crate::profile::{Alternative, Profile};
use crate::prove::{Census, ProfileCounts, chains};
use crate::solve::threads::each_of;
use crate::solve::{self, Control, DecideOptions, Stop};
use crate::text::counted;

/// Up to this many alternatives, one quick theorem serves every number of voters.
const QUICK_ALTERNATIVES: usize = 6;
/// Up to this many voters, a theorem is quick for every number of alternatives.
const QUICK_VOTERS: usize = 3;
/// The most profiles that a count goes through one by one.
const MAX_LISTED: u64 = 20_000;

/// The most alternatives and the most voters of a theorem.
type Reach = (usize, Option<usize>);
type Proof = OnceLock<Result<Arc<Census>, Stop>>;

/// The theorems so far. A claim that comes after a timeout waits for the proof that is under way.
#[derive(Default)]
pub(super) struct Censuses(Mutex<HashMap<Reach, Arc<Proof>>>);

impl Censuses {
    fn get(&self, m: usize, max_voters: Option<usize>) -> Result<Arc<Census>, Stop> {
        let mut proofs = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let proof = proofs.entry((m, max_voters)).or_default().clone();
        drop(proofs);
        proof.get_or_init(|| Census::new(m, max_voters, &Control::default()).map(Arc::new)).clone()
    }

    pub fn count(&self, count: &Count, control: &Control) -> Result<Finding, Stop> {
        let m = count.alternatives;
        let max_voters = count.voters.filter(|_| m > QUICK_ALTERNATIVES);
        let census = self.get(m, max_voters)?;
        let rows = census.rows.iter().filter(|row| count.voters.is_none_or(|n| n == row.voters));
        let rows = rows.map(|row| in_convention(row, count.convention)).collect_vec();
        let sum = |column: fn(&ProfileCounts) -> u64| rows.iter().map(column).sum();
        let number = match count.of {
            Counted::Structured => sum(|row| row.structured),
            Counted::Euclidean => sum(|row| row.structured - row.non_euclidean),
            Counted::NonEuclidean => sum(|row| row.non_euclidean),
            Counted::MostRankings => rows.last().map_or(1, |row| row.voters as u64),
        };
        let holds = match count.bound {
            Bound::Exactly => number == count.value,
            Bound::AtLeast => number >= count.value,
            Bound::AtMost => number <= count.value,
        };
        let (mut words, mut more) = (Vec::new(), Vec::new());
        if number != count.value {
            words.push(format!("the number is {number}"));
        }
        let candidates: u64 = sum(|row| row.structured);
        let is_listed = count.convention == Convention::Starts && candidates <= MAX_LISTED;
        if count.of == Counted::MostRankings {
            more.push(largest(&census, number)?);
        } else if count.of == Counted::NonEuclidean && is_listed && number > 0 {
            for row in &rows {
                more.extend(refute_each(m, row, control)?);
            }
            words.push(format!(
                "each has its own refutation, and the other {} embed",
                candidates - number
            ));
        }
        Ok(Finding::new(holds, words.join("; "), number.into(), Accepted::census(&census))
            .with(more))
    }

    pub fn theorem(&self, theorem: &Theorem, control: &Control) -> Result<Finding, Stop> {
        let Theorem { alternatives, voters, by_algorithm_1 } = *theorem;
        // A small counterexample refutes even a statement that is too large to prove.
        let few = voters.filter(|&n| n < QUICK_VOTERS);
        let mut census = self.get(alternatives.min(QUICK_ALTERNATIVES), few)?;
        let is_in_range =
            |(it, _): &(Obstruction, _)| voters.is_none_or(|n| it.rankings.len() <= n);
        let mut counterexample = first_obstruction(&census)?.filter(is_in_range);
        if counterexample.is_none() {
            census = self.get(alternatives, voters)?;
            counterexample = first_obstruction(&census)?;
        }
        if let Some((obstruction, certificate)) = counterexample {
            let rankings = numbered(&obstruction.rankings);
            let spelled = rankings.iter().map(|ranking| ranking.iter().join(">")).join(" | ");
            let found = format!("{spelled} is structured and not Euclidean");
            return Ok(Finding::new(false, found, json!(rankings), certificate));
        }
        let mut found = String::new();
        if by_algorithm_1 {
            let pairs = embed_each_pair(alternatives, control)?;
            found = format!("the checker accepts its embeddings of all {}", counted(pairs, "pair"));
        }
        Ok(Finding::new(true, found, Value::Null, Accepted::census(&census)))
    }

    pub fn smallest(&self, claimed: Size) -> Result<Finding, Stop> {
        let mut fewer_alternatives = self.get(1, None)?;
        for alternatives in 2.. {
            let census = self.get(alternatives, None)?;
            let Some((obstruction, certificate)) = first_obstruction(&census)? else {
                fewer_alternatives = census;
                continue;
            };
            let size = Size { voters: obstruction.rankings.len(), alternatives };
            let fewer_voters = self.get(MOST_ALTERNATIVES, Some(size.voters - 1))?;
            if first_obstruction(&fewer_voters)?.is_some() {
                break;
            }
            let found = if size == claimed { String::new() } else { format!("it has {size}") };
            let value = json!({"voters": size.voters, "alternatives": alternatives});
            let theorems = [fewer_alternatives, fewer_voters].map(|it| Accepted::census(&it));
            return Ok(Finding::new(size == claimed, found, value, certificate).with(theorems));
        }
        Err(Stop::internal("no counterexample is the smallest in both respects"))
    }
}

/// A chain of n rankings stands for n / 2 profiles that contain the identity.
fn in_convention(row: &ProfileCounts, convention: Convention) -> ProfileCounts {
    let count = |profiles: u64| match convention {
        Convention::Contains => profiles,
        Convention::Starts => 2 * profiles / row.voters as u64,
    };
    ProfileCounts {
        structured: count(row.structured),
        non_euclidean: count(row.non_euclidean),
        ..*row
    }
}

fn theorem_of(census: &Census) -> Result<&certificate::Theorem, Stop> {
    match &census.certificate.content {
        Content::Theorem(theorem) => Ok(theorem),
        _ => Err(Stop::internal("a census has no theorem")),
    }
}

fn profile_of(rankings: &[Vec<Alternative>]) -> Result<Profile, Stop> {
    Profile::from_rankings(rankings).map_err(Stop::internal)
}

fn numbered(rankings: &[Vec<Alternative>]) -> Vec<Vec<u32>> {
    rankings.iter().map(|ranking| ranking.iter().map(|a| a.0 + 1).collect()).collect()
}

/// Whether the rankings, which must be structured, are Euclidean, with a certificate of all that.
fn decided(rankings: &[Vec<Alternative>]) -> Result<(bool, Accepted), Stop> {
    let decision = solve::decide(profile_of(rankings)?, &DecideOptions::BULK);
    let decision = decision.map_err(Stop::internal)?;
    if [decision.single_peaked(), decision.single_crossing()] != [Some(true); 2] {
        return Err(Stop::internal("a listed profile is not structured"));
    }
    Ok((decision.euclidean() == Some(true), Accepted::decision(&decision)?))
}

fn structured(rankings: &[Vec<Alternative>], euclidean: bool) -> Result<Accepted, Stop> {
    match decided(rankings)? {
        (is, certificate) if is == euclidean => Ok(certificate),
        _ => Err(Stop::internal("a theorem and a decision differ on a profile")),
    }
}

/// The obstruction with the fewest alternatives, and then voters.
fn first_obstruction(census: &Census) -> Result<Option<(Obstruction, Accepted)>, Stop> {
    let Some(first) = theorem_of(census)?.obstructions.first() else { return Ok(None) };
    Ok(Some((first.clone(), structured(&first.rankings, false)?)))
}

/// A structured profile with the most rankings there are: all that one embedding shows.
fn largest(census: &Census, most: u64) -> Result<Accepted, Stop> {
    let shown = census.lines.iter().find(|it| it.len() as u64 == most);
    structured(shown.ok_or_else(|| Stop::internal("no embedding shows the most rankings"))?, true)
}

/// Decides every chain of the row, and returns the refutations. They must be as many as it says.
fn refute_each(m: usize, row: &ProfileCounts, control: &Control) -> Result<Vec<Accepted>, Stop> {
    let decide = |rankings: &Vec<_>| control.check().and_then(|()| decided(rankings));
    let decided: Vec<_> =
        each_of(&chains(m, row.voters), |_, it| decide(it)).into_iter().try_collect()?;
    let all = decided.len() as u64;
    let refuted =
        decided.into_iter().filter(|(euclidean, _)| !euclidean).map(|it| it.1).collect_vec();
    if (all, refuted.len() as u64) != (row.structured, row.non_euclidean) {
        return Err(Stop::internal("the census and the list of its profiles differ"));
    }
    Ok(refuted)
}

/// Runs Algorithm 1 on every single-peaked pair up to renaming, and returns how many there are.
fn embed_each_pair(most_alternatives: usize, control: &Control) -> Result<u64, Stop> {
    let pairs = (1..=most_alternatives).flat_map(|m| chains(m, 2)).collect_vec();
    let embedded = each_of(&pairs, |_, pair| {
        control.check()?;
        match algorithm_1(profile_of(pair)?, &Control::default())?.euclidean() {
            Some(true) => Ok(()),
            _ => {
                Err(Stop::internal("Algorithm 1 leaves a single-peaked pair without an embedding"))
            }
        }
    });
    embedded.into_iter().collect::<Result<(), _>>()?;
    Ok(pairs.len() as u64)
}

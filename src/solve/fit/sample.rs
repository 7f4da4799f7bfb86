//! Random profiles made from a given one.

use fastrand::Rng;
use itertools::Itertools;

use crate::profile::{Alternative, Ballot, Profile};

/// A profile on the same alternatives. There is at least one ballot, and none is longer than before.
pub(super) fn with_ballots(profile: &Profile, ballots: Vec<Ballot>) -> Profile {
    Profile::new(profile.alternatives().to_vec(), ballots).unwrap_or_else(|_| profile.clone())
}

pub(super) fn counted(ballot: &Ballot, count: u64) -> Ballot {
    let mut ballot = ballot.clone();
    ballot.count = count;
    ballot
}

/// The ballots of so many voters, drawn with replacement.
pub(super) fn drawn(profile: &Profile, voters: usize, random: &mut Rng) -> Profile {
    let mut sum = 0;
    let ends = profile
        .ballots()
        .iter()
        .map(|it| {
            sum += it.count;
            sum
        })
        .collect_vec();
    let mut counts = vec![0; ends.len()];
    for _ in 0..voters {
        let voter = random.u64(..sum);
        counts[ends.partition_point(|&end| end <= voter)] += 1;
    }
    let ballots = profile.ballots().iter().zip(counts).filter(|it| it.1 > 0);
    with_ballots(profile, ballots.map(|(ballot, count)| counted(ballot, count)).collect())
}

/// Each voter's ballot, once for each voter. Of more than `most` voters, so many are drawn.
fn each_voter(profile: &Profile, most: usize, random: &mut Rng) -> Vec<Ballot> {
    let voters =
        if profile.voters() > most as u64 { drawn(profile, most, random) } else { profile.clone() };
    voters
        .ballots()
        .iter()
        .flat_map(|it| std::iter::repeat_n(counted(it, 1), it.count as usize))
        .collect()
}

/// Each voter keeps the alternatives and the ties of its ballot, with the names dealt anew.
pub(super) fn shuffled(profile: &Profile, most: usize, random: &mut Rng) -> Profile {
    let dealt = each_voter(profile, most, random).into_iter().map(|ballot| {
        let mut names = ballot.order().to_vec();
        random.shuffle(&mut names);
        let mut names = names.into_iter();
        Ballot::from_tiers(
            1,
            ballot.tiers().map(|tier| names.by_ref().take(tier.len()).collect_vec()),
        )
    });
    with_ballots(profile, dealt.collect()).merged()
}

/// Each voter's ballot without a fifth of its alternatives, or without one. A ballot of two stays whole.
/// Also gives the whole ballots, each with what it hides, in ascending order.
pub(super) fn hiding(
    profile: &Profile,
    most: usize,
    random: &mut Rng,
) -> (Profile, Vec<(Ballot, Vec<Alternative>)>) {
    let whole = each_voter(profile, most, random).into_iter().map(|ballot| {
        let (mut hidden, length) = (ballot.order().to_vec(), ballot.order().len());
        random.shuffle(&mut hidden);
        hidden.truncate(if length < 3 { 0 } else { (length / 5).max(1) });
        hidden.sort_unstable();
        (ballot, hidden)
    });
    let whole = whole.collect_vec();
    let shown = whole
        .iter()
        .map(|(ballot, hidden)| ballot.renamed(|a| hidden.binary_search(&a).is_err().then_some(a)));
    (with_ballots(profile, shown.collect()), whole)
}

//! Names the obstruction in a profile with six alternatives.

use std::collections::HashMap;
use std::sync::LazyLock;

use itertools::Itertools;

use crate::certificate::{Certificate, Claim, Content, Obstruction, Occurrence, Pattern};
use crate::check::{Rejection, check_claim};
use crate::profile::{Alternative, Profile, Voter, places};

static SIX: LazyLock<Vec<Obstruction>> = LazyLock::new(|| {
    let json = include_bytes!("../../certificates/six-alternatives.json");
    match Certificate::from_json(json).map(|certificate| certificate.content) {
        Ok(Content::Theorem(theorem)) => theorem.obstructions,
        _ => unreachable!("the tests read this theorem"),
    }
});

/// The first of the obstructions in `docs/theorems.md`, numbered from 1, that a profile of rankings
/// of six alternatives contains, with the voters who form it. The checker has confirmed it.
pub(crate) fn known_obstruction(
    profile: &Profile,
) -> Result<Option<(usize, Vec<Voter>)>, Rejection> {
    let Some((number, occurrence)) = find(profile) else { return Ok(None) };
    let voters = occurrence.voters.iter().copied().sorted().collect();
    check_claim(profile, &Claim::Contains(occurrence))?;
    Ok(Some((number, voters)))
}

fn find(profile: &Profile) -> Option<(usize, Occurrence)> {
    if profile.m() != 6 || !profile.is_complete() {
        return None;
    }
    let cast =
        Voter::all(profile.ballot_count()).map(|voter| (profile.ballot(voter).order(), voter));
    let cast = cast.unique_by(|&(ranking, _)| ranking).collect_vec();
    let voter_of: HashMap<_, _> = cast.iter().copied().collect();
    (1..).zip(SIX.iter()).find_map(|(number, Obstruction { rankings, .. })| {
        // The image of the first ranking fixes the renaming.
        let occurrence = cast.iter().find_map(|(image, _)| {
            let alternatives = places(&rankings[0]).iter().map(|&i| image[i]).collect_vec();
            let voter = |ranking: &Vec<Alternative>| {
                let renamed = ranking.iter().map(|a| alternatives[a.index()]).collect_vec();
                voter_of.get(&renamed[..]).copied()
            };
            let voters = rankings.iter().map(voter).collect::<Option<_>>()?;
            Some(Occurrence { alternatives, pattern: pattern(rankings), voters })
        });
        Some((number, occurrence?))
    })
}

fn pattern(rankings: &[Vec<Alternative>]) -> Pattern {
    let pairs = |it: &Vec<Alternative>| it.iter().map(|a| a.index()).tuple_windows().collect();
    Pattern { alternatives: 6, distinct: true, voters: rankings.iter().map(pairs).collect() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::prove::profiles;

    #[test]
    fn finds_each_obstruction_in_three_of_the_48_profiles() {
        let mut found = Vec::new();
        for rankings in profiles(6, 3) {
            let profile = Profile::from_rankings(&rankings).unwrap();
            found.extend(known_obstruction(&profile).unwrap().map(|(number, _)| number));
        }
        found.sort_unstable();
        assert_eq!(found, (1..=16).flat_map(|number| [number; 3]).collect_vec());
    }
}

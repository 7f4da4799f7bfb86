//! Names the obstruction in a structured profile of up to eight alternatives.

use std::collections::HashMap;
use std::sync::LazyLock;

use itertools::Itertools;

use super::profiles::Ranking;
use crate::certificate::{Claim, MAX_THEOREM_ALTERNATIVES, Occurrence, Pattern};
use crate::check::{Rejection, check_claim};
use crate::profile::{Alternative, Profile, Voter, places};
use crate::results::Known;

/// The obstructions of `certificates/eight-alternatives.json` in its order, without their refutations.
static LISTED: LazyLock<Vec<Vec<Ranking>>> = LazyLock::new(|| {
    let ranking =
        |word: &str| word.bytes().map(|digit| Alternative((digit - b'1').into())).collect();
    include_str!("../../certificates/obstructions.txt")
        .lines()
        .map(|line| line.split(' ').map(ranking).collect())
        .collect()
});

/// What `obstructions` calls the one that has this place, from 1, among those of its size.
pub(crate) fn name(rankings: &[Ranking], place: usize) -> String {
    // The width does not depend on --max-voters, so neither does the name.
    let (m, n) = (rankings[0].len(), rankings.len());
    format!("m{m}-n{n}-{place:0width$}", width = if m <= 6 { 2 } else { 4 })
}

/// The first listed obstruction that a profile of rankings contains. The checker has confirmed it.
pub(crate) fn known_obstruction(profile: &Profile) -> Result<Option<Known>, Rejection> {
    if profile.m() > MAX_THEOREM_ALTERNATIVES || !profile.is_complete() {
        return Ok(None);
    }
    let Some((index, occurrence)) = find(profile) else { return Ok(None) };
    let alike = |it: &&Vec<Ranking>| it[0].len() == occurrence.alternatives.len();
    let place = LISTED[..=index].iter().filter(alike).count();
    let known = Known {
        number: index + 1,
        name: name(&LISTED[index], place),
        place: (place, LISTED.iter().filter(alike).count()),
        voters: occurrence.voters.iter().copied().sorted().collect(),
        alternatives: occurrence.alternatives.iter().copied().sorted().collect(),
    };
    check_claim(profile, &Claim::Contains(occurrence))?;
    Ok(Some(known))
}

/// The different rankings of some alternatives, each with the first voter who has it.
struct Restriction(Vec<(Ranking, Voter)>, HashMap<Ranking, Voter>);

impl Restriction {
    fn new(profile: &Profile, kept: &[Alternative]) -> Self {
        let cast = |voter| {
            (
                profile
                    .ballot(voter)
                    .order()
                    .iter()
                    .copied()
                    .filter(|a| kept.contains(a))
                    .collect_vec(),
                voter,
            )
        };
        let cast =
            Voter::all(profile.ballot_count()).map(cast).unique_by(|it| it.0.clone()).collect_vec();
        Self(cast.clone(), cast.into_iter().collect())
    }

    /// The image of the first ranking fixes the renaming.
    fn occurrence(&self, rankings: &[Ranking]) -> Option<Occurrence> {
        self.0.iter().find_map(|(image, _)| {
            let alternatives = places(&rankings[0]).iter().map(|&i| image[i]).collect_vec();
            let voter = |ranking: &Ranking| {
                self.1.get(&ranking.iter().map(|a| alternatives[a.index()]).collect_vec()).copied()
            };
            let voters = rankings.iter().map(voter).collect::<Option<_>>()?;
            Some(Occurrence { alternatives, pattern: pattern(rankings), voters })
        })
    }
}

fn find(profile: &Profile) -> Option<(usize, Occurrence)> {
    (6..=profile.m()).find_map(|size| {
        let parts = Alternative::all(profile.m())
            .combinations(size)
            .map(|kept| Restriction::new(profile, &kept))
            .collect_vec();
        let mut listed = LISTED.iter().enumerate().filter(|it| it.1[0].len() == size);
        listed.find_map(|(index, rankings)| {
            Some((index, parts.iter().find_map(|it| it.occurrence(rankings))?))
        })
    })
}

fn pattern(rankings: &[Vec<Alternative>]) -> Pattern {
    let pairs = |it: &Vec<Alternative>| it.iter().map(|a| a.index()).tuple_windows().collect();
    Pattern {
        alternatives: rankings[0].len(),
        distinct: true,
        voters: rankings.iter().map(pairs).collect(),
    }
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
            found.extend(known_obstruction(&profile).unwrap().map(|it| it.number));
        }
        found.sort_unstable();
        assert_eq!(found, (1..=16).flat_map(|number| [number; 3]).collect_vec());
    }
}

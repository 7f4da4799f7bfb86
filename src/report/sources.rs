//! Leading a voter's number back to the input: `R058 on line 59`.

use std::collections::HashMap;
use std::path::Path;

use itertools::Itertools;

use super::fields::Fields;
use crate::input::{Reading, Source};
use crate::profile::{Alternative, Profile, Voter};
use crate::text::{counted, shown};

/// Of more places than this, the rest are counted.
pub(super) const MAX_PLACES: usize = 2;
const MAX_LABEL: usize = 32;

/// The first `most` places where one ballot was cast. The labels are not escaped.
pub(crate) fn places(sources: &[Source], most: usize) -> String {
    let has_labels = sources.iter().any(|it| it.label.is_some());
    let place = |it: &Source| match &it.label {
        Some(label) if label.chars().count() > MAX_LABEL && most == MAX_PLACES => {
            format!("{}… on line {}", String::from_iter(label.chars().take(MAX_LABEL)), it.line)
        }
        Some(label) => format!("{label} on line {}", it.line),
        None if has_labels => format!("line {}", it.line),
        None => it.line.to_string(),
    };
    let mut places = sources.iter().map(place).dedup();
    let shown = places.by_ref().take(most).collect_vec();
    let noun = if has_labels { "" } else { ["line ", "lines "][usize::from(shown.len() > 1)] };
    match places.count() {
        0 => format!("{noun}{}", shown.join(", ")),
        more => format!("{noun}{} and {more} more", shown.join(", ")),
    }
}

/// `voter 2 (line 15), voter 7 (R058 on line 59)`, unless every voter is just the line of its number.
pub(crate) fn traced(reading: &Reading, voters: impl Iterator<Item = Voter>) -> Option<String> {
    use crate::text::wrap::together;
    use crate::text::{listed, shown};
    const MAX_VOTERS: usize = 12;
    let voters = voters.collect_vec();
    let is_plain = |&v: &Voter| matches!(reading.sources(v), [Source { line, label: None, .. }] if *line == v.index() + 1);
    let traced = voters.iter().enumerate().map(|(i, &v)| match i {
        ..MAX_VOTERS => {
            let places = shown(&places(reading.sources(v), MAX_PLACES));
            together(&format!("voter {} ({places})", v.index() + 1))
        }
        _ => String::new(),
    });
    (!voters.iter().all(is_plain)).then(|| listed(traced, ", ", MAX_VOTERS))
}

/// The places of each of the profile's ballots in a reading, which may list names and ballots in
/// another order. A ballot that the reading lacks gets none.
pub(super) fn of_ballots(profile: &Profile, reading: &Reading) -> Vec<String> {
    let read = &reading.profile;
    let by_name: HashMap<_, _> =
        read.alternatives().iter().zip(Alternative::all(read.m())).collect();
    let as_read = profile.alternatives().iter().map(|it| by_name.get(it).copied()).collect_vec();
    let voters = read.ballots().iter().map(|it| it.key()).zip(Voter::all(read.ballot_count()));
    let voters: HashMap<_, _> = voters.collect();
    let ballots = profile.ballots().iter().map(|it| it.renamed(|a| as_read[a.index()]));
    let found = ballots.map(|it| voters.get(&it.key()).map(|&v| reading.sources(v)));
    found.map(|sources| sources.map_or(String::new(), |it| places(it, MAX_PLACES))).collect()
}

pub(crate) fn heading(path: &Path, profile: &Profile) -> String {
    shown(&format!("{}: {}", path.display(), size(profile)))
}

/// `5 alternatives, 9 voters with 7 different ballots`.
pub(crate) fn size(profile: &Profile) -> String {
    let (m, voters) = (counted(profile.m(), "alternative"), counted(profile.voters(), "voter"));
    let mut size = format!("{m}, {voters}");
    if (profile.ballot_count() as u64) < profile.voters() {
        size += &format!(" with {}", counted(profile.ballot_count(), "different ballot"));
    }
    size
}

/// The keys that lead from a result in JSON back to the input.
pub(crate) fn as_read(reading: &Reading) -> Fields {
    let each = || reading.sources_by_voter().map(|own| own.iter());
    let lines = each().map(|own| own.map(|it| it.line).collect_vec());
    let labels = each().map(|own| own.map(|it| &it.label).collect_vec());
    let has_labels = each().flatten().any(|it| it.label.is_some());
    Fields::default()
        .with("notes", &reading.notes)
        .with("voter_lines", lines.collect_vec())
        .with("voter_labels", has_labels.then(|| labels.collect_vec()))
}

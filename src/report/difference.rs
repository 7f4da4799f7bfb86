//! How a file's profile differs from that of a certificate.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::input::{ReadOptions, Reading, Unranked, adopt};
use crate::profile::{Ballot, Profile, Voter};
use crate::text::wrap::loose;
use crate::text::{counted, listed};

const MAX_NAMED: usize = 12;

type Tiers<'a> = Vec<Vec<&'a str>>;

fn tiers<'a>(profile: &'a Profile, ballot: &Ballot) -> Tiers<'a> {
    ballot.tiers().map(|tier| tier.iter().map(|&a| profile.name(a)).sorted().collect()).collect()
}

fn counts(profile: &Profile) -> BTreeMap<Tiers<'_>, u64> {
    let mut counts = BTreeMap::new();
    profile
        .ballots()
        .iter()
        .for_each(|it| *counts.entry(tiers(profile, it)).or_default() += it.count());
    counts
}

/// The first difference, and the flags that would remove them all, if some do.
pub(crate) fn difference(certified: &Profile, reading: &Reading) -> String {
    let flags = flags(certified, &reading.profile).map(|it| format!(". With {it} it would match"));
    loose(&first(certified, reading)) + &flags.unwrap_or_default()
}

fn first(certified: &Profile, reading: &Reading) -> String {
    let read = &reading.profile;
    for (one, other, which) in [(read, certified, "file"), (certified, read, "certificate")] {
        let known = other.alternatives().iter().collect::<std::collections::HashSet<_>>();
        if let Some(name) = one.alternatives().iter().find(|it| !known.contains(it)) {
            return format!("only the {which} has the alternative {name:?}");
        }
    }
    let (in_file, in_certificate) = (counts(read), counts(certified));
    let lines = Voter::all(read.ballot_count())
        .map(|v| (tiers(read, read.ballot(v)), Some(reading.sources(v)[0].line)));
    let mut ballots = lines.chain(in_certificate.keys().map(|it| (it.clone(), None)));
    let Some((ballot, line)) = ballots.find(|it| in_file.get(&it.0) != in_certificate.get(&it.0))
    else {
        return String::new();
    };
    let [own, other] = [&in_file, &in_certificate].map(|it| it.get(&ballot).copied().unwrap_or(0));
    let ranking = listed(
        ballot.iter().map(|tier| listed(tier.iter().map(|it| it.to_string()), " = ", MAX_NAMED)),
        " > ",
        MAX_NAMED,
    );
    let place = line.map_or(String::new(), |it| format!(" on line {it}"));
    format!(
        "the ballot {ranking}{place} has {} in the file, and {other} in the certificate",
        counted(own, "voter")
    )
}

fn flags(certified: &Profile, read: &Profile) -> Option<String> {
    let without = read.alternatives().iter().filter(|it| !certified.alternatives().contains(it));
    let without = without.take(MAX_NAMED).cloned().collect_vec();
    let matches = |unranked: &Option<Unranked>| {
        let options =
            ReadOptions { without: without.clone(), unranked: *unranked, ..ReadOptions::default() };
        adopt(read.clone(), &options)
            .is_ok_and(|it| it.profile.canonical() == certified.canonical())
    };
    let unranked =
        [None, Some(Unranked::Last)].into_iter().find(matches)?.map(|_| "--unranked last".into());
    Some(without.iter().map(|it| format!("--without {it:?}")).chain(unranked).join(" "))
}

//! A profile in PrefLib's current layout.

use itertools::Itertools;

use crate::profile::{Alternative, Profile};

/// A name as one line of a header can hold it.
fn on_one_line(name: &str) -> String {
    name.replace(['\n', '\r'], " ").trim().to_owned()
}

/// The first name that would not be read back as it is.
pub fn changed_name(profile: &Profile) -> Option<&String> {
    profile.alternatives().iter().find(|&name| name.is_empty() || on_one_line(name) != *name)
}

/// `origin` is PrefLib's modification type, such as `original` or `synthetic`.
pub fn text(profile: &Profile, title: &str, origin: &str) -> String {
    let (m, voters, n) = (profile.m(), profile.voters(), profile.ballot_count());
    let has_ties = profile.ballots().iter().any(|it| it.has_ties());
    let omits = profile.ballots().iter().any(|it| it.order().len() < m);
    let data_type = [["soc", "soi"], ["toc", "toi"]][usize::from(has_ties)][usize::from(omits)];
    let title = on_one_line(title);
    let mut text = format!(
        "# FILE NAME: {title}.{data_type}\n# TITLE: {title}\n# DATA TYPE: {data_type}\n\
         # MODIFICATION TYPE: {origin}\n# NUMBER ALTERNATIVES: {m}\n\
         # NUMBER VOTERS: {voters}\n# NUMBER UNIQUE ORDERS: {n}\n"
    );
    for (number, name) in (1..).zip(profile.alternatives()) {
        text += &format!("# ALTERNATIVE NAME {number}: {}\n", on_one_line(name));
    }
    let spelt = |tier: &[Alternative]| {
        let numbers = tier.iter().map(|a| a.index() + 1).join(",");
        if tier.len() > 1 { format!("{{{numbers}}}") } else { numbers }
    };
    for ballot in profile.ballots() {
        text += &format!("{}: {}\n", ballot.count(), ballot.tiers().map(spelt).join(","));
    }
    text
}

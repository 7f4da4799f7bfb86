//! Both sides of the proof that a part is the largest: it fits, and no larger one does.

use itertools::Itertools;

use super::page::{MAX_LISTED, Page, Words, all_of, voter};
use super::placed;
use crate::certificate::nearest::{Conflict, LargestPart};
use crate::profile::{Alternative, Preferences, Voter};
use crate::report::share;
use crate::results::{Items, Part};
use crate::text::{counted, listed};

/// So many dropped items get a conflict each, if it has no more preferences than can be read.
const MAX_EXAMPLES: usize = 3;
const MAX_PREFERENCES: usize = 16;
/// An example is not worth a long search among conflicts, or among the voters who stay.
const MAX_CONFLICTS_TRIED: usize = 200;
const MAX_VOTERS_TRIED: usize = 2000;

/// Pairs of a better and a worse alternative, which one voter of a conflict has to state.
type Role = Vec<(Alternative, Alternative)>;

pub(super) fn explain(page: &mut Page, words: &Words, part: &Part, claim: &LargestPart) {
    let bounds = part.bounds();
    let heading = if bounds.is_optimal() { "The largest" } else { "Bounds on the largest" };
    let heading = format!("{heading} {} part", bounds.to.adjective());
    page.claim(&heading, &words.escaped(&share::sentence(bounds)));
    what_fits(page, words, part);
    what_is_dropped(page, words, part);
    if let Some(it) = &claim.part {
        let names = all_of(it.alternatives.iter().map(|&a| words.name(a)));
        let cases = super::fit::by_cases(it, bounds.is_on_given_axis);
        page.say(
            0,
            format!(
                "For {names} alone, at least {} must go. {cases}",
                counted(&it.at_least, "voter")
            ),
        );
    } else if bounds.at_most < bounds.total {
        upper_bound(page, part);
        if claim.axis.is_none() {
            examples(page, words, part, claim);
        }
    }
    if !bounds.is_optimal() {
        page.say(0, format!("So {}.", share::statement(bounds)));
    }
}

fn what_fits(page: &mut Page, words: &Words, part: &Part) {
    if let Some(embedding) = part.embedding() {
        page.say(0, "Put the alternatives on a line:");
        page.say(1, placed(words, embedding, &part.alternatives));
        super::distances(page, words, embedding, &part.alternatives, &part.voters);
    } else if let Some(axis) = part.axis() {
        let axis = words.chain(axis.iter().map(|&a| words.name(a)), "<");
        page.say(0, format!("In what stays, each voter's liking has one peak along {axis}."));
    } else if let Some(order) = part.voter_order() {
        let order = listed(order.iter().map(|v| (v.0 + 1).to_string()), ", ", MAX_LISTED);
        page.say(
            0,
            format!("In what stays, no pair changes its order twice along the voters {order}."),
        );
    }
}

fn what_is_dropped(page: &mut Page, words: &Words, part: &Part) {
    let names = part.dropped_alternatives().into_iter().map(|a| words.name(a));
    if names.len() > 0 {
        page.say(0, format!("These are dropped: {}.", listed(names, ", ", MAX_LISTED)));
    }
    let dropped = part.dropped_voters();
    if dropped.is_empty() {
        return;
    }
    let swaps = part.swaps_of(&dropped[..dropped.len().min(MAX_LISTED)]);
    let shape = share::shape(part.bounds().to);
    page.say(0, if swaps.iter().any(Option::is_some) {
        format!("These are dropped, each so many swaps of neighbours from a ranking that fits this {shape}:")
    } else {
        "These are dropped:".into()
    });
    let lines = dropped.iter().zip(swaps.into_iter().pad_using(dropped.len(), |_| None));
    let lines = lines.map(|(&v, swaps)| {
        let swaps = swaps.map_or(String::new(), |it| format!(", {}", counted(it, "swap")));
        let ranking = words.ranking(words.profile.ballot(v), |a| words.name(a));
        format!("{}{swaps}: {ranking}", words.caster(v))
    });
    page.list(1, lines, "voter");
}

fn upper_bound(page: &mut Page, part: &Part) {
    let bounds = part.bounds();
    let (shape, noun) = (share::shape(bounds.to), share::noun(bounds));
    if bounds.is_on_given_axis {
        let valleys = if bounds.drop == Items::Voters {
            " A ballot with a valley on it cannot stay."
        } else {
            ""
        };
        page.say(0, format!(
            "The axis is given.{valleys} What fits the axis also fits together with a voter at each of its \
             ends, so the checker adds those two for what follows."
        ));
    }
    page.say(0, format!(
        "No {shape} fits more than {}. Where the ballots state a pattern of preferences that no \
         {shape} fits, not all {noun}s in it can stay. The certificate goes through the ways to avoid \
         such conflicts, which are not shown here, and none keeps more.",
        counted(bounds.at_most, noun),
    ));
}

/// For the first dropped items, a conflict in which everything else stays.
fn examples(page: &mut Page, words: &Words, part: &Part, claim: &LargestPart) {
    let is_short = claim.patterns.iter().map(|it| {
        it.pattern.voters.iter().map(|pairs| pairs.len().max(1)).sum::<usize>() <= MAX_PREFERENCES
    });
    let is_short = is_short.collect_vec();
    let conflicts = claim.conflicts.iter().filter(|it| is_short[it.pattern]);
    let conflicts = conflicts.map(|it| (it, roles(claim, it)));
    let found = match part.bounds().drop {
        Items::Voters => of_voters(words, part, &conflicts),
        Items::Alternatives => of_alternatives(words, part, &conflicts),
    };
    let shape = share::shape(part.bounds().to);
    for Example { dropped, voters, roles } in found {
        page.say(0, format!("{dropped} cannot join the rest, since no {shape} fits all of these:"));
        for (v, role) in voters.into_iter().zip(roles).filter(|it| !it.1.is_empty()) {
            let stated = all_of(role.into_iter().unique().map(|pair| words.prefers(pair)));
            page.say(1, format!("{} prefers {stated}", voter(v)));
        }
    }
}

struct Example {
    dropped: String,
    /// Who takes each role.
    voters: Vec<Voter>,
    roles: Vec<Role>,
}

fn roles(claim: &LargestPart, conflict: &Conflict) -> Vec<Role> {
    let image = |&(i, j): &(usize, usize)| (conflict.alternatives[i], conflict.alternatives[j]);
    let voters = &claim.patterns[conflict.pattern].pattern.voters;
    voters.iter().map(|pairs| pairs.iter().map(image).collect()).collect()
}

fn of_voters<'a>(
    words: &Words,
    part: &Part,
    conflicts: &(impl Iterator<Item = (&'a Conflict, Vec<Role>)> + Clone),
) -> Vec<Example> {
    let with_preferences = |v: Voter| (v, words.profile.ballot(v).preferences());
    let states = |it: &Preferences, role: &Role| role.iter().all(|&(a, b)| it.prefers(a, b));
    let kept = part.kept_voters().into_iter().take(MAX_VOTERS_TRIED).map(with_preferences);
    let kept = kept.collect_vec();
    let example = |dropped: (Voter, Preferences)| {
        let own = conflicts.clone().filter(|it| it.1.iter().any(|role| states(&dropped.1, role)));
        own.take(MAX_CONFLICTS_TRIED).find_map(|(_, roles)| {
            let taker = |role| kept.iter().chain([&dropped]).find(|it| states(&it.1, role));
            let voters = roles.iter().map(|role| Some(taker(role)?.0)).collect::<Option<_>>()?;
            Some(Example { dropped: format!("Voter {}", dropped.0.0 + 1), voters, roles })
        })
    };
    let dropped = part.dropped_voters().into_iter().take(MAX_EXAMPLES);
    dropped.map(with_preferences).filter_map(example).collect()
}

fn of_alternatives<'a>(
    words: &Words,
    part: &Part,
    conflicts: &(impl Iterator<Item = (&'a Conflict, Vec<Role>)> + Clone),
) -> Vec<Example> {
    let dropped = part.dropped_alternatives();
    let example = |&a: &Alternative| {
        let is_at_hand = |b: &Alternative| *b == a || dropped.binary_search(b).is_err();
        let (conflict, roles) =
            conflicts.clone().find(|it| it.0.alternatives.iter().all(is_at_hand))?;
        let dropped = format!("Alternative {}", words.name(a));
        Some(Example { dropped, voters: conflict.voters.clone(), roles })
    };
    dropped.iter().take(MAX_EXAMPLES).filter_map(example).collect()
}

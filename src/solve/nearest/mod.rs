//! The largest part of a profile that has a property, between two bounds that close in.

mod blocks;
mod conflicts;
mod dolls;
mod items;
mod misfits;
mod oracle;
mod repair;
mod sweep;
mod writing;

use std::ops::ControlFlow;
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use super::threads::STACK_BYTES;
use super::{Control, DecideError, Progress, Stop};
use crate::certificate::nearest::{ItemKind, MAX_RANKS};
use crate::profile::Profile;
use crate::results::{Bounds, Domain, Items, Nearest, Unfinished};
use blocks::Blocks;
use dolls::Proved;
use oracle::Oracle;
use repair::Repair;

/// A proof of this many cases takes about 60 MB.
const MAX_CASES: usize = 5_000_000;
/// The searches recurse, and this many calls fit on any thread's stack.
const MAX_DEPTH: usize = 1_500;
/// The effort of the first turn. It doubles each time.
const FIRST_TURN: usize = 2_000;
/// The first sweep takes this many of the heaviest items, and each later one twice as many.
const FIRST_SWEEP: usize = 32;

/// What [`nearest`] looks for. Start from `NearestOptions::default()`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NearestOptions {
    /// The property that the part has to have.
    pub to: Domain,
    /// What may be dropped.
    pub drop: Items,
    /// After this long, the search ends with the bounds that it has. The default is a minute.
    pub timeout: Duration,
}

impl Default for NearestOptions {
    fn default() -> Self {
        Self { to: Domain::default(), drop: Items::default(), timeout: Duration::from_secs(60) }
    }
}

/// Finds the largest part of a profile that has a property, and bounds how large it can be.
pub fn nearest(profile: Profile, options: &NearestOptions) -> Result<Nearest, DecideError> {
    nearest_within(profile, options, &Control::default())
}

/// The same, showing the bounds to `watch` many times a second. They are not yet checked then. If it
/// breaks, the search ends as it does at the timeout.
pub fn nearest_watched(
    profile: Profile,
    options: &NearestOptions,
    mut watch: impl FnMut(&Bounds) -> ControlFlow<()>,
) -> Result<Nearest, DecideError> {
    // `watch` has to stay on this thread, so the search waits on another for each of its answers.
    let (sender, news) = mpsc::channel();
    let control = Control::default().heard_by(move |control, news| {
        let (answer, is_wanted) = mpsc::channel();
        if let Progress::Part(bounds) = news
            && (sender.send((bounds, answer)).is_err() || is_wanted.recv() != Ok(true))
        {
            control.cancel();
        }
    });
    thread::scope(|scope| {
        let search = move || nearest_within(profile, options, &control);
        let search = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, search);
        news.into_iter()
            .try_for_each(|(bounds, answer)| answer.send(watch(&bounds).is_continue()))
            .ok();
        let found = search.map_err(DecideError::internal)?.join();
        found.map_err(|_| DecideError::internal("the search failed"))?
    })
}

pub(crate) fn nearest_within(
    profile: Profile,
    options: &NearestOptions,
    control: &Control,
) -> Result<Nearest, DecideError> {
    let NearestOptions { to, drop, timeout } = *options;
    if to != Domain::Euclidean && !profile.is_complete() {
        let cause = "single-peaked and single-crossing are not defined for ties or omissions";
        return Err(DecideError::not_applicable(cause));
    }
    let (profile, control) = (Arc::new(profile), control.limited(timeout));
    let kind = if drop == Items::Voters { ItemKind::Voters } else { ItemKind::Alternatives };
    let items = items::Items::new(&profile, kind);
    let total = items.weights.iter().sum();
    let bounds = Bounds { to, drop, total, kept: 0, at_most: total };
    let mut oracle = Oracle::new(&profile, items, bounds);
    let (mut joined, mut repair) = (Blocks::new(&oracle.items.weights), Repair::new(&oracle));
    let mut whole = None;
    let mut unfinished = match search(&mut oracle, control, &mut joined, &mut repair, &mut whole) {
        Ok(()) => None,
        Err(stop) => stop.unfinished()?,
    };
    let lemmas =
        repair.lemmas.into_iter().map(|it| writing::block(&oracle.items, it.0, usize::MAX));
    let lemmas: Vec<_> = lemmas.collect();
    let mut blocks = writing::blocks(&oracle.items, whole, joined);
    loop {
        let claim = writing::claim(&oracle, &lemmas, &blocks);
        let claim = claim.ok_or_else(|| DecideError::internal("no single item fits"))?;
        match Nearest::checked(profile.clone(), claim, unfinished) {
            Err(refusal) if refusal.is_past_limit() && !blocks.is_empty() => {
                unfinished = Some(Unfinished::TooLarge);
                writing::shorten(&mut blocks);
            }
            checked => return checked.map_err(DecideError::rejected),
        }
    }
}

/// Lets the two searches take turns, since each is quick where the other is not. `whole` gets the
/// best bound that repairing has proved.
fn search(
    oracle: &mut Oracle,
    control: Control,
    blocks: &mut Blocks,
    repair: &mut Repair,
    whole: &mut Option<Proved>,
) -> Result<(), Stop> {
    // One item always fits, so there is an answer however little time there is.
    let heaviest = (0..oracle.items.len()).max_by_key(|&it| oracle.items.weights[it]);
    oracle.decide(heaviest.as_slice())?;
    oracle.control = control;
    oracle.glance()?;
    if oracle.profile.m() * oracle.profile.ballot_count() > MAX_RANKS {
        return Err(Stop::TooLarge("the proof is too long".into()));
    }
    oracle.conflicts.tabulate(oracle.profile, &oracle.items);
    // Repairing leads where it can settle an axis for complete rankings.
    let has_axes = oracle.is_complete
        && oracle.bounds.drop == Items::Voters
        && oracle.bounds.to != Domain::SingleCrossing;
    let (for_repair, for_blocks) = if has_axes { (8, 4) } else { (2, 8) };
    let (mut turn, mut can_join) = (FIRST_TURN, true);
    let mut swept = 0;
    while !oracle.bounds.is_optimal() {
        within(oracle, 4 * turn, |oracle| repair.descend(oracle))?;
        let all = &repair.heaviest_first;
        if swept < all.len() && oracle.is_complete {
            let count = (2 * swept).max(FIRST_SWEEP).min(all.len());
            if within(oracle, 8 * turn, |oracle| sweep::sweep(oracle, &all[..count], all))?
                .is_some()
            {
                swept = count;
            }
        }
        let Bounds { kept, at_most, .. } = oracle.bounds;
        for (target, share) in [(kept, for_repair), (u64::midpoint(kept, at_most), 1)] {
            let proved = within(oracle, share * turn, |oracle| repair.prove(oracle, target))?;
            if let Some(proved) = proved.filter(|it| it.0 < oracle.bounds.at_most) {
                oracle.bounds.at_most = proved.0;
                *whole = Some(proved);
            }
        }
        if can_join {
            match within(oracle, for_blocks * turn, |oracle| blocks.advance(oracle)) {
                Err(Stop::TooLarge(_)) if has_axes => can_join = false,
                other => drop(other?),
            }
        }
        turn = turn.saturating_mul(2).min(usize::MAX / 8);
    }
    Ok(())
}

/// The result of a search, unless the effort is not enough or the bounds have met already.
fn within<T>(
    oracle: &mut Oracle,
    effort: usize,
    search: impl FnOnce(&mut Oracle) -> Result<T, Stop>,
) -> Result<Option<T>, Stop> {
    oracle.allow(effort);
    match (!oracle.bounds.is_optimal()).then(|| search(oracle)).transpose() {
        Err(Stop::Spent) => oracle.glance().map(|()| None),
        other => other,
    }
}

//! The largest part of a profile that has a property, between two bounds that close in.

mod blocks;
mod conflicts;
mod dolls;
mod items;
mod lines;
mod misfits;
mod oracle;
mod record;
mod repair;
mod sweep;
mod writing;

use std::ops::ControlFlow;
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use super::line::given_axis;
use super::threads::STACK_BYTES;
use super::{Control, DecideError, Progress, Stop};
use crate::certificate::Number;
use crate::certificate::nearest::{ItemKind, LargestPart, MAX_RANKS, framed};
use crate::profile::{Alternative, Profile};
use crate::results::{Bounds, Domain, Items, Nearest, Unfinished};
use blocks::Blocks;
use dolls::Proved;
use lines::ByLines;
use oracle::Oracle;
use record::Record;
use repair::Repair;

/// A proof of this many cases takes about 60 MB.
const MAX_CASES: usize = 5_000_000;
/// The searches recurse, and this many calls fit on any thread's stack.
const MAX_DEPTH: usize = 1_500;
/// The effort of the first turn. It doubles each time.
const FIRST_TURN: u64 = 2_000;
/// The search of lines joins in after the turn with this effort, or early if there are this many items.
const TURNS_ALONE: u64 = 32_000;
const MANY_ITEMS: usize = 1_000;
/// The nanoseconds that it gets once the conflicts have outgrown their limits.
const LAST_TURN: u64 = 2_000_000_000;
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
    /// The order that the alternatives have to have, from left to right.
    pub axis: Option<Vec<Alternative>>,
}

impl Default for NearestOptions {
    fn default() -> Self {
        Self {
            to: Domain::default(),
            drop: Items::default(),
            timeout: Duration::from_secs(60),
            axis: None,
        }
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
    let (&NearestOptions { to, drop, timeout, .. }, given) = (options, options.axis.as_deref());
    let cause = match given {
        None if to == Domain::SingleCrossing && !profile.is_complete() => {
            Some("single-crossing is not defined for ties or omissions")
        }
        Some(_) if to == Domain::SingleCrossing => {
            Some("single-crossing is about an order of voters, and takes no axis")
        }
        Some(axis) if !given_axis::is_whole(&profile, axis) => {
            Some("the axis has to list each alternative once")
        }
        _ => None,
    };
    cause.map_or(Ok(()), |cause| Err(DecideError::not_applicable(cause)))?;
    let (profile, control) = (Arc::new(profile), control.limited(timeout));
    let kind = if drop == Items::Voters { ItemKind::Voters } else { ItemKind::Alternatives };
    let searched = given.map_or(Ok((*profile).clone()), |axis| framed(&profile, axis, kind));
    let searched = searched.map_err(|it| DecideError::not_applicable(it.to_string()))?;
    let items = items::Items::new(&searched, kind);
    let total = items.weights.iter().sum();
    let bounds =
        Bounds { to, drop, total, kept: 0, at_most: total, is_on_given_axis: given.is_some() };
    let mut oracle = Oracle::new(&searched, items, bounds);
    if given.is_some() && drop == Items::Voters {
        oracle.ends = (2 * profile.voters(), profile.voters());
    }
    let mut lines = (drop == Items::Voters && to != Domain::SingleCrossing)
        .then(|| ByLines::new(&profile, to, given));
    let (mut joined, mut repair) = (Blocks::new(&oracle.items.weights), Repair::new(&oracle));
    let mut whole = None;
    let mut ended = search(&mut oracle, &control, &mut joined, &mut repair, &mut lines, &mut whole);
    if let (Err(Stop::TooLarge(_)), Some(lines)) = (&ended, &mut lines) {
        ended = take_turn(lines, &mut oracle, LAST_TURN, &control).and(ended);
    }
    let mut unfinished = ended.err().map(Stop::unfinished).transpose()?.flatten();
    let own = oracle.record.take().and_then(|it| Record::of_search(&profile, kind, it, given));
    let record =
        lines.iter().filter_map(|it| it.record.clone()).chain(own).max_by_key(|it| it.weight);
    let record = record.ok_or_else(|| DecideError::internal("no single item fits"))?;
    let lemmas =
        repair.lemmas.into_iter().map(|it| writing::block(&oracle.items, it.0, usize::MAX));
    let lemmas: Vec<_> = lemmas.collect();
    let mut blocks = writing::blocks(&oracle.items, whole, joined);
    loop {
        let mut claim = writing::claim(&oracle, &record, &lemmas, &blocks);
        if let Some(lines) = lines.as_ref().filter(|it| Some(it.at_most()) < claim.at_most.count())
        {
            let (at_most, part) = (Number::integer(lines.at_most()), lines.bound());
            claim = LargestPart { at_most, part, ..writing::claim(&oracle, &record, &[], &[]) };
        }
        claim.axis.clone_from(&options.axis);
        match Nearest::checked(profile.clone(), claim, unfinished) {
            Err(refusal) if refusal.is_past_limit() && !blocks.is_empty() => {
                unfinished = Some(Unfinished::TooLarge);
                writing::shorten(&mut blocks);
            }
            checked => return checked.map_err(DecideError::rejected),
        }
    }
}

/// Lets the searches take turns, since each is quick where the others are not. `whole` gets the
/// best bound that repairing has proved.
fn search(
    oracle: &mut Oracle,
    control: &Control,
    blocks: &mut Blocks,
    repair: &mut Repair,
    lines: &mut Option<ByLines>,
    whole: &mut Option<Proved>,
) -> Result<(), Stop> {
    // One item always fits, so there is an answer however little time there is.
    let heaviest = (0..oracle.items.len()).max_by_key(|&it| oracle.items.weights[it]);
    oracle.decide(heaviest.as_slice())?;
    oracle.control = control.clone();
    lines.iter().for_each(|it| learn(oracle, it));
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
        turn = turn.saturating_mul(2).min(u64::MAX / 8);
        // Where conflicts alone soon settle it, the certificate is one that older checkers and Coq can read.
        let is_due =
            turn > TURNS_ALONE || (turn > 2 * FIRST_TURN && oracle.items.len() > MANY_ITEMS);
        if let Some(lines) = lines.as_mut().filter(|_| is_due && !oracle.bounds.is_optimal()) {
            let leads = lines.at_most() + oracle.ends.0 <= oracle.bounds.at_most;
            take_turn(
                lines,
                oracle,
                (turn.max(TURNS_ALONE)).saturating_mul(if leads { 60_000 } else { 8_000 }),
                control,
            )?;
        }
    }
    Ok(())
}

fn take_turn(
    lines: &mut ByLines,
    oracle: &mut Oracle,
    effort: u64,
    control: &Control,
) -> Result<(), Stop> {
    let ended = lines.advance(oracle.bounds.kept.saturating_sub(oracle.ends.0), effort, control);
    learn(oracle, lines);
    ended
}

fn learn(oracle: &mut Oracle, lines: &ByLines) {
    let Bounds { kept, at_most, .. } = &mut oracle.bounds;
    (*kept, *at_most) = (
        (*kept).max(lines.kept() + oracle.ends.0),
        (*at_most).min(lines.at_most() + oracle.ends.0),
    );
}

/// The result of a search, unless the effort is not enough or the bounds have met already.
fn within<T>(
    oracle: &mut Oracle,
    effort: u64,
    search: impl FnOnce(&mut Oracle) -> Result<T, Stop>,
) -> Result<Option<T>, Stop> {
    oracle.allow(effort);
    match (!oracle.bounds.is_optimal()).then(|| search(oracle)).transpose() {
        Err(Stop::Spent) => oracle.glance().map(|()| None),
        other => other,
    }
}

//! What the searches ask about a set of items: a conflict among them, or else a new record.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::conflicts::Conflicts;
use super::items::Items;
use crate::certificate::nearest::{Fit, ItemKind};
use crate::certificate::{Axis, Embedding, Number, VoterOrder};
use crate::profile::{Alternative, Profile, Voter, places};
use crate::results::decision::Structure;
use crate::results::{Bounds, Domain};
use crate::solve::line::axes;
use crate::solve::line::recognise::shapes::{self, Ranking, Shape};
use crate::solve::line::recognise::{crossing, peaked};
use crate::solve::part::Part;
use crate::solve::{Control, Evidence, Progress, Stop, euclidean};

/// Effort is counted, and not timed, so that a search that ends by itself always ends alike. A unit
/// is about a microsecond, in which this many entries of ballots are gone through.
const ENTRIES_PER_UNIT: usize = 64;
/// The effort between two looks at the clock.
const GLANCE: u64 = 500;
/// The effort of a linear system beyond its entries, and that of making a refutation small.
const SYSTEM_EFFORT: usize = 100;
const REFUTATION_EFFORT: usize = 1500;
/// A system with more alternatives may be slow to look at the clock, and so is solved on another thread.
const QUICK_ALTERNATIVES: usize = 200;
/// The memory for conflicts, and as much again for the rankings' tables of pairs.
const MAX_BYTES: usize = 300 << 20;

pub(super) struct Oracle<'a> {
    pub profile: &'a Profile,
    pub items: Items,
    pub conflicts: Conflicts,
    /// Those of the profile that is searched. They include `ends`.
    pub bounds: Bounds,
    /// The weight of the two ballots that frame a given axis, and the number of items without them.
    pub ends: (u64, u64),
    /// The heaviest set that fits, as indices of the profile in ascending order.
    pub record: Option<(Vec<u32>, Fit)>,
    pub control: Control,
    pub is_complete: bool,
    /// For each item, conflicts that have kept it out, the latest first.
    pub reasons: Vec<VecDeque<usize>>,
    /// Where complete rankings are dropped, that of each item.
    rankings: Vec<Ranking>,
    next_glance: u64,
}

impl<'a> Oracle<'a> {
    /// Nothing stops it yet.
    pub fn new(profile: &'a Profile, items: Items, bounds: Bounds) -> Self {
        let is_complete = profile.is_complete();
        let ranked = items.indices.iter().filter(|_| is_complete && items.kind == ItemKind::Voters);
        Self {
            rankings: ranked.map(|&it| Ranking::new(profile.ballot(Voter(it)).order())).collect(),
            conflicts: Conflicts::new(bounds.to),
            reasons: vec![VecDeque::new(); items.len()],
            ends: (0, bounds.total),
            record: None,
            control: Control::default(),
            next_glance: 0,
            profile,
            items,
            bounds,
            is_complete,
        }
    }

    fn charge(&self, effort: usize) {
        self.control.charge(effort);
    }

    /// Accounts for a step that makes this many operations on sets, and says whether to go on.
    pub fn step(&mut self, operations: usize) -> Result<(), Stop> {
        let before = self.control.spent();
        self.control.spend(1 + operations * (self.items.len() + 256) / (256 * ENTRIES_PER_UNIT))?;
        if before >= self.next_glance { self.glance() } else { Ok(()) }
    }

    pub fn glance(&mut self) -> Result<(), Stop> {
        self.next_glance = self.control.spent() + GLANCE;
        self.control.check()?;
        if self.conflicts.bytes > MAX_BYTES {
            return Err(Stop::TooLarge("the conflicts take too much memory".into()));
        }
        let (ends, total) = self.ends;
        let [kept, at_most] =
            [self.bounds.kept, self.bounds.at_most].map(|it| it.saturating_sub(ends));
        self.control.report(Progress::Part(Bounds { kept, at_most, total, ..self.bounds }));
        self.control.check()
    }

    /// Gives the next search this much effort.
    pub fn allow(&mut self, effort: u64) {
        (self.control, self.next_glance) = (self.control.with_effort(effort, GLANCE), GLANCE);
    }

    fn part(&mut self, voters: &[Voter], alternatives: &[Alternative]) -> Part {
        self.charge(2 + (voters.len() + 2) * (self.profile.m() + 16) / ENTRIES_PER_UNIT);
        Part::of(self.profile, voters.to_vec(), alternatives.to_vec())
    }

    /// A conflict among the items if one is quick to find, given that the last is part of it.
    pub fn quick(&mut self, items: &[usize]) -> Result<Option<usize>, Stop> {
        if !self.is_complete {
            return self.decide(items);
        }
        let (voters, alternatives) = self.items.part(self.profile, items);
        if self.rankings.is_empty() {
            return self.configuration(self.bounds.to, &voters, &alternatives);
        }
        Ok(self.with_last(&voters, &alternatives))
    }

    /// Whether no conflict is quick to find. One that is found is not kept.
    pub fn may_fit(&mut self, items: &[usize]) -> Result<bool, Stop> {
        self.step(1)?;
        if self.rankings.is_empty() {
            return Ok(self.quick(items)?.is_none());
        }
        self.charge(items.len() * self.profile.m() / (2 * ENTRIES_PER_UNIT));
        let rankings = items.iter().map(|&it| &self.rankings[it]).collect_vec();
        Ok(self.shape(&rankings, self.profile.m()).is_none())
    }

    /// The group of a conflict that takes the least from a set.
    pub fn lightest(&self, conflict: usize, set: &FixedBitSet) -> &FixedBitSet {
        let groups = self.conflicts.groups[conflict].iter();
        groups.min_by_key(|&it| self.items.weight(&(it & set))).expect("a pattern is not empty")
    }

    /// A conflict among the items, and among the first of them if it can be. Without one they fit.
    pub fn thorough(&mut self, items: &[usize]) -> Result<Option<usize>, Stop> {
        if self.is_complete {
            let (voters, alternatives) = self.items.part(self.profile, items);
            let found = self.configuration(self.bounds.to, &voters, &alternatives)?;
            return if found.is_some() { Ok(found) } else { self.decide(items) };
        }
        for size in prefixes(items.len()) {
            if let Some(conflict) = self.decide(&items[..size])? {
                return Ok(Some(conflict));
            }
        }
        Ok(None)
    }

    /// An axis for complete rankings, or else a conflict among the first of them.
    pub fn axis(&mut self, items: &[usize]) -> Result<Result<Vec<Alternative>, usize>, Stop> {
        let (voters, alternatives) = self.items.part(self.profile, items);
        if let Some(axis) = peaked::axis(&self.part(&voters, &alternatives).profile) {
            return Ok(Ok(axis));
        }
        let conflict = self.configuration(Domain::SinglePeaked, &voters, &alternatives)?;
        Ok(Err(conflict.ok_or_else(|| Stop::internal("a configuration has vanished"))?))
    }

    /// A forbidden configuration in the fewest of the first voters that have one.
    fn configuration(
        &mut self,
        to: Domain,
        voters: &[Voter],
        alternatives: &[Alternative],
    ) -> Result<Option<usize>, Stop> {
        let mut is_structured = |size: usize| {
            let part = self.part(&voters[..size], alternatives).profile;
            (to == Domain::SingleCrossing || peaked::axis(&part).is_some())
                && (to == Domain::SinglePeaked || crossing::voter_order(&part).is_some())
        };
        let mut good = 1;
        let failing = prefixes(voters.len()).find(|&it| {
            !is_structured(it) || {
                good = it;
                false
            }
        });
        let Some(mut bad) = failing else { return Ok(None) };
        while bad - good > 1 {
            let middle = usize::midpoint(good, bad);
            *(if is_structured(middle) { &mut good } else { &mut bad }) = middle;
        }
        if let Some(conflict) = self.with_last(&voters[..bad], alternatives) {
            return Ok(Some(conflict));
        }
        self.charge(REFUTATION_EFFORT);
        let part = self.part(&voters[..bad], alternatives);
        let Structure { axis, order } = Structure::of(&part.profile, &self.control)?;
        let forbidden = axis.err().filter(|_| to != Domain::SingleCrossing).or(order.err());
        let found = forbidden.ok_or_else(|| Stop::internal("a configuration has vanished"))?;
        let shape = Shape {
            configuration: found.configuration,
            alternatives: found.occurrence.alternatives.iter().map(|a| a.index()).collect(),
            voters: found.occurrence.voters.iter().map(|v| v.index()).collect(),
        };
        Ok(Some(self.conflict(&shape, voters, alternatives)))
    }

    /// A forbidden configuration that the last voter is part of, if one is quick to find.
    fn with_last(&mut self, voters: &[Voter], alternatives: &[Alternative]) -> Option<usize> {
        let m = alternatives.len();
        self.charge(1 + voters.len() * m / ENTRIES_PER_UNIT);
        let restricted;
        let rankings = if self.rankings.is_empty() {
            let part = self.part(voters, alternatives).profile;
            restricted = part.ballots().iter().map(|it| Ranking::new(it.order())).collect_vec();
            restricted.iter().collect_vec()
        } else {
            voters.iter().map(|v| &self.rankings[self.items.numbers[v.index()]]).collect()
        };
        let shape = self.shape(&rankings, m)?;
        Some(self.conflict(&shape, voters, alternatives))
    }

    fn shape(&self, rankings: &[&Ranking], m: usize) -> Option<Shape> {
        let to = self.bounds.to;
        let has_room = m * m / 8 * self.profile.ballot_count() <= MAX_BYTES;
        let peaks = || (to != Domain::SingleCrossing).then(|| shapes::against_peaks(rankings))?;
        let crossing = || {
            (to != Domain::SinglePeaked && has_room).then(|| shapes::against_crossing(rankings))?
        };
        peaks().or_else(crossing)
    }

    fn conflict(&mut self, shape: &Shape, voters: &[Voter], alternatives: &[Alternative]) -> usize {
        let images = shape.alternatives.iter().map(|&a| alternatives[a]).collect_vec();
        let voters = shape.voters.iter().map(|&v| voters[v]).collect();
        self.conflicts.of_configuration(&self.items, shape.configuration, &images, voters)
    }

    /// Decides items that have no forbidden configuration, and notes a record.
    pub fn decide(&mut self, items: &[usize]) -> Result<Option<usize>, Stop> {
        let sorted =
            items.iter().copied().sorted_by_key(|&it| self.items.indices[it]).collect_vec();
        let (voters, alternatives) = self.items.part(self.profile, &sorted);
        let part = self.part(&voters, &alternatives);
        let fit = match self.bounds.to {
            Domain::SinglePeaked if !self.is_complete => {
                self.charge(SYSTEM_EFFORT / 4 + voters.len() * alternatives.len() / 4);
                match axes::peaks(&part.profile, &self.control)? {
                    Ok(axis) => Some(Fit::SinglePeaked(Axis { axis })),
                    Err(steps) => {
                        return Ok(Some(
                            self.conflicts.of_refutation(&self.items, part.lift_steps(steps)),
                        ));
                    }
                }
            }
            Domain::SinglePeaked => {
                peaked::axis(&part.profile).map(|axis| Fit::SinglePeaked(Axis { axis }))
            }
            Domain::SingleCrossing => crossing::voter_order(&part.profile)
                .map(|order| Fit::SingleCrossing(VoterOrder { order })),
            Domain::Euclidean if voters.len() == 1 => Some(Fit::Euclidean(alone(&part.profile))),
            Domain::Euclidean => {
                self.charge(SYSTEM_EFFORT + voters.len() * alternatives.len() / 4);
                let (own, control) = (part.profile.clone(), &self.control);
                let solved = match alternatives.len() {
                    ..=QUICK_ALTERNATIVES => euclidean(&own, control),
                    _ => control.on_time(move |control| euclidean(&own, control)),
                };
                match solved? {
                    Evidence::Embedding(embedding) => Some(Fit::Euclidean(embedding)),
                    Evidence::Refutation(steps) => {
                        self.charge(REFUTATION_EFFORT);
                        let steps = part.lift_steps(steps);
                        return Ok(Some(self.conflicts.of_refutation(&self.items, steps)));
                    }
                }
            }
        };
        let fit =
            fit.ok_or_else(|| Stop::internal("a part without a configuration does not fit"))?;
        let weight = items.iter().map(|&it| self.items.weights[it]).sum();
        if weight > self.bounds.kept {
            self.bounds.kept = weight;
            self.record = Some((sorted.iter().map(|&it| self.items.indices[it]).collect(), fit));
        }
        Ok(None)
    }
}

/// A single voter stands left of its ballot, which runs on into all that it omits.
fn alone(profile: &Profile) -> Embedding {
    let order = profile.ballots()[0].order().iter().copied().chain(Alternative::all(profile.m()));
    let places = places(&order.unique().collect_vec());
    let alternatives = places.into_iter().map(Number::integer).collect();
    Embedding { alternatives, voters: vec![Number::integer(0)] }
}

/// 4, 16, 64 and so on, and at last `count`.
fn prefixes(count: usize) -> impl Iterator<Item = usize> {
    let sizes = std::iter::successors(Some(4), |size| Some(size * 4));
    sizes.take_while(move |&size| size < count).chain([count])
}

//! The search and the bound of the best fit, with each voter counted once however much it has violated.
//! They do well on many voters and few alternatives, where conflicts are too many.

use std::cmp::Reverse;

use itertools::Itertools;
use num_bigint::BigInt;

use super::record::Record;
use crate::certificate::fit::LineBound;
use crate::certificate::peaks::{MAX_PART, Unit};
use crate::profile::{Alternative, Profile, places};
use crate::results::Domain;
use crate::solve::fit::Search;
use crate::solve::fit::bound::Prover;
use crate::solve::fit::line::Lines;
use crate::solve::{Control, Stop};

pub(super) struct ByLines<'a> {
    profile: &'a Profile,
    to: Domain,
    given: Option<&'a [Alternative]>,
    pub record: Option<Record>,
    prover: Option<Prover>,
    turns: u64,
}

impl<'a> ByLines<'a> {
    /// On a given axis there is a record at once, though it may keep nobody.
    pub fn new(profile: &'a Profile, to: Domain, given: Option<&'a [Alternative]>) -> Self {
        let mut search = Self { profile, to, given, record: None, prover: None, turns: 0 };
        given.inspect(|axis| search.offer(places(axis).into_iter().map(|it| it as i64).collect()));
        search
    }

    fn offer(&mut self, x: Vec<i64>) {
        let record = match self.to {
            Domain::Euclidean => Record::on_line(
                self.profile,
                &x.into_iter().map(BigInt::from).collect_vec(),
                self.given,
            ),
            _ => Record::on_axis(
                self.profile,
                Alternative::all(x.len()).sorted_by_key(|a| x[a.index()]).collect(),
            ),
        };
        self.record = [record].into_iter().chain(self.record.take()).max_by_key(|it| it.weight);
    }

    pub fn kept(&self) -> u64 {
        self.record.as_ref().map_or(0, |it| it.weight)
    }

    pub fn at_most(&self) -> u64 {
        self.profile.voters() - self.prover.as_ref().map_or(0, Prover::at_least)
    }

    pub fn bound(&self) -> Option<LineBound> {
        self.prover.as_ref().map(Prover::bound)
    }

    /// Goes on for about `effort` nanoseconds. Another search has `kept` so many voters.
    pub fn advance(&mut self, kept: u64, effort: u64, control: &Control) -> Result<(), Stop> {
        let (profile, m) = (self.profile, self.profile.m());
        let search = Search {
            dimensions: 1,
            axis: self.given,
            seed: self.turns,
            effort: 0.5,
            voters_each: 1.0,
        };
        let lines = (Lines::room(m) > 0).then(|| search.sample(profile, Lines::room(m)));
        let lines = lines.as_ref().map(|it| Lines::new(it, Unit::Voters));
        // Its news are about preferences.
        let quiet = &control.heard_by(|_, _| ());
        if let Some(lines) = lines.as_ref().filter(|_| self.turns.is_multiple_of(3)) {
            self.offer(lines.centred(
                &lines.search(&search, None, &quiet.sharing(0.6)),
                &search,
                quiet,
            ));
        }
        let dropped = profile.voters() - kept.max(self.kept());
        self.turns += 1;
        if self.prover.is_none() && m >= 3 {
            self.prover = self.start(dropped, control).unwrap_or(None);
        }
        let Some(prover) = &mut self.prover else { return quiet.check() };
        prover.record = prover.record.min(dropped);
        if self.to == Domain::Euclidean {
            prover.raise(prover.spent.saturating_add(effort), control, |_| ()).ok();
        }
        let found =
            if self.to == Domain::Euclidean { prover.line.take() } else { prover.lowest_axis() };
        if let Some(x) = found.filter(|it| it.len() == m) {
            self.offer(x.clone());
            if let Some(lines) = lines.filter(|_| self.to == Domain::Euclidean) {
                let kept = self.record.take();
                self.offer(lines.centred(&lines.at(x), &search, quiet));
                self.record = kept.into_iter().chain(self.record.take()).max_by_key(|it| it.weight);
            }
        }
        quiet.check()
    }

    /// The proof about as many of the most ranked alternatives as the checker can afford.
    fn start(&self, dropped: u64, control: &Control) -> Result<Option<Prover>, Stop> {
        let mut ranked = vec![0; self.profile.m()];
        for ballot in self.profile.ballots() {
            let above_last = ballot.order().len()
                - ballot.tiers().last().filter(|it| it.len() > 1).map_or(0, <[_]>::len);
            ballot.order()[..above_last].iter().for_each(|a| ranked[a.index()] += ballot.count);
        }
        let most_ranked = Alternative::all(ranked.len())
            .sorted_by_key(|a| Reverse(ranked[a.index()]))
            .collect_vec();
        let provers = (3..=MAX_PART.min(ranked.len())).rev().map(|size| {
            let part = (most_ranked[..size].iter().copied().sorted().collect(), self.given);
            Prover::new(self.profile, part, (Unit::Voters, dropped), u64::MAX, control)
        });
        provers.filter_map(Result::transpose).next().transpose()
    }
}

//! The answer of `nearest`: how much fits, what it fits, and who does not.

use itertools::Itertools;

use super::summary::{MAX_DIGITS, MAX_LISTED, Summary};
use super::{About, Answer, sketch};
use crate::certificate::{Certificate, Embedding};
use crate::input::Reading;
use crate::profile::Voter;
use crate::report::csv::Cell;
use crate::report::fields::Fields;
use crate::report::json::Spellings;
use crate::report::names::number;
use crate::report::{scale, share, sources};
use crate::results::{Domain, Nearest, Part, Unfinished};
use crate::text::wrap::together;
use crate::text::{counted, listed, shown};

pub(crate) const COLUMNS: &str = "alternatives voters ballots to drop total kept at_most \
    optimal dropped axis unfinished certificate";

impl Answer for Nearest {
    fn certificate(&self) -> Option<&Certificate> {
        Some(self.certificate())
    }

    fn outcome(&self) -> Option<bool> {
        Some(self.bounds().is_optimal())
    }

    fn lines(&self, about: &About) -> Vec<String> {
        [rows(self, about.reading), vec![about.accepted()]].concat()
    }

    fn fields(&self, about: &About) -> Vec<Fields> {
        let swaps = self.part().swaps();
        let total = self.part().total_of(&swaps);
        let fields = Spellings(&about.reading.spellings)
            .part(self.part())
            .with("swaps", swaps)
            .with("swaps_total", total)
            .with("swaps_mean", total.map(|it| it as f64 / self.bounds().total as f64))
            .with("unfinished", self.unfinished().map(Unfinished::name))
            .with("certificate", about.certificate())
            .with_cell("ballots", Cell::own(Some(about.reading.profile.ballot_count())));
        vec![fields]
    }
}

fn rows(nearest: &Nearest, reading: &Reading) -> Vec<String> {
    let (part, bounds) = (nearest.part(), nearest.bounds());
    let mut summary = Summary::new(reading);
    summary.row(bounds.to.adjective(), &share::sentence(bounds));
    if !bounds.is_optimal() {
        let reason = nearest.unfinished().map_or(String::new(), |it| format!("{it}, so "));
        summary.row("not settled", &format!("{reason}{}", share::statement(bounds)));
    }
    if let Some(embedding) = part.embedding() {
        summary.line(part, embedding);
    } else if let Some(axis) = part.axis() {
        let axis = listed(axis.iter().map(|&a| summary.name(a)), " < ", MAX_LISTED);
        summary.row("the axis", &axis);
    } else if let Some(order) = part.voter_order() {
        let order = listed(order.iter().map(|v| (v.0 + 1).to_string()), ", ", MAX_LISTED);
        summary.row("the order", &order);
    }
    let names = part.dropped_alternatives().into_iter().map(|a| summary.name(a)).collect_vec();
    if !names.is_empty() {
        summary.row("dropped", &listed(names.into_iter(), ", ", MAX_LISTED));
    }
    summary.dropped_voters(part, reading);
    if bounds.kept < bounds.total / 2 && bounds.to == Domain::Euclidean {
        summary.row(
            "to place everyone",
            "euclid1d fit finds the line that violates the fewest preferences",
        );
    }
    summary.lines
}

impl Summary<'_> {
    fn line(&mut self, part: &Part, embedding: &Embedding) {
        let x = &embedding.alternatives;
        let places = scale::axis(x).into_iter().map(|a| {
            let name = self.name(part.alternatives[a.index()]);
            together(&format!("{name} at {}", number(&x[a.index()], MAX_DIGITS)))
        });
        let places = listed(places, ", ", MAX_LISTED);
        self.indented(sketch::of_part(part, embedding));
        self.detail(format!("alternatives (o): {places}"));
    }

    fn dropped_voters(&mut self, part: &Part, reading: &Reading) {
        let swaps = part.swaps();
        let total = part.total_of(&swaps).filter(|&it| it > 0);
        let dropped = part.dropped_voters().into_iter().zip(swaps).collect_vec();
        let count = |v: Voter| part.profile.ballot(v).count;
        let shape = share::shape(part.bounds().to);
        for (i, &(v, swaps)) in dropped.iter().take(MAX_LISTED).enumerate() {
            let times = if count(v) > 1 { format!("cast {} times; ", count(v)) } else { "".into() };
            let place = shown(&sources::places(reading.sources(v), sources::MAX_PLACES));
            let distance = share::distance(swaps, part.bounds().to);
            let text = format!("voter {} ({times}{place}){distance}", v.0 + 1);
            self.row(if i == 0 { "dropped" } else { "" }, &text);
        }
        if dropped.len() > MAX_LISTED {
            let more: u64 = dropped[MAX_LISTED..].iter().map(|it| count(it.0)).sum();
            self.row("", &format!("and {}, listed by --json", counted(more, "more voter")));
            if part.bounds().to != Domain::SingleCrossing {
                let ballots = dropped.iter().map(|&(v, swaps)| (swaps, count(v)));
                self.row(&format!("from this {shape}"), &share::tally(ballots));
            }
        }
        if let Some(total) = total {
            let mean = |voters: u64| total as f64 / voters as f64;
            let (of_all, of_dropped) =
                (mean(part.bounds().total), mean(part.bounds().total - part.bounds().kept));
            self.row("swaps", &format!("{total} in all: a mean of {of_all:.2} over all voters, and {of_dropped:.2} over those dropped"));
        }
    }
}

//! The answer of `fit`: how much is right, who and what is not, and what resampling suggests.

use itertools::Itertools;
use serde_json::json;

use super::summary::{MAX_DIGITS, MAX_LISTED, Summary};
use super::{About, Answer, sketch};
use crate::certificate::Certificate;
use crate::profile::{Alternative, Voter};
use crate::report::csv::Cell;
use crate::report::fields::Fields;
use crate::report::json::Spellings;
use crate::report::names::number;
use crate::report::share::percent;
use crate::report::{fit, sources};
use crate::results::{BestFit, Estimates, Placement, Spread, Unfinished};
use crate::text::wrap::together;
use crate::text::{counted, listed, shown};

pub(crate) const COLUMNS: &str = "alternatives voters dimensions stated violated at_least optimal \
    share_right apre axis unfinished resamples shuffled hidden hidden_by_majority axis_recurs certificate";

/// So many voters and rival axes are named.
const MAX_NAMED: usize = 3;
/// Of more alternatives than this, only the worst fitting are listed.
const MAX_PLACED: usize = 20;

/// One for each number of dimensions, in ascending order. They share a certificate.
impl Answer for Vec<BestFit> {
    fn certificate(&self) -> Option<&Certificate> {
        self.first().map(BestFit::certificate)
    }

    fn outcome(&self) -> Option<bool> {
        Some(self.iter().all(|it| it.placement().is_optimal()))
    }

    fn lines(&self, about: &About) -> Vec<String> {
        let mut summary = Summary::new(about.reading);
        match &self[..] {
            [only] => summary.fit(only),
            several => summary.table(several),
        }
        [summary.lines, vec![about.accepted()]].concat()
    }

    fn fields(&self, about: &About) -> Vec<Fields> {
        let names = Spellings(&about.reading.spellings);
        let fields = |it: &BestFit| {
            let estimates = it.estimates();
            let mean = |of: fn(&Estimates) -> Option<Spread>| {
                Cell::own(estimates.and_then(of).map(|it| it.mean))
            };
            names
                .placement(it.placement())
                .with("unfinished", it.unfinished().map(Unfinished::name))
                .with("estimates", estimates.map(|it| in_json(it, names)))
                .with("certificate", about.certificate())
                .with_cell("resamples", Cell::own(estimates.map(|it| it.resamples)))
                .with_cell("shuffled", mean(|it| it.shuffled))
                .with_cell("hidden", mean(|it| it.hidden))
                .with_cell("hidden_by_majority", mean(|it| it.hidden_by_majority))
                .with_cell("axis_recurs", Cell::own(estimates.and_then(|it| it.axis_recurs)))
        };
        self.iter().map(fields).collect()
    }
}

fn in_json(it: &Estimates, names: Spellings) -> Fields {
    let rivals =
        it.rivals.iter().map(|(axis, count)| json!({"axis": names.names(axis), "count": count}));
    let range = |it: &Vec<[f64; 2]>| if let [only] = it[..] { json!(only) } else { json!(it) };
    Fields::default()
        .with("resamples", it.resamples)
        .with("shuffled", it.shuffled)
        .with("hidden", it.hidden)
        .with("hidden_by_majority", it.hidden_by_majority)
        .with("axis_recurs", it.axis_recurs)
        .with("rivals", rivals.collect_vec())
        .with("ranges", names.placed(it.ranges.iter().map(range).collect()))
}

fn apre(it: &Placement) -> String {
    it.apre().map_or("none".into(), |it| format!("{it:.3}"))
}

fn mean(spread: Option<Spread>) -> String {
    spread.map_or("none".into(), |it| format!("{:.1}%", 100.0 * it.mean))
}

fn spread(it: Spread) -> String {
    together(&format!("{} ({:.1}% to {:.1}%)", mean(Some(it)), 100.0 * it.low, 100.0 * it.high))
}

impl Summary<'_> {
    fn fit(&mut self, found: &BestFit) {
        let it = found.placement();
        self.row("best fit", &format!("{} {}", fit::sentence(it), fit::counts(it)));
        self.cut_short(found);
        self.row(
            "APRE",
            &match it.in_minority() {
                0 => "none, since no two voters disagree".into(),
                errors => format!(
                    "{}, against the {errors} errors of the majority on each pair",
                    apre(it)
                ),
            },
        );
        if it.dimensions() == 1 {
            self.indented(sketch::of_placement(it));
        }
        self.alternatives(it, found.estimates());
        self.voters(it);
        found.estimates().inspect(|estimates| self.estimates(estimates));
    }

    fn cut_short(&mut self, found: &BestFit) {
        if let Some(why) = found.unfinished() {
            let shape = fit::shape(found.placement().dimensions());
            self.row("cut short", &format!("{why} for the {shape}, so a longer run may say more"));
        }
    }

    fn alternatives(&mut self, it: &Placement, estimates: Option<&Estimates>) {
        let (stated, violated) = (it.alternative_stated(), it.alternative_violated());
        let mut shown = it.axis().unwrap_or_else(|| Alternative::all(stated.len()).collect());
        let mut heading = "alternatives";
        if shown.len() > MAX_PLACED {
            let share =
                |a: &Alternative| violated[a.index()] as f64 / stated[a.index()].max(1) as f64;
            shown.sort_by(|a, b| share(b).total_cmp(&share(a)));
            shown.truncate(MAX_NAMED);
            heading = "fitting worst";
        }
        for a in shown {
            let at = point(it.claim.alternatives[a.index()].iter().map(|x| number(x, MAX_DIGITS)));
            let range = estimates.map_or(String::new(), |it| {
                let ranges = it.ranges[a.index()]
                    .iter()
                    .map(|[low, high]| format!("{} to {}", low.floor(), high.ceil()));
                format!(", estimated {}", point(ranges))
            });
            let misfit =
                together(&format!("{} of {} violated", violated[a.index()], stated[a.index()]));
            self.row(
                std::mem::take(&mut heading),
                &format!("{} at {at}{range}: {misfit}", self.name(a)),
            );
        }
    }

    fn voters(&mut self, it: &Placement) {
        let (stated, violated) = (it.voter_stated(), it.voter_violated());
        let (perfect, all) = (fit::perfect_voters(it), self.profile.voters());
        if perfect == all {
            return;
        }
        let share =
            if perfect > 0 { format!(" ({})", percent(perfect, all)) } else { String::new() };
        self.row(
            "voters",
            &format!("{perfect} of {all}{share} have nothing violated; these have the most:"),
        );
        let worst = Voter::all(stated.len()).filter(|v| violated[v.index()] > 0);
        for v in
            worst.k_smallest_by_key(MAX_NAMED, |&v| (std::cmp::Reverse(violated[v.index()]), v))
        {
            let place = shown(&sources::places(self.reading.sources(v), 1));
            self.row(
                "",
                &format!(
                    "voter {} ({place}): {} of {}",
                    v.0 + 1,
                    violated[v.index()],
                    stated[v.index()]
                ),
            );
        }
    }

    fn estimates(&mut self, it: &Estimates) {
        self.row(
            "estimates",
            &format!(
                "from {}, with their middle 95%; none is proved",
                counted(it.resamples, "resample")
            ),
        );
        it.shuffled.inspect(|&it| {
            self.row(
                "  by chance",
                &format!("{} is right when the ballots are shuffled", spread(it)),
            )
        });
        if let Some(hidden) = it.hidden {
            let majorities = mean(it.hidden_by_majority);
            self.row(
                "  hidden",
                &format!("{} are predicted, and {majorities} by the majorities", spread(hidden)),
            );
        }
        self.rivals(it);
    }

    fn rivals(&mut self, it: &Estimates) {
        let Some(recurs) = it.axis_recurs else { return };
        self.row(
            "  this axis",
            &format!("recurs in {recurs} of {}", counted(it.resamples, "resample")),
        );
        for (axis, count) in it.rivals.iter().take(MAX_NAMED) {
            let axis = listed(axis.iter().map(|&a| self.name(a)), " < ", MAX_LISTED);
            self.row(&format!("  a rival in {count}"), &axis);
        }
    }

    fn table(&mut self, all: &[BestFit]) {
        let has_estimates = all.iter().any(|it| it.estimates().is_some());
        let headings =
            ["dimensions", "violated", "at least", "right", "APRE", "shuffled*", "hidden*"];
        let rows = all.iter().map(|found| {
            let (it, estimates) = (found.placement(), found.estimates());
            let bound = if it.dimensions() == 1 || it.is_optimal() {
                it.at_least().to_string()
            } else {
                "-".into()
            };
            let [shuffled, hidden] =
                [estimates.and_then(|it| it.shuffled), estimates.and_then(|it| it.hidden)]
                    .map(mean);
            [
                it.dimensions().to_string(),
                it.violated().to_string(),
                bound,
                fit::right(it, it.violated()),
                apre(it),
                shuffled,
                hidden,
            ]
        });
        let rows = [headings.map(String::from)].into_iter().chain(rows).collect_vec();
        let widths = (0..if has_estimates { 7 } else { 5 })
            .map(|i| rows.iter().map(|it| it[i].len()).max().unwrap_or(0));
        let line = |row: &[String; 7]| {
            row.iter().zip(widths.clone()).map(|(cell, width)| format!("{cell:>width$}")).join("  ")
        };
        self.lines.extend(rows.iter().map(line));
        let (first, stated) =
            (all[0].placement(), counted(all[0].placement().stated(), "stated preference"));
        self.row(
            "proved",
            &format!(
                "each count, of {stated}, and each bound; a map without a bound may not be the best"
            ),
        );
        let mut better =
            all.iter().map(BestFit::placement).filter(|it| it.violated() < first.at_least());
        if let Some(better) = better.next() {
            self.row(
                "",
                &format!("so this {} is better than every line", fit::shape(better.dimensions())),
            );
        }
        all.iter().for_each(|it| self.cut_short(it));
        if let Some(axis) = first.axis() {
            self.row(
                "the line's axis",
                &listed(axis.iter().map(|&a| self.name(a)), " < ", MAX_PLACED),
            );
        }
        if let Some(estimates) =
            all.iter().filter_map(BestFit::estimates).min_by_key(|it| it.resamples)
        {
            self.row("* estimates", &format!(
                "from {}: the share that is right when the ballots are shuffled, and the share of hidden \
                 preferences that are predicted (the majorities predict {})",
                counted(estimates.resamples, "resample"),
                mean(estimates.hidden_by_majority)
            ));
        }
        all[0].estimates().inspect(|it| self.rivals(it));
    }
}

/// `7`, or `(7, 2)`.
fn point(mut coordinates: impl ExactSizeIterator<Item = String>) -> String {
    if coordinates.len() == 1 {
        coordinates.join("")
    } else {
        format!("({})", coordinates.join(", "))
    }
}

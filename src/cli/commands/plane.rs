//! `euclid1d decide --dimensions 2`.

use std::path::Path;
use std::time::Duration;

use serde::Serialize;
use serde_json::Value;

use super::csv::{self, Cell};
use super::decide::{ballots, status};
use super::json::{InOrder, Spellings};
use super::profiles::{self, Done, Job};
use super::show::AsRead;
use super::{Failure, Outcome, output};
use crate::cli::Expected;
use crate::{PlaneDecision, PlaneOptions, ReadOptions, Reading, decide_plane, report};

pub(super) fn run(
    args: &profiles::Args,
    timeout: Option<Duration>,
    expect: Option<Expected>,
) -> Outcome {
    let options = timeout.map_or_else(PlaneOptions::default, |timeout| PlaneOptions { timeout });
    let one = |job: &mut Job, reading: Reading| {
        let path = job.path;
        let decision = decide_plane(reading.profile.clone(), &options);
        let decision = decision.map_err(|it| Failure::at(path, &it).of_kind(it.kind()))?;
        let written = decision.certificate().map_or(Ok(None), |it| job.keep(it))?;
        let text = if args.json {
            output::to_json(&Verdict::new(&args.input, path, &decision, &reading, written))?
        } else if args.csv {
            csv::row(path, Verdict::new(&args.input, path, &decision, &reading, written).cells())
        } else {
            in_words(&args.input, path, &reading, (&decision, options.timeout), written)
        };
        let planar = decision.planar();
        let status = status(planar, expect, "planar", job);
        Ok(Done { status, outcome: planar.map_or(2, |is| usize::from(!is)), text })
    };
    args.run(&["planar", "not planar", "undecided"], &COLUMNS, one)
}

pub(super) fn in_words(
    input: &ReadOptions,
    path: &Path,
    reading: &Reading,
    (decision, timeout): (&PlaneDecision, Duration),
    written: Option<&Path>,
) -> String {
    let mut lines = vec![report::summary::heading(path, &reading.profile)];
    lines.extend(report::summary::what_counts(&reading.profile, input));
    lines.extend(report::plane::lines(decision, reading, timeout));
    lines
        .extend(report::plane::found_by(decision).map(|it| report::summary::accepted(it, written)));
    lines.join("\n  ")
}

/// The columns of `--csv`, named as the keys of `--json`.
const COLUMNS: [&str; 9] = [
    "alternatives",
    "voters",
    "ballots",
    "dimensions",
    "euclidean",
    "method",
    "solver",
    "undecided",
    "certificate",
];

/// One line of `--json`.
#[derive(Serialize)]
pub(super) struct Verdict<'a> {
    file: String,
    alternatives: usize,
    voters: u64,
    ballots: &'static str,
    dimensions: u8,
    euclidean: Option<bool>,
    positions: Option<InOrder<'a, [String; 2]>>,
    voter_positions: Option<Vec<[String; 2]>>,
    witness: Option<Value>,
    method: Option<&'static str>,
    solver: Option<&'static str>,
    undecided: Option<String>,
    certificate: Option<String>,
    #[serde(flatten)]
    read: AsRead<'a>,
}

impl<'a> Verdict<'a> {
    pub fn new(
        input: &ReadOptions,
        path: &Path,
        decision: &PlaneDecision,
        reading: &'a Reading,
        written: Option<&Path>,
    ) -> Self {
        let (spellings, witness) = (Spellings(&reading.spellings), decision.witness());
        let refuted_by = witness.as_ref().map(|it| it.method.name());
        Self {
            file: path.display().to_string(),
            alternatives: reading.profile.alternatives().len(),
            voters: reading.profile.voters(),
            ballots: ballots(input, &reading.profile),
            dimensions: 2,
            euclidean: decision.planar(),
            positions: decision.positions().map(|it| spellings.placed(it)),
            voter_positions: decision.voter_positions(),
            witness: witness.map(|it| spellings.plane_witness(&it)),
            method: decision.planar().map(|_| refuted_by.unwrap_or("coordinates")),
            solver: decision.solver().map(|it| it.name()),
            undecided: decision.undecided().map(ToString::to_string),
            certificate: written.map(|target| target.display().to_string()),
            read: AsRead::new(reading),
        }
    }

    fn cells(&self) -> [Cell; COLUMNS.len()] {
        [
            Cell::value(self.alternatives),
            Cell::value(self.voters),
            Cell::text(self.ballots),
            Cell::value(self.dimensions),
            Cell::optional(self.euclidean),
            Cell::optional(self.method),
            Cell::optional(self.solver),
            Cell::optional_text(self.undecided.as_ref()),
            Cell::optional_text(self.certificate.as_ref()),
        ]
    }
}

//! `euclid1d decide`.

use std::path::Path;
use std::time::Duration;

use itertools::Itertools;
use serde::Serialize;
use serde_json::Value;

use super::csv::{self, Cell};
use super::json::{self, InOrder, Spellings};
use super::profiles::{self, Done, Job};
use super::show::AsRead;
use super::{Failure, Outcome, Status, axis, output, plane};
use crate::cli::Expected;
use crate::prove::known_obstruction;
use crate::report;
use crate::{
    DecideOptions, Decision, Domain, Engine, ErrorKind, Profile, ReadOptions, Reading, Voter,
    decide,
};

/// Decide whether profiles are single-peaked, single-crossing and Euclidean
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  euclid1d decide examples/three-by-six-a.soc -o proof.json
  euclid1d decide examples/ --json --out-dir proofs
  euclid1d decide examples/same-top.soc --axis 3,1,2
  euclid1d decide examples/three-by-six-a.soc --dimensions 2
  euclid1d decide examples/two-voters-eight.soc --engine two-voter --trace")]
pub(super) struct Args {
    /// 1 for a line, or 2 for the plane
    #[arg(long, value_name = "D", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u8).range(1..=2))]
    dimensions: u8,
    /// Exit with status 1 if a profile gets the other verdict
    #[arg(long, value_enum, value_name = "VERDICT")]
    expect: Option<Expected>,
    /// Also judge this axis: all names or PrefLib numbers, from left to right, as a row of CSV
    #[arg(long, value_name = "A,B,C", value_parser = axis::words)]
    axis: Option<axis::Words>,
    /// Who reaches the Euclidean verdict [default: auto]
    #[arg(long, value_enum)]
    engine: Option<Engine>,
    /// Show each step of the two-voter engine (on standard error, with --json or --csv)
    #[arg(long)]
    trace: bool,
    /// Seconds to search on each profile, after which it is undecided [default: no limit, or 60
    /// in the plane]
    #[arg(long, value_name = "S", value_parser = profiles::seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    profiles: profiles::Args,
}

pub(super) fn run(args: &Args) -> Outcome {
    if args.dimensions == 2 {
        let given = [args.axis.is_some(), args.engine.is_some(), args.trace];
        if let Some((flag, _)) = ["--axis", "--engine", "--trace"].iter().zip(given).find(|it| it.1)
        {
            return Err(Failure::new(format!("{flag} is for a line, and not for --dimensions 2")));
        }
        return plane::run(&args.profiles, args.timeout, args.expect);
    }
    if args.trace && args.engine != Some(Engine::TwoVoter) {
        return Err(Failure::new("--trace needs --engine two-voter"));
    }
    let outcomes = ["Euclidean", "not Euclidean", "undecided"];
    let columns = [&COLUMNS[..], if args.axis.is_some() { &axis::COLUMNS } else { &[] }].concat();
    args.profiles.run(&outcomes, &columns, |job, reading| one(args, job, &reading))
}

fn one(args: &Args, job: &mut Job, reading: &Reading) -> Result<Done, Failure> {
    let path = job.path;
    let axis = args.axis.as_ref().map(|it| it.resolve(reading, &mut job.notes)).transpose();
    let axis = axis.map_err(|cause| Failure::at(path, cause).of_kind(ErrorKind::NotApplicable))?;
    let options =
        DecideOptions { engine: args.engine.unwrap_or_default(), timeout: args.timeout, axis };
    let decision = decide(reading.profile.clone(), &options);
    let decision = decision.map_err(|it| Failure::at(path, &it).of_kind(it.kind()))?;
    let written = decision.certificate().map_or(Ok(None), |it| job.keep(it))?;

    let euclidean = decision.euclidean();
    let status = match status(euclidean, args.expect, "Euclidean", job) {
        Status::Done if decision.undecided_on_axis().is_some() => Status::Undecided,
        status => status,
    };
    let obstruction = known_obstruction(decision.profile())?;
    let text = if args.profiles.json || args.profiles.csv {
        if args.trace {
            job.notes.extend(report::trace::lines(&decision));
        }
        let verdicts = Verdicts::new(&args.profiles.input, path, &decision, reading, written);
        let obstruction = obstruction.map(|(number, _)| number);
        let verdicts = Verdicts { obstruction, ..verdicts };
        if args.profiles.csv {
            let on_axis = decision.on_axis().map(|it| axis::cells(decision.profile(), &it));
            csv::row(path, verdicts.cells().into_iter().chain(on_axis.into_iter().flatten()))
        } else {
            output::to_json(&verdicts)?
        }
    } else {
        in_words((&args.profiles.input, args.trace), path, reading, &decision, obstruction, written)
    };
    Ok(Done { status, outcome: euclidean.map_or(2, |is| usize::from(!is)), text })
}

/// How a verdict on the property ends the command. A missed `--expect` gets a note.
pub(super) fn status(
    verdict: Option<bool>,
    expect: Option<Expected>,
    property: &str,
    job: &mut Job,
) -> Status {
    match (verdict, expect) {
        (None, _) => Status::Undecided,
        (Some(is), Some(expected)) if is != (expected == Expected::Euclidean) => {
            let not = if is { "" } else { "not " };
            job.notes.push(format!("--expect is missed: the profile is {not}{property}"));
            Status::Refuted
        }
        _ => Status::Done,
    }
}

/// How the ballots are understood, for `--json` and `--csv`.
pub(super) fn ballots(input: &ReadOptions, profile: &Profile) -> &'static str {
    match (input.unranked, profile.is_complete()) {
        (Some(_), _) => "unranked-last",
        (None, true) => "rankings",
        (None, false) => "as-stated",
    }
}

pub(super) fn in_words(
    (input, trace): (&ReadOptions, bool),
    path: &Path,
    reading: &Reading,
    decision: &Decision,
    obstruction: Option<(usize, Vec<Voter>)>,
    written: Option<&Path>,
) -> String {
    let profile = decision.profile();
    let mut lines = vec![report::summary::heading(path, profile)];
    lines.extend(report::summary::what_counts(profile, input));
    if trace {
        lines.extend(report::trace::lines(decision));
    }
    lines.extend(report::decision::lines(decision, reading));
    if let Some((number, voters)) = obstruction {
        let voters = voters.iter().map(json::number).join(", ");
        lines.push(format!(
            "Voters {voters} form obstruction {number} of the 16 for six alternatives."
        ));
    }
    if let Some(solver) = decision.solver() {
        lines.push(report::summary::accepted(report::decision::found_by(solver), written));
    }
    if decision.euclidean() == Some(false) {
        lines.push("`euclid1d nearest` finds the most voters that do fit a line.".into());
    }
    lines.join("\n  ")
}

pub(super) fn in_json(
    input: &ReadOptions,
    path: &Path,
    reading: &Reading,
    decision: &Decision,
) -> Result<String, Failure> {
    let obstruction = known_obstruction(decision.profile())?.map(|(number, _)| number);
    output::to_json(&Verdicts {
        obstruction,
        ..Verdicts::new(input, path, decision, reading, None)
    })
}

/// The columns of `--csv`, named as the keys of `--json`.
const COLUMNS: [&str; 12] = [
    "alternatives",
    "voters",
    "ballots",
    "single_peaked",
    "single_crossing",
    "euclidean",
    "axis",
    "forbidden",
    "obstruction",
    "solver",
    "undecided",
    "certificate",
];

/// One line of `--json`.
#[derive(Serialize)]
struct Verdicts<'a> {
    file: String,
    alternatives: usize,
    voters: u64,
    single_peaked: Option<bool>,
    single_crossing: Option<bool>,
    euclidean: Option<bool>,
    positions: Option<InOrder<'a, String>>,
    axis: Option<Vec<&'a str>>,
    forbidden: Vec<&'static str>,
    /// The number of a known obstruction that a profile with six alternatives contains.
    obstruction: Option<usize>,
    ballots: &'static str,
    certificate: Option<String>,
    solver: Option<&'static str>,
    voter_order: Option<Vec<usize>>,
    voter_positions: Option<Vec<String>>,
    witnesses: InOrder<'static, Value>,
    undecided: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    on_axis: Option<Value>,
    #[serde(flatten)]
    read: AsRead<'a>,
}

impl<'a> Verdicts<'a> {
    fn new(
        input: &ReadOptions,
        path: &Path,
        decision: &Decision,
        reading: &'a Reading,
        written: Option<&Path>,
    ) -> Self {
        let spellings = Spellings(&reading.spellings);
        let domains = [Domain::SinglePeaked, Domain::SingleCrossing, Domain::Euclidean];
        let witnesses = domains.map(|it| Some((json::key(it), decision.witness(it)?)));
        let witnesses = witnesses.iter().flatten();
        Self {
            file: path.display().to_string(),
            alternatives: decision.profile().alternatives().len(),
            voters: decision.profile().voters(),
            single_peaked: decision.single_peaked(),
            single_crossing: decision.single_crossing(),
            euclidean: decision.euclidean(),
            positions: decision.positions().map(|it| spellings.placed(it)),
            axis: decision.axis().map(|it| spellings.names(it)),
            forbidden: witnesses
                .clone()
                .filter_map(|it| Some(it.1.configuration?.name()))
                .collect(),
            obstruction: None,
            ballots: ballots(input, decision.profile()),
            certificate: written.map(|target| target.display().to_string()),
            solver: decision.solver().map(|it| it.name()),
            voter_order: decision.voter_order().map(json::numbers),
            voter_positions: decision.voter_positions(),
            witnesses: InOrder(witnesses.map(|(key, it)| (*key, spellings.witness(it))).collect()),
            undecided: decision.undecided().map(ToString::to_string),
            on_axis: decision.on_axis().map(|it| {
                let mut on_axis = spellings.on_axis(it);
                on_axis["undecided"] = decision.undecided_on_axis().map(|it| it.to_string()).into();
                on_axis
            }),
            read: AsRead::new(reading),
        }
    }

    fn cells(&self) -> [Cell; COLUMNS.len()] {
        [
            Cell::value(self.alternatives),
            Cell::value(self.voters),
            Cell::text(self.ballots),
            Cell::optional(self.single_peaked),
            Cell::optional(self.single_crossing),
            Cell::optional(self.euclidean),
            self.axis.as_ref().map(Cell::list).unwrap_or_default(),
            Cell::text(self.forbidden.join(" ")),
            Cell::optional(self.obstruction),
            Cell::optional(self.solver),
            Cell::optional_text(self.undecided.as_ref()),
            Cell::optional_text(self.certificate.as_ref()),
        ]
    }
}

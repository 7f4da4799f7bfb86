//! `euclid1d decide`.

use std::time::Duration;

use super::profiles::{self, Task};
use super::{Failure, Outcome};
use crate::api::{Expected, Question};
use crate::certificate::fit::MAX_DIMENSIONS;
use crate::input::axis;
use crate::{DecideOptions, Engine, SpaceOptions};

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
    /// 1 for a line, 2 for the plane, and so on up to 32
    #[arg(long, value_name = "D", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u8).range(1..=MAX_DIMENSIONS as i64))]
    dimensions: u8,
    /// Exit with status 1 if a profile gets the other verdict
    #[arg(long, value_enum, value_name = "VERDICT")]
    expect: Option<Expected>,
    /// Also decide this axis: all names or PrefLib numbers, from left to right, as a row of CSV
    #[arg(long, value_name = "A,B,C", value_parser = axis::words)]
    axis: Option<axis::Words>,
    /// Who reaches the Euclidean verdict [default: auto]
    #[arg(long, value_enum)]
    engine: Option<Engine>,
    /// Show each step of the two-voter engine (on standard error, with --json or --csv)
    #[arg(long)]
    trace: bool,
    /// Seconds to search on each profile, after which it is undecided [default: no limit, or 60
    /// beyond the line]
    #[arg(long, value_name = "S", value_parser = profiles::seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    profiles: profiles::Args,
}

pub(super) fn run(args: &Args) -> Outcome {
    let question = if args.dimensions > 1 {
        let given = [args.axis.is_some(), args.engine.is_some(), args.trace];
        if let Some((flag, _)) = ["--axis", "--engine", "--trace"].iter().zip(given).find(|it| it.1)
        {
            return Err(Failure::new(format!(
                "{flag} is for a line, and not for --dimensions {}",
                args.dimensions
            )));
        }
        Question::Space(
            args.timeout.map_or_else(SpaceOptions::default, |timeout| SpaceOptions { timeout }),
            args.dimensions.into(),
        )
    } else if args.trace && args.engine != Some(Engine::TwoVoter) {
        return Err(Failure::new("--trace needs --engine two-voter"));
    } else {
        let engine = args.engine.unwrap_or_default();
        Question::Line(DecideOptions { engine, timeout: args.timeout, axis: None }, args.trace)
    };
    args.profiles.run(&Task { question, axis: args.axis.as_ref(), expect: args.expect })
}

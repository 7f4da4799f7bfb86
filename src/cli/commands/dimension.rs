//! `euclid1d dimension`.

use std::time::Duration;

use super::Outcome;
use super::profiles::{self, Task};
use crate::DimensionOptions;
use crate::api::Question;

/// Find the smallest dimension in which profiles are Euclidean, or bounds on it
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  euclid1d dimension examples/three-by-eight.soc -o proof.json
  euclid1d dimension examples/ --csv --timeout 2

At the timeout, or on Ctrl-C, the search ends with the bounds that it has, and the exit status is still 0.")]
pub(super) struct Args {
    /// Seconds to search on each profile [default: 10]
    #[arg(long, value_name = "S", value_parser = profiles::seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    profiles: profiles::Args,
}

pub(super) fn run(args: &Args) -> Outcome {
    let options =
        args.timeout.map_or_else(Default::default, |timeout| DimensionOptions { timeout });
    args.profiles.run(&Task { question: Question::Dimension(options), axis: None, expect: None })
}

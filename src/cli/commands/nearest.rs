//! `euclid1d nearest`.

use std::time::Duration;

use super::Outcome;
use super::profiles::{self, Task};
use crate::api::Question;
use crate::input::axis;
use crate::{Domain, Items, NearestOptions};

/// Find the most voters or alternatives that fit a line, and prove that no more do
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  euclid1d nearest examples/survey.csv -o proof.json
  euclid1d nearest examples/survey.csv --drop alternatives --to single-peaked

At the timeout, or on Ctrl-C, the search ends with a lower and an upper bound, both certified, and
the exit status is still 0. A second Ctrl-C ends the command at once.")]
pub(super) struct Args {
    /// What may be dropped
    #[arg(long, value_enum, value_name = "ITEMS", default_value_t)]
    drop: Items,
    /// The property that the rest has to have
    #[arg(long, value_enum, value_name = "PROPERTY", default_value_t)]
    to: Domain,
    /// Keep this order: all names or PrefLib numbers, from left to right, as a row of CSV
    #[arg(long, value_name = "A,B,C", value_parser = axis::words)]
    axis: Option<axis::Words>,
    /// Seconds to search on each profile, after which the bounds so far are the answer
    #[arg(long, value_name = "S", value_parser = profiles::seconds, default_value = "60")]
    timeout: Duration,
    #[command(flatten)]
    profiles: profiles::Args,
}

pub(super) fn run(args: &Args) -> Outcome {
    let options =
        NearestOptions { to: args.to, drop: args.drop, timeout: args.timeout, axis: None };
    args.profiles.run(&Task {
        question: Question::Nearest(options),
        axis: args.axis.as_ref(),
        expect: None,
    })
}

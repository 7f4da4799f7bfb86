//! `euclid1d fit`.

use std::time::Duration;

use super::profiles::{self, Task};
use super::{Failure, Outcome};
use crate::FitOptions;
use crate::api::Question;
use crate::certificate::fit::MAX_DIMENSIONS;
use crate::input::axis;

/// Place all voters and alternatives so that the fewest preferences are violated, and prove the count
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  euclid1d fit examples/election.soi -o fit.json && euclid1d plot fit.json -o fit.svg
  euclid1d fit examples/election.soi --dimensions 1,2,3 --resamples 20
  euclid1d fit examples/same-top.soc --axis 3,1,2

The search ends by itself, and the same seed then gives the same answer. At the timeout, or on Ctrl-C,
it ends with the best so far, and the exit status is still 0. A second Ctrl-C ends the command at once.")]
pub(super) struct Args {
    /// 1 for a line, 2 for the plane and so on; several give a table
    #[arg(long, value_name = "D[,D...]", value_delimiter = ',', default_value = "1")]
    #[arg(value_parser = clap::value_parser!(u8).range(1..=MAX_DIMENSIONS as i64))]
    dimensions: Vec<u8>,
    /// Keep this order: all names or PrefLib numbers, from left to right, as a row of CSV
    #[arg(long, value_name = "A,B,C", value_parser = axis::words)]
    axis: Option<axis::Words>,
    /// Add estimates from so many resamples: the fit by chance, hidden preferences, rival axes and ranges
    #[arg(long, value_name = "N", default_value_t = 0)]
    resamples: usize,
    /// The seed of the search and of the resamples
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Search and prove so many times as long as usual
    #[arg(long, value_name = "TIMES", default_value_t = 1.0)]
    effort: f64,
    /// Seconds for each profile, after which the best so far is the answer [default: for each D, 60 and
    /// 2 for each resample, times the effort]
    #[arg(long, value_name = "S", value_parser = profiles::seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    profiles: profiles::Args,
}

pub(super) fn run(args: &Args) -> Outcome {
    let Args { resamples, seed, effort, timeout, .. } = *args;
    if args.axis.is_some() && args.dimensions.iter().any(|&it| it > 1) {
        return Err(Failure::new("--axis is for a line, and not for more --dimensions"));
    }
    let options = FitOptions { resamples, seed, effort, timeout, ..FitOptions::default() };
    let question = Question::Fit(options, args.dimensions.iter().map(|&it| it.into()).collect());
    args.profiles.run(&Task { question, axis: args.axis.as_ref(), expect: None })
}

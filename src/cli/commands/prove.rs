//! `euclid1d prove`.

use std::path::PathBuf;

use super::overwrite::{self, Kind};
use super::{Outcome, Status, output, progress};
use crate::api::Size;

/// Prove which single-peaked and single-crossing profiles with at most M alternatives are Euclidean
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  euclid1d prove --alternatives 5 -o five.json
  euclid1d prove --alternatives 8 --max-voters 2 -o two-voters.json
  euclid1d prove --dimensions 2 --alternatives 7 --max-voters 3 -o plane.json

Up to five alternatives, all are. From six on, the theorem lists the obstructions.")]
pub(super) struct Args {
    #[command(flatten)]
    size: Size,
    /// 1 for the line, or 2 to prove that every profile of the size is Euclidean in the plane
    #[arg(long, value_name = "D", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u8).range(1..=2))]
    dimensions: u8,
    /// Write the certificate to this file, or - for standard output
    #[arg(long, short, value_name = "CERT", value_parser = overwrite::destination())]
    output: Option<PathBuf>,
    #[command(flatten)]
    overwrite: overwrite::Args,
}

pub(super) fn run(args: &Args) -> Outcome {
    let writer = args.overwrite.writer([]);
    args.output.iter().try_for_each(|path| writer.allow(path, Kind::Certificate))?;
    let told = progress::in_stages(|control| args.size.prove(args.dimensions.into(), control))?;
    if let Some(path) = &args.output {
        writer.certificate(path, &told.certificates[0])?;
    }
    output::result_or_remark(&told.text, args.output.as_deref()).map(|()| Status::Done)
}

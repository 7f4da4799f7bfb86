//! `euclid1d prove`.

use std::path::PathBuf;

use super::overwrite::{self, Kind};
use super::sizes::{Size, spelled};
use super::{Failure, Outcome, Status, output, progress};
use crate::certificate::Certificate;
use crate::check::Statement;
use crate::prove::{Proved, certify_minimal, plane};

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
    let Size { alternatives, max_voters } = args.size;
    let writer = args.overwrite.writer([]);
    args.output.iter().try_for_each(|path| writer.allow(path, Kind::Certificate))?;
    let (lines, certificate) = if args.dimensions == 2 {
        let certificate =
            progress::in_stages(|control| plane::prove(alternatives, max_voters, control))?;
        (vec![format!("proved: {}", crate::check(&certificate)?)], certificate)
    } else {
        on_the_line(alternatives, max_voters)?
    };
    if let Some(path) = &args.output {
        writer.certificate(path, &certificate)?;
    }
    output::result_or_remark(&lines.join("\n"), args.output.as_deref()).map(|()| Status::Done)
}

/// What to print, and the theorem.
fn on_the_line(
    alternatives: usize,
    max_voters: Option<usize>,
) -> Result<(Vec<String>, Certificate), Failure> {
    let proved = progress::in_stages(|control| Proved::new(alternatives, max_voters, control))?;
    let mut lines = Vec::new();
    if let Some(smallest) = proved.theorem.obstructions.first() {
        certify_minimal(smallest)?;
        lines.push(format!("false: {}", Statement::Theorem(&proved.theorem, 0)));
        lines.push(format!(
            "counterexample: {} is single-peaked and single-crossing, but not Euclidean",
            spelled(&smallest.rankings)
        ));
    }
    lines.push(format!("proved: {}", proved.statement));
    Ok((lines, proved.certificate))
}

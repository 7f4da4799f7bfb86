//! `euclid1d obstructions`.

use std::path::PathBuf;

use super::pair::write_pair;
use super::{Outcome, Status, atomic, output, overwrite, progress};
use crate::api::Size;

const COLUMNS: [&str; 5] = ["name", "alternatives", "voters", "rankings", "sha256"];

/// List the minimal profiles that are single-peaked and single-crossing, but not Euclidean
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  euclid1d obstructions --alternatives 6 --out-dir obstructions

Each has exactly M alternatives and becomes Euclidean when any voter or alternative is deleted.
It is listed once, up to renaming and the order of voters.")]
pub(super) struct Args {
    #[command(flatten)]
    size: Size,
    /// Print one JSON object for each obstruction
    #[arg(long)]
    json: bool,
    /// Print a table with a row for each obstruction
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Write a .soc file and a certificate for each obstruction into this folder
    #[arg(long, value_name = "DIR")]
    out_dir: Option<PathBuf>,
    #[command(flatten)]
    overwrite: overwrite::Args,
}

pub(super) fn run(args: &Args) -> Outcome {
    let (all, summary) = progress::in_stages(|control| args.size.obstructions(control))?;
    if let Some(folder) = &args.out_dir {
        atomic::create_folder(folder)?;
        for (name, told) in
            progress::bar(all.len() as u64, "obstructions written").wrap_iter(all.iter())
        {
            write_pair(&args.overwrite.writer([]), folder, name, &told.certificates[0])?;
        }
    }
    let mut lines = Vec::from_iter(args.csv.then(|| COLUMNS.join(",")));
    lines.extend(all.into_iter().map(|(_, told)| match (args.json, args.csv) {
        (true, _) => told.json(),
        (_, true) => told.fields.row(&COLUMNS),
        _ => told.text,
    }));
    if args.json || args.csv {
        output::note(&summary)
    } else {
        lines.push(summary)
    }
    lines.iter().try_for_each(|it| output::line(it)).map(|()| Status::Done)
}

//! `euclid1d obstructions`.

use std::path::PathBuf;

use indicatif::ProgressBar;
use itertools::Itertools;
use rayon::prelude::*;

use super::sizes::{Size, spelled, write_pair};
use super::{Failure, Outcome, Status, atomic, output, overwrite, progress};
use crate::certificate::{Certificate, Obstruction};
use crate::profile::Alternative;
use crate::prove::{Proved, certify_minimal, name};
use crate::report::csv::Cell;
use crate::report::fields::Fields;
use crate::text::counted;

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
    let Size { alternatives: m, max_voters } = args.size;
    let proved = progress::in_stages(|control| Proved::new(m, max_voters, control))?;
    let listed = proved.theorem.obstructions.iter();
    let listed = listed.filter(|it| it.rankings[0].len() == m).collect_vec();
    if let Some(folder) = &args.out_dir {
        atomic::create_folder(folder)?;
    }
    let certify = |bar: &ProgressBar, number: usize, obstruction: &Obstruction| {
        let name = name(&obstruction.rankings, number);
        let certificate = certify_minimal(obstruction)?;
        if let Some(folder) = &args.out_dir {
            write_pair(&args.overwrite.writer([]), folder, &name, &certificate)?;
        }
        bar.inc(1);
        let fields = fields(&name, &obstruction.rankings, &certificate);
        Ok(match (args.json, args.csv) {
            (true, _) => fields.to_string(),
            (_, true) => fields.row(&COLUMNS),
            _ => format!("{name}  {}", spelled(&obstruction.rankings)),
        })
    };
    let bar = progress::bar(listed.len() as u64, "obstructions certified");
    let lines = listed.par_iter().enumerate().map(|(i, it)| certify(&bar, i + 1, it));
    let mut lines = lines.collect::<Result<Vec<_>, Failure>>()?;
    drop(bar);

    let mut summary = format!(
        "{} with {}",
        counted(listed.len(), "minimal obstruction"),
        counted(m, "alternative")
    );
    if let Some(n) = max_voters {
        summary += &format!(" and at most {}", counted(n, "voter"));
    }
    let sizes = listed.iter().map(|it| it.rankings.len()).dedup_with_count();
    let sizes = sizes.map(|(count, n)| format!("{count} with {n} voters")).join(", ");
    let summary = if listed.is_empty() { summary } else { format!("{summary}: {sizes}") };
    if args.json || args.csv {
        output::note(&summary)
    } else {
        lines.push(summary)
    }
    let heading = args.csv.then(|| COLUMNS.join(","));
    heading.iter().chain(&lines).try_for_each(|it| output::line(it)).map(|()| Status::Done)
}

fn fields(name: &str, rankings: &[Vec<Alternative>], certificate: &Certificate) -> Fields {
    let numbered = rankings.iter().map(|it| it.iter().map(|a| a.0 + 1).collect_vec()).collect_vec();
    let fields = Fields::default()
        .with("name", name)
        .with("alternatives", rankings[0].len())
        .with("voters", rankings.len());
    fields
        .with("rankings", numbered)
        .with_cell("name", Cell::own(Some(name)))
        .with_cell("rankings", Cell::own(Some(spelled(rankings))))
        .with("sha256", certificate.sha256())
}

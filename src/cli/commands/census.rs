//! `euclid1d census`.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::overwrite::{self, Writer};
use super::sizes::{Size, write_pair};
use super::{Failure, Outcome, Status, atomic, output, progress};
use crate::profile::Profile;
use crate::prove::{Census, ProfileCounts, profiles};
use crate::report::fields::Fields;
use crate::solve::{DecideOptions, decide};
use crate::text::counted;

/// The most profiles that `--out-dir` writes, two files each.
const MAX_WRITTEN: u64 = 1_000_000;

/// Count the single-peaked and single-crossing profiles, and those that are not Euclidean
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  euclid1d census --alternatives 5
  euclid1d census --alternatives 6 --max-voters 3 --out-dir profiles

As in Chen and Grottke's Table 1, a profile is a set of different rankings, one of them 1>2>...>M.")]
pub(super) struct Args {
    #[command(flatten)]
    size: Size,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Write a .soc file and a certificate for each profile, and the theorem, into this folder
    #[arg(long, value_name = "DIR")]
    out_dir: Option<PathBuf>,
    #[command(flatten)]
    overwrite: overwrite::Args,
}

pub(super) fn run(args: &Args) -> Outcome {
    let Size { alternatives, max_voters } = args.size;
    let census = progress::in_stages(|control| Census::new(alternatives, max_voters, control))?;
    if let Some(folder) = &args.out_dir {
        write_all(&args.overwrite.writer([]), folder, alternatives, &census)?;
    }
    if args.json {
        let fields = Fields::default().with("alternatives", alternatives);
        output::line(&fields.with("rows", &census.rows).to_string())?;
    } else {
        output::line(&table(alternatives, &census.rows))?;
    }
    Ok(Status::Done)
}

fn table(m: usize, rows: &[ProfileCounts]) -> String {
    let line = |voters: &str, structured: &str, non_euclidean: &str| {
        format!("{voters:>6}  {structured:>14}  {non_euclidean:>14}\n")
    };
    let identity: Vec<_> = (1..=m).map(|a| a.to_string()).collect();
    let mut text = format!(
        "Single-peaked and single-crossing profiles with {} that contain {}\n",
        counted(m, "alternative"),
        identity.join(">")
    );
    text += &line("voters", "profiles", "not Euclidean");
    for ProfileCounts { voters, structured, non_euclidean } in rows {
        text += &line(&voters.to_string(), &structured.to_string(), &non_euclidean.to_string());
    }
    let total =
        |column: fn(&ProfileCounts) -> u64| rows.iter().map(column).sum::<u64>().to_string();
    text + &line("total", &total(|row| row.structured), &total(|row| row.non_euclidean))
}

fn write_all(writer: &Writer, folder: &Path, m: usize, census: &Census) -> Result<(), Failure> {
    let total = census.rows.iter().map(|row| row.structured).sum();
    if total > MAX_WRITTEN {
        return Err(Failure::new(format!(
            "{total} profiles are past the limit of {MAX_WRITTEN} for --out-dir; set --max-voters"
        )));
    }
    atomic::create_folder(folder)?;
    writer.certificate(&folder.join(format!("m{m}-theorem.json")), &census.certificate)?;
    let bar = progress::bar(total, "profiles written");
    for row in &census.rows {
        let (size, width) = (format!("m{m}-n{}", row.voters), row.structured.to_string().len());
        let folder = folder.join(&size);
        atomic::create_folder(&folder)?;
        profiles(m, row.voters).par_iter().enumerate().try_for_each(|(i, rankings)| {
            let profile = Profile::from_rankings(rankings)?;
            let decision = decide(profile, &DecideOptions::BULK)?;
            let certificate = decision.certificate().ok_or(Failure::new("z3 gave up"))?;
            write_pair(writer, &folder, &format!("{size}-{:0width$}", i + 1), certificate)?;
            bar.inc(1);
            Ok::<_, Failure>(())
        })?;
    }
    Ok(())
}

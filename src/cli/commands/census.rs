//! `euclid1d census`.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::overwrite::{self, Writer};
use super::pair::write_pair;
use super::{Failure, Outcome, Status, atomic, output, progress};
use crate::api::Size;
use crate::profile::Profile;
use crate::prove::{Census, profiles};
use crate::solve::{DecideOptions, decide};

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
    let told = args.size.told(&census);
    output::line(&if args.json { told.json() } else { told.text }).map(|()| Status::Done)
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

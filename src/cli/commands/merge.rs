//! `euclid1d merge`.

use std::path::{Path, PathBuf};

use super::{Failure, Outcome, files, patterns, shard};
use crate::prove::midpoint_orders::MidpointOrders;
use crate::prove::shard::merge;

/// Add up the shards of a long run, refusing any that is missing, repeated, damaged or foreign
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  euclid1d patterns --alternatives 8 --shard 1/2 --out-dir eight
  euclid1d patterns --alternatives 8 --shard 2/2 --out-dir eight
  euclid1d merge eight")]
pub(super) struct Args {
    /// The files that --out-dir wrote, or folders of them
    #[arg(required = true, value_name = "SHARD")]
    shards: Vec<PathBuf>,
    /// Print one JSON object, as the run would have without shards
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Outcome {
    let finished = |path: &Path| path.extension().is_some_and(|it| it == "json");
    let mut records = Vec::new();
    for entry in files::expand(&args.shards, finished, "finished shard (*.json)") {
        if let Some(problem) = entry.problem {
            return Err(Failure::at(&entry.path, problem));
        }
        records.push((entry.path.display().to_string(), shard::read(&entry.path)?));
    }
    // The first file says which job this is. The job is then planned afresh, and every file,
    // the first too, has to match that plan.
    let (name, first) = records.first().ok_or(Failure::new("there is no shard to merge"))?;
    let foreign = |why| Failure::new(format!("{name}: foreign: {why}"));
    match (first.job.command.as_str(), first.job.flags.get("alternatives")) {
        (MidpointOrders::COMMAND, Some(&alternatives)) => {
            let job = MidpointOrders::new(alternatives).map_err(foreign)?;
            let count = merge(&job.label(), records).map_err(Failure::new)?;
            patterns::report(alternatives, None, &count, args.json)
        }
        _ => Err(foreign(format!("this release has no job `{}`", first.job))),
    }
}

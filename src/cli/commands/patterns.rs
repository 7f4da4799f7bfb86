//! `euclid1d patterns`.

use super::{Failure, Outcome, Status, output, shard};
use crate::prove::midpoint_orders::{MAX_POINTS, MidpointOrders};
use crate::prove::shard::{Count, Shard};
use crate::report::fields::Fields;
use crate::text::counted;

/// Count the ranking patterns of points on a line, verifying each one and each branch left out
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  euclid1d patterns --alternatives 8
  euclid1d patterns --alternatives 10 --shard 3/64 --out-dir ten")]
pub(super) struct Args {
    /// The number of points, at most 11
    #[arg(long, value_name = "M")]
    alternatives: usize,
    #[command(flatten)]
    part: shard::Args,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Outcome {
    let &Args { alternatives, ref part, json } = args;
    if alternatives == MAX_POINTS && part.shard.is_none() && part.out_dir.is_none() {
        return Err(Failure::new(format!(
            "{alternatives} alternatives take more than a week of processor time: \
             split the run with --shard K/N, or let it resume with --out-dir DIR"
        )));
    }
    let count = part.run(&MidpointOrders::new(alternatives).map_err(Failure::new)?)?;
    report(alternatives, part.shard, &count, json)
}

pub(super) fn report(
    alternatives: usize,
    shard: Option<Shard>,
    count: &Count,
    json: bool,
) -> Outcome {
    if json {
        let fields = Fields::default().with("alternatives", alternatives).with_some("shard", shard);
        let fields = fields.with("patterns", count.patterns);
        output::line(&fields.with("refuted_branches", count.refuted_branches).to_string())?;
    } else {
        output::line(&format!(
            "{}{}: {}\nverified: an embedding for each, and {} for the branches left out",
            counted(alternatives, "alternative"),
            shard.map(|shard| format!(", shard {shard}")).unwrap_or_default(),
            counted(count.patterns, "ranking pattern"),
            counted(count.refuted_branches, "refutation"),
        ))?;
    }
    Ok(Status::Done)
}

//! `euclid1d show`.

use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::{Outcome, Status, files, output};
use crate::report::json::as_flag;
use crate::report::sources;
use crate::text::shown;
use crate::{Alternative, ReadOptions, Reading, Voter, api};

/// Print a profile as it was read, and what was left out
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  euclid1d show examples/three-by-six-a.soc
  euclid1d show survey.csv --columns 3-7")]
pub(super) struct Args {
    /// A profile, or - for standard input
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: ReadOptions,
}

pub(super) fn run(args: &Args) -> Outcome {
    let reading = match files::read_profile(&args.file, &args.input) {
        Err(failure) if args.json => {
            let status = output::error(&failure);
            return output::line(&failure.fields(&args.file).to_string()).map(|()| status);
        }
        other => other?,
    };
    if args.json {
        output::line(&api::shown(&args.file, &reading))?;
    } else {
        let mut lines = in_words(&args.file, &reading);
        output::stream(|out| lines.try_for_each(|line| writeln!(out, "{}", shown(&line))))?;
    }
    Ok(Status::Done)
}

fn in_words(path: &Path, reading: &Reading) -> impl Iterator<Item = String> {
    let profile = &reading.profile;
    let name = |a: &Alternative| match profile.name(*a) {
        name if name.contains([',', '>', '=', '(', '"']) || name.trim() != name => {
            format!("{name:?}")
        }
        name => name.to_owned(),
    };
    let spelt = |a: Alternative| match &reading.spellings[a.index()] {
        spelling if spelling == profile.name(a) => name(&a),
        spelling => format!("{} ({spelling})", name(&a)),
    };
    let mut head = vec![
        format!("{}: {}", path.display(), sources::size(profile)),
        format!("Form: {}", as_flag(&reading.format)),
        format!("Digest: {}", profile.digest()),
        format!("Alternatives: {}", Alternative::all(profile.m()).map(spelt).join(", ")),
    ];
    head.extend(reading.notes.iter().map(|note| format!("Note: {note}")));
    head.extend(reading.left_out.iter().map(|part| format!("Left out: {part}")));
    head.extend(reading.left_out.is_empty().then(|| "Left out: nothing".into()));
    head.push("Ballots, best first:".into());
    let ballots = Voter::all(profile.ballot_count()).map(move |v| {
        let ballot = profile.ballot(v);
        let ranking = ballot.tiers().map(|tier| tier.iter().map(name).join(" = ")).join(" > ");
        let ranking = if ranking.is_empty() { "nothing ranked".into() } else { ranking };
        let times =
            if ballot.count() > 1 { format!(" ×{}", ballot.count()) } else { String::new() };
        let places = sources::places(reading.sources(v), usize::MAX);
        format!("  voter {}{times}: {ranking}  ({places})", v.index() + 1)
    });
    head.into_iter().chain(ballots)
}

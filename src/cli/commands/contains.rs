//! `euclid1d contains`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use itertools::Itertools;

use super::targets::Target;
use super::{Failure, Outcome, Status, files, is_standard, output, overwrite, profiles};
use crate::api::{self, Control, Sought};
use crate::{Configuration, ReadOptions};

/// Decide whether a profile contains a pattern, up to renaming
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  euclid1d contains gamma examples/gamma.soc
  euclid1d contains examples/three-by-six-a.soc examples/family-4x8.soc -o absent.json")]
pub(super) struct Args {
    /// worst-diverse, alpha, gamma, delta, or a file with the profile to look for
    #[arg(value_name = "PATTERN")]
    pattern: PathBuf,
    /// The profile to look in, or - for standard input
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// Print a JSON object
    #[arg(long)]
    json: bool,
    /// Write the certificate here
    #[arg(short, long, value_name = "CERT", value_parser = overwrite::destination())]
    output: Option<PathBuf>,
    #[command(flatten)]
    overwrite: overwrite::Args,
    /// Seconds to search, after which the question is undecided
    #[arg(long, value_name = "S", value_parser = profiles::seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    input: ReadOptions,
}

/// A configuration by its name, or all that the profile in a file states.
pub(super) fn pattern(source: &Path, options: &ReadOptions) -> Result<Sought, Failure> {
    // What is left out of the profile is no alternative of the pattern.
    let options = &ReadOptions { without: Vec::new(), ..options.clone() };
    if let Some(named) = source.to_str().and_then(Sought::named) {
        return Ok(named);
    }
    if !is_standard(source) && !source.exists() {
        let names = Configuration::all().map(Configuration::name).join(", ");
        return Err(Failure::at(source, format!("no such file, and not one of {names}")));
    }
    let reading = files::noted(source, files::read_profile(source, options)?);
    if reading.profile.voters() > reading.profile.ballot_count() as u64 {
        output::note(&format!("{}: a ballot that a pattern repeats counts once", source.display()));
    }
    Ok(Sought::of(source, &reading))
}

pub(super) fn run(args: &Args) -> Outcome {
    files::read_once([&args.pattern, &args.file])?;
    let writer = args.overwrite.writer([args.pattern.as_path(), &args.file]);
    let target = args.output.as_deref().map(|path| Target::named(path, &writer)).transpose()?;
    let sought = pattern(&args.pattern, &args.input)?;
    let reading = files::noted(&args.file, files::read_profile(&args.file, &args.input)?);
    let told = api::contains(&sought, (&args.file, &reading), args.timeout, &Control::default())?;
    match (told.certificates.first(), target) {
        (Some(certificate), Some(target)) => {
            target.write(&writer, certificate, &mut Vec::new())?;
        }
        (_, target) => target.iter().flat_map(Target::stale).for_each(|it| output::note(&it)),
    }
    let is_undecided = told.certificates.is_empty();
    if args.json && is_undecided {
        output::escaped_note(&told.text);
    }
    let text = if args.json { told.json() } else { told.text };
    output::result_or_remark(&text, args.output.as_deref())?;
    Ok(if is_undecided { Status::Undecided } else { Status::Done })
}

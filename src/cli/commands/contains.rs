//! `euclid1d contains`.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;

use super::targets::Target;
use super::{Failure, Outcome, Status, files, is_standard, output, overwrite, profiles};
use crate::certificate::Pattern;
use crate::report::fields::Fields;
use crate::report::sources;
use crate::solve::{Control, contains};
use crate::text::wrap::loose;
use crate::text::{counted, printable};
use crate::{Alternative, Configuration, Fact, ReadOptions, Reading, Voter};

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

/// A pattern, and what its alternatives are called.
pub(super) struct Named {
    pub pattern: Pattern,
    names: Vec<String>,
}

/// A configuration by its name, or all that the profile in a file states.
pub(super) fn pattern(source: &Path, options: &ReadOptions) -> Result<Named, Failure> {
    // What is left out of the profile is no alternative of the pattern.
    let options = &ReadOptions { without: Vec::new(), ..options.clone() };
    if let Some(named) = Configuration::all().find(|it| source == Path::new(it.name())) {
        return Ok(Named {
            pattern: named.pattern(),
            names: ('a'..='f').map(String::from).collect(),
        });
    }
    if !is_standard(source) && !source.exists() {
        let names = Configuration::all().map(Configuration::name).join(", ");
        return Err(Failure::at(source, format!("no such file, and not one of {names}")));
    }
    let profile = files::noted(source, files::read_profile(source, options)?).profile;
    if profile.voters() > profile.ballot_count() as u64 {
        output::note(&format!("{}: a ballot that a pattern repeats counts once", source.display()));
    }
    Ok(Named { pattern: Pattern::of_profile(&profile), names: profile.alternatives().to_vec() })
}

pub(super) fn run(args: &Args) -> Outcome {
    files::read_once([&args.pattern, &args.file])?;
    let writer = args.overwrite.writer([args.pattern.as_path(), &args.file]);
    let target = args.output.as_deref().map(|path| Target::named(path, &writer)).transpose()?;
    let Named { pattern, names } = pattern(&args.pattern, &args.input)?;
    let reading = files::noted(&args.file, files::read_profile(&args.file, &args.input)?);
    let (profile, notes) = (Arc::new(reading.profile.clone()), &reading.notes);
    let found = contains(profile.clone(), pattern, &Control::default().limited(args.timeout));
    let found = found.map_err(|error| Failure::at(&args.file, error))?;
    match (&found, target) {
        (Ok((certificate, _)), Some(target)) => {
            target.write(&writer, certificate, &mut Vec::new())?;
        }
        (_, target) => target.iter().flat_map(Target::stale).for_each(|it| output::note(&it)),
    }
    let fact = found.as_ref().ok().and_then(|(_, facts)| facts.first());

    let (file, wanted) = (args.file.display(), args.pattern.display());
    let (verdict, lines) = match fact {
        Some(Fact::Contains { pattern, alternatives, voters }) => {
            let images = images(&reading, pattern, (alternatives, voters), &names);
            (Some(true), [vec![format!("{file} contains {wanted}")], images].concat())
        }
        Some(Fact::Avoids { lemmas, because, .. }) => {
            let proof = match because.map(|it| it.adjective()) {
                None => {
                    format!("  The checker accepted an LRAT proof of {}.", counted(lemmas, "lemma"))
                }
                Some(it) => format!(
                    "  The checker accepted that the profile is {it}, which the pattern rules out."
                ),
            };
            (Some(false), vec![format!("{file} does not contain {wanted}"), proof])
        }
        _ => {
            let why = found.as_ref().err().iter().join("");
            (None, vec![format!("whether {file} contains {wanted} is undecided: {why}")])
        }
    };
    let text = if args.json {
        if found.is_err() {
            lines.iter().for_each(|line| output::note(line));
        }
        let fields = Fields::default().with("contains", verdict).with("file", file.to_string());
        fields.with("notes", notes).with("pattern", wanted.to_string()).to_string()
    } else {
        lines.iter().map(|line| printable(line)).join("\n")
    };
    output::result_or_remark(&text, args.output.as_deref())?;
    Ok(if found.is_ok() { Status::Done } else { Status::Undecided })
}

fn images(
    reading: &Reading,
    pattern: &crate::Pattern,
    (alternatives, voters): (&[Alternative], &[Voter]),
    names: &[String],
) -> Vec<String> {
    let name = |i: usize| reading.profile.name(alternatives[i]);
    let mut renaming = names
        .iter()
        .take(alternatives.len())
        .enumerate()
        .map(|(i, own)| format!("{own} as {}", name(i)));
    let mut lines = vec![format!("  with {}", renaming.join(", "))];
    for (voter, pairs) in voters.iter().zip(&pattern.voters) {
        let mut pairs = pairs.iter().map(|&(i, j)| format!("{} over {}", name(i), name(j)));
        lines.push(format!("  voter {}: {}", voter.index() + 1, pairs.join(", ")));
    }
    let traced = sources::traced(reading, voters.iter().copied().sorted().dedup());
    lines.extend(traced.map(|voters| format!("  in the file: {}", loose(&voters))));
    lines
}

//! `euclid1d export`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::ValueEnum;

use super::is_standard;
use super::{Failure, Outcome, Status, accepted, contains, files, output};
use crate::api::is_certificate;
use crate::input::{self, ReadOptions};
use crate::profile::Profile;
use crate::report::export::{coq, dimacs, preflib, smt2};
use crate::text::{printable, shown};

/// Write a clean PrefLib file, a question for another solver or a proof for Coq to standard output
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  euclid1d export --to preflib survey.csv --columns 3-7 > survey.soc
  euclid1d export --to smt2 examples/three-by-six-a.soc | cvc5 --lang smt2
  euclid1d export --to dimacs --pattern alpha examples/alpha.soc | cadical -q
  euclid1d export --to coq certificates/five-alternatives.json > Five.v && coqc Five.v")]
pub(super) struct Args {
    /// A profile, a certificate, or - for standard input
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// The language to write
    #[arg(long, value_enum, value_name = "LANGUAGE")]
    to: Language,
    /// For dimacs: worst-diverse, alpha, gamma, delta, or a profile to look for [default: any of the four]
    #[arg(long, value_name = "NAME|FILE")]
    pattern: Option<PathBuf>,
    #[command(flatten)]
    input: ReadOptions,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Language {
    /// SMT-LIB 2: satisfiable exactly when the profile is Euclidean
    Smt2,
    /// CNF: satisfiable exactly when the profile contains a forbidden configuration, or --pattern
    Dimacs,
    /// Coq: the claims of a certificate as theorems, with their proofs
    Coq,
    /// PrefLib: the profile as it was read
    Preflib,
}

pub(super) fn run(args: &Args) -> Outcome {
    let path = args.file.as_path();
    if args.pattern.is_some() && args.to != Language::Dimacs {
        return Err(Failure::new("--pattern goes with --to dimacs"));
    }
    files::read_once(args.pattern.iter().chain([&args.file]))?;
    let bytes = files::certificate_bytes(path)?;
    let is_profile = args.input.format.is_some() || !is_certificate(&bytes);
    if is_profile && args.to != Language::Coq {
        let reading = input::read_from(&path.to_string_lossy(), &bytes[..], &args.input)?;
        return query(args, &files::noted(path, reading).profile);
    }
    if args.input.unranked.is_some() || !args.input.without.is_empty() {
        let flag = if args.input.unranked.is_some() { "--unranked" } else { "--without" };
        return Err(Failure::at(
            path,
            format!("{flag} cannot change the profile of a certificate"),
        ));
    }
    accepted::with(path, &bytes, |verified| match verified.certificate().profile() {
        _ if args.to == Language::Coq => {
            let cause = "Coq has no statement for the claims of format version 3, such as a best fit or a third dimension";
            output::line(&coq::export(verified).ok_or_else(|| Failure::at(path, cause))?)
                .map(|()| Status::Done)
        }
        Some(profile) => query(args, profile),
        None => Err(Failure::at(path, "a theorem has no profile to ask a solver about")),
    })
}

fn query(args: &Args, profile: &Profile) -> Outcome {
    match args.to {
        Language::Smt2 => output::stream(|mut out| smt2::write(&mut out, profile))?,
        Language::Preflib => clean(args, profile)?,
        _ => {
            let wanted = args.pattern.as_deref().map(|it| contains::pattern(it, &args.input));
            let wanted = wanted.transpose()?.map(|named| named.pattern);
            let query = dimacs::Query::new(profile, wanted);
            let query = query.map_err(|refused| Failure::at(&args.file, refused))?;
            output::stream(|mut out| query.write(&mut out))?;
        }
    }
    Ok(Status::Done)
}

fn clean(args: &Args, profile: &Profile) -> Result<(), Failure> {
    if let Some(name) = preflib::changed_name(profile) {
        let file = args.file.display();
        output::note(&format!(
            "{file}: PrefLib cannot hold the name {name:?} as it is, so the digest will differ"
        ));
    }
    let title = args.file.file_stem().filter(|_| !is_standard(&args.file));
    let title = printable(&title.map_or("profile".into(), |it| it.to_string_lossy()));
    let origin = if args.input.unranked.is_some() { "imbued" } else { "original" };
    let text = preflib::text(&profile.clone().merged(), &title, origin);
    if io::stdout().is_terminal() {
        return text.lines().try_for_each(|line| output::line(&shown(line)));
    }
    output::line(&text)
}

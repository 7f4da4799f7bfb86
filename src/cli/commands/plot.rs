//! `euclid1d plot`.

use std::path::{Path, PathBuf};

use super::overwrite::{self, Kind};
use super::{Failure, Outcome, Status, accepted};

/// Check a certificate, and draw its number line or the rankings that have none
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  euclid1d plot certificates/three-by-six-a.json -o proof.svg
  euclid1d decide election.soc -o - | euclid1d plot - -o line.tex")]
pub(super) struct Args {
    /// Write the picture here, as .svg, .tex or .tikz [default: standard output]
    #[arg(short, long, value_name = "FILE", value_parser = overwrite::destination())]
    output: Option<PathBuf>,
    /// The language to write [default: by the extension of FILE, or svg]
    #[arg(long, value_enum, value_name = "LANGUAGE")]
    to: Option<Language>,
    /// Which best fit to draw, if the certificate has several [default: the plane, or else the first]
    #[arg(long, value_name = "D")]
    dimensions: Option<usize>,
    #[command(flatten)]
    overwrite: overwrite::Args,
    #[command(flatten)]
    subject: accepted::Args,
}

/// The language of a picture.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Language {
    /// For browsers and slides
    Svg,
    /// For LaTeX: it compiles by itself, and can be pasted into a document
    Tikz,
}

pub(super) fn run(args: &Args) -> Outcome {
    let (path, target) =
        (&args.subject.certificate, args.output.as_deref().unwrap_or(Path::new("-")));
    let extension = target.extension().map(|it| it.to_string_lossy().to_ascii_lowercase());
    let language = match (args.to, extension.as_deref()) {
        (Some(language), _) => language,
        (None, None | Some("svg")) => Language::Svg,
        (None, Some("tex" | "tikz" | "pgf")) => Language::Tikz,
        (None, Some(_)) => {
            let advice = "a picture is SVG or TikZ: name it .svg, .tex or .tikz, or give --to";
            return Err(Failure::at(target, advice));
        }
    };
    let writer = args.overwrite.writer(args.subject.profile.iter().chain([path]).map(Path::new));
    writer.allow(target, Kind::Picture)?;
    args.subject.report(|report| {
        let lacking =
            |d| Failure::at(path, format!("the certificate has no best fit for --dimensions {d}"));
        let report =
            args.dimensions.map_or(Ok(report), |d| report.of_fit(d).ok_or_else(|| lacking(d)))?;
        let picture = if language == Language::Svg { report.svg() } else { report.tikz() };
        let advice = "a theorem has no profile to draw; try euclid1d explain";
        let picture = picture.ok_or_else(|| Failure::at(path, advice))?;
        writer.text(target, Kind::Picture, &picture).map(|()| Status::Done)
    })
}

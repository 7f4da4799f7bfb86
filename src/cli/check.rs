//! `euclid1d check`, which is also the binary `euclid1d-check`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

use super::data::Data;
use super::files::{self, Entry};
use super::{Failure, Outcome, Status, exit_code, output};
use crate::api::{Demands, Expected};
use crate::report::fields::Fields;
use crate::text::{counted, shown};
use crate::{Certificate, ErrorKind, ReadOptions, check};

/// Check certificates, with no solver involved
#[derive(Parser)]
#[command(after_help = "\
Examples:
  euclid1d check certificates/
  euclid1d-check proof.json --profile election.soc
  euclid1d-check proofs/ --profiles data/

Exit status: 0 all accepted; 1 a certificate rejected, --expect missed or a profile unproved; 2 bad
usage or an unreadable file.")]
pub(super) struct Args {
    /// Certificates, folders of *.json, or - for standard input
    #[arg(required = true, value_name = "CERT")]
    certificates: Vec<PathBuf>,
    /// Also require that each certificate is about the profile in this file
    #[arg(long, value_name = "FILE")]
    profile: Option<PathBuf>,
    /// Also require that these files and folders hold just the profiles that the certificates are about
    #[arg(long, value_name = "DATA", num_args = 1.., conflicts_with = "profile")]
    profiles: Vec<PathBuf>,
    /// Also require that each certificate proves this verdict
    #[arg(long, value_enum, value_name = "VERDICT")]
    expect: Option<Expected>,
    /// Where the verdict of --expect has to hold: 1 for the line, 2 for the plane and so on
    #[arg(long, value_name = "D", default_value_t = 1, requires = "expect")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..))]
    dimensions: u16,
    /// Print one JSON object for each certificate
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: ReadOptions,
}

/// The whole of `euclid1d-check`.
pub fn main() -> ExitCode {
    use clap::{CommandFactory, FromArgMatches};
    let command = Args::command().name("euclid1d-check").version(env!("CARGO_PKG_VERSION"));
    let args = Args::from_arg_matches(&command.get_matches()).unwrap_or_else(|error| error.exit());
    exit_code(run(&args)).into()
}

pub(super) fn run(args: &Args) -> Outcome {
    let read =
        |path: &Path| files::read_profile(path, &args.input).map(|it| files::noted(path, it));
    let reading = args.profile.as_deref().map(read).transpose()?;
    let demands = Demands {
        profile: args.profile.as_deref().zip(reading.as_ref()),
        verdict: args.expect.map(|it| (it, args.dimensions.into())),
    };
    let is_json = |path: &Path| path.extension().is_some_and(|it| it.eq_ignore_ascii_case("json"));
    let (mut statuses, mut data) = (Vec::new(), Data::read(&args.profiles, &args.input));
    for Entry { path, problem } in
        files::expand(&args.certificates, is_json, "certificate (*.json)")
    {
        let bytes = match problem {
            Some(problem) => Err(Failure::at(&path, problem).of_kind(ErrorKind::Io)),
            None => files::certificate_bytes(&path),
        };
        let failed = |key, it: Failure| {
            let fields = Fields::default()
                .with("accepted", false)
                .with(key, it.text)
                .with_some("detail", it.detail);
            fields.with_some("kind", it.kind.map(ErrorKind::name))
        };
        let (status, words, fields) = match bytes
            .map(|bytes| examine(bytes, (&path, &mut data), demands, args.json))
        {
            Ok(Ok((words, fields))) => (Status::Done, Some(format!("accepted: {words}")), fields),
            Ok(Err(it)) => (Status::Refuted, Some(format!("REJECTED: {it}")), failed("reason", it)),
            Err(it) => (output::error(&it), None, failed("error", it)),
        };
        statuses.push(status);
        let file = path.display().to_string();
        if args.json {
            let line = Fields::default().with("file", file).and(fields);
            output::line(
                &line.with_some("notes", reading.as_ref().map(|it| &it.notes)).to_string(),
            )?;
        } else if let Some(words) = words {
            output::line(&shown(&format!("{file}: {words}")))?;
        }
    }
    if statuses.len() > 1 || args.certificates.iter().any(|path| path.is_dir()) {
        let count = |wanted| statuses.iter().filter(|&&status| status == wanted).count();
        let summary = format!(
            "{}: {} accepted, {} rejected, {} unreadable",
            counted(statuses.len(), "file"),
            count(Status::Done),
            count(Status::Refuted),
            count(Status::Failed)
        );
        if args.json { output::note(&summary) } else { output::line(&summary)? }
    }
    for (path, failure) in data.unproved() {
        let (status, key) =
            if failure.is_some() { (Status::Failed, "error") } else { (Status::Refuted, "reason") };
        let text = failure.map_or("no accepted certificate is about this profile", |it| &it.text);
        statuses.push(failure.map_or(status, output::error));
        if args.json {
            let fields = Fields::default()
                .with("file", path.display().to_string())
                .with("accepted", false)
                .with(key, text);
            output::line(
                &fields.with_some("suggestions", failure.map(|it| &it.suggestions)).to_string(),
            )?;
        } else if failure.is_none() {
            output::line(&shown(&format!("{}: UNPROVED: {text}", path.display())))?;
        }
    }
    Ok(statuses.into_iter().max().unwrap_or(Status::Failed))
}

/// The statement, or with `--json` the fields.
fn examine(
    bytes: Vec<u8>,
    (path, data): (&Path, &mut Data),
    demands: Demands,
    is_json: bool,
) -> Result<(String, Fields), Failure> {
    let certificate = Certificate::from_json(&bytes)?;
    drop(bytes);
    let verified = check(&certificate)?;
    let file = certificate.profile().map(|it| data.file_for(it, path)).transpose()?.flatten();
    let demands =
        Demands { profile: file.map(|it| data.reading(it)).or(demands.profile), ..demands };
    let answer = match is_json {
        true => (String::new(), demands.fields(&verified)?),
        false => (demands.statement(&verified)?, Fields::default()),
    };
    file.inspect(|&it| data.prove(it));
    Ok(answer)
}

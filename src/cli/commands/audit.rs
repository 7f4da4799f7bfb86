//! `euclid1d audit`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use itertools::Itertools;

use super::{Failure, Outcome, Status, atomic, files, output, overwrite, progress, targets};
use crate::api::claims;
use crate::audit;
use crate::audit::table::{self, AuditedClaim};

/// Confirm or refute the claims of a paper, with certificates
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  euclid1d audit
  euclid1d audit examples/claims.toml --out-dir proofs

A claims file is TOML, with a table like this for each claim (see docs/audit.md):
  [[claim]]
  source = \"Example 2\"
  rankings = [\"a > b > c\", \"c > b > a\"]
  is = [\"single-peaked\", \"Euclidean\"]

Exit status: 0 every claim is confirmed and every known erratum refuted; 1 one comes out the other
way; 2 the file is malformed; 3 a claim is undecided.")]
pub(super) struct Args {
    /// A claims file, or - for standard input [default: the built-in published claims]
    #[arg(value_name = "CLAIMS.toml")]
    claims: Option<PathBuf>,
    /// Print one JSON object for each claim
    #[arg(long)]
    json: bool,
    /// Write the certificates into this folder
    #[arg(long, value_name = "DIR")]
    out_dir: Option<PathBuf>,
    #[command(flatten)]
    overwrite: overwrite::Args,
    /// Seconds to spend on each claim, after which it is undecided
    #[arg(long, value_name = "S", value_parser = super::profiles::seconds)]
    timeout: Option<Duration>,
}

pub(super) fn run(args: &Args) -> Outcome {
    let bytes = args.claims.as_deref().map(files::certificate_bytes).transpose()?;
    let file = claims::parse(args.claims.as_deref().zip(bytes.as_deref()))?;
    file.remarks.iter().for_each(|remark| output::note(remark));
    args.out_dir.as_deref().map_or(Ok(()), atomic::create_folder)?;

    let mut rows = progress::in_stages(|control| claims::findings(&file, args.timeout, control))?;
    // The findings are printed even if their certificates cannot be written.
    let written = args.out_dir.as_deref().map_or(Ok(()), |folder| write(args, folder, &mut rows));
    if args.json {
        rows.iter().try_for_each(|row| output::line(&claims::fields(row).to_string()))?;
    } else {
        output::line(&table::lines(file.title.as_deref(), &rows).join("\n"))?;
    }
    written?;
    let status = |AuditedClaim { entry, finding, .. }: &AuditedClaim| match finding.outcome {
        audit::Outcome::Undecided => Status::Undecided,
        outcome if entry.fails_with(outcome) => Status::Refuted,
        _ => Status::Done,
    };
    Ok(rows.iter().map(status).max().unwrap_or(Status::Done))
}

/// Writes each different certificate once, named after the first claim that needs it.
fn write(args: &Args, folder: &Path, rows: &mut [AuditedClaim]) -> Result<(), Failure> {
    let mut wanted = Vec::new();
    for AuditedClaim { entry, finding, .. } in &*rows {
        let own = finding.certificates.iter().filter(|it| it.name().is_none()).count();
        let (width, mut number) = (own.to_string().len(), 0);
        for accepted in &finding.certificates {
            number += usize::from(accepted.name().is_none());
            let name = match accepted.name() {
                Some(name) => format!("{name}.json"),
                None if own == 1 => format!("{}.json", entry.id),
                None => format!("{}-{number:0width$}.json", entry.id),
            };
            wanted.push((accepted.certificate().sha256(), name, accepted.certificate()));
        }
    }
    let wanted = wanted.into_iter().unique_by(|(sha256, ..)| sha256.clone()).collect_vec();
    let undecided = rows.iter().filter(|row| row.finding.outcome == audit::Outcome::Undecided);
    let missing = undecided.map(|row| format!("{}.json", row.entry.id)).collect_vec();
    let names = wanted.iter().map(|(_, name, _)| name).chain(&missing);
    // The built-in claims are part of the program.
    let source = args.claims.clone().or_else(|| std::env::current_exe().ok()).unwrap_or_default();
    let writer = args.overwrite.writer([source.as_path()]);
    let targets = targets::in_folder(folder, &writer, names.map(|it| (Path::new(it), &*source)))?;
    let mut notes = targets[wanted.len()..].iter().flat_map(|it| it.stale()).collect_vec();
    let mut written = HashMap::new();
    for ((sha256, _, certificate), target) in wanted.into_iter().zip(&targets) {
        written.insert(sha256, target.write(&writer, certificate, &mut notes)?.to_owned());
    }
    notes.iter().for_each(|note| output::note(note));
    for AuditedClaim { finding, files, .. } in rows {
        let certificates = finding.certificates.iter();
        files.extend(certificates.map(|it| written[&it.certificate().sha256()].clone()));
    }
    Ok(())
}

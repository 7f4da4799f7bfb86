//! Commands that work on a certificate, and only once the checker has accepted it.

use std::path::{Path, PathBuf};

use super::{Failure, Outcome, Status, files, output};
use crate::api::{Demands, is_certificate};
use crate::certificate::Certificate;
use crate::check::{Verified, check};
use crate::{ReadOptions, Report};

/// A certificate to report on.
#[derive(clap::Args)]
#[group(skip)]
pub(super) struct Args {
    /// A certificate, or - for standard input
    #[arg(value_name = "CERT")]
    pub certificate: PathBuf,
    /// The file that the certificate is about, which gives each voter its label and line
    #[arg(long, value_name = "FILE")]
    pub profile: Option<PathBuf>,
    #[command(flatten)]
    input: ReadOptions,
}

impl Args {
    pub fn report(&self, work: impl FnOnce(Report) -> Outcome) -> Outcome {
        files::read_once(self.profile.iter().chain([&self.certificate]))?;
        let bytes = files::certificate_bytes(&self.certificate)?;
        with(&self.certificate, &bytes, |verified| {
            let Some(path) = &self.profile else { return work(Report::new(verified)) };
            let reading = files::noted(path, files::read_profile(path, &self.input)?);
            match (Demands { profile: Some((path, &reading)), verdict: None }).statement(verified) {
                Ok(_) => work(Report::new(verified).with_sources(&reading)),
                Err(other) => rejected(&self.certificate, other.text),
            }
        })
    }
}

fn rejected(path: &Path, reason: impl std::fmt::Display) -> Outcome {
    output::note(&format!("{}: REJECTED: {reason}", path.display()));
    Ok(Status::Refuted)
}

/// Runs `work` on the certificate that `path` held, or says why the checker rejects it.
pub(super) fn with(path: &Path, bytes: &[u8], work: impl FnOnce(&Verified) -> Outcome) -> Outcome {
    if !is_certificate(bytes) {
        let advice = "not a certificate; make one with: euclid1d decide FILE -o CERT";
        return Err(Failure::at(path, advice));
    }
    match Certificate::from_json(bytes) {
        Ok(certificate) => check(&certificate).map_or_else(|it| rejected(path, it), |it| work(&it)),
        Err(error) => rejected(path, error),
    }
}

//! Auditing a claims file.

use std::path::Path;
use std::time::Duration;

use super::{Failure, Told};
use crate::ErrorKind;
use crate::audit::table::{self, AuditedClaim};
use crate::audit::{Auditor, ClaimsFile, PUBLISHED};
use crate::report::fields::Fields;
use crate::report::json::InOrder;
use crate::solve::{Control, Progress};

/// The claims of a file with this path and content, or else the built-in ones.
pub(crate) fn parse(given: Option<(&Path, &[u8])>) -> Result<ClaimsFile, Failure> {
    let (path, bytes) = given.unwrap_or((Path::new("built-in claims"), PUBLISHED.as_bytes()));
    let parsed =
        ClaimsFile::parse(&path.to_string_lossy(), bytes, path.parent().unwrap_or(Path::new("")));
    parsed.map_err(|it| Failure::new(it).of_kind(ErrorKind::Malformed))
}

/// Each claim gets the whole of `timeout`.
pub(crate) fn findings<'a>(
    file: &'a ClaimsFile,
    timeout: Option<Duration>,
    control: &Control,
) -> Result<Vec<AuditedClaim<'a>>, Failure> {
    let (auditor, quiet, mut rows) =
        (Auditor::new(timeout), control.heard_by(|_, _| {}), Vec::new());
    for entry in &file.entries {
        control.report(Progress::Stage("claims", rows.len() as u64, file.entries.len() as u64));
        let finding = auditor
            .audit(entry, &quiet)
            .map_err(|it| Failure::new(format!("{}: {it}", entry.id)))?;
        rows.push(AuditedClaim { entry, finding, files: Vec::new() });
    }
    Ok(rows)
}

pub(crate) fn fields(AuditedClaim { entry, finding, files }: &AuditedClaim) -> Fields {
    let certificates = finding.certificates.iter().enumerate().map(|(i, it)| {
        let file = files.get(i).map(|file| file.display().to_string());
        InOrder(vec![("sha256", Some(it.certificate().sha256())), ("file", file)])
    });
    Fields::default()
        .with("id", &entry.id)
        .with("source", &entry.source)
        .with("claim", entry.claim())
        .with("outcome", finding.outcome.word())
        .with("erratum", entry.erratum)
        .with("found", &finding.found)
        .with("value", &finding.value)
        .with("notes", &entry.notes)
        .with("certificates", Vec::from_iter(certificates))
}

/// `audit`: the finding on each claim, and the table of all.
pub fn audit(
    given: Option<(&Path, &[u8])>,
    timeout: Option<Duration>,
    control: &Control,
) -> Result<(Vec<Told>, String), Failure> {
    let file = parse(given)?;
    let rows = findings(&file, timeout, control)?;
    let told = |row: &AuditedClaim| {
        let found = if row.finding.found.is_empty() {
            String::new()
        } else {
            format!(" ({})", row.finding.found)
        };
        let text = format!("{}: {}{found}", row.finding.outcome.word(), row.entry.claim());
        let certificates =
            row.finding.certificates.iter().map(|it| it.certificate().clone()).collect();
        Told { fields: fields(row), text: crate::text::shown(&text), certificates }
    };
    Ok((rows.iter().map(told).collect(), table::lines(file.title.as_deref(), &rows).join("\n")))
}

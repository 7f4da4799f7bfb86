//! A certificate as the page shows it, whether it was brought or has just been found.

use std::path::Path;
use std::time::Duration;

use itertools::Itertools;
use serde::Deserialize;

use crate::api::{Control, Demands, Failure, Question};
use crate::check::Statement;
use crate::report::answer::About;
use crate::report::fields::Fields;
use crate::text::shown;
use crate::{
    Certificate, DecideOptions, Engine, ErrorKind, FitOptions, NearestOptions, Reading, Report,
    SpaceOptions,
};

/// The time within which the best fit usually ends by itself. With more, it also searches more.
const USUAL_SECONDS: f64 = 10.0;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Asked {
    Verdicts,
    Plane,
    Line,
    Map,
    Nearest,
}

pub(super) fn check(bytes: &[u8], data: Option<(&Path, &Reading)>) -> Fields {
    let rejected = |it: Failure| {
        let headline = match it.kind {
            Some(ErrorKind::Damaged) => "It has been changed since it was written.",
            Some(ErrorKind::NotProved) => "Its evidence does not prove what it claims.",
            Some(ErrorKind::NotApplicable) => "Its proof holds, but it is not about this data.",
            Some(ErrorKind::UnknownVersion) => "It needs a newer checker than this page has.",
            Some(ErrorKind::PastLimit) => {
                "It is too large to check, which says nothing on its claims."
            }
            _ => "It is not a whole, valid certificate.",
        };
        Fields::default()
            .with("accepted", false)
            .with("other_data", it.kind == Some(ErrorKind::NotApplicable))
            .with("headline", headline)
            .with("reason", shown(&it.text))
            .with_some("detail", it.detail.as_deref().map(shown))
    };
    Certificate::from_json(bytes)
        .map_err(Failure::from)
        .and_then(|it| accepted(&it, data))
        .unwrap_or_else(rejected)
}

fn accepted(certificate: &Certificate, data: Option<(&Path, &Reading)>) -> Result<Fields, Failure> {
    let verified = crate::check(certificate)?;
    let statement = Demands { profile: data, verdict: None }.statement(&verified)?;
    let report = data.iter().fold(Report::new(&verified), |report, it| report.with_sources(it.1));
    let obstructions = match verified.statement() {
        Statement::Theorem(it, _) => &it.obstructions[..],
        Statement::Profile(..) | Statement::PlaneTheorem(_) => &[],
    };
    let spelled = obstructions
        .iter()
        .map(|it| it.rankings.iter().map(|it| it.iter().map(|a| a.0 + 1).join("")).join(", "));
    Ok(Fields::default()
        .with("accepted", true)
        .with("headline", report.headline())
        .with("statement", shown(&statement))
        .with("profile", certificate.profile().map(|it| it.digest()))
        .with("sha256", certificate.sha256())
        .with("paragraphs", report.paragraphs())
        .with("obstructions", spelled.collect_vec())
        .with("svg", report.svg())
        .with("tikz", report.tikz()))
}

pub(super) fn ask(
    asked: Asked,
    seconds: f64,
    (path, reading): (&Path, &Reading),
    control: &Control,
) -> Result<Fields, Failure> {
    let timeout = Duration::try_from_secs_f64(seconds).map_err(Failure::new)?;
    let effort = (seconds / USUAL_SECONDS).clamp(1.0, 1000.0);
    let fit = |d| {
        Question::Fit(
            FitOptions { timeout: Some(timeout), effort, ..FitOptions::default() },
            vec![d],
        )
    };
    let question = match asked {
        Asked::Verdicts => Question::Line(
            DecideOptions { engine: Engine::Numeric, timeout: Some(timeout), axis: None },
            false,
        ),
        Asked::Plane => Question::Space(SpaceOptions { timeout }, 2),
        Asked::Line => fit(1),
        Asked::Map => fit(2),
        Asked::Nearest => {
            Question::Nearest(NearestOptions { timeout, ..NearestOptions::default() })
        }
    };
    let found = question.ask(reading.profile.clone(), control)?;
    let own = found.answer.fields(&About { path, reading, written: None }).remove(0);
    let fields = Fields::default().with("found", own).with("summary", found.text(path, reading));
    let Some(certificate) = found.certificate() else { return Ok(fields) };
    let mut file = Vec::new();
    certificate.write_json(&mut file)?;
    Ok(fields
        .and(accepted(certificate, Some((path, reading)))?)
        .with("certificate", String::from_utf8_lossy(&file)))
}

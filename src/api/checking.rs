//! Holding an accepted certificate against what its reader demands of it.

use std::path::Path;

use serde_json::Value;

use super::Failure;
use crate::certificate::FORMAT;
use crate::check::Property;
use crate::report::difference::difference;
use crate::report::fields::Fields;
use crate::report::json::Spellings;
use crate::{Certificate, ErrorKind, Reading, Verified, check};

/// The verdict that `--expect` asks for.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
#[allow(missing_docs, reason = "they would be the flag's help")]
pub enum Expected {
    Euclidean,
    NotEuclidean,
}

/// `--profile` and `--expect`.
#[derive(Clone, Copy, Default)]
pub struct Demands<'a> {
    /// The file that the certificate has to be about.
    pub profile: Option<(&'a Path, &'a Reading)>,
    /// The verdict that it has to prove, and in how many dimensions.
    pub verdict: Option<(Expected, usize)>,
}

impl Demands<'_> {
    /// What the certificate proves, in words, if it meets the demands.
    pub(crate) fn statement(&self, verified: &Verified) -> Result<String, Failure> {
        let unmet = |cause: String| Err(Failure::new(cause).of_kind(ErrorKind::NotApplicable));
        let (statement, own) = (verified.statement(), verified.certificate().profile());
        let mut words = verified.to_string();
        if let Some((path, reading)) = self.profile {
            let path = path.display();
            match own {
                _ if statement.is_about(&reading.profile) => {
                    words += &format!(", which is that of {path}")
                }
                Some(own) => {
                    let detail =
                        format!("the proof itself holds, but {}", difference(own, reading));
                    let failure =
                        Failure::new(format!("it is about another profile than that of {path}"));
                    return Err(Failure {
                        detail: Some(detail),
                        ..failure.of_kind(ErrorKind::NotApplicable)
                    });
                }
                None => {
                    return unmet(format!("it is a theorem, and not about the profile of {path}"));
                }
            }
        }
        let Some((expected, dimensions)) = self.verdict else { return Ok(words) };
        if statement.is_euclidean(dimensions) == Some(expected == Expected::Euclidean) {
            return Ok(words);
        }
        let verdicts = statement.verdicts().iter().filter_map(|it| match it.answer()? {
            (Property::Euclidean(other), is) => Some((other, it.in_words(own?), is)),
            _ => None,
        });
        let is_open = statement.is_euclidean(dimensions).is_none();
        let cause = match verdicts
            .filter(|it| is_open || it.2 == (expected != Expected::Euclidean))
            .min_by_key(|it| it.0.abs_diff(dimensions))
        {
            Some((other, name, _)) if is_open => {
                format!(
                    "the certificate says \"{name}\", which is a verdict for --dimensions {other}"
                )
            }
            Some((_, name, _)) => format!("the profile is {name}"),
            None if !is_open => {
                format!("it proves that {statement}")
            }
            None => "the certificate does not say whether a profile is Euclidean".into(),
        };
        unmet(format!("--expect is missed: {cause}"))
    }

    /// The keys of `check --json` for a certificate that meets the demands.
    pub(crate) fn fields(&self, verified: &Verified) -> Result<Fields, Failure> {
        let profile = verified.certificate().profile();
        let spellings = Spellings(profile.map_or(&[], |it| it.alternatives()));
        Ok(Fields::default()
            .with("accepted", true)
            .with("statement", self.statement(verified)?)
            .with_some("claims", verified.claims())
            .with_some("profile", profile.map(|it| it.digest()))
            .with("sha256", verified.certificate().sha256())
            .with(
                "facts",
                Value::from_iter(verified.facts().into_iter().map(|it| spellings.fact(it))),
            ))
    }

    /// The same as one line of JSON, after checking the certificate.
    pub fn check(&self, certificate: &Certificate) -> Result<String, Failure> {
        Ok(self.fields(&check(certificate)?)?.to_string())
    }
}

/// Whether the bytes were meant for a certificate, however damaged, cut short or encoded.
pub(crate) fn is_certificate(bytes: &[u8]) -> bool {
    const HEAD: usize = 4096;
    let is_plain = |it: &u8| it.is_ascii_graphic();
    let head = Vec::from_iter(bytes.iter().take(HEAD).copied().filter(is_plain));
    let has = |text: &str| {
        [bytes, &head].iter().any(|it| memchr::memmem::find(it, text.as_bytes()).is_some())
    };
    let opening = format!("{{\"format\":\"{FORMAT}");
    head.starts_with(b"{")
        && (has(&format!("\"{FORMAT}\""))
            || opening.as_bytes().starts_with(&head)
            || (has("\"content\":") && (has("\"sha256\":") || has("\"claims\":"))))
}

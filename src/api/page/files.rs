//! Telling the page's files apart by their content, and showing how rankings were read.

use std::path::Path;

use itertools::Itertools;
use serde::Deserialize;
use serde_json::json;

use crate::api::{Failure, flags, is_certificate};
use crate::report::fields::Fields;
use crate::report::sources;
use crate::text::wrap::loose;
use crate::text::{listed, shown};
use crate::{Alternative, Certificate, ErrorKind, Reading, Voter, parse};

const MAX_BALLOTS: usize = 8;
const MAX_NAMES: usize = 40;
/// How the files start that people drop by mistake.
const PICTURES: [&[u8]; 6] = [b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"RIFF", b"II*\0", b"<svg"];
const DOCUMENTS: [&[u8]; 5] = [b"%PDF-", b"<!doctype", b"<!DOCTYPE", b"<html", b"<?xml"];

/// The name of a file that may have rankings, and its input flags as they were typed.
#[derive(Deserialize)]
pub(super) struct Data {
    name: String,
    flags: String,
}

impl Data {
    pub fn path(&self) -> &Path {
        Path::new(&self.name)
    }

    pub fn read(&self, bytes: &[u8]) -> Result<Reading, Failure> {
        let unclosed = || {
            Failure::new("the input flags have a quote that is not closed")
                .of_kind(ErrorKind::Malformed)
        };
        Ok(parse(&self.name, bytes, &flags(&shlex::split(&self.flags).ok_or_else(unclosed)?)?)?)
    }

    pub fn open(&self, bytes: &[u8]) -> Fields {
        let of_kind = |kind: &str| Fields::default().with("kind", kind);
        let other = |what: &str| of_kind("other").with("reason", format!("This file is {what}."));
        if bytes.trim_ascii().is_empty() {
            return other("empty");
        } else if PICTURES.iter().any(|it| bytes.starts_with(it)) {
            return other("a picture, and neither a certificate nor rankings");
        } else if DOCUMENTS.iter().any(|it| bytes.starts_with(it)) {
            return other("a document, and neither a certificate nor rankings");
        } else if is_certificate(bytes) {
            let digest =
                Certificate::from_json(bytes).ok().and_then(|it| Some(it.profile()?.digest()));
            return of_kind("certificate").with("profile", digest);
        }
        match self.read(bytes) {
            Ok(reading) => of_kind("rankings").and(self.as_read(&reading)),
            Err(Failure { text, suggestions, .. }) => {
                // The buttons say what was tried.
                let cause = text.split_once(". Tried: ").filter(|_| !suggestions.is_empty());
                let button = |it: &crate::Suggestion| {
                    let more = shlex::try_join(it.flags.iter().map(String::as_str)).ok()?;
                    Some(
                        json!({"flags": format!("{} {more}", self.flags).trim(), "text": shown(&it.to_string())}),
                    )
                };
                of_kind("refused")
                    .with("reason", shown(cause.map_or(&text, |it| it.0)))
                    .with("suggestions", suggestions.iter().filter_map(button).collect_vec())
            }
        }
    }

    fn as_read(&self, reading: &Reading) -> Fields {
        let profile = &reading.profile;
        let names = |of: &[Alternative], sign| {
            listed(of.iter().map(|&a| profile.name(a).into()), sign, MAX_NAMES)
        };
        let ballot = |v: Voter| {
            let ballot = profile.ballot(v);
            let ranking = listed(ballot.tiers().map(|tier| names(tier, " = ")), " > ", MAX_NAMES);
            let ranking = if ranking.is_empty() { "nothing ranked".into() } else { ranking };
            [sources::places(reading.sources(v), 1), ballot.count().to_string(), ranking]
                .map(|it| shown(&loose(&it)))
        };
        let each = |texts: &[String]| texts.iter().map(|it| shown(it)).collect_vec();
        Fields::default()
            .with("profile", profile.digest())
            .with("size", sources::size(profile))
            .with(
                "names",
                shown(&loose(&names(&Vec::from_iter(Alternative::all(profile.m())), ", "))),
            )
            .with("notes", each(&reading.notes))
            .with("left_out", each(&reading.left_out))
            .with(
                "ballots",
                Voter::all(profile.ballot_count()).take(MAX_BALLOTS).map(ballot).collect_vec(),
            )
            .with("more", profile.ballot_count().saturating_sub(MAX_BALLOTS))
    }
}

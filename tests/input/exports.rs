//! Files laid out as survey tools, election software and data frames write them.

use std::path::Path;

use euclid1d::ReadError;
use serde::Deserialize;

use super::{has_ballots, read_with};
use crate::common::corpus;

/// A line of `expected.jsonl`.
#[derive(Deserialize)]
struct Expected {
    file: String,
    must: String,
    flags: Vec<String>,
    #[serde(default)]
    ballots: Vec<(u64, Vec<Vec<String>>)>,
}

fn assert_as_expected(folder: &Path, needs_advice: bool) {
    let list = std::fs::read_to_string(folder.join("expected.jsonl")).unwrap();
    assert!(list.lines().count() > 20);
    let wrong = list.lines().filter_map(|line| {
        let Expected { file, must, flags, ballots } = serde_json::from_str(line).unwrap();
        let ballots = ballots.iter().map(|(count, tiers)| {
            let tiers: Vec<_> = tiers.iter().map(|tier| tier.join("~")).collect();
            format!("{count}:{}", tiers.join(">"))
        });
        let ballots = ballots.collect::<Vec<_>>().join("|");
        let content = std::fs::read(folder.join(&file)).unwrap();
        let with = |more: &[String]| {
            read_with(&[std::slice::from_ref(&file), &flags, more].concat(), &content)
        };
        let is_mended = |error: &ReadError| match error.suggestions() {
            [] => {
                !must.contains("read") || !needs_advice || error.to_string().contains("is not read")
            }
            tried => {
                !must.contains("read")
                    || tried.iter().any(|it| has_ballots(&with(&it.flags).unwrap(), &ballots))
            }
        };
        match with(&[]) {
            Ok(reading) if must.contains("read") && has_ballots(&reading, &ballots) => None,
            Err(error) if must.contains("refuse") && is_mended(&error) => None,
            other => Some(format!("{file}: {:.600}\n", format!("{other:?}"))),
        }
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "\n{wrong}");
}

#[test]
fn each_export_is_read_rightly_or_refused() {
    assert_as_expected(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/input/exports"), false);
}

#[test]
#[ignore = "needs ../shared/data"]
fn each_export_in_the_corpus_is_read_rightly_or_refused() {
    assert_as_expected(&corpus("wild"), false);
    assert_as_expected(&corpus("exports"), true);
}

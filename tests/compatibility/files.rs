//! The certificates and shards that the release wrote still open, and say what they said.

use std::collections::BTreeSet;
use std::fs;

use euclid1d::Certificate;
use serde_json::{Value, json};

use super::commands::{losses, replay};
use super::{Recording, recordings, released, released_text};
use crate::common::{Scratch, content_of, euclid1d, root, verdict};

/// What the release's checker printed for each certificate.
fn reports() -> Vec<Value> {
    let is_of_all = |it: &Recording| it.command == "euclid1d-check $CERTS --json";
    recordings().into_iter().find(is_of_all).unwrap().json
}

fn file(report: &Value) -> &str {
    report["file"].as_str().unwrap()
}

#[test]
fn certificates_keep_their_statement_hash_and_bytes() {
    for report in reports() {
        let text = fs::read_to_string(root().join(file(&report))).unwrap();
        // That release went on to count a theorem's chains, which is no part of what it proves.
        let statement = report["statement"].as_str().unwrap().split("; counted").next();
        assert_eq!(verdict(&text).ok().as_deref(), statement);
        let certificate = Certificate::from_json(text.as_bytes()).unwrap();
        assert_eq!(certificate.sha256(), report["sha256"]);
        let mut rewritten = Vec::new();
        certificate.write_json(&mut rewritten).unwrap();
        assert_eq!(String::from_utf8(rewritten).unwrap(), text);
    }
}

#[test]
fn certificates_can_be_explained() {
    for report in reports() {
        euclid1d(&["explain", file(&report)]).exits(0);
    }
}

#[test]
fn there_is_a_certificate_of_every_kind() {
    let contents: Vec<_> = reports().iter().map(|report| content_of(file(report))).collect();
    let claims = contents.iter().filter_map(|it| it["decision"]["claims"].as_array()).flatten();
    let kinds: BTreeSet<_> = claims.flat_map(|claim| claim.as_object().unwrap().keys()).collect();
    let all = [
        "avoids",
        "contains",
        "euclidean",
        "euclidean_without_any_alternative",
        "euclidean_without_any_voter",
        "not_euclidean",
        "not_single_crossing",
        "not_single_peaked",
        "single_crossing",
        "single_peaked",
    ];
    assert_eq!(Vec::from_iter(kinds), all);
    let text = json!(contents).to_string();
    for feature in [
        r#""split":"#,
        r#""mirror":"#,
        r#""leaf":"#,
        r#""-23/6""#,
        r#""max_voters":null,"obstructions":[]"#,
        r#""max_voters":2,"obstructions":[]"#,
        r#""max_voters":3,"obstructions":[{"#,
    ] {
        assert!(text.contains(feature), "no certificate has {feature}");
    }
}

/// Copies a released shard into the folder `shards` of a new scratch folder.
fn holding(folder: &str, name: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write(&format!("shards/{name}"), released_text(&format!("shards/{folder}/{name}")));
    scratch
}

#[test]
fn a_finished_shard_merges_with_a_new_one() {
    let scratch = holding("finished", "patterns-alternatives-6-shard-1-of-2.json");
    let out = scratch.path("shards");
    let shard = "euclid1d patterns --alternatives 6 --out-dir $OUT --shard";
    replay(&format!("{shard} 1/2"), &out).exits(0).complains("resuming");
    replay(&format!("{shard} 2/2"), &out).exits(0);
    assert_eq!(replay("euclid1d merge $OUT --json", &out).exits(0).json()[0]["patterns"], 168);
}

#[test]
fn a_partial_shard_is_resumed() {
    let name = "patterns-alternatives-9-shard-01-of-64.partial";
    let done = &content_of(released("shards/partial").join(name))["done"];
    assert_ne!(done, 0);
    let then: Recording =
        serde_json::from_str(&released_text("shards/uninterrupted.json")).unwrap();
    let scratch = holding("partial", name);
    let now = replay(&format!("{} --out-dir $OUT", then.command), &scratch.path("shards"))
        .exits(0)
        .complains(&format!("resuming with {done} of"));
    assert_eq!(losses("", &json!(then.json), &json!(now.json())), [""; 0]);
}

/// Commit cc1c0b9 wrote these, and printed their statements.
#[test]
fn certificates_of_version_2_keep_their_statement_and_bytes() {
    let statements = released_text("version-2/statements.tsv");
    let mut kinds = String::new();
    for (name, statement) in statements.lines().map(|line| line.split_once('\t').unwrap()) {
        let text = released_text(&format!("version-2/{name}"));
        assert!(text.contains(r#""version":2"#));
        assert_eq!(verdict(&text).as_deref(), Ok(statement));
        let mut rewritten = Vec::new();
        Certificate::from_json(text.as_bytes()).unwrap().write_json(&mut rewritten).unwrap();
        assert_eq!(rewritten, text.as_bytes());
        euclid1d(&["explain", released(&format!("version-2/{name}")).to_str().unwrap()]).exits(0);
        kinds += &text;
    }
    for kind in
        "on_axis nearest precludes planar four_points cycle order_type plane_theorem".split(' ')
    {
        assert!(kinds.contains(&format!("\"{kind}\":")), "{kind}");
    }
}

/// Another prover wrote these, with other embeddings, for a checker that tried every axis.
#[test]
fn released_theorems_are_still_accepted() {
    for (name, statement) in [
        ("two-voters", "at most 8 alternatives and at most 2 different rankings is Euclidean"),
        ("six-alternatives", "none of the 16 listed obstructions"),
        ("seven-alternatives", "none of the 94 listed obstructions"),
    ] {
        let given = verdict(&released_text(&format!("theorems/{name}.json"))).unwrap();
        assert!(given.contains(statement), "{given}");
    }
}

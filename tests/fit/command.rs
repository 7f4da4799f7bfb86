//! `fit` as its user meets it.

use serde_json::json;

use crate::common::{Scratch, euclid1d};

const ELECTION: &str = "examples/election.soi";

#[test]
fn several_dimensions_share_a_certificate_that_is_explained_and_drawn() {
    let scratch = Scratch::new();
    let file = scratch.write("odd.txt", "\"<a&b>\" > 50% > c > d\n50% > c > \"<a&b>\"\nc > \"<a&b>\" > 50% = d\nd > 50% > \"<a&b>\" > c\n");
    let proof = &scratch.path("fit.json");
    let rows =
        euclid1d(&["fit", &file, "--dimensions", "3,1,2", "--json", "-o", proof]).exits(0).json();
    assert_eq!(Vec::from_iter(rows.iter().map(|it| &it["dimensions"])), [1, 2, 3]);
    assert!(rows[0]["positions"]["c"].is_string() && rows[2]["voter_positions"][0][2].is_string());
    let facts =
        &euclid1d(&["check", proof, "--profile", &file, "--json"]).exits(0).json()[0]["facts"];
    assert_eq!((&facts[0]["violated"], &facts[0]["optimal"]), (&rows[0]["violated"], &json!(true)));
    euclid1d(&["explain", proof]).exits(0).prints("Every line violates at least");
    euclid1d(&["explain", proof, "--latex"]).exits(0).prints("50\\%");
    for (d, words) in [("1", "Bars count voters"), ("2", "map in the plane"), ("3", "principal")] {
        let svg = euclid1d(&["plot", proof, "--dimensions", d]).exits(0).prints(words).stdout;
        assert!(
            roxmltree::Document::parse(&svg)
                .unwrap()
                .descendants()
                .any(|it| it.text().is_some_and(|it| it.contains("<a&b>")))
        );
    }
    euclid1d(&["plot", proof, "--dimensions", "4"]).exits(2).complains("no best fit");
    euclid1d(&["export", "--to", "coq", proof]).exits(2).complains("version 3");
    assert_eq!(
        euclid1d(&["fit", &file, "--dimensions", "1,2", "--csv"]).exits(0).stdout.lines().count(),
        3
    );
}

#[test]
fn no_time_still_gives_everyone_a_place() {
    for d in ["1", "2"] {
        let found = &euclid1d(&[
            "fit",
            ELECTION,
            "--dimensions",
            d,
            "--timeout",
            "0",
            "--resamples",
            "3",
            "--json",
        ])
        .exits(0)
        .json()[0];
        assert_eq!((&found["unfinished"], &found["estimates"]), (&json!("timeout"), &json!(null)));
        assert_eq!(found["voter_positions"].as_array().unwrap().len(), found["different_ballots"]);
    }
}

#[test]
fn an_alternative_is_left_out_by_name_or_number_and_never_in_silence() {
    let shown =
        |word| euclid1d(&["show", ELECTION, "--without", word, "--json"]).exits(0).json().remove(0);
    let (named, numbered) = (shown("Write-In"), shown("7"));
    assert_eq!((&named["profile"], &named["voters"]), (&numbered["profile"], &json!(8000)));
    assert_eq!(named["alternatives"].as_array().unwrap().len(), 6);
    euclid1d(&["decide", ELECTION, "--without", "Nobody"]).exits(2).complains("\"Write-In\"");
    euclid1d(&["decide", "examples/one-alternative.soc", "--without", "1"])
        .exits(2)
        .complains("leaves no alternative");
    euclid1d(&["fit", ELECTION, "--axis", "1,2", "--dimensions", "2"])
        .exits(2)
        .complains("--axis is for a line");
}

#[test]
fn an_audit_counts_printed_points_and_bounds_the_best() {
    let claim = |fit: &str| {
        format!(
            "[[claim]]\nsource = 's'\nrankings = ['a>b>c', 'b>c>a', 'c>a>b']\nfit = {{ {fit} }}\n"
        )
    };
    let points = "alternatives = { a = 0, b = 0.2, c = 0.4 }, voters = [0, 0.3, 0.4]";
    let claims = [
        ("equals = 1".into(), "confirmed"),
        ("at_most = 0".into(), "refuted"),
        ("dimensions = 2, at_least = 1".into(), "refuted"),
        ("axis = ['b', 'a', 'c'], equals = 1".into(), "confirmed"),
        // The second voter is exactly on a midpoint, which a float would miss.
        (format!("{points}, equals = 2"), "confirmed"),
        (format!("{points}, equals = 1"), "refuted"),
        ("alternatives = { a = [0, 0], b = [2, 0], c = [1, 2] }, voters = [[0.5, 0], [2, 1], [0, 2]], equals = 0".into(), "confirmed"),
    ];
    let scratch = Scratch::new();
    let file = scratch.write(
        "claims.toml",
        String::from_iter(claims.iter().map(|it: &(String, _)| claim(&it.0))),
    );
    let found = euclid1d(&["audit", &file, "--json"]).exits(1).json();
    assert_eq!(
        Vec::from_iter(found.iter().map(|it| it["outcome"].as_str().unwrap())),
        claims.map(|it| it.1)
    );
    euclid1d(&["audit", &scratch.write("bad.toml", claim("voters = [1], equals = 1"))])
        .exits(2)
        .complains("need both");
}

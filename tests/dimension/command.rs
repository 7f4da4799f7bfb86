//! `decide --dimensions D` and `dimension` as a user sees them.

use itertools::Itertools;
use serde_json::{Value, json};

use super::{cycle, every_division, every_set};
use crate::common::{EUCLID1D, Scratch, checker, euclid1d, run};

#[test]
fn the_printed_coordinates_give_the_ballots() {
    let ballots = "a>b>c>d\nb>c>d>a\nc>d>a>b\nd>a>b>c\n";
    for (words, d) in [(&["dimension"][..], 3), (&["decide", "--dimensions", "7"], 7)] {
        let line =
            run(EUCLID1D, &[words, &["-", "--json"]].concat(), ballots).exits(0).json().remove(0);
        let number = |it: &Value| it.as_str().unwrap().parse::<i128>().unwrap();
        assert_eq!(line["positions"]["a"].as_array().unwrap().len(), d);
        for (v, ballot) in ballots.lines().enumerate() {
            let gap = |a: &str, k| {
                number(&line["positions"][a][k]) - number(&line["voter_positions"][v][k])
            };
            let distances =
                ballot.split('>').map(|a| (0..d).map(|k| gap(a, k).pow(2)).sum::<i128>());
            assert!(distances.is_sorted_by(|a, b| a < b), "{line}");
        }
    }
    run(EUCLID1D, &["dimension", "-", "--csv"], ballots).exits(0).prints("-,4,4,3,3,true,cycle,,");
    let line =
        run(EUCLID1D, &["dimension", "-", "--json"], "a>b>c\nc>b>a\n").exits(0).json().remove(0);
    assert!(line["positions"]["a"].is_string() && line["at_most"] == 1, "{line}");
}

#[test]
fn each_proof_is_explained_and_drawn() {
    let scratch = Scratch::new();
    for (small, words) in [
        (every_set(4), "There are 15 ways to split 5 points"),
        (cycle(5), "the 5 functions add up to 0"),
        (every_division(5), "some voter puts the first wholly above the second"),
    ] {
        let (data, proof) = (scratch.write("in.toi", small.text()), scratch.path("proof.json"));
        euclid1d(&["decide", &data, "--dimensions", "3", "--expect", "euclidean", "-o", &proof])
            .exits(1);
        euclid1d(&["plot", &proof]).exits(0).prints("not Euclidean in 3 dimensions");
        euclid1d(&["dimension", &data, "-o", &proof]).exits(0).prints("exactly 4");
        let text = euclid1d(&["explain", &proof]).exits(0).stdout.split_whitespace().join(" ");
        assert!(
            text.starts_with("The smallest dimension is exactly 4.") && text.contains(words),
            "{text}"
        );
        euclid1d(&["plot", &proof]).exits(0).prints("principal plane").prints("exactly 4");
        euclid1d(&["export", "--to", "coq", &proof]).exits(2).complains("no statement");
        for (d, is) in [("1", 1), ("3", 1), ("4", 0), ("40", 0)] {
            checker(&[&proof, "--expect", "euclidean", "--dimensions", d]).exits(is);
            checker(&[&proof, "--expect", "not-euclidean", "--dimensions", d]).exits(1 - is);
        }
    }
}

#[test]
fn worse_bounds_and_other_questions_replace_nothing() {
    let (scratch, data) = (Scratch::new(), "examples/three-by-eight.soc");
    let folder = scratch.path("proofs");
    for words in [&["decide"][..], &["decide", "--dimensions", "3"], &["dimension"], &["dimension"]]
    {
        euclid1d(&[words, &[data, "--out-dir", &folder]].concat()).exits(0);
    }
    assert_eq!(scratch.list("proofs").len(), 3);
    let proof = scratch.path("proof.json");
    euclid1d(&["dimension", data, "-o", &proof]).exits(0);
    euclid1d(&["dimension", data, "-o", &proof, "--timeout", "0"])
        .exits(0)
        .complains("a better bound");
    checker(&[&proof, "--expect", "not-euclidean", "--dimensions", "2"]).exits(0);
}

#[test]
fn a_claims_file_speaks_of_the_dimension() {
    for (claim, status) in [
        ("equals = 3", 0),
        ("equals = 2", 1),
        ("at_most = 2", 1),
        ("at_most = 50", 0),
        ("at_least = 3", 0),
        ("at_least = 2", 0),
        ("at_least = 4", 1),
        ("at_least = 0", 0),
        ("", 2),
    ] {
        let text = format!(
            "[[claim]]\nsource = 'x'\nfile = 'examples/four-by-four.soc'\ndimension = {{ {claim} }}"
        );
        run(EUCLID1D, &["audit", "-"], &text).exits(status);
    }
}

#[test]
fn the_json_of_contains_has_the_occurrence() {
    let line =
        run(EUCLID1D, &["contains", "worst-diverse", "-", "--json"], "x>y>z\ny>z>x\nz>x>y\n");
    let found = line.exits(0).json().remove(0)["occurrence"].take();
    assert_eq!(
        found["renaming"].as_object().unwrap().values().map(Value::to_string).sorted().join(""),
        r#""x""y""z""#
    );
    let preferences = found["preferences"].as_array().unwrap();
    for preference in [json!([1, "x", "z"]), json!([2, "z", "x"]), json!([3, "x", "y"])] {
        assert!(preferences.contains(&preference), "{found}");
    }
}

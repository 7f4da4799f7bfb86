//! What `nearest` prints, and how it ends.

use rand::Rng;
use serde_json::{Value, json};

use crate::common::brute::{from_positions, seeded};
use crate::common::{Scratch, checker, euclid1d};

const SURVEY: &str = "examples/survey.csv";

/// Voters on a line who each slip three times, which no search settles in seconds.
fn noisy() -> String {
    let rng = &mut seeded(1);
    let mut profile = from_positions(rng, 16, 3000);
    for ballot in &mut profile.ballots {
        for at in [(); 3].map(|()| rng.random_range(1..16)) {
            ballot.swap(at - 1, at);
        }
    }
    profile.text()
}

fn answer(args: &[&str]) -> Value {
    euclid1d(&[&["nearest", "--json"], args].concat()).exits(0).json().remove(0)
}

#[test]
fn the_three_who_do_not_fit_are_named() {
    let found = answer(&[SURVEY]);
    let bounds = ["to", "drop", "total", "kept", "at_most", "optimal"].map(|key| &found[key]);
    assert_eq!(json!(bounds), json!(["euclidean", "voters", 200, 197, 197, true]));
    let dropped = found["dropped"].as_array().unwrap().iter();
    let dropped = Vec::from_iter(dropped.map(|it| it.as_u64().unwrap() as usize - 1));
    let labels = Vec::from_iter(dropped.iter().map(|&v| &found["voter_labels"][v]));
    assert_eq!(json!(labels), json!([["R058"], ["R112"], ["R171"]]));
    assert!(dropped.iter().all(|&v| found["voter_positions"][v].is_null()));
    assert_eq!(found["swaps"][0], 1);
    euclid1d(&["nearest", SURVEY])
        .prints("197 of 200 voters (98.5%) fit this line, and no line fits 198.");
    euclid1d(&["nearest", SURVEY, "--csv"]).prints(",euclidean,voters,200,197,197,true,");
}

#[test]
fn only_the_alternatives_that_stay_have_positions() {
    let found = answer(&["examples/three-by-six-a.soc", "--drop", "alternatives"]);
    let positions = found["positions"].as_object().unwrap();
    assert_eq!((positions.len(), &found["kept"]), (5, &json!(5)));
    assert!(!positions.contains_key(found["dropped"][0].as_str().unwrap()));
}

#[test]
fn a_search_without_time_still_has_certified_bounds() {
    let scratch = Scratch::new();
    let hard = scratch.write("hard.toi", noisy());
    let proof = scratch.path("proof.json");
    euclid1d(&["nearest", &hard, "--timeout", "0", "-o", &proof]).exits(0).prints("time ran out");
    checker(&[&proof]).exits(0).prints("has at least ");
}

#[test]
#[cfg(unix)]
fn ctrl_c_ends_the_search_with_its_bounds_and_starts_no_other() {
    use crate::common::{EUCLID1D, root, run};
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    let scratch = Scratch::new();
    let hard = noisy();
    let files = ["a.toi", "b.toi", "c.toi", "d.toi"].map(|name| scratch.write(name, &hard));
    // Each of the two threads is soon busy with a hard file, and the last two files wait.
    let mut child = Command::new(EUCLID1D)
        .args(["nearest", "--json", "--out-dir", &scratch.path("out"), "examples/alpha.soc"])
        .args(&files)
        .env("RAYON_NUM_THREADS", "2")
        .current_dir(root())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(lines.next().unwrap().unwrap().contains("alpha.soc"));
    run("sh", &["-c", &format!("sleep 0.5; kill -INT {}", child.id())], "").exits(0);
    let rest = Vec::from_iter(lines.map(Result::unwrap));
    assert!(!rest.is_empty() && rest.iter().all(|it| it.contains(r#""unfinished":"interrupted""#)));
    let ended = child.wait_with_output().unwrap();
    let note = format!("{} of the 5 files were not searched", files.len() - rest.len());
    assert!(String::from_utf8_lossy(&ended.stderr).contains(&note), "{ended:?}");
    assert_eq!((ended.status.code(), scratch.list("out").len()), (Some(3), 1 + rest.len()));
    checker(&[&scratch.path("out")]).exits(0);
}

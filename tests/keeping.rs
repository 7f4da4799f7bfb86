//! No certificate is lost to another, and none outlives its data unnoticed.

use std::process::Command;

use crate::common::{EUCLID1D, Scratch, checker, euclid1d};

const CYCLE: &str = "a>b>c\nb>c>a\nc>a>b\n";

#[test]
fn simultaneous_runs_keep_the_certificates_of_namesakes() {
    let scratch = Scratch::new();
    for (folder, i) in ["x", "y"].into_iter().flat_map(|folder| (1..=20).map(move |i| (folder, i)))
    {
        scratch.write(
            &format!("{folder}/{i}.txt"),
            format!("{i} voters: {folder}>b>c\n1 voter: c>b\n"),
        );
    }
    let (x, y, proofs) = (&scratch.path("x"), &scratch.path("y"), &scratch.path("proofs"));
    let runs = [x, y].map(|data| {
        std::thread::spawn({
            let mut command = Command::new(EUCLID1D);
            command.args(["decide", data, "--out-dir", proofs]);
            move || command.output().unwrap().status
        })
    });
    assert!(runs.into_iter().all(|it| it.join().unwrap().success()));
    assert_eq!(scratch.list("proofs").len(), 40);
    checker(&[proofs, "--profiles", x, y]).exits(0);
}

#[test]
fn each_question_keeps_its_own_certificate() {
    let scratch = Scratch::new();
    let (file, proofs) = (&scratch.write("a.txt", CYCLE), &scratch.path("proofs"));
    for _ in 0..2 {
        for question in [&["decide"][..], &["nearest"], &["decide", "--dimensions", "2"], &["fit"]]
        {
            euclid1d(&[question, &[file, "--out-dir", proofs]].concat()).exits(0);
        }
    }
    assert_eq!(scratch.list("proofs"), ["a-2.json", "a-3.json", "a-4.json", "a.json"]);
    for name in ["a", "a-2", "a-4"] {
        checker(&[&scratch.path(&format!("proofs/{name}.json")), "--expect", "not-euclidean"])
            .exits(0);
    }
}

#[test]
fn a_search_that_is_cut_short_leaves_a_better_bound_alone() {
    for command in ["nearest", "fit"] {
        let scratch = Scratch::new();
        let run = [command, "examples/survey.csv", "-o", &scratch.path("proof.json")];
        euclid1d(&run).exits(0);
        let best = std::fs::read(scratch.path("proof.json")).unwrap();
        euclid1d(&[&run[..], &["--timeout", "0"]].concat())
            .exits(0)
            .complains("has a better bound and stays")
            .prints("proof-2.json");
        assert_eq!(std::fs::read(scratch.path("proof.json")).unwrap(), best);
        euclid1d(&[&run[..], &["--timeout", "0", "--force"]].concat()).exits(0);
        assert_ne!(std::fs::read(scratch.path("proof.json")).unwrap(), best);
    }
}

#[test]
fn data_and_certificates_have_to_match_one_for_one() {
    let scratch = Scratch::new();
    let (data, proofs) = (&scratch.path("data"), &scratch.path("proofs"));
    scratch.write("data/a.txt", "a>b>c\nb\n");
    scratch.write("data/b.csv", "1st,2nd\nx,y\ny,x\n");
    euclid1d(&["decide", data, "--out-dir", proofs, "--unranked", "last"]).exits(0);
    let check = |more: &[&str]| checker(&[&[proofs, "--profiles", data], more].concat());
    check(&[])
        .exits(1)
        .prints("the proof itself holds")
        .prints("With --unranked last it would match");
    check(&["--unranked", "last"]).exits(0);
    scratch.write("data/b.csv", "1st,2nd\nx,y\ny,x\ny,x\n");
    check(&["--unranked", "last"])
        .exits(1)
        .prints("y > x on line 3 has 2 voters in the file, and 1")
        .prints("b.csv: UNPROVED");
    std::fs::remove_file(scratch.path("data/b.csv")).unwrap();
    check(&["--unranked", "last"]).exits(1).prints("b.json: REJECTED");
}

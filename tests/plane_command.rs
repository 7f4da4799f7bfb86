//! The plane as a user sees it: `decide --dimensions 2`, the library, `explain`, `plot` and `audit`.

use euclid1d::{Fact, PlaneMethod, PlaneOptions, ReadOptions, check, decide_plane, parse};
use itertools::Itertools;
use serde_json::{Value, json};

use crate::common::{EUCLID1D, Run, Scratch, content_of, euclid1d, run, sealed};

const PLANAR: &str = "a>b>c\nb>c>a\nc>a>b\n";
const EIGHT: &str = "a>c>e>g>z>b>d>f\nb>c>f>g>z>a>d>e\nd>e>f>g>z>a>b>c\n";

fn decide(ballots: &str, flags: &[&str]) -> Run {
    run(EUCLID1D, &[&["decide", "-", "--dimensions", "2"], flags].concat(), ballots)
}

fn certified(scratch: &Scratch, ballots: &str) -> String {
    let path = scratch.path("proof.json");
    decide(ballots, &["-o", &path]).exits(0);
    path
}

#[test]
fn the_printed_coordinates_give_the_ballots() {
    let line = decide(PLANAR, &["--json"]).exits(0).json().remove(0);
    assert_eq!((&line["dimensions"], &line["euclidean"]), (&json!(2), &json!(true)));
    let number = |it: &Value| it.as_str().unwrap().parse::<i128>().unwrap();
    for (v, ballot) in PLANAR.lines().enumerate() {
        let gap =
            |a: &str, i| number(&line["positions"][a][i]) - number(&line["voter_positions"][v][i]);
        let distances = ballot.split('>').map(|a| gap(a, 0).pow(2) + gap(a, 1).pow(2));
        assert!(distances.is_sorted_by(|a, b| a < b), "{line}");
    }
}

#[test]
fn statuses_and_flags() {
    decide(EIGHT, &["--csv"]).exits(0).prints("-,8,3,rankings,2,false,four-points,");
    decide(EIGHT, &["--expect", "euclidean"]).exits(1).complains("the profile is not planar");
    decide(PLANAR, &["--expect", "euclidean"]).exits(0);
    let open = decide(PLANAR, &["--timeout", "0", "--json"]).exits(3).json().remove(0);
    assert_eq!(
        (&open["euclidean"], &open["undecided"]),
        (&Value::Null, &json!("the time ran out"))
    );
    for flags in [&["--axis", "a,b,c"][..], &["--engine", "auto"], &["--trace"]] {
        decide(PLANAR, flags).exits(2).complains(&format!("{} is for a line", flags[0]));
    }
    run(EUCLID1D, &["decide", "-", "--dimensions", "33"], PLANAR).exits(2);
}

#[test]
fn the_library_and_the_facts_agree() {
    let decided = |text: &str| {
        let profile = parse("a.txt", text.as_bytes(), &ReadOptions::default()).unwrap().profile;
        let decision = decide_plane(profile, &PlaneOptions::default()).unwrap();
        let fact = check(decision.certificate().unwrap()).unwrap().facts().remove(0);
        (decision, fact)
    };
    let (yes, Fact::Planar { positions, .. }) = decided(PLANAR) else { panic!("no map") };
    assert_eq!((yes.planar(), yes.positions()), (Some(true), Some(positions)));
    let (no, Fact::NotPlanar(witness)) = decided(EIGHT) else { panic!("no proof") };
    assert_eq!(
        (witness.method, witness.voters.len(), witness.pairs.len()),
        (PlaneMethod::FourPoints, 3, 7)
    );
    assert_eq!((no.planar(), no.witness()), (Some(false), Some(witness)));
}

#[test]
fn a_four_point_proof_names_who_is_on_each_side() {
    let scratch = Scratch::new();
    let proof = certified(&scratch, EIGHT);
    let text = euclid1d(&["explain", &proof]).exits(0).stdout.split_whitespace().join(" ");
    for split in [
        "(1) a or z: voter 1 on the side of a; voter 2, voter 3 and alternative z on that of z",
        "(4) z or g: alternative z on the side of z; voter 1, voter 2 and voter 3 on that of g",
        "(5) c or z: voter 1 and voter 2 on the side of c; voter 3 and alternative z on that of z",
    ] {
        assert!(text.contains(split), "{text}");
    }
    euclid1d(&["plot", &proof]).exits(0).prints("nearer to z: z itself");
}

#[test]
fn a_far_point_gets_a_close_up_of_the_others() {
    let scratch = Scratch::new();
    let mut content = content_of(certified(&scratch, "a>b>c\nb>a>c\n"));
    let far = format!("1{}", "0".repeat(400));
    content["decision"]["claims"] = json!([{"planar": {
        "alternatives": [["0", "0"], ["3", "4"], [far, "1/3"]],
        "voters": [["0", "1"], ["3", "3"]],
    }}]);
    let path = scratch.path("far.json");
    scratch.write("far.json", sealed(&content));
    euclid1d(&["explain", &path]).exits(0).prints("a (1) > b (18)");
    let picture = euclid1d(&["plot", &path]).exits(0).prints("Close-up A").stdout;
    for label in ["a", "b", "c", "v1", "v2"] {
        assert_eq!(picture.matches(&format!(">{label}</text>")).count(), 1, "{picture}");
    }
    assert!(!picture.contains("NaN") && !picture.contains("inf"), "{picture}");
}

#[test]
fn a_claims_file_speaks_of_the_plane() {
    let audit = |statement: &str| {
        run(EUCLID1D, &["audit", "-", "--json"], &format!("[[claim]]\nsource = 'x'\n{statement}"))
    };
    audit(&format!("rankings = '''{PLANAR}'''\nis = ['planar', 'not Euclidean']")).exits(0);
    audit(&format!("rankings = '''{EIGHT}'''\nis = 'planar'")).exits(1).prints("it is not planar");
    audit("theorem = { dimensions = 2, alternatives = 4, voters = 3 }").exits(0);
    audit("theorem = { dimensions = 2, alternatives = 9, voters = 3 }").exits(1);
    audit("theorem = { dimensions = 2, alternatives = 4, voters = 4 }").exits(1);
    audit("theorem = { dimensions = 2, alternatives = 4 }").exits(2).complains("needs `voters`");
    audit("theorem = { dimensions = 3, alternatives = 4 }").exits(2).complains("1 or 2");
}

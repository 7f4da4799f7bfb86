//! The claims about one profile in the plane.

use serde_json::{Value, json};

use super::{Coq, decision, proofs};
use crate::certificate::Content;
use crate::solve::{Control, space};

fn three_by_eight() -> Value {
    content_of(include_str!("../../../../../certificates/plane-three-by-eight.json"))
}

fn content_of(certificate: &str) -> Value {
    serde_json::from_str::<Value>(certificate).unwrap()["content"].take()
}

/// Ties and omissions ask nothing. The first voter is only just off the bisector of 0 and 1.
fn map() -> Value {
    let map = json!({
        "alternatives": [["0", "-1"], ["0", "1"], ["-7/2", "0"], ["9", "9"]],
        "voters": [["1", format!("-1/1{}", "0".repeat(30))], ["-3", "5"], ["0", "0"]]});
    decision(4, json!([[0, 1, 2], [[1, 2], 3], []]), json!([{"planar": map}]))
}

/// Five voters whom pairs split in ways that need all three kinds of clause to refute them.
fn order_type() -> Value {
    let splits = ["-abab", "a-aba", "aaabb", "aabaa", "aabbb", "ab-ba", "abbaa", "abbbb"];
    let ballot = |voter: usize| -> Value {
        let pair = |(i, split): (usize, &&str)| match split.as_bytes()[voter] {
            b'a' => vec![json!(2 * i), json!(2 * i + 1)],
            b'b' => vec![json!(2 * i + 1), json!(2 * i)],
            _ => vec![json!([2 * i, 2 * i + 1])],
        };
        splits.iter().enumerate().flat_map(pair).collect()
    };
    let with = |claims| decision(2 * splits.len(), (0..5).map(ballot).collect(), claims);
    let Content::Decision(bare) = serde_json::from_value(with(json!([]))).unwrap() else {
        panic!("not a decision")
    };
    with(json!([space::decide(&bare.profile, 2, &Control::default()).unwrap().0]))
}

#[test]
fn the_statements_speak_of_the_plane() {
    let text = |content| proofs(&serde_json::from_value(content).unwrap());
    assert!(text(map()).contains("Theorem certified :\n  (planar the_profile)."));
    assert!(
        text(three_by_eight()).contains("(complete the_profile) /\\\n  (~ planar the_profile).")
    );
}

#[test]
#[ignore = "needs coqc"]
fn coq_agrees_on_maps() {
    let damages = [
        ("voters/0/1", json!("0")),
        ("voters/1", json!(["3", "6"])),
        ("alternatives/3", json!(["0", "-1"])),
        ("voters", json!([["1", "-1"], ["-3", "5"]])),
    ];
    Coq::new().tells_apart(&map(), "/decision/claims/0/planar/", &damages);
}

#[test]
#[ignore = "needs coqc"]
fn coq_agrees_on_four_points_and_cycles() {
    let coq = Coq::new();
    let damages = [
        ("splits/6", json!([5, 7])),
        ("splits/6", json!([7, 7])),
        ("points/3", json!({"alternative": 0})),
    ];
    coq.tells_apart(&three_by_eight(), "/decision/claims/0/not_planar/four_points/", &damages);

    let cycle = content_of(include_str!("../../../../../certificates/plane-four-by-four.json"));
    let damages = [("voters/3", json!(1)), ("alternatives", json!([0, 1, 3, 2]))];
    coq.tells_apart(&cycle, "/decision/claims/0/not_planar/cycle/", &damages);
}

#[test]
#[ignore = "needs coqc"]
fn coq_agrees_on_order_types() {
    const EVIDENCE: &str = "/decision/claims/0/not_planar/order_type";
    let mut content = order_type();
    let evidence = content.pointer_mut(EVIDENCE).unwrap();
    let clauses = evidence["clauses"].as_array().unwrap().clone();

    // A lemma may have a variable that no clause has.
    let proof = evidence["proof"].as_array_mut().unwrap();
    let hints = proof.pop().unwrap()["hints"].take();
    let (last, next) = (proof.len() + 2, clauses.len() + proof.len() + 1);
    proof.extend([i32::MAX, -i32::MAX].map(|it| json!({"clause": [it], "hints": hints})));
    proof.push(json!({"clause": [], "hints": [next, next + 1]}));

    let first = |kind: &str| {
        let i = clauses.iter().position(|it| it.get(kind).is_some()).expect(kind);
        (format!("clauses/{i}/{kind}"), &clauses[i][kind])
    };
    let [(at_four, four), (at_split, split), (at_five, five)] =
        ["four", "split", "five"].map(first);
    let bits = five[1].as_u64().unwrap();
    let damages = [
        (&format!("{at_four}/1")[..], json!(four[1] == false)),
        (&format!("{at_split}/1"), json!([split[1][1], split[1][0]])),
        (&format!("{at_five}/1"), json!(bits ^ 8)),
        (&format!("{at_five}/1"), json!(bits + 16)),
        (&format!("proof/{last}/hints"), json!([next])),
        (&format!("proof/{last}/clause"), json!([1])),
        ("points/0", json!({"alternative": 0})),
    ];
    Coq::new().tells_apart(&content, &format!("{EVIDENCE}/"), &damages);
}

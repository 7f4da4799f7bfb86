//! The verdicts and theorems on the line.

use serde_json::{Value, json};

use super::{Coq, decision};

/// Rankings in which voter c puts c last, and their refutation: nothing can be in the middle.
pub(super) fn three_last_places() -> (Value, Value) {
    let order = |a: u8, b: u8| json!({"left": a, "right": b});
    let leaf = |a: u8, c: u8, b: u8| {
        let term = |better| json!({"better": better, "voter": c, "weight": "1", "worse": c});
        let gap = |left, right| json!({"left": left, "right": right, "weight": "1"});
        json!({"leaf": {"orders": [gap(a, c), gap(c, b)], "preferences": [term(a), term(b)]}})
    };
    let steps = json!([
        {"mirror": order(0, 1)}, {"split": order(1, 2)}, leaf(0, 1, 2),
        {"split": order(0, 2)}, leaf(0, 2, 1), leaf(2, 0, 1),
    ]);
    (json!([[1, 2, 0], [0, 2, 1], [0, 1, 2]]), steps)
}

#[test]
#[ignore = "needs coqc"]
fn coq_agrees_on_what_a_profile_has() {
    let coq = Coq::new();
    let pattern = |voters| json!({"alternatives": 2, "distinct": true, "voters": voters});
    let at = |x: &[&str], v: &[&str]| json!({"alternatives": x, "voters": v});
    let line = ["-1", "1/2", "2"];
    let claims = json!([
        {"euclidean": at(&line, &["-1", "0", "2"])},
        {"single_peaked": {"axis": [0, 1, 2]}},
        {"single_crossing": {"order": [2, 1, 0]}},
        {"euclidean_without_any_voter": {"embeddings":
            [at(&line, &["0", "2"]), at(&line, &["-1", "2"]), at(&line, &["-1", "0"])]}},
        {"euclidean_without_any_alternative": {"embeddings": [
            at(&["0", "1"], &["0", "0", "1"]), at(&["0", "1"], &["0", "0", "1"]),
            at(&["0", "1"], &["0", "1", "1"])]}},
        {"contains":
            {"alternatives": [0, 2], "pattern": pattern(json!([[[0, 1]], [[1, 0]]])), "voters": [0, 2]}},
        {"single_peaked": {"axis": [2, 1, 0]}},
    ]);
    let damages = [
        ("0/euclidean/voters/1", json!("-1/4")),
        ("1/single_peaked/axis", json!([1, 0, 2])),
        ("1/single_peaked/axis", json!([0, 1, 1])),
        ("2/single_crossing/order", json!([0, 2, 1])),
        ("3/euclidean_without_any_voter/embeddings/2/voters/1", json!("2")),
        ("4/euclidean_without_any_alternative/embeddings/2/voters/1", json!("0")),
        ("5/contains/alternatives", json!([0, 0])),
    ];
    let content = decision(3, json!([[0, 1, 2], [1, 0, 2], [2, 1, 0]]), claims);
    coq.tells_apart(&content, "/decision/claims/", &damages);

    // Ties and omissions ask nothing, but two alternatives still need two points.
    let claims = json!([{"euclidean": at(&["0", "1", "5"], &["0", "5", "9"])}]);
    let content = decision(3, json!([[[0, 1], 2], [2, 0], []]), claims);
    coq.tells_apart(&content, "/decision/claims/", &[("0/euclidean/alternatives/1", json!("0"))]);
}

#[test]
#[ignore = "needs coqc"]
fn coq_agrees_on_what_a_profile_lacks() {
    let coq = Coq::new();
    let (rankings, steps) = three_last_places();
    let part = json!({"alternatives": [0, 1, 2], "voters": [0, 1, 2]});
    let claims = json!([{"not_euclidean": {"refutation": steps}}, {"not_single_peaked": part}]);
    let damages = [
        ("0/not_euclidean/refutation/2/leaf/orders/0/weight", json!("2")),
        ("0/not_euclidean/refutation/2/leaf", json!({"orders": [], "preferences": []})),
        ("0/not_euclidean/refutation/3", json!({"mirror": {"left": 0, "right": 2}})),
        ("0/not_euclidean/refutation/5", steps[4].clone()),
        ("0/not_euclidean/refutation", json!(steps.as_array().unwrap()[..5])),
        ("1/not_single_peaked/voters", json!([0, 1])),
    ];
    coq.tells_apart(&decision(3, rankings, claims), "/decision/claims/", &damages);

    let cycle = json!([[0, 1, 2], [1, 2, 0], [2, 0, 1]]);
    let content = decision(3, cycle, json!([{"not_single_crossing": part}]));
    let damages = [("0/not_single_crossing/alternatives", json!([0, 1]))];
    coq.tells_apart(&content, "/decision/claims/", &damages);

    // Nobody prefers an alternative to itself.
    let pattern = json!({"alternatives": 1, "distinct": false, "voters": [[[0, 0]]]});
    let proof = json!([{"clause": [], "hints": [1, 2, 3, 4]}]);
    let content =
        decision(1, json!([[0]]), json!([{"avoids": {"pattern": pattern, "proof": proof}}]));
    coq.tells_apart(
        &content,
        "/decision/claims/",
        &[("0/avoids/pattern/voters/0", json!([])), ("0/avoids/proof/0/hints", json!([1, 2, 3]))],
    );
}

#[test]
#[ignore = "needs coqc"]
fn coq_agrees_on_theorems() {
    let coq = Coq::new();
    let (rankings, refutation) = three_last_places();
    // One embedding of five alternatives shows every ranking on the axis, but not every profile.
    let sizes = json!([
        ["0"],
        ["0", "1"],
        ["0", "1", "3"],
        ["0", "4", "6", "7"],
        ["0", "1", "2", "4", "7"]
    ]);
    let mut content = json!({"theorem": {"alternatives": 5, "embeddings": sizes, "max_voters": 1,
        "obstructions": [{"rankings": rankings, "refutation": refutation}]}});
    let damages = [("max_voters", Value::Null), ("obstructions/0/rankings/0", json!([0, 1, 2]))];
    coq.tells_apart(&content, "/theorem/", &damages);

    content["theorem"]["embeddings"].as_array_mut().unwrap().pop();
    content["theorem"]["alternatives"] = json!(4);
    content["theorem"]["max_voters"] = json!(1_000_000);
    content["theorem"]["obstructions"] = json!([]);
    // Four evenly spaced alternatives have two equal midpoints, and so show a ranking too few.
    coq.tells_apart(&content, "/theorem/", &[("embeddings/3", json!(["0", "2", "4", "6"]))]);
}

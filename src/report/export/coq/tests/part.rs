//! A given axis, the largest part, and precluded patterns.

use serde_json::{Value, json};

use super::line::three_last_places;
use super::{Coq, decision};

const CLAIMS: &str = "/decision/claims/";

fn at(x: &[&str], v: &[&str]) -> Value {
    json!({"alternatives": x, "voters": v})
}

fn misfit(k: usize, distinct: bool, voters: Value, refutation: Value) -> Value {
    json!({"pattern": {"alternatives": k, "distinct": distinct, "voters": voters},
        "refutation": refutation})
}

/// Voter c puts c last.
fn last_places() -> Value {
    json!([[[1, 0], [2, 0]], [[0, 1], [2, 1]], [[0, 2], [1, 2]]])
}

/// Each voter differs from both others on some pair, so none can be in the middle.
fn cycle() -> Value {
    json!([[[0, 1], [1, 2], [0, 2]], [[1, 2], [2, 0], [1, 0]], [[2, 0], [0, 1], [2, 1]]])
}

fn bound(items: &[u8], at_most: &str, cases: Value) -> Value {
    json!({"at_most": at_most, "cases": cases, "items": items})
}

#[test]
#[ignore = "needs coqc"]
fn coq_agrees_on_a_given_axis() {
    let coq = Coq::new();
    let (_, steps) = three_last_places();
    let embedding = json!({"embedding": at(&["0", "2", "1"], &["2", "0", "1"])});
    let claims = json!([
        {"on_axis": {"axis": [0, 1, 2], "line": steps[2], "violators": [1, 2]}},
        {"on_axis": {"axis": [0, 2, 1], "line": null, "violators": []}},
    ]);
    let damages = [
        ("0/on_axis/violators", json!([1])),
        ("0/on_axis/line/leaf/orders/0/weight", json!("2")),
        ("1/on_axis/violators", json!([0])),
    ];
    coq.tells_apart(
        &decision(3, json!([[1, 2, 0], [0, 2, 1], [2, 0, 1]]), claims),
        CLAIMS,
        &damages,
    );

    let claims = json!([{"on_axis": {"axis": [0, 2, 1], "line": embedding, "violators": null}}]);
    let damages = [("0/on_axis/axis", json!([1, 2, 0])), ("0/on_axis/axis", json!([0, 2]))];
    coq.tells_apart(&decision(3, json!([[1, [0, 2]], [0, 1], []]), claims), CLAIMS, &damages);
}

#[test]
#[ignore = "needs coqc"]
fn coq_agrees_on_the_most_voters() {
    let (_, steps) = three_last_places();
    let (weigh, cite) = (json!({"weigh": 0}), json!({"cite": 0}));
    let unused = misfit(1 << 40, false, last_places(), steps.clone());
    // The bounds differ, and the last ballot is in no block.
    let claim = json!({"drop": "voters", "kept": [1, 0], "at_most": "1000000000004",
        "fit": {"euclidean": at(&["0", "4", "3"], &["0", "4"])},
        "patterns": [unused, misfit(3, false, last_places(), steps)],
        "conflicts": [{"alternatives": [0, 1, 2], "pattern": 1, "voters": []}],
        "lemmas": [{"bounds": [
            bound(&[0], "1000000000000", json!([weigh])),
            bound(&[1, 2], "1000000000001",
                json!([{"keep": 0}, {"use": 0}, {"weigh": 1}, {"weigh": 1}, weigh]))]}],
        "blocks": [{"bounds": [bound(&[3, 2, 1, 0], "1000000000002", json!([cite]))]},
            {"bounds": []}]});
    let ballots = json!([[[1, 2], 0], [0, 2, 1], [0, 1, 2], [2, 0], [], [1]]);
    let mut content = decision(3, ballots, json!([{"nearest": claim}]));
    content["decision"]["profile"]["ballots"][0]["count"] = json!("1000000000000");
    let damages = [
        ("at_most", json!("1000000000003")),
        ("kept", json!([1, 2])),
        ("patterns/1/refutation/2/leaf/orders/0/weight", json!("2")),
        ("conflicts/0/alternatives", json!([0, 1, 1])),
        ("lemmas/0/bounds/1/cases", json!([{"keep": 0}, {"use": 0}, {"weigh": 1}, weigh])),
        ("lemmas/0/bounds/1/cases/2", json!({"weigh": 2})),
        ("lemmas/0/bounds/1/cases/2", cite),
        ("lemmas/0/bounds/0/at_most", json!("999999999999")),
    ];
    Coq::new().tells_apart(&content, "/decision/claims/0/nearest/", &damages);
}

#[test]
#[ignore = "needs coqc"]
fn coq_agrees_on_the_other_largest_parts() {
    let cases = json!([{"use": 0}, {"weigh": 0}, {"weigh": 0}, {"weigh": 0}]);
    let claim = |drop, fit, pattern, voters| {
        json!({"nearest": {"drop": drop, "kept": [2, 0], "at_most": "2", "fit": fit, "lemmas": [],
            "patterns": [misfit(3, true, pattern, json!([]))],
            "conflicts": [{"alternatives": [0, 1, 2], "pattern": 0, "voters": voters}],
            "blocks": [{"bounds": [bound(&[0, 1, 2], "2", cases.clone())]}]}})
    };
    let axis = |axis| json!({"single_peaked": {"axis": axis}});
    let order = |order| json!({"single_crossing": {"order": order}});
    let claims = json!([
        claim("alternatives", axis(json!([1, 0])), last_places(), json!([1, 2, 0])),
        claim("alternatives", order(json!([0, 1, 2])), cycle(), json!([0, 1, 2])),
        claim("voters", axis(json!([2, 0, 1])), last_places(), json!([])),
        claim("voters", order(json!([0, 1])), cycle(), json!([])),
    ]);
    let damages = [
        ("0/nearest/kept", json!([0, 0])),
        ("0/nearest/patterns/0/pattern/voters/0", json!([[1, 0]])),
        ("1/nearest/conflicts/0/alternatives", json!([1, 0, 2])),
        ("1/nearest/fit/single_crossing/order", json!([1, 0, 2])),
        ("2/nearest/patterns/0/pattern/distinct", json!(false)),
        ("3/nearest/patterns/0/pattern/voters/0", json!([[0, 1], [1, 2]])),
    ];
    let content = decision(3, json!([[0, 1, 2], [1, 2, 0], [2, 0, 1]]), claims);
    Coq::new().tells_apart(&content, CLAIMS, &damages);
}

#[test]
#[ignore = "needs coqc"]
fn coq_agrees_on_precluded_patterns() {
    let coq = Coq::new();
    let (_, steps) = three_last_places();
    // The checkers have to add the pairs that follow from these.
    let chains = json!([[[1, 2], [2, 0]], [[2, 0], [0, 1]], [[0, 1], [1, 2]]]);
    let claim = |fit, distinct, steps| {
        let misfit = misfit(3, distinct, chains.clone(), steps);
        json!({"precludes": {"fit": fit, "misfit": misfit}})
    };
    let line = json!({"euclidean": at(&["0", "1", "3"], &["0", "1", "3"])});
    let claims = json!([
        claim(json!({"single_peaked": {"axis": [0, 1, 2]}}), true, json!([])),
        claim(json!({"single_crossing": {"order": [0, 1, 2]}}), false, json!([])),
        claim(line.clone(), false, steps.clone()),
    ]);
    let damages = [
        ("0/precludes/fit/single_peaked/axis", json!([1, 0, 2])),
        ("1/precludes/misfit/pattern/voters/0", json!([[1, 2]])),
    ];
    coq.tells_apart(
        &decision(3, json!([[0, 1, 2], [1, 0, 2], [2, 1, 0]]), claims),
        CLAIMS,
        &damages,
    );

    // A split needs two alternatives that cannot have the same image.
    let mut steps = steps.as_array().unwrap().clone();
    steps.extend_from_within(1..);
    steps.insert(1, json!({"split": {"left": 0, "right": 3}}));
    let mut claim = claim(line, true, json!(steps));
    claim["precludes"]["misfit"]["pattern"]["alternatives"] = json!(4);
    let damages = [("0/precludes/misfit/pattern/distinct", json!(false))];
    coq.tells_apart(
        &decision(3, json!([[0, [1, 2]], [1, 0], []]), json!([claim])),
        CLAIMS,
        &damages,
    );
}

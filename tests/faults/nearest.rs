//! Each rule for the bounds on the largest part, broken alone.

use super::*;
use crate::common::assert_rejected;

const CLAIM: &str = "/decision/claims/0/nearest";

/// Voter a of this pattern likes alternative a least.
fn each_is_last(refutation: Vec<Value>) -> Value {
    let voters = json!([[[1, 0], [2, 0]], [[0, 1], [2, 1]], [[0, 2], [1, 2]]]);
    json!({"pattern": {"alternatives": 3, "distinct": true, "voters": voters}, "refutation": refutation})
}

/// One of three groups goes, and what is left is weighed.
fn one_of_three() -> Value {
    json!([{"use": 0}, {"weigh": 0}, {"weigh": 0}, {"weigh": 0}])
}

/// Two of the cycle's three voters are Euclidean.
fn two_voters() -> Value {
    cycle(json!({"nearest": {
        "at_most": "2",
        "lemmas": [],
        "blocks": [{"bounds": [{"at_most": "2", "cases": one_of_three(), "items": [0, 1, 2]}]}],
        "conflicts": [{"alternatives": [0, 1, 2], "pattern": 0, "voters": []}],
        "drop": "voters",
        "fit": embedding(&["0", "4", "8"], &["5", "0"]),
        "kept": [0, 2],
        "patterns": [each_is_last(steps())],
    }}))
}

fn with<const N: usize>(mut content: Value, edits: [(&str, Value); N]) -> Value {
    for (pointer, value) in edits {
        *content.pointer_mut(&format!("{CLAIM}{pointer}")).unwrap() = value;
    }
    content
}

fn single_peaked() -> Value {
    let fit = json!({"single_peaked": {"axis": [0, 1, 2]}});
    with(two_voters(), [("/fit", fit), ("/patterns/0/refutation", json!([]))])
}

fn single_crossing() -> Value {
    let voters =
        json!([[[1, 2], [2, 0], [1, 0]], [[2, 1], [2, 0], [0, 1]], [[1, 2], [0, 2], [0, 1]]]);
    let fit = json!({"single_crossing": {"order": [0, 1]}});
    with(single_peaked(), [("/fit", fit), ("/patterns/0/pattern/voters", voters)])
}

fn two_alternatives() -> Value {
    let edits = [
        ("/drop", json!("alternatives")),
        ("/fit", embedding(&["0", "4"], &["4", "4", "0"])),
        ("/conflicts/0/voters", json!([0, 1, 2])),
    ];
    with(two_voters(), edits)
}

#[track_caller]
fn fails(content: Value, pointer: &str, value: Value, reason: &str) {
    assert_rejected(&with(content, [(pointer, value)]), reason);
}

fn with_cases(cases: Value) -> Value {
    with(two_voters(), [("/blocks/0/bounds/0/cases", cases)])
}

#[track_caller]
fn assert_accepted(content: &Value) {
    verdict(&sealed(content)).unwrap();
}

#[test]
fn the_undamaged_bounds_pass() {
    [two_voters(), single_peaked(), single_crossing(), two_alternatives()]
        .iter()
        .for_each(assert_accepted);
}

#[test]
fn the_encoding_is_strict() {
    fails(two_voters(), "/drop", json!({"voters": null}), "expected a string");
    fails(two_voters(), "/blocks/0", json!([[]]), "expected an object");
    let older = sealed(&two_voters()).replace(r#""version":2"#, r#""version":1"#);
    assert!(verdict(&older).unwrap_err().contains("its claims make version 2"));
}

#[test]
fn the_kept_part_has_to_fit() {
    fails(two_voters(), "/kept", json!([]), "nothing is kept");
    fails(two_voters(), "/kept", json!([0, 0]), "kept item 0 is listed twice");
    fails(two_voters(), "/kept", json!([0, 3]), "kept item 3 is out of range");
    fails(two_voters(), "/kept", json!([0, 2, 1]), "expected 3 positions of voters");
    fails(two_voters(), "/kept", json!([0, 1]), "the kept part: voter 1 prefers");
    fails(two_alternatives(), "/kept", json!([0, 1]), "the kept part: voter 1 prefers");
    fails(single_peaked(), "/kept", json!([0, 1]), "the kept part: voter 1 ranks");
    let all = with(single_crossing(), [("/kept", json!([0, 1, 2]))]);
    fails(all, "/fit/single_crossing/order", json!([0, 1, 2]), "changes back");
}

#[test]
fn a_dropped_ballot_has_to_be_a_ranking_too_unless_version_3_defines_the_property() {
    let [peaked, crossing] = [single_peaked(), single_crossing()].map(|mut content| {
        content["decision"]["profile"]["ballots"][1]["ranking"] = json!([2, 0]);
        content
    });
    assert_rejected(&crossing, "defined only for complete rankings");
    let as_released = crate::common::sealed(&peaked).replace("\"version\":3", "\"version\":2");
    assert!(
        crate::common::verdict(&as_released).unwrap_err().contains("its claims make version 3")
    );
}

#[test]
fn a_misfit_has_to_be_refuted() {
    let (refutation, voters) = ("/patterns/0/refutation", "/patterns/0/pattern/voters");
    fails(two_voters(), voters, json!([]), "needs an alternative and a voter");
    fails(two_voters(), voters, json!([[[0, 3]]]), "pattern alternative 3 is out of range");
    fails(two_voters(), refutation, json!([]), "pattern 0: the proof ends with a branch");
    fails(two_voters(), &format!("{voters}/0"), json!([[1, 0]]), "voter 0 does not prefer");
    fails(single_peaked(), refutation, json!(steps()), "already complete");
    fails(single_peaked(), &format!("{voters}/0"), json!([[1, 0]]), "is single-peaked");
    fails(single_crossing(), &format!("{voters}/0"), json!([[1, 2]]), "is single-crossing");
    fails(single_peaked(), "/patterns/0/pattern/alternatives", json!(5), "size is past the limit");
    fails(single_crossing(), voters, json!([[], [], [], [], []]), "size is past the limit");
}

#[test]
fn alternatives_coincide_only_where_that_is_harmless() {
    let distinct = "/patterns/0/pattern/distinct";
    fails(two_voters(), "/conflicts/0/alternatives", json!([0, 1, 0]), "may coincide");
    fails(single_peaked(), distinct, json!(false), "may coincide");
    let loose = with(two_voters(), [(distinct, json!(false))]);
    assert_accepted(&loose);
    let unranked = with(loose, [("/patterns/0/pattern/alternatives", json!(4))]);
    fails(unranked.clone(), "/patterns/0/refutation/1", split(1, 3), "may coincide");
    fails(unranked, "/patterns/0/refutation/0/mirror/right", json!(3), "may coincide");
}

#[test]
fn a_conflict_has_to_occur() {
    let (images, voters) = ("/conflicts/0/alternatives", "/conflicts/0/voters");
    fails(two_voters(), "/conflicts/0/pattern", json!(1), "pattern 1 is out of range");
    fails(two_voters(), images, json!([0, 1]), "expected 3 images of alternatives");
    fails(two_voters(), images, json!([0, 1, 3]), "alternative 3 is out of range");
    fails(two_voters(), voters, json!([0, 1, 2]), "expected 0 images of voters");
    fails(two_alternatives(), voters, json!([0, 1]), "expected 3 images of voters");
    fails(two_alternatives(), voters, json!([0, 1, 3]), "voter 3 is out of range");
    fails(two_alternatives(), voters, json!([0, 1, 1]), "voter 1 does not prefer");
}

#[test]
fn a_tie_or_an_omission_is_no_preference() {
    for ranking in [json!([2, [0, 1]]), json!([2, 0]), json!([2, 1])] {
        for (mut content, reason) in [
            (two_voters(), "a weight of 3 may stay"),
            (two_alternatives(), "voter 1 does not prefer"),
        ] {
            content["decision"]["profile"]["ballots"][1]["ranking"] = ranking.clone();
            assert_rejected(&content, reason);
        }
    }
}

#[test]
fn the_cases_have_to_cover_everything() {
    let (used, leaf) = (json!({"use": 0}), json!({"weigh": 0}));
    let keep = |item: u32| json!({"keep": item});
    for (cases, reason) in [
        (json!([]), "a branch still open"),
        (json!([used, leaf, leaf]), "a branch still open"),
        (json!([used, leaf, leaf, leaf, leaf]), "already complete"),
        (json!([leaf]), "a weight of 3 may stay"),
        (json!([{"use": 1}]), "conflict 1 is out of range"),
        (json!([{"weigh": 1}]), "bound 1 is out of range"),
        (json!([keep(3)]), "item 3 is out of range"),
        (json!([used, keep(0)]), "item 0 is out of range"),
        (json!([keep(0), leaf, leaf]), "a weight of 3 may stay"),
        (json!([keep(0), used, leaf, leaf]), "a branch still open"),
    ] {
        assert_rejected(&with_cases(cases), reason);
    }
    assert_accepted(&with_cases(json!([keep(0), used, leaf, leaf, leaf])));
    assert_accepted(&with_cases(json!([keep(0), keep(1), keep(2), used, leaf, leaf, leaf])));
}

#[test]
fn a_leaf_counts_repeated_voters_and_the_earlier_bound() {
    let mut repeated = two_voters();
    repeated["decision"]["profile"]["ballots"][1]["count"] = json!("5");
    assert_rejected(&repeated, "a weight of 6 may stay");
    let bounds = json!([
        {"at_most": "2", "cases": [{"weigh": 0}], "items": [0, 1]},
        {"at_most": "2", "cases": [{"weigh": 1}], "items": [2]},
    ]);
    fails(two_voters(), "/blocks/0/bounds", bounds, "bound 1: case 0: a weight of 3 may stay");
}

#[test]
fn the_blocks_have_to_add_up() {
    let alone =
        |item: u32| json!({"bounds": [{"at_most": "1", "cases": [{"weigh": 0}], "items": [item]}]});
    fails(two_voters(), "/blocks", json!([alone(0), alone(0)]), "item 0 is listed twice");
    fails(two_voters(), "/blocks", json!([alone(3)]), "item 3 is out of range");
    fails(two_voters(), "/blocks", json!([alone(0), alone(1)]), "the blocks give the bound 3");
    for other in ["1", "3", "4/2"] {
        fails(two_voters(), "/at_most", json!(other), "the blocks give the bound 2");
    }
    for odd in ["-1", "5/2", "9223372036854775808"] {
        fails(two_voters(), "/blocks/0/bounds/0/at_most", json!(odd), "not a positive integer");
    }
    let vast = |item: u32| json!({"bounds": [{"at_most": i64::MAX.to_string(), "cases": [{"weigh": 0}], "items": [item]}]});
    let blocks = json!([vast(0), vast(1), vast(2)]);
    fails(two_voters(), "/blocks", blocks, "the sum of the bounds is past the limit");
}

#[test]
fn tables_and_open_cases_stay_within_memory() {
    let mut wide = with_cases(json!(vec![json!({"use": 0}); 20]));
    let voters = wide.pointer_mut(&format!("{CLAIM}/patterns/0/pattern/voters")).unwrap();
    voters.as_array_mut().unwrap().resize(100_000, json!([]));
    assert_rejected(&wide, "case 10: the number of open cases is past the limit");

    let mut sparse = two_alternatives();
    let profile = &mut sparse["decision"]["profile"];
    profile["alternatives"] = (0..20_000).map(|a| a.to_string()).collect();
    profile["ballots"].as_array_mut().unwrap().resize(7000, json!({"count": "1", "ranking": []}));
    let positions = [vec!["4", "4"], vec!["0"; 6998]].concat();
    fails(
        sparse,
        "/fit/euclidean/voters",
        json!(positions),
        "the table of ranks is past the limit",
    );
}

#[test]
fn a_lemma_is_checked_and_covers_only_its_own_items() {
    let block = |at_most: &str, cases: Value, items: Value| json!([{"bounds": [{"at_most": at_most, "cases": cases, "items": items}]}]);
    let citing = |lemmas| {
        let blocks = block("2", json!([{"cite": 0}]), json!([0, 1, 2]));
        with(two_voters(), [("/lemmas", lemmas), ("/blocks", blocks)])
    };
    let sound = citing(block("2", one_of_three(), json!([0, 1, 2])));
    crate::common::verdict(&crate::common::sealed(&sound)).unwrap();
    for (lemmas, reason) in [
        (json!([]), "lemma 0 is out of range"),
        (block("2", json!([{"cite": 0}]), json!([0, 1, 2])), "lemma 0 is out of range"),
        (block("1", one_of_three(), json!([0, 1, 2])), "lemma 0: bound 0: case 1: a weight of 2"),
        (
            block("2", json!([{"weigh": 0}]), json!([0, 1])),
            "block 0: bound 0: case 0: a weight of 3",
        ),
        (block("2", one_of_three(), json!([0, 1, 3])), "item 3 is out of range"),
    ] {
        assert_rejected(&citing(lemmas), reason);
    }
}

fn alone(item: usize, at_most: u64) -> Value {
    json!({"bounds": [{"at_most": at_most.to_string(), "cases": [{"weigh": 0}], "items": [item]}]})
}

#[test]
fn a_bound_past_the_total_is_stated_as_the_total() {
    let edits = [("/blocks", json!([alone(0, 98)])), ("/at_most", json!("100"))];
    let statement = crate::common::verdict(&crate::common::sealed(&with(two_voters(), edits)));
    assert!(statement.unwrap().contains("at least 2 and at most 3 of 3 voters"));
}

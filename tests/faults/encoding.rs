//! Indices, numbers, keys and files that are not what the format allows.

use super::*;
use crate::common::{Scratch, assert_rejected, checker};

#[test]
fn indices_are_in_range() {
    assert_rejected(&edited("/1/split/left", json!(3)), "step 1: alternative 3 is out of range");
    assert_rejected(
        &edited("/2/leaf/preferences/0/voter", json!(3)),
        "step 2: voter 3 is out of range",
    );
    assert_rejected(
        &edited("/2/leaf/preferences/0/better", json!(u32::MAX)),
        "does not prefer alternative 4294967295",
    );
    assert_rejected(&edited("/2/leaf/orders/0/left", json!(7)), "x7 < x1 is not assumed");
    for bad in [json!(1u64 << 32), json!(-1), json!(1.0), json!("1")] {
        assert_rejected(&edited("/1/split/left", bad), "expected u32");
    }
    assert_rejected(
        &line(json!({"single_peaked": {"axis": [0, 1, 3]}})),
        "alternative 3 is out of range",
    );
    assert_rejected(
        &line(json!({"not_single_crossing": {"alternatives": [0], "voters": [9]}})),
        "voter 9 is out of range",
    );
    assert_rejected(
        &decision(2, json!([[0, 2]]), embedding(&["0", "1"], &["0"])),
        "alternative 2 is out of range",
    );
    assert_rejected(
        &decision(2, json!([[0, 0]]), embedding(&["0", "1"], &["0"])),
        "alternative 0 appears twice",
    );
    assert_rejected(
        &line(embedding(&["0", "4", "8"], &["0", "5"])),
        "expected 3 positions of voters, found 2",
    );
}

#[test]
fn inequalities_are_strict() {
    assert_rejected(
        &line(embedding(&["0", "4", "8"], &["2", "5", "7"])),
        "voter 0 prefers alternative 0 to 1",
    );
    let far = "1".to_owned() + &"0".repeat(40);
    let on_midpoint = embedding(&["0", &format!("{far}/3")], &[&format!("{far}/6")]);
    assert_rejected(&decision(2, json!([[0, 1]]), on_midpoint), "is not nearer");
    assert_rejected(
        &decision(2, json!([[[0, 1]]]), embedding(&["1/2", "2/4"], &["0"])),
        "at the same point",
    );
}

#[test]
fn numbers_are_exact_and_have_one_grammar() {
    assert_rejected(&with_weights(|_| "-1".into()), "a weight is not a positive integer");
    assert_rejected(&with_weights(|_| "1/2".into()), "a weight is not a positive integer");
    for bad in ["1/-2", "1/0", "+1", "1_0", "01", "-0", "0/2", "1/1", "1.0", "1e3", " 1", "", "١"]
    {
        assert_rejected(&with_weights(|_| bad.into()), "is not a number of the form");
    }
    // Each pair differs by a power of two at which machine integers would wrap.
    for huge in [
        "9223372036854775809",
        "18446744073709551617",
        "170141183460469231731687303715884105729",
        "340282366920938463463374607431768211457",
    ] {
        verdict(&sealed(&with_weights(|_| huge.into()))).unwrap();
        assert_rejected(
            &with_weights(|i| if i == 3 { huge } else { "1" }.into()),
            "the terms do not cancel",
        );
    }
    for edge in [i128::from(i64::MAX), i128::MAX] {
        let (low, high) = ((-edge).to_string(), edge.to_string());
        let claim = embedding(&[&low, &(edge - 1).to_string()], &[&high]);
        verdict(&sealed(&decision(2, json!([[1, 0]]), claim.clone()))).unwrap();
        assert_rejected(&decision(2, json!([[0, 1]]), claim), "is not nearer");
    }
}

#[test]
fn keys_are_known_and_unrepeated_at_every_depth() {
    for content in [refutation(&steps()), line(embedding(&["0", "4", "8"], &["0", "5", "7"]))] {
        let text = sealed(&content);
        for (start, _) in text.match_indices('{') {
            let object: Value = serde_json::Deserializer::from_str(&text[start..])
                .into_iter()
                .next()
                .unwrap()
                .unwrap();
            let (key, value) = object.as_object().unwrap().iter().next().unwrap();
            let is_tag = object.as_object().unwrap().len() == 1 && value.is_object();
            let replaced = |new: String| {
                verdict(
                    &(text[..start].to_owned() + &new + &text[start + object.to_string().len()..]),
                )
                .unwrap_err()
            };
            let prefixed =
                |entry: String| replaced(format!("{{{entry},{}", &object.to_string()[1..]));
            let unknown = prefixed("\"extra\":1".into());
            assert!(
                unknown.contains(if is_tag {
                    "unknown variant `extra`"
                } else {
                    "unknown field `extra`"
                }),
                "{unknown}"
            );
            let repeated = prefixed(format!("\"{key}\":{value}"));
            assert!(
                repeated.contains(if is_tag { "expected value" } else { "duplicate field" }),
                "{repeated}"
            );
            let listed = replaced(
                json!(object.as_object().unwrap().values().collect::<Vec<_>>()).to_string(),
            );
            assert!(
                listed.contains(if is_tag { "expected value" } else { "expected an object" }),
                "{listed}"
            );
        }
    }
}

#[test]
fn the_envelope_is_checked_and_the_layout_is_free() {
    let text = sealed(&refutation(&steps()));
    let pretty =
        serde_json::to_string_pretty(&serde_json::from_str::<Value>(&text).unwrap()).unwrap();
    assert_eq!(
        verdict(&format!("\u{feff}{}", pretty.replace('\n', "\r\n"))).unwrap(),
        verdict(&text).unwrap()
    );
    for (changed, reason) in [
        (text.replacen("\"count\":\"1\"", "\"count\":\"2\"", 1), "does not match its SHA-256"),
        (text.replace("\"version\":1", "\"version\":2"), "its claims make version 1"),
        (text.replace("\"version\":1", "\"version\":4"), "format version 4 is unknown"),
        (text.replace("euclid1d-certificate", "other"), "the format is not"),
        (text.clone() + "{}", "trailing characters"),
    ] {
        assert!(verdict(&changed).unwrap_err().contains(reason), "{reason}");
    }
}

#[test]
fn a_stranger_cannot_exhaust_the_checker() {
    assert_rejected(
        &line(embedding(&["0", "4", &"9".repeat(1_000_000)], &["0"; 3])),
        "past the limit of 20000 characters",
    );
    let fractions: Vec<_> = (1..=6).map(|i| format!("1/1{}{i}", "0".repeat(5_000))).collect();
    let fractions: Vec<_> = fractions.iter().map(String::as_str).collect();
    assert_rejected(
        &line(embedding(&fractions[..3], &fractions[3..])),
        "the common denominator is past the limit",
    );
    let pattern = json!({"alternatives": u64::MAX, "distinct": true, "voters": [[]]});
    assert_rejected(
        &line(json!({"avoids": {"pattern": pattern, "proof": []}})),
        "the size of the formula is past the limit",
    );
    let many: Vec<_> = (0..20).collect();
    let claim = json!({"not_single_peaked": {"alternatives": many, "voters": [0]}});
    assert_rejected(
        &decision(20, json!([many]), claim),
        "the sub-profile's size is past the limit",
    );
    let deep = sealed(&line(json!("HERE"))).replace("\"HERE\"", &"[".repeat(1_000_000));
    assert!(verdict(&deep).unwrap_err().contains("not a well-formed certificate"));
}

#[test]
fn the_status_is_never_zero_without_a_whole_proof() {
    let scratch = Scratch::new();
    let text = sealed(&refutation(&steps()));
    let good = scratch.write("mixed/good.json", &text);
    checker(&[&good]).exits(0).prints("accepted: not Euclidean");
    for length in [0, 1, text.len() / 2, text.len() - 1] {
        checker(&[&scratch.write("mixed/cut.json", &text[..length])]).exits(1).prints("REJECTED");
    }
    checker(&[&scratch.path("mixed")]).exits(1).prints("2 files: 1 accepted, 1 rejected");
    scratch.write("empty/notes.txt", "");
    checker(&[&scratch.path("empty")]).exits(2).complains("holds no certificate");
    checker(&[&good, &scratch.path("missing.json")]).exits(2).complains("missing.json");
    checker(&[]).exits(2).complains("Usage");
}

//! Damaged certificates with the hash recomputed. The numbers of any that is accepted must be true.

use euclid1d::{Certificate, Fact, check};
use serde_json::{Value, json};

use super::*;
use crate::common::damage::{damage, ease};
use crate::common::{assert_rejected, sealed, verdict};

const CLAIM: &str = "/decision/claims/0/best_fit";

fn content(certificate: &Certificate) -> Value {
    let mut bytes = Vec::new();
    certificate.write_json(&mut bytes).unwrap();
    serde_json::from_slice::<Value>(&bytes).unwrap()["content"].take()
}

fn number(value: &Value) -> i64 {
    value.as_str().unwrap().parse().unwrap()
}

fn add(value: &mut Value, more: i64) {
    *value = json!((number(value) + more).to_string());
}

/// The fact of a certificate that is accepted, with its profile and counts.
fn accepted(content: &Value) -> Option<(Fact, Small, Vec<u64>)> {
    let certificate = Certificate::from_json(sealed(content).as_bytes()).ok()?;
    let counts = certificate.profile()?.ballots().iter().map(Ballot::count).collect();
    Some((
        check(&certificate).ok()?.facts().remove(0),
        Small::of_json(&content["decision"]["profile"]),
        counts,
    ))
}

fn counted(small: &Small, counts: &[u64], claim: &Value) -> u64 {
    let at = |kind: &str, i: usize| i128::from(number(&claim[kind][i][0]));
    let violated = |(v, ballot): (usize, &brute::Ballot)| {
        let distance = |a| (at("alternatives", a) - at("voters", v)).abs();
        counts[v]
            * small
                .pairs()
                .filter(|&(a, b)| prefers(ballot, a, b) && distance(a) >= distance(b))
                .count() as u64
    };
    small.ballots.iter().enumerate().map(violated).sum()
}

#[test]
fn no_false_count_or_bound_is_accepted() {
    let (rng, mut outcomes) = (&mut seeded(4), [0, 0]);
    for i in [8, 9, 10, 11, 16, 17, 18, 19, 24, 27] {
        let (small, counts, axis) = case(rng, 4 + i % 2, i);
        let original = content(
            fit(with_counts(&small, &counts), &options(axis.as_deref(), 0.1))
                .unwrap()
                .certificate(),
        );
        for _ in 0..250 {
            let mut mutant = original.clone();
            let claim = mutant.pointer_mut(CLAIM).unwrap();
            if rng.random_bool(0.5) && claim["parts"] != json!([]) {
                add(&mut claim["at_least"], 1);
                add(&mut claim["parts"][0]["part"]["at_least"], 1);
            }
            for _ in 0..rng.random_range(0..3) {
                damage(if rng.random_bool(0.6) { &mut claim["parts"] } else { &mut *claim }, rng);
            }
            if rng.random_bool(0.2) {
                ease(&mut mutant["decision"]["profile"], rng);
            }
            let found = accepted(&mutant).filter(|_| mutant != original);
            outcomes[usize::from(found.is_some())] += 1;
            let Some((Fact::BestFit(it), small, counts)) = found else { continue };
            let claim = mutant.pointer(CLAIM).unwrap();
            let axis: Option<Vec<usize>> = serde_json::from_value(claim["axis"].clone()).unwrap();
            assert!(
                it.at_least() <= optimum(&small, &counts, axis.as_deref(), u64::MAX),
                "{mutant}"
            );
            assert_eq!(it.violated(), counted(&small, &counts, claim), "{mutant}");
        }
    }
    assert!(outcomes[0] >= 1000 && outcomes[1] >= 10, "{outcomes:?}");
}

/// The certificate in the specification: a cycle of three, which no line fits.
fn cycle() -> Value {
    let page = include_str!("../../docs/certificate-format.md");
    let block = page
        .split("```json")
        .map(|it| it.split("```").next().unwrap())
        .find(|it| it.contains("{\"best_fit\": {"));
    serde_json::from_str::<Value>(block.unwrap()).unwrap()["content"].take()
}

#[test]
fn each_rule_of_the_bound_is_needed() {
    assert!(verdict(&sealed(&cycle())).unwrap().starts_with("the best line violates 1 of 9"));
    let part = |at_least: &str, axes: Value| json!({"weight": 1, "part": {"alternatives": [0, 1, 2], "at_least": at_least, "axes": axes}});
    let with_cases =
        |cases: Value| json!([part("2", json!([{"axis": [0, 1, 2], "cases": cases}]))]);
    let (split, farkas) = (json!({"split": [[0, 1], [0, 2]]}), json!({"leaf": [[0, 1]]}));
    for (key, value, reason) in [
        ("violated", json!("0"), "the points violate 1 preferences"),
        ("voter_violated", json!([0, 0, 0]), "preferences of voter 2"),
        ("alternative_violated", json!(["0", "0", "0"]), "preferences of alternative"),
        ("voters", json!([["0"], ["8"], ["12"]]), "preferences of voter 1"),
        ("voters", json!([["0"], ["3", "0"], ["4"]]), "expected 1 coordinates"),
        ("at_least", json!("2"), "the parts give the bound 1"),
        ("axis", json!([1, 0, 2]), "is not left of"),
        ("denominator", json!(0), "not a positive integer"),
        ("parts", json!([part("1", json!([])), part("1", json!([]))]), "weigh more than 1"),
        ("parts", json!([part("2", json!([]))]), "has no cases"),
        ("parts", with_cases(json!([{"leaf": []}])), "give only 1"),
        ("parts", with_cases(json!([farkas])), "depth 0 is out of range"),
        ("parts", with_cases(json!([split, farkas, farkas])), "is left over"),
        ("parts", with_cases(json!([{"split": [[0, 2], [0, 1]]}, farkas])), "still open"),
        (
            "parts",
            with_cases(json!([{"split": [[0, 1], [0, 1]]}, farkas, farkas])),
            "two different",
        ),
    ] {
        let mut content = cycle();
        content.pointer_mut(CLAIM).unwrap()[key] = value;
        assert_rejected(&content, reason);
    }
}

#[test]
fn a_bound_on_lines_says_nothing_about_the_plane() {
    let mut content = cycle();
    for kind in ["alternatives", "voters"] {
        let points = content.pointer_mut(CLAIM).unwrap()[kind].as_array_mut().unwrap();
        points.iter_mut().for_each(|it| it.as_array_mut().unwrap().push(json!("0")));
    }
    assert_rejected(&content, "says nothing about this claim");
}

#[test]
fn no_false_largest_part_of_version_3_is_accepted() {
    let (rng, mut outcomes) = (&mut seeded(5), [0, 0]);
    for i in [3, 6, 9, 11, 17, 18, 19, 27] {
        let (small, counts, axis) = case(rng, 4, i);
        let mut options = NearestOptions::default();
        (options.to, options.axis) =
            ([Domain::Euclidean, Domain::SinglePeaked][i % 2], axis.as_deref().map(alternatives));
        let original =
            content(nearest(with_counts(&small, &counts), &options).unwrap().certificate());
        for _ in 0..250 {
            let mut mutant = original.clone();
            let claim = &mut mutant["decision"]["claims"][0]["nearest"];
            if rng.random_bool(0.4) {
                let (gone, total) = (rng.random_range(0..5), counts.iter().sum::<u64>());
                claim["part"] =
                    json!({"alternatives": [0, 1, 2, 3], "at_least": gone.to_string(), "axes": []});
                claim["at_most"] = json!((total.saturating_sub(gone)).to_string());
                claim["blocks"] = json!([]);
            }
            (0..rng.random_range(0..2)).for_each(|_| damage(claim, rng));
            if rng.random_bool(0.3) {
                ease(&mut mutant["decision"]["profile"], rng);
            }
            let found = accepted(&mutant).filter(|_| mutant != original);
            outcomes[usize::from(found.is_some())] += 1;
            let Some((Fact::Nearest(it), small, counts)) = found else { continue };
            let axis: Option<Vec<usize>> =
                serde_json::from_value(mutant["decision"]["claims"][0]["nearest"]["axis"].clone())
                    .unwrap();
            let best = it.bounds().total - dropped(&small, &counts, axis.as_deref(), options.to);
            assert!((it.bounds().kept..=it.bounds().at_most).contains(&best), "{mutant}");
        }
    }
    assert!(outcomes[0] >= 500 && outcomes[1] >= 50, "{outcomes:?}");
}

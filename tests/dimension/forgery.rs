//! Certificates beyond the plane, changed and hashed again. Whatever passes has to be true.

use itertools::Itertools;
use serde_json::{Value, json};

use super::{cycle, every_division, every_set, points, profile, seen};
use crate::common::assert_rejected;
use crate::common::brute::{Small, prefers, seeded};
use crate::mutation::mutate;
use crate::plane_mutation::{decision, is_accepted, is_map_of, scale};

fn refutation(small: &Small, d: usize, method: &str) -> Value {
    let decided = euclid1d::decide_space(profile(small), d, &Default::default()).unwrap();
    let mut file = Vec::new();
    decided.certificate().unwrap().write_json(&mut file).unwrap();
    let claim =
        serde_json::from_slice::<Value>(&file).unwrap()["content"]["decision"]["claims"][0].take();
    assert!(claim["not_euclidean_in"]["proof"].get(method).is_some(), "{claim}");
    assert!(is_accepted(&decision(small, &claim)));
    claim
}

/// No five of its points have all splits.
fn by_order_types() -> Small {
    let rankings = "jichedagfb eidbfhjgac cigfahbjed aehifdgbcj fbaidgcjeh gijechdfab aecfhijgdb";
    Small::of_rankings(
        rankings.split(' ').map(|it| it.bytes().map(|a| usize::from(a - b'a')).collect()),
    )
}

fn refuted() -> [(Small, &'static str); 3] {
    [(every_set(4), "points"), (cycle(5), "cycle"), (every_division(5), "alternatives")]
}

#[test]
fn a_map_is_accepted_only_if_it_is_right() {
    let (rng, mut accepted) = (&mut seeded(1), 0);
    for trial in 0..1200 {
        let (x, voters) = (points(rng, 5, 3 + trial % 3, 2), points(rng, 4, 3 + trial % 3, 2));
        let small = seen(&x, &voters).blurred(rng, 0.1);
        let text = |all: &[Vec<i64>]| {
            all.iter().map(|it| it.iter().map(i64::to_string).collect_vec()).collect_vec()
        };
        let mut map = json!({"alternatives": text(&x), "voters": text(&voters)});
        assert!(is_accepted(&decision(&small, &json!({"euclidean_in": map}))), "{map}");
        mutate(&mut map, rng);
        if trial % 2 == 1 {
            scale(&mut map);
        }
        if is_accepted(&decision(&small, &json!({"euclidean_in": map}))) {
            assert!(is_map_of(&small, &map), "{small:?} {map}");
            accepted += 1;
        }
    }
    assert!((60..1100).contains(&accepted), "{accepted}");
}

/// Each voter of the new profile stands where it agrees most with its old ballot, so the proof nearly applies.
#[test]
fn no_proof_passes_for_points_of_its_own_dimension() {
    let rng = &mut seeded(2);
    for (old, method) in refuted().into_iter().chain([(by_order_types(), "order_type")]) {
        let honest = refutation(&old, 3, method);
        for _ in 0..150 {
            let places = seen(&points(rng, old.m, 3, 9), &points(rng, 60, 3, 30)).ballots;
            let nearest = |was| {
                let stated = old.pairs().filter(|&(a, b)| prefers(was, a, b)).collect_vec();
                let agreement =
                    |it: &&Vec<_>| stated.iter().filter(|&&(a, b)| prefers(it, a, b)).count();
                places.iter().max_by_key(agreement).unwrap().clone()
            };
            let (near, mut claim) = (
                Small { m: old.m, ballots: old.ballots.iter().map(nearest).collect() },
                honest.clone(),
            );
            for _ in 0..4 {
                assert!(!is_accepted(&decision(&near, &claim)), "{near:?} {claim}");
                mutate(&mut claim["not_euclidean_in"]["proof"], rng);
            }
        }
    }
}

#[test]
fn a_proof_is_for_its_own_dimension_and_needs_all_its_parts() {
    for (small, method) in refuted() {
        let with = |edit: &dyn Fn(&mut Value)| {
            let mut claim = refutation(&small, 3, method);
            edit(&mut claim["not_euclidean_in"]);
            decision(&small, &claim)
        };
        assert_rejected(&with(&|it| it["dimensions"] = json!(4)), "expected 6 ");
        for dimensions in [0, 2, 33, u64::MAX] {
            assert_rejected(
                &with(&|it| it["dimensions"] = json!(dimensions)),
                "is not for dimension",
            );
        }
        let (list, reason) = if method == "points" {
            ("splits", "in a new way")
        } else {
            ("voters", "does not prefer")
        };
        let shortened =
            |it: &mut Value| drop(it["proof"][method][list].as_array_mut().unwrap().pop());
        assert_rejected(&with(&shortened), &format!(" {list}, found "));
        let repeated =
            |it: &mut Value| it["proof"][method][list][1] = it["proof"][method][list][0].clone();
        assert_rejected(&with(&repeated), reason);
    }
}

#[test]
fn a_map_is_for_its_own_dimension() {
    let small = Small::of_rankings([vec![0, 1]]);
    let map = |key: &str, x: Value, v: Value| {
        decision(&small, &json!({key: {"alternatives": x, "voters": [v]}}))
    };
    let (flat, deep) = (json!([["0", "0"], ["0", "1"]]), json!([["0", "0", "0"], ["0", "0", "1"]]));
    assert!(is_accepted(&map("euclidean_in", deep.clone(), deep[0].clone())));
    assert_rejected(&map("planar", deep.clone(), deep[0].clone()), "is not for dimension 3");
    assert_rejected(&map("euclidean_in", flat.clone(), flat[0].clone()), "is not for dimension 2");
    assert_rejected(&map("euclidean_in", deep, flat[0].clone()), "expected 3 coordinates");
    // Machine integers end at fewer bits in more dimensions.
    for (d, bits) in [3, 4, 5, 16, 17, 300].into_iter().cartesian_product(56..=64) {
        let far = (1i128 << bits) - 1;
        let point = |x: i128, last: i128| {
            json!([vec![x.to_string(); d - 1], vec![last.to_string()]].concat())
        };
        let at = |last| {
            map("euclidean_in", json!([point(-far, -far), point(-far, far)]), point(far, last))
        };
        assert!(is_accepted(&at(-far)) && is_accepted(&at(-1)));
        assert_rejected(&at(0), "is not nearer");
    }
}

#[test]
fn order_types_refute_three_dimensions_and_no_more() {
    let small = by_order_types();
    let mut claim = refutation(&small, 3, "order_type");
    claim["not_euclidean_in"]["dimensions"] = json!(4);
    assert_rejected(&decision(&small, &claim), "expected");
    claim["not_euclidean_in"] = json!({"dimensions": 32, "proof": {"order_type":
        {"clauses": [], "points": vec![json!({"voter": 0}); 256], "proof": []}}});
    assert_rejected(&decision(&small, &claim), "the number of orientations is past the limit");
}

//! The checker on theorems: the committed ones, and what it must reject.

use std::collections::BTreeSet;

use crate::common::{assert_rejected, checker, content_of, sealed, verdict};
use serde_json::{Value, json};

const FIVE: &str = "certificates/five-alternatives.json";
const SIX: &str = "certificates/six-alternatives.json";

fn edited(path: &str, edit: impl FnOnce(&mut Value)) -> Value {
    let mut content = content_of(path);
    edit(&mut content["theorem"]);
    content
}

/// The theorem without each entry of one of its lists.
fn without_each(path: &str, list: &str) -> Vec<Value> {
    let length = content_of(path)["theorem"][list].as_array().unwrap().len();
    (0..length)
        .map(|i| edited(path, |it| drop(it[list].as_array_mut().unwrap().remove(i))))
        .collect()
}

#[test]
fn the_verdict_states_the_theorem() {
    checker(&[FIVE])
        .exits(0)
        .prints("every single-peaked and single-crossing profile with at most 5 alternatives is")
        .prints("10 embeddings");
    checker(&[SIX]).exits(0).prints("exactly when it contains none of the 16 listed obstructions");
    checker(&["certificates/two-voters.json"])
        .exits(0)
        .prints("at most 8 alternatives and at most 2 different rankings is Euclidean");
}

#[test]
fn every_embedding_and_every_obstruction_is_needed() {
    for (path, list, length) in
        [(FIVE, "embeddings", 10), (SIX, "embeddings", 94), (SIX, "obstructions", 16)]
    {
        let weakened = without_each(path, list);
        assert_eq!(weakened.len(), length);
        weakened.iter().for_each(|content| assert_rejected(content, "is not covered"));
    }
}

#[test]
fn a_theorem_cannot_claim_more() {
    let six = edited(FIVE, |it| it["alternatives"] = json!(6));
    assert_rejected(&six, "the profile 0>1>2>3>4>5 is not covered");
    let unconditional = edited(SIX, |it| it["obstructions"] = json!([]));
    assert_rejected(&unconditional, "the profile 0>1>2>3>4>5 | ");
    let three = edited("certificates/two-voters.json", |it| it["max_voters"] = json!(3));
    assert_rejected(&three, "is not covered");
}

#[test]
fn the_bound_on_voters_is_exact() {
    let bounded =
        |n: usize| edited(SIX, |it| (it["obstructions"], it["max_voters"]) = (json!([]), json!(n)));
    assert!(verdict(&sealed(&bounded(2))).unwrap().contains("at most 2 different rankings"));
    assert_rejected(&bounded(3), "is not covered");
}

#[test]
fn malformed_theorems_are_rejected() {
    let euclidean = json!([[0, 1, 2, 3, 4, 5], [1, 0, 2, 3, 4, 5], [5, 4, 3, 2, 1, 0]]);
    for (pointer, value, reason) in [
        ("/alternatives", json!(0), "a theorem needs an alternative and a voter"),
        ("/max_voters", json!(0), "a theorem needs an alternative and a voter"),
        ("/alternatives", json!(9), "the theorem's size is past the limit"),
        ("/alternatives", json!(u64::MAX), "the theorem's size is past the limit"),
        ("/alternatives", json!(5), "embedding 10: its number of alternatives 6 is out of range"),
        ("/embeddings", json!(vec![["0"]; 5001]), "the number of embeddings is past the limit"),
        ("/embeddings/3", json!([]), "embedding 3: its number of alternatives 0 is out of range"),
        ("/embeddings/2", json!(["1/2", "0", "2/4"]), "alternatives 0 and 2 are at the same point"),
        // Two midpoints coincide, and the voter who stands on them does not count.
        ("/embeddings/3", json!(["0", "1", "2", "3"]), "is not covered"),
        ("/obstructions/1/refutation", json!([]), "obstruction 1: the proof ends with a branch"),
        ("/obstructions/1/rankings", euclidean, "obstruction 1: step"),
        ("/obstructions/0/rankings", json!([]), "the rankings are not a profile"),
        ("/obstructions/0/rankings", json!([[]]), "the rankings are not a profile"),
        ("/obstructions/0/rankings/1", json!([0, 1]), "a ranking omits an alternative"),
        ("/obstructions/0/rankings/1/0", json!(9), "alternative 9 is out of range"),
        ("/obstructions/0/rankings", json!([[0, 1, 2, 3, 4, 5, 6]]), "alternatives 7 is out of"),
        ("/obstructions/0/rankings", json!(vec![[0]; 101]), "rankings is past the limit"),
    ] {
        assert_rejected(&edited(SIX, |it| *it.pointer_mut(pointer).unwrap() = value), reason);
    }
}

#[test]
fn names_scale_and_order_do_not_matter() {
    let content = edited(SIX, |it| {
        for embedding in it["embeddings"].as_array_mut().unwrap() {
            let positions = embedding.as_array_mut().unwrap();
            positions.rotate_left(1);
            for x in positions.iter_mut().filter(|x| *x != "0") {
                *x = json!(format!("-{}/7", x.as_str().unwrap()));
            }
        }
        it["embeddings"].as_array_mut().unwrap().reverse();
    });
    assert!(verdict(&sealed(&content)).unwrap().contains("none of the 16 listed obstructions"));
}

/// Every set of rankings that voters can cast at these rising positions, or at their mirror image.
fn shown_chains(x: &[i64]) -> BTreeSet<Vec<Vec<usize>>> {
    let mirrored: Vec<_> = x.iter().rev().map(|it| x[x.len() - 1] - it).collect();
    let mut chains = BTreeSet::new();
    for x in [x, &mirrored] {
        let ranking = |voter: i64| {
            let mut ranking: Vec<_> = (0..x.len()).collect();
            ranking.sort_by_key(|&a| (4 * x[a] - voter).abs());
            ranking
        };
        // At four times the scale, no odd point is a midpoint.
        let mut line: Vec<_> = (-1..=4 * x[x.len() - 1]).step_by(2).map(ranking).collect();
        line.dedup();
        for subset in 1..1u32 << line.len() {
            let part = (0..line.len()).filter(|i| subset >> i & 1 == 1);
            chains.insert(part.map(|i| line[i].clone()).collect());
        }
    }
    chains
}

/// The checker skips chains. It must still notice a gap exactly when a plain listing has one.
#[test]
fn the_search_agrees_with_a_listing_of_all_chains() {
    let all = content_of(FIVE)["theorem"]["embeddings"].as_array().unwrap().clone();
    let (smaller, five) = all.split_at(4);
    let integers = |x: &Value| -> Vec<i64> {
        x.as_array().unwrap().iter().map(|it| it.as_str().unwrap().parse().unwrap()).collect()
    };
    let shown: Vec<_> = five.iter().map(|x| shown_chains(&integers(x))).collect();
    let showing = |chain| (0..6).filter(|&i| shown[i].contains(chain)).map(|i| 1 << i).sum();
    let kinds: BTreeSet<(usize, u32)> =
        shown.iter().flatten().map(|chain| (chain.len(), showing(chain))).collect();
    for kept in 0..63 {
        let gap = kinds.iter().find(|(_, showing)| showing & kept == 0).unwrap().0;
        let some = (0..6).filter(|i| kept >> i & 1 == 1).map(|i| &five[i]);
        let embeddings: Vec<_> = smaller.iter().chain(some).collect();
        let bounded = |n: usize| {
            edited(FIVE, |it| (it["embeddings"], it["max_voters"]) = (json!(embeddings), json!(n)))
        };
        assert_rejected(&bounded(gap), "is not covered");
        assert!(gap == 1 || verdict(&sealed(&bounded(gap - 1))).is_ok(), "{kept:b}, {gap}");
    }
}

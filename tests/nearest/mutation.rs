//! Damaged certificates with the hash recomputed. The bounds of any that is accepted must be true.

use std::collections::HashMap;

use euclid1d::{Bounds, Certificate, Fact, check, nearest};
use rand::prelude::*;
use serde_json::json;

use super::*;
use crate::common::brute::{from_positions, seeded};
use crate::common::damage::{damage, ease};
use crate::common::sealed;

const MUTANTS: usize = 120;
const CLAIM: &str = "/decision/claims/0/nearest";
const PROFILE: &str = "/decision/profile";

/// Lowers the claimed bound by one, together with the last bounds of a block, so that they add up.
fn lower(claim: &mut Value, rng: &mut impl Rng) {
    let decrease = |it: &mut Value| {
        let bound: i64 = it["at_most"].as_str().unwrap().parse().unwrap();
        it["at_most"] = json!((bound - 1).to_string());
    };
    decrease(claim);
    for key in ["blocks", "lemmas"] {
        if let Some(block) = claim[key].as_array_mut().unwrap().choose_mut(rng) {
            let bounds = block["bounds"].as_array_mut().unwrap();
            let count = rng.random_range(1..=bounds.len().max(1));
            bounds.iter_mut().rev().take(count).for_each(decrease);
        }
    }
}

fn mutant(mut content: Value, rng: &mut impl Rng) -> Value {
    match rng.random_range(0..4) {
        0 => lower(content.pointer_mut(CLAIM).unwrap(), rng),
        1 => ease(content.pointer_mut(PROFILE).unwrap(), rng),
        2 => damage(&mut content.pointer_mut(PROFILE).unwrap()["ballots"], rng),
        _ => {}
    }
    for _ in 0..rng.random_range(0..3) {
        let part = ["patterns", "conflicts", "lemmas", "blocks", "blocks", "kept", "fit"]
            .choose(rng)
            .unwrap();
        damage(&mut content.pointer_mut(CLAIM).unwrap()[part], rng);
    }
    content
}

fn accepted_bounds(certificate: &Certificate) -> Option<Bounds> {
    match check(certificate).ok()?.facts().into_iter().next() {
        Some(Fact::Nearest(part)) => Some(part.bounds().clone()),
        other => panic!("{other:?} are no bounds"),
    }
}

#[test]
fn no_false_bound_is_accepted() {
    let rng = &mut seeded(7);
    let (mut accepted, mut rejected) = (0, 0);
    for i in 0..12 {
        let mut profile = from_positions(rng, 4, 6);
        profile.ballots[i % 4..].iter_mut().for_each(|ballot| ballot.shuffle(rng));
        let profile = profile.blurred(rng, if i % 3 == 2 { 0.1 } else { 0.0 });
        for options in questions(&profile) {
            let original = content(&nearest(profile.profile(), &options).unwrap());
            let mut optima = HashMap::new();
            for _ in 0..MUTANTS {
                let mutant = mutant(original.clone(), rng);
                let Ok(certificate) = Certificate::from_json(sealed(&mutant).as_bytes()) else {
                    continue;
                };
                let Some(it) = accepted_bounds(&certificate) else {
                    rejected += 1;
                    continue;
                };
                let profile = mutant.pointer(PROFILE).unwrap();
                let best = optima
                    .entry(profile.to_string())
                    .or_insert_with(|| optimum(profile, it.to, it.drop));
                assert!((it.kept..=it.at_most).contains(best), "{best} is not in {it:?}: {mutant}");
                accepted += usize::from(mutant != original);
            }
        }
    }
    assert!(accepted >= 100 && rejected >= 1000, "{accepted} accepted, {rejected} rejected");
}

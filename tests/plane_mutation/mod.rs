//! Certificates about the plane, changed at random and hashed again. Whatever passes has to be true.

mod theorem;

use itertools::Itertools;
use num_rational::BigRational;
use rand::prelude::*;
use serde_json::{Value, json};

use crate::common::brute::{Small, orders, prefers, seeded};
use crate::common::{Scratch, content_of, euclid1d, sealed, verdict};
use crate::mutation::mutate;

type Point = [i64; 2];

pub fn is_accepted(content: &Value) -> bool {
    verdict(&sealed(content)).is_ok()
}

fn point(rng: &mut impl Rng, reach: i64) -> Point {
    [0; 2].map(|_| rng.random_range(-reach..=reach))
}

fn different_points(rng: &mut impl Rng, count: usize, reach: i64) -> Vec<Point> {
    std::iter::repeat_with(|| point(rng, reach)).unique().take(count).collect()
}

/// The alternatives by their distance from the voter, with equal distances tied.
fn ballot(x: &[Point], v: Point) -> Vec<Vec<usize>> {
    let distance = |a: &usize| (x[*a][0] - v[0]).pow(2) + (x[*a][1] - v[1]).pow(2);
    let tiers = (0..x.len()).sorted_by_key(distance).chunk_by(distance);
    tiers.into_iter().map(|(_, tier)| tier.collect()).collect()
}

fn map(x: &[Point], voters: &[Point]) -> Value {
    let text = |all: &[Point]| all.iter().map(|it| it.map(|c| c.to_string())).collect_vec();
    json!({"alternatives": text(x), "voters": text(voters)})
}

pub fn decision(profile: &Small, claim: &Value) -> Value {
    let tier = |it: &Vec<usize>| {
        if it.len() == 1 { json!(it[0]) } else { json!(it.iter().sorted().collect_vec()) }
    };
    let line = |it: &Vec<_>| json!({"count": "1", "ranking": it.iter().map(tier).collect_vec()});
    let names = (0..profile.m).map(|a| a.to_string()).collect_vec();
    let ballots = profile.ballots.iter().map(line).collect_vec();
    json!({"decision": {"claims": [claim], "profile": {"alternatives": names, "ballots": ballots}}})
}

/// For each voter of a map, its squared distance from each alternative, unless two of those coincide.
fn distances(map: &Value) -> Option<Vec<Vec<BigRational>>> {
    let number = |it: &Value| it.as_str().unwrap().parse::<BigRational>().unwrap();
    let point = |it: &Value| it.as_array().unwrap().iter().map(number).collect_vec();
    let [x, voters] = ["alternatives", "voters"]
        .map(|key| map[key].as_array().unwrap().iter().map(point).collect_vec());
    let row = |v: &Vec<BigRational>| {
        x.iter().map(|a| a.iter().zip_eq(v).map(|(a, v)| (a - v).pow(2)).sum()).collect()
    };
    x.iter().all_unique().then(|| voters.iter().map(row).collect())
}

pub fn is_map_of(profile: &Small, map: &Value) -> bool {
    let fits = |(ballot, row): (_, &Vec<BigRational>)| {
        row.len() == profile.m
            && profile.pairs().all(|(a, b)| !prefers(ballot, a, b) || row[a] < row[b])
    };
    distances(map).is_some_and(|rows| {
        rows.len() == profile.ballots.len() && profile.ballots.iter().zip(&rows).all(fits)
    })
}

/// Every other map is scaled past machine integers. The small grid makes many distances equal.
#[test]
fn a_map_is_accepted_only_if_it_is_right() {
    let (rng, mut accepted) = (&mut seeded(1), 0);
    for trial in 0..600 {
        let (x, voters) = (different_points(rng, 4, 3), different_points(rng, 3, 3));
        let ballots = voters.iter().map(|&v| ballot(&x, v)).collect();
        let profile = Small { m: 4, ballots }.blurred(rng, 0.1);
        let mut map = map(&x, &voters);
        assert!(is_accepted(&decision(&profile, &json!({"planar": map}))), "{map}");
        mutate(&mut map, rng);
        if trial % 2 == 1 {
            scale(&mut map);
        }
        if is_accepted(&decision(&profile, &json!({"planar": map}))) {
            assert!(is_map_of(&profile, &map), "{profile:?} {map}");
            accepted += 1;
        }
    }
    assert!((60..540).contains(&accepted), "{accepted}");
}

pub fn scale(value: &mut Value) {
    match value {
        Value::Object(fields) => fields.values_mut().for_each(scale),
        Value::Array(items) => items.iter_mut().for_each(scale),
        Value::String(text) => {
            let factor = BigRational::from_integer(10.into()).pow(30);
            *text = (text.parse::<BigRational>().unwrap() * factor).to_string();
        }
        _ => {}
    }
}

/// The profile and the claim of the solver's certificate.
fn refuted(profile: &Small, method: &str) -> (Small, Value) {
    let scratch = Scratch::new();
    let (input, proof) = (scratch.write("in.toi", profile.text()), scratch.path("proof.json"));
    euclid1d(&["decide", &input, "--dimensions", "2", "-o", &proof]).exits(0);
    let decided = &content_of(proof)["decision"];
    let (profile, claim) = (Small::of_json(&decided["profile"]), decided["claims"][0].clone());
    assert!(claim["not_planar"].get(method).is_some(), "{claim}");
    assert!(is_accepted(&decision(&profile, &claim)));
    (profile, claim)
}

/// A profile from points in the plane, in which each voter stands where it agrees most with its
/// old ballot. So a proof about the old profile nearly applies.
fn planar_like(old: &Small, rng: &mut impl Rng) -> Small {
    let x = different_points(rng, old.m, 12);
    let places = (0..60).map(|i| ballot(&x, point(rng, 8 + 2 * i))).unique().collect_vec();
    let nearest = |was| {
        let stated = old.pairs().filter(|&(a, b)| prefers(was, a, b)).collect_vec();
        let agreement = |it: &&Vec<_>| stated.iter().filter(|&&(a, b)| prefers(it, a, b)).count();
        places.iter().max_by_key(agreement).unwrap().clone()
    };
    let rate = *[0.0, 0.1].choose(rng).unwrap();
    Small { m: old.m, ballots: old.ballots.iter().map(nearest).collect() }.blurred(rng, rate)
}

fn assert_never_about_a_planar_profile(profile: &Small, method: &str, profiles: usize) {
    let (profile, claim) = refuted(profile, method);
    let (rng, mut noticed) = (&mut seeded(2), 0);
    for _ in 0..profiles {
        let (planar, mut claim) = (planar_like(&profile, rng), claim.clone());
        for _ in 0..3 {
            assert!(!is_accepted(&decision(&planar, &claim)), "{planar:?} {claim}");
            mutate(&mut claim["not_planar"][method], rng);
        }
        noticed += usize::from(!is_accepted(&decision(&profile, &claim)));
    }
    assert!(noticed > profiles / 2, "the damage mattered only {noticed} times");
}

#[test]
fn four_points_never_refute_a_profile_from_the_plane() {
    let ranking = |voter: usize| {
        let (above, below): (Vec<_>, _) = (1..8).partition(|a| a >> voter & 1 == 1);
        [above, vec![0], below].concat()
    };
    assert_never_about_a_planar_profile(
        &Small::of_rankings((0..3).map(ranking)),
        "four_points",
        100,
    );
}

/// Bisectors of four points make at most 18 regions, and alternative 0 is first in one of them.
#[test]
fn order_types_never_refute_a_profile_from_the_plane() {
    let profile = Small::of_rankings(orders(4).into_iter().filter(|it| it[0] != 0));
    assert_never_about_a_planar_profile(&profile, "order_type", 20);
}

#[test]
fn cycles_never_refute_a_profile_from_the_plane() {
    let rotations = (0..4).map(|k| (0..4).map(|i| (k + i) % 4).collect());
    assert_never_about_a_planar_profile(&Small::of_rankings(rotations), "cycle", 100);
}

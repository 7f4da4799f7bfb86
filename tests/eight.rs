//! The theorem on eight alternatives, against single profiles that are decided one by one.

use std::collections::{BTreeMap, BTreeSet};

use euclid1d::{Alternative, Ballot, DecideOptions, Profile, decide};
use rand::prelude::*;
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use crate::common::{Scratch, content_of, euclid1d, sealed, verdict};

type Rankings = Vec<Vec<u8>>;

const EIGHT: &str = "certificates/eight-alternatives.json";

fn listed(path: &str) -> Vec<Rankings> {
    let rankings = |it: &Value| serde_json::from_value(it["rankings"].clone()).unwrap();
    content_of(path)["theorem"]["obstructions"].as_array().unwrap().iter().map(rankings).collect()
}

#[test]
fn the_list_has_the_counts_of_the_manual_and_is_the_one_that_decide_knows() {
    let all = listed(EIGHT);
    let mut counts = BTreeMap::new();
    all.iter().for_each(|it| *counts.entry((it[0].len(), it.len())).or_insert(0) += 1);
    assert_eq!(Vec::from_iter(counts.into_values()), [16, 68, 10, 19, 1_204, 593, 157, 14]);
    assert_eq!(all[..94], listed("tests/compatibility/released/theorems/seven-alternatives.json"));
    let word = |word: &str| word.bytes().map(|digit| digit - b'1').collect();
    let known = include_str!("../certificates/obstructions.txt").lines();
    assert_eq!(all, Vec::from_iter(known.map(|it| Rankings::from_iter(it.split(' ').map(word)))));
}

/// Some rankings along a random walk from `0 > 1 > ...` to its reverse, single-peaked on that axis.
fn structured(m: u8, n: usize, random: &mut ChaCha8Rng) -> Rankings {
    let is_peaked = |ranking: &Vec<u8>| {
        (1..=ranking.len()).map(|k| &ranking[..k]).all(|top| {
            usize::from(top.iter().max().unwrap() - top.iter().min().unwrap()) < top.len()
        })
    };
    let mut walk = vec![Vec::from_iter(0..m)];
    loop {
        let last = &walk[walk.len() - 1];
        let swaps = (1..last.len()).filter(|&i| last[i - 1] < last[i]).map(|i| {
            let mut next = last.clone();
            next.swap(i - 1, i);
            next
        });
        let Some(next) = swaps.filter(is_peaked).choose(random) else { break };
        walk.push(next);
    }
    let mut names = Vec::from_iter(0..m);
    names.shuffle(random);
    let renamed = |it: &Vec<u8>| it.iter().map(|&a| names[usize::from(a)]).collect();
    walk.choose_multiple(random, n).map(renamed).collect()
}

/// The set of rankings, for each way to rename them so that one is the identity.
fn renamings(rankings: &Rankings) -> impl Iterator<Item = BTreeSet<Vec<u8>>> {
    rankings.iter().map(move |first| {
        let name = |a: &u8| first.iter().position(|b| a == b).unwrap() as u8;
        rankings.iter().map(|it| it.iter().map(name).collect()).collect()
    })
}

#[test]
fn random_structured_profiles_are_euclidean_just_when_they_contain_no_obstruction() {
    let all = listed(EIGHT);
    let forms: Vec<_> = all.iter().map(|it| renamings(it).next().unwrap()).collect();
    let mut by_last = BTreeMap::<_, Vec<_>>::new();
    for (i, form) in forms.iter().enumerate() {
        by_last.entry(form.last().unwrap()).or_default().push(i);
    }
    let (random, mut sizes) = (&mut ChaCha8Rng::seed_from_u64(8), [0; 4]);
    for trial in 0..6_000 {
        let m = if trial % 4 == 0 { 7 } else { 8 };
        let mut rankings = structured(m, random.random_range(3..=9), random);
        // Chance seldom meets a large obstruction, so half the profiles are one swap away from one.
        if trial % 2 == 1 {
            rankings = all[94..].choose(random).unwrap().clone();
            let place = random.random_range(1..8);
            rankings.choose_mut(random).unwrap().swap(place - 1, place);
        }
        let mut inside = BTreeSet::new();
        for kept in (0..1u32 << m).filter(|it| it.count_ones() >= 6) {
            let part = |it: &Vec<u8>| it.iter().copied().filter(|a| kept >> a & 1 == 1).collect();
            for part in renamings(&rankings.iter().map(part).collect()) {
                let alike = part.iter().filter_map(|it| by_last.get(it)).flatten();
                inside.extend(alike.filter(|&&i| forms[i].is_subset(&part)).map(|i| i + 1));
            }
        }
        let ballot = |it: &Vec<u8>| {
            Ballot::strict(1, it.iter().map(|&a| Alternative::new(a.into())).collect())
        };
        let names = (0..m).map(|a| a.to_string()).collect();
        let profile = Profile::new(names, rankings.iter().map(ballot).collect()).unwrap();
        let decision = decide(profile, &DecideOptions::default()).unwrap();
        if [decision.single_peaked(), decision.single_crossing()] != [Some(true); 2] {
            assert_eq!(trial % 2, 1);
            continue;
        }
        assert_eq!(decision.euclidean(), Some(inside.is_empty()), "{rankings:?}");
        sizes[inside.first().map_or(0, |&i| forms[i - 1].first().unwrap().len() - 5)] += 1;
    }
    assert!(sizes.iter().all(|&count| count >= 10), "{sizes:?}");
}

#[test]
fn decide_names_an_obstruction_of_any_size_under_any_names() {
    let (all, scratch) = (listed(EIGHT), Scratch::new());
    for (number, name) in [(2, "m6-n3-02"), (94, "m7-n5-0078"), (2_081, "m8-n7-1987")] {
        let word = |it: &Vec<u8>| Vec::from_iter(it.iter().map(|a| format!("x{}", a * 3 % 8)));
        let lines = all[number - 1].iter().rev().map(|it| word(it).join(">") + "\n");
        let file = scratch.write("profile.txt", lines.collect::<String>());
        let report = euclid1d(&["decide", &file, "--json"]).exits(0).json().remove(0);
        assert_eq!(
            json!([report["obstruction"], report["obstruction_name"]]),
            json!([number, name])
        );
    }
}

/// Leaves an entry out of the theorem, and decides the profile that the rejection names.
fn gap_without(list: &str, entry: usize) -> Value {
    let mut content = content_of(EIGHT);
    content["theorem"][list].as_array_mut().unwrap().remove(entry);
    let reason = verdict(&sealed(&content)).unwrap_err();
    let named = reason.strip_prefix("the profile ").unwrap().split(" is not").next().unwrap();
    let scratch = Scratch::new();
    let file = scratch
        .write("gap.soc", format!("1: {}\n", named.replace(" | ", "\n1: ").replace('>', ",")));
    let report = euclid1d(&["decide", &file, "--json"]).exits(0).json().remove(0);
    assert_eq!([&report["single_peaked"], &report["single_crossing"]], [true, true]);
    report
}

#[test]
fn a_line_left_out_is_missed() {
    assert_eq!(gap_without("gaps", 54_321)["euclidean"], true);
}

#[test]
fn an_obstruction_left_out_is_missed() {
    assert_eq!(gap_without("obstructions", 2_067)["obstruction"], 2_068);
}

//! `decide --axis` against brute force, and `decide --csv`.

use std::collections::BTreeMap;

use euclid1d::{
    Alternative, DecideOptions, Engine, ErrorKind, Fact, OnAxis, Report, check, decide,
};
use rand::prelude::*;
use serde_json::json;

use crate::common::brute::{Small, any_rankings, chain, from_positions, seeded};
use crate::common::{EUCLID1D, Run, Scratch, euclid1d, run};

fn judged(profile: &Small, axis: &[usize], engine: Engine) -> OnAxis {
    let mut options = DecideOptions::default();
    options.axis = Some(axis.iter().map(|&a| Alternative::new(a)).collect());
    options.engine = engine;
    let decision = decide(profile.profile(), &options).unwrap();
    let (verified, on_axis) = (check(decision.certificate().unwrap()).unwrap(), decision.on_axis());
    assert!(verified.facts().contains(&Fact::OnAxis(on_axis.clone().unwrap())));
    let report = Report::new(&verified);
    assert!(report.text().contains("uclidean on this axis"));
    roxmltree::Document::parse(&report.svg().unwrap()).unwrap();
    on_axis.unwrap()
}

/// An axis on which the rankings are single-peaked, if there is one.
fn likely_axis(profile: &Small) -> Vec<usize> {
    let mut options = DecideOptions::default();
    options.engine = Engine::Numeric;
    match decide(profile.profile(), &options).unwrap().axis() {
        Some(axis) => axis.iter().map(|a| a.index()).collect(),
        None => (0..profile.m).collect(),
    }
}

#[test]
fn verdicts_and_violators_agree_with_brute_force() {
    let mut seen = BTreeMap::new();
    for seed in 0..600 {
        let rng = &mut seeded(seed);
        let (m, n) = (rng.random_range(3..=6), rng.random_range(1..=6));
        let mut profile = if seed % 2 == 0 { any_rankings(rng, m, n) } else { chain(rng, 6, 6) };
        let mut axis = likely_axis(&profile);
        if seed % 5 == 0 {
            axis.swap(0, rng.random_range(1..m));
        }
        if seed % 3 == 0 {
            profile = profile.blurred(rng, 0.1);
        }
        let engine = *[Engine::Auto, Engine::Numeric].choose(rng).unwrap();
        let found = judged(&profile, &axis, engine);
        assert_eq!(found.euclidean, Some(profile.is_euclidean_on(&axis)), "seed {seed}");
        if let Some(violators) = &found.violators {
            let read = profile.profile();
            let rankings = read.ballots().iter().map(|it| it.order().iter().map(|a| a.index()));
            let expected = Small::of_rankings(rankings.map(Vec::from_iter)).violators(&axis);
            assert_eq!(
                Vec::from_iter(violators.iter().map(|v| v.index())),
                expected,
                "seed {seed}"
            );
        }
        assert_eq!(found.single_peaked.is_some(), profile.is_complete());
        *seen.entry((found.single_peaked, found.euclidean)).or_insert(0) += 1;
    }
    assert!(seen.len() == 5 && seen.values().all(|&count| count >= 5), "{seen:?}");
}

#[test]
fn larger_profiles_fit_the_axis_they_were_drawn_on() {
    for (seed, m) in [(1, 12), (2, 40), (3, 40)] {
        let rng = &mut seeded(seed);
        let profile = from_positions(rng, m, 30);
        let mut axis = likely_axis(&profile);
        axis.reverse();
        for rate in [0.0, 0.1, 0.7] {
            let found = judged(&profile.clone().blurred(rng, rate), &axis, Engine::Auto);
            assert_eq!(found.euclidean, Some(true), "seed {seed}, rate {rate}");
        }
    }
}

#[test]
fn the_library_refuses_an_axis_that_is_not_whole() {
    for axis in [&[0, 1][..], &[0, 1, 1], &[0, 1, 3]] {
        let mut options = DecideOptions::default();
        options.axis = Some(axis.iter().map(|&a| Alternative::new(a)).collect());
        let refused = decide(Small::of_rankings([vec![0, 1, 2]]).profile(), &options);
        assert_eq!(refused.unwrap_err().kind(), ErrorKind::NotApplicable);
    }
}

const PARTIES: &str = "# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: Left, far\n\
    # ALTERNATIVE NAME 2: Mid\n# ALTERNATIVE NAME 3: Right\n2: 1,2,3\n3: 1,3,2\n1: 3,2,1\n";

fn on(axis: &str, flags: &[&str]) -> Run {
    run(EUCLID1D, &[&["decide", "-", "--axis", axis], flags].concat(), PARTIES)
}

#[test]
fn an_axis_has_names_or_numbers() {
    for axis in ["1,2,3", "\"Left, far\", Mid, Right"] {
        let found = &on(axis, &["--json"]).exits(0).json()[0]["on_axis"];
        let verdicts = ["single_peaked", "euclidean", "violators"].map(|key| &found[key]);
        assert_eq!(json!(verdicts), json!([false, false, [2]]));
    }
    on("1,2,3", &[]).prints("it fails for 3 of 6 voters: voter 2").prints("voter 2 (line 6)");
    on("1,2,3", &["--csv"])
        .prints(",on_axis_violators,error,")
        .prints(",false,false,3,[2],,rankings,3\n");
    for (axis, cause) in [
        ("1,2", "lacks \"3\""),
        ("1,2,2", "\"2\" is listed twice"),
        ("1,2,4", "--axis has \"4\""),
        ("1,,2", "a name is empty"),
        ("", "a name is empty"),
        ("Left, far,Mid,Right", "goes in double quotes"),
    ] {
        assert_eq!(on(axis, &[]).exits(2).complains(cause).stdout, "");
    }
}

#[test]
fn without_time_only_the_violators_are_known() {
    let line = &on("1,2,3", &["--json", "--timeout", "0"]).exits(3).json()[0];
    assert_eq!(line["on_axis"]["violators"], json!([2]));
    assert_eq!(line["on_axis"]["euclidean"], json!(null));
    assert_eq!(line["on_axis"]["undecided"], "the time ran out");
}

#[test]
fn csv_has_a_row_for_each_file_and_is_no_profile() {
    let scratch = Scratch::new();
    scratch.write("in/a, b.soc", PARTIES);
    scratch.write("in/broken.soc", "1: 1,1\n");
    scratch.write("in/table.csv", "");
    let table = euclid1d(&["decide", &scratch.path("in"), "--csv"]).exits(2).stdout;
    let mut reader = csv::Reader::from_reader(table.as_bytes());
    let rows: Vec<BTreeMap<String, String>> = reader.deserialize().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 2);
    assert_eq!([&rows[0]["voters"], &rows[0]["euclidean"], &rows[0]["error"]], ["6", "false", ""]);
    assert!(rows[1]["euclidean"].is_empty() && rows[1]["error"].contains("broken.soc"));

    scratch.write("in/table.csv", &table);
    assert_eq!(euclid1d(&["decide", &scratch.path("in"), "--csv"]).stdout, table);
    euclid1d(&["decide", "=1+1", "--csv"]).exits(2).prints("\n'=1+1,").prints(",'=1+1: ");
    euclid1d(&["decide", "-", "--csv", "--json"]).exits(2).complains("cannot be used with");
    let piped = on("1,2,3", &["--csv", "-o", "-"]).exits(0).complains("file,alternatives,");
    assert!(crate::common::verdict(&piped.stdout).is_ok());
}

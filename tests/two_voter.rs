//! Algorithm 1: the paper's example, every small pair, large pairs, and what it does not take.

use crate::common::{Run, Scratch, checker, euclid1d};
use euclid1d::{DecideOptions, Decision, Engine, ReadOptions, decide, parse};
use itertools::Itertools;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;

const EXAMPLE: &str = "examples/two-voters-eight.soc";

fn two_voter(file: &str, flags: &[&str]) -> Run {
    euclid1d(&[&["decide", file, "--engine", "two-voter"], flags].concat())
}

fn soc(rankings: &[&[usize]]) -> String {
    rankings.iter().map(|ranking| format!("1: {}\n", ranking.iter().join(","))).collect()
}

/// `decide` fails unless the checker accepts the embedding.
fn embedded(first: &[usize], second: &[usize]) -> Decision {
    let text = soc(&[first, second]);
    let profile = parse("pair.soc", text.as_bytes(), &ReadOptions::default()).unwrap().profile;
    let mut options = DecideOptions::default();
    options.engine = Engine::TwoVoter;
    let decision = decide(profile, &options).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(decision.euclidean(), Some(true), "{text}");
    decision
}

/// The single-peaked ranking whose worst remaining alternative is the left end when told so.
fn on_axis(axis: &[usize], mut is_left: impl FnMut(usize) -> bool) -> Vec<usize> {
    let mut rest = axis.iter().copied();
    let worst = |i| if is_left(i) { rest.next() } else { rest.next_back() };
    (0..axis.len()).filter_map(worst).collect_vec().into_iter().rev().collect()
}

#[test]
fn the_example_has_the_papers_positions() {
    let scratch = Scratch::new();
    let certificate = scratch.path("example.json");
    let verdicts = two_voter(EXAMPLE, &["--json", "-o", &certificate]).exits(0).json();
    let positions = json!({
        "1": "3", "2": "2", "3": "1", "4": "11/2",
        "5": "-23/6", "6": "-14/3", "7": "41/3", "8": "-115/12",
    });
    assert_eq!(verdicts[0]["positions"], positions);
    checker(&[&certificate]).exits(0);
}

#[test]
fn the_trace_has_the_papers_steps() {
    let page = include_str!("../docs/theorems.md");
    let (steps, _) = page.split_once("```text\n").unwrap().1.split_once("```").unwrap();
    assert_eq!(steps.lines().count(), 9);
    two_voter(EXAMPLE, &["--trace"]).exits(0).prints(steps);
    let traced = two_voter(EXAMPLE, &["--trace", "--json"]).complains("Fallback        7 at 41/3");
    assert_eq!(traced.stdout, two_voter(EXAMPLE, &["--json"]).exits(0).stdout);
    let piped = two_voter(EXAMPLE, &["--trace", "-o", "-"]).complains("Fallback");
    crate::common::verdict(&piped.stdout).unwrap();
    euclid1d(&["decide", EXAMPLE, "--trace"]).exits(2).complains("--engine two-voter");
}

#[test]
fn the_trace_uses_names_and_escapes_them() {
    let names = "# ALTERNATIVE NAME 1: tea\n# ALTERNATIVE NAME 2: red\u{1b}[31m\n";
    let scratch = Scratch::new();
    let file = scratch.write("named.soc", format!("{names}1: 1,2\n"));
    two_voter(&file, &["--trace"]).exits(0).prints(r"red\u{1b}[31m at 4 (ranked after tea by v1)");
}

#[test]
fn every_single_peaked_pair_of_eight_alternatives_is_embedded() {
    let identity = (1..=8).collect_vec();
    let rankings = (0..128).map(|ends| on_axis(&identity, |i| ends >> i & 1 == 1)).collect_vec();
    let renamed = |(first, second): (&Vec<usize>, &Vec<usize>)| {
        second.iter().map(|a| 1 + first.iter().position(|b| b == a).unwrap()).collect_vec()
    };
    let others = rankings.iter().cartesian_product(&rankings).map(renamed).unique();
    let others = others.filter(|other| *other != identity).collect_vec();
    assert_eq!(others.len(), 3431);
    for other in others {
        embedded(&identity, &other);
    }
}

#[test]
fn random_pairs_of_a_thousand_alternatives_are_embedded() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut axis = (1..=1000).collect_vec();
    for leaning in [0.5, 0.5, 0.5, 0.5, 0.5, 0.49, 0.45, 0.3, 0.1, 0.01] {
        axis.shuffle(&mut random);
        let [first, second] =
            [leaning, 1.0 - leaning].map(|p| on_axis(&axis, |_| random.random_bool(p)));
        embedded(&first, &second);
    }
}

/// Each call to Refine places one alternative, at a mean that involves the one placed just before.
fn halving(m: usize) -> [Vec<usize>; 2] {
    [1, 2].map(|start| {
        let mut ranking = (1..=m).collect_vec();
        ranking[start - 1..].chunks_exact_mut(2).for_each(|two| two.swap(0, 1));
        ranking
    })
}

#[test]
fn the_longest_denominators_stay_within_the_checkers_limits() {
    let [first, second] = halving(1000);
    let positions = embedded(&first, &second).positions().unwrap();
    let digits = positions.iter().filter_map(|x| Some(x.split_once('/')?.1.len())).max().unwrap();
    assert!((295..=302).contains(&digits), "2^1000 has 302 digits, and this has {digits}");
}

#[test]
fn one_ranking_is_enough() {
    let scratch = Scratch::new();
    let twice = scratch.write("twice.soc", "1: 2,1,3\n1: 2,1,3\n");
    for file in ["examples/one-voter.soc", "examples/one-alternative.soc", &twice] {
        assert_eq!(two_voter(file, &["--json", "--trace"]).exits(0).json()[0]["euclidean"], true);
    }
}

#[test]
fn a_pair_without_an_axis_is_refuted() {
    let ordinary = euclid1d(&["decide", "examples/alpha.soc", "-o", "-"]).exits(0);
    let run = two_voter("examples/alpha.soc", &["--trace", "-o", "-"]).exits(0);
    assert!(crate::common::verdict(&run.stdout).unwrap().contains("not Euclidean"));
    assert_eq!(run.complains("Algorithm 1 does not run").stdout, ordinary.stdout);
}

#[test]
fn other_profiles_are_refused() {
    two_voter("examples/three-by-six-a.soc", &[])
        .exits(2)
        .complains("three-by-six-a.soc: the two-voter engine takes at most 2 different rankings");
    let scratch = Scratch::new();
    let (tied, short) = ("1: 1,{2,3}\n1: 3,2,1\n", "1: 1,2\n1: 3,2,1\n");
    for file in [scratch.write("tied.toc", tied), scratch.write("short.soi", short)] {
        two_voter(&file, &[]).exits(2).complains("without ties or omissions");
    }
}

#[test]
fn no_time_leaves_it_undecided() {
    two_voter(EXAMPLE, &["--timeout", "0", "--trace"]).exits(3).prints("did not finish");
}

use serde_json::{Value, json};

use super::*;

fn explained(certificate: &str) -> String {
    let text = on(certificate, &["explain"]).exits(0).stdout;
    assert!(text.lines().all(|line| line.chars().count() <= 80), "{text}");
    text
}

/// The text with its lines joined.
fn flowing(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// A profile of three voters on `m` alternatives, of which the first three form a cycle.
fn cycle(m: usize, refutation: &[Value]) -> String {
    let ballots = [[0, 1, 2], [1, 2, 0], [2, 0, 1]].map(|it| json!({"count": "1", "ranking": it}));
    let names: Vec<_> = (1..=m).map(|a| a.to_string()).collect();
    crate::common::sealed(&json!({"decision": {
        "claims": [{"not_euclidean": {"refutation": refutation}}],
        "profile": {"alternatives": names, "ballots": ballots},
    }}))
}

fn split(left: usize, right: usize) -> Value {
    json!({"split": {"left": left, "right": right}})
}

fn orders(pairs: &[(usize, usize)]) -> Vec<Value> {
    pairs.iter().map(|(left, right)| json!({"left": left, "right": right, "weight": "3"})).collect()
}

/// In the cycle, b cannot lie between a and c.
fn valley(a: usize, b: usize, c: usize) -> Value {
    let preferences =
        [a, c].map(|it| json!({"better": it, "voter": (b + 1) % 3, "weight": "3", "worse": b}));
    json!({"leaf": {"orders": orders(&[(a, b), (b, c)]), "preferences": preferences}})
}

/// Every case of the cycle, with no mirror and a split on each pair.
fn all_cases() -> Vec<Value> {
    let half = |a: usize, b: usize| {
        let circular =
            json!({"leaf": {"orders": orders(&[(2, a), (a, b), (b, 2)]), "preferences": []}});
        [
            split(2, a),
            split(b, 2),
            circular,
            valley(2, a, b),
            split(b, 2),
            valley(a, b, 2),
            valley(a, 2, b),
        ]
    };
    [&[split(0, 1)][..], &half(0, 1), &half(1, 0)].concat()
}

#[test]
fn the_counterexample_fits_on_one_screen_as_the_manual_shows_it() {
    let text = euclid1d(&["explain", "certificates/three-by-six-a.json"]).exits(0).stdout;
    assert!(manual().contains(&text), "docs/publishing.md lacks:\n{text}");
    let fresh = explained(&decided(COUNTEREXAMPLE));
    assert!(fresh.lines().count() <= 22, "{fresh}");
    for inequality in
        ["x2 + x3 < 2 v1 < x1 + x4", "x1 + x6 < 2 v2 < x2 + x5", "x4 + x5 < 2 v3 < x3 + x6"]
    {
        assert!(fresh.contains(inequality), "{fresh}");
    }
}

/// Reads each "voter i prefers a to b and c to d, so ..." as a reader would.
#[test]
fn each_inequality_follows_from_a_ballot_and_an_order_stated_before() {
    let mut read = 0;
    for file in examples() {
        let certificate = decided(&file);
        let ballots = content(&certificate)["decision"]["profile"]["ballots"].take();
        let text = flowing(&explained(&certificate)).replace(['.', ',', ':'], "");
        let words: Vec<_> = text.split(' ').collect();
        for (at, window) in words.windows(20).enumerate() {
            let ["voter", i, "prefers", a, "to", b, "and", c, "to", d, "so", bounds @ ..] = window
            else {
                continue;
            };
            let index = |word: &str| word.parse::<usize>().unwrap() - 1;
            let ranking = ballots[index(i)]["ranking"].as_array().unwrap();
            let rank = |name| ranking.iter().position(|it| it == index(name)).unwrap();
            assert!(rank(a) < rank(b) && rank(c) < rank(d), "{file}: {window:?}");
            let before = words[..at].join(" ") + " ";
            assert!(before.contains(&format!(" x{b} < x{a} ")), "{file}: {window:?}");
            assert!(before.contains(&format!(" x{c} < x{d} ")), "{file}: {window:?}");
            let mut lower = [a, b].map(|it| format!("x{it}"));
            lower.sort_by_key(|it| index(&it[1..]));
            assert_eq!(bounds[..7].join(" "), format!("{} < 2 v{i} <", lower.join(" + ")));
            read += 1;
        }
    }
    assert!(read >= 15, "{read}");
}

#[test]
fn a_tree_that_no_solver_wrote_is_told_in_cases() {
    let text = flowing(&explained(&cycle(3, &all_cases())));
    for sentence in [
        "Case x1 < x2: Case x3 < x1: x3 < x2, since x3 < x1 < x2.",
        "But now x3 < x1 < x2, and voter 2 ranks 1 below both others: a contradiction.",
        "Case x1 < x3: x3 < x2, since x1 < x2 and voter 3 ranks 2 below both 1 and 3.",
        "Case x2 < x1:",
    ] {
        assert!(text.contains(sentence), "{sentence:?} is not in:\n{text}");
    }
    assert_eq!(text.matches("a contradiction").count(), 4);
}

#[test]
fn a_leaf_of_no_known_shape_is_added_up_with_its_weights() {
    // The sum of two leaves is a leaf: here the circular order once, and the valley twice.
    let mut steps = all_cases();
    let twice = |terms: &Value| {
        [terms.as_array().unwrap().clone(), terms.as_array().unwrap().clone()].concat()
    };
    let mut both = valley(2, 0, 1);
    both["leaf"]["preferences"] = twice(&both["leaf"]["preferences"]).into();
    let mut terms = orders(&[(2, 0), (0, 1), (1, 2)]);
    terms[..2].iter_mut().for_each(|term| term["weight"] = "9".into());
    both["leaf"]["orders"] = terms.into();
    steps[3] = both;
    let text = flowing(&explained(&cycle(3, &steps)));
    for sentence in [
        "x3 < x2, since with x2 < x3 these could not all hold:",
        "voter 2 prefers 2 to 1 and 3 to 1, so x1 + x2 < 2 v2 < x1 + x3",
        "from above, x3 < x1 (add it 3 times) from above, x1 < x2 (add it 3 times) from above, x2 < x3",
        "Both sides add up to 5 x1 + 3 x2 + 3 x3: a contradiction.",
    ] {
        assert!(text.contains(sentence), "{sentence:?} is not in:\n{text}");
    }
}

#[test]
fn a_deep_tree_is_cut_short_and_says_so() {
    let level = |a: usize| [vec![split(0, a)], all_cases()].concat();
    let steps: Vec<_> = (3..2000).flat_map(level).chain(all_cases()).collect();
    let text = explained(&cycle(2000, &steps));
    assert!(text.lines().count() < 120, "{text}");
    // Each of the 1,998 copies has eight leaves, which are told two at a time.
    let untold = 1998 * 8 - 2 * text.matches("contradiction").count();
    assert!(flowing(&text).contains(&format!("certificate: {untold} more cases")), "{text}");
}

#[test]
fn an_embedding_comes_with_its_distances() {
    let text = explained(&embedded(&[0, 4, 10], &[3, 9]));
    assert!(text.contains("1 at 0, 2 at 4, 3 at 10"), "{text}");
    assert!(text.contains("voter 2 at 9: 3 (1) > 2 (5) > 1 (9)"), "{text}");
    let text = explained(&crowded());
    assert!(text.contains("976 more voters") && text.lines().count() < 150, "{text}");
}

#[test]
fn every_other_claim_has_its_reason() {
    let published =
        |name: &str| euclid1d(&["explain", &format!("certificates/{name}.json")]).exits(0).stdout;
    let search = |pattern| {
        explained(
            &euclid1d(&["contains", pattern, "examples/alpha.soc", "-o", "-"]).exits(0).stdout,
        )
    };
    for (text, sentence) in [
        (
            explained(&decided("examples/worst-diverse.soc")),
            "3 is not between 1 and 2, since voter 1 ranks it below both.",
        ),
        (
            explained(&decided("examples/gamma.soc")),
            "But one of the three has to be in the middle.",
        ),
        (
            explained(&decided("examples/delta.soc")),
            "But every order of the four voters breaks one of these.",
        ),
        (
            explained(&decided("examples/alpha.soc")),
            "But every order of the four alternatives breaks one",
        ),
        (search("alpha"), "Contains the alpha configuration."),
        (search("delta"), "Does not contain the delta configuration."),
        (published("obstructions/m6-n3-01"), "Euclidean without any one voter."),
        (published("obstructions/m6-n3-01"), "without 6: "),
        (
            published("five-alternatives"),
            "Theorem. Every single-peaked and single-crossing profile",
        ),
        (published("six-alternatives"), "or else the chain contains an obstruction."),
    ] {
        assert!(flowing(&text).contains(sentence), "{sentence:?} is not in:\n{text}");
    }
}

#[test]
fn names_cannot_steer_the_terminal_or_be_confused() {
    let text = explained(&renamed(&decided(COUNTEREXAMPLE), &AWKWARD));
    assert!(text.chars().all(|c| c == '\n' || !c.is_control() && c != '\u{202e}'), "{text:?}");
    assert!(text.contains("x(R&D 100% #1 a_b)"), "{text}");
    let text = explained(&renamed(&decided(COUNTEREXAMPLE), &["\n", "\\n", ""]));
    assert!(text.contains(r#"voter 1: "" > \n (#2) > \n (#1) > 4"#), "{text}");
}

/// Without the marks, two such names change places around `>`.
#[test]
fn names_that_run_leftwards_are_isolated_wherever_people_read_them() {
    let scratch = crate::common::Scratch::new();
    let data = scratch.write("in.txt", "אב > גד > حزب\nגד > حزب > אב\nحزب > אב > גד\n");
    let proof = scratch.path("proof.json");
    for words in [
        &["show", &data][..],
        &["contains", "worst-diverse", &data],
        &["nearest", &data],
        &["fit", &data],
        &["dimension", &data],
        &["decide", &data, "-o", &proof],
        &["explain", &proof],
        &["plot", &proof],
    ] {
        let text = crate::common::euclid1d(words).exits(0).stdout;
        for name in ["אב", "גד", "حزب"] {
            let isolated = text.matches(&format!("\u{2068}{name}\u{2069}")).count();
            assert!(isolated > 0 && isolated == text.matches(name).count(), "{words:?}: {text}");
        }
    }
    assert!(
        !crate::common::euclid1d(&["decide", &data, "--json"]).stdout.contains(['\u{2068}', '\\'])
    );
}

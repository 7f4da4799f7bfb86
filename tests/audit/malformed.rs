//! A malformed claims file gets its line and cause, and nothing is audited.

use super::{TRUE, audit, claim};
use crate::common::{Scratch, euclid1d};

#[track_caller]
fn assert_refused(claims: &str, line: usize, cause: &str) {
    let run = audit(claims, &[]).exits(2).complains(&format!("error: -:{line}: ")).complains(cause);
    assert_eq!(run.stdout, "");
}

#[test]
fn files() {
    assert_refused("", 1, "the file has no [[claim]]");
    assert_refused("\n[[claims]]", 2, "unknown key `claims`");
    assert_refused("\n\n[[claim]]\nis = 'minimal'", 3, "missing key `source`");
    assert_refused(&claim("is = Euclidean"), 3, "must be quoted");
    assert_refused(&claim(&format!("{TRUE}\neratum = true")), 4, "unknown key `eratum`");
    assert_refused(&claim(&format!("{TRUE}\nid = '../up'")), 4, "an id is");
    let named = |id| claim(&format!("{TRUE}\nid = '{id}'"));
    assert_refused(&(named("a") + &named("A")), 8, "an earlier claim has the id");
    assert_refused(&(claim(TRUE) + "[profile.p]\nnote = ''"), 4, "either `rankings` or `file`");

    let scratch = Scratch::new();
    let latin = scratch.write("latin.toml", b"\n# caf\xe9\n");
    euclid1d(&["audit", &latin]).exits(2).complains("latin.toml:2: a claims file is UTF-8");
    euclid1d(&["audit", &scratch.path("none.toml")]).exits(2).complains("none.toml: ");
}

#[test]
fn claims() {
    let count = |keys: &str| format!("count = {{ of = 'structured', {keys} }}");
    for (keys, line, cause) in [
        ("", 1, "exactly one of `is`"),
        ("rankings = ['a>b']\nis = 'minimal'\naxis = ['a', 'b']", 1, "exactly one of `is`"),
        ("is = 'minimal'", 1, "needs `profile`, `rankings` or `file`"),
        ("profile = 'p'\nis = 'minimal'", 3, "there is no [profile.p]"),
        ("file = 'none.soc'\nis = 'minimal'", 3, "none.soc: cannot read"),
        ("rankings = ['a>b', 'a>a']\nis = 'minimal'", 3, "rankings:2: "),
        ("rankings = []\nis = 'minimal'", 3, "`rankings` is empty"),
        ("rankings = [1, 2]\nis = 'minimal'", 3, "a list of strings"),
        ("rankings = ['a>b']\nflags = '--tabel ranks'\nis = 'minimal'", 4, "'--tabel'"),
        ("rankings = ['a>b']\nis = 'euclidian'", 4, "\"euclidian\" is no property"),
        ("rankings = ['a>b']\nis = []", 4, "names no property"),
        ("rankings = ['a>b']\nis = ['minimal', 'not minimal']", 4, "names minimal twice"),
        ("rankings = ['a~b>c']\nis = 'not single-peaked'", 4, "has ties or omissions"),
        ("rankings = ['a~b>c']\naxis = ['a', 'b', 'c']", 4, "has ties or omissions"),
        ("rankings = ['a>b']\naxis = ['a', 'c']", 4, "\"c\" is no alternative"),
        ("rankings = ['a>b']\ntheorem = { alternatives = 3 }", 1, "takes none"),
        ("theorem = { alternatives = 0 }", 3, "`alternatives` is at least 1"),
        ("theorem = { alternatives = -1 }", 3, "-1"),
        ("theorem = { alternatives = 3, voter = 2 }", 3, "unknown key `voter`"),
        ("theorem = { alternatives = 3, engine = 'two-voter' }", 3, "needs `voters = 2`"),
        (&count("alternatives = 3"), 3, "exactly one of `equals`"),
        (&count("alternatives = 3, equals = 1, at_most = 1"), 3, "exactly one of `equals`"),
        (&count("alternatives = 3, voters = 1, equals = 1"), 3, "`voters` is at least 2"),
    ] {
        assert_refused(&claim(keys), line, cause);
    }
}

#[test]
fn embeddings() {
    let with = |keys: &str| claim(&format!("rankings = ['a>b>c', 'b>a>c', 'c>b>a']\n{keys}"));
    for bad in ["'1/0'", "'1_0'", "'--1'", "'.'", "''", "nan", "inf", "'1e99999'", "true"] {
        assert_refused(&with(&format!("embedding.alternatives.a = {bad}")), 4, "is no position");
    }
    assert_refused(&with("embedding.alternatives.d = 1"), 4, "\"d\" is no alternative");
    let and = |key| with(&format!("embedding.alternatives.a = 1\nembedding.{key}"));
    assert_refused(&and("voters = [1]"), 5, "`voters` needs 3 positions");
    assert_refused(&and("engine = 'two-voter'"), 4, "at most 2 different rankings");
}

#[test]
fn orders_patterns_and_distances() {
    let distance = |keys: &str| format!("distance = {{ {keys} }}");
    let (pair, ties) = ("['a>b', 'b>a']", "['a~b>c']");
    for (rankings, keys, cause) in [
        (pair, "order = [0, 1]", "0 is no voter of the profile, which lists 2 rankings"),
        (pair, "order = [1, 3]", "3 is no voter"),
        (pair, "order = [1, 2.0]", "2.0 is no voter"),
        (pair, "order = ['1', '2']", "\"1\" labels no voter"),
        ("['u: a>b', 'v: b>a']", "order = ['u', 2]", "a list of numbers, or a list of labels"),
        ("['u: a>b', 'u: b>a']", "order = ['u']", "labels several voters"),
        (ties, "order = [1]", "has ties or omissions"),
        (pair, "contains = 'beta'", "\"beta\" is not one of worst-diverse"),
        (pair, "contains = 'alpha'\n[profile.alpha]\nrankings = ['a>b']", "rename [profile.alpha]"),
        (pair, "avoids = ['a>b']", "a name, or a table with `rankings` or `file`"),
        (pair, "avoids = {}", "either `rankings` or `file`"),
        (pair, "avoids.fil = 'x'", "unknown key `fil`"),
        (pair, "avoids.file = 'none.soc'", "none.soc: cannot read"),
        (pair, "contains.rankings = ['a>a']", "rankings:1: "),
        (pair, &distance("drop = 'voters', equals = 1"), "missing key `to`"),
        (pair, &distance("to = 'minimal', drop = 'voters', equals = 1"), "not one of euclidean"),
        (pair, &distance("to = 'euclidean', drop = 'swaps', equals = 1"), "not one of voters"),
        (pair, &distance("to = 'euclidean', equals = 1"), "one of `drop` and `keep`"),
        (pair, &distance("to = 'euclidean', keep = 'voters'"), "exactly one of `equals`"),
        (pair, &distance("to = 'euclidean', keep = 'voters', equals = -1"), "-1"),
        (ties, &distance("to = 'single-crossing', drop = 'voters', equals = 0"), "has ties"),
    ] {
        assert_refused(&claim(&format!("rankings = {rankings}\n{keys}")), 4, cause);
    }
}

#[test]
fn voters_whose_numbers_are_in_doubt() {
    let scratch = Scratch::new();
    for (name, text, cause) in [
        ("line.json", "[[1, 2], [2, 1], [1, 2]]", "put each on a line of its own"),
        ("ids.csv", "id,first,second\n3,a,b\n1,b,a\n2,a,b\n", "write the labels, in quotes"),
    ] {
        let keys = format!("file = '{}'\norder = [1, 2, 3]", scratch.write(name, text));
        assert_refused(&claim(&keys), 4, cause);
    }
}

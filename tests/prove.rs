//! `prove`, `census` and `obstructions`.

use std::collections::BTreeSet;
use std::fs;

use crate::common::{Scratch, checker, content_of, euclid1d, root, sealed, verdict};
use serde_json::{Value, json};

/// One column of a census, from two voters on.
fn column(args: &[&str], name: &str) -> Vec<u64> {
    let report = euclid1d(&[&["census", "--json"], args].concat()).exits(0).json().remove(0);
    let rows = report["rows"].as_array().unwrap();
    assert!(rows.iter().zip(2..).all(|(row, voters)| row["voters"] == voters));
    rows.iter().map(|row| row[name].as_u64().unwrap()).collect()
}

#[test]
fn prove_writes_a_certificate_that_the_checker_accepts() {
    let scratch = Scratch::new();
    for m in ["1", "2", "3", "4", "5"] {
        let run = euclid1d(&["prove", "--alternatives", m, "-o", &scratch.path("proof.json")]);
        assert!(run.exits(0).stdout.starts_with("proved: every single-peaked"));
        checker(&[&scratch.path("proof.json")]).exits(0).prints(&format!("at most {m} alternat"));
    }
}

#[test]
fn prove_refutes_the_plain_statement_for_six_and_repairs_it() {
    let run = euclid1d(&["prove", "--alternatives", "6", "-o", "-"])
        .exits(0)
        .complains("false: every single-peaked and single-crossing profile with at most 6")
        .complains("counterexample: 2>3>4>1>5>6 | 3>4>5>2>1>6 | 4>5>6>3>2>1");
    assert!(verdict(&run.stdout).unwrap().contains("none of the 16 listed obstructions"));
    assert_eq!(euclid1d(&["prove", "--alternatives", "6", "-o", "-"]).stdout, run.stdout);
}

#[test]
fn a_bound_on_voters_is_part_of_the_theorem() {
    for (m, n, statement) in [
        ("8", "2", "at most 8 alternatives and at most 2 different rankings is Euclidean:"),
        ("6", "1", "at most 1 different ranking is Euclidean:"),
        ("6", "3", "at most 3 different rankings is Euclidean exactly when"),
        ("6", "4", "none of the 16 listed obstructions"),
    ] {
        euclid1d(&["prove", "--alternatives", m, "--max-voters", n]).exits(0).prints(statement);
    }
}

#[test]
fn sizes_out_of_reach_are_refused() {
    for command in ["prove", "census", "obstructions"] {
        let run = |size: &[&str]| euclid1d(&[&[command, "--alternatives"], size].concat()).exits(2);
        run(&["0"]).complains("at least one alternative");
        run(&["5", "--max-voters", "0"]).complains("one voter");
        let limit = if command == "census" { 7 } else { 8 };
        run(&["9", "--max-voters", "2"]).complains(&format!("the limit is {limit} alternatives"));
    }
    euclid1d(&["census", "--alternatives", "8"]).exits(2).complains("the limit is 7 alternatives");
}

#[test]
fn the_census_is_table_1() {
    let five = [69, 567, 2124, 4810, 7185, 7273, 4964, 2196, 570, 66];
    let table: [&[u64]; 5] = [&[], &[1], &[5, 6, 2], &[19, 69, 108, 90, 39, 7], &five];
    for (m, expected) in ["1", "2", "3", "4", "5"].into_iter().zip(table) {
        assert_eq!(column(&["--alternatives", m], "structured"), expected);
        assert_eq!(column(&["--alternatives", m], "non_euclidean"), vec![0; expected.len()]);
    }
    euclid1d(&["census", "--alternatives", "5"]).exits(0).prints("total           29824");
}

#[test]
fn the_census_of_six_has_the_published_figures() {
    let all = column(&["--alternatives", "6"], "structured");
    let refuted = column(&["--alternatives", "6"], "non_euclidean");
    assert_eq!((all[1], refuted[1]), (4179, 48));
    // 168 of the 286 longest chains are Euclidean, and each stands for 16 / 2 profiles.
    assert_eq!((all[14], refuted[14], all.len()), (286 * 8, 118 * 8, 15));
    assert_eq!(column(&["--alternatives", "6", "--max-voters", "3"], "non_euclidean"), [0, 48]);
    assert_eq!(column(&["--alternatives", "6", "--max-voters", "5"], "structured"), all[..4]);
}

#[test]
fn the_census_writes_each_profile_once_with_its_certificate() {
    let scratch = Scratch::new();
    let folder = scratch.path("out");
    euclid1d(&["census", "--alternatives", "4", "--max-voters", "3", "--out-dir", &folder])
        .exits(0);
    let reports = checker(&[&folder, "--json"]).exits(0).json();
    let profiles: BTreeSet<_> = reports.iter().filter_map(|it| it["profile"].as_str()).collect();
    assert_eq!((reports.len(), profiles.len()), (19 + 69 + 1, 19 + 69));
    for name in scratch.list("out/m4-n3").iter().filter(|name| name.ends_with(".soc")) {
        let text = fs::read_to_string(scratch.path(&format!("out/m4-n3/{name}"))).unwrap();
        assert!(text.contains("1: 1,2,3,4\n"), "{text}");
    }
    euclid1d(&["census", "--alternatives", "6", "--out-dir", &scratch.path("all")])
        .exits(2)
        .complains("13589959 profiles are past the limit");
    assert_eq!(scratch.list(""), ["out"]);
}

#[test]
fn obstructions_are_minimal_and_are_those_of_the_manual() {
    let scratch = Scratch::new();
    let run = euclid1d(&["obstructions", "--alternatives", "6", "--out-dir", &scratch.path("")])
        .exits(0)
        .prints("16 minimal obstructions with 6 alternatives: 16 with 3 voters");
    assert_eq!(scratch.list("").len(), 32);
    let manual = fs::read_to_string(root().join("docs/theorems.md")).unwrap();
    let committed = content_of("certificates/six-alternatives.json");
    for (i, line) in run.stdout.lines().take(16).enumerate() {
        let (name, rankings) = line.split_once("  ").unwrap();
        let (json, soc) = (format!("{name}.json"), format!("{name}.soc"));
        checker(&[&scratch.path(&json), "--profile", &scratch.path(&soc)]).exits(0).prints(
            "single-peaked, single-crossing, not Euclidean, Euclidean without any one voter, \
             Euclidean without any one alternative",
        );
        euclid1d(&["decide", &scratch.path(&soc)])
            .exits(0)
            .prints(&format!("Voters 1, 2, 3 form obstruction {} of the 16", i + 1));
        let row = format!("| {} | {} |", i + 1, rankings.replace('>', ""));
        assert!(manual.contains(&row), "docs/theorems.md lacks {row}");
        assert_eq!(committed["theorem"]["obstructions"][i]["rankings"], indices(rankings));
    }
    euclid1d(&["obstructions", "--alternatives", "5"]).exits(0).prints("0 minimal obstructions");
}

#[test]
fn obstructions_come_as_json_and_as_a_table() {
    let run = |form| euclid1d(&["obstructions", "--alternatives", "7", form]).exits(0);
    let rows = run("--json").complains("68 with 4 voters, 10 with 5 voters").json();
    let table = run("--csv").stdout;
    assert_eq!((rows.len(), table.lines().count()), (78, 79));
    assert!(table.starts_with("name,alternatives,voters,rankings,sha256\nm7-n4-0001,7,4,"));
    let committed = content_of("certificates/seven-alternatives.json");
    for (i, (row, line)) in rows.iter().zip(table.lines().skip(1)).enumerate() {
        let cells: Vec<_> = line.split(',').collect();
        assert_eq!([&row["name"], &row["sha256"]], [cells[0], cells[4]]);
        assert_eq!(committed["theorem"]["obstructions"][16 + i]["rankings"], indices(cells[3]));
        assert_eq!(row["rankings"][0][0].to_string(), cells[3][..1]);
    }
}

/// Reads `1>2 | 2>1` as a certificate would have it.
fn indices(rankings: &str) -> Value {
    let ranking = |text: &str| -> Vec<u64> {
        text.split('>').map(|a| a.parse::<u64>().unwrap() - 1).collect()
    };
    json!(rankings.split(" | ").map(ranking).collect::<Vec<_>>())
}

#[test]
fn the_profile_that_a_rejection_names_is_a_real_gap() {
    let scratch = Scratch::new();
    for (list, euclidean) in [("embeddings", true), ("obstructions", false)] {
        let mut content = content_of("certificates/six-alternatives.json");
        content["theorem"][list].as_array_mut().unwrap().pop();
        let reason = verdict(&sealed(&content)).unwrap_err();
        let named = reason.strip_prefix("the profile ").unwrap().split(" is not").next().unwrap();
        let lines = format!("1: {}\n", named.replace(" | ", "\n1: ").replace('>', ","));
        let file = scratch.write("gap.soc", lines);
        let report = euclid1d(&["decide", &file, "--json"]).exits(0).json().remove(0);
        let verdicts = ["single_peaked", "single_crossing", "euclidean"].map(|key| &report[key]);
        assert_eq!(verdicts, [true, true, euclidean]);
        assert_eq!(report["obstruction"], json!((!euclidean).then_some(16)));
    }
}

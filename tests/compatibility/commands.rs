//! A script that reads the release's exit statuses and JSON can read today's.

use std::collections::BTreeSet;
use std::mem::discriminant;

use serde_json::{Value, json};

use super::{RELEASED, Recording, recordings};
use crate::common::{CHECKER, EUCLID1D, Run, Scratch, run};

/// The keys whose values may change, though not their shape. Positions and the axis are a solver's
/// choice, and the hash of a new certificate follows from them. An error is worded for people.
const FREE: [&str; 4] = [".positions", ".axis", ".certificates.sha256", ".error"];

/// Where `now` lacks something that `then` has. `path` holds the keys that lead to both.
pub(super) fn losses(path: &str, then: &Value, now: &Value) -> Vec<String> {
    let is_free = FREE.iter().any(|free| format!("{path}.").starts_with(&format!("{free}.")));
    match (then, now) {
        (Value::Object(then), Value::Object(now)) => then
            .iter()
            .flat_map(|(key, then)| match now.get(key) {
                Some(now) => losses(&format!("{path}.{key}"), then, now),
                None => vec![format!("{path}.{key} is gone")],
            })
            .collect(),
        (Value::Array(then), Value::Array(now)) if then.len() == now.len() => {
            then.iter().zip(now).flat_map(|(then, now)| losses(path, then, now)).collect()
        }
        _ if then == now => Vec::new(),
        // The first release went on to count a theorem's chains, which is no part of what it proves.
        (Value::String(then), _) if json!(then.split("; counted").next()) == *now => Vec::new(),
        _ if is_free && !then.is_array() && discriminant(then) == discriminant(now) => Vec::new(),
        _ => vec![format!("{path} was {then}, and is {now}")],
    }
}

/// Runs a recorded command line, with `out` for `$OUT`.
pub(super) fn replay(command: &str, out: &str) -> Run {
    let expand = |word: &str| {
        word.replace("$IN", &format!("{RELEASED}/inputs"))
            .replace("$CERTS", &format!("{RELEASED}/certificates"))
            .replace("$SHARDS", &format!("{RELEASED}/shards"))
            .replace("$OUT", out)
    };
    let words: Vec<_> = command.split(' ').map(expand).collect();
    let args: Vec<_> = words[1..].iter().map(String::as_str).collect();
    let done = run(if words[0] == "euclid1d" { EUCLID1D } else { CHECKER }, &args, "");
    Run { stdout: done.stdout.replace(out, "$OUT"), ..done }
}

fn changes(then: &Recording) -> Vec<String> {
    let scratch = Scratch::new();
    let out = scratch.path("out");
    std::fs::create_dir(&out).unwrap();
    let now = replay(&then.command, &out);
    let mut changes = losses("status", &json!(then.status), &json!(now.status));
    if then.command.contains("--json") {
        changes.extend(losses("", &json!(then.json), &json!(now.json())));
    }
    changes.iter().map(|change| format!("{}: {change}", then.command)).collect()
}

#[test]
fn every_command_keeps_its_exit_statuses_and_json() {
    let changes: Vec<_> = recordings().iter().flat_map(changes).collect();
    assert!(changes.is_empty(), "\n{}", changes.join("\n"));
}

#[test]
fn the_recordings_have_every_status_of_every_command() {
    let recordings = recordings();
    for (commands, statuses) in [
        ("decide audit", &[0, 1, 2, 3][..]),
        ("check explain plot export", &[0, 1, 2]),
        ("contains", &[0, 2, 3]),
        ("prove census obstructions patterns merge completions", &[0, 2]),
    ] {
        for command in commands.split(' ') {
            let runs = recordings.iter().filter(|it| it.command.split(' ').nth(1) == Some(command));
            let recorded: BTreeSet<_> = runs.map(|it| it.status).collect();
            assert_eq!(Vec::from_iter(recorded), statuses, "{command}");
        }
    }
}

#[test]
fn only_new_keys_and_free_choices_are_let_through() {
    let is_kept = |then: Value, now: Value| losses("", &then, &now).is_empty();
    assert!(is_kept(json!({"voters": 3}), json!({"voters": 3, "solver": "z3"})));
    assert!(is_kept(json!({"positions": {"a": "1"}}), json!({"positions": {"a": "2"}})));
    assert!(!is_kept(json!({"positions": {"a": "1"}}), json!({"positions": {"a": 1}})));
    assert!(!is_kept(json!({"positions": {"a": "1"}}), json!({"positions": {}})));
    assert!(!is_kept(json!({"axis": ["a", "b"]}), json!({"axis": ["a"]})));
    assert!(!is_kept(json!({"axis": null}), json!({})));
    assert!(!is_kept(json!({"voters": 3}), json!({"voters": 2})));
}

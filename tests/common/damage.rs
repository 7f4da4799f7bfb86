//! Random changes to a certificate.

use rand::prelude::*;
use serde_json::{Value, json};

/// The pointer of each value within this one, and its own.
fn pointers(value: &Value, at: String, found: &mut Vec<String>) {
    match value {
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(i, it)| pointers(it, format!("{at}/{i}"), found))
        }
        Value::Object(fields) => {
            fields.iter().for_each(|(key, it)| pointers(it, format!("{at}/{key}"), found))
        }
        _ => {}
    }
    found.push(at);
}

/// Changes one value somewhere within this one, mostly so that it stays well formed.
pub fn damage(within: &mut Value, rng: &mut impl Rng) {
    let mut all = Vec::new();
    pointers(within, String::new(), &mut all);
    let value = within.pointer_mut(all.choose(rng).unwrap()).unwrap();
    match value {
        Value::Number(_) => *value = json!(rng.random_range(0..5)),
        Value::Bool(it) => *it = !*it,
        Value::String(_) => *value = json!(rng.random_range(0..6).to_string()),
        Value::Array(items) if !items.is_empty() => {
            let [i, j] = [(); 2].map(|()| rng.random_range(0..items.len()));
            match rng.random_range(0..4) {
                0 => drop(items.remove(i)),
                1 => items.insert(i, items[j].clone()),
                _ => items.swap(i, j),
            }
        }
        Value::Object(case) if ["keep", "use", "weigh"].iter().any(|it| case.contains_key(*it)) => {
            *value =
                json!({*["keep", "use", "weigh"].choose(rng).unwrap(): rng.random_range(0..3)});
        }
        _ => {}
    }
}

/// Makes a ballot heavier, or the same as another, which lets more voters stay.
pub fn ease(profile: &mut Value, rng: &mut impl Rng) {
    let ballots = profile["ballots"].as_array_mut().unwrap();
    let other = ballots.choose(rng).unwrap()["ranking"].clone();
    let ballot = ballots.choose_mut(rng).unwrap();
    if rng.random_bool(0.7) {
        ballot["ranking"] = other;
    } else {
        ballot["count"] = json!("4");
    }
}

//! The theorems in the plane.

use serde_json::{Value, json};

use super::Coq;

/// A triangle, with a voter for each of these rankings, of 012, 102, 120, 210, 201 and 021.
fn triangle(rankings: &[usize]) -> Value {
    let around = [["1/2", "0"], ["3", "0"], ["5", "3"], ["3", "5"], ["0", "3"], ["-1/3", "1"]];
    let voters: Vec<_> = rankings.iter().map(|&i| around[i]).collect();
    json!({"alternatives": [["0", "0"], ["4", "0"], ["0", "4"]], "voters": voters})
}

fn theorem(m: usize, max_voters: Value, maps: &[Value]) -> Value {
    json!({"plane_theorem": {"alternatives": m, "maps": maps, "max_voters": max_voters}})
}

#[test]
#[ignore = "needs coqc"]
fn coq_agrees_on_up_to_three_voters_in_the_plane() {
    let coq = Coq::new();
    // Up to renaming, three rankings lie in one of two kinds of half hexagon, or are every other one.
    let maps = [&[0, 1, 2, 3, 1][..], &[], &[1, 3, 5], &[1, 2, 4]].map(triangle);
    let damages = [
        ("maps/3", triangle(&[1, 2])),
        ("maps/2", triangle(&[1, 3])),
        ("maps/0", triangle(&[0, 1, 2])),
        ("maps/0/voters/4", json!(["2", "0"])),
        ("maps/1/alternatives/1", json!(["0", "0"])),
        ("maps/1/alternatives", json!([["0", "0"]])),
        ("max_voters", json!(4)),
        ("alternatives", json!(4)),
    ];
    coq.tells_apart(&theorem(3, json!(3), &maps), "/plane_theorem/", &damages);

    let damages = [("maps/0", triangle(&[0, 1, 2])), ("max_voters", json!(3))];
    coq.tells_apart(&theorem(3, json!(2), &maps[..1]), "/plane_theorem/", &damages);

    let damages = [("maps", json!([])), ("maps/0", triangle(&[])), ("max_voters", json!(2))];
    coq.tells_apart(&theorem(3, json!(1), &[triangle(&[4])]), "/plane_theorem/", &damages);
}

#[test]
#[ignore = "needs coqc"]
fn coq_agrees_on_more_voters_in_the_plane() {
    let coq = Coq::new();
    let maps = [triangle(&[5]), triangle(&[0, 1, 2, 3, 4, 5])];
    let damages =
        [("maps/1", triangle(&[0, 1, 2, 3, 4, 4])), ("maps/0/voters/0", json!(["2", "0"]))];
    coq.tells_apart(&theorem(3, Value::Null, &maps), "/plane_theorem/", &damages);

    let point = json!({"alternatives": [["0", "0"]], "voters": [["0", "0"]]});
    coq.agrees(&theorem(1, json!(usize::MAX), &[point]), true);
}

//! The signs in the clauses on order types, against determinants of real points.
#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

use std::collections::BTreeMap;

use itertools::Itertools;
use rand::prelude::*;
use rand_chacha::ChaCha8Rng;

use super::Sides;
use super::order_type::{CLAUSES_OF_FIVE, literals};
use crate::certificate::plane::{Clause, Point};
use crate::check::Budget;
use crate::profile::{Alternative, Ballot, Profile, Voter};

const ALTERNATIVES: usize = 2;
const POINTS: usize = 6;

/// The value of each variable as the specification numbers them, unless three points are collinear.
fn orientations(x: &[[i64; 2]]) -> Option<BTreeMap<i32, bool>> {
    let triples =
        (0..x.len()).flat_map(|k| (0..k).flat_map(move |j| (0..j).map(move |i| [i, j, k])));
    let value = |(variable, triple): (i32, [usize; 3])| {
        let [p, q, r] = triple.map(|i| x[i]);
        let determinant = (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
        (determinant != 0).then_some((variable, determinant > 0))
    };
    (1..).zip(triples).map(value).collect()
}

/// The first points are the alternatives and the rest are voters, unless a voter is indifferent.
fn sides(x: &[[i64; 2]]) -> Option<Sides> {
    let ballot = |v: &[i64; 2]| {
        let distance = |a: &usize| (x[*a][0] - v[0]).pow(2) + (x[*a][1] - v[1]).pow(2);
        let order = (0..ALTERNATIVES).sorted_by_key(distance).map(Alternative::new).collect_vec();
        (distance(&0) != distance(&1)).then(|| Ballot::strict(1, order))
    };
    let ballots = x[ALTERNATIVES..].iter().map(ballot).collect::<Option<_>>()?;
    let profile = Profile::new(vec!["a".into(), "b".into()], ballots).unwrap();
    let alternatives = (0..ALTERNATIVES).map(Alternative::new).map(Point::Alternative);
    let points = alternatives.chain(Voter::all(POINTS - ALTERNATIVES).map(Point::Voter));
    Some(Sides::new(&profile, &points.collect_vec(), &mut Budget::of(())).unwrap())
}

fn every_clause() -> Vec<Clause> {
    let [a, b] = [0, 1].map(Alternative::new);
    let lists = |length| (0..POINTS as u8).permutations(length);
    let of_four = lists(4).map(|it| it.try_into().unwrap()).flat_map(|it| {
        let splits = [[a, b], [b, a]].map(|pair| Clause::Split(it, pair));
        splits.into_iter().chain([true, false].map(|sign| Clause::Four(it, sign)))
    });
    let of_five = lists(5).map(|it| it.try_into().unwrap());
    let of_five = of_five.flat_map(|it| (0..CLAUSES_OF_FIVE).map(move |n| Clause::Five(it, n)));
    of_four.chain(of_five).collect()
}

#[test]
fn every_clause_is_true_of_points_in_general_position() {
    let (rng, clauses) = (&mut ChaCha8Rng::seed_from_u64(1), every_clause());
    let drawn = std::iter::repeat_with(|| {
        let x = [0; POINTS].map(|_| [0; 2].map(|_| rng.random_range(-20..=20)));
        Some((x, orientations(&x)?, sides(&x)?))
    });
    for (x, values, sides) in drawn.flatten().take(30) {
        for &clause in &clauses {
            let literals = literals(&sides, clause).unwrap();
            assert!(
                literals.iter().any(|it| values[&it.abs()] == (*it > 0)),
                "{clause:?} at {x:?}"
            );
        }
    }
}

//! The signs in the clauses on order types, against determinants of real points.
#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

use std::collections::BTreeMap;

use itertools::Itertools;
use rand::prelude::*;
use rand_chacha::ChaCha8Rng;

use super::Sides;
use super::order_type::{CLAUSES_OF_FIVE, literals};
use crate::certificate::space::{Clause, Point};
use crate::check::Budget;
use crate::profile::{Alternative, Ballot, Profile, Voter};

const ALTERNATIVES: usize = 2;

fn determinant(rows: &[Vec<i64>]) -> i64 {
    let Some((first, rest)) = rows.split_first() else { return 1 };
    let minor = |j: usize| rest.iter().map(|it| [&it[..j], &it[j + 1..]].concat()).collect_vec();
    (0..first.len()).map(|j| [1, -1][j % 2] * first[j] * determinant(&minor(j))).sum()
}

/// The value of each variable as the specification numbers them, unless a determinant is 0.
fn orientations(x: &[Vec<i64>]) -> Option<BTreeMap<i32, bool>> {
    let lists = (0..x.len()).combinations(x[0].len() + 1);
    let value = |(variable, list): (i32, Vec<usize>)| {
        let sign = determinant(&list.iter().map(|&i| [&[1], &x[i][..]].concat()).collect_vec());
        (sign != 0).then_some((variable, sign > 0))
    };
    (1..).zip(lists.sorted_by(|a, b| a.iter().rev().cmp(b.iter().rev()))).map(value).collect()
}

/// The first points are the alternatives and the rest are voters, unless a voter is indifferent.
fn sides(x: &[Vec<i64>]) -> Option<Sides> {
    let ballot = |v: &Vec<i64>| {
        let distance = |a: &usize| x[*a].iter().zip(v).map(|(x, v)| (x - v).pow(2)).sum::<i64>();
        let order = (0..ALTERNATIVES).sorted_by_key(distance).map(Alternative::new).collect_vec();
        (distance(&0) != distance(&1)).then(|| Ballot::strict(1, order))
    };
    let ballots = x[ALTERNATIVES..].iter().map(ballot).collect::<Option<_>>()?;
    let profile = Profile::new(vec!["a".into(), "b".into()], ballots).unwrap();
    let alternatives = (0..ALTERNATIVES).map(Alternative::new).map(Point::Alternative);
    let points = alternatives.chain(Voter::all(x.len() - ALTERNATIVES).map(Point::Voter));
    Some(Sides::new(&profile, &points.collect_vec(), &mut Budget::of(())).unwrap())
}

/// Every clause on some random lists of points.
fn clauses(d: usize, points: usize, rng: &mut impl Rng) -> Vec<Clause> {
    let [a, b] = [0, 1].map(Alternative::new);
    let (mut list, mut clauses) = (Vec::from_iter(0..points as u8), Vec::new());
    for _ in 0..200 {
        list.shuffle(rng);
        clauses.extend([[a, b], [b, a]].map(|pair| Clause::Split(list[..d + 2].into(), pair)));
        clauses.extend([true, false].map(|sign| Clause::Four(list[..d + 2].into(), sign)));
        clauses.extend((0..CLAUSES_OF_FIVE).map(|n| Clause::Five(list[..d + 3].into(), n)));
    }
    clauses
}

#[test]
fn every_clause_is_true_of_points_in_general_position() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for d in 2..=5 {
        let clauses = clauses(d, d + 4, rng);
        let drawn = std::iter::repeat_with(|| {
            let point = |_| (0..d).map(|_| rng.random_range(-20..=20)).collect();
            let x: Vec<Vec<i64>> = (0..d + 4).map(point).collect();
            Some((orientations(&x)?, sides(&x)?, x))
        });
        for (values, sides, x) in drawn.flatten().take(30) {
            for clause in &clauses {
                let literals = literals(&sides, d, clause).unwrap();
                let holds = literals.iter().any(|it| values[&it.abs()] == (*it > 0));
                assert!(holds, "{clause:?} at {x:?}");
            }
        }
    }
}

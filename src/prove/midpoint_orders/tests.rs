//! The verifier against guides that lie, and against the definition of a ranking pattern.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::verify::Rejection::{self, *};
use super::verify::{Guide, MAX_POINTS, Order, Pair, Term, branches, count};
use crate::solve::midpoints::Simplex;

fn term(weight: u32, left: Pair, right: Pair) -> Term {
    Term { weight, left, right }
}

/// The honest search, with its answers tampered with.
#[derive(Clone)]
struct Liar {
    honest: Simplex,
    tamper: fn(&mut Option<Vec<Term>>, &mut Vec<i32>),
    terms: Option<Vec<Term>>,
    points: Vec<i32>,
}

impl Guide for Liar {
    fn refute(&mut self, order: &Order) -> Option<&[Term]> {
        self.terms = Guide::refute(&mut self.honest, order).map(<[Term]>::to_vec);
        self.points = self.honest.embedding().to_vec();
        (self.tamper)(&mut self.terms, &mut self.points);
        self.terms.as_deref()
    }

    fn embedding(&self) -> &[i32] {
        &self.points
    }
}

fn six_with(tamper: fn(&mut Option<Vec<Term>>, &mut Vec<i32>)) -> Result<u64, Rejection> {
    let liar = Liar { honest: Simplex::new(6), tamper, terms: None, points: Vec::new() };
    count(Order::new(6, &[]), liar, |_| ()).map(|(patterns, _)| patterns)
}

#[test]
fn a_guide_can_neither_add_a_pattern_nor_hide_one() {
    assert_eq!(six_with(|_, _| ()), Ok(168));
    assert_eq!(six_with(|terms, _| *terms = None), Err(WrongOrder));
    assert_eq!(six_with(|terms, _| *terms = Some(Vec::new())), Err(NoContradiction));
    assert_eq!(six_with(|_, x| x.reverse()), Err(WrongAxis));
    assert_eq!(six_with(|_, x| x.truncate(5)), Err(WrongAxis));
    let heavier = six_with(|terms, _| terms.iter_mut().for_each(|terms| terms[5].weight += 1));
    assert_eq!(heavier, Err(NoContradiction));
    let both_ways = six_with(|terms, _| {
        terms.get_or_insert(vec![term(1, (0, 3), (1, 2)), term(1, (1, 2), (0, 3))]);
    });
    assert_eq!(both_ways, Err(NotAssumed));
}

#[test]
fn a_refutation_needs_strict_inequalities_of_its_own_branch() {
    // Of the gaps p, q, r, s, t this order says p < r, r < t and t < p.
    let start = [(0, 1), (0, 2), (1, 2), (0, 3), (1, 3), (0, 4), (0, 5), (1, 4), (2, 3), (2, 4)];
    let order = Order::new(6, &[&start[..], &[(1, 5), (3, 4)]].concat());
    let check = |terms: &[Term]| order.check_refutation(terms);
    let cycle = |w| [term(w, (1, 2), (0, 3)), term(w, (3, 4), (2, 5)), term(w, (0, 5), (1, 4))];
    assert_eq!(check(&cycle(1)), Ok(()));
    assert_eq!(check(&cycle(0)), Err(NoContradiction));
    assert_eq!(check(&cycle(1)[..2]), Err(NoContradiction));
    assert_eq!(check(&[term(u32::MAX, (0, 1), (0, 2)); 6]), Err(NoContradiction));
    assert_eq!(check(&[term(1, (0, 1), (0, 2)); 7]), Err(TooLong));
    for (left, right) in [
        ((0, 3), (0, 3)), // not strict
        ((0, 3), (1, 2)), // a sibling's assumption
        ((3, 5), (2, 5)), // neither is placed
        ((0, 3), (3, 0)), // one midpoint under two names
        ((1, 2), (1, 1)), // a point, which has no place among the midpoints
        ((0, 1), (0, 6)), // no such point
        ((0, 1), (255, 255)),
    ] {
        assert_eq!(check(&[term(1, left, right)]), Err(NotAssumed), "{left:?} < {right:?}");
    }
}

#[test]
fn an_embedding_needs_distinct_points_and_distinct_midpoints() {
    let order = Order::new(4, &[(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]);
    assert_eq!(order.check_embedding(&[0, 2, 3, 4]), Ok(()));
    assert_eq!(order.check_embedding(&[i32::MIN, i32::MAX - 2, i32::MAX - 1, i32::MAX]), Ok(()));
    assert_eq!(order.check_embedding(&[0, 1, 2, 3]), Err(WrongOrder));
    assert_eq!(order.check_embedding(&[0, 1, 2, 4]), Err(WrongOrder));
    assert_eq!(order.check_embedding(&[0, 2, 2, 3]), Err(WrongAxis));
}

/// Lets every branch through.
#[derive(Clone)]
struct Silent;

impl Guide for Silent {
    fn refute(&mut self, _: &Order) -> Option<&[Term]> {
        None
    }

    fn embedding(&self) -> &[i32] {
        &[]
    }
}

#[test]
fn the_walk_visits_every_order_that_the_axis_allows() {
    // These are the shifted standard tableaux of staircase shape, and the hook formula gives
    // C(m, 2)! times the product of k! / (2k + 1)! over k < m − 1.
    let factorial = |n: u8| (1..=u128::from(n)).product::<u128>();
    for m in 1..=7 {
        let above: u128 = (0..m - 1).map(factorial).product();
        let below: u128 = (0..m - 1).map(|k| factorial(2 * k + 1)).product();
        let (orders, _) = branches(m, usize::MAX, &Silent).unwrap();
        assert!(orders.iter().all_unique());
        assert_eq!(orders.len() as u128, factorial(m * (m - 1) / 2) * above / below);
    }
}

#[test]
fn the_count_is_that_of_the_sets_of_rankings_that_points_show() {
    let mut patterns = BTreeSet::new();
    for x in (1..=28).combinations(5).map(|rest| [vec![0_i32], rest].concat()) {
        let sums: BTreeSet<i32> = x.iter().tuple_combinations().map(|(a, b)| a + b).collect();
        if sums.len() == 15 {
            // A voter at (2s + 1) / 4 is just right of the midpoint s / 2.
            let ranking = |s: i32| (0..6).sorted_by_key(|&a| (4 * x[a] - 2 * s - 1).abs());
            patterns.insert(sums.iter().map(|&s| ranking(s).collect_vec()).collect_vec());
        }
    }
    assert_eq!(Ok(patterns.len() as u64), six_with(|_, _| ()));
}

#[test]
fn the_search_is_accepted_at_the_largest_size() {
    let points = MAX_POINTS as u8;
    let x = [0, 1009, 1801, 3329, 3923, 5477, 6007, 7717, 8123, 9973, 11_311];
    let start = (0..points)
        .tuple_combinations()
        .sorted_by_key(|&(a, b)| x[usize::from(a)] + x[usize::from(b)])
        .take(24)
        .collect_vec();
    let (patterns, refuted) =
        count(Order::new(points, &start), Simplex::new(points), |_| ()).unwrap();
    assert!(patterns > 0 && refuted > 0);
}

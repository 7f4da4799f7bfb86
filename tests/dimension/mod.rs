//! Three or more dimensions, and the smallest one.

mod command;
mod forgery;

use euclid1d::{
    Alternative, Ballot, DimensionOptions, Fact, Profile, SpaceMethod, SpaceOptions, check,
    decide_space, dimension,
};
use itertools::Itertools;
use rand::prelude::*;

use crate::common::brute::{Small, orders, seeded};

fn profile(small: &Small) -> Profile {
    let tier = |it: &Vec<usize>| it.iter().copied().map(Alternative::new).collect_vec();
    let ballots = small.ballots.iter().map(|it| Ballot::from_tiers(1, it.iter().map(tier)));
    Profile::new((0..small.m).map(|a| a.to_string()).collect(), ballots.collect()).unwrap()
}

/// Each set of voters has an alternative that just they prefer to the first.
fn every_set(n: usize) -> Small {
    Small::of_rankings((0..n).map(|voter| {
        let (above, below): (Vec<_>, _) = (1..1 << n).partition(|a| a >> voter & 1 == 1);
        [above, vec![0], below].concat()
    }))
}

fn cycle(size: usize) -> Small {
    Small::of_rankings((0..size).map(|k| (0..size).map(|i| (k + i) % size).collect()))
}

/// Each set of alternatives is one voter's best, with ties within it and outside it.
fn every_division(m: usize) -> Small {
    let ballot = |set: usize| <[Vec<_>; 2]>::from((0..m).partition(|a| set >> a & 1 == 1)).to_vec();
    Small { m, ballots: (1..(1 << m) - 1).map(ballot).collect() }
}

fn points(rng: &mut impl Rng, count: usize, d: usize, reach: i64) -> Vec<Vec<i64>> {
    let point = || (0..d).map(|_| rng.random_range(-reach..=reach)).collect_vec();
    std::iter::repeat_with(point).unique().take(count).collect()
}

/// The alternatives by their distance from each voter, with equal distances tied.
fn seen(x: &[Vec<i64>], voters: &[Vec<i64>]) -> Small {
    let ballot = |v: &Vec<i64>| {
        let distance = |a: &usize| x[*a].iter().zip(v).map(|(x, v)| (x - v).pow(2)).sum::<i64>();
        let tiers = (0..x.len()).sorted_by_key(distance).chunk_by(distance);
        tiers.into_iter().map(|(_, tier)| tier.collect()).collect()
    };
    Small { m: x.len(), ballots: voters.iter().map(ballot).collect() }
}

#[track_caller]
fn assert_needs(small: &Small, dimensions: usize) -> Option<SpaceMethod> {
    let found = dimension(profile(small), &DimensionOptions::default()).unwrap();
    assert_eq!(
        (found.at_least(), found.at_most(), found.unfinished()),
        (dimensions, dimensions, None)
    );
    assert!(found.positions().iter().all(|it| it.len() == dimensions));
    found.witness().map(|it| it.method)
}

#[test]
fn the_known_families_need_their_dimensions() {
    for size in 2..=6 {
        assert_needs(&Small::of_rankings(orders(size)), size - 1);
        assert_needs(&every_set(size - 1), size - 1);
    }
    assert_eq!(assert_needs(&every_set(6), 6), Some(SpaceMethod::Points));
    assert_eq!(assert_needs(&cycle(12), 11), Some(SpaceMethod::Cycle));
    for m in 4..=7 {
        assert_needs(&every_division(m), m - 1);
    }
    assert_eq!(assert_needs(&every_division(6), 5), Some(SpaceMethod::Alternatives));
    assert_needs(&Small::of_rankings([vec![0]]), 1);
}

#[test]
fn points_get_a_map_in_their_own_dimension() {
    let rng = &mut seeded(1);
    for (d, (m, n)) in (3..=5).cartesian_product([(7, 40), (20, 12), (20, 60)]) {
        for blur in [0.0, 0.15] {
            let small = seen(&points(rng, m, d, 1000), &points(rng, n, d, 1000)).blurred(rng, blur);
            let decision = decide_space(profile(&small), d, &SpaceOptions::default()).unwrap();
            assert_eq!(decision.euclidean(), Some(true), "{d}: {small:?}");
            let facts = check(decision.certificate().unwrap()).unwrap().facts();
            assert!(
                matches!(&facts[..], [Fact::EuclideanIn { dimensions, .. }] if *dimensions == d)
            );
        }
    }
}

/// Its map has more dimensions than `decide` takes.
#[test]
fn there_is_an_upper_bound_without_any_time() {
    let rng = &mut seeded(2);
    for (m, n) in [(50, 40), (40, 50)] {
        let shuffled = |_| rand::seq::index::sample(rng, m, m).into_vec();
        let mut options = DimensionOptions::default();
        options.timeout = std::time::Duration::ZERO;
        let found =
            dimension(profile(&Small::of_rankings((0..n).map(shuffled))), &options).unwrap();
        assert_eq!((found.at_most(), found.is_optimal()), (n.min(m - 1), false));
    }
}

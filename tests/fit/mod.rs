//! The best fit, against brute force and against data with a known answer.

mod command;
mod mutation;
mod recovery;

use std::collections::BTreeSet;
use std::sync::LazyLock;

use euclid1d::{
    Alternative, Ballot, Domain, FitOptions, Items, NearestOptions, Profile, fit, nearest,
};
use rand::prelude::*;

use crate::common::brute::{self, Small, any_rankings, orders, prefers, seeded};

/// For each number of places, the rankings along each order of their midpoints.
static LINES: LazyLock<Vec<Vec<Vec<Vec<usize>>>>> = LazyLock::new(|| {
    let rng = &mut seeded(1);
    let lines = |(m, count): (usize, usize)| {
        let mut found = BTreeSet::new();
        while found.len() < count {
            let mut x: Vec<f64> = (0..m).map(|_| rng.random()).collect();
            x.sort_by(f64::total_cmp);
            let mut stops = vec![-1.0];
            (0..m).for_each(|b| stops.extend((0..b).map(|a| (x[a] + x[b]) / 2.0 + 1e-12)));
            stops.sort_by(f64::total_cmp);
            let ranking = |v: &f64| {
                let mut order = Vec::from_iter(0..m);
                order.sort_by(|&a, &b| (x[a] - v).abs().total_cmp(&(x[b] - v).abs()));
                order
            };
            found.insert(Vec::from_iter(stops.iter().map(ranking)));
        }
        Vec::from_iter(found)
    };
    [1, 1, 1, 1, 2, 12, 168].into_iter().enumerate().map(lines).collect()
});

/// The least that any line violates, with each voter counting at most `cap`.
fn optimum(small: &Small, counts: &[u64], axis: Option<&[usize]>, cap: u64) -> u64 {
    let table =
        |it| Vec::from_iter((0..small.m.pow(2)).map(|i| prefers(it, i / small.m, i % small.m)));
    let tables = Vec::from_iter(small.ballots.iter().map(table));
    let on = |axis: &[usize], line: &Vec<Vec<usize>>| -> u64 {
        let violated = |table: &[bool], r: &Vec<usize>| {
            (0..r.len())
                .map(|j| {
                    (0..j).filter(|&i| table[axis[r[j]] * small.m + axis[r[i]]]).count() as u64
                })
                .sum::<u64>()
        };
        tables
            .iter()
            .zip(counts)
            .map(|(it, count)| count * line.iter().map(|r| violated(it, r)).fold(cap, u64::min))
            .sum()
    };
    let axes = axis.map_or_else(|| orders(small.m), |it| vec![it.to_vec()]);
    axes.iter().flat_map(|axis| LINES[small.m].iter().map(|line| on(axis, line))).min().unwrap()
}

fn alternatives(indices: &[usize]) -> Vec<Alternative> {
    indices.iter().copied().map(Alternative::new).collect()
}

fn with_counts(small: &Small, counts: &[u64]) -> Profile {
    let ballot = |(it, &count): (&brute::Ballot, _)| {
        Ballot::from_tiers(count, it.iter().map(|tier| alternatives(tier)))
    };
    let names = (0..small.m).map(|a| a.to_string()).collect();
    Profile::new(names, small.ballots.iter().zip(counts).map(ballot).collect()).unwrap()
}

/// A profile with ties, omissions and repeats, some of them vast, and perhaps an axis.
fn case(rng: &mut impl Rng, m: usize, i: usize) -> (Small, Vec<u64>, Option<Vec<usize>>) {
    let mut small = any_rankings(rng, m, 3 + i % 40);
    small.ballots.iter_mut().step_by(2).for_each(|it| it.shuffle(rng));
    let small = small.blurred(rng, [0.0, 0.2][i % 2]);
    let most = [1, 9, 5_000, 1 << 45][i / 2 % 4];
    let counts = small.ballots.iter().map(|_| rng.random_range(1..=most)).collect();
    (small, counts, i.is_multiple_of(3).then(|| orders(m).choose(rng).unwrap().clone()))
}

fn options(axis: Option<&[usize]>, effort: f64) -> FitOptions {
    let mut options = FitOptions::default();
    (options.axis, options.effort) = (axis.map(alternatives), effort);
    options
}

#[test]
fn the_proved_optimum_is_that_of_brute_force() {
    let rng = &mut seeded(2);
    for i in 0..150 {
        let (small, counts, axis) = case(rng, if i < 7 { 6 } else { 1 + i % 5 }, i);
        // With little effort the annealing often falls short, and the proof has to find the line.
        let found = fit(with_counts(&small, &counts), &options(axis.as_deref(), 0.02)).unwrap();
        let (it, best) = (found.placement(), optimum(&small, &counts, axis.as_deref(), u64::MAX));
        assert_eq!((it.at_least(), it.violated()), (best, best), "{small:?} {counts:?} {axis:?}");
        assert!(axis.is_none_or(|axis| it.axis() == Some(alternatives(&axis))));
        assert_eq!(it.alternative_violated().iter().sum::<u64>(), 2 * best);
        let support = |a, b| {
            small
                .ballots
                .iter()
                .zip(&counts)
                .filter(|it| prefers(it.0, a, b))
                .map(|it| it.1)
                .sum::<u64>()
        };
        let minorities =
            small.pairs().filter(|(a, b)| a < b).map(|(a, b)| support(a, b).min(support(b, a)));
        assert_eq!(it.in_minority(), minorities.sum::<u64>());
    }
}

fn has_valley(ballot: &brute::Ballot, axis: &[usize]) -> bool {
    let beats = |side: &[usize], b: usize| side.iter().any(|&a| prefers(ballot, a, b));
    (0..axis.len()).any(|i| beats(&axis[..i], axis[i]) && beats(&axis[i..], axis[i]))
}

/// The fewest voters to drop.
fn dropped(small: &Small, counts: &[u64], axis: Option<&[usize]>, to: Domain) -> u64 {
    if to == Domain::Euclidean {
        return optimum(small, counts, axis, 1);
    }
    let on = |axis: &Vec<usize>| {
        small.ballots.iter().zip(counts).filter(|it| has_valley(it.0, axis)).map(|it| it.1).sum()
    };
    axis.map_or_else(|| orders(small.m), |it| vec![it.to_vec()]).iter().map(on).min().unwrap()
}

/// The most alternatives that can stay.
fn most_alternatives(small: &Small, axis: Option<&[usize]>, to: Domain) -> u64 {
    let fits = |&set: &usize| {
        let new = |a: &usize| (set >> a & 1 == 1).then(|| (set % (1 << a)).count_ones() as usize);
        let ballot = |it: &brute::Ballot| {
            it.iter().map(|tier| tier.iter().filter_map(new).collect()).collect()
        };
        let part = Small {
            m: set.count_ones() as usize,
            ballots: small.ballots.iter().map(ballot).collect(),
        };
        let axis = axis.map(|it| Vec::from_iter(it.iter().filter_map(new)));
        dropped(&part, &vec![1; part.ballots.len()], axis.as_deref(), to) == 0
    };
    (1..1usize << small.m).filter(fits).map(|it| u64::from(it.count_ones())).max().unwrap()
}

#[test]
fn the_largest_part_on_an_axis_or_with_ties_is_that_of_brute_force() {
    let rng = &mut seeded(3);
    for i in (0..90).filter(|i| i % 2 == 1 || i % 3 == 0) {
        let (small, counts, axis) = case(rng, 2 + i % 7 % 4, i);
        for (to, drop) in [Domain::Euclidean, Domain::SinglePeaked]
            .into_iter()
            .flat_map(|to| [(to, Items::Voters), (to, Items::Alternatives)])
        {
            let mut options = NearestOptions::default();
            (options.to, options.drop, options.axis) =
                (to, drop, axis.as_deref().map(alternatives));
            let found = nearest(with_counts(&small, &counts), &options).unwrap();
            let best = match drop {
                Items::Voters => {
                    found.bounds().total - dropped(&small, &counts, axis.as_deref(), to)
                }
                _ => most_alternatives(&small, axis.as_deref(), to),
            };
            assert_eq!(
                (found.bounds().kept, found.bounds().at_most),
                (best, best),
                "{small:?} {counts:?} {options:?}"
            );
            assert!(found.part().swaps().iter().all(|it| *it > Some(0)));
        }
    }
}

#[test]
fn no_dropped_voter_fits_however_early_the_search_ends() {
    let mut options = NearestOptions::default();
    options.timeout = std::time::Duration::ZERO;
    let profile =
        euclid1d::read(crate::common::root().join("examples/election.soi"), &Default::default())
            .unwrap()
            .profile;
    for to in [Domain::Euclidean, Domain::SinglePeaked] {
        options.to = to;
        let swaps = nearest(profile.clone(), &options).unwrap().part().swaps();
        assert!(!swaps.is_empty() && swaps.iter().all(|it| *it > Some(0)));
    }
}

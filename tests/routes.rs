//! Which numeric route each family of profiles takes. None of them needs z3.

use std::sync::{Arc, Mutex};

use itertools::Itertools;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use euclid1d::api::{self, Control, Progress, Question};
use euclid1d::{Alternative, Ballot, DecideOptions, Profile, ReadOptions};

/// The route is the first of layers, gaps, positions and simplex that is used. There are several disguises,
/// since the names decide which way round the axis comes.
fn assert_route(rankings: &[Vec<usize>], euclidean: bool, route: &str) {
    for seed in 0..4 {
        let mut names = (0..rankings[0].len()).map(Alternative::new).collect_vec();
        names.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
        let renamed = rankings.iter().map(|it| it.iter().map(|&a| names[a]).collect());
        let ballots = renamed.map(|it| Ballot::strict(1, it)).collect();
        let numbers = (1..=names.len()).map(|a| a.to_string()).collect();
        let profile = Profile::new(numbers, ballots).unwrap().merged();
        let reading = api::reading(profile.clone(), &ReadOptions::default()).unwrap();
        let stages = Arc::new(Mutex::new(Vec::new()));
        let heard = stages.clone();
        let control = Control::default().heard_by(move |_, news| {
            if let Progress::Stage(stage, ..) = news {
                heard.lock().unwrap().push(stage);
            }
        });
        let found = Question::Line(DecideOptions::default(), false).ask(profile, &control).unwrap();
        assert_eq!(found.outcome(), Some(euclidean), "seed {seed}");
        assert!(
            found.json("-".as_ref(), &reading).contains(r#""solver":"numeric""#),
            "seed {seed}"
        );
        let stages = stages.lock().unwrap();
        let taken =
            ["layers", "gaps", "positions", "simplex"].into_iter().find(|it| stages.contains(it));
        assert_eq!(taken, Some(route), "seed {seed}: {stages:?}");
    }
}

#[test]
fn uniform_points_take_the_simplex_method_if_few_and_else_the_positions() {
    let rng = &mut ChaCha8Rng::seed_from_u64(3);
    for (m, route) in [(20, "simplex"), (60, "positions")] {
        let mut points = |count| (0..count).map(|_| rng.random_range(0..1 << 40)).collect_vec();
        assert_route(&by_distance(&points(m), &points(300)), true, route);
    }
}

fn by_distance(alternatives: &[i128], voters: &[i128]) -> Vec<Vec<usize>> {
    let ranking =
        |v| (0..alternatives.len()).sorted_by_key(|&a| alternatives[a].abs_diff(v)).collect();
    voters.iter().copied().map(ranking).collect()
}

/// Points that about double in `per_doubling` steps, 60 times over.
fn doubling(rng: &mut impl Rng, per_doubling: usize) -> Vec<i128> {
    let powers = (0..60).flat_map(|power| vec![power; per_doubling]);
    powers.map(|power| rng.random_range(1_000_000..2_000_000i128) << power).collect()
}

#[test]
fn a_large_member_of_the_family_is_refuted() {
    let (k, m) = (50, 200);
    let pair = |i: usize| {
        let (near, far) = (2 * i, 2 * k + 2 * i);
        let first = (near + 2..far - 1).rev().collect_vec();
        let last = (1..near - 1).rev().chain(far + 1..=m).collect_vec();
        let one = [&first[..], &[near + 1, far - 1, near, near - 1, far], &last].concat();
        let other = if i < k {
            [&first[..], &[far - 1, far, near + 1, near, near - 1], &last].concat()
        } else {
            first.into_iter().chain((2..near + 2).rev()).chain([m - 1, m, 1]).collect()
        };
        [one, other].map(|ranking| ranking.into_iter().map(|a| a - 1).collect())
    };
    assert_route(&(1..=k).flat_map(pair).collect_vec(), false, "layers");
}

#[test]
fn gaps_that_are_only_bounded_from_below_are_widened() {
    let alternatives = (0..120).map(|a| 4 << a).collect_vec();
    let voters = (0..120).map(|i| (7 << i >> 1) + 1).collect_vec();
    assert_route(&by_distance(&alternatives, &voters), true, "layers");
}

#[test]
fn gaps_may_grow_towards_both_ends() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let mut points = |per_doubling| {
        let left = doubling(rng, per_doubling).into_iter().map(|it| -it);
        left.chain(doubling(rng, per_doubling)).collect_vec()
    };
    assert_route(&by_distance(&points(1), &points(4)), true, "positions");
}

#[test]
fn gaps_that_grow_towards_the_middle_are_widened() {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    let mut points = |per_doubling| {
        let right = doubling(rng, per_doubling).into_iter().map(|it| (1 << 82) - it);
        right.chain(doubling(rng, per_doubling)).collect_vec()
    };
    assert_route(&by_distance(&points(1), &points(3)), true, "layers");
}

#[test]
fn narrow_gaps_in_two_places_take_the_gaps() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let mut points = |per_doubling| {
        let sides = [(0, -1), (0, 1), (1 << 82, -1), (1 << 82, 1)].into_iter();
        let side = |(centre, sign)| {
            doubling(rng, per_doubling).into_iter().map(move |it| centre + sign * it)
        };
        sides.flat_map(side).collect_vec()
    };
    assert_route(&by_distance(&points(1), &points(4)), true, "gaps");
}

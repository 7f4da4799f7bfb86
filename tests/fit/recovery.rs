//! Rankings that are drawn from known points.

use euclid1d::{BestFit, Placement};

use super::*;

/// The alternatives' points, and rankings by distance with noise.
fn drawn(seed: u64, [m, n, d]: [usize; 3], noise: f64) -> (Vec<Vec<f64>>, Profile) {
    let rng = &mut seeded(seed);
    let mut points =
        Vec::from_iter((0..m + n).map(|_| Vec::from_iter((0..d).map(|_| rng.random::<f64>()))));
    let rankings = points.split_off(m).into_iter().map(|voter| {
        let felt =
            Vec::from_iter(points.iter().map(|it| {
                distance(it, &voter) + noise * (rng.random::<f64>() - rng.random::<f64>())
            }));
        let mut order = Vec::from_iter(0..m);
        order.sort_by(|&a, &b| felt[a].total_cmp(&felt[b]));
        order
    });
    let profile = with_counts(&Small::of_rankings(rankings), &vec![1; n]);
    (points, profile)
}

fn distance(p: &[f64], q: &[f64]) -> f64 {
    p.iter().zip(q).map(|(p, q)| (p - q).powi(2)).sum::<f64>().sqrt()
}

/// The correlation between the true and the fitted distances of the alternatives.
fn agreement(truth: &[Vec<f64>], fitted: &Placement) -> f64 {
    let fitted = Vec::from_iter(
        fitted.positions().iter().map(|it| Vec::from_iter(it.iter().map(|x| x.parse().unwrap()))),
    );
    let [a, b] = [truth, &fitted].map(|points| {
        let all = Vec::from_iter(
            (0..points.len()).flat_map(|j| (0..j).map(move |i| distance(&points[i], &points[j]))),
        );
        Vec::from_iter(all.iter().map(|it| it - all.iter().sum::<f64>() / all.len() as f64))
    });
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    dot(&a, &b) / (dot(&a, &a) * dot(&b, &b)).sqrt()
}

fn fitted(profile: &Profile, dimensions: usize, resamples: usize) -> BestFit {
    let mut options = options(None, 0.05);
    (options.dimensions, options.resamples) = (dimensions, resamples);
    fit(profile.clone(), &options).unwrap()
}

#[test]
fn noisy_positions_are_recovered_and_hidden_preferences_pick_the_dimension() {
    for d in [1, 2] {
        let (truth, profile) = drawn(d as u64, [12, 150, d], 0.12);
        let fits = [1, 2, 3].map(|dimensions| fitted(&profile, dimensions, 4));
        let agreement = agreement(&truth, fits[d - 1].placement());
        assert!(agreement > 0.95, "{agreement} in {d}");
        let estimates = fits.each_ref().map(|it| it.estimates().unwrap());
        let hidden = estimates.map(|it| it.hidden.unwrap().mean);
        assert!(hidden.iter().all(|&it| it <= hidden[d - 1]), "{hidden:?} in {d}");
        assert!(
            estimates[d - 1].shuffled.unwrap().high
                < fits[d - 1].placement().share_right().unwrap() - 0.1
        );
        let line = fits[0].placement();
        assert!(
            !line.is_optimal() && 3 * line.at_least() > line.violated(),
            "{} of {}",
            line.at_least(),
            line.violated()
        );
    }
}

#[test]
fn points_without_noise_are_fitted_perfectly() {
    for (seed, size) in [(1, [30, 60, 1]), (2, [300, 10, 1]), (3, [10, 30, 2]), (4, [6, 8, 5])] {
        assert_eq!(
            fitted(&drawn(seed, size, 0.0).1, size[2], 0).placement().violated(),
            0,
            "{size:?}"
        );
    }
}

#[test]
fn voters_beyond_the_sample_are_placed_as_well() {
    let (truth, profile) = drawn(5, [8, 13_000, 2], 0.05);
    let found = fitted(&profile, 2, 0);
    assert!(
        agreement(&truth, found.placement()) > 0.95 && found.placement().share_right() > Some(0.96),
        "{:?}",
        found.placement().share_right()
    );
}

#[test]
fn the_same_seed_gives_the_same_answer() {
    let profile = drawn(6, [11, 40, 2], 0.3).1;
    for d in [1, 2] {
        let [first, second] = [(); 2].map(|()| fitted(&profile, d, 2));
        assert_eq!(
            (first.unfinished(), first.certificate(), first.estimates()),
            (None, second.certificate(), second.estimates())
        );
    }
}

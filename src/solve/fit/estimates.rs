//! What resampling suggests about a fit. None of it is proved.

use std::collections::HashMap;

use fastrand::Rng;
use itertools::Itertools;

use super::{Search, count::Whole, sample};
use crate::profile::{Alternative, Ballot, Profile};
use crate::results::evidence::preferences;
use crate::results::fit::{Estimates, Spread};
use crate::results::geometry;
use crate::solve::{Control, Progress};

/// Each resample is fitted with this share of the search's effort.
const EFFORT: f64 = 0.04;
/// Shuffling and hiding take at most so many voters, and as many more as there are alternatives times 50.
const MAX_VOTERS: usize = 3000;
/// A bootstrap of more voters than this is no different from the whole.
const MAX_DRAWN: u64 = 20_000_000;

impl Spread {
    /// The mean, and the range of the middle 95%.
    fn of(values: impl Iterator<Item = f64>) -> Option<Self> {
        let sorted = values.filter(|it| it.is_finite()).sorted_by(f64::total_cmp).collect_vec();
        let cut = sorted.len() / 40;
        let (low, mean) = (*sorted.get(cut)?, sorted.iter().sum::<f64>() / sorted.len() as f64);
        Some(Self { mean, low, high: sorted[sorted.len() - 1 - cut] })
    }
}

struct Resample {
    shuffled: f64,
    /// Of the hidden preferences, the shares that the fit and that the majorities predict.
    hidden: [f64; 2],
    aligned: Vec<f64>,
}

/// `fitted` has the coordinates of the alternatives. A resample that is stopped does not count.
pub(super) fn estimate(
    profile: &Profile,
    fitted: &[f64],
    search: &Search,
    resamples: usize,
    control: &Control,
) -> Option<Estimates> {
    let (m, d, random) = (profile.m(), search.dimensions, &mut Rng::with_seed(!search.seed));
    let (most, quiet) = (MAX_VOTERS + 50 * m, &control.heard_by(|_, _| ()));
    let resample = |i: usize| {
        control.report(Progress::Stage("resamples", i as u64, resamples as u64));
        control.check().ok()?;
        let search = &Search { effort: EFFORT * search.effort, seed: random.u64(..), ..*search };
        let shuffled = sample::shuffled(profile, most, random);
        let violated = search.points(&shuffled, None, quiet).violated.total;
        let (shown, whole) = sample::hiding(profile, most, random);
        let hidden = predicted(&shown, &whole, &search.points(&shown, None, quiet));
        let drawn = sample::drawn(profile, profile.voters().min(MAX_DRAWN) as usize, random);
        let points = search.points(&drawn, Some(fitted), quiet).coordinates;
        let aligned =
            geometry::aligned(&points[..m * d].iter().map(|&x| x as f64).collect_vec(), fitted, d);
        let shuffled = 1.0 - violated as f64 / super::stated(&shuffled) as f64;
        control.check().ok().map(|()| Resample { shuffled, hidden, aligned })
    };
    let done = (0..resamples).map_while(resample).collect_vec();
    let ranges = (0..m * d)
        .map(|i| Spread::of(done.iter().map(|it| it.aligned[i])).map(|it| [it.low, it.high]));
    let ranges: Vec<_> = ranges.collect::<Option<_>>()?;
    let axis = |x: &[f64]| {
        Alternative::all(m).sorted_by(|a, b| x[a.index()].total_cmp(&x[b.index()])).collect_vec()
    };
    // Aligning has mirrored each line so that it runs as the fitted one does.
    let axes = done.iter().filter(|_| d == 1).map(|it| axis(&it.aligned)).counts();
    let own = axis(fitted);
    let rivals = axes.iter().filter(|it| *it.0 != own).map(|(axis, &count)| (axis.clone(), count));
    Some(Estimates {
        resamples: done.len(),
        shuffled: Spread::of(done.iter().map(|it| it.shuffled)),
        hidden: Spread::of(done.iter().map(|it| it.hidden[0])),
        hidden_by_majority: Spread::of(done.iter().map(|it| it.hidden[1])),
        axis_recurs: (d == 1 && search.axis.is_none())
            .then(|| axes.get(&own).copied().unwrap_or(0)),
        rivals: rivals.sorted_by(|a, b| (b.1, &a.0).cmp(&(a.1, &b.0))).collect(),
        ranges: ranges.chunks(d).map(<[_]>::to_vec).collect(),
    })
}

/// The shares of the hidden preferences that the points get right, and that the shown majorities do.
fn predicted(shown: &Profile, whole: &[(Ballot, Vec<Alternative>)], points: &Whole) -> [f64; 2] {
    let (m, d) = (shown.m(), points.dimensions);
    let support: HashMap<_, _> = shown.ballots().iter().flat_map(preferences).counts();
    let (mut all, mut right) = (0.0, [0.0; 2]);
    for (v, (ballot, hidden)) in whole.iter().enumerate() {
        let point = |i: usize| &points.coordinates[i * d..][..d];
        let distance = |a: usize| {
            point(a).iter().zip(point(m + v)).map(|(x, v)| ((x - v) as f64).powi(2)).sum::<f64>()
        };
        let is_hidden = |a: usize| hidden.binary_search(&Alternative::new(a)).is_ok();
        for (a, b) in preferences(ballot).filter(|&(a, b)| is_hidden(a) || is_hidden(b)) {
            all += 1.0;
            right[0] += f64::from(distance(a) < distance(b));
            right[1] += f64::from(support.get(&(a, b)).cmp(&support.get(&(b, a))) as i8 + 1) / 2.0;
        }
    }
    right.map(|it| it / all)
}

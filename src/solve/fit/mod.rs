//! The placement of all voters and alternatives that violates the fewest preferences.

pub(super) mod bound;
mod count;
mod estimates;
pub(super) mod line;
mod map;
mod perfect;
mod sample;
mod search;
mod settings;

use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;

use super::line::given_axis;
use super::{Control, DecideError, space};
use crate::certificate::Number;
use crate::certificate::fit::{MAX_DIMENSIONS, Placed};
use crate::certificate::space::Map;
use crate::profile::{Alternative, Profile};
use crate::results::Unfinished;
use crate::results::fit::{BestFit, floats};
pub(crate) use count::of_numbers;
use count::{Whole, stated};
pub(in crate::solve) use map::annealed;
use settings::CHAINS;
pub(in crate::solve) use settings::Search;

/// What [`fit`] looks for. Start from `FitOptions::default()`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FitOptions {
    /// From 1, a line and the default, to 32.
    pub dimensions: usize,
    /// For a line, the order that the alternatives have to have, from left to right.
    pub axis: Option<Vec<Alternative>>,
    /// A search that ends by itself gives the same answer for the same seed.
    pub seed: u64,
    /// How many resamples the estimates rest on. With 0, the default, there are none.
    pub resamples: usize,
    /// How much to search and prove, as a multiple of the usual few seconds.
    pub effort: f64,
    /// After this long, the search ends with the best that it has. The default is a minute times the
    /// effort, and two seconds more for each resample.
    pub timeout: Option<Duration>,
}

impl Default for FitOptions {
    fn default() -> Self {
        Self { dimensions: 1, axis: None, seed: 0, resamples: 0, effort: 1.0, timeout: None }
    }
}

/// Places all voters and alternatives so that few stated preferences are violated. On a line, it also
/// proves how many must be.
pub fn fit(profile: Profile, options: &FitOptions) -> Result<BestFit, DecideError> {
    let mut fits = fit_each(profile, options, &[options.dimensions], &Control::default())?;
    Ok(fits.remove(0))
}

fn ensure_applies(
    profile: &Profile,
    options: &FitOptions,
    dimensions: &[usize],
) -> Result<(), DecideError> {
    let cause = match &options.axis {
        _ if dimensions.is_empty()
            || dimensions.iter().any(|it| !(1..=MAX_DIMENSIONS).contains(it)) =>
        {
            format!("the number of dimensions is from 1 to {MAX_DIMENSIONS}")
        }
        _ if !(0.001..=1000.0).contains(&options.effort) => {
            "the effort is from 0.001 to 1000".into()
        }
        Some(_) if dimensions.iter().any(|&it| it > 1) => {
            "an axis is for a line, and not for more dimensions".into()
        }
        Some(axis) if !given_axis::is_whole(profile, axis) => {
            "the axis has to list each alternative once".into()
        }
        _ => {
            return count::ensure_countable(profile)
                .map_err(|it| DecideError::not_applicable(it.to_string()));
        }
    };
    Err(DecideError::not_applicable(cause))
}

/// An answer for each of the dimensions, in ascending order. They share the time and one certificate.
pub(crate) fn fit_each(
    profile: Profile,
    options: &FitOptions,
    dimensions: &[usize],
    control: &Control,
) -> Result<Vec<BestFit>, DecideError> {
    ensure_applies(&profile, options, dimensions)?;
    let dimensions = dimensions.iter().copied().sorted().dedup().collect_vec();
    let usual =
        (60.0 + 2.0 * options.resamples as f64) * options.effort.max(1.0) * dimensions.len() as f64;
    let control = control.limited(options.timeout.or(Duration::try_from_secs_f64(usual).ok()));
    let search = |dimensions| Search {
        dimensions,
        axis: options.axis.as_deref(),
        seed: options.seed,
        effort: options.effort,
        voters_each: 1.0,
    };
    let placing = control.sharing(if options.resamples > 0 { 0.5 } else { 1.0 });
    let (mut claims, mut ends) = (Vec::<Placed>::new(), Vec::new());
    for (i, &d) in dimensions.iter().enumerate() {
        let control = placing.sharing(1.0 / (dimensions.len() - i) as f64).noting();
        let below = claims.last().map(|it| padded(it, d));
        let claim = match below {
            Some(below) if below.violated.count() == Some(0) => below,
            _ => [place(&profile, &search(d), &control)]
                .into_iter()
                .chain(below)
                .min_by_key(|it| it.violated.count())
                .expect("one was placed"),
        };
        ends.push(unfinished(&control).filter(|_| claim.at_least != claim.violated));
        claims.push(claim);
    }
    let mut estimates = Vec::new();
    for (i, (claim, end)) in claims.iter().zip(&mut ends).enumerate() {
        let control = control.sharing(1.0 / (dimensions.len() - i) as f64).noting();
        let (fitted, search) = (floats(&claim.alternatives), search(claim.dimensions()));
        estimates.push(estimates::estimate(
            &profile,
            &fitted,
            &search,
            options.resamples,
            &control,
        ));
        *end = end.or(unfinished(&control));
    }
    BestFit::checked(Arc::new(profile), claims, ends.into_iter().zip(estimates))
        .map_err(DecideError::rejected)
}

fn unfinished(control: &Control) -> Option<Unfinished> {
    control.cut_short().and_then(|stop| stop.unfinished().ok().flatten())
}

/// The same points with more coordinates, all 0.
fn padded(claim: &Placed, dimensions: usize) -> Placed {
    let (alternatives, voters) = (claim.alternatives.clone(), claim.voters.clone());
    let Map { alternatives, voters } = Map { alternatives, voters }.padded(dimensions);
    Placed {
        alternatives,
        voters,
        at_least: Number::integer(0),
        denominator: 1,
        parts: Vec::new(),
        ..claim.clone()
    }
}

fn place(profile: &Profile, search: &Search, control: &Control) -> Placed {
    let (m, d) = (profile.m(), search.dimensions);
    let on_line = |control: &Control| perfect::on_line(profile, search.axis, &control.noting());
    // Complete rankings are quick to decide. Annealing still runs, since its points are more typical.
    let exact = profile.is_complete().then(|| on_line(&control.sharing(0.5))).flatten();
    let control = &control.sharing(if exact.is_some() { 0.3 } else { 1.0 });
    let mut points = search.points(profile, None, &control.sharing(if d == 1 { 0.5 } else { 0.9 }));
    let mut bound = bound::Bound::none();
    if d == 1 && exact.is_none() {
        // Checking a bound takes a good part of the time that proving it does.
        bound = bound::prove(
            profile,
            &points.coordinates,
            points.violated.total,
            search,
            &control.sharing(0.7),
        );
        if let Some(better) = bound.better.take() {
            points = search.on_line_at(profile, better, control);
        }
    }
    let is_promising = bound.at_least == 0
        && (u128::from(points.violated.total) * 10 <= stated(profile)
            || space::embed::enough(profile) <= d);
    let searched = || {
        let on_line = (!profile.is_complete()).then(|| on_line(control)).flatten();
        on_line.or_else(|| perfect::in_space(profile, d, &control.noting()))
    };
    let perfect = (points.violated.total > 0)
        .then(|| exact.or_else(|| is_promising.then(searched)?))
        .flatten();
    let axis = search.axis.map(<[_]>::to_vec);
    match perfect.and_then(|it| of_numbers(profile, it).ok()) {
        Some(perfect) => Placed { axis, ..padded(&perfect, d) },
        None => Placed {
            at_least: Number::integer(bound.at_least),
            denominator: bound.denominator,
            parts: bound.parts,
            axis,
            ..Whole::claim(points, m)
        },
    }
}

//! What every line violates: the optimum for few alternatives, and a weighted sum over parts for more.

mod packing;
mod part;
mod shares;
mod tree;

use std::collections::BTreeSet;

use fastrand::Rng;
use itertools::Itertools;

use super::Search;
use crate::certificate::fit::{LineBound, Weighted};
use crate::certificate::peaks::{MAX_PART, Unit};
use crate::profile::{Alternative, Profile};
use crate::solve::threads::each;
use crate::solve::{Control, Progress, Stop};
pub(in crate::solve) use part::Prover;
use part::{MAX_CASES, MAX_PRICE};
use shares::Shares;

/// About how many nanoseconds the proof of an optimum may take, and those of all parts together.
const EFFORT: f64 = 9e9;
const EFFORT_OF_PARTS: f64 = 6e9;
/// The smallest part that is tried. Three alternatives alone prove little.
const SMALLEST: usize = 5;
/// Up to so many alternatives, a bound below this share of the count is weak.
const FEW: usize = 16;
const WEAK: f64 = 0.75;
const DENOMINATOR: u32 = 1_000_000;

#[derive(Default)]
pub(super) struct Bound {
    pub parts: Vec<Weighted>,
    pub denominator: u32,
    pub at_least: u64,
    /// Positions of the alternatives that violate less than those that were given.
    pub better: Option<Vec<i64>>,
}

impl Bound {
    pub fn none() -> Self {
        Self { denominator: 1, ..Self::default() }
    }
}

/// A bound below the count of these points, the alternatives first. A stop ends it with what it has.
pub(super) fn prove(
    profile: &Profile,
    points: &[i64],
    violated: u64,
    search: &Search,
    control: &Control,
) -> Bound {
    if violated == 0 || profile.m() < 3 {
        return Bound::none();
    }
    let effort = (search.effort * EFFORT) as u64;
    let all = (Alternative::all(profile.m()).collect(), search.axis);
    let whole = (profile.m() <= MAX_PART)
        .then(|| Prover::new(profile, all, (Unit::Preferences, violated), effort, control));
    let Some(Ok(Some(mut prover))) = whole else {
        return by_parts(profile, points, violated, search, control);
    };
    let report = |it: &Prover| control.report(Progress::AtLeast(it.at_least(), it.record));
    // The caller asks the control why it ended.
    prover.raise(effort, control, report).ok();
    let parts = vec![Weighted { part: prover.bound(), weight: 1 }];
    Bound { parts, denominator: 1, at_least: prover.at_least(), better: prover.line }
}

struct Column {
    bound: LineBound,
    at_least: u64,
    rows: Vec<usize>,
    /// What checking it costs, and how many cases it has.
    size: (u64, usize),
    weight: f64,
}

/// Parts grow for as long as enough of them can be proved. Each batch aims at the pairs that the weights
/// so far leave cheap.
fn by_parts(
    profile: &Profile,
    points: &[i64],
    violated: u64,
    search: &Search,
    control: &Control,
) -> Bound {
    if control.check().is_err() {
        return Bound::none();
    }
    let (shares, random) = (Shares::new(profile, points), &mut Rng::with_seed(search.seed));
    let (m, effort) = (
        profile.m().min(crate::certificate::fit::MAX_IN_PARTS),
        (search.effort * EFFORT_OF_PARTS) as u64,
    );
    let (mut columns, mut tried, mut prices) =
        (Vec::<Column>::new(), BTreeSet::new(), vec![0.0; shares.len()]);
    let (mut size, largest) = (SMALLEST.min(m - 1).max(3), MAX_PART.min(m));
    let (mut spent, mut kept, mut stalls, mut at_least) = (0, 0.7, 0, 0.0);
    // A weak bound that parts can still raise is worth more time.
    let limit = |at_least: f64| {
        if m <= FEW && at_least < WEAK * violated as f64 { 3 * effort } else { effort }
    };
    while spent < limit(at_least)
        && stalls < 4
        && shares.len() > 0
        && at_least <= (violated - 1) as f64
    {
        // So many parts count each pair about twice.
        let cover = (2 * m * m / (size * (size - 1))).max(16);
        let batch = (0..3 * cover).map(|_| shares.promising(size, kept, &prices, random));
        let batch = batch.filter(|&it| tried.insert(it)).take(cover).collect_vec();
        let allowed = effort / (3 * cover) as u64;
        let prove = |i: usize| {
            let part = (shares.alternatives(batch[i]), search.axis);
            let rows = shares.rows_of(batch[i]);
            // The line's own count there is a first target, and the search finds better lines by itself.
            let record = (1.05 * shares.violated(&rows)) as u64 + 1;
            control.check()?;
            let Some(mut prover) =
                Prover::new(profile, part, (Unit::Preferences, record), allowed, control)?
            else {
                return Ok(None);
            };
            prover.raise(allowed, control, |_| ())?;
            let (bound, at_least, size) = (prover.bound(), prover.at_least(), prover.size());
            Ok::<_, Stop>(Some((Column { bound, at_least, rows, size, weight: 0.0 }, prover.spent)))
        };
        let (proved, costs): (Vec<_>, Vec<_>) =
            each(batch.len(), prove).into_iter().flatten().flatten().unzip();
        let cost: u64 = costs.iter().sum();
        let there: f64 = proved.iter().map(|it| shares.violated(&it.rows)).sum();
        kept = if there > 0.0 {
            proved.iter().map(|it| it.at_least as f64).sum::<f64>() / there
        } else {
            kept
        };
        columns.extend(proved.into_iter().filter(|it| it.at_least > 0 && !it.rows.is_empty()));
        prices = weigh(&mut columns, shares.len());
        spent += cost + shares.len() as u64 * (columns.len().pow(2) / 2 + 10 * m * cover) as u64;
        let before = std::mem::replace(
            &mut at_least,
            columns.iter().map(|it| it.weight * it.at_least as f64).sum(),
        );
        control.report(Progress::AtLeast(at_least as u64, violated));
        if control.check().is_err() {
            break;
        }
        // A part with one more alternative costs several times as much.
        if size < largest
            && costs.len() == batch.len()
            && cost * if search.axis.is_some() { 3 } else { 6 }
                < allowed * batch.len().max(1) as u64
        {
            size += 1;
        } else if costs.is_empty() && !batch.is_empty() {
            (size, stalls) = ((size - 1).max(3), stalls + 1);
        } else if at_least < 1.002 * before || at_least == 0.0 {
            stalls += 1;
        }
    }
    exact(columns, shares.len())
}

/// Gives the columns their weights, and drops those that are far from being used. Gives the rows' prices.
fn weigh(columns: &mut Vec<Column>, rows: usize) -> Vec<f64> {
    let (weights, prices) = packing::pack(
        rows,
        &columns.iter().map(|it| (it.at_least as f64, &it.rows[..])).collect_vec(),
    );
    columns.iter_mut().zip(weights).for_each(|(column, weight)| column.weight = weight);
    columns.retain(|it| {
        it.weight > 0.0
            || it.rows.iter().map(|&r| prices[r]).sum::<f64>() < 1.03 * it.at_least as f64
    });
    prices
}

/// The weights in whole numbers, for as many of the parts as the checker has room for.
fn exact(mut columns: Vec<Column>, rows: usize) -> Bound {
    loop {
        columns.retain(|it| it.weight * f64::from(DENOMINATOR) >= 1.0);
        let (price, cases) =
            columns.iter().fold((0, 0), |sum, it| (sum.0 + it.size.0, sum.1 + it.size.1));
        if price <= MAX_PRICE && cases <= MAX_CASES {
            break;
        }
        columns.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        columns.truncate(columns.len() * 4 / 5);
        weigh(&mut columns, rows);
    }
    let (mut loads, mut sum, mut parts) = (vec![0u32; rows], 0, Vec::new());
    for Column { bound, at_least, rows, weight, .. } in columns {
        let weight = (weight.min(1.0) * f64::from(DENOMINATOR)).round() as u32;
        rows.iter().for_each(|&r| loads[r] += weight);
        sum += u128::from(weight) * u128::from(at_least);
        parts.push(Weighted { part: bound, weight });
    }
    let denominator = loads.into_iter().fold(1, u32::max);
    Bound { parts, denominator, at_least: sum.div_ceil(denominator.into()) as u64, better: None }
}

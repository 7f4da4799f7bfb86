//! Four points that bisectors split in all seven ways. They are four voters, or three voters and
//! an alternative: two alternatives both have a side only of their own bisector.

use itertools::Itertools;

use super::table::{Row, SPLITS, View, by_promise, pairs_of, splitting};
use crate::certificate::plane::{FourPoints, Pair, Point};
use crate::profile::{Alternative, Profile};
use crate::solve::{Control, Stop};

const FIRST_SAMPLE: usize = 8;
/// This many alternatives have 8 million pairs, which take 64 MB.
const MAX_SAMPLE: usize = 4096;

/// Searches ever larger samples, with fewer voters where the effort would not suffice for all.
pub(super) fn find(
    profile: &Profile,
    effort: usize,
    control: &Control,
) -> Result<Option<FourPoints>, Stop> {
    let (voters, alternatives) = by_promise(profile);
    let mut samples = Vec::new();
    for size in (FIRST_SAMPLE.ilog2()..=MAX_SAMPLE.ilog2()).map(|it| 1 << it) {
        let m = alternatives.len().min(size);
        let cost = |n: usize| (n.pow(4) / 24 + n.pow(3) / 3) * (m * m / 128 + 4) + n * m * m;
        let n = (3..=voters.len().min(size)).take_while(|&n| cost(n) <= effort).last();
        samples.extend(n.map(|n| (n, m)));
    }
    samples.dedup();
    let views = |n| voters[..n].iter().map(|&v| View::of(profile, Point::Voter(v))).collect_vec();
    // Four voters are easier to follow, so every sample is searched for them first.
    for &(n, m) in &samples {
        if let Some(found) = four_voters(&views(n), &alternatives[..m], control)? {
            return Ok(Some(found));
        }
    }
    for &(n, m) in &samples {
        if let Some(found) = three_voters(profile, &views(n), &alternatives[..m], control)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

fn four_voters(
    voters: &[View],
    alternatives: &[Alternative],
    control: &Control,
) -> Result<Option<FourPoints>, Stop> {
    let pairs = pairs_of(alternatives);
    if voters.len() < 4 || pairs.len() < SPLITS.len() {
        return Ok(None);
    }
    let rows = voters.iter().map(|it| it.row(&pairs)).collect_vec();
    for s in 3..rows.len() {
        control.check()?;
        if let Some([p, q, r]) = completing(&rows[..s], &rows[s]) {
            let four = [p, q, r, s].map(|i| &voters[i]);
            return Ok(witness(four, &pairs).map(|found| shortened(four, found)));
        }
    }
    Ok(None)
}

fn three_voters(
    profile: &Profile,
    voters: &[View],
    alternatives: &[Alternative],
    control: &Control,
) -> Result<Option<FourPoints>, Stop> {
    if alternatives.len() <= SPLITS.len() {
        return Ok(None);
    }
    for &a in alternatives {
        control.check()?;
        let pairs = alternatives.iter().filter(|&&b| b != a).map(|&b| [a, b]).collect_vec();
        let rows = voters.iter().map(|it| it.row(&pairs)).collect_vec();
        let own = View::of(profile, Point::Alternative(a));
        if let Some([p, q, r]) = completing(&rows, &own.row(&pairs)) {
            return Ok(witness([&voters[p], &voters[q], &voters[r], &own], &pairs));
        }
    }
    Ok(None)
}

/// Three rows that have all seven splits together with `last`.
fn completing(rows: &[Row], last: &Row) -> Option<[usize; 3]> {
    let mut triples = (0..rows.len()).tuple_combinations().map(|(p, q, r)| [p, q, r]);
    triples.find(|&[p, q, r]| {
        SPLITS.iter().all(|&it| splitting([&rows[p], &rows[q], &rows[r], last], it).is_some())
    })
}

fn witness(four: [&View; 4], pairs: &[Pair]) -> Option<FourPoints> {
    let rows = four.map(|it| it.row(pairs));
    let splits = SPLITS.iter().map(|&it| Some(pairs[splitting(rows.each_ref(), it)?]));
    let splits = splits.collect::<Option<Vec<_>>>()?.try_into().ok()?;
    Some(FourPoints { points: four.map(|it| it.point), splits })
}

/// The same voters, on as few of the witness's alternatives as will do.
fn shortened(four: [&View; 4], found: FourPoints) -> FourPoints {
    let named = found.splits.iter().flatten().copied().sorted().dedup().collect_vec();
    let mut subsets = named.into_iter().powerset().filter(|it| it.len() > 4);
    subsets.find_map(|it| witness(four, &pairs_of(&it))).unwrap_or(found)
}

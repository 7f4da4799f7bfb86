//! d + 2 points that bisectors split in every way. They are voters, but for one alternative at most:
//! two alternatives both have a side only of their own bisector.
//!
//! Any few of such points are split in every way too, and many times over. So they are chosen one at a
//! time, and a choice is dropped once some split has too few pairs left.

use itertools::Itertools;

use super::table::{Row, View, by_promise, pairs_of, splits, splitting};
use crate::certificate::space::{Pair, Point, SplitPoints};
use crate::profile::{Alternative, Profile};
use crate::solve::{Control, Stop};

const FIRST_SAMPLE: usize = 8;
/// This many alternatives have 8 million pairs, which take 64 MB.
const MAX_SAMPLE: usize = 4096;
/// Of more alternatives than the plane's seven pairs have, not every subset is tried.
const MAX_SHORTENED: usize = 14;
const BETWEEN_LOOKS: u64 = 1_000_000;

/// Searches ever larger samples, each with this effort. A unit is a word of bits.
pub(super) fn find(
    profile: &Profile,
    size: usize,
    effort: usize,
    control: &Control,
) -> Result<Option<SplitPoints>, Stop> {
    let (voters, alternatives) = by_promise(profile);
    let sample = |limit: usize| {
        let m = alternatives.len().min(limit);
        (voters.len().min(limit).min(effort / (m * m)), m)
    };
    let samples = (FIRST_SAMPLE.ilog2()..=MAX_SAMPLE.ilog2()).map(|it| sample(1 << it));
    let samples = samples.dedup().filter(|it| it.0 + 1 >= size).collect_vec();
    // Voters alone are easier to follow, so every sample is searched for them first.
    for search in [voters_alone, with_alternative] {
        for &(n, m) in &samples {
            let views = voters[..n].iter().map(|&v| View::of(profile, Point::Voter(v)));
            let control = &control.with_effort(effort as u64, BETWEEN_LOOKS);
            match search(profile, size, &views.collect_vec(), &alternatives[..m], control) {
                // More voters would come after those that were too many already.
                Err(Stop::Spent) if m == alternatives.len() => break,
                Ok(None) | Err(Stop::Spent) => {}
                found => return found,
            }
        }
    }
    Ok(None)
}

fn has_enough(pairs: usize, size: usize) -> bool {
    (pairs + 1).ilog2() as usize + 1 >= size
}

fn voters_alone(
    _: &Profile,
    size: usize,
    voters: &[View],
    alternatives: &[Alternative],
    control: &Control,
) -> Result<Option<SplitPoints>, Stop> {
    let (pairs, mut rows) = (pairs_of(alternatives), Vec::new());
    for last in voters.iter().filter(|_| voters.len() >= size && has_enough(pairs.len(), size)) {
        control.check()?;
        let row = last.row(&pairs);
        if let Some(others) = completing(&[Class::of(&row)], &rows, 0, size - 1, control)? {
            let points = others.iter().rev().map(|&i| &voters[i]).chain([last]).collect_vec();
            return Ok(witness(&points, &pairs).map(|found| shortened(&points, found)));
        }
        rows.push(row);
    }
    Ok(None)
}

fn with_alternative(
    profile: &Profile,
    size: usize,
    voters: &[View],
    alternatives: &[Alternative],
    control: &Control,
) -> Result<Option<SplitPoints>, Stop> {
    for &a in alternatives.iter().filter(|_| has_enough(alternatives.len() - 1, size)) {
        control.check()?;
        let pairs = alternatives.iter().filter(|&&b| b != a).map(|&b| [a, b]).collect_vec();
        let rows = voters.iter().map(|it| it.row(&pairs)).collect_vec();
        let own = View::of(profile, Point::Alternative(a));
        if let Some(others) =
            completing(&[Class::of(&own.row(&pairs))], &rows, 0, size - 1, control)?
        {
            let points = others.iter().rev().map(|&i| &voters[i]).chain([&own]).collect_vec();
            return Ok(witness(&points, &pairs));
        }
    }
    Ok(None)
}

/// The pairs that split the chosen points in one way: the words of the first point's row that are left.
struct Class(Vec<(usize, [u64; 2])>);

impl Class {
    fn of(row: &Row) -> Self {
        Self(row.iter().copied().enumerate().collect())
    }

    /// The words of the pairs that have one more point on the first one's side (0), or on the other (1).
    fn words(&self, row: &Row, side: usize) -> impl Iterator<Item = (usize, [u64; 2])> {
        self.0.iter().map(move |&(w, own)| (w, [own[0] & row[w][side], own[1] & row[w][1 - side]]))
    }

    fn keeps(&self, row: &Row, side: usize, wanted: u64, control: &Control) -> bool {
        let (mut found, mut words, mut read) = (0, self.words(row, side), 2);
        while found < wanted
            && let Some((_, [first, second])) = words.next()
        {
            (found, read) = (found + u64::from((first | second).count_ones()), read + 1);
        }
        control.charge(read);
        found >= wanted
    }
}

/// `left` more rows, from `start` on and the last first, that divide every class in every way. Only the
/// first class, in which all points are on one side, may end up empty.
fn completing(
    classes: &[Class],
    rows: &[Row],
    start: usize,
    left: usize,
    control: &Control,
) -> Result<Option<Vec<usize>>, Stop> {
    let halves = || classes.iter().flat_map(|class| [(class, 0), (class, 1)]);
    for (i, row) in rows.iter().enumerate().take((rows.len() + 1).saturating_sub(left)).skip(start)
    {
        control.spend(1)?;
        let wanted = |half: usize| (1 << (left - 1)) - u64::from(half == 0);
        if !halves()
            .enumerate()
            .all(|(k, (class, side))| class.keeps(row, side, wanted(k), control))
        {
            continue;
        } else if left == 1 {
            return Ok(Some(vec![i]));
        }
        let half = |(class, side): (&Class, usize)| {
            control.charge(16 + 2 * class.0.len());
            Class(class.words(row, side).filter(|it| it.1 != [0, 0]).collect())
        };
        let halves = halves().map(half).collect_vec();
        if let Some(later) = completing(&halves, rows, i + 1, left - 1, control)? {
            return Ok(Some([later, vec![i]].concat()));
        }
    }
    Ok(None)
}

fn witness(points: &[&View], pairs: &[Pair]) -> Option<SplitPoints> {
    let rows = points.iter().map(|it| it.row(pairs)).collect_vec();
    let rows = rows.iter().collect_vec();
    let splits = splits(points.len()).into_iter().map(|it| Some(pairs[splitting(&rows, it)?]));
    let splits = splits.collect::<Option<_>>()?;
    Some(SplitPoints { points: points.iter().map(|it| it.point).collect(), splits })
}

/// The same voters, on as few of the witness's alternatives as will do.
fn shortened(points: &[&View], found: SplitPoints) -> SplitPoints {
    let named = found.splits.iter().flatten().copied().sorted().dedup().collect_vec();
    if named.len() > MAX_SHORTENED {
        return found;
    }
    let subsets = named.into_iter().powerset().map(|it| pairs_of(&it));
    let mut subsets = subsets.filter(|it| has_enough(it.len(), points.len()));
    subsets.find_map(|pairs| witness(points, &pairs)).unwrap_or(found)
}

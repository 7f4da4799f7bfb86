//! Every small profile is planar: embed the first triple of rankings that no map shows, mark all
//! that the new map shows, and go on.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;
use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::theorem::EMPTY;
use crate::certificate::space::{Map, PlaneTheorem};
use crate::certificate::{Certificate, Content, Number};
use crate::check::check;
use crate::profile::{Alternative, Profile};
use crate::solve::space::embed::embed;
use crate::solve::{Control, Progress, Stop};

/// A map is enlarged by this much, so that its narrow regions hold points with whole coordinates.
const ZOOM: i128 = 100;
/// How far from a corner of a region its point is looked for, along each edge.
const STEPS: [f64; 2] = [16.0, 2.0];
/// Farther corners are left out, which keeps squared distances within machine integers.
const FARTHEST: f64 = 1e15;
const NOT_ALL_PLANAR: &str = "there is no such theorem: some profiles of 4 voters and 4 \
    alternatives, and some of 3 voters and 8 alternatives, are not Euclidean in the plane";

type Place = [i128; 2];
/// The rank of each alternative.
type Places = Vec<u8>;
/// Row p has q if one map shows the rankings with the numbers 0, p and q, after renaming.
type Triples = Vec<FixedBitSet>;

/// The checked theorem for at most `m` alternatives and `n` different rankings.
pub(crate) fn prove(m: usize, n: Option<usize>, control: &Control) -> Result<Certificate, Stop> {
    let voters = n.unwrap_or(usize::MAX);
    if m == 0 || voters == 0 {
        return Err(EMPTY);
    } else if (m >= 4 && voters >= 4) || (m >= 8 && voters >= 3) {
        return Err(Stop::Unfit(NOT_ALL_PLANAR));
    } else if m > PlaneTheorem::MAX_ALTERNATIVES {
        return Err(Stop::TooLarge("in the plane, the limit is 7 alternatives".into()));
    }
    let all = (0..m as u8).permutations(m).collect_vec();
    let maps = if voters > 3 { vec![embedded(&all)?] } else { cover(&all, voters, control)? };
    let claimed = PlaneTheorem { alternatives: m, maps, max_voters: n };
    control.report(Progress::Stage("checking", 0, 0));
    let certificate = Certificate { content: Content::PlaneTheorem(claimed) };
    check(&certificate)?;
    Ok(certificate)
}

/// Maps that show every choice of at most three voters from `all`, the rankings by their numbers.
fn cover(all: &[Places], voters: usize, control: &Control) -> Result<Vec<Map>, Stop> {
    let (mut triples, mut maps) =
        (vec![FixedBitSet::with_capacity(all.len()); all.len()], Vec::new());
    let choices = |voter| 0..if voter <= voters { all.len() } else { 1 };
    for p in choices(2) {
        control.check()?;
        control.report(Progress::Stage("covering", p as u64, all.len() as u64));
        for q in choices(3) {
            if !triples[p][q] {
                let wanted = [0, p, q].iter().unique().map(|&i| all[i].clone()).collect_vec();
                maps.push(populated(&embedded(&wanted)?, &mut triples)?);
            }
        }
    }
    Ok(maps)
}

fn embedded(rankings: &[Places]) -> Result<Map, Stop> {
    let order = |it: &Places| Alternative::all(it.len()).sorted_by_key(|a| it[a.index()]).collect();
    let profile = Profile::from_rankings(&rankings.iter().map(order).collect_vec());
    let map = embed(&profile.map_err(Stop::internal)?, 2, &Control::default())?;
    map.ok_or_else(|| Stop::internal("no map was found for a small profile"))
}

/// The map with a voter in each region that is part of a new triple. Marks those triples.
fn populated(map: &Map, triples: &mut Triples) -> Result<Map, Stop> {
    let zoomed = |x: &BigInt| x.to_i32().map(|x| i128::from(x) * ZOOM);
    let points = map.whole().iter().tuples().map(|(x, y)| Some([zoomed(x)?, zoomed(y)?])).collect();
    let points: Vec<Place> =
        Option::ok_or_else(points, || Stop::internal("a coordinate is too large"))?;
    let (x, own) = points.split_at(map.alternatives.len());
    let mut regions = BTreeMap::new();
    for voter in own.iter().copied().chain(near_corners(x)) {
        if let Some(places) = ranking(x, &voter) {
            regions.entry(places).or_insert(voter);
        }
    }
    let found = regions.keys().cloned().collect_vec();
    regions.retain(|first, _| {
        let numbers = found.iter().map(|it| number(first, it)).collect_vec();
        (0..numbers.len()).any(|i| numbers[..=i].iter().any(|&q| !triples[numbers[i]][q]))
    });
    for first in regions.keys() {
        let mut shown = FixedBitSet::with_capacity(triples.len());
        shown.extend(regions.keys().map(|it| number(first, it)));
        shown.ones().for_each(|p| triples[p].union_with(&shown));
    }
    let exact = |place: &Place| place.map(Number::integer).into();
    Ok(Map {
        alternatives: x.iter().map(exact).collect(),
        voters: regions.values().map(exact).collect(),
    })
}

/// How a voter ranks the alternatives, unless two are equally far.
fn ranking(x: &[Place], [u, v]: &Place) -> Option<Places> {
    let distances = x.iter().map(|[x, y]| (x - u).pow(2) + (y - v).pow(2)).collect_vec();
    let sorted = distances.iter().sorted().dedup().collect_vec();
    let rank = |distance| sorted.partition_point(|&it| it < distance) as u8;
    (sorted.len() == x.len()).then(|| distances.iter().map(rank).collect())
}

/// The place of `other` in lexicographic order, once each alternative is named by its rank in `first`.
fn number(first: &[u8], other: &[u8]) -> usize {
    let mut ranks = [0; PlaneTheorem::MAX_ALTERNATIVES];
    (0..first.len()).for_each(|a| ranks[usize::from(first[a])] = other[a]);
    let (mut number, mut unused) = (0, (1u32 << first.len()) - 1);
    for rank in &ranks[..first.len()] {
        number = number * unused.count_ones() + (unused & ((1 << rank) - 1)).count_ones();
        unused ^= 1 << rank;
    }
    number as usize
}

/// Points in the four angles at each crossing of two bisectors.
fn near_corners(x: &[Place]) -> Vec<Place> {
    let bisector = |(a, b): (&Place, &Place)| {
        let ([ax, ay], [bx, by]) = (a.map(|it| it as f64), b.map(|it| it as f64));
        let length = (bx - ax).hypot(by - ay);
        let (u, v) = ((bx - ax) / length, (by - ay) / length);
        [u, v, (u * (ax + bx) + v * (ay + by)) / 2.0]
    };
    let lines = x.iter().tuple_combinations().map(bisector).collect_vec();
    let mut points = Vec::new();
    for ([a, b, c], [d, e, f]) in lines.iter().tuple_combinations() {
        for (step, s, t) in iproduct!(STEPS, [-1.0, 1.0], [-1.0, 1.0]) {
            let (c, f, determinant) = (c + s * step, f + t * step, a * e - b * d);
            let point = [(c * e - b * f) / determinant, (a * f - c * d) / determinant];
            if point.iter().all(|it| it.abs() < FARTHEST) {
                points.push(point.map(|it| it.round() as i128));
            }
        }
    }
    points
}

//! Every small profile is planar: embed the first triple of rankings that no map shows, mark all
//! that the new map shows, and go on.

use std::collections::BTreeMap;

use itertools::{Itertools, iproduct};

use super::{Progress, ProveError};
use crate::certificate::plane::{Map, PlaneTheorem};
use crate::certificate::{Certificate, Content, Number};
use crate::check::Budget;
use crate::check::plane::map::{coordinates, small};
use crate::check::plane::theorem::{self, MAX_ALTERNATIVES, Places, Triples, number, ranking};
use crate::profile::{Alternative, Profile};
use crate::solve::Deadline;
use crate::solve::plane::embed::embed;

/// A map is enlarged by this much, so that its narrow regions hold points with whole coordinates.
const ZOOM: i128 = 100;
/// How far from a corner of a region its point is looked for, along each edge.
const STEPS: [f64; 2] = [16.0, 2.0];
/// Farther corners are left out, which keeps squared distances within machine integers.
const FARTHEST: f64 = 1e15;

type Place = [i128; 2];

/// The checked theorem for at most `m` alternatives and `n` different rankings.
pub(crate) fn prove(
    m: usize,
    n: Option<usize>,
    progress: Progress,
) -> Result<Certificate, ProveError> {
    let voters = n.unwrap_or(usize::MAX);
    if m == 0 || voters == 0 {
        return Err(ProveError::Empty);
    } else if (m >= 4 && voters >= 4) || (m >= 8 && voters >= 3) {
        return Err(ProveError::NotAllPlanar);
    } else if m > MAX_ALTERNATIVES {
        return Err(ProveError::TooLargeForThePlane);
    }
    let all = (0..m as u8).permutations(m).collect_vec();
    let maps = if voters > 3 { vec![embedded(&all)?] } else { cover(&all, voters, progress)? };
    let claimed = PlaneTheorem { alternatives: m, maps, max_voters: n };
    progress("checking", 0, 0);
    theorem::check(&claimed)?;
    Ok(Certificate { content: Content::PlaneTheorem(claimed) })
}

/// Maps that show every choice of at most three voters from `all`, the rankings by their numbers.
fn cover(all: &[Places], voters: usize, progress: Progress) -> Result<Vec<Map>, ProveError> {
    let (mut triples, mut maps) = (Triples::new(all[0].len()), Vec::new());
    let choices = |voter| 0..if voter <= voters { all.len() } else { 1 };
    for p in choices(2) {
        progress("covering", p as u64, all.len() as u64);
        for q in choices(3) {
            if !triples.has(p, q) {
                let wanted = [0, p, q].iter().unique().map(|&i| all[i].clone()).collect_vec();
                maps.push(populated(&embedded(&wanted)?, &mut triples)?);
            }
        }
    }
    Ok(maps)
}

fn embedded(rankings: &[Places]) -> Result<Map, ProveError> {
    let order = |it: &Places| Alternative::all(it.len()).sorted_by_key(|a| it[a.index()]).collect();
    let profile = Profile::from_rankings(&rankings.iter().map(order).collect_vec());
    let profile = profile.map_err(|it| ProveError::Solver(it.to_string()))?;
    let map = embed(&profile, &Deadline::none()).ok().flatten();
    map.ok_or_else(|| ProveError::Solver("no map was found for a small profile".into()))
}

/// The map with a voter in each region that is part of a new triple. Marks those triples.
fn populated(map: &Map, triples: &mut Triples) -> Result<Map, ProveError> {
    let points = small(&coordinates(map, &mut Budget::unlimited())?);
    let points = points.ok_or_else(|| ProveError::Solver("a coordinate is too large".into()))?;
    let points = points.iter().map(|it| it.map(|x| x * ZOOM)).collect_vec();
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
        (0..numbers.len()).any(|i| numbers[..=i].iter().any(|&q| !triples.has(numbers[i], q)))
    });
    triples.mark(&regions.keys().cloned().collect_vec());
    let exact = |place: &Place| place.map(Number::integer);
    Ok(Map {
        alternatives: x.iter().map(exact).collect(),
        voters: regions.values().map(exact).collect(),
    })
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

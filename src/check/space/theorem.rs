//! Every small profile is planar: up to renaming, one of the listed maps shows its rankings.

use crate::certificate::space::{Map, PlaneTheorem};
use crate::check::Budget;
use crate::check::points::Points;
use crate::check::rejection::{At, Reason, Rejection, ensure, ensure_length};
use crate::profile::Alternative;

const MAX_ALTERNATIVES: usize = PlaneTheorem::MAX_ALTERNATIVES;
const RANKING_PRICE: usize = 1024;
const RENAMING_PRICE: usize = 64;

/// The place of each alternative, from 0 for the best.
type Places = Vec<u8>;

pub fn check(theorem: &PlaneTheorem) -> Result<(), Rejection> {
    let (m, n) = (theorem.alternatives, theorem.max_voters.unwrap_or(usize::MAX));
    ensure(m > 0 && n > 0, Reason::EmptyTheorem)?;
    ensure(m <= MAX_ALTERNATIVES, Reason::PastLimit("the number of alternatives"))?;
    let budget = &mut Budget::of(theorem);
    let (mut triples, mut most) = (Triples::new(m), 0);
    for (i, map) in theorem.maps.iter().enumerate() {
        let shown = rankings(m, map, budget).at(|| format!("map {i}"))?;
        budget.spend(shown.len().pow(2) * (RENAMING_PRICE + triples.width))?;
        triples.mark(&shown);
        most = most.max(shown.len());
    }
    if n > 3 {
        return ensure_length("rankings on one map", triples.count, most);
    }
    // Fewer voters are a triple in which the first ranking is repeated.
    let others = |voter| 0..if voter <= n { triples.count } else { 1 };
    let mut all = others(2).flat_map(|p| others(3).map(move |q| (p, q)));
    all.find(|&(p, q)| !triples.has(p, q)).map_or(Ok(()), |(p, q)| Err(Reason::NoMap(p, q).into()))
}

/// The different rankings of a map's voters.
fn rankings(m: usize, map: &Map, budget: &mut Budget) -> Result<Vec<Places>, Rejection> {
    ensure_length("positions of alternatives", m, map.alternatives.len())?;
    budget.spend(RANKING_PRICE * (1 + map.voters.len()))?;
    let points = Points::new(&map.alternatives, &map.voters, budget)?;
    ensure_length("coordinates", 2, points.dimensions)?;
    ensure(points.are_small(), Reason::PastLimit("a coordinate"))?;
    points.ensure_apart()?;
    let (all, mut shown) = (Vec::from_iter(Alternative::all(m)), Vec::<Places>::new());
    for voter in 0..map.voters.len() {
        let places = points.nearness(voter, &all);
        ensure((0..m as u32).all(|it| places.contains(&it)), Reason::Indifferent(voter))?;
        shown.push(places.into_iter().map(|it| it as u8).collect());
    }
    shown.sort_unstable();
    shown.dedup();
    Ok(shown)
}

/// For each two numbers of rankings, whether one map shows both beside `1>2>…>m`, under renaming.
struct Triples {
    pub count: usize,
    /// The words in a row of bits.
    width: usize,
    bits: Vec<u64>,
}

impl Triples {
    pub fn new(m: usize) -> Self {
        let count: usize = (1..=m).product();
        let width = count.div_ceil(64);
        Self { count, width, bits: vec![0; count * width] }
    }

    pub fn has(&self, p: usize, q: usize) -> bool {
        self.bits[p * self.width + q / 64] >> (q % 64) & 1 == 1
    }

    /// Marks every triple of the rankings that one map shows.
    pub fn mark(&mut self, shown: &[Places]) {
        for first in shown {
            let numbers: Vec<_> = shown.iter().map(|it| number(first, it)).collect();
            let mut row = vec![0; self.width];
            numbers.iter().for_each(|q| row[q / 64] |= 1 << (q % 64));
            for p in numbers {
                let known = &mut self.bits[p * self.width..][..self.width];
                known.iter_mut().zip(&row).for_each(|(known, new)| *known |= new);
            }
        }
    }
}

/// Renames the alternatives so that `first` is `1>2>…>m`, and numbers `other` from 0, in the
/// lexicographic order of lists of places.
fn number(first: &[u8], other: &[u8]) -> usize {
    let mut renamed = [0; MAX_ALTERNATIVES];
    first.iter().zip(other).for_each(|(&name, &place)| renamed[usize::from(name)] = place);
    let m = first.len();
    let digit = |i: usize| renamed[i + 1..m].iter().filter(|&&later| later < renamed[i]).count();
    (0..m).fold(0, |number, i| number * (m - i) + digit(i))
}

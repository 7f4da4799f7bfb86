//! Refutations by order types. Points join the formula one at a time, the most constrained first,
//! and a clause on five points joins only when a model breaks it.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use itertools::Itertools;

use super::table::{Row, SPLITS, View, by_promise, pairs_of, splitting};
use crate::certificate::Lemma;
use crate::certificate::orientation::turn;
use crate::certificate::plane::{Clause, OrderType, Pair, Point};
use crate::profile::Profile;
use crate::solve::sat::{self, Incremental};
use crate::solve::{Control, Stop};

/// The voters, and the alternatives, among which points are chosen.
const MAX_CANDIDATES: usize = 128;
const MAX_POINTS: usize = 40;
/// The effort of an attempt is the bytes that varisat logs. Each round has four times as many.
const FIRST_EFFORT: usize = 1 << 20;
const ROUNDS: usize = 6;

/// A clause, and for a split which points are nearer to the first of its pair.
type Named = (Clause, [bool; 4]);

enum Attempt {
    Refuted(OrderType),
    Consistent,
    Unfinished,
}

/// Tries voters alone and voters with alternatives in turn, with ever more effort.
pub(super) fn find(profile: &Profile, control: &Control) -> Result<Option<OrderType>, Stop> {
    let (mut voters, mut alternatives) = by_promise(profile);
    voters.truncate(MAX_CANDIDATES);
    alternatives.truncate(MAX_CANDIDATES);
    let pairs = pairs_of(&alternatives);
    let voters = voters.into_iter().map(Point::Voter).collect_vec();
    let all = voters.iter().copied().chain(alternatives.into_iter().map(Point::Alternative));
    let mut pools = vec![voters.clone(), all.collect()];
    for round in 0..ROUNDS {
        for pool in std::mem::take(&mut pools) {
            match attempt(profile, &pool, &pairs, FIRST_EFFORT << (2 * round), control)? {
                Attempt::Refuted(found) => return Ok(Some(found)),
                Attempt::Consistent => {}
                Attempt::Unfinished => pools.push(pool),
            }
        }
    }
    Ok(None)
}

fn attempt(
    profile: &Profile,
    pool: &[Point],
    pairs: &[Pair],
    effort: usize,
    control: &Control,
) -> Result<Attempt, Stop> {
    let mut choice = Choice::new(profile, pool, pairs);
    let mut solver = Incremental::new(effort, control);
    let (mut names, mut formula) = (Vec::new(), Vec::new());
    while choice.points.len() < MAX_POINTS && choice.grow() {
        let mut new = choice.newest_clauses(pairs);
        while !new.is_empty() {
            let start = formula.len();
            for (name, sides) in new {
                names.push(name);
                formula.push(name.literals(sides));
            }
            new = match solver.solve_with(&formula[start..]) {
                Ok(Some(model)) => broken(choice.points.len() as u8, &model),
                Ok(None) => {
                    let proof = sat::refutation(|| formula.iter(), control)?;
                    let proof = proof.ok_or_else(|| Stop::internal("varisat changed its mind"))?;
                    return Ok(Attempt::Refuted(used(choice.points, &names, proof)));
                }
                Err(Stop::TooLarge(_)) => return Ok(Attempt::Unfinished),
                Err(other) => return Err(other),
            };
        }
    }
    Ok(Attempt::Consistent)
}

/// The points chosen so far, and the others with how tightly the chosen ones would hold them.
struct Choice {
    points: Vec<Point>,
    rows: Vec<Row>,
    candidates: Vec<(Point, Row, usize)>,
}

impl Choice {
    fn new(profile: &Profile, pool: &[Point], pairs: &[Pair]) -> Self {
        let candidates = pool.iter().map(|&it| (it, View::of(profile, it).row(pairs), 0));
        Self { points: Vec::new(), rows: Vec::new(), candidates: candidates.collect() }
    }

    /// Chooses one more point, unless none is left.
    fn grow(&mut self) -> bool {
        let best = self.candidates.iter().position_min_by_key(|it| Reverse(it.2));
        let Some((point, row, _)) = best.map(|i| self.candidates.remove(i)) else { return false };
        for (p, q) in (0..self.rows.len()).tuple_combinations() {
            for (candidate, own, score) in &mut self.candidates {
                let four = [self.points[p], self.points[q], point, *candidate];
                if four.iter().filter(|it| matches!(it, Point::Alternative(_))).count() < 2 {
                    let rows = [&self.rows[p], &self.rows[q], &row, own];
                    let splits = SPLITS.iter().filter(|&&it| splitting(rows, it).is_some()).count();
                    // Seven splits leave four points no order type, and six leave two.
                    *score += 1 << splits;
                }
            }
        }
        self.points.push(point);
        self.rows.push(row);
        true
    }

    /// The clauses on the newest point and three others.
    fn newest_clauses(&self, pairs: &[Pair]) -> Vec<Named> {
        let (s, mut clauses) = (self.rows.len() as u8 - 1, Vec::new());
        for (p, q, r) in (0..s).tuple_combinations() {
            let four = [p, q, r, s];
            clauses.extend([true, false].map(|sign| (Clause::Four(four, sign), [false; 4])));
            let rows = four.map(|i| &self.rows[usize::from(i)]);
            for i in SPLITS.iter().filter_map(|&it| splitting(rows, it)) {
                let [a, b] = pairs[i];
                for (side, pair) in [[a, b], [b, a]].into_iter().enumerate() {
                    let sides = rows.map(|row| row[i / 64][side] >> (i % 64) & 1 == 1);
                    clauses.push((Clause::Split(four, pair), sides));
                }
            }
        }
        clauses
    }
}

/// The clauses on five points that a model breaks, each with its mirror image.
fn broken(count: u8, model: &[bool]) -> Vec<Named> {
    let holds = |it: i32| model[it.unsigned_abs() as usize] == (it > 0);
    let mut clauses = Vec::new();
    for a in 0..count {
        for (b, c, d, e) in (0..count).filter(|&it| it != a).tuple_combinations() {
            let left = |p, q| holds(turn(a, p, q));
            let sign = left(b, c) == left(d, e);
            if sign == (left(b, d) == left(e, c)) && sign == (left(b, e) == left(c, d)) {
                let bits = [sign, left(b, e), left(b, d), left(b, c)];
                let number = bits.into_iter().fold(0, |number, bit| 2 * number + u8::from(bit));
                clauses.extend(
                    [number, number ^ 7].map(|it| (Clause::Five([a, b, c, d, e], it), [false; 4])),
                );
            }
        }
    }
    clauses
}

/// The refutation with only the clauses that its proof uses.
fn used(points: Vec<Point>, names: &[Clause], mut proof: Vec<Lemma>) -> OrderType {
    let hints = proof.iter().flat_map(|it| &it.hints).copied();
    let kept = Vec::from_iter(hints.filter(|&it| it <= names.len()).collect::<BTreeSet<_>>());
    for hint in proof.iter_mut().flat_map(|it| &mut it.hints) {
        *hint =
            kept.binary_search(hint).map_or_else(|_| *hint - names.len() + kept.len(), |i| i + 1);
    }
    OrderType { clauses: kept.iter().map(|it| names[it - 1]).collect(), points, proof }
}

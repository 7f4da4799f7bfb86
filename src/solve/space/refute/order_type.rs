//! Refutations by order types. Points join the formula one at a time, the most constrained first,
//! and a Grassmann–Plücker clause joins only when a model breaks it.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use itertools::Itertools;

use super::table::{Row, View, by_promise, pairs_of, splits, splitting};
use crate::certificate::Lemma;
use crate::certificate::orientation::{choose, orientation};
use crate::certificate::space::{Clause, OrderType, Pair, Point};
use crate::profile::Profile;
use crate::solve::sat::{self, Incremental};
use crate::solve::{Control, Stop};

/// The voters, and the alternatives, among which points are chosen.
const MAX_CANDIDATES: usize = 128;
/// Points are added while they have no more sets of d + 2 than 40 points have in the plane.
const MAX_SETS: u64 = 91_390;
/// Beyond this, each set has too many splits, and no proof has ever been found.
const MAX_DIMENSIONS: usize = 6;
/// The effort of an attempt is the bytes that varisat logs. Each round has four times as many.
const FIRST_EFFORT: usize = 1 << 20;
pub(super) const ROUNDS: usize = 6;

/// A clause, and for a split which points are nearer to the first of its pair.
type Named = (Clause, Vec<bool>);

enum Attempt {
    Refuted(OrderType),
    Consistent,
    Unfinished,
}

/// Tries voters alone and voters with alternatives in turn, with ever more effort.
pub(super) struct OrderTypes<'a> {
    profile: &'a Profile,
    d: usize,
    pairs: Vec<Pair>,
    /// The lists of candidates that more effort might still refute.
    pools: Vec<Vec<Point>>,
}

impl<'a> OrderTypes<'a> {
    pub fn new(profile: &'a Profile, d: usize) -> Self {
        let (mut voters, mut alternatives) = by_promise(profile);
        voters.truncate(MAX_CANDIDATES);
        alternatives.truncate(MAX_CANDIDATES);
        let pairs = pairs_of(&alternatives);
        let voters = voters.into_iter().map(Point::Voter).collect_vec();
        let all = voters.iter().copied().chain(alternatives.into_iter().map(Point::Alternative));
        let pools =
            if d > MAX_DIMENSIONS { Vec::new() } else { vec![voters.clone(), all.collect()] };
        Self { profile, d, pairs, pools }
    }

    pub fn attempt(&mut self, round: usize, control: &Control) -> Result<Option<OrderType>, Stop> {
        for pool in std::mem::take(&mut self.pools) {
            let choice = Choice::new(self.profile, self.d, &pool, &self.pairs);
            match attempt(choice, &self.pairs, FIRST_EFFORT << (2 * round), control)? {
                Attempt::Refuted(found) => return Ok(Some(found)),
                Attempt::Consistent => {}
                Attempt::Unfinished => self.pools.push(pool),
            }
        }
        Ok(None)
    }
}

fn attempt(
    mut choice: Choice,
    pairs: &[Pair],
    effort: usize,
    control: &Control,
) -> Result<Attempt, Stop> {
    let mut solver = Incremental::new(effort, control);
    let (mut names, mut formula) = (Vec::new(), Vec::new());
    while choose(choice.points.len() + 1, choice.d + 2) <= MAX_SETS && choice.grow(control)? {
        let mut new = choice.newest_clauses(pairs);
        while !new.is_empty() {
            let start = formula.len();
            for (name, sides) in new {
                formula.push(name.literals(&sides));
                names.push(name);
            }
            new = match solver.solve_with(&formula[start..]) {
                Ok(Some(model)) => broken(choice.points.len() as u8, choice.d, &model),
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
    d: usize,
    splits: Vec<usize>,
    points: Vec<Point>,
    rows: Vec<Row>,
    candidates: Vec<(Point, Row, usize)>,
}

impl Choice {
    fn new(profile: &Profile, d: usize, pool: &[Point], pairs: &[Pair]) -> Self {
        let candidates = pool.iter().map(|&it| (it, View::of(profile, it).row(pairs), 0)).collect();
        Self { d, splits: splits(d + 2), points: Vec::new(), rows: Vec::new(), candidates }
    }

    /// Chooses one more point, unless none is left.
    fn grow(&mut self, control: &Control) -> Result<bool, Stop> {
        let best = self.candidates.iter().position_min_by_key(|it| Reverse(it.2));
        let Some((point, row, _)) = best.map(|i| self.candidates.remove(i)) else {
            return Ok(false);
        };
        let weight = |it: &Point| usize::from(matches!(it, Point::Alternative(_)));
        for others in (0..self.rows.len()).combinations(self.d) {
            control.check()?;
            let alternatives =
                others.iter().map(|&i| weight(&self.points[i])).sum::<usize>() + weight(&point);
            let mut rows = others.iter().map(|&i| &self.rows[i]).chain([&row, &row]).collect_vec();
            for (candidate, own, score) in &mut self.candidates {
                if alternatives + weight(candidate) < 2 {
                    rows[self.d + 1] = own;
                    let made =
                        self.splits.iter().filter(|&&it| splitting(&rows, it).is_some()).count();
                    // All splits leave the points no order type, and each that is missing leaves two.
                    *score += 128usize.unbounded_shr((self.splits.len() - made) as u32);
                }
            }
        }
        self.points.push(point);
        self.rows.push(row);
        Ok(true)
    }

    /// The clauses on the newest point and d + 1 others.
    fn newest_clauses(&self, pairs: &[Pair]) -> Vec<Named> {
        let (newest, mut clauses) = (self.rows.len() as u8 - 1, Vec::new());
        for others in (0..newest).combinations(self.d + 1) {
            let points: Box<[u8]> = others.into_iter().chain([newest]).collect();
            clauses
                .extend([true, false].map(|sign| (Clause::Four(points.clone(), sign), Vec::new())));
            let rows = points.iter().map(|&i| &self.rows[usize::from(i)]).collect_vec();
            for i in self.splits.iter().filter_map(|&it| splitting(&rows, it)) {
                let [a, b] = pairs[i];
                for (side, pair) in [[a, b], [b, a]].into_iter().enumerate() {
                    let sides = rows.iter().map(|row| row[i / 64][side] >> (i % 64) & 1 == 1);
                    clauses.push((Clause::Split(points.clone(), pair), sides.collect()));
                }
            }
        }
        clauses
    }
}

/// The Grassmann–Plücker clauses that a model breaks, each with its mirror image.
fn broken(count: u8, d: usize, model: &[bool]) -> Vec<Named> {
    let holds = |it: i32| model.get(it.unsigned_abs() as usize) == Some(&(it > 0));
    let (mut clauses, mut is_positive) = (Vec::new(), vec![[false; 256]; count.into()]);
    for common in (0..count).combinations(d - 1) {
        let others = (0..count).filter(|it| !common.contains(it)).collect_vec();
        for (&p, &q) in others.iter().tuple_combinations() {
            let sign = holds(orientation(&[&common[..], &[p, q]].concat()));
            is_positive[usize::from(p)][usize::from(q)] = sign;
            is_positive[usize::from(q)][usize::from(p)] = !sign;
        }
        let left = |p: u8, q: u8| is_positive[usize::from(p)][usize::from(q)];
        for (&b, &c, &d, &e) in others.iter().tuple_combinations() {
            let sign = left(b, c) == left(d, e);
            if sign == (left(b, d) == left(e, c)) && sign == (left(b, e) == left(c, d)) {
                let bits = [sign, left(b, e), left(b, d), left(b, c)];
                let number = bits.into_iter().fold(0, |number, bit| 2 * number + u8::from(bit));
                let points: Box<[u8]> = [&common[..], &[b, c, d, e]].concat().into();
                clauses.extend(
                    [number, number ^ 7].map(|it| (Clause::Five(points.clone(), it), Vec::new())),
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
    OrderType { clauses: kept.iter().map(|it| names[it - 1].clone()).collect(), points, proof }
}

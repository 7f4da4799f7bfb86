//! Proving that every line on one axis violates enough, by cases on the order of midpoints.

use std::sync::OnceLock;

use itertools::Itertools;

use crate::certificate::fit::{MidpointCase, Side};
use crate::certificate::peaks::{LANES, MAX_PART, Restricted, allows};
use crate::solve::midpoints::{Simplex, Term, sum};
use crate::solve::{Control, Stop};

/// For so many of the most promising splits, it is tested whether one side is impossible.
const PROBED: usize = 10;
/// The size of a branch is guessed as this power of the share that it has yet to gain.
const POWER: i32 = 6;

/// A set of rankings, or of sides. There are at most 256 of either.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Set([u64; 4]);

impl Set {
    fn of(members: impl IntoIterator<Item = usize>) -> Self {
        members.into_iter().fold(Self::default(), Self::with)
    }

    fn with(mut self, member: usize) -> Self {
        self.0[member / 64] |= 1 << (member % 64);
        self
    }

    #[inline(always)]
    fn each(self, other: Self, word: impl Fn(u64, u64) -> u64) -> Self {
        let (a, b) = (self.0, other.0);
        Self([word(a[0], b[0]), word(a[1], b[1]), word(a[2], b[2]), word(a[3], b[3])])
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self.each(other, |a, b| a & b)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self.each(other, |a, b| a | b)
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self.each(other, |a, b| a & !b)
    }

    #[inline(always)]
    fn is_empty(self) -> bool {
        self.0[0] | self.0[1] | self.0[2] | self.0[3] == 0
    }

    #[inline(always)]
    fn members(self) -> Members {
        Members(self.0, 0)
    }
}

/// What is left of a set, and the word that has been reached.
struct Members([u64; 4], usize);

impl Iterator for Members {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while *self.0.get(self.1)? == 0 {
            self.1 += 1;
        }
        let word = &mut self.0[self.1];
        let bit = word.trailing_zeros() as usize;
        *word ^= 1 << bit;
        Some(64 * self.1 + bit)
    }
}

/// The orders of midpoints that an axis leaves open: those of two nested pairs. Sides 2i and 2i + 1
/// are each other's reverse.
struct Sides {
    all: Vec<Side>,
    /// For each side, the rankings that it rules out.
    excludes: Vec<Set>,
    /// For each ranking, the sides that rule it out.
    excluded_by: Vec<Set>,
}

fn sides(size: usize) -> &'static Sides {
    static KNOWN: [OnceLock<Sides>; MAX_PART + 1] = [const { OnceLock::new() }; MAX_PART + 1];
    KNOWN[size].get_or_init(|| {
        let nested = (0..size as u8).tuple_combinations();
        let all =
            nested.flat_map(|(a, b, c, d)| [[[a, d], [b, c]], [[b, c], [a, d]]]).collect_vec();
        let rankings = 0..1usize << (size - 1);
        let excludes = |side: &Side, r: usize| !allows(size, *side, r as u8);
        Sides {
            excludes: all
                .iter()
                .map(|it| Set::of(rankings.clone().filter(|&r| excludes(it, r))))
                .collect(),
            excluded_by: rankings
                .map(|r| Set::of(all.iter().positions(|it| excludes(it, r))))
                .collect(),
            all,
        }
    })
}

/// Unless one of these rankings is on the line, the count grows by this much.
type Demand = (Set, u64);

/// What every line violates, and the demands that make up the rest of its count.
fn demands(ballots: &Restricted, axis: &[u8]) -> (u64, Vec<Demand>) {
    let (sides, violated) = (sides(ballots.size), ballots.on_axis(axis));
    let always = sides.excluded_by.iter().positions(|it| it.is_empty()).collect_vec();
    let (mut count, mut demands) = (0, Vec::new());
    for (violated, counts) in
        violated.chunks(sides.excluded_by.len()).zip(ballots.counts.chunks(LANES))
    {
        for (lane, &voters) in counts.iter().enumerate() {
            // A ballot never does worse than with the rankings that every line has.
            let worst = always.iter().map(|&r| violated[r][lane]).fold(ballots.cap, u8::min);
            let mut at_level = [Set::default(); MAX_PART * MAX_PART / 2];
            for (r, violated) in violated.iter().enumerate().filter(|it| it.1[lane] < worst) {
                at_level[usize::from(violated[lane])].0[r / 64] |= 1 << (r % 64);
            }
            let mut rankings = Set::default();
            for level in &at_level[..usize::from(worst)] {
                rankings = rankings.or(*level);
                if rankings.is_empty() { count += voters } else { demands.push((rankings, voters)) }
            }
        }
    }
    demands.sort_unstable();
    let equal = demands.chunk_by(|a, b| a.0 == b.0);
    (count, equal.map(|it| (it[0].0, it.iter().map(|it| it.1).sum())).collect())
}

/// What a search of one axis has found.
pub(super) struct Outcome {
    /// The bound and its cases, unless the search was stopped.
    pub proof: Option<(u64, Vec<MidpointCase>)>,
    /// A line that violates less than the target: its count, and the position of each place.
    pub record: Option<(u64, Vec<i64>)>,
}

/// Proves that no line on the axis violates less than `target`, or than the best that it meets.
pub(super) fn close(ballots: &Restricted, axis: &[u8], target: u64, control: &Control) -> Outcome {
    let sides = sides(ballots.size);
    let mut tree = Tree {
        ballots,
        sides,
        control,
        target,
        assumed: Vec::new(),
        cases: Vec::new(),
        record: None,
    };
    let proved = control.spend(6 * ballots.price_of_axis()).and_then(|()| {
        let (count, demands) = demands(ballots, axis);
        let (rankings, open) = (Set::of(0..sides.excluded_by.len()), Set::of(0..sides.all.len()));
        tree.close(
            Case { rankings, open, count, simplex: Simplex::new(ballots.size as u8) },
            &demands,
        )
    });
    Outcome { proof: proved.ok().map(|it| (it, tree.cases)), record: tree.record }
}

struct Tree<'a> {
    ballots: &'a Restricted,
    sides: &'static Sides,
    control: &'a Control,
    target: u64,
    assumed: Vec<Side>,
    cases: Vec<MidpointCase>,
    record: Option<(u64, Vec<i64>)>,
}

#[derive(Clone)]
struct Case {
    rankings: Set,
    /// The sides that are neither assumed nor denied.
    open: Set,
    count: u64,
    simplex: Simplex,
}

fn term([[a, b], [c, d]]: Side) -> Term {
    Term { weight: 0, left: (a, b), right: (c, d) }
}

impl Tree<'_> {
    /// Farkas weights for the assumed sides and one more, unless the simplex finds points that have them.
    fn refute(&self, simplex: &mut Simplex, more: Option<Side>) -> Option<Vec<(u8, u32)>> {
        let terms = || more.iter().chain(self.assumed.iter().rev()).map(|&it| term(it));
        let found = simplex.refute(|x| terms().find(|it| sum(x, it.left) >= sum(x, it.right)))?;
        let depth = |it: &Term| {
            self.assumed
                .iter()
                .position(|&own| (term(own).left, term(own).right) == (it.left, it.right))
        };
        Some(
            found
                .iter()
                .filter(|it| it.weight > 0)
                .filter_map(|it| Some((depth(it)? as u8, it.weight)))
                .collect(),
        )
    }

    /// Gives the least count of any leaf.
    fn close(&mut self, mut case: Case, inherited: &[Demand]) -> Result<u64, Stop> {
        self.control.spend(self.ballots.price_of_case() + 2 * inherited.len())?;
        let mut demands = Vec::with_capacity(inherited.len());
        for &(rankings, voters) in inherited {
            let rankings = rankings.and(case.rankings);
            if rankings.is_empty() {
                case.count += voters
            } else {
                demands.push((rankings, voters))
            }
        }
        let terms = if case.count >= self.target {
            Some(Vec::new())
        } else {
            self.refute(&mut case.simplex, None)
        };
        if let Some(terms) = terms {
            let proved = if terms.is_empty() { case.count } else { u64::MAX };
            self.cases.push(MidpointCase::Leaf(terms));
            return Ok(proved);
        }
        self.control.charge(3000 + 20 * demands.len());
        let Some(side) = self.choose(&case, &demands) else {
            self.cases.push(MidpointCase::Leaf(Vec::new()));
            return Ok(case.count);
        };
        self.cases.push(MidpointCase::Split(self.sides.all[side]));
        case.open = case.open.minus(Set::of([side, side ^ 1]));
        let mut proved = u64::MAX;
        for side in [side, side ^ 1] {
            self.assumed.push(self.sides.all[side]);
            let rankings = case.rankings.minus(self.sides.excludes[side]);
            proved = proved.min(self.close(Case { rankings, ..case.clone() }, &demands)?);
            self.assumed.pop();
        }
        Ok(proved)
    }

    /// The side to assume first, which the simplex's line has. There is none if that line, which is then
    /// the record, violates no more than the case must.
    fn choose(&mut self, case: &Case, demands: &[Demand]) -> Option<usize> {
        let Sides { all, excludes, excluded_by } = self.sides;
        // The powers of two part the midpoints that meet, and change no other order.
        let vertex = case.simplex.vertex().iter().enumerate();
        let x =
            vertex.map(|(place, &x)| (i64::from(x) << (MAX_PART + 1)) + (1 << place)).collect_vec();
        let at = |[a, b]: [u8; 2]| x[usize::from(a)] + x[usize::from(b)];
        let holding =
            Set::of(case.open.members().filter(|&side| at(all[side][0]) < at(all[side][1])));
        let on_line =
            holding.members().fold(case.rankings, |left, side| left.minus(excludes[side]));

        let (mut gains, mut count, mut unmet) = ([0u64; 256], case.count, None::<Demand>);
        for &(rankings, voters) in demands {
            if rankings.and(on_line).is_empty() {
                count += voters;
                unmet = unmet.filter(|it| it.1 >= voters).or(Some((rankings, voters)));
            }
            let mut sides = case.open;
            for r in rankings.members() {
                sides = sides.and(excluded_by[r]);
                if sides.is_empty() {
                    break;
                }
            }
            for side in sides.members() {
                gains[side] += voters;
            }
        }
        if count < self.target {
            (self.target, self.record) = (count, Some((count, x.clone())));
        }
        let needed = self.target.checked_sub(case.count).filter(|&it| it > 0)?;
        let size =
            |side: usize| (needed.saturating_sub(gains[side]) as f64 / needed as f64).powi(POWER);
        let mut useful = holding
            .members()
            .filter(|&side| gains[side] > 0)
            .map(|side| (size(side), side))
            .collect_vec();
        useful.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut best = useful
            .iter()
            .map(|&(own, side)| (own + size(side ^ 1), side))
            .min_by(|a, b| a.0.total_cmp(&b.0));
        for &(own, side) in useful.iter().take(PROBED) {
            if best.is_some_and(|it| own < it.0)
                && self.refute(&mut case.simplex.clone(), Some(all[side ^ 1])).is_some()
            {
                best = Some((own, side));
            }
        }
        // Otherwise it takes several sides to rule out the rankings of a demand.
        best.map(|it| it.1).or_else(|| {
            let rankings = unmet?.0;
            let left = |&side: &usize| rankings.minus(excludes[side]).members().count();
            holding.members().min_by_key(left)
        })
    }
}

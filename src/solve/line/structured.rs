//! Deciding a single-peaked and single-crossing profile on its one relevant axis, and proving that
//! no other axis helps.

use std::collections::BTreeSet;
use std::iter::repeat_n;

use itertools::Itertools;

use super::Evidence;
use super::axes::Link;
use crate::certificate::{Embedding, Leaf, Order, Step};
use crate::profile::{Alternative, Profile, Voter, places};
use crate::results::Solver;
use crate::solve::linear::{self, Line, Method, System};
use crate::solve::part::{Part, reordered};
use crate::solve::{Control, Stop};

/// A contradiction on more alternatives than this is not searched for a smaller one.
const MAX_TRIMMED: usize = 32;

pub(super) fn decide(
    profile: &Profile,
    axis: &[Alternative],
    order: &[Voter],
    method: Method,
    control: &Control,
) -> Result<(Evidence, Solver), Stop> {
    let (fit, solver) = fit(profile, axis, order, method, control)?;
    let evidence = match fit {
        Ok(embedding) => Evidence::Embedding(embedding),
        Err((part, leaf)) => {
            let steps = force(&part.profile, leaf)
                .ok_or_else(|| Stop::internal("an order on the axis is not forced"))?;
            Evidence::Refutation(part.lift_steps(steps))
        }
    };
    Ok((evidence, solver))
}

/// An embedding on one axis, or a small part that has none on it, with its leaf.
type Fit = Result<Embedding, (Part, Leaf)>;

/// The voters have to be single-peaked on the axis, and `order` has to list them from left to right.
pub(super) fn fit(
    profile: &Profile,
    axis: &[Alternative],
    order: &[Voter],
    method: Method,
    control: &Control,
) -> Result<(Fit, Solver), Stop> {
    let ranking = |v: &Voter| profile.ballot(*v).order();
    // Voters with the same ranking are neighbours in the order, and share a position.
    let equals = order.chunk_by(|v, w| ranking(v) == ranking(w)).collect_vec();
    let different = equals.iter().map(|voters| voters[0]).collect_vec();
    let (answer, solver) =
        linear::solve(&System::reduced_along(profile, &different, axis), method, control)?;
    let fit = match answer {
        Line::Embedding(mut embedding) => {
            let equals = equals.iter().zip(embedding.voters);
            embedding.voters =
                equals.flat_map(|(voters, position)| repeat_n(position, voters.len())).collect();
            Ok(reordered(embedding, order, axis))
        }
        Line::Leaf(leaf) => Err(trim(Part::of(profile, different, axis.to_vec()), leaf, control)?),
    };
    Ok((fit, solver))
}

/// A small part that is still infeasible, with its leaf. The leaf names all of the part.
fn trim(mut part: Part, mut leaf: Leaf, control: &Control) -> Result<(Part, Leaf), Stop> {
    let named = |part: &Part, leaf: &Leaf| -> BTreeSet<Alternative> {
        leaf.pairs()
            .flat_map(|pair| [pair.left, pair.right])
            .map(|a| part.alternatives[a.index()])
            .collect()
    };
    let mut needed = named(&part, &leaf);
    if needed.len() <= MAX_TRIMMED {
        let contradiction = |smaller: Part| -> Result<Option<(Part, Leaf)>, Stop> {
            let smaller = smaller.distinct();
            let system = System::reduced(&smaller.profile);
            Ok(match linear::solve(&system, Method::FloatsThenZ3, control)?.0 {
                Line::Leaf(leaf) => Some((smaller, leaf)),
                Line::Embedding(_) => None,
            })
        };
        // Other voters may serve better once alternatives are gone, so all stay until then.
        let pool =
            part.keep_alternatives(|a| needed.contains(&part.alternatives[a.index()])).distinct();
        for spared in needed.clone() {
            let keep = |a: &Alternative| {
                pool.alternatives[a.index()] != spared
                    && needed.contains(&pool.alternatives[a.index()])
            };
            if needed.contains(&spared)
                && let Some(smaller) = contradiction(pool.keep_alternatives(keep))?
            {
                (part, leaf) = smaller;
                needed = named(&part, &leaf);
            }
        }
        for spared in part.used_by([&leaf]).voters {
            let used = part.used_by([&leaf]);
            if used.voters.contains(&spared)
                && let Some(smaller) =
                    contradiction(used.keep_voters(|v| used.voters[v.index()] != spared))?
            {
                (part, leaf) = smaller;
            }
        }
    }
    Ok(part.focus(leaf))
}

/// The refutation that ends in `leaf`, after forcing each of its pairs into the order of the axis.
///
/// Let p and q be the end voters, with p on the left by symmetry. A pair on which they disagree is
/// forced at once. If both prefer a to b, take any c on which they disagree with b: one of them
/// prefers both a and c to b, so a lies on c's side of b. There is such a c, or else b and all below
/// it could move outwards freely, and no contradiction would name b.
fn force(profile: &Profile, leaf: Leaf) -> Option<Vec<Step>> {
    let (p, q) = (Voter::new(0), Voter::new(profile.ballot_count() - 1));
    let [p_rank, q_rank] = [p, q].map(|voter| places(profile.ballot(voter).order()));
    let on_axis = |a: Alternative, b: Alternative| Order { left: a.min(b), right: a.max(b) };
    let first_wins =
        |rank: &[usize], pair: Order| rank[pair.left.index()] < rank[pair.right.index()];
    let is_disputed = |pair: &Order| first_wins(&p_rank, *pair) && !first_wins(&q_rank, *pair);

    let pairs: BTreeSet<Order> = leaf.pairs().map(|pair| on_axis(pair.left, pair.right)).collect();
    let (mut disputed, agreed): (BTreeSet<Order>, BTreeSet<Order>) =
        pairs.into_iter().partition(is_disputed);
    let mut valleys = Vec::new();
    for pair in agreed {
        let Order { left: a, right: b } =
            if first_wins(&p_rank, pair) { pair } else { pair.reversed() };
        let partners = Alternative::all(profile.m()).filter(|&c| is_disputed(&on_axis(b, c)));
        let c = partners.min_by_key(|&c| !disputed.contains(&on_axis(b, c)))?;
        disputed.insert(on_axis(b, c));
        let pairs = [Order { left: a, right: b }, Order { left: c, right: b }];
        let link = Link { pairs, voter: if c < b { p } else { q }, rival: None };
        valleys.extend([
            Step::Split(pair.reversed()),
            Step::Leaf(link.leaf([pair.reversed(), on_axis(b, c)])),
        ]);
    }
    let root = disputed.pop_first()?;
    let mut steps = vec![Step::Mirror(root)];
    for pair in disputed {
        let link = Link { pairs: [root, pair], voter: p, rival: Some(q) };
        steps
            .extend([Step::Split(pair.reversed()), Step::Leaf(link.leaf([root, pair.reversed()]))]);
    }
    steps.extend(valleys);
    steps.push(Step::Leaf(leaf));
    Some(steps)
}

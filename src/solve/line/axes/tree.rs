//! A search over the order of the alternatives that keeps its reasons, for any ballots.
//!
//! It assumes the order of one pair at a time, and follows links and transitivity. A whole axis goes
//! to the linear solver. From a contradiction it backs up to the last assumption that played a
//! part, and the reasons on the way become the tree.

use std::cmp::Reverse;
use std::collections::HashMap;

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::link::{self, Link};
use super::proof::Proof;
use crate::certificate::{Embedding, Leaf, Number, Order, OrderTerm, Step};
use crate::profile::{Alternative, Profile, Voter, places};
use crate::solve::line::given_axis;
use crate::solve::linear::{self, Line, Method, System};
use crate::solve::part::Part;
use crate::solve::{Control, Evidence, Stop};

/// The search takes memory for every pair of alternatives.
pub(super) const MAX_ALTERNATIVES: usize = 3_000;
/// A larger tree would not fit in a certificate.
const MAX_STEPS: usize = 2_000_000;

/// Decides the profile, or gives `None` after about `budget` elementary steps of backtracking.
pub(crate) fn search(
    profile: &Profile,
    budget: usize,
    control: &Control,
) -> Result<Option<Evidence>, Stop> {
    search_for(profile, false, budget, control)
}

/// An axis on which no ballot has a valley, or else a refutation whose leaves each name one voter at most.
pub(crate) fn peaks(
    profile: &Profile,
    control: &Control,
) -> Result<Result<Vec<Alternative>, Vec<Step>>, Stop> {
    match search_for(profile, true, usize::MAX, control)? {
        Some(Evidence::Embedding(it)) => Ok(Ok(Alternative::all(profile.m())
            .sorted_by_key(|a| it.alternatives[a.index()].count())
            .collect())),
        Some(Evidence::Refutation(steps)) => Ok(Err(steps)),
        None => Err(Stop::TooLarge("there are too many alternatives to search the axes".into())),
    }
}

fn search_for(
    profile: &Profile,
    only_peaks: bool,
    budget: usize,
    control: &Control,
) -> Result<Option<Evidence>, Stop> {
    if profile.m() > MAX_ALTERNATIVES {
        return Ok(None);
    }
    let mut search = Search::new(profile, only_peaks, control)?;
    let (mut spent, mut allowance) = (0usize, 200_000usize);
    while spent < budget {
        // Each fresh start takes first the pairs that were in the most contradictions.
        if let Some(evidence) = search.run(allowance.min(budget - spent))? {
            return Ok(Some(evidence));
        }
        spent = spent.saturating_add(search.work);
        allowance = allowance.saturating_add(allowance / 2);
    }
    Ok(None)
}

/// Why an order is on the trail.
enum Reason {
    /// It is assumed, and has this place in the agenda.
    Assumed(usize),
    /// This alternative lies between the two.
    Between(Alternative),
    /// The link with this index leads to it from this order.
    Linked(usize, Order),
    /// Its reverse is refuted.
    Proved(Box<Proof>),
}

struct Search<'a> {
    profile: &'a Profile,
    /// Whether an axis without a valley is enough. Its embedding then places no voter.
    only_peaks: bool,
    control: &'a Control,
    links: Vec<Link>,
    /// The links of each pair, under its `key`.
    links_of: HashMap<Order, Vec<usize>>,
    /// How often each pair took part in a contradiction, under its `key`.
    activity: HashMap<Order, usize>,
    /// Every pair, in the order and the direction in which to assume it.
    agenda: Vec<Order>,
    /// For each alternative, those known to lie on its left, and on its right.
    lefts: Vec<FixedBitSet>,
    rights: Vec<FixedBitSet>,
    trail: Vec<(Order, Reason)>,
    work: usize,
}

fn key(order: Order) -> Order {
    order.min(order.reversed())
}

impl<'a> Search<'a> {
    fn new(profile: &'a Profile, only_peaks: bool, control: &'a Control) -> Result<Self, Stop> {
        let links = link::collect(profile, !only_peaks, control)?;
        let by_pair =
            links.iter().enumerate().flat_map(|(i, link)| link.pairs.map(|pair| (key(pair), i)));
        let links_of = by_pair.into_group_map();
        // Neighbours first: if nothing objects, transitivity then settles the other pairs.
        let m = profile.m();
        let pair =
            |a: usize, b: usize| Order { left: Alternative::new(a), right: Alternative::new(b) };
        let mut agenda =
            (1..m).flat_map(|apart| (apart..m).map(move |b| pair(b - apart, b))).collect_vec();
        let last = links.last().map(|link| key(link.pairs[0]));
        agenda.sort_by_cached_key(|&order| {
            (Some(order) != last, Reverse(links_of.get(&order).map_or(0, Vec::len)))
        });
        let none = vec![FixedBitSet::with_capacity(m); m];
        let (lefts, rights) = (none.clone(), none);
        Ok(Self {
            profile,
            only_peaks,
            control,
            links,
            links_of,
            activity: HashMap::new(),
            agenda,
            lefts,
            rights,
            trail: Vec::new(),
            work: 0,
        })
    }

    fn holds(&self, order: Order) -> bool {
        self.rights[order.left.index()].contains(order.right.index())
    }

    fn set(&mut self, Order { left, right }: Order, holds: bool) {
        self.rights[left.index()].set(right.index(), holds);
        self.lefts[right.index()].set(left.index(), holds);
    }

    fn pop(&mut self) -> Option<(Order, Reason)> {
        let (order, reason) = self.trail.pop()?;
        self.set(order, false);
        self.work += 10;
        Some((order, reason))
    }

    fn run(&mut self, allowance: usize) -> Result<Option<Evidence>, Stop> {
        while self.pop().is_some() {}
        if !self.activity.is_empty() {
            self.agenda
                .sort_by_cached_key(|&order| Reverse(self.activity.get(&key(order)).copied()));
            self.activity.values_mut().for_each(|count| *count /= 2);
        }
        self.work = 0;
        let mut next = 0;
        let mut contradiction = None;
        while self.work <= allowance {
            self.control.check()?;
            let Some(mut proof) = contradiction.take() else {
                let is_open = |&order: &Order| !self.holds(order) && !self.holds(order.reversed());
                next += self.agenda[next..].iter().take_while(|order| !is_open(order)).count();
                contradiction = match self.agenda.get(next) {
                    Some(&order) => self.follow(order, Reason::Assumed(next))?,
                    None => match self.solve_axis()? {
                        Line::Embedding(embedding) => {
                            return Ok(Some(Evidence::Embedding(embedding)));
                        }
                        Line::Leaf(leaf) => Some(self.under_trail(leaf)),
                    },
                };
                continue;
            };
            loop {
                if proof.needs.len() <= 1 {
                    return Ok(Some(Evidence::Refutation(proof.finish())));
                } else if proof.size() > MAX_STEPS {
                    return Err(Stop::TooLarge(
                        "the refutation is too large for a certificate".into(),
                    ));
                }
                let (order, reason) = self
                    .pop()
                    .ok_or_else(|| Stop::internal("a proof needs an order off the trail"))?;
                if !proof.needs.contains(&order) {
                    continue;
                }
                *self.activity.entry(key(order)).or_default() += 1;
                self.work += 100;
                if let Reason::Assumed(place) = reason {
                    next = place;
                    contradiction =
                        self.follow(order.reversed(), Reason::Proved(Box::new(proof)))?;
                    break;
                }
                proof.discharge(order, self.against_reverse(order, reason));
            }
        }
        Ok(None)
    }

    /// Puts an open order and all that follows from it on the trail, up to a contradiction.
    fn follow(&mut self, order: Order, reason: Reason) -> Result<Option<Proof>, Stop> {
        let mut head = self.trail.len();
        let mut implied = vec![(order, reason)];
        loop {
            for (order, reason) in implied.drain(..) {
                if self.holds(order.reversed()) {
                    return Ok(Some(self.against_reverse(order, reason)));
                } else if !self.holds(order) {
                    self.set(order, true);
                    self.trail.push((order, reason));
                }
            }
            let Some(&(order, _)) = self.trail.get(head) else { return Ok(None) };
            head += 1;
            if head.is_multiple_of(4096) {
                self.control.check()?;
            }
            for &i in self.links_of.get(&key(order)).into_iter().flatten() {
                let [first, second] = self.links[i].pairs;
                let (own, other) =
                    if key(first) == key(order) { (first, second) } else { (second, first) };
                implied.push((
                    if own == order { other } else { other.reversed() },
                    Reason::Linked(i, order),
                ));
            }
            let Order { left, right } = order;
            for beyond in self.rights[right.index()].difference(&self.rights[left.index()]) {
                implied.push((
                    Order { left, right: Alternative::new(beyond) },
                    Reason::Between(right),
                ));
            }
            for beyond in self.lefts[left.index()].difference(&self.lefts[right.index()]) {
                implied
                    .push((Order { left: Alternative::new(beyond), right }, Reason::Between(left)));
            }
        }
    }

    /// The proof that the reverse of an implied order fails.
    fn against_reverse(&self, order: Order, reason: Reason) -> Proof {
        match reason {
            Reason::Assumed(_) => {
                unreachable!("only open orders are assumed, and they are not implied")
            }
            Reason::Proved(proof) => *proof,
            Reason::Linked(i, from) => {
                let assumed = [from, order.reversed()];
                Proof::leaf(self.links[i].leaf(assumed), assumed)
            }
            Reason::Between(middle) => {
                let cycle = [
                    Order { right: middle, ..order },
                    Order { left: middle, ..order },
                    order.reversed(),
                ];
                let orders = cycle.map(|Order { left, right }| OrderTerm {
                    left,
                    right,
                    weight: Number::integer(1),
                });
                Proof::leaf(Leaf { orders: orders.to_vec(), preferences: Vec::new() }, cycle)
            }
        }
    }

    fn solve_axis(&mut self) -> Result<Line, Stop> {
        let axis = Alternative::all(self.profile.m())
            .sorted_by_key(|a| self.lefts[a.index()].count_ones(..));
        let aligned = Part::on_alternatives(self.profile, axis.collect());
        if self.only_peaks {
            let mut ballots = Voter::all(usize::MAX).zip(aligned.profile.ballots());
            let alternatives =
                places(&aligned.alternatives).into_iter().map(Number::integer).collect();
            return Ok(match ballots.find_map(|(v, ballot)| given_axis::valley(v, ballot)) {
                Some(leaf) => Line::Leaf(aligned.lift_leaf(leaf)),
                None => Line::Embedding(Embedding { alternatives, voters: Vec::new() }),
            });
        }
        let system = System::of(&aligned.profile);
        self.work += (system.rows.len() + system.m.pow(2)) * (4 + system.m / 4);
        Ok(match linear::solve(&system, Method::FloatsThenZ3, self.control)?.0 {
            Line::Embedding(embedding) => Line::Embedding(aligned.lift_embedding(embedding)),
            Line::Leaf(leaf) => Line::Leaf(aligned.lift_leaf(leaf)),
        })
    }

    /// A leaf as a proof that needs its pairs the way the trail has them.
    fn under_trail(&self, leaf: Leaf) -> Proof {
        let needs = leaf.pairs().map(|pair| if self.holds(pair) { pair } else { pair.reversed() });
        let needs = needs.collect_vec();
        Proof::leaf(leaf, needs)
    }
}

//! Refutations: cases on the order of the alternatives, each closed by a sum that reads `0 < 0`.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_traits::Zero;

use crate::certificate::{Leaf, Order, PreferenceTerm, Step};
use crate::check::budget::{Budget, adding_up};
use crate::check::rejection::{At, Reason, Rejection, ensure};
use crate::check::stated::Stated;
use crate::profile::{Alternative, Profile, Voter};

pub fn check(profile: &Profile, steps: &[Step], budget: &mut Budget) -> Result<(), Rejection> {
    let mut stated = Stated::new(profile);
    check_with(profile.m(), steps, budget, &mut |voter, pair, budget| {
        stated.ensure_prefers(voter, pair, budget)
    })
}

/// Checks that no embedding has all the `assumed` orders.
pub fn check_leaf(
    profile: &Profile,
    leaf: &Leaf,
    assumed: BTreeSet<Order>,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    let mut stated = Stated::new(profile);
    let ensure_prefers: &mut Prefers =
        &mut |voter, pair, budget| stated.ensure_prefers(voter, pair, budget);
    State { m: profile.m(), stack: Vec::new(), assumed, ensure_prefers, budget, complete: false }
        .add_up(leaf)
}

/// Succeeds if the voter prefers the first alternative to the second.
type Prefers<'a> =
    dyn FnMut(Voter, (Alternative, Alternative), &mut Budget) -> Result<(), Rejection> + 'a;

/// Checks a refutation of any preferences on `m` alternatives.
pub fn check_with<'a>(
    m: usize,
    steps: &[Step],
    budget: &'a mut Budget,
    ensure_prefers: &'a mut Prefers<'a>,
) -> Result<(), Rejection> {
    let mut state = State {
        m,
        stack: Vec::new(),
        assumed: BTreeSet::new(),
        ensure_prefers,
        budget,
        complete: false,
    };
    for (i, step) in steps.iter().enumerate() {
        state.step(step).at(|| format!("step {i}"))?;
    }
    ensure(state.complete, Reason::OpenBranch)
}

#[derive(PartialEq)]
enum Branch {
    First,
    Last,
}

struct State<'a, 'b> {
    m: usize,
    /// The path from the root to the current case.
    stack: Vec<(Order, Branch)>,
    /// The orders on the stack, for looking up.
    assumed: BTreeSet<Order>,
    ensure_prefers: &'a mut Prefers<'a>,
    budget: &'a mut Budget<'b>,
    complete: bool,
}

impl State<'_, '_> {
    fn step(&mut self, step: &Step) -> Result<(), Rejection> {
        ensure(!self.complete, Reason::AfterTheEnd)?;
        match step {
            Step::Split(order) => self.assume(*order, Branch::First),
            Step::Mirror(order) => {
                ensure(self.stack.is_empty(), Reason::MirrorUnderAssumption)?;
                self.assume(*order, Branch::Last)
            }
            Step::Leaf(leaf) => {
                self.add_up(leaf)?;
                self.next_case()
            }
        }
    }

    fn assume(&mut self, order: Order, branch: Branch) -> Result<(), Rejection> {
        let largest = order.left.max(order.right).index();
        ensure(largest < self.m, Reason::OutOfRange("alternative", largest))?;
        let known = self.assumed.contains(&order) || self.assumed.contains(&order.reversed());
        ensure(order.left != order.right && !known, Reason::NotOpen)?;
        self.assumed.insert(order);
        self.stack.push((order, branch));
        Ok(())
    }

    /// Goes to the second branch of the deepest split that still has one.
    fn next_case(&mut self) -> Result<(), Rejection> {
        while let Some((order, branch)) = self.stack.pop() {
            self.assumed.remove(&order);
            if branch == Branch::First {
                return self.assume(order.reversed(), Branch::Last);
            }
        }
        self.complete = true;
        Ok(())
    }

    /// Each term is a negative expression with a positive weight, so their sum cannot be zero.
    fn add_up(&mut self, leaf: &Leaf) -> Result<(), Rejection> {
        ensure(!leaf.orders.is_empty() || !leaf.preferences.is_empty(), Reason::EmptyLeaf)?;
        self.budget.spend(adding_up(leaf))?;
        let mut sum: BTreeMap<(char, u32), BigInt> = BTreeMap::new();
        let mut add = |variable, amount: BigInt| *sum.entry(variable).or_default() += amount;
        for term in &leaf.orders {
            let weight = term.weight.positive_integer().ok_or(Reason::Weight)?;
            let (left, right) = (term.left, term.right);
            let assumed = self.assumed.contains(&Order { left, right });
            ensure(assumed, Reason::NotAssumed(left.0, right.0))?;
            // x_left − x_right < 0
            add(('x', left.0), weight.clone());
            add(('x', right.0), -weight);
        }
        for term in &leaf.preferences {
            let weight = term.weight.positive_integer().ok_or(Reason::Weight)? * self.side(term)?;
            // side · (2v − x_better − x_worse) < 0
            add(('v', term.voter.0), &weight * 2);
            add(('x', term.better.0), -&weight);
            add(('x', term.worse.0), -&weight);
        }
        match sum.iter().find(|(_, coefficient)| !coefficient.is_zero()) {
            Some((&(kind, index), _)) => Err(Reason::LeftOver(kind, index).into()),
            None => Ok(()),
        }
    }

    /// 1 if the preference puts its voter left of the pair's midpoint, and −1 if right of it.
    fn side(&mut self, term: &PreferenceTerm) -> Result<i32, Rejection> {
        let PreferenceTerm { voter, better, worse, .. } = *term;
        (self.ensure_prefers)(voter, (better, worse), self.budget)?;
        let order = Order { left: better, right: worse };
        if self.assumed.contains(&order) {
            Ok(1)
        } else if self.assumed.contains(&order.reversed()) {
            Ok(-1)
        } else {
            Err(Reason::Unordered(better.0, worse.0).into())
        }
    }
}

//! Refutations under assumptions, put together from the leaves up.

use std::collections::BTreeSet;

use crate::certificate::{Leaf, Order, Step};

/// A tree that shows that the orders in `needs` cannot all hold.
pub(super) struct Proof {
    /// The steps, last first, since the tree grows at its root.
    reversed: Vec<Step>,
    pub needs: BTreeSet<Order>,
}

impl Proof {
    pub fn leaf(leaf: Leaf, needs: impl IntoIterator<Item = Order>) -> Self {
        Self { reversed: vec![Step::Leaf(leaf)], needs: needs.into_iter().collect() }
    }

    /// Does without `order`, given a proof for the case that it fails.
    pub fn discharge(&mut self, order: Order, mut otherwise: Self) {
        self.needs.remove(&order);
        otherwise.needs.remove(&order.reversed());
        self.needs.append(&mut otherwise.needs);
        self.reversed.append(&mut otherwise.reversed);
        self.reversed.push(Step::Split(order.reversed()));
    }

    pub fn size(&self) -> usize {
        self.reversed.len()
    }

    /// The whole refutation, once a single order is needed: the mirror image supplies that one.
    pub fn finish(mut self) -> Vec<Step> {
        self.reversed.extend(self.needs.first().copied().map(Step::Mirror));
        self.reversed.reverse();
        self.reversed
    }
}

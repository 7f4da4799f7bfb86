//! The untrusted part of the count, which answers each branch with points or with Farkas weights.

use super::verify::{Guide, Order, Term};
use crate::solve::midpoints::{Simplex, Vector, sum};

/// An inequality of the branch that fails at these points. The newest are tried first.
fn violated(order: &Order, x: &Vector) -> Option<Term> {
    let mut right = order.candidates().min_by_key(|&pair| sum(x, pair));
    let mut bound = right.map_or(i32::MAX, |pair| sum(x, pair));
    for &left in order.placed().iter().rev() {
        let value = sum(x, left);
        if value >= bound {
            return right.map(|right| Term { weight: 0, left, right });
        }
        (right, bound) = (Some(left), value);
    }
    None
}

impl Guide for Simplex {
    fn refute(&mut self, order: &Order) -> Option<&[Term]> {
        self.refute(|x| violated(order, x))
    }

    fn embedding(&self) -> &[i32] {
        self.vertex()
    }
}

//! The untrusted part of the count: a dual simplex method in machine integers, which answers
//! each branch with points or with Farkas weights, starting from the basis of its parent.
//!
//! The inequalities are homogeneous, so "> 0" may be read as "≥ 1". With x₀ = 0, a basis is m − 1
//! of them. A row has length at most 2, so by Hadamard's bound no determinant exceeds 2¹⁰, and
//! products of two fit in 32 bits.

use std::cmp::Ordering;

use super::verify::{Guide, MAX_POINTS, Order, Pair, Term};

type Vector = [i32; MAX_POINTS];

#[derive(Clone)]
pub(super) struct Simplex {
    points: usize,
    /// The basis, then room for the inequality that contradicts it.
    rows: [Term; MAX_POINTS],
    /// The adjugate of the basis: row i has slack `determinant` at ray i, and 0 at the others.
    rays: [Vector; MAX_POINTS - 1],
    determinant: i32,
    /// The sum of the rays: the vertex of the basis, times the determinant.
    vertex: Vector,
}

fn sum(x: &Vector, (a, b): Pair) -> i32 {
    x[usize::from(a)] + x[usize::from(b)]
}

/// x_i < x_{i+1}, as an inequality between sums.
fn gap(i: usize) -> Term {
    Term { weight: 0, left: (0, i as u8), right: (0, i as u8 + 1) }
}

impl Simplex {
    /// The basis in which every gap is 1.
    pub(super) fn new(points: u8) -> Self {
        Self {
            points: points.into(),
            rows: std::array::from_fn(gap),
            rays: std::array::from_fn(|i| std::array::from_fn(|a| i32::from(a > i))),
            determinant: 1,
            vertex: std::array::from_fn(|a| a as i32),
        }
    }

    /// An inequality of the branch that fails at the vertex. The newest are tried first.
    fn violated(&self, order: &Order) -> Option<Term> {
        let x = &self.vertex;
        let mut right = order.candidates().min_by_key(|&pair| sum(x, pair));
        let mut bound = right.map_or(i32::MAX, |pair| sum(x, pair));
        for &left in order.placed().iter().rev() {
            let value = sum(x, left);
            if value >= bound {
                return right.map(|right| Term { weight: 0, left, right });
            }
            (right, bound) = (Some(left), value);
        }
        x[..self.points].windows(2).position(|pair| pair[0] >= pair[1]).map(gap)
    }

    /// Compares ray i / slack i with ray j / slack j, from the last point to the first.
    ///
    /// Pivoting on the least keeps all rays positive in this order. The vertex then rises with
    /// every pivot, so no basis comes back.
    fn compare(&self, slack: &Vector, i: usize, j: usize) -> Ordering {
        (1..self.points)
            .rev()
            .map(|a| (self.rays[i][a] * slack[j]).cmp(&(self.rays[j][a] * slack[i])))
            .find(|ordering| ordering.is_ne())
            .unwrap_or(Ordering::Equal)
    }

    /// Puts `row` in place of row `leaving`. The divisions are exact (Bareiss).
    fn pivot(&mut self, row: Term, slack: &Vector, leaving: usize) {
        let (old, new) = (self.determinant, slack[leaving]);
        let along = self.rays[leaving];
        let points = self.points;
        let shift = |x: &mut Vector, by: i32| {
            let entries = x[1..points].iter_mut().zip(&along[1..points]);
            if (old, new) == (1, 1) {
                entries.for_each(|(x, along)| *x -= by * along);
            } else {
                entries.for_each(|(x, along)| *x = (new * *x - by * along) / old);
            }
        };
        for (i, ray) in self.rays[..points - 1].iter_mut().enumerate() {
            if i != leaving && (slack[i] != 0 || old != new) {
                shift(ray, slack[i]);
            }
        }
        shift(&mut self.vertex, slack.iter().sum::<i32>() - old);
        self.rows[leaving] = row;
        self.determinant = new;
    }
}

impl Guide for Simplex {
    fn refute(&mut self, order: &Order) -> Option<&[Term]> {
        let size = self.points - 1;
        loop {
            let row = self.violated(order)?;
            let mut slack = [0; MAX_POINTS];
            for (slack, ray) in slack.iter_mut().zip(&self.rays[..size]) {
                *slack = sum(ray, row.right) - sum(ray, row.left);
            }
            let helpful = (0..size).filter(|&i| slack[i] > 0);
            if let Some(leaving) = helpful.min_by(|&i, &j| self.compare(&slack, i, j)) {
                self.pivot(row, &slack, leaving);
                continue;
            }
            // determinant · row = Σ slack i · row i, and no slack is positive.
            for (term, slack) in self.rows.iter_mut().zip(slack) {
                term.weight = slack.unsigned_abs();
            }
            self.rows[size] = Term { weight: self.determinant.unsigned_abs(), ..row };
            return Some(&self.rows[..=size]);
        }
    }

    fn embedding(&self) -> &[i32] {
        &self.vertex[..self.points]
    }
}

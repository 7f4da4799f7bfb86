//! Whether a few points on a line can have their midpoints in a given order: a dual simplex method in
//! machine integers, which answers with points or with Farkas weights. A case of a search starts from
//! the basis of its parent.
//!
//! The inequalities are homogeneous, so "> 0" may be read as "≥ 1". With x₀ = 0, a basis is m − 1
//! of them. A row has length at most 2, so by Hadamard's bound no determinant exceeds 2¹⁰, and
//! products of two fit in 32 bits.

use std::cmp::Ordering;

/// The most points that the tables hold.
pub(crate) const MAX_POINTS: usize = 11;

/// The midpoint of two points, by their places on the axis.
pub(crate) type Pair = (u8, u8);

/// A multiple of the inequality "midpoint `left` lies strictly left of midpoint `right`".
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Term {
    pub weight: u32,
    pub left: Pair,
    pub right: Pair,
}

pub(crate) type Vector = [i32; MAX_POINTS];

#[derive(Clone)]
pub(crate) struct Simplex {
    points: usize,
    /// The basis, then room for the inequality that contradicts it.
    rows: [Term; MAX_POINTS],
    /// The adjugate of the basis: row i has slack `determinant` at ray i, and 0 at the others.
    rays: [Vector; MAX_POINTS - 1],
    determinant: i32,
    /// The sum of the rays: the vertex of the basis, times the determinant.
    vertex: Vector,
}

pub(crate) fn sum(x: &Vector, (a, b): Pair) -> i32 {
    x[usize::from(a)] + x[usize::from(b)]
}

/// x_i < x_{i+1}, as an inequality between sums.
fn gap(i: usize) -> Term {
    Term { weight: 0, left: (0, i as u8), right: (0, i as u8 + 1) }
}

impl Simplex {
    /// The basis in which every gap is 1.
    pub fn new(points: u8) -> Self {
        Self {
            points: points.into(),
            rows: std::array::from_fn(gap),
            rays: std::array::from_fn(|i| std::array::from_fn(|a| i32::from(a > i))),
            determinant: 1,
            vertex: std::array::from_fn(|a| a as i32),
        }
    }

    /// Moves to points that satisfy some inequalities, or else gives a sum of them and of the gaps
    /// that reads 0 < 0. `violated` names one that fails at the given points.
    pub fn refute(&mut self, violated: impl Fn(&Vector) -> Option<Term>) -> Option<&[Term]> {
        let size = self.points - 1;
        loop {
            let x = &self.vertex;
            let closed =
                || x[..self.points].windows(2).position(|pair| pair[0] >= pair[1]).map(gap);
            let row = violated(x).or_else(closed)?;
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

    pub fn vertex(&self) -> &[i32] {
        &self.vertex[..self.points]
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

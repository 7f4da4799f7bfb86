//! What the name of a clause on orientations stands for. Like [`super::formula`], it is part of the format.

use super::plane::Clause;

impl Clause {
    /// Its points have to differ. For a split, `on_first_side` says which are nearer to the pair's first.
    pub fn literals(self, on_first_side: [bool; 4]) -> Vec<i32> {
        match self {
            Clause::Four(points, sign) => dependence(points).map(|it| signed(it, sign)).into(),
            Clause::Split(points, _) => {
                let terms = dependence(points).into_iter().zip(on_first_side);
                terms.map(|(coefficient, side)| signed(coefficient, !side)).collect()
            }
            Clause::Five([a, b, c, d, e], number) => {
                let bit = |i: usize| number >> i & 1 == 1;
                // The three products add up to zero. Bit 3 is the sign that they cannot all have, and
                // bit i is the sign of the first factor of product i.
                let products = [[b, c, d, e], [b, d, e, c], [b, e, c, d]].into_iter().enumerate();
                let differs = |(i, [p, q, r, s]): (usize, [u8; 4])| {
                    [signed(turn(a, p, q), !bit(i)), signed(turn(a, r, s), bit(i) != bit(3))]
                };
                products.flat_map(differs).collect()
            }
        }
    }
}

/// The literals that say that each coefficient of the points' affine dependence is positive.
fn dependence([p, q, r, s]: [u8; 4]) -> [i32; 4] {
    [turn(q, r, s), -turn(p, r, s), turn(p, q, s), -turn(p, q, r)]
}

/// The literal that says that three different points run anticlockwise. The variables number the
/// ascending triples from 1, those of the first points first.
pub(crate) fn turn(p: u8, q: u8, r: u8) -> i32 {
    let mut sorted = [p, q, r].map(i32::from);
    sorted.sort_unstable();
    let [i, j, k] = sorted;
    let is_odd = (p > q) ^ (p > r) ^ (q > r);
    signed(1 + i + j * (j - 1) / 2 + k * (k - 1) * (k - 2) / 6, !is_odd)
}

fn signed(literal: i32, is_positive: bool) -> i32 {
    if is_positive { literal } else { -literal }
}

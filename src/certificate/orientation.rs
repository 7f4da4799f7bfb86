//! What the name of a clause on orientations stands for. Like [`super::formula`], it is part of the format.

use super::space::Clause;

impl Clause {
    pub fn points(&self) -> &[u8] {
        let (Self::Four(points, _) | Self::Split(points, _) | Self::Five(points, _)) = self;
        points
    }

    /// Its points have to differ. For a split, `on_first_side` says which are nearer to the pair's first.
    pub fn literals(&self, on_first_side: &[bool]) -> Vec<i32> {
        match self {
            Clause::Four(points, sign) => dependence(points).map(|it| signed(it, *sign)).collect(),
            Clause::Split(points, _) => {
                let terms = dependence(points).zip(on_first_side);
                terms.map(|(coefficient, side)| signed(coefficient, !side)).collect()
            }
            Clause::Five(points, number) => {
                let Some((common, &[b, c, d, e])) = points.split_last_chunk() else {
                    unreachable!("the clause has d + 3 points")
                };
                let bit = |i: usize| number >> i & 1 == 1;
                let with = |p, q| orientation(&[common, &[p, q]].concat());
                // The three products add up to zero. Bit 3 is the sign that they cannot all have, and
                // bit i is the sign of the first factor of product i.
                let products = [[b, c, d, e], [b, d, e, c], [b, e, c, d]].into_iter().enumerate();
                let differs = |(i, [p, q, r, s]): (usize, [u8; 4])| {
                    [signed(with(p, q), !bit(i)), signed(with(r, s), bit(i) != bit(3))]
                };
                products.flat_map(differs).collect()
            }
        }
    }
}

/// The literals that say that each coefficient of the points' affine dependence is positive.
fn dependence(points: &[u8]) -> impl Iterator<Item = i32> {
    let without = |i: usize| orientation(&[&points[..i], &points[i + 1..]].concat());
    (0..points.len()).map(move |i| signed(without(i), i % 2 == 0))
}

/// The literal that says that d + 1 different points have a positive determinant. The variables number
/// the ascending lists from 1, those of the first points first. There have to be fewer than 2^31.
pub(crate) fn orientation(points: &[u8]) -> i32 {
    let (mut variable, mut inversions) = (1, 0);
    for (i, &p) in points.iter().enumerate() {
        let below = |others: &[u8]| others.iter().filter(|&&q| q < p).count();
        variable += choose(p.into(), below(points) + 1) as i32;
        inversions += below(&points[i..]);
    }
    signed(variable, inversions % 2 == 0)
}

/// The binomial coefficient, or some number above 2^56 if it is larger than that. n is at most 256.
pub(crate) fn choose(n: usize, k: usize) -> u64 {
    let Some(rest) = n.checked_sub(k) else { return 0 };
    (1..=k as u64).fold(1, |so_far: u64, i| so_far.saturating_mul(rest as u64 + i) / i)
}

fn signed(literal: i32, is_positive: bool) -> i32 {
    if is_positive { literal } else { -literal }
}

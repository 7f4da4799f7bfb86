//! The trusted part of the count. It takes nothing from the search but the form of its answers.
//!
//! Points x₀ < x₁ < … show one ranking between each two neighbouring midpoints, so a ranking
//! pattern is an order of the midpoints. This file walks through all such orders from left to
//! right, which is why the branches cover everything. It leaves a branch out only for a sum of
//! inequalities that reads 0 < 0, and counts an order only for points that have it.

pub(super) use crate::solve::midpoints::{MAX_POINTS, Pair, Term};

/// The untrusted search. Each branch gets its own copy of its parent's guide.
pub(super) trait Guide: Clone {
    /// A proof that no points have midpoints that begin in this order, or `None` to go on.
    fn refute(&mut self, order: &Order) -> Option<&[Term]>;

    /// Points for the order that was last let through.
    fn embedding(&self) -> &[i32];
}

/// Why a guide's evidence was not accepted.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Rejection {
    #[error("a refutation uses an inequality that its branch does not assume")]
    NotAssumed,
    #[error("a refutation has more terms than there are points")]
    TooLong,
    #[error("a refutation does not add up to 0 < 0")]
    NoContradiction,
    #[error("an embedding does not put the points in the order of the axis")]
    WrongAxis,
    #[error("an embedding does not put the midpoints in the order of its pattern")]
    WrongOrder,
}

/// The leftmost midpoints, in order. All the others lie to their right.
pub(super) struct Order {
    points: u8,
    placed: Vec<Pair>,
    /// Where each midpoint is in `placed`, or `UNPLACED`.
    place: [[u8; MAX_POINTS]; MAX_POINTS],
    /// For each a, the least b > a such that (a, b) is not placed, or `points` if there is none.
    partner: [u8; MAX_POINTS],
}

const UNPLACED: u8 = u8::MAX;

impl Order {
    /// The order that begins with `start`, which is empty or was listed by [`branches`].
    pub(super) fn new(points: u8, start: &[Pair]) -> Self {
        let mut order = Self {
            points,
            placed: Vec::new(),
            place: [[UNPLACED; MAX_POINTS]; MAX_POINTS],
            partner: std::array::from_fn(|a| a as u8 + 1),
        };
        start.iter().for_each(|&pair| order.push(pair));
        order
    }

    pub(super) fn placed(&self) -> &[Pair] {
        &self.placed
    }

    /// The midpoints that may come next. The axis puts (a, b − 1) and (a − 1, b) left of (a, b),
    /// so they must be placed already.
    pub(super) fn candidates(&self) -> impl Iterator<Item = Pair> + use<> {
        let partner = self.partner;
        let mut above = self.points;
        (0..self.points).filter_map(move |a| {
            let b = partner[usize::from(a)];
            (b < std::mem::replace(&mut above, b)).then_some((a, b))
        })
    }

    fn push(&mut self, (a, b): Pair) {
        self.place[usize::from(a)][usize::from(b)] = self.placed.len() as u8;
        self.partner[usize::from(a)] = b + 1;
        self.placed.push((a, b));
    }

    fn pop(&mut self) {
        if let Some((a, b)) = self.placed.pop() {
            self.place[usize::from(a)][usize::from(b)] = UNPLACED;
            self.partner[usize::from(a)] = b;
        }
    }

    /// Whether x_a + x_b < x_c + x_d holds for all points whose midpoints begin in this order.
    fn assumes(&self, (a, b): Pair, (c, d): Pair) -> bool {
        let place = |a: u8, b: u8| self.place[usize::from(a)][usize::from(b)];
        let in_range = a.max(b).max(c).max(d) < self.points;
        let by_axis = a <= c && b <= d && (a, b) != (c, d);
        in_range && (by_axis || (a < b && c < d && place(a, b) < place(c, d)))
    }

    /// Accepts strict inequalities of this branch whose weighted sum is 0 < 0.
    pub(super) fn check_refutation(&self, terms: &[Term]) -> Result<(), Rejection> {
        // No refutation needs more (Carathéodory), and so few 32-bit weights cannot overflow.
        if terms.len() > usize::from(self.points) {
            return Err(Rejection::TooLong);
        }
        let mut coefficient = [0_i64; MAX_POINTS];
        let mut strict = false;
        for &Term { weight, left, right } in terms.iter().filter(|term| term.weight > 0) {
            if !self.assumes(left, right) {
                return Err(Rejection::NotAssumed);
            }
            coefficient[usize::from(left.0)] -= i64::from(weight);
            coefficient[usize::from(left.1)] -= i64::from(weight);
            coefficient[usize::from(right.0)] += i64::from(weight);
            coefficient[usize::from(right.1)] += i64::from(weight);
            strict = true;
        }
        if strict && coefficient == [0; MAX_POINTS] {
            Ok(())
        } else {
            Err(Rejection::NoContradiction)
        }
    }

    /// Accepts rising points whose midpoints rise strictly along this order, which is complete.
    pub(super) fn check_embedding(&self, x: &[i32]) -> Result<(), Rejection> {
        if x.len() != usize::from(self.points) || !x.is_sorted_by(|a, b| a < b) {
            return Err(Rejection::WrongAxis);
        }
        let sum = |&(a, b): &Pair| i64::from(x[usize::from(a)]) + i64::from(x[usize::from(b)]);
        let rising = self.placed.iter().map(sum).is_sorted_by(|a, b| a < b);
        if rising { Ok(()) } else { Err(Rejection::WrongOrder) }
    }
}

/// Shows `reach` each unrefuted continuation of `order` that has `depth` midpoints or is
/// complete, and returns the number of branches refuted on the way.
fn walk<G: Guide>(
    order: &mut Order,
    guide: &G,
    depth: usize,
    reach: &mut impl FnMut(&Order, &G) -> Result<(), Rejection>,
) -> Result<u64, Rejection> {
    let choices = order.candidates().count();
    if choices == 0 || order.placed.len() == depth {
        return reach(order, guide).map(|()| 0);
    }
    let mut refuted = 0;
    for pair in order.candidates() {
        order.push(pair);
        if choices == 1 {
            // Nothing new is assumed, so there is nothing to ask.
            refuted += walk(order, guide, depth, reach)?;
        } else {
            let mut guide = guide.clone();
            refuted += match guide.refute(order) {
                Some(terms) => order.check_refutation(terms).map(|()| 1)?,
                None => walk(order, &guide, depth, reach)?,
            };
        }
        order.pop();
    }
    Ok(refuted)
}

/// Beginnings of up to `depth` midpoints such that each pattern has exactly one of them, and the
/// number of branches refuted.
pub(super) fn branches(
    points: u8,
    depth: usize,
    guide: &impl Guide,
) -> Result<(Vec<Vec<Pair>>, u64), Rejection> {
    let mut starts = Vec::new();
    let refuted = walk(&mut Order::new(points, &[]), guide, depth, &mut |order, _| {
        starts.push(order.placed.clone());
        Ok(())
    })?;
    Ok((starts, refuted))
}

/// The number of patterns that begin with `order`, and the number of branches refuted. `each` gets the
/// points of each pattern.
pub(super) fn count(
    mut order: Order,
    mut guide: impl Guide,
    mut each: impl FnMut(&[i32]),
) -> Result<(u64, u64), Rejection> {
    if let Some(terms) = guide.refute(&order) {
        return order.check_refutation(terms).map(|()| (0, 1));
    }
    let mut patterns = 0;
    let refuted = walk(&mut order, &guide, usize::MAX, &mut |order, guide| {
        order.check_embedding(guide.embedding())?;
        each(guide.embedding());
        patterns += 1;
        Ok(())
    })?;
    Ok((patterns, refuted))
}

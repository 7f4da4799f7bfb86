//! Maps that need no search: n voters fit n dimensions, and m alternatives m − 1 (Bogomolnaia and Laslier, 2007).

use itertools::Itertools;

use crate::profile::{Alternative, Ballot};

/// The dimensions of the construction.
pub(super) fn dimensions(m: usize, ballots: &[&Ballot]) -> usize {
    ballots.len().min(m - 1).max(1)
}

/// The coordinates of the alternatives, then of the voters.
pub(super) fn construct(m: usize, ballots: &[&Ballot]) -> Vec<i64> {
    let ranks = ballots.iter().map(|ballot| ranks(m, ballot)).collect_vec();
    match m {
        1 => vec![0; 1 + ballots.len()],
        _ if ballots.len() < m => on_axes(m, &ranks),
        _ => around_simplex(m, &ranks),
    }
}

/// The place of each alternative, once ties are broken and omitted alternatives come last.
fn ranks(m: usize, ballot: &Ballot) -> Vec<i64> {
    let mut ranks = vec![0; m];
    let completed = ballot.order().iter().copied().chain(Alternative::all(m)).unique();
    (0..).zip(completed).for_each(|(rank, a)| ranks[a.index()] = rank);
    ranks
}

/// An alternative's coordinates are its ranks. A voter far enough out on its own axis sees only that
/// coordinate, and the first power of two that is far enough is taken.
fn on_axes(m: usize, ranks: &[Vec<i64>]) -> Vec<i64> {
    let (n, middle) = (ranks.len(), m as i64 / 2);
    let mut points = (0..m).flat_map(|a| ranks.iter().map(move |it| it[a] - middle)).collect_vec();
    let squares = points.chunks(n).map(|x| x.iter().map(|x| x * x).sum::<i64>()).collect_vec();
    for (voter, own) in ranks.iter().enumerate() {
        // At −t, its squared distance from a is |x_a|² + 2t·rank(a), and a constant.
        let order = (0..m).sorted_by_key(|&a| own[a]).tuple_windows();
        let fall = order.map(|(better, worse)| squares[better] - squares[worse]).fold(0, i64::max);
        let out = (fall as u64 / 2 + 1).next_power_of_two() as i64;
        points.extend((0..n).map(|k| if k == voter { -out } else { 0 }));
    }
    points
}

/// The last alternative is at the origin, and each other at 2 on an axis of its own. Alternative a is
/// then farther from v than the last by 4 − 4·v_a, in squared distance.
fn around_simplex(m: usize, ranks: &[Vec<i64>]) -> Vec<i64> {
    let corners = (0..m).flat_map(|a| (0..m - 1).map(move |k| 2 * i64::from(k == a)));
    corners
        .chain(ranks.iter().flat_map(|it| (0..m - 1).map(move |a| 1 + it[m - 1] - it[a])))
        .collect()
}

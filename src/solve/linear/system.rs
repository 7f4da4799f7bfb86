//! The strict inequalities of a profile whose alternatives are numbered along the axis.

use std::ops::Range;

use crate::profile::{Alternative, Profile, Voter, places};
use crate::solve::both;

/// A voter's preference between two alternatives: a bound on the voter by their midpoint.
pub(crate) type Row = crate::results::Preference;

impl Row {
    /// Whether it reads `2v < x_better + x_worse`, and not the reverse.
    pub(crate) fn is_upper(&self) -> bool {
        self.better < self.worse
    }

    /// The row reads `sign · (x_better + x_worse − 2v) > 0`.
    pub(crate) fn sign(&self) -> f64 {
        [-1.0, 1.0][usize::from(self.is_upper())]
    }

    pub(crate) fn sum(&self, x: &[f64]) -> f64 {
        x[self.better.index()] + x[self.worse.index()]
    }
}

/// The rows, together with `x_0 < x_1 < ...`.
pub(crate) struct System {
    pub m: usize,
    /// Grouped by voter.
    pub rows: Vec<Row>,
    /// For each voter, its rows.
    pub spans: Vec<Range<usize>>,
    /// Whether the voters are in single-crossing order, from left to right.
    pub is_ordered: bool,
}

impl System {
    pub fn new(m: usize) -> Self {
        Self { m, rows: Vec::new(), spans: Vec::new(), is_ordered: false }
    }

    pub fn push_voter(&mut self, rows: impl Iterator<Item = Row>) {
        let start = self.rows.len();
        self.rows.extend(rows);
        self.spans.push(start..self.rows.len());
    }

    /// How far a voter's tightest upper bound lies above its tightest lower one. Without both, the
    /// room is infinite.
    pub fn room(&self, span: &Range<usize>, x: &[f64]) -> f64 {
        // A row is infinitely loose on its other side, which spares an unpredictable branch.
        const OFFSETS: [[f64; 2]; 2] = [[0.0, f64::INFINITY], [f64::INFINITY, 0.0]];
        let (mut lower, mut upper) = (f64::NEG_INFINITY, f64::INFINITY);
        for row in &self.rows[span.clone()] {
            let (sum, [below, above]) = (row.sum(x), OFFSETS[usize::from(row.is_upper())]);
            lower = if sum - below > lower { sum - below } else { lower };
            upper = if sum + above < upper { sum + above } else { upper };
        }
        upper - lower
    }

    /// The indices of the lower and the upper row that leave a voter its finite [`room`](Self::room).
    pub fn tightest(&self, span: &Range<usize>, x: &[f64]) -> [usize; 2] {
        // The signs make less tighter on both sides.
        let mut tightest = [(f64::INFINITY, 0); 2];
        for (i, row) in span.clone().zip(&self.rows[span.clone()]) {
            let (side, bound) = (usize::from(row.is_upper()), row.sign() * row.sum(x));
            if bound < tightest[side].0 {
                tightest[side] = (bound, i);
            }
        }
        [tightest[0].1, tightest[1].1]
    }

    /// For any ballots. Only neighbouring tiers matter, and the farthest member of the better one
    /// is one of its two outermost.
    pub fn of(profile: &Profile) -> Self {
        let mut system = Self::new(profile.m());
        for (voter, ballot) in Voter::all(profile.ballot_count()).zip(profile.ballots()) {
            system.push_voter(ballot.tiers().zip(ballot.tiers().skip(1)).flat_map(
                |(above, below)| {
                    let outermost =
                        [above[0], above[above.len() - 1]].into_iter().take(above.len());
                    outermost.flat_map(move |better| {
                        below.iter().map(move |&worse| Row { voter, better, worse })
                    })
                },
            ));
        }
        system
    }

    /// For different single-peaked rankings in single-crossing order, from left to right.
    ///
    /// A ranking spreads outwards from its peak, so its tightest bounds are its first step and those
    /// that change sides. An upper bound that the next voter shares follows from that voter's, since
    /// the remaining rows keep the voters in order. Likewise for lower bounds.
    pub fn reduced(profile: &Profile) -> Self {
        let voters: Vec<_> = Voter::all(profile.ballot_count()).collect();
        Self::reduced_along(profile, &voters, &Alternative::all(profile.m()).collect::<Vec<_>>())
    }

    /// [`Self::reduced`] for these voters on this axis, both renumbered as listed. It spares a copy
    /// of the profile.
    pub fn reduced_along(profile: &Profile, voters: &[Voter], axis: &[Alternative]) -> Self {
        let (count, entries) = (voters.len(), voters.len() * axis.len());
        let rows_of = |part| reduced_rows(profile, voters, axis, part);
        let halves = both(entries, || rows_of(0..count / 2), || rows_of(count / 2..count));
        let ((mut rows, early_counts), (late_rows, late_counts)) = halves;
        rows.extend(late_rows);
        let span = |end: &mut usize, count| Some(std::mem::replace(end, *end + count)..*end);
        let spans = early_counts.into_iter().chain(late_counts).scan(0, span).collect();
        Self { m: axis.len(), rows, spans, is_ordered: true }
    }

    /// The system of only these rows, given in ascending order, on the alternatives that they name.
    pub fn select(&self, chosen: &[usize]) -> Self {
        let rows = || chosen.iter().map(|&i| self.rows[i]);
        let mut named: Vec<_> = rows().flat_map(|row| [row.better, row.worse]).collect();
        named.sort_unstable();
        named.dedup();
        let renumber = |a| Alternative::new(named.partition_point(|&other| other < a));
        let mut system = Self::new(named.len());
        for own in rows().collect::<Vec<_>>().chunk_by(|a, b| a.voter == b.voter) {
            let voter = Voter::new(system.spans.len());
            system.push_voter(own.iter().map(|row| Row {
                voter,
                better: renumber(row.better),
                worse: renumber(row.worse),
            }));
        }
        system
    }
}

/// The rows of [`System::reduced_along`] for a part of its voters, and how many each of them has.
fn reduced_rows(
    profile: &Profile,
    voters: &[Voter],
    axis: &[Alternative],
    part: Range<usize>,
) -> (Vec<Row>, Vec<usize>) {
    let renumbered: Vec<_> = places(axis).into_iter().map(Alternative::new).collect();
    // The previous, this and the next ballot. Without one, equal ranks keep every row.
    let blank = Ranked { order: axis.to_vec(), ranks: vec![0; axis.len()] };
    let mut ballots = [(); 3].map(|()| blank.clone());
    let advance = |ballots: &mut [Ranked; 3], next: Option<usize>| {
        ballots.rotate_left(1);
        match next.and_then(|next| voters.get(next)) {
            Some(&voter) => ballots[2].load(profile.ballot(voter).order(), &renumbered),
            None => ballots[2].ranks.fill(0),
        }
    };
    advance(&mut ballots, part.start.checked_sub(1));
    advance(&mut ballots, Some(part.start));
    let (mut rows, mut counts) = (Vec::new(), Vec::new());
    for voter in part.map(Voter::new) {
        advance(&mut ballots, Some(voter.index() + 1));
        let neighbours = [&ballots[0].ranks[..], &ballots[2].ranks[..]];
        let ranking = &ballots[1].order;
        let (peak, before) = (ranking[0], rows.len());
        for pair in ranking.windows(2) {
            let row = Row { voter, better: pair[0], worse: pair[1] };
            let rank = neighbours[usize::from(row.is_upper())];
            if rank[row.worse.index()] <= rank[row.better.index()]
                && (row.better == peak || (row.better < peak) != (row.worse < peak))
            {
                rows.push(row);
            }
        }
        counts.push(rows.len() - before);
    }
    (rows, counts)
}

/// A ranking, and the place of each alternative in it.
#[derive(Clone)]
struct Ranked {
    order: Vec<Alternative>,
    ranks: Vec<u32>,
}

impl Ranked {
    fn load(&mut self, ranking: &[Alternative], renumbered: &[Alternative]) {
        let ranks = &mut self.ranks[..];
        for (place, (own, a)) in self.order.iter_mut().zip(ranking).enumerate() {
            *own = renumbered[a.index()];
            ranks[own.index()] = place as u32;
        }
    }
}

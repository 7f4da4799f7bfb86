//! Finding an axis, in time linear in the ballots.

use crate::profile::{Alternative, Profile, Voter, places};

/// Builds an axis from the outside in. What some voter ranks last among the unplaced alternatives
/// is at an end of them, and it cannot go next to an alternative that this voter prefers to it.
pub(crate) fn axis(profile: &Profile) -> Option<Vec<Alternative>> {
    let m = profile.m();
    // Each ranking up to its last unplaced alternative, and the ranks in 32 bits.
    let mut voters: Vec<(&[Alternative], Vec<u32>)> = (profile.ballots().iter())
        .map(|it| (it.order(), places(it.order()).into_iter().map(|place| place as u32).collect()))
        .collect();
    let mut placed = vec![false; m];
    let mut sides: [Vec<Alternative>; 2] = [Vec::new(), Vec::new()];
    while sides[0].len() + sides[1].len() < m {
        // The alternatives that come last for someone, each with the sides it may go to.
        let mut last: Vec<(Alternative, [bool; 2])> = Vec::new();
        for (rest, rank) in &mut voters {
            while placed[rest.last()?.index()] {
                rest.split_off_last();
            }
            let worst = *rest.last()?;
            let known = last.iter().position(|&(a, _)| a == worst).unwrap_or(last.len());
            if known == 2 {
                return None;
            } else if known == last.len() {
                last.push((worst, [true; 2]));
            }
            for (side, allowed) in sides.iter().zip(&mut last[known].1) {
                *allowed &=
                    side.last().is_none_or(|inner| rank[inner.index()] > rank[worst.index()]);
            }
        }
        let turned = !last.first()?.1[0] || last.get(1).is_some_and(|(_, allowed)| !allowed[1]);
        for (i, (a, _)) in last.into_iter().enumerate() {
            sides[i ^ usize::from(turned)].push(a);
            placed[a.index()] = true;
        }
    }
    let [mut axis, right] = sides;
    axis.extend(right.into_iter().rev());
    holds(profile, &axis).then_some(axis)
}

/// Whether each ranking goes outwards from its peak, a neighbour at a time.
pub(super) fn holds(profile: &Profile, axis: &[Alternative]) -> bool {
    let place = places(axis);
    profile.ballots().iter().all(|ballot| {
        let mut ranked = ballot.order().iter().map(|a| place[a.index()]);
        let peak = ranked.next().unwrap_or(0);
        let mut ends = (peak, peak);
        ranked.zip(1..).all(|(at, width)| {
            ends = (ends.0.min(at), ends.1.max(at));
            ends.1 - ends.0 == width
        })
    })
}

/// The axis that the two end voters p and q of a single-crossing order dictate, with p on the left.
///
/// Between their top choices lie Chen and Grottke's inner alternatives. Any other alternative goes
/// left if p prefers it in a pair on which q disagrees, and otherwise right.
pub(super) fn canonical_axis(profile: &Profile, order: &[Voter]) -> Vec<Alternative> {
    let [p, q] = [order[0], order[order.len() - 1]].map(|voter| profile.ballot(voter).order());
    let (p_rank, q_rank) = (places(p), places(q));
    let inner = |a: &Alternative| {
        p_rank[a.index()] <= p_rank[q[0].index()] && q_rank[a.index()] <= q_rank[p[0].index()]
    };
    let mut left = vec![false; p.len()];
    // The best rank, for q, of all that p ranks lower.
    let mut best_below = usize::MAX;
    for a in p.iter().rev() {
        left[a.index()] = !inner(a) && best_below < q_rank[a.index()];
        best_below = best_below.min(q_rank[a.index()]);
    }
    let lefts = q.iter().rev().filter(|a| left[a.index()]);
    let rights = p.iter().filter(|a| !inner(a) && !left[a.index()]);
    lefts.chain(p.iter().filter(|a| inner(a))).chain(rights).copied().collect()
}

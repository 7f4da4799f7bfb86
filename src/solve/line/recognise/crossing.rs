//! Finding a single-crossing order of the voters, in time linear in the ballots plus m².

use crate::profile::{Alternative, Ballot, Profile, Voter, places};
use crate::solve::both;

pub(crate) fn voter_order(profile: &Profile) -> Option<Vec<Voter>> {
    Some(candidate(profile)).filter(|order| holds(profile, order))
}

/// Whether an insertion sort leads from each ranking to the next, and never swaps a pair back.
pub(super) fn holds(profile: &Profile, order: &[Voter]) -> bool {
    let Some(&first) = order.first() else { return true };
    let name = places(profile.ballot(first).order());
    // With the alternatives named by their first rank, one may rise only past smaller names.
    let mut current: Vec<usize> = (0..profile.m()).collect();
    order.iter().all(|&voter| {
        profile.ballot(voter).order().iter().enumerate().all(|(rank, a)| {
            let rising = name[a.index()];
            if current[rank] == rising {
                return true;
            }
            let passed = current[rank..].iter().take_while(|&&it| it < rising).count();
            current[rank..=rank + passed].rotate_right(1);
            current[rank] == rising
        })
    })
}

/// An order that is single-crossing if any is.
///
/// Along a single-crossing order, each step away from a voter swaps neighbours against that voter's
/// ranking, which lowers the dot product of their ranks. So the voter with the least product is at
/// an end, and the products with that end sort everyone.
pub(super) fn candidate(profile: &Profile) -> Vec<Voter> {
    let likeness_to = |reference: Voter| -> Vec<usize> {
        let rank = places(profile.ballot(reference).order());
        let product = |ballot: &Ballot| {
            // This is less than m³, and the tests for an overflow would take half of the time.
            let term = |(place, a): (usize, &Alternative)| place.wrapping_mul(rank[a.index()]);
            ballot.order().iter().enumerate().map(term).fold(0, usize::wrapping_add)
        };
        let products = |ballots: &[Ballot]| ballots.iter().map(product).collect::<Vec<usize>>();
        let (early, late) = profile.ballots().split_at(profile.ballot_count() / 2);
        let entries = profile.m() * profile.ballot_count();
        let (early, late) = both(entries, || products(early), || products(late));
        [early, late].concat()
    };
    let mut order: Vec<_> = Voter::all(profile.ballot_count()).collect();
    let Some(&first) = order.first() else { return order };
    let likeness = likeness_to(first);
    let end = order.iter().copied().min_by_key(|v| likeness[v.index()]).unwrap_or(first);
    let likeness = likeness_to(end);
    order.sort_by_key(|v| likeness[v.index()]);
    order
}

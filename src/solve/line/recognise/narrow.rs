//! Shrinking a profile to a few voters and alternatives that still show a defect.

use crate::profile::{Alternative, Profile, Voter};
use crate::solve::part::Part;
use crate::solve::{Control, Stop};

/// A part that has the defect and loses it with any one voter or alternative.
///
/// The profile has the defect, and so does every profile that contains one with it. Some part with
/// at most `bound` voters and alternatives has it, so that of one chunk more, one can always go.
pub(crate) fn narrow(
    profile: &Profile,
    bound: (usize, usize),
    control: &Control,
    has_defect: impl Fn(&Profile) -> Result<bool, Stop>,
) -> Result<Part, Stop> {
    let has_defect = |part: &Part| control.check().and_then(|()| has_defect(&part.profile));
    // Real data fail within their first few ballots.
    let mut size = 8;
    let mut part = loop {
        let (n, m) = (profile.ballot_count().min(size), profile.m().min(size));
        let corner = Part::of(profile, Voter::all(n).collect(), Alternative::all(m).collect());
        if (n, m) == (profile.ballot_count(), profile.m()) || has_defect(&corner)? {
            break corner;
        }
        size *= 8;
    };
    loop {
        let before = (part.profile.ballot_count(), part.profile.m());
        for chunk in chunks(part.profile.m(), bound.1) {
            let smaller = part.keep_alternatives(|a| !chunk.contains(&a.index()));
            if smaller.profile.m() > 0 && has_defect(&smaller)? {
                part = smaller;
            }
        }
        for chunk in chunks(part.profile.ballot_count(), bound.0) {
            let smaller = part.keep_voters(|v| !chunk.contains(&v.index()));
            if smaller.profile.ballot_count() > 0 && has_defect(&smaller)? {
                part = smaller;
            }
        }
        if before == (part.profile.ballot_count(), part.profile.m()) {
            return Ok(part);
        }
    }
}

/// Cuts `0..count` into more than `bound` ranges, or into single indices. The last comes first, so
/// that deleting one leaves the indices of the rest as they are.
fn chunks(count: usize, bound: usize) -> impl Iterator<Item = std::ops::Range<usize>> {
    let pieces = count.min(bound + 2);
    (0..pieces).rev().map(move |i| i * count / pieces..(i + 1) * count / pieces)
}

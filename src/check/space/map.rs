//! Maps: every voter is strictly nearer to what it prefers, by squared distances.

use std::ops::RangeInclusive;

use crate::certificate::space::Map;
use crate::check::Budget;
use crate::check::line::embedding::ensure_nearer;
use crate::check::points::Points;
use crate::check::rejection::{Reason, Rejection, ensure};
use crate::profile::{Alternative, Profile, Voter};

pub fn check(
    profile: &Profile,
    map: &Map,
    allowed: RangeInclusive<usize>,
    budget: &mut Budget,
) -> Result<(), Rejection> {
    let points = Points::of(profile, (&map.alternatives, &map.voters), budget)?;
    ensure(allowed.contains(&points.dimensions), Reason::Dimensions(points.dimensions))?;
    points.ensure_apart()?;
    let mut nearness = vec![0; profile.m()];
    for (voter, ballot) in Voter::all(profile.ballot_count()).zip(profile.ballots()) {
        for (a, own) in ballot.order().iter().zip(points.nearness(voter.index(), ballot.order())) {
            nearness[a.index()] = own;
        }
        ensure_nearer(voter, ballot, |a: &Alternative| nearness[a.index()])?;
    }
    Ok(())
}

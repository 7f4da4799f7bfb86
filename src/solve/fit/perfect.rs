//! Asking the exact searches for points that violate nothing, which annealing can miss.

use std::time::Duration;

use crate::certificate::Number;
use crate::certificate::axis::Line;
use crate::profile::{Alternative, Profile};
use crate::solve::line::given_axis;
use crate::solve::line::recognise::{crossing, peaked};
use crate::solve::linear::Method;
use crate::solve::{Control, Evidence, Stop, euclidean, plane};

/// How long they may take, and how many distances the search in the plane may compute.
const PATIENCE: Duration = Duration::from_secs(4);
const DISTANCES: u64 = 100_000_000;

/// The alternatives and then the voters, in one or two dimensions.
pub(super) fn points(
    profile: &Profile,
    dimensions: usize,
    axis: Option<&[Alternative]>,
    control: &Control,
) -> Option<Vec<Box<[Number]>>> {
    let (own, axis) = (profile.clone(), axis.map(<[_]>::to_vec));
    let on_line = control.limited(PATIENCE).on_time(move |control| {
        let is_structured =
            || peaked::axis(&own).is_some() && crossing::voter_order(&own).is_some();
        if own.is_complete() && !is_structured() {
            return Ok(None);
        }
        Ok(match axis {
            Some(axis) => match given_axis::line(&own, &axis, Method::FloatsThenZ3, control)?.0 {
                Line::Embedding(it) => Some(it),
                Line::Leaf(_) => None,
            },
            None => match euclidean(&own, control)? {
                Evidence::Embedding(it) => Some(it),
                Evidence::Refutation(_) => None,
            },
        })
    });
    if let Ok(Some(it)) = on_line {
        return Some(
            it.alternatives.into_iter().chain(it.voters).map(|x| Box::from([x])).collect(),
        );
    }
    let own = Some(profile.clone()).filter(|_| dimensions > 1)?;
    let in_plane = control.limited(PATIENCE).on_time(move |control| {
        let is_refuted = plane::refute::quickly(&own, control)?.is_some();
        Ok::<_, Stop>(
            (!is_refuted).then(|| plane::embed::embed_until(&own, DISTANCES, control)).flatten(),
        )
    });
    let map = in_plane.ok()??;
    Some(map.alternatives.into_iter().chain(map.voters).map(Box::from).collect())
}

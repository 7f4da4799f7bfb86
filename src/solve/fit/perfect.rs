//! Asking the exact searches for points that violate nothing, which annealing can miss.

use std::time::Duration;

use crate::certificate::Number;
use crate::certificate::axis::Line;
use crate::certificate::space::Map;
use crate::profile::{Alternative, Profile};
use crate::solve::line::given_axis;
use crate::solve::line::recognise::{crossing, peaked};
use crate::solve::linear::Method;
use crate::solve::space::embed::{self, Wanted};
use crate::solve::{Control, Evidence, Stop, euclidean, space};

/// How long they may take, and how many distances the search for a map may compute.
const PATIENCE: Duration = Duration::from_secs(4);
const DISTANCES: u64 = 100_000_000;

/// The points of the alternatives and then of the voters, on a line.
pub(super) fn on_line(
    profile: &Profile,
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
    let map = Map::from(on_line.ok()??);
    Some([map.alternatives, map.voters].concat())
}

/// The same on a map.
pub(super) fn in_space(
    profile: &Profile,
    dimensions: usize,
    control: &Control,
) -> Option<Vec<Box<[Number]>>> {
    let own = Some(profile.clone()).filter(|_| dimensions > 1)?;
    let in_space = control.limited(PATIENCE).on_time(move |control| {
        let is_refuted = space::refute::quickly(&own, dimensions, control)?.is_some();
        let wanted = Wanted { effort: DISTANCES, ..Wanted::in_dimensions(dimensions) };
        Ok::<_, Stop>((!is_refuted).then(|| embed::attempt(&own, wanted, control)).flatten())
    });
    let map = in_space.ok()??;
    Some([map.alternatives, map.voters].concat())
}

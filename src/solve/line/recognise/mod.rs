//! Single-peakedness and single-crossingness of complete rankings: an order that shows the
//! property, or a forbidden configuration.

pub(crate) mod crossing;
mod narrow;
pub(crate) mod peaked;
pub(crate) mod shapes;

pub(crate) use narrow::narrow;

use crate::certificate::Occurrence;
use crate::profile::{Alternative, Profile, Voter};
use crate::results::Configuration;
use crate::results::decision::{Forbidden, Structure};
use crate::solve::part::Part;
use crate::solve::{Control, Stop, both, sat};

use shapes::{Ranking, Shape};

/// Configurations are looked for directly among this many first voters, on no more alternatives.
const DIRECT: usize = 32;

impl Structure {
    pub fn of(profile: &Profile, control: &Control) -> Result<Self, Stop> {
        Self::given(profile, [None, None], control)
    }

    /// The same without varisat, if the profile lacks a property and its configurations are quick to find.
    pub fn directly(profile: &Profile, control: &Control) -> Result<Option<Self>, Stop> {
        let Some(first) = (profile.m() <= DIRECT).then(|| profile.ballots().iter().take(DIRECT))
        else {
            return Ok(None);
        };
        let has = [peaked::axis(profile).is_some(), crossing::voter_order(profile).is_some()];
        if has == [true; 2] {
            return Ok(None);
        }
        let rankings: Vec<_> = first.map(|it| Ranking::new(it.order())).collect();
        let rankings: Vec<_> = rankings.iter().collect();
        let find = |against: fn(&[&Ranking]) -> Option<Shape>| {
            let Shape { configuration, alternatives, voters } =
                (2..=rankings.len()).find_map(|k| against(&rankings[..k]))?;
            let alternatives = alternatives.into_iter().map(Alternative::new).collect();
            let (pattern, voters) =
                (configuration.pattern(), voters.into_iter().map(Voter::new).collect());
            Some(Forbidden {
                configuration,
                occurrence: Occurrence { alternatives, pattern, voters },
            })
        };
        let found = [find(shapes::against_peaks), find(shapes::against_crossing)];
        let is_whole = found.iter().zip(has).all(|(found, has)| has || found.is_some());
        is_whole.then(|| Self::given(profile, found, control)).transpose()
    }

    /// `known` may have a configuration against peaks, and one against crossing.
    fn given(
        profile: &Profile,
        known: [Option<Forbidden>; 2],
        control: &Control,
    ) -> Result<Self, Stop> {
        let [against_peaks, against_crossing] = known;
        let (order, axis) =
            if against_crossing.is_none() { order_and_axis(profile) } else { (None, None) };
        control.check()?;
        let axis = match (against_peaks, axis.or_else(|| peaked::axis(profile))) {
            (Some(known), _) => Err(known),
            (_, Some(axis)) => Ok(axis),
            _ => {
                let part = narrow(profile, (3, 4), control, |it| Ok(peaked::axis(it).is_none()))?;
                Err(forbidden(&part, Configuration::BREAK_PEAKS, control)?)
            }
        };
        let order = match (against_crossing, order) {
            (Some(known), _) => Err(known),
            (_, Some(order)) => Ok(order),
            _ => {
                let part =
                    narrow(profile, (4, 6), control, |it| Ok(crossing::voter_order(it).is_none()))?;
                Err(forbidden(&part, Configuration::BREAK_CROSSING, control)?)
            }
        };
        Ok(Self { axis, order })
    }
}

/// A single-crossing order, and the axis that it dictates if the profile is single-peaked on that.
fn order_and_axis(profile: &Profile) -> (Option<Vec<Voter>>, Option<Vec<Alternative>>) {
    let order = crossing::candidate(profile);
    let axis = peaked::canonical_axis(profile, &order);
    let (crosses_once, has_one_peak) = both(
        profile.m() * profile.ballot_count(),
        || crossing::holds(profile, &order),
        || peaked::holds(profile, &axis),
    );
    (crosses_once.then_some(order), (crosses_once && has_one_peak).then_some(axis))
}

/// Has varisat find one of the candidates in a part that must contain one.
fn forbidden(
    part: &Part,
    candidates: [Configuration; 2],
    control: &Control,
) -> Result<Forbidden, Stop> {
    for configuration in candidates {
        if let Some(occurrence) = sat::occurrence(part, &configuration.pattern(), control)? {
            return Ok(Forbidden { configuration, occurrence });
        }
    }
    Err(Stop::internal("a profile lacks a property, yet has no forbidden configuration"))
}

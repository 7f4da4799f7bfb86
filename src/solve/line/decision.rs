//! Deciding one profile: the options, and who is asked.

use std::sync::{Arc, mpsc};
use std::time::Duration;

use super::{given_axis, two_voter};
use crate::certificate::Claim;
use crate::certificate::axis::Line;
use crate::profile::{Alternative, Profile};
use crate::results::decision::{AxisFinding, Forbidden, Found, Structure};
use crate::results::{Decision, Solver};
use crate::solve::error::{DecideError, settled};
use crate::solve::linear::Method;
use crate::solve::{Control, Stop};

/// Who reaches the Euclidean verdict.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Engine {
    /// z3 on the axis for up to 8 alternatives, and floating point for more
    #[default]
    Auto,
    /// z3 on the definition, with no axis: slow, and the reference for the others
    Z3,
    /// Chen and Grottke's Algorithm 1, for at most two different rankings
    TwoVoter,
    /// Floating point first at every size: the quickest for many small files
    Numeric,
}

/// How to [`decide`]. Start from `DecideOptions::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DecideOptions {
    /// Who reaches the Euclidean verdict.
    pub engine: Engine,
    /// After this long, whatever is still open stays undecided.
    pub timeout: Option<Duration>,
    /// An axis to decide as well, with every alternative once, from left to right.
    pub axis: Option<Vec<Alternative>>,
}

impl DecideOptions {
    /// For the many small profiles of a theorem or an audit.
    pub(crate) const BULK: Self = Self { engine: Engine::Numeric, timeout: None, axis: None };
}

/// Decides whether a profile is single-peaked, single-crossing and Euclidean.
///
/// With a timeout, the search runs on a thread of its own. This returns on time even while a solver
/// is slow to notice, and the thread ends soon after.
pub fn decide(profile: Profile, options: &DecideOptions) -> Result<Decision, DecideError> {
    decide_within(profile, options, &Control::default())
}

pub(crate) fn decide_within(
    profile: Profile,
    options: &DecideOptions,
    control: &Control,
) -> Result<Decision, DecideError> {
    let (profile, engine) = (Arc::new(profile), options.engine);
    if engine == Engine::TwoVoter {
        two_voter::rankings(&profile).map_err(DecideError::not_applicable)?;
    }
    if options.axis.as_ref().is_some_and(|it| !given_axis::is_whole(&profile, it)) {
        return Err(DecideError::not_applicable("the axis has to list each alternative once"));
    }
    let (recognised, structure) = mpsc::channel();
    let (fitted, line) = mpsc::channel();
    let (shared, given) = (profile.clone(), options.axis.clone());
    let found = control.limited(options.timeout).on_time(move |control| {
        let is_bulk = engine == Engine::Numeric && shared.is_complete();
        let direct = if is_bulk { Structure::directly(&shared, control)? } else { None };
        let refuted = direct.as_ref().and_then(by_configuration);
        let structure = if direct.is_some() { direct } else { super::structure(&shared, control)? };
        // A receiver is gone only when the time has run out.
        recognised.send(structure.clone()).map_err(|_| Stop::Timeout)?;
        if let Some(given) = given {
            let line = given_axis::line(&shared, &given, engine.method(), control);
            fitted.send(line.clone().map(|it| it.0)).map_err(|_| Stop::Timeout)?;
            // With ties or omissions, this saves a search over all axes.
            if let Ok((Line::Embedding(embedding), solver)) = line
                && structure.is_none()
                && engine != Engine::Z3
            {
                return Ok(Found { claim: Claim::Euclidean(embedding), solver, calls: Vec::new() });
            }
        }
        refuted.map_or_else(|| euclidean(&shared, structure.as_ref(), engine, control), Ok)
    });
    // What stopped the search before it reached the axis leaves that open too.
    let unreached = found.as_ref().err().cloned().unwrap_or(Stop::Timeout);
    let (found, line) = (settled(found)?, settled(line.try_recv().unwrap_or(Err(unreached)))?);
    let finding = |axis: Vec<_>| AxisFinding {
        violators: given_axis::violators(&profile, &axis),
        axis,
        line,
    };
    let on_given_axis = options.axis.clone().map(finding);
    Decision::checked(profile, structure.try_recv().ok().flatten(), on_given_axis, found)
        .map_err(DecideError::rejected)
}

impl Engine {
    /// Who solves the inequalities of one axis.
    fn method(self) -> Method {
        match self {
            Self::Auto | Self::TwoVoter => Method::Z3IfSmall,
            Self::Numeric => Method::FloatsThenZ3,
            Self::Z3 => Method::Z3,
        }
    }
}

/// The refutation that a forbidden configuration has without any search.
fn by_configuration(Structure { axis, order }: &Structure) -> Option<Found> {
    let Forbidden { configuration, occurrence } = axis.as_ref().err().or(order.as_ref().err())?;
    let names: Vec<_> = occurrence.alternatives.iter().map(|a| a.index()).collect();
    let voters: Vec<_> = occurrence.voters.iter().map(|v| v.index()).collect();
    let evidence =
        super::Evidence::Refutation(super::axes::cycle::refute(*configuration, &names, &voters));
    Some(Found { claim: evidence.into(), solver: Solver::Search, calls: Vec::new() })
}

fn euclidean(
    profile: &Profile,
    structure: Option<&Structure>,
    engine: Engine,
    control: &Control,
) -> Result<Found, Stop> {
    let (evidence, solver) = match engine {
        Engine::TwoVoter if structure.is_some_and(|it| it.axis.is_ok()) => {
            let (embedding, calls) = two_voter::embed(profile, control)?;
            return Ok(Found {
                claim: Claim::Euclidean(embedding),
                solver: Solver::TwoVoter,
                calls,
            });
        }
        Engine::Z3 => (super::by_definition(profile, structure, control)?, Solver::Z3),
        _ => super::by_structure(profile, structure, engine.method(), control)?,
    };
    Ok(Found { claim: evidence.into(), solver, calls: Vec::new() })
}

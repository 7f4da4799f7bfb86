//! Deciding one profile: the options, and who is asked.

use std::sync::{Arc, mpsc};
use std::time::Duration;

use super::linear::Method;
use super::{Deadline, Stop, axis, two_voter};
use crate::certificate::Claim;
use crate::certificate::axis::Line;
use crate::check::Rejection;
use crate::error::ErrorKind;
use crate::profile::{Alternative, Profile};
use crate::results::decision::{Forbidden, Found, Judged, Structure};
use crate::results::{Decision, PlaneDecision, Solver, Undecided};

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
    /// An axis to judge as well, with every alternative once, from left to right.
    pub axis: Option<Vec<Alternative>>,
}

impl DecideOptions {
    /// For the many small profiles of a theorem or an audit.
    pub(crate) const BULK: Self = Self { engine: Engine::Numeric, timeout: None, axis: None };
}

/// How to [`decide_plane`]. Start from `PlaneOptions::default()`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PlaneOptions {
    /// After this long, 60 seconds by default, the question stays undecided. The search may never
    /// end by itself.
    pub timeout: Duration,
}

impl Default for PlaneOptions {
    fn default() -> Self {
        Self { timeout: Duration::from_secs(60) }
    }
}

/// The engine or the axis does not apply to the profile, or a solver's answer did not pass the checker.
#[derive(Debug, thiserror::Error)]
#[error("{cause}")]
pub struct DecideError {
    kind: ErrorKind,
    cause: String,
}

impl DecideError {
    /// [`ErrorKind::NotApplicable`] or [`ErrorKind::Internal`].
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(super) fn not_applicable(cause: impl Into<String>) -> Self {
        Self { kind: ErrorKind::NotApplicable, cause: cause.into() }
    }

    pub(super) fn internal(cause: impl ToString) -> Self {
        Self { kind: ErrorKind::Internal, cause: cause.to_string() }
    }

    pub(super) fn rejected(rejection: Rejection) -> Self {
        let cause =
            format!("no verdict, since the checker rejects the solver's answer: {rejection}");
        Self { kind: ErrorKind::Internal, cause }
    }
}

/// Tells the two ends without an answer apart: an open question, and a fault of ours.
pub(super) fn settled<T>(found: Result<T, Stop>) -> Result<Result<T, Undecided>, DecideError> {
    match found {
        Ok(found) => Ok(Ok(found)),
        Err(Stop::Timeout) => Ok(Err(Undecided::Timeout)),
        Err(Stop::TooLarge(what)) => Ok(Err(Undecided::TooLarge(what))),
        Err(fault) => Err(DecideError::internal(fault)),
    }
}

/// Decides whether a profile is single-peaked, single-crossing and Euclidean.
///
/// With a timeout, the search runs on a thread of its own. This returns on time even while a solver
/// is slow to notice, and the thread ends soon after.
pub fn decide(profile: Profile, options: &DecideOptions) -> Result<Decision, DecideError> {
    let (profile, engine) = (Arc::new(profile), options.engine);
    if engine == Engine::TwoVoter {
        two_voter::rankings(&profile).map_err(DecideError::not_applicable)?;
    }
    if options.axis.as_ref().is_some_and(|it| !axis::is_whole(&profile, it)) {
        return Err(DecideError::not_applicable("the axis has to list each alternative once"));
    }
    let deadline = Deadline::after(options.timeout);
    let (recognised, structure) = mpsc::channel();
    let (fitted, line) = mpsc::channel();
    let (shared, given) = (profile.clone(), options.axis.clone());
    let found = deadline.watch(move || {
        let is_bulk = engine == Engine::Numeric && shared.is_complete();
        let direct = if is_bulk { Structure::directly(&shared, &deadline)? } else { None };
        let refuted = direct.as_ref().and_then(by_configuration);
        let structure =
            if direct.is_some() { direct } else { super::structure(&shared, &deadline)? };
        // A receiver is gone only when the time has run out.
        recognised.send(structure.clone()).map_err(|_| Stop::Timeout)?;
        if let Some(given) = given {
            let line = axis::line(&shared, &given, engine.method(), &deadline);
            fitted.send(line.clone().map(|it| it.0)).map_err(|_| Stop::Timeout)?;
            // With ties or omissions, this saves a search over all axes.
            if let Ok((Line::Embedding(embedding), solver)) = line
                && structure.is_none()
                && engine != Engine::Z3
            {
                return Ok(Found { claim: Claim::Euclidean(embedding), solver, calls: Vec::new() });
            }
        }
        refuted.map_or_else(|| euclidean(&shared, structure.as_ref(), engine, &deadline), Ok)
    });
    // What stopped the search before it reached the axis leaves that open too.
    let unreached = found.as_ref().err().cloned().unwrap_or(Stop::Timeout);
    let (found, line) = (settled(found)?, settled(line.try_recv().unwrap_or(Err(unreached)))?);
    let judge = |axis: Vec<_>| Judged { violators: axis::violators(&profile, &axis), axis, line };
    let judged = options.axis.clone().map(judge);
    Decision::checked(profile, structure.try_recv().ok().flatten(), judged, found)
        .map_err(DecideError::rejected)
}

/// Decides whether a profile fits the plane. The search runs on a thread of its own, as for [`decide`].
pub fn decide_plane(
    profile: Profile,
    options: &PlaneOptions,
) -> Result<PlaneDecision, DecideError> {
    let (profile, deadline) = (Arc::new(profile), Deadline::after(Some(options.timeout)));
    let shared = profile.clone();
    let found = settled(deadline.watch(move || super::plane::decide(&shared, &deadline)))?;
    PlaneDecision::checked(profile, found).map_err(DecideError::rejected)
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
        super::Evidence::Refutation(super::search::cycle::refute(*configuration, &names, &voters));
    Some(Found { claim: evidence.into(), solver: Solver::Search, calls: Vec::new() })
}

fn euclidean(
    profile: &Profile,
    structure: Option<&Structure>,
    engine: Engine,
    deadline: &Deadline,
) -> Result<Found, Stop> {
    let (evidence, solver) = match engine {
        Engine::TwoVoter if structure.is_some_and(|it| it.axis.is_ok()) => {
            let (embedding, calls) = two_voter::embed(profile, deadline)?;
            return Ok(Found {
                claim: Claim::Euclidean(embedding),
                solver: Solver::TwoVoter,
                calls,
            });
        }
        Engine::Z3 => (super::by_definition(profile, structure, deadline)?, Solver::Z3),
        _ => super::by_structure(profile, structure, engine.method(), deadline)?,
    };
    Ok(Found { claim: evidence.into(), solver, calls: Vec::new() })
}

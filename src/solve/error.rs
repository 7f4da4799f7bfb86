//! The ways in which a search ends without an answer.

use crate::certificate::formula::TooManyClauses;
use crate::check::Rejection;
use crate::error::ErrorKind;
use crate::results::{Undecided, Unfinished};

/// Why a search is left.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Stop {
    #[error("the time ran out")]
    Timeout,
    #[error("the search was interrupted")]
    Interrupted,
    /// It has used the effort that it was given, and may be given more.
    #[error("the search has used its share of the work")]
    Spent,
    #[error("{0}")]
    TooLarge(String),
    /// The question has no answer of the kind that is asked for.
    #[error("{0}")]
    Unfit(&'static str),
    #[error("internal error, please report it: {0}")]
    Internal(String),
}

impl Stop {
    pub fn internal(what: impl ToString) -> Self {
        Self::Internal(what.to_string())
    }

    /// The end of a search that would go on with z3, in a build that lacks it.
    #[cfg(not(feature = "solver"))]
    pub fn needs_z3() -> Self {
        Self::TooLarge("only z3 could settle this, and the installed program has it".into())
    }

    /// What to call it where it ends a command.
    pub fn kind(&self) -> Option<ErrorKind> {
        match self {
            Self::TooLarge(_) => Some(ErrorKind::PastLimit),
            Self::Unfit(_) => Some(ErrorKind::NotApplicable),
            Self::Timeout | Self::Interrupted | Self::Spent | Self::Internal(_) => None,
        }
    }

    /// For a search that keeps its best so far, why that is not the last word.
    pub(super) fn unfinished(self) -> Result<Option<Unfinished>, DecideError> {
        match self {
            Self::Timeout => Ok(Some(Unfinished::Timeout)),
            Self::Interrupted => Ok(Some(Unfinished::Interrupted)),
            Self::TooLarge(_) => Ok(Some(Unfinished::TooLarge)),
            Self::Spent => Ok(None),
            Self::Unfit(_) | Self::Internal(_) => Err(DecideError::internal(self)),
        }
    }
}

impl From<Undecided> for Stop {
    fn from(undecided: Undecided) -> Self {
        match undecided {
            Undecided::Timeout => Self::Timeout,
            Undecided::TooLarge(what) => Self::TooLarge(what),
        }
    }
}

/// For an audit, a question that does not apply is past a limit.
impl From<DecideError> for Stop {
    fn from(error: DecideError) -> Self {
        if error.kind == ErrorKind::NotApplicable {
            Self::TooLarge(error.cause)
        } else {
            Self::internal(error)
        }
    }
}

impl From<TooManyClauses> for Stop {
    fn from(refusal: TooManyClauses) -> Self {
        Self::TooLarge(refusal.to_string())
    }
}

/// The checker refuses a solver's answer only for its size, unless the solver is wrong.
impl From<Rejection> for Stop {
    fn from(rejection: Rejection) -> Self {
        if rejection.is_past_limit() {
            Self::TooLarge(rejection.to_string())
        } else {
            Self::internal(rejection)
        }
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
        Err(Stop::Timeout | Stop::Interrupted) => Ok(Err(Undecided::Timeout)),
        Err(Stop::TooLarge(what)) => Ok(Err(Undecided::TooLarge(what))),
        Err(fault) => Err(DecideError::internal(fault)),
    }
}

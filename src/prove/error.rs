//! Why a theorem or a count has no answer.

use crate::check::Rejection;

#[derive(Debug, thiserror::Error)]
pub(crate) enum ProveError {
    #[error("there must be at least one alternative and one voter")]
    Empty,
    #[error("the limit is 7 alternatives, or 8 with at most 3 voters")]
    TooLarge,
    #[error("in the plane, the limit is 7 alternatives")]
    TooLargeForThePlane,
    #[error(
        "there is no such theorem: some profiles of 4 voters and 4 alternatives, and some of 3 voters and 8 alternatives, are not Euclidean in the plane"
    )]
    NotAllPlanar,
    #[error("internal error: {0}")]
    Solver(String),
    #[error("internal error: the checker rejects the proof: {0}")]
    Rejected(Rejection),
    #[error("the proof is too large for the checker: {0}")]
    Refused(Rejection),
}

impl From<Rejection> for ProveError {
    fn from(rejection: Rejection) -> Self {
        if rejection.is_past_limit() { Self::Refused(rejection) } else { Self::Rejected(rejection) }
    }
}

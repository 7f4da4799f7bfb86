//! Rejecting a certificate, with the place and the reason.

pub(super) use super::reasons::Reason;

/// Why the checker does not accept a certificate. Its text names the step and the reason.
#[derive(Debug, thiserror::Error)]
#[error("{place}{reason}")]
pub struct Rejection {
    place: String,
    reason: Reason,
}

impl Rejection {
    pub(crate) fn is_past_limit(&self) -> bool {
        matches!(self.reason, Reason::PastLimit(_))
    }
}

impl From<Reason> for Rejection {
    fn from(reason: Reason) -> Self {
        Self { place: String::new(), reason }
    }
}

#[inline]
pub(super) fn ensure(holds: bool, otherwise: Reason) -> Result<(), Rejection> {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}

pub(super) fn ensure_length(
    what: &'static str,
    expected: usize,
    found: usize,
) -> Result<(), Rejection> {
    ensure(expected == found, Reason::WrongLength(what, expected, found))
}

/// Every index is below `bound`, and none comes twice.
pub(super) fn ensure_distinct(
    what: &'static str,
    indices: impl Iterator<Item = usize>,
    bound: usize,
) -> Result<(), Rejection> {
    let mut seen = vec![false; bound];
    for index in indices {
        ensure(index < bound, Reason::OutOfRange(what, index))?;
        ensure(!seen[index], Reason::Repeated(what, index))?;
        seen[index] = true;
    }
    Ok(())
}

/// Names the part of the certificate in which a rejection arose.
pub(super) trait At {
    fn at(self, place: impl FnOnce() -> String) -> Self;
}

impl<T> At for Result<T, Rejection> {
    fn at(self, place: impl FnOnce() -> String) -> Self {
        self.map_err(|inner| Rejection { place: format!("{}: {}", place(), inner.place), ..inner })
    }
}

//! Why a search that keeps its best has no last word.

/// Why a search ended before its bounds met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unfinished {
    /// The time ran out.
    #[error("the time ran out")]
    Timeout,
    /// The caller stopped it.
    #[error("the search was interrupted")]
    Interrupted,
    /// A longer proof would be past the checker's limits.
    #[error("a longer proof would be past the checker's limits")]
    TooLarge,
}

impl Unfinished {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Timeout => "timeout",
            Self::Interrupted => "interrupted",
            Self::TooLarge => "too-large",
        }
    }
}

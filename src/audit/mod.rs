//! Holds published claims against certificates. docs/audit.md describes the claims file.

mod dimension;
mod distance;
mod file;
mod finding;
mod fit;
mod order;
mod pattern;
mod plane;
mod printed;
mod property;
mod sizes;
mod statement;
pub(crate) mod table;
mod values;

use std::sync::Arc;
use std::time::Duration;

pub(crate) use file::{ClaimsFile, Entry};
pub(crate) use finding::{Finding, Outcome};

use crate::solve::{Control, Stop};
use sizes::Censuses;
use statement::Statement;

/// The claims that `audit` runs when it is given no file.
pub(crate) const PUBLISHED: &str = include_str!("published.toml");

/// Audits claims one after another, and proves no theorem twice.
pub(crate) struct Auditor {
    censuses: Arc<Censuses>,
    timeout: Option<Duration>,
}

impl Auditor {
    /// Each claim gets the whole of `timeout`.
    pub fn new(timeout: Option<Duration>) -> Self {
        Self { censuses: Arc::default(), timeout }
    }

    /// Fails only on an internal error. Running out of time or past a limit is an outcome.
    pub fn audit(&self, entry: &Entry, control: &Control) -> Result<Finding, Stop> {
        let (statement, censuses) = (entry.statement.clone(), self.censuses.clone());
        let found = control.limited(self.timeout).on_time(move |control| match &*statement {
            Statement::Is(subject, properties) => property::audit(subject, properties, control),
            Statement::Axis(subject, axis) => printed::axis(subject, axis, control),
            Statement::Embedding(subject, it) => printed::embedding(subject, it, control),
            Statement::Order(subject, it) => order::audit(subject, it, control),
            Statement::Contains(subject, it) => pattern::audit(subject, it, control),
            Statement::Distance(subject, it) => distance::audit(subject, it, control),
            Statement::Fit(subject, it) => fit::audit(subject, it, control),
            Statement::Dimension(subject, it) => dimension::audit(subject, *it, control),
            Statement::Count(count) => censuses.count(count, control),
            Statement::Theorem(theorem) => censuses.theorem(theorem, control),
            Statement::PlaneTheorem(size) => plane::theorem(*size, control),
            Statement::Smallest(size) => censuses.smallest(*size),
        });
        match found {
            Err(stop @ (Stop::Timeout | Stop::TooLarge(_))) => Ok(Finding::undecided(stop)),
            found => found,
        }
    }
}

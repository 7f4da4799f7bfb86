//! How failures, options and Ctrl-C cross between Python and the library.

use std::time::Duration;

use clap::ValueEnum;
use euclid1d::api::{self, Control, Failure};
use euclid1d::{Alternative, ErrorKind};
use pyo3::prelude::*;

/// The package's exception for this kind of failure.
pub(crate) fn raised(failure: impl Into<Failure>) -> PyErr {
    let failure = failure.into();
    let (text, Failure { kind, line, suggestions, .. }) = (failure.to_string(), failure);
    let suggestions = Vec::from_iter(
        suggestions.into_iter().map(|it| (it.flags, it.alternatives, it.voters, it.first_ballot)),
    );
    let kind = kind.unwrap_or(ErrorKind::Internal).name();
    Python::attach(|py| {
        let error = py
            .import("euclid1d._errors")?
            .call_method1("of_kind", (kind, text, line, suggestions))?;
        Ok(PyErr::from_value(error))
    })
    .unwrap_or_else(|failure| failure)
}

pub(crate) fn choice<T: ValueEnum>(keyword: &str, value: &str) -> PyResult<T> {
    api::choice(keyword, value).map_err(raised)
}

/// Does the work without the interpreter's lock, on another thread, since only this one hears Ctrl-C.
pub(crate) fn patiently<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(&Control) -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    let mut signals = Ok(());
    let result = py.detach(|| {
        api::patiently(work, || {
            // While the interpreter exits, a daemon thread can no longer attach to it.
            signals = Python::try_attach(|py| py.check_signals()).unwrap_or(Ok(()));
            signals.is_ok()
        })
    });
    signals.and_then(|()| result.map_err(raised))
}

pub(crate) fn seconds(timeout: f64) -> Duration {
    Duration::try_from_secs_f64(timeout).unwrap_or(Duration::MAX)
}

pub(crate) fn alternatives(indices: Vec<usize>) -> Vec<Alternative> {
    indices.into_iter().map(Alternative::new).collect()
}

//! The questions that need no profile, and the plain form in which their answers cross.

use std::path::PathBuf;
use std::sync::Arc;

use euclid1d::api;
use pyo3::prelude::*;

use crate::certificate::Certificate;
use crate::crossing::{patiently, seconds};

/// The JSON, the text and the certificates of an answer.
pub(crate) type Told = (String, String, Vec<Certificate>);

pub(crate) fn told(it: api::Told) -> Told {
    (it.json(), it.text, it.certificates.into_iter().map(|it| Certificate(Arc::new(it))).collect())
}

#[pyfunction]
pub(crate) fn prove(
    py: Python,
    alternatives: usize,
    max_voters: Option<usize>,
    dimensions: usize,
) -> PyResult<Told> {
    patiently(py, move |control| api::Size { alternatives, max_voters }.prove(dimensions, control))
        .map(told)
}

#[pyfunction]
pub(crate) fn census(py: Python, alternatives: usize, max_voters: Option<usize>) -> PyResult<Told> {
    patiently(py, move |control| api::Size { alternatives, max_voters }.census(control)).map(told)
}

#[pyfunction]
pub(crate) fn obstructions(
    py: Python,
    alternatives: usize,
    max_voters: Option<usize>,
) -> PyResult<Vec<Told>> {
    let (all, _) =
        patiently(py, move |control| api::Size { alternatives, max_voters }.obstructions(control))?;
    Ok(all.into_iter().map(|it| told(it.1)).collect())
}

/// The claims have a path and a content. Also gives the table of all findings.
#[pyfunction]
pub(crate) fn audit(
    py: Python,
    claims: Option<(PathBuf, Vec<u8>)>,
    timeout: Option<f64>,
) -> PyResult<(Vec<Told>, String)> {
    let (findings, table) = patiently(py, move |control| {
        api::audit(
            claims.as_ref().map(|(path, bytes)| (path.as_path(), &bytes[..])),
            timeout.map(seconds),
            control,
        )
    })?;
    Ok((findings.into_iter().map(told).collect(), table))
}

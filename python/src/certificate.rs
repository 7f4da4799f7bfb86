//! A certificate: reading, saving, checking and showing it.

use std::path::PathBuf;
use std::sync::Arc;

use euclid1d::Report;
use euclid1d::api::{Control, Demands};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::crossing::{choice, patiently, raised};
use crate::reading::Read;

#[pyclass(frozen)]
pub(crate) struct Certificate(pub(crate) Arc<euclid1d::Certificate>);

#[pymethods]
impl Certificate {
    #[new]
    fn new(py: Python, bytes: &[u8]) -> PyResult<Self> {
        let parsed = py.detach(|| euclid1d::Certificate::from_json(bytes));
        Ok(Self(Arc::new(parsed.map_err(raised)?)))
    }

    fn to_bytes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        let mut bytes = Vec::new();
        py.detach(|| self.0.write_json(&mut bytes))?;
        Ok(PyBytes::new(py, &bytes))
    }

    fn save(&self, py: Python, path: PathBuf, force: bool) -> PyResult<Vec<String>> {
        py.detach(|| euclid1d::cli::save(&self.0, &path, force)).map_err(raised)
    }

    fn check(
        &self,
        py: Python,
        about: Option<&Read>,
        expect: Option<String>,
        dimensions: usize,
    ) -> PyResult<String> {
        let about = about.map(|it| (it.name.clone(), it.reading.clone()));
        let certificate = self.0.clone();
        let verdict = expect.map(|it| choice("expect", &it)).transpose()?.zip(Some(dimensions));
        let work = move |_: &Control| {
            let profile = about.as_ref().map(|(name, reading)| (name.as_path(), &**reading));
            Demands { profile, verdict }.check(&certificate)
        };
        patiently(py, work)
    }

    /// `language` is `text`, `latex`, `svg` or `tikz`.
    fn report(
        &self,
        py: Python,
        language: String,
        about: Option<&Read>,
    ) -> PyResult<Option<String>> {
        let (certificate, reading) = (self.0.clone(), about.map(|it| it.reading.clone()));
        let work = move |_: &Control| {
            let verified = euclid1d::check(&certificate)?;
            let report = Report::new(&verified);
            let report = reading.as_deref().map_or(report, |it| report.with_sources(it));
            Ok(match language.as_str() {
                "text" => Some(report.text()),
                "latex" => Some(report.latex()),
                "svg" => report.svg(),
                _ => report.tikz(),
            })
        };
        patiently(py, work)
    }
}

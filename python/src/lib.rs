//! The native part of the Python package. Results cross as the command line's JSON.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use clap::ValueEnum;
use euclid1d::api::{self, Control, Demands, Failure, Question, Sought};
use euclid1d::{
    Alternative, Ballot, DecideOptions, DimensionOptions, Engine, ErrorKind, FitOptions,
    NearestOptions, Profile, Reading, Report, SpaceOptions,
};
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

/// Complete rankings with no more entries than this are decided in milliseconds, without a thread.
const QUICK_ENTRIES: usize = 200;

/// The package's exception for this kind of failure.
fn raised(failure: impl Into<Failure>) -> PyErr {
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

fn choice<T: ValueEnum>(keyword: &str, value: &str) -> PyResult<T> {
    api::choice(keyword, value).map_err(raised)
}

/// Does the work without the interpreter's lock, on another thread, since only this one hears Ctrl-C.
fn patiently<T: Send + 'static>(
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

fn seconds(timeout: f64) -> Duration {
    Duration::try_from_secs_f64(timeout).unwrap_or(Duration::MAX)
}

fn alternatives(indices: Vec<usize>) -> Vec<Alternative> {
    indices.into_iter().map(Alternative::new).collect()
}

/// A profile, as it was read.
#[pyclass(frozen, name = "Reading")]
struct Read {
    name: PathBuf,
    reading: Arc<Reading>,
}

#[pymethods]
impl Read {
    #[staticmethod]
    fn of_file(py: Python, path: PathBuf, flags: Vec<String>) -> PyResult<Self> {
        let options = api::flags(&flags).map_err(raised)?;
        let reading = py.detach(|| euclid1d::read(&path, &options)).map_err(raised)?;
        Ok(Self { name: path, reading: reading.into() })
    }

    #[staticmethod]
    fn of_text(py: Python, name: String, text: &str, flags: Vec<String>) -> PyResult<Self> {
        let options = api::flags(&flags).map_err(raised)?;
        let reading =
            py.detach(|| euclid1d::parse(&name, text.as_bytes(), &options)).map_err(raised)?;
        Ok(Self { name: name.into(), reading: reading.into() })
    }

    /// Also says whether each column was a voter.
    #[staticmethod]
    fn of_table(
        py: Python,
        header: Option<Vec<String>>,
        rows: Vec<Vec<Option<String>>>,
        flags: Vec<String>,
    ) -> PyResult<(Self, bool)> {
        let options = api::flags(&flags).map_err(raised)?;
        let (reading, is_transposed) =
            py.detach(|| api::table(header.as_deref(), &rows, &options)).map_err(raised)?;
        Ok((Self { name: "data".into(), reading: reading.into() }, is_transposed))
    }

    #[staticmethod]
    fn unpack(name: PathBuf, bytes: &[u8]) -> PyResult<Self> {
        Ok(Self { name, reading: api::unpack(bytes).map_err(raised)?.into() })
    }

    fn pack<'py>(&self, py: Python<'py>) -> PyResult<(PathBuf, Bound<'py, PyBytes>)> {
        Ok((self.name.clone(), PyBytes::new(py, &api::pack(&self.reading).map_err(raised)?)))
    }

    fn all_lines(&self) -> Vec<Vec<Vec<usize>>> {
        api::all_lines(&self.reading)
    }

    /// Each ballot has its count, its alternatives, and their tiers unless it has no tie.
    #[staticmethod]
    fn of_ballots(
        names: Vec<String>,
        ballots: Vec<(u64, Vec<usize>, Vec<usize>)>,
        flags: Vec<String>,
    ) -> PyResult<Self> {
        let ballot = |(count, order, sizes): (u64, Vec<usize>, Vec<usize>)| {
            let mut order = order.into_iter().map(Alternative::new);
            if sizes.is_empty() {
                return Ballot::strict(count, order.collect());
            }
            Ballot::from_tiers(
                count,
                sizes.iter().map(|&size| Vec::from_iter(order.by_ref().take(size))),
            )
        };
        let profile =
            Profile::new(names, ballots.into_iter().map(ballot).collect()).map_err(raised)?;
        let options = api::flags(&flags).map_err(raised)?;
        let reading = api::reading(profile, &options).map_err(raised)?;
        Ok(Self { name: "data".into(), reading: reading.into() })
    }

    fn names(&self) -> Vec<String> {
        self.reading.profile.alternatives().to_vec()
    }

    fn spellings(&self) -> Vec<String> {
        self.reading.spellings.clone()
    }

    fn notes(&self) -> Vec<String> {
        self.reading.notes.clone()
    }

    /// For each ballot, how many voters cast it at each of its places in the input.
    fn counts(&self) -> Vec<Vec<u64>> {
        let voters = (0..self.reading.profile.ballots().len()).map(euclid1d::Voter::new);
        voters.map(|v| self.reading.sources(v).iter().map(|it| it.count).collect()).collect()
    }

    fn json(&self) -> String {
        api::shown(&self.name, &self.reading)
    }

    fn decide(
        this: Py<Self>,
        py: Python,
        engine: &str,
        timeout: Option<f64>,
        axis: Option<Vec<usize>>,
    ) -> PyResult<Found> {
        let mut options = DecideOptions::default();
        options.engine = choice("engine", engine)?;
        options.timeout = timeout.map(seconds);
        options.axis = axis.map(alternatives);
        let profile = this.get().reading.profile.clone();
        let is_quick = profile.is_complete()
            && profile.ballots().len() * profile.alternatives().len() <= QUICK_ENTRIES
            && options.engine != Engine::Z3
            && timeout.is_none();
        let question = Question::Line(options, false);
        if !is_quick {
            return Found::of(this, py, question);
        }
        let found = py.detach(|| question.ask(profile, &Control::default())).map_err(raised)?;
        Ok(Found { found, read: this })
    }

    fn decide_space(
        this: Py<Self>,
        py: Python,
        dimensions: usize,
        timeout: Option<f64>,
    ) -> PyResult<Found> {
        let mut options = SpaceOptions::default();
        options.timeout = timeout.map_or(options.timeout, seconds);
        Found::of(this, py, Question::Space(options, dimensions))
    }

    fn dimension(this: Py<Self>, py: Python, timeout: Option<f64>) -> PyResult<Found> {
        let mut options = DimensionOptions::default();
        options.timeout = timeout.map_or(options.timeout, seconds);
        Found::of(this, py, Question::Dimension(options))
    }

    /// The pattern is the name of a configuration, or a profile.
    fn contains(&self, py: Python, pattern: &Bound<PyAny>, timeout: Option<f64>) -> PyResult<Told> {
        let sought = match pattern.cast::<Self>() {
            Ok(read) => Sought::of(&read.get().name, &read.get().reading),
            Err(_) => Sought::named(&pattern.extract::<String>()?)
                .ok_or_else(|| PyKeyError::new_err("pattern"))?,
        };
        let (name, reading) = (self.name.clone(), self.reading.clone());
        patiently(py, move |control| {
            api::contains(&sought, (&name, &reading), timeout.map(seconds), control)
        })
        .map(told)
    }

    fn shrink(&self, py: Python, dimensions: usize, timeout: f64) -> PyResult<Told> {
        let reading = self.reading.clone();
        patiently(py, move |control| api::shrink(&reading, dimensions, seconds(timeout), control))
            .map(told)
    }

    fn nearest(
        this: Py<Self>,
        py: Python,
        to: &str,
        drop: &str,
        timeout: f64,
        axis: Option<Vec<usize>>,
    ) -> PyResult<Found> {
        let mut options = NearestOptions::default();
        options.axis = axis.map(alternatives);
        (options.to, options.drop, options.timeout) =
            (choice("to", to)?, choice("drop", drop)?, seconds(timeout));
        Found::of(this, py, Question::Nearest(options))
    }

    /// `search` has the seed, the resamples and the effort.
    fn fit(
        this: Py<Self>,
        py: Python,
        dimensions: usize,
        axis: Option<Vec<usize>>,
        search: (u64, usize, f64),
        timeout: Option<f64>,
    ) -> PyResult<Found> {
        let mut options = FitOptions::default();
        (options.seed, options.resamples, options.effort) = search;
        (options.axis, options.timeout) = (axis.map(alternatives), timeout.map(seconds));
        Found::of(this, py, Question::Fit(options, vec![dimensions]))
    }
}

/// What a search has found about a profile.
#[pyclass(frozen, name = "Answer")]
struct Found {
    found: api::Found,
    read: Py<Read>,
}

impl Found {
    fn of(read: Py<Read>, py: Python, question: Question) -> PyResult<Self> {
        let profile = read.get().reading.profile.clone();
        Ok(Self { found: patiently(py, move |control| question.ask(profile, control))?, read })
    }
}

#[pymethods]
impl Found {
    fn json(&self, py: Python) -> String {
        let Read { name, reading } = self.read.get();
        py.detach(|| self.found.json(name, reading))
    }

    fn text(&self, py: Python) -> String {
        let Read { name, reading } = self.read.get();
        py.detach(|| self.found.text(name, reading))
    }

    /// Bulk runs ask for this alone, which spares them the JSON.
    fn euclidean(&self) -> Option<bool> {
        self.found.outcome()
    }

    fn certificate(&self) -> Option<Certificate> {
        self.found.certificate().map(|it| Certificate(Arc::new(it.clone())))
    }
}

#[pyclass(frozen)]
struct Certificate(Arc<euclid1d::Certificate>);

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

/// The JSON, the text and the certificates of an answer.
type Told = (String, String, Vec<Certificate>);

fn told(it: api::Told) -> Told {
    (it.json(), it.text, it.certificates.into_iter().map(|it| Certificate(Arc::new(it))).collect())
}

#[pyfunction]
fn prove(
    py: Python,
    alternatives: usize,
    max_voters: Option<usize>,
    dimensions: usize,
) -> PyResult<Told> {
    patiently(py, move |control| api::Size { alternatives, max_voters }.prove(dimensions, control))
        .map(told)
}

#[pyfunction]
fn census(py: Python, alternatives: usize, max_voters: Option<usize>) -> PyResult<Told> {
    patiently(py, move |control| api::Size { alternatives, max_voters }.census(control)).map(told)
}

#[pyfunction]
fn obstructions(py: Python, alternatives: usize, max_voters: Option<usize>) -> PyResult<Vec<Told>> {
    let (all, _) =
        patiently(py, move |control| api::Size { alternatives, max_voters }.obstructions(control))?;
    Ok(all.into_iter().map(|it| told(it.1)).collect())
}

/// The claims have a path and a content. Also gives the table of all findings.
#[pyfunction]
fn audit(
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

/// Runs the command `euclid1d`, which ends the process.
#[pyfunction]
fn main(py: Python, arguments: Vec<OsString>) {
    py.detach(|| euclid1d::cli::main_with(arguments))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_class::<Read>()?;
    module.add_class::<Found>()?;
    module.add_class::<Certificate>()?;
    module.add_function(wrap_pyfunction!(prove, module)?)?;
    module.add_function(wrap_pyfunction!(census, module)?)?;
    module.add_function(wrap_pyfunction!(obstructions, module)?)?;
    module.add_function(wrap_pyfunction!(audit, module)?)?;
    module.add_function(wrap_pyfunction!(main, module)?)?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))
}

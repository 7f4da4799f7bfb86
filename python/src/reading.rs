//! A profile, the questions that are asked of it, and their answers.

use std::path::PathBuf;
use std::sync::Arc;

use euclid1d::api::{self, Control, Question, Sought};
use euclid1d::{
    Alternative, Ballot, DecideOptions, DimensionOptions, Engine, FitOptions, NearestOptions,
    Profile, Reading, SpaceOptions,
};
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::certificate::Certificate;
use crate::crossing::{alternatives, choice, patiently, raised, seconds};
use crate::told::{Told, told};

/// Complete rankings with no more entries than this are decided in milliseconds, without a thread.
const QUICK_ENTRIES: usize = 200;

/// A profile, as it was read.
#[pyclass(frozen, name = "Reading")]
pub(crate) struct Read {
    pub(crate) name: PathBuf,
    pub(crate) reading: Arc<Reading>,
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
pub(crate) struct Found {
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

//! The part of [`bindings`](crate::cli::bindings) that needs the solvers.

use std::path::Path;
use std::time::Duration;

use super::{decide, nearest, output, overwrite, plane, show};
use crate::cli::bindings::Problem;
use crate::prove::known_obstruction;
use crate::{
    Certificate, Decision, ErrorKind, Nearest, PlaneDecision, Profile, ReadOptions, Reading,
};

pub use crate::solve::Stoppable;

/// What a search has found.
pub enum Answer {
    /// By `decide`.
    Line(Box<Decision>),
    /// By `decide_plane`, with its timeout.
    Plane(PlaneDecision, Duration),
    /// By `nearest`.
    Part(Nearest),
}

impl Answer {
    /// What `--json` prints for the file with this name.
    pub fn json(
        &self,
        name: &str,
        reading: &Reading,
        input: &ReadOptions,
    ) -> Result<String, Problem> {
        let path = Path::new(name);
        Ok(match self {
            Self::Line(it) => decide::in_json(input, path, reading, it),
            Self::Plane(it, _) => {
                output::to_json(&plane::Verdict::new(input, path, it, reading, None))
            }
            Self::Part(it) => output::to_json(&nearest::Answer::new(path, it, reading, None)),
        }?)
    }

    /// What the command prints without `--json`.
    pub fn text(&self, name: &str, reading: &Reading, input: &ReadOptions) -> String {
        let path = Path::new(name);
        match self {
            Self::Line(it) => {
                let obstruction = known_obstruction(it.profile()).ok().flatten();
                decide::in_words((input, false), path, reading, it, obstruction, None)
            }
            Self::Plane(it, timeout) => plane::in_words(input, path, reading, (it, *timeout), None),
            Self::Part(it) => nearest::in_words(input, path, reading, it, None),
        }
    }

    /// Its certificate, unless it is undecided.
    pub fn certificate(&self) -> Option<&Certificate> {
        match self {
            Self::Line(it) => it.certificate(),
            Self::Plane(it, _) => it.certificate(),
            Self::Part(it) => Some(it.certificate()),
        }
    }
}

/// The profile as a reading, with ballot i on line i + 1.
pub fn reading(profile: Profile, options: &ReadOptions) -> Result<Reading, Problem> {
    Ok(crate::input::adopt(profile, options)?)
}

/// What `show --json` prints.
pub fn shown(name: &str, reading: &Reading) -> String {
    show::in_json(Path::new(name), reading).to_string()
}

/// Writes a certificate as `-o` does.
pub fn save(certificate: &Certificate, path: &Path, force: bool) -> Result<(), Problem> {
    let written = overwrite::Args { force }.writer([]).certificate(path, certificate);
    Ok(written.map_err(|it| it.of_kind(ErrorKind::Io))?)
}

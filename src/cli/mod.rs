//! The two command lines. This is not part of the library's API.

mod check;
mod data;
mod files;
mod identity;
mod output;
#[cfg(any(windows, test))]
mod wildcards;

#[cfg(feature = "solver")]
mod commands;

use std::path::Path;

pub use check::main as check_main;
#[cfg(feature = "solver")]
pub use commands::{main, main_with, save};

use crate::api::Failure;

/// How a command ends. A batch ends with the greatest status of its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done,
    Undecided,
    /// A certificate rejected, a claim refuted or an expectation missed.
    Refuted,
    /// Bad usage, or a file that cannot be read or written.
    Failed,
    /// Nobody reads the output any more.
    Unheard,
}

impl Failure {
    fn of_writing(path: &Path, error: &std::io::Error) -> Self {
        let path = if is_standard(path) { Path::new("standard output") } else { path };
        let is_closed_pipe = error.kind() == std::io::ErrorKind::BrokenPipe;
        Self { is_closed_pipe, ..Self::at(path, format!("cannot write: {error}")) }
    }
}

/// Whether the path is `-`, which stands for standard input or output.
fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

type Outcome = Result<Status, Failure>;

/// Reports a failure, and gives the exit status.
fn exit_code(outcome: Outcome) -> u8 {
    match outcome.unwrap_or_else(|failure| output::error(&failure)) {
        Status::Done => 0,
        Status::Refuted => 1,
        Status::Failed => 2,
        // What a shell reports for any other program whose pipe closes.
        Status::Unheard => 141,
        Status::Undecided => 3,
    }
}

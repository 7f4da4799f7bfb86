//! Standard output for results, standard error for the rest. Neither panics on a closed pipe.

use std::io::{self, Write};
use std::path::Path;

use super::{Failure, Status};
use crate::text::shown;

/// Writes a result and a newline. Users' text in it must be escaped already.
pub(super) fn line(text: &str) -> Result<(), Failure> {
    stream(|out| writeln!(out, "{}", text.trim_end_matches('\n')))
}

/// Writes a result that is too long to hold.
pub(super) fn stream(fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    let written = fill(&mut out).and_then(|()| out.flush());
    written.map_err(|error| Failure::of_writing(Path::new("-"), &error))
}

/// With `-o -` the certificate is the result, and the text is only a remark on it.
pub(super) fn result_or_remark(text: &str, output: Option<&Path>) -> Result<(), Failure> {
    if output.is_some_and(super::is_standard) {
        text.lines().for_each(escaped_note);
        return Ok(());
    }
    line(text)
}

/// Writes a line on standard error, escaping it.
pub(super) fn note(text: &str) {
    escaped_note(&shown(text));
}

pub(super) fn escaped_note(text: &str) {
    // With standard error gone, the exit status is all that is left to say it with.
    let _ = writeln!(io::stderr().lock(), "{text}");
}

pub(super) fn error(failure: &Failure) -> Status {
    if failure.is_closed_pipe {
        return Status::Unheard;
    }
    note(&format!("error: {}", failure.text));
    Status::Failed
}

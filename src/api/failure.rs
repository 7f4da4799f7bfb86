//! Any error, as data.

use std::fmt::Display;
use std::path::Path;

use crate::{ErrorKind, Suggestion};

/// What stops a call, a command, or one file of a batch.
#[derive(Debug)]
pub struct Failure {
    /// What it says.
    pub text: String,
    /// More about it, which JSON keeps apart.
    pub(crate) detail: Option<String>,
    /// Known where the library's error is the cause.
    pub kind: Option<ErrorKind>,
    /// The line of the input at fault.
    pub line: Option<usize>,
    /// For an input that was refused, the flags that were tried and did read it.
    pub suggestions: Vec<Suggestion>,
    /// The reader of a pipe has had enough, which needs no message.
    pub(crate) is_closed_pipe: bool,
}

impl Failure {
    pub(crate) fn new(text: impl Display) -> Self {
        Self {
            text: text.to_string(),
            detail: None,
            kind: None,
            line: None,
            suggestions: Vec::new(),
            is_closed_pipe: false,
        }
    }

    pub(crate) fn at(path: &Path, cause: impl Display) -> Self {
        Self::new(cause).in_file(path)
    }

    pub(crate) fn in_file(self, path: &Path) -> Self {
        Self { text: format!("{}: {}", path.display(), self.text), ..self }
    }

    /// What `--json` says of a file that has no result.
    #[cfg(feature = "solver")]
    pub(crate) fn fields(self, path: &Path) -> crate::report::fields::Fields {
        crate::report::fields::Fields::default()
            .with("file", path.display().to_string())
            .with("error", self.text)
            .with("kind", self.kind.map(ErrorKind::name))
            .with("suggestions", self.suggestions)
    }

    pub(crate) fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind: Some(kind), ..self }
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.text)?;
        self.detail.iter().try_for_each(|detail| write!(f, "; {detail}"))
    }
}

macro_rules! from_errors {
    ($($error:ty),*: |$it:ident| $failure:expr) => {$(
        impl From<$error> for Failure {
            fn from($it: $error) -> Self {
                $failure
            }
        }
    )*};
}
from_errors!(crate::FormatError, crate::Rejection, crate::ProfileError: |it| Self::new(&it).of_kind(it.kind()));
from_errors!(crate::ReadError: |it| Self { line: it.line(), suggestions: it.suggestions().to_vec(), ..Self::new(&it).of_kind(it.kind()) });
from_errors!(std::io::Error, serde_json::Error: |it| Self::new(it));
#[cfg(feature = "search")]
from_errors!(crate::DecideError: |it| Self::new(&it).of_kind(it.kind()));
#[cfg(feature = "search")]
from_errors!(crate::solve::Stop: |it| Self { kind: it.kind(), ..Self::new(it) });

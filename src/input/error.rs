//! Why a file is not a profile.

use std::fmt;

use itertools::Itertools;

use crate::error::ErrorKind;
use crate::profile::ProfileError;
use crate::text::wrap::loose;
use crate::text::{counted, listed, printable};

/// Why an input could not be read. It prints as `file:line: cause`, or as `file: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    file: String,
    fault: Fault,
    suggestions: Vec<Suggestion>,
}

/// Input flags under which a refused file was then read without a doubt.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Suggestion {
    /// The words to add to the command line.
    pub flags: Vec<String>,
    /// How many alternatives the profile then has.
    pub alternatives: usize,
    /// How many voters it has, counting repeats.
    pub voters: u64,
    /// The tiers of its first ballot, best first.
    pub first_ballot: Vec<Vec<String>>,
}

/// The flags are quoted for a shell.
impl fmt::Display for Suggestion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_SHOWN: usize = 8;
        let name = |it: &String| {
            if it.chars().all(char::is_alphanumeric) && it.len() < 60 {
                it.clone()
            } else {
                quoted(it)
            }
        };
        let tiers =
            self.first_ballot.iter().map(|tier| listed(tier.iter().map(name), " = ", MOST_SHOWN));
        let (m, n) = (counted(self.alternatives, "alternative"), counted(self.voters, "voter"));
        let (flags, first) = (
            self.flags.iter().map(|it| shell_word(it)).join(" "),
            loose(&listed(tiers, " > ", MOST_SHOWN)),
        );
        write!(f, "{flags} reads {m} and {n}, the first with {first}")
    }
}

/// What is not printable is written as bytes, in the quotes in which a shell reads escapes.
fn shell_word(word: &str) -> String {
    if word.chars().all(|c| c.is_alphanumeric() || "-.,_".contains(c)) {
        word.into()
    } else if printable(word) == word {
        format!("'{}'", word.replace('\'', "'\\''"))
    } else {
        format!("$'{}'", word.as_bytes().escape_ascii())
    }
}

impl ReadError {
    /// Whether the file cannot be opened, is malformed, is ambiguous or is past a limit.
    pub fn kind(&self) -> ErrorKind {
        self.fault.kind
    }

    /// The flags that were tried and did read it. It is for the user to say which is meant.
    pub fn suggestions(&self) -> &[Suggestion] {
        &self.suggestions
    }

    pub(super) fn suggesting(self, suggestions: Vec<Suggestion>) -> Self {
        Self { suggestions, ..self }
    }

    /// The name of the input.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line at fault, counted from 1, unless the fault is one of the whole file.
    pub fn line(&self) -> Option<usize> {
        self.fault.line
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.fault.line {
            Some(line) => write!(f, "{}:{line}: {}", self.file, self.fault.cause)?,
            None => write!(f, "{}: {}", self.file, self.fault.cause)?,
        }
        let openings = [". Tried: "].into_iter().chain(std::iter::repeat("; or "));
        openings.zip(&self.suggestions).try_for_each(|(opening, it)| write!(f, "{opening}{it}"))
    }
}

impl std::error::Error for ReadError {}

/// A [`ReadError`] before the file's name is known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Fault {
    line: Option<usize>,
    cause: String,
    pub kind: ErrorKind,
    /// Sets of flags that might mend it. None is shown before it has been tried.
    pub tries: Vec<Vec<String>>,
}

impl Fault {
    /// A fault on one line, counted from 1.
    pub fn at(line: usize, cause: impl Into<String>) -> Self {
        Self { line: Some(line), ..Self::whole(cause) }
    }

    /// A fault of the file as a whole.
    pub fn whole(cause: impl Into<String>) -> Self {
        let cause = cause.into();
        // Limits are met deep inside parsers that pass on only a text. They all begin it alike.
        let is_limit = cause.starts_with("past the limit");
        let kind = if is_limit { ErrorKind::PastLimit } else { ErrorKind::Malformed };
        Self { line: None, cause, kind, tries: Vec::new() }
    }

    pub fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// A fault that an option mends.
    pub fn ambiguous(self) -> Self {
        self.of_kind(ErrorKind::Ambiguous)
    }

    /// With one more set of flags to try.
    pub fn trying<T: ToString>(mut self, flags: impl IntoIterator<Item = T>) -> Self {
        self.tries.push(flags.into_iter().map(|it| it.to_string()).collect());
        self
    }

    /// An ambiguous fault that one of these values of a flag may mend.
    pub fn either<T: ToString>(self, flag: &str, values: impl IntoIterator<Item = T>) -> Self {
        values
            .into_iter()
            .fold(self.ambiguous(), |fault, it| fault.trying([flag.into(), it.to_string()]))
    }

    pub fn in_file(self, file: &str) -> ReadError {
        ReadError { file: file.to_owned(), fault: self, suggestions: Vec::new() }
    }
}

impl From<ProfileError> for Fault {
    fn from(error: ProfileError) -> Self {
        Self::whole(error.to_string()).of_kind(error.kind())
    }
}

/// A piece of the input for a message: in quotes, short, and without control characters.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut shown = String::from('"');
    for (i, c) in text.chars().take(LONGEST + 1).enumerate() {
        match c {
            _ if i == LONGEST => shown.push_str("..."),
            _ if c.is_control() => shown.extend(c.escape_debug()),
            _ => shown.push(c),
        }
    }
    shown + "\""
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_suggested_word_is_one_line_that_a_shell_reads_back() {
        for (word, quoted) in
            [("-99", "-99"), ("it's", r"'it'\''s'"), ("no\n'é", r"$'no\n\'\xc3\xa9'")]
        {
            assert_eq!(super::shell_word(word), quoted);
        }
    }
}

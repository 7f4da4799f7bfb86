//! What an output may replace: an empty file, or an older one of its own kind that is no input.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, BufReader, Read, Seek};
use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};

use super::identity::Identity;
use super::{Failure, atomic, is_standard};
use crate::certificate::{Certificate, FORMAT};

/// Enough of a file to see what it is.
const HEAD_BYTES: u64 = 1024;

#[derive(clap::Args)]
#[group(skip)]
pub(super) struct Args {
    /// Let an output replace an input, or a file of another kind
    #[arg(long)]
    pub force: bool,
}

/// What is being written.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Certificate,
    Picture,
    /// A profile that this program made up.
    Profile,
}

impl Kind {
    /// Whether the file is empty, or of this kind.
    pub fn may_replace(self, path: &Path) -> io::Result<bool> {
        let (mut file, mut head) = (File::open(path)?, Vec::new());
        (&file).take(HEAD_BYTES).read_to_end(&mut head)?;
        let text = String::from_utf8_lossy(&head);
        let first_line = text.lines().next().unwrap_or_default();
        Ok(match self {
            _ if text.is_empty() => true,
            Self::Certificate if text.starts_with(&format!("{{\"format\":\"{FORMAT}\"")) => true,
            Self::Certificate => {
                file.seek(io::SeekFrom::Start(if text.starts_with('\u{feff}') { 3 } else { 0 }))?;
                text.trim_start_matches('\u{feff}').trim_start().starts_with('{')
                    && serde_json::from_reader(BufReader::new(file))
                        .is_ok_and(|Envelope { format }| format == FORMAT)
            }
            // Any other LaTeX could be the paper itself.
            Self::Picture => {
                text.starts_with("<svg")
                    || (text.starts_with("<?xml") && text.contains("<svg"))
                    || (first_line.starts_with("% Run pdflatex") && first_line.contains("{tikz}"))
            }
            Self::Profile => text.contains("\n# MODIFICATION TYPE: synthetic\n"),
        })
    }

    fn name(self) -> &'static str {
        match self {
            Self::Certificate => "a certificate",
            Self::Picture => "a picture",
            Self::Profile => "a generated profile",
        }
    }
}

/// A certificate that another program has laid out anew.
#[derive(serde::Deserialize)]
struct Envelope {
    format: String,
}

/// Parses the path of an output. Every other name for standard output becomes `-`.
pub(super) fn destination() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().map(|path| {
        let own = Identity::of_stream(io::stdout());
        // A device that both go to, such as `/dev/null`, keeps the two apart well enough.
        let is_shared = own.is_some() && own == Identity::of_path(&path);
        if is_shared && (path.is_symlink() || path.is_file()) { "-".into() } else { path }
    })
}

/// Writes the files of one run.
pub(super) struct Writer {
    pub is_forced: bool,
    inputs: HashSet<Identity>,
}

impl Args {
    pub fn writer<'a>(&self, inputs: impl IntoIterator<Item = &'a Path>) -> Writer {
        let identity = |path| match is_standard(path) {
            true => Identity::of_stream(io::stdin()),
            false => Identity::of_path(path),
        };
        Writer { is_forced: self.force, inputs: inputs.into_iter().filter_map(identity).collect() }
    }
}

impl Writer {
    /// Fails if writing there would lose something. Asking before the work saves the work.
    pub fn allow(&self, path: &Path, kind: Kind) -> Result<(), Failure> {
        if is_standard(path) {
            return Ok(());
        }
        let failed = |error| Failure::of_writing(path, &error);
        let replaced = atomic::followed(path).map_err(failed)?;
        let Some(file) = replaced.filter(|it| it.exists() && !self.is_forced) else {
            return Ok(());
        };
        let lost = if Identity::of_path(&file).is_some_and(|it| self.inputs.contains(&it)) {
            "the input".into()
        } else if kind.may_replace(&file).map_err(failed)? {
            return Ok(());
        } else {
            format!("a file that is not {}", kind.name())
        };
        Err(Failure::at(path, format!("the output would replace {lost}; --force allows that")))
    }

    pub fn text(&self, path: &Path, kind: Kind, text: &str) -> Result<(), Failure> {
        self.allow(path, kind)?;
        atomic::write(path, |file| file.write_all(text.as_bytes()))
    }

    pub fn certificate(&self, path: &Path, certificate: &Certificate) -> Result<(), Failure> {
        self.allow(path, Kind::Certificate)?;
        atomic::write(path, |file| certificate.write_json(file))
    }
}

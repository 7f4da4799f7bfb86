//! Where each certificate goes, without losing the certificate of another file.
//!
//! A certificate does not say which file it came from, so that its bytes depend on the profile alone.
//! In `--out-dir` an extended attribute does, which tells an edited file from a namesake.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::overwrite::{self, Kind, Writer};
use super::{Failure, atomic, files, is_standard};
use crate::certificate::Certificate;
use attribute::{comes_from, mark};

const BETTER: &str = "has a better bound";

/// The place for one certificate.
pub(super) struct Target {
    path: PathBuf,
    /// Whether the user has named just this file.
    is_named: bool,
    /// The real path of the input. Standard input has none.
    source: Option<PathBuf>,
    /// Certificates under a better name, which are not known to come from this input.
    namesakes: Vec<PathBuf>,
    /// The name without a number, and the names in lower case that this run has given out.
    stem: String,
    taken: Arc<HashSet<String>>,
}

/// What stands in a place, beside the certificate that is to be written.
#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Nothing,
    /// The same question about the same profile, and no better bound.
    Alike,
    /// The same question about what the same file held before.
    Outdated,
    /// Why it has to stay.
    Other(&'static str),
}

impl Target {
    /// The file that `-o` names.
    pub fn named(path: &Path, writer: &Writer) -> Result<Self, Failure> {
        writer.allow(path, Kind::Certificate)?;
        let (stem, taken) = (stem(path), Arc::default());
        Ok(Self {
            path: path.into(),
            is_named: true,
            source: None,
            namesakes: Vec::new(),
            stem,
            taken,
        })
    }

    fn standing(&self, path: &Path, certificate: &Certificate) -> Standing {
        if !has_content(path) {
            return Standing::Nothing;
        }
        let subject = |it: &Certificate| it.profile().map_or_else(|| it.sha256(), |it| it.digest());
        let older = files::certificate_bytes(path)
            .ok()
            .and_then(|bytes| Certificate::from_json(&bytes).ok());
        match older {
            Some(older)
                if older.has_better_dimension(certificate)
                    && subject(&older) == subject(certificate) =>
            {
                Standing::Other(BETTER)
            }
            Some(older) if older.question() != certificate.question() => {
                Standing::Other("answers another question")
            }
            Some(older) if subject(&older) == subject(certificate) => {
                match older.has_better_bound(certificate) {
                    true => Standing::Other(BETTER),
                    false => Standing::Alike,
                }
            }
            _ if comes_from(path, &self.source) => Standing::Outdated,
            _ => Standing::Other("is about another profile"),
        }
    }

    /// Writes the certificate, and gives its path. What the user should know goes into `notes`.
    pub fn write(
        &self,
        writer: &Writer,
        certificate: &Certificate,
        notes: &mut Vec<String>,
    ) -> Result<PathBuf, Failure> {
        // Another run may have written here meanwhile. So the place is chosen anew, under a lock.
        let _lock = atomic::lock_folder_of(&self.path);
        let numbered = (2..).map(|number| format!("{}-{number}.json", self.stem));
        let further = numbered
            .filter(|it| !self.taken.contains(&it.to_lowercase()))
            .map(|it| self.path.with_file_name(it));
        let (mut path, mut kept) = (self.path.clone(), None);
        let is_free = writer.is_forced || is_standard(&self.path);
        for place in self
            .namesakes
            .iter()
            .chain([&self.path])
            .cloned()
            .chain(further)
            .take_while(|_| !is_free)
        {
            match self.standing(&place, certificate) {
                Standing::Other(why) if why == BETTER || !(self.is_named && place == self.path) => {
                    kept.get_or_insert((place, why));
                }
                standing => {
                    kept = kept.filter(|it| standing == Standing::Nothing || it.1 == BETTER);
                    path = place;
                    break;
                }
            }
        }
        if let Some((kept, why)) = kept {
            let (kept, path) = (kept.display(), path.display());
            notes.push(format!(
                "{kept} {why} and stays, so this certificate is {path}; --force would replace it"
            ));
        }
        writer.certificate(&path, certificate)?;
        self.source.as_ref().inspect(|source| mark(&path, source));
        Ok(path)
    }

    /// For a run that has no certificate, a warning about each older one that could be taken for it.
    pub fn stale(&self) -> impl Iterator<Item = String> {
        let paths = self.namesakes.iter().chain([&self.path]).filter(|it| !is_standard(it));
        paths.filter(|it| has_content(it)).map(|path| {
            format!("{} is left from an earlier run, and may be out of date", path.display())
        })
    }
}

/// A target for each pair of a name and the input that it comes from. `NAME.soc` gets `NAME.json`, or
/// `NAME-2.json` and so on where that is taken: by an earlier name, or by a file that has to stay.
pub(super) fn in_folder<'a>(
    folder: &Path,
    writer: &Writer,
    wanted: impl Iterator<Item = (&'a Path, &'a Path)>,
) -> Result<Vec<Target>, Failure> {
    atomic::create_folder(folder)?;
    // In lower case, since some file systems do not tell cases apart.
    let mut taken = HashSet::new();
    let mut first_free: HashMap<String, usize> = HashMap::new();
    let target = |(name, input): (&Path, &Path)| {
        let (stem, mut namesakes) = (stem(name), Vec::new());
        let source = input.canonicalize().ok().filter(|_| !is_standard(input));
        let start = first_free.entry(stem.to_lowercase()).or_insert(1);
        let mut number = *start;
        loop {
            let suffix = if number == 1 { String::new() } else { format!("-{number}") };
            let name = format!("{stem}{suffix}.json");
            let path = folder.join(&name);
            let is_certificate = || Kind::Certificate.may_replace(&path).unwrap_or(false);
            if taken.contains(&name.to_lowercase()) || (has_content(&path) && !is_certificate()) {
                *start += usize::from(number == *start);
            } else if has_content(&path) && !writer.is_forced && !comes_from(&path, &source) {
                namesakes.push(path);
            } else {
                taken.insert(name.to_lowercase());
                return Target {
                    path,
                    is_named: false,
                    source,
                    namesakes,
                    stem,
                    taken: Arc::default(),
                };
            }
            number += 1;
        }
    };
    let mut targets: Vec<_> = wanted.map(target).collect();
    let is_free = |path: &PathBuf| {
        !taken.contains(&path.file_name().unwrap_or_default().to_string_lossy().to_lowercase())
    };
    targets.iter_mut().for_each(|target| target.namesakes.retain(is_free));
    let taken = Arc::new(taken);
    targets.iter_mut().for_each(|target| target.taken = taken.clone());
    Ok(targets)
}

fn has_content(path: &Path) -> bool {
    path.metadata().is_ok_and(|it| it.is_file() && it.len() > 0)
}

/// Where a file system keeps no attributes, an edited file counts as a namesake.
#[cfg(unix)]
mod attribute {
    use std::path::{Path, PathBuf};

    const SOURCE: &str = "user.euclid1d.source";

    pub fn mark(certificate: &Path, source: &Path) {
        let _ = xattr::set_deref(certificate, SOURCE, source.as_os_str().as_encoded_bytes());
    }

    pub fn comes_from(certificate: &Path, source: &Option<PathBuf>) -> bool {
        let marked = xattr::get_deref(certificate, SOURCE).ok().flatten();
        marked.zip(source.as_ref()).is_some_and(|(a, b)| a == b.as_os_str().as_encoded_bytes())
    }
}

/// NTFS keeps it in a second stream of the file.
#[cfg(windows)]
mod attribute {
    use std::path::{Path, PathBuf};

    fn stream(certificate: &Path) -> PathBuf {
        let mut path = certificate.as_os_str().to_owned();
        path.push(":euclid1d.source");
        path.into()
    }

    pub fn mark(certificate: &Path, source: &Path) {
        let _ = std::fs::write(stream(certificate), source.as_os_str().as_encoded_bytes());
    }

    pub fn comes_from(certificate: &Path, source: &Option<PathBuf>) -> bool {
        let marked = std::fs::read(stream(certificate)).ok();
        marked.zip(source.as_ref()).is_some_and(|(a, b)| a == b.as_os_str().as_encoded_bytes())
    }
}

/// Writes a certificate as `-o` does, and gives what the user should know.
pub fn save(certificate: &Certificate, path: &Path, force: bool) -> Result<Vec<String>, Failure> {
    let (writer, mut notes) = (overwrite::Args { force }.writer([]), Vec::new());
    let written =
        Target::named(path, &writer).and_then(|it| it.write(&writer, certificate, &mut notes));
    written.map(|_| notes).map_err(|it| it.of_kind(crate::ErrorKind::Io))
}

fn stem(input: &Path) -> String {
    if is_standard(input) {
        return "stdin".into();
    }
    let unpacked = if input.extension().is_some_and(|it| it == "gz") {
        input.with_extension("")
    } else {
        input.into()
    };
    // A hidden certificate would be passed over when its folder is checked.
    let stem = unpacked.file_stem().unwrap_or_default().to_string_lossy();
    if stem.is_empty() || stem.starts_with('.') { format!("_{stem}") } else { stem.into() }
}

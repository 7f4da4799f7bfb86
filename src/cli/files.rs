//! The files that a command line names: paths, folders and `-`.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::identity::Identity;
use super::{Failure, is_standard, output};
use crate::ErrorKind;
use crate::certificate::MAX_CERTIFICATE_BYTES;
use crate::input::{self, ReadOptions, Reading};

/// A file to work on, or a folder that could not be used.
pub(super) struct Entry {
    pub path: PathBuf,
    pub problem: Option<String>,
}

/// The paths as given, with each folder replaced by the wanted files below it, sorted by name.
/// Hidden entries are passed over, and so are the files that this run's output is sent to. A folder
/// without any wanted file is a problem.
pub(super) fn expand(paths: &[PathBuf], wanted: fn(&Path) -> bool, what: &str) -> Vec<Entry> {
    let own = [Identity::of_stream(io::stdout()), Identity::of_stream(io::stderr())];
    let is_own = |path: &Path| Identity::of_path(path).is_some_and(|it| own.contains(&Some(it)));
    let wanted = &|path: &Path| wanted(path) && !is_own(path);
    #[cfg(windows)]
    let paths = &Vec::from_iter(paths.iter().flat_map(|it| super::wildcards::matching(it)));
    let mut entries = Vec::new();
    for path in paths {
        let before = entries.len();
        let mut problem = None;
        if !is_standard(path) && path.is_dir() {
            walk(path, wanted, &mut Vec::new(), &mut entries);
            problem = Some(format!("the folder holds no {what}"));
        }
        if entries.len() == before {
            entries.push(Entry { path: path.clone(), problem });
        }
    }
    entries
}

/// `above` holds the real paths of the enclosing folders, so that a link to one is not followed.
fn walk(
    folder: &Path,
    wanted: &dyn Fn(&Path) -> bool,
    above: &mut Vec<PathBuf>,
    found: &mut Vec<Entry>,
) {
    let list = || -> io::Result<(PathBuf, Vec<PathBuf>)> {
        let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
        Ok((folder.canonicalize()?, paths.collect::<io::Result<_>>()?))
    };
    let (real, mut paths) = match list() {
        Ok((real, _)) if above.contains(&real) => return,
        Ok(listed) => listed,
        Err(error) => {
            return found.push(Entry { path: folder.into(), problem: Some(error.to_string()) });
        }
    };
    paths.retain(|path| {
        !path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
    });
    paths.sort();
    above.push(real);
    for path in paths {
        if path.is_dir() {
            walk(&path, wanted, above, found);
        } else if wanted(&path) {
            found.push(Entry { path, problem: None });
        }
    }
    above.pop();
}

pub(super) fn read_profile(path: &Path, options: &ReadOptions) -> Result<Reading, Failure> {
    let read = if is_standard(path) {
        input::read_from("-", io::stdin(), options)
    } else {
        input::read(path, options)
    };
    Ok(read?)
}

/// The reading, after telling the user what the reader assumed.
pub(super) fn noted(path: &Path, reading: Reading) -> Reading {
    reading.notes.iter().for_each(|note| output::note(&format!("{}: {note}", path.display())));
    reading
}

/// The bytes of a certificate, or enough of them to see that it is too large.
pub(super) fn certificate_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let read = || -> io::Result<Vec<u8>> {
        let from: Box<dyn Read> =
            if is_standard(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
        let mut bytes = Vec::new();
        from.take(MAX_CERTIFICATE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    read().map_err(|error| Failure::at(path, error).of_kind(ErrorKind::Io))
}

pub(super) fn read_once<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Result<(), Failure> {
    let is_twice = paths.into_iter().filter(|it| is_standard(it)).count() > 1;
    if is_twice { Err(Failure::new("standard input can be read only once")) } else { Ok(()) }
}

//! The files of `check --profiles`, which are matched to certificates by their digests.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::Failure;
use super::files::{self, Entry};
use crate::input::is_profile_file;
use crate::{ErrorKind, Profile, ReadOptions, Reading};

pub(super) struct Data {
    files: Vec<(PathBuf, Reading, String)>,
    unreadable: Vec<(PathBuf, Failure)>,
    /// The digests for which a certificate has been accepted.
    proved: HashSet<String>,
}

impl Data {
    pub fn read(paths: &[PathBuf], options: &ReadOptions) -> Self {
        let mut data = Self { files: Vec::new(), unreadable: Vec::new(), proved: HashSet::new() };
        for Entry { path, problem } in files::expand(paths, is_profile_file, "profile") {
            match problem.map_or_else(
                || files::read_profile(&path, options),
                |it| Err(Failure::at(&path, it)),
            ) {
                Ok(reading) => {
                    let digest = reading.profile.digest();
                    data.files.push((path.clone(), files::noted(&path, reading), digest));
                }
                Err(failure) => data.unreadable.push((path, failure)),
            }
        }
        data
    }

    /// The file with this profile or, to show the difference, the one that is named as the certificate is.
    /// There is none if no data was given.
    pub fn file_for(
        &self,
        profile: &Profile,
        certificate: &Path,
    ) -> Result<Option<usize>, Failure> {
        if self.files.is_empty() && self.unreadable.is_empty() {
            return Ok(None);
        }
        let (digest, files) = (profile.digest(), || self.files.iter());
        let namesake = || files().position(|it| it.0.file_prefix() == certificate.file_prefix());
        let found = files()
            .position(|it| it.2 == digest)
            .or_else(namesake)
            .or((self.files.len() == 1).then_some(0));
        let cause = "the proof itself holds, but no file of --profiles has its profile";
        found.map(Some).ok_or_else(|| Failure::new(cause).of_kind(ErrorKind::NotApplicable))
    }

    pub fn reading(&self, file: usize) -> (&Path, &Reading) {
        (&self.files[file].0, &self.files[file].1)
    }

    pub fn prove(&mut self, file: usize) {
        self.proved.insert(self.files[file].2.clone());
    }

    /// The files without a certificate, each with why it could not be read, if it could not.
    pub fn unproved(&self) -> impl Iterator<Item = (&Path, Option<&Failure>)> {
        let open = self
            .files
            .iter()
            .filter(|it| !self.proved.contains(&it.2))
            .map(|it| (it.0.as_path(), None));
        open.chain(self.unreadable.iter().map(|(path, failure)| (path.as_path(), Some(failure))))
    }
}

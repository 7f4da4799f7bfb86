//! Files that appear whole or not at all, whatever happens to the disk or the process.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::PoisonError;

use super::signals::WRITING;
use super::{Failure, is_standard, output};

pub(super) fn create_folder(path: &Path) -> Result<(), Failure> {
    fs::create_dir_all(path)
        .map_err(|error| Failure::at(path, format!("cannot create the folder: {error}")))
}

/// Keeps other runs from choosing a name beside this file, for as long as the result lives. Some file
/// systems have no locks, and nothing can be done there.
#[cfg(unix)]
pub(super) fn lock_folder_of(path: &Path) -> Option<File> {
    let folder = File::open(folder_of(path)).ok().filter(|_| !is_standard(path))?;
    folder.lock().ok().map(|()| folder)
}

/// Windows cannot lock a folder. A file in it serves, which nobody else may open, and which goes when
/// it is closed.
#[cfg(windows)]
pub(super) fn lock_folder_of(path: &Path) -> Option<File> {
    use std::os::windows::fs::OpenOptionsExt;
    const DELETE_ON_CLOSE: u32 = 0x0400_0000;
    const SHARING_VIOLATION: i32 = 32;
    /// A file that is just being deleted denies access, and so does a folder that is read-only.
    const MAX_DENIALS: usize = 20;
    let (lock, mut denials) = (folder_of(path).join(".euclid1d-lock"), 0);
    while denials < MAX_DENIALS && !is_standard(path) {
        let mut options = File::options();
        options
            .write(true)
            .create(true)
            .truncate(false)
            .share_mode(0)
            .custom_flags(DELETE_ON_CLOSE);
        match options.open(&lock) {
            Ok(file) => return Some(file),
            Err(error) => denials += usize::from(error.raw_os_error() != Some(SHARING_VIOLATION)),
        }
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    None
}

/// Gives a file its whole content. A link stays a link, and a read-only file stays as it is.
pub(super) fn write(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    if is_standard(path) {
        return output::stream(fill);
    }
    let written = followed(path).and_then(|file| match file {
        Some(file) => through_temporary(&file, fill),
        None => File::options().append(true).open(path).and_then(|mut it| fill(&mut it)),
    });
    written.map_err(|error| Failure::of_writing(path, &error))
}

/// The file that writing to `path` replaces or creates, at the end of all links. There is none for a
/// device, a pipe or an open descriptor, which are written to as they are.
pub(super) fn followed(path: &Path) -> io::Result<Option<PathBuf>> {
    /// As many as Linux follows.
    const MAX_LINKS: usize = 40;
    if cfg!(windows) && std::path::absolute(path)?.to_string_lossy().starts_with(r"\\.\") {
        // That is what NUL, CON and the other devices become.
        return Ok(None);
    }
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let folder = folder_of(&path).canonicalize()?;
        if folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
        {
            return Ok(None);
        }
        match path.symlink_metadata() {
            Ok(found) if found.is_symlink() => path = folder.join(path.read_link()?),
            Ok(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Ok(found) if !found.is_file() => return Ok(None),
            // Renaming would replace it, whatever its mode.
            Ok(found) if found.permissions().readonly() => {
                return Err(io::Error::other("the file is read-only"));
            }
            _ => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("its links lead in a circle"))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn through_temporary(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let _writing = WRITING.read().unwrap_or_else(PoisonError::into_inner);
    let folder = folder_of(path);
    // Opened like any new file, so that the umask sets its mode.
    let open = |path: &Path| File::create_new(path);
    let mut temporary = tempfile::Builder::new().prefix(".euclid1d-").make_in(folder, open)?;
    if let Ok(old) = path.metadata() {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    fill(temporary.as_file_mut())?;
    sync(temporary.as_file())?;
    temporary.persist(path).map(drop).map_err(|failed| failed.error)
}

/// On macOS, `sync_all` asks the drive itself to flush, which network and FUSE volumes refuse. The plain
/// call is the most that they offer, and some offer nothing.
#[cfg(unix)]
fn sync(file: &File) -> io::Result<()> {
    use rustix::io::Errno;
    let is_refusal = |error: Errno| {
        [Errno::NOTSUP, Errno::OPNOTSUPP, Errno::INVAL, Errno::NOTTY, Errno::NOSYS].contains(&error)
    };
    match file.sync_all() {
        Err(error) if Errno::from_io_error(&error).is_some_and(is_refusal) => {
            rustix::fs::fsync(file)
                .or_else(|it| if is_refusal(it) { Ok(()) } else { Err(it.into()) })
        }
        synced => synced,
    }
}

#[cfg(windows)]
fn sync(file: &File) -> io::Result<()> {
    file.sync_all()
}

#[cfg(test)]
mod tests {
    /// A pipe refuses to be synced, as such a volume does.
    #[test]
    #[cfg(unix)]
    fn a_refusal_to_sync_is_no_failure() {
        let (_reader, writer) = std::io::pipe().unwrap();
        let pipe = std::fs::File::from(std::os::fd::OwnedFd::from(writer));
        assert!(pipe.sync_all().is_err() && super::sync(&pipe).is_ok());
    }
}

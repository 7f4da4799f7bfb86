//! Files that appear whole or not at all, whatever happens to the disk or the process.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{OnceLock, PoisonError, RwLock};

use super::{Failure, is_standard, output};
use crate::api::Control;

/// Held for reading while a temporary file exists. A signal waits for it, so none is left behind.
static WRITING: RwLock<()> = RwLock::new(());

/// Once this exists, the first Ctrl-C only cancels it.
static INTERRUPTIBLE: OnceLock<Control> = OnceLock::new();

/// A control that the first Ctrl-C cancels, which from now on does not end the process.
pub(super) fn interruptible() -> &'static Control {
    INTERRUPTIBLE.get_or_init(|| Control::default().cancellable())
}

pub(super) fn is_interrupted() -> bool {
    INTERRUPTIBLE.get().is_some_and(|it| it.check().is_err())
}

/// Lets Ctrl-C and its kin end the process between two writes, and not in the middle of one.
#[cfg(unix)]
pub(super) fn guard_against_signals() -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
    // Once SIGXFSZ is caught, a file size limit is a failed write like any other.
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXFSZ])?;
    // Under `nohup` a hang-up is ignored, and catching it would undo that.
    if io::IsTerminal::is_terminal(&io::stdout()) {
        signals.add_signal(SIGHUP)?;
    }
    std::thread::Builder::new().spawn(move || {
        for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
            if let Some(control) =
                INTERRUPTIBLE.get().filter(|_| signal == SIGINT && !is_interrupted())
            {
                control.cancel();
                continue;
            }
            let _no_more_writes = WRITING.write();
            if signal_hook::low_level::emulate_default_handler(signal).is_err() {
                signal_hook::low_level::exit(128 + signal);
            }
        }
    })?;
    Ok(())
}

#[cfg(not(unix))]
pub(super) fn guard_against_signals() -> io::Result<()> {
    Ok(())
}

pub(super) fn create_folder(path: &Path) -> Result<(), Failure> {
    fs::create_dir_all(path)
        .map_err(|error| Failure::at(path, format!("cannot create the folder: {error}")))
}

/// Keeps other runs from choosing a name beside this file, for as long as the result lives. Some file
/// systems have no locks, and nothing can be done there.
pub(super) fn lock_folder_of(path: &Path) -> Option<File> {
    let folder = File::open(folder_of(path)).ok().filter(|_| !is_standard(path))?;
    folder.lock().ok().map(|()| folder)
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
    temporary.as_file().sync_all()?;
    temporary.persist(path).map(drop).map_err(|failed| failed.error)
}

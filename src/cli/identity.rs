//! Telling that two paths, or a path and a stream, lead to one file.

use std::fs::File;
use std::path::Path;

/// A file's device or volume, and its number there.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Identity(u64, u64);

#[cfg(unix)]
impl Identity {
    pub fn of_path(path: &Path) -> Option<Self> {
        path.metadata().ok().map(Self::of)
    }

    pub fn of_stream(stream: impl std::os::fd::AsFd) -> Option<Self> {
        File::from(stream.as_fd().try_clone_to_owned().ok()?).metadata().ok().map(Self::of)
    }

    fn of(found: std::fs::Metadata) -> Self {
        use std::os::unix::fs::MetadataExt;
        Self(found.dev(), found.ino())
    }
}

#[cfg(windows)]
impl Identity {
    pub fn of_path(path: &Path) -> Option<Self> {
        Self::of(winapi_util::Handle::from_path_any(path).ok()?)
    }

    pub fn of_stream(stream: impl std::os::windows::io::AsHandle) -> Option<Self> {
        Self::of(File::from(stream.as_handle().try_clone_to_owned().ok()?))
    }

    /// A console or a pipe has none.
    fn of(handle: impl winapi_util::AsHandleRef) -> Option<Self> {
        winapi_util::file::typ(&handle).ok().filter(|it| it.is_disk())?;
        let found = winapi_util::file::information(&handle).ok()?;
        Some(Self(found.volume_serial_number(), found.file_index()))
    }
}

/// The library is also built for the page, which has no files.
#[cfg(not(any(unix, windows)))]
impl Identity {
    pub fn of_path(_: &Path) -> Option<Self> {
        None
    }

    pub fn of_stream<T>(_: T) -> Option<Self> {
        None
    }
}

//! A copy of unsaved work, kept until it is saved or given up.
//!
//! Each running window locks a `.lock` file beside its copy. The system lifts that lock when the
//! process dies, which is how a later one tells a crash from a second window.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use crate::base::files::{FileError, read_bytes, write_bytes};
use crate::project::{EXTENSION, Project};

/// A copy that this process holds the lock on. Dropping it leaves the files, as a crash does.
pub(super) struct RecoveryCopy {
    path: PathBuf,
    lock: File,
}

impl RecoveryCopy {
    pub(super) fn create(folder: &Path) -> Result<Self, FileError> {
        let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_nanos();
        let path = folder.join(format!("{now}-{}.{EXTENSION}", std::process::id()));
        let failed = |error: io::Error| FileError::not_written(&error).in_file(folder);
        fs::create_dir_all(folder).map_err(failed)?;
        Self::claim(path).map_err(failed)
    }

    fn claim(path: PathBuf) -> io::Result<Self> {
        let lock = File::options()
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(path.with_extension("lock"))?;
        match lock.try_lock() {
            Err(fs::TryLockError::WouldBlock) => Err(io::ErrorKind::WouldBlock.into()),
            // A disk without locks still deserves a copy.
            _ => Ok(Self { path, lock }),
        }
    }

    /// The newest copy whose window is gone, with the project in it.
    pub(super) fn abandoned(folder: &Path) -> Option<(Self, Project)> {
        let mut paths: Vec<PathBuf> =
            fs::read_dir(folder).ok()?.flatten().map(|entry| entry.path()).collect();
        paths.retain(|path| path.extension().is_some_and(|extension| extension == EXTENSION));
        paths.sort();
        paths.into_iter().rev().find_map(|path| {
            let copy = Self::claim(path).ok()?;
            let project =
                Project::from_bytes(&read_bytes(&copy.path).ok()?, &mut Vec::new()).ok()?;
            Some((copy, project))
        })
    }

    /// The lock file notes which file the work belongs to.
    pub(super) fn write(&mut self, json: &str, origin: Option<&Path>) -> Result<(), FileError> {
        write_bytes(&self.path, json.as_bytes())?;
        let origin = origin.and_then(Path::to_str).unwrap_or_default();
        let noted = self
            .lock
            .set_len(0)
            .and_then(|()| self.lock.rewind())
            .and_then(|()| self.lock.write_all(origin.as_bytes()));
        noted.map_err(|error| FileError::not_written(&error).in_file(&self.path))
    }

    pub(super) fn origin(&self) -> Option<PathBuf> {
        let (mut lock, mut text) = (&self.lock, String::new());
        lock.rewind().and_then(|()| lock.read_to_string(&mut text)).ok()?;
        (!text.is_empty()).then(|| text.into())
    }

    /// Whether a file was changed after this copy was last written.
    pub(super) fn is_older_than(&self, other: &Path) -> bool {
        let modified =
            |path: &Path| fs::metadata(path).and_then(|metadata| metadata.modified()).ok();
        modified(&self.path) < modified(other)
    }

    pub(super) fn discard(self) {
        let Self { path, lock } = self;
        // What cannot be removed is offered again, which loses nothing.
        fs::remove_file(&path).ok();
        drop(lock);
        fs::remove_file(path.with_extension("lock")).ok();
    }
}

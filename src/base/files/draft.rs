//! The hidden file that is written first, and that takes the target's place when it is complete.
//!
//! A writer holds a lock on its draft, and the system releases that lock when the writer ends. So
//! a draft with no lock was left by a write that was interrupted, and Towpath can remove it.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::Path;
use std::time::Duration;

use tempfile::NamedTempFile;

const PREFIX: &str = ".towpath-";
const RANDOM_LETTERS: usize = 6;
/// On a disk that has no locks, a draft counts as stale when it is this old.
const STALE_AFTER: Duration = Duration::from_secs(24 * 60 * 60);

/// Makes a new draft in a folder, and removes the stale ones that are there.
pub(super) fn create(folder: &Path) -> io::Result<NamedTempFile> {
    remove_stale_drafts(folder);
    loop {
        let draft = tempfile::Builder::new()
            .prefix(PREFIX)
            .rand_bytes(RANDOM_LETTERS)
            .make_in(folder, |path| File::create_new(path))?;
        // Another writer may have taken it for stale in the moment before it was locked.
        let is_taken = matches!(draft.as_file().try_lock(), Err(TryLockError::WouldBlock));
        if !is_taken && draft.path().exists() {
            return Ok(draft);
        }
    }
}

fn is_draft_name(name: &str) -> bool {
    name.strip_prefix(PREFIX).is_some_and(|letters| {
        letters.len() == RANDOM_LETTERS && letters.bytes().all(|byte| byte.is_ascii_alphanumeric())
    })
}

/// A draft that cannot be removed, such as another user's, does not stop the write.
fn remove_stale_drafts(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_name().to_str().is_some_and(is_draft_name)
            && entry.file_type().is_ok_and(|kind| kind.is_file())
        {
            remove_if_stale(&entry.path()).ok();
        }
    }
}

fn remove_if_stale(path: &Path) -> io::Result<()> {
    let file = File::options().write(true).open(path)?;
    let is_stale = match file.try_lock() {
        Ok(()) => true,
        Err(TryLockError::WouldBlock) => false,
        Err(TryLockError::Error(_)) => {
            file.metadata()?.modified()?.elapsed().is_ok_and(|age| age > STALE_AFTER)
        }
    };
    if is_stale {
        fs::remove_file(path)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::files::write_bytes;

    #[test]
    fn the_next_write_removes_a_stale_draft_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let in_use = create(folder.path()).unwrap();
        let stale = folder.path().join(".towpath-Ab12Cd");
        let others = [".towpath-notes.txt", ".towpath-Ab12Cd.whole", "towpath-Ab12Cd"]
            .map(|name| folder.path().join(name));
        for path in others.iter().chain([&stale]) {
            fs::write(path, "text").unwrap();
        }
        write_bytes(&folder.path().join("pegs.csv"), b"pegs").unwrap();
        assert!(!stale.exists());
        assert!(in_use.path().exists() && others.iter().all(|path| path.exists()));
    }
}

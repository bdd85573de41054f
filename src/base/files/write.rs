//! Writing a file so that it is either whole or untouched.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use super::FileError;

pub(crate) fn write_bytes(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    write_atomically(path, |out| out.write_all(bytes))
}

/// Writes beside the target and renames, so that a failure leaves the old file as it was.
pub(crate) fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), FileError> {
    replace(path, write).map_err(|error| FileError::not_written(&error).in_file(path))
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    // Renaming over a link would replace the link, not the file that it names.
    let target = fs::canonicalize(path).unwrap_or_else(|_| super::paths::without_links(path));
    let old = match fs::metadata(path) {
        Ok(old) if old.is_dir() => return Err(ErrorKind::IsADirectory.into()),
        Ok(old) if !old.is_file() => return write(&mut File::create(path)?),
        Ok(old) if old.permissions().readonly() => {
            return Err(io::Error::other("it is marked read-only"));
        }
        // A rename would replace a file that this user may not write, or that a spreadsheet holds.
        Ok(_) => Some(File::options().write(true).open(&target)?),
        Err(_) => None,
    };
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
    let draft = super::draft::create(folder.unwrap_or(Path::new(".")))?;
    let is_alike =
        old.as_ref().is_none_or(|old| super::access::pass_on(old, draft.as_file()).is_ok());
    let mut out = BufWriter::new(draft.as_file());
    write(&mut out)?;
    flush_to_disk(out.into_inner().map_err(io::IntoInnerError::into_error)?)?;
    super::progress::report(1, 1).map_err(io::Error::other)?;
    if let Some(old) = old.filter(|_| !is_alike) {
        return copy_over(draft, old);
    }
    draft.persist(&target).map(drop).map_err(|failure| match failure.error.kind() {
        // Windows renames over no open file, even one that it would let us write.
        ErrorKind::PermissionDenied if cfg!(windows) => ErrorKind::ResourceBusy.into(),
        _ => failure.error,
    })
}

fn flush_to_disk(file: &File) -> io::Result<()> {
    match file.sync_all() {
        Err(error) if error.kind() != ErrorKind::Unsupported => Err(error),
        _ => Ok(()),
    }
}

/// Copies the draft into a file that another user owns, so that the owner stays the same.
///
/// If this is interrupted, the draft is the only whole copy. It is therefore renamed first, so that
/// no later write removes it as stale.
fn copy_over(draft: NamedTempFile, mut old: File) -> io::Result<()> {
    let whole = draft.path().with_added_extension("whole");
    drop(draft.persist(&whole)?);
    let copied = File::open(&whole).and_then(|mut new| io::copy(&mut new, &mut old));
    match copied.and_then(|length| old.set_len(length)).and_then(|()| flush_to_disk(&old)) {
        Ok(()) => fs::remove_file(&whole),
        Err(error) => {
            Err(io::Error::other(format!("{error}; the whole of it is in {}", whole.display())))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_disk_leaves_the_old_file_and_no_litter() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.towpath");
        write_bytes(&path, b"old").unwrap();
        let error = write_atomically(&path, |out| {
            out.write_all(&[b'x'; 100_000])?;
            Err(ErrorKind::StorageFull.into())
        });
        assert!(error.unwrap_err().to_string().ends_with("cannot be written: the disk is full"));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn keeps_links_and_permissions_and_respects_read_only() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let (real, link) = (folder.path().join("real"), folder.path().join("link"));
        write_bytes(&real, b"old").unwrap();
        fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
        symlink(&real, &link).unwrap();
        write_bytes(&link, b"new").unwrap();
        assert_eq!(fs::read(&real).unwrap(), b"new");
        assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o640);
        fs::set_permissions(&real, fs::Permissions::from_mode(0o440)).unwrap();
        assert!(write_bytes(&real, b"newer").unwrap_err().to_string().contains("read-only"));
    }

    #[cfg(unix)]
    #[test]
    fn a_link_to_a_file_that_is_not_there_yet_stays_a_link() {
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("link");
        std::os::unix::fs::symlink("real", &link).unwrap();
        write_bytes(&link, b"new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(folder.path().join("real")).unwrap(), b"new");
    }

    #[cfg(unix)]
    #[test]
    fn a_colleague_s_group_stays() {
        use std::os::unix::fs::{MetadataExt, chown};
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("shared");
        fs::write(&path, "old").unwrap();
        // Root may give it any group, and another user one of their own.
        let groups = std::process::Command::new("id").arg("-G").output().unwrap().stdout;
        let own =
            String::from_utf8(groups).unwrap().split_whitespace().last().unwrap().parse().unwrap();
        chown(&path, Some(4320), Some(4321)).or_else(|_| chown(&path, None, Some(own))).unwrap();
        let owners = || fs::metadata(&path).map(|own| (own.uid(), own.gid())).unwrap();
        let before = owners();
        write_bytes(&path, b"new").unwrap();
        assert_eq!((owners(), fs::read(&path).unwrap()), (before, b"new".to_vec()));
    }

    #[cfg(windows)]
    #[test]
    fn a_file_that_a_spreadsheet_holds_is_named_and_left() {
        use std::os::windows::fs::OpenOptionsExt;
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("pegs.csv");
        fs::write(&path, "old").unwrap();
        // It lets others read, or read and write.
        for sharing in [1, 3] {
            let _held = File::options().read(true).share_mode(sharing).open(&path).unwrap();
            let refusal = write_bytes(&path, b"new").unwrap_err().to_string();
            assert!(refusal.contains("open in another program"), "{refusal}");
            assert_eq!(
                (fs::read(&path).unwrap(), fs::read_dir(folder.path()).unwrap().count()),
                (b"old".to_vec(), 1)
            );
        }
    }
}

//! Who may use a file. A colleague who could write it must still be able to after it is saved.

use std::fs::File;
use std::io;

/// Gives a new file the owner, group, mode and access list of an old one. Only root can give a file
/// away, so this fails for a colleague's.
#[cfg(unix)]
pub(super) fn pass_on(old: &File, new: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    use xattr::FileExt;

    let (wanted, own) = (old.metadata()?, new.metadata()?);
    if (wanted.uid(), wanted.gid()) != (own.uid(), own.gid()) {
        fchown(new, Some(wanted.uid()), Some(wanted.gid()))?;
    }
    // Some network and removable disks have no permissions or attributes to keep.
    new.set_permissions(wanted.permissions()).ok();
    for name in old.list_xattr().into_iter().flatten() {
        if let Some(value) = old
            .get_xattr(&name)?
            .filter(|value| new.get_xattr(&name).ok().flatten().as_ref() != Some(value))
        {
            new.set_xattr(&name, &value)?;
        }
    }
    Ok(())
}

/// A new file takes the permissions of its folder, which is how shared drives are set up there.
#[cfg(not(unix))]
pub(super) fn pass_on(_: &File, _: &File) -> io::Result<()> {
    Ok(())
}

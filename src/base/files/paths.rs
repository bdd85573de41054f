//! Paths as a project writes them: relative, with forward slashes, so that a folder can be moved.

use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};

pub(crate) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|e| own.eq_ignore_ascii_case(e)))
}

/// The file of the same name with another extension, in either letter case.
pub(crate) fn beside(path: &Path, extension: &str) -> Option<PathBuf> {
    let paths =
        [extension.to_owned(), extension.to_uppercase()].map(|own| path.with_extension(own));
    paths.into_iter().find(|path| path.is_file())
}

/// Absolute and without `..`. Links are not followed, so the file need not exist.
fn tidy(path: &Path) -> PathBuf {
    let mut tidied = PathBuf::new();
    for component in std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).components() {
        match component {
            Component::ParentDir => drop(tidied.pop()),
            other => tidied.push(other),
        }
    }
    tidied
}

/// A drive or a share of Windows, seen from another system. It is kept as it is for the way back.
fn is_foreign(written: &str) -> bool {
    let has_a_drive = matches!(written.as_bytes(), [letter, b':', b'/' | b'\\', ..] if letter.is_ascii_alphabetic());
    !cfg!(windows) && (has_a_drive || written.starts_with("\\\\") || written.starts_with("//"))
}

fn is_same_but_for_case(a: &OsStr, b: &OsStr) -> bool {
    a.to_string_lossy().to_lowercase() == b.to_string_lossy().to_lowercase()
}

/// Windows and macOS find a name in any letter case, so one that was typed there may have another.
/// `None` unless exactly one file fits.
fn in_any_case(path: &Path) -> Option<PathBuf> {
    let mut found = PathBuf::new();
    for part in path.components() {
        found.push(part);
        if !found.exists() {
            found.pop();
            let names = std::fs::read_dir(&found).ok()?.flatten().map(|entry| entry.file_name());
            let alike: Vec<_> =
                names.filter(|name| is_same_but_for_case(name, part.as_os_str())).collect();
            let [only] = &alike[..] else { return None };
            found.push(only);
        }
    }
    Some(found)
}

/// Returns the absolute path with every symbolic link followed. The file need not exist.
///
/// A path that has no link stays as it is, so a mapped network drive keeps its letter.
pub(super) fn without_links(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let mut real = PathBuf::new();
    for component in std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).components() {
        if component == Component::ParentDir {
            real.pop();
            continue;
        }
        real.push(component);
        if real.is_symlink()
            && let Ok(target) = real.canonicalize()
        {
            real = without_verbatim_prefix(target);
        }
        // A link may name a file that is still to be written.
        for _ in 0..MOST_LINKS {
            let Ok(target) = real.read_link() else { break };
            real = tidy(&real.with_file_name("").join(target));
        }
    }
    real
}

/// Windows starts a canonical path with `\\?\`, and such a path equals no ordinary one.
fn without_verbatim_prefix(path: PathBuf) -> PathBuf {
    let text = path.to_str().filter(|_| cfg!(windows)).unwrap_or_default();
    if let Some(share) = text.strip_prefix(r"\\?\UNC\") {
        return PathBuf::from(format!(r"\\{share}"));
    }
    text.strip_prefix(r"\\?\").map_or_else(|| path.clone(), PathBuf::from)
}

/// Returns true if two paths lead to one file, through any links. The file need not exist.
pub(crate) fn is_same_file(first: &Path, second: &Path) -> bool {
    match (first.canonicalize(), second.canonicalize()) {
        (Ok(first), Ok(second)) => first == second || has_same_inode(&first, &second),
        _ => without_links(first) == without_links(second),
    }
}

/// This finds hard links, and names that differ only in letter case on a disk that ignores it.
#[cfg(unix)]
fn has_same_inode(first: &Path, second: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let inode = |path: &Path| path.metadata().ok().map(|found| (found.dev(), found.ino()));
    inode(first).is_some_and(|found| Some(found) == inode(second))
}

#[cfg(not(unix))]
fn has_same_inode(_: &Path, _: &Path) -> bool {
    false
}

/// Returns the absolute path of the file that the project `owner` refers to as `written`.
///
/// The path starts from the folder that the project is really in. Release 0.2.0 started it from the
/// folder of a link to the project, so Towpath looks there next.
pub(crate) fn resolved(written: &str, owner: &Path) -> String {
    if is_foreign(written) {
        return written.to_owned();
    }
    let places = [without_links(owner), tidy(owner)]
        .map(|owner| tidy(&owner.with_file_name("").join(written.replace('\\', "/"))));
    let existing = places.iter().find(|path| path.exists()).cloned();
    let found = existing.or_else(|| places.iter().find_map(|path| in_any_case(path)));
    found.as_ref().unwrap_or(&places[0]).to_string_lossy().into_owned()
}

/// Returns how the project `owner` should refer to `path`. On another drive, that is the whole path.
///
/// A link in `path` is followed only if that brings the file nearer to the project. A project with
/// a linked folder of terrain files beside it therefore keeps that folder's name.
pub(crate) fn relative_to(path: &str, owner: &Path) -> String {
    if is_foreign(path) {
        return path.to_owned();
    }
    let folder = without_links(owner).with_file_name("");
    let whole = std::path::absolute(path).unwrap_or_else(|_| PathBuf::from(path));
    let components: Vec<Component<'_>> = whole.components().collect();
    // A link before `..` must be followed, or the path would lead somewhere else.
    let last_parent = components.iter().rposition(|part| *part == Component::ParentDir);
    let candidates = (last_parent.unwrap_or(0)..components.len()).filter_map(|last_followed| {
        let (followed, kept) = components.split_at(last_followed + 1);
        let mut target = without_links(&followed.iter().collect::<PathBuf>());
        target.extend(kept);
        way_between(&folder, &target)
    });
    candidates.min_by_key(|(ups, _)| *ups).map_or_else(|| path.to_owned(), |(_, way)| way)
}

/// Returns how many folders the way from `folder` to `target` goes up, and that way.
fn way_between(folder: &Path, target: &Path) -> Option<(usize, String)> {
    let is_same = |(a, b): &(Component<'_>, Component<'_>)| {
        a == b || cfg!(windows) && is_same_but_for_case(a.as_os_str(), b.as_os_str())
    };
    let shared = target.components().zip(folder.components()).take_while(is_same).count();
    if shared == 0 {
        return None;
    }
    let ups = folder.components().count() - shared;
    let up = std::iter::repeat_n("..".into(), ups);
    let down = target.components().skip(shared).map(|part| part.as_os_str().to_string_lossy());
    Some((ups, up.chain(down).collect::<Vec<_>>().join("/")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg(unix)]
    #[test]
    fn a_path_goes_out_as_it_came_in() {
        let owner = Path::new("/jobs/canal/axis.towpath");
        for (written, whole) in
            [("map.dxf", "/jobs/canal/map.dxf"), ("../maps/a b.png", "/jobs/maps/a b.png")]
        {
            assert_eq!(resolved(written, owner), whole);
            assert_eq!(relative_to(whole, owner), written);
        }
        assert_eq!(resolved("maps\\a.dxf", owner), "/jobs/canal/maps/a.dxf");
    }

    #[test]
    fn a_file_on_another_drive_keeps_its_whole_path_on_every_system() {
        let owner =
            Path::new(if cfg!(windows) { r"C:\Jobs\axis.towpath" } else { "/jobs/axis.towpath" });
        for written in [r"G:\Relevé 2\ground.tif", r"\\server\maps\ground.tif"] {
            assert_eq!(relative_to(&resolved(written, owner), owner), written);
        }
    }

    #[cfg(windows)]
    #[test]
    fn letter_case_does_not_part_two_folders() {
        assert_eq!(
            relative_to(r"c:\JOBS\Écluse\maps\a b.tif", Path::new(r"C:\Jobs\écluse\axis.towpath")),
            "maps/a b.tif"
        );
    }

    /// Makes `g.tif`, `deep/er/real.towpath`, and links to that project and to its folder.
    #[cfg(unix)]
    fn folder_with_links() -> tempfile::TempDir {
        use std::os::unix::fs::symlink;
        let folder = tempfile::tempdir().unwrap();
        let inside = |name: &str| folder.path().join(name);
        std::fs::create_dir_all(inside("deep/er")).unwrap();
        for file in ["g.tif", "deep/er/real.towpath", "deep/er/near.tif", "deep/up.tif"] {
            std::fs::write(inside(file), "").unwrap();
        }
        symlink("deep/er/real.towpath", inside("link.towpath")).unwrap();
        symlink("deep/er", inside("job")).unwrap();
        folder
    }

    #[cfg(unix)]
    #[test]
    fn a_project_that_is_saved_through_a_link_finds_its_files_by_every_path() {
        let folder = folder_with_links();
        let owners = ["link.towpath", "job/real.towpath", "deep/er/real.towpath"]
            .map(|name| folder.path().join(name));
        for (file, expected) in
            [("g.tif", "../../g.tif"), ("job/near.tif", "near.tif"), ("job/../up.tif", "../up.tif")]
        {
            let file = folder.path().join(file);
            for owner in &owners {
                assert_eq!(relative_to(file.to_str().unwrap(), owner), expected);
                assert!(is_same_file(Path::new(&resolved(expected, owner)), &file), "{owner:?}");
            }
        }
    }

    #[cfg(unix)]
    #[test]
    fn a_linked_folder_beside_the_project_keeps_its_name() {
        let folder = folder_with_links();
        let file = folder.path().join("job/near.tif");
        let written = relative_to(file.to_str().unwrap(), &folder.path().join("a.towpath"));
        assert_eq!(written, "job/near.tif");
    }

    #[cfg(unix)]
    #[test]
    fn a_path_that_an_earlier_release_started_from_the_link_is_still_found() {
        let folder = folder_with_links();
        assert!(Path::new(&resolved("g.tif", &folder.path().join("link.towpath"))).is_file());
    }

    #[test]
    fn a_name_is_found_in_another_letter_case() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("Relevé")).unwrap();
        std::fs::write(folder.path().join("Relevé/Ground.tif"), "").unwrap();
        let found = |written: &str| {
            Path::new(&resolved(written, &folder.path().join("a.towpath"))).is_file()
        };
        assert!(found(r"RELEVÉ\ground.TIF") && !found("Relevé/other.tif"));
    }
}

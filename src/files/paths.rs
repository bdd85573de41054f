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

/// The absolute path of what the file `owner` refers to as `written`.
pub(crate) fn resolved(written: &str, owner: &Path) -> String {
    if is_foreign(written) {
        return written.to_owned();
    }
    let path = tidy(&tidy(owner).with_file_name("").join(written.replace('\\', "/")));
    let found = if path.exists() { None } else { in_any_case(&path) };
    found.unwrap_or(path).to_string_lossy().into_owned()
}

/// How the file `owner` should refer to `path`. On another drive, that is the whole path.
pub(crate) fn relative_to(path: &str, owner: &Path) -> String {
    let (target, folder) = (tidy(Path::new(path)), tidy(owner).with_file_name(""));
    let is_same = |(a, b): &(Component<'_>, Component<'_>)| {
        a == b || cfg!(windows) && is_same_but_for_case(a.as_os_str(), b.as_os_str())
    };
    let shared = target.components().zip(folder.components()).take_while(is_same).count();
    if shared == 0 || is_foreign(path) {
        return path.to_owned();
    }
    let up = folder.components().skip(shared).map(|_| "..".into());
    let down = target.components().skip(shared).map(|part| part.as_os_str().to_string_lossy());
    up.chain(down).collect::<Vec<_>>().join("/")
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

//! Paths as a project writes them: relative, with forward slashes, so that a folder can be moved.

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

/// The absolute path of what the file `owner` refers to as `written`.
pub(crate) fn resolved(written: &str, owner: &Path) -> String {
    let path = tidy(owner).with_file_name("").join(written.replace('\\', "/"));
    tidy(&path).to_string_lossy().into_owned()
}

/// How the file `owner` should refer to `path`. On another drive, that is the whole path.
pub(crate) fn relative_to(path: &str, owner: &Path) -> String {
    let (target, folder) = (tidy(Path::new(path)), tidy(owner).with_file_name(""));
    let shared = target.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return path.to_owned();
    }
    let up = folder.components().skip(shared).map(|_| "..".into());
    let down = target.components().skip(shared).map(|part| part.as_os_str().to_string_lossy());
    up.chain(down).collect::<Vec<_>>().join("/")
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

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
}

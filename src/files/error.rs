//! An error that names the file, the place and the cause.

use std::fmt;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// Why a file could not be read or written. Its text names the file, the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct FileError {
    path: Option<PathBuf>,
    line: Option<usize>,
    cause: String,
    asks_order: bool,
}

impl FileError {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self { path: None, line: None, cause: cause.into(), asks_order: false }
    }

    /// `doing` completes “cannot be …”.
    pub(crate) fn io(doing: &str, error: &io::Error) -> Self {
        let reason = match error.kind() {
            ErrorKind::NotFound => "there is no such file or folder".to_owned(),
            ErrorKind::PermissionDenied => "permission is denied".to_owned(),
            ErrorKind::IsADirectory => "it is a folder".to_owned(),
            ErrorKind::StorageFull => "the disk is full".to_owned(),
            ErrorKind::ReadOnlyFilesystem => "the disk is read-only".to_owned(),
            _ => error.to_string(),
        };
        Self::new(format!("cannot be {doing}: {reason}"))
    }

    /// The file would do, if the user said whether easting or northing comes first.
    pub(crate) fn unknown_order(cause: impl Into<String>) -> Self {
        Self { asks_order: true, ..Self::new(cause) }
    }

    /// Without the file and the line.
    pub(crate) fn cause(&self) -> &str {
        &self.cause
    }

    pub(crate) fn has_line(&self) -> bool {
        self.line.is_some()
    }

    pub(crate) fn asks_order(&self) -> bool {
        self.asks_order
    }

    pub(crate) fn at_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    pub(crate) fn in_file(self, path: &Path) -> Self {
        Self { path: Some(path.to_owned()), ..self }
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.path, self.line) {
            (Some(path), Some(line)) => write!(f, "{}, line {line}: ", path.display())?,
            (Some(path), None) => write!(f, "{}: ", path.display())?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.cause)
    }
}

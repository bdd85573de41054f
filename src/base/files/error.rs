//! An error that names the file, the place and the cause.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::base::message::{Doubt, Fault};

/// Why a file could not be read or written. Its text names the file, the place and the cause.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub struct FileError {
    path: Option<PathBuf>,
    line: Option<usize>,
    cause: Box<Fault>,
}

impl FileError {
    pub(crate) fn new(cause: impl Into<Fault>) -> Self {
        Self { path: None, line: None, cause: Box::new(cause.into()) }
    }

    pub(crate) fn not_read(error: &io::Error) -> Self {
        Self::new(Fault::NotRead { cause: error.into() })
    }

    pub(crate) fn not_written(error: &io::Error) -> Self {
        Self::new(Fault::NotWritten { cause: error.into() })
    }

    /// Without the file and the line.
    pub(crate) fn cause(&self) -> &Fault {
        &self.cause
    }

    pub(crate) fn has_line(&self) -> bool {
        self.line.is_some()
    }

    /// What the user would have to say for the file to do.
    pub(crate) fn doubt(&self) -> Option<&Doubt> {
        if let Fault::Doubt(doubt) = &*self.cause { Some(doubt) } else { None }
    }

    pub(crate) fn damaged(format: &'static str, cause: impl ToString) -> Self {
        Self::new(Fault::Damaged { format, cause: cause.to_string() })
    }

    pub(crate) fn at_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    /// Unless it names a file already.
    pub(crate) fn or_in_file(self, path: &Path) -> Self {
        if self.path.is_some() { self } else { self.in_file(path) }
    }

    /// Returns the same error without the file's folders, for a sheet that others will read.
    pub(crate) fn without_folders(self) -> Self {
        Self { path: self.path.map(|path| super::paths::file_name(&path).into()), ..self }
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
        self.cause.fmt(f)
    }
}

// No figure in a fault is NaN.
impl Eq for FileError {}

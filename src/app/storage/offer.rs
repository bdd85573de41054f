//! A file that is ready to be written.

use std::path::Path;
use std::sync::Arc;

use crate::base::files::FileError;

/// Writes the file, and says what it did.
type Writer = dyn Fn(&Path) -> Result<String, FileError> + Send + Sync;

/// A file that can be written once it has a place.
#[derive(Clone)]
pub(in crate::app) struct Offer {
    pub(in crate::app) title: &'static str,
    /// What follows the project's name in the name suggested.
    pub(in crate::app) suffix: String,
    pub(in crate::app) extensions: &'static [&'static str],
    pub(in crate::app) write: Arc<Writer>,
    /// It goes to a temporary file and from there to the system's viewer.
    pub(in crate::app) is_for_viewer: bool,
}

impl Offer {
    pub(in crate::app) fn new(
        title: &'static str,
        suffix: &str,
        extensions: &'static [&'static str],
        write: impl Fn(&Path) -> Result<String, FileError> + Send + Sync + 'static,
    ) -> Self {
        Self {
            title,
            suffix: suffix.to_owned(),
            extensions,
            write: Arc::new(write),
            is_for_viewer: false,
        }
    }
}

//! Keeps an export, a print or "Save as" from replacing a file that the project depends on.

use std::path::Path;

use super::state::{Purpose, Storage};
use crate::app::session::Session;
use crate::base::files::is_same_file;

impl Storage {
    /// Tells whether writing to a path would destroy a file that the project reads or was made from.
    pub(super) fn is_protected(&self, path: &Path, purpose: &Purpose, session: &Session) -> bool {
        let is_own_file = self.file.as_ref().is_some_and(|(own, _)| is_same_file(own, path));
        match purpose {
            Purpose::Read(_) => false,
            // A project may be saved over itself, but nothing else may replace it.
            Purpose::Save(_) if is_own_file => false,
            Purpose::Write(_) if is_own_file => true,
            Purpose::Save(_) | Purpose::Write(_) => {
                let linked = session.document.committed().project.files_read();
                linked.iter().chain(&session.sources).any(|source| is_same_file(source, path))
            }
        }
    }
}

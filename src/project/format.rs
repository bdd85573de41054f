//! The version of the project file.

use crate::files::json;

/// The format that this version writes, and the highest that it reads.
pub(super) const FORMAT: u32 = 2;

/// Format 2 only adds keys to format 1, so whatever was read is now in this version's format.
pub(super) fn upgraded<'de, D: serde::Deserializer<'de>>(from: D) -> Result<u32, D::Error> {
    json::size(from).map(|_| FORMAT)
}

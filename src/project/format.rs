//! The version of the project file.

use crate::base::files::json;

/// The format that this version writes, and the highest that it reads.
pub(super) const FORMAT: u32 = 3;

/// Each format only adds keys to the one before it, so an older file needs no other change.
pub(super) fn upgraded<'de, D: serde::Deserializer<'de>>(from: D) -> Result<u32, D::Error> {
    json::size(from).map(|_| FORMAT)
}

//! The `.towpath` file.

use serde::Deserialize;

use super::Project;
use crate::files::{FileError, decode, json};

pub(crate) const EXTENSION: &str = "towpath";

/// The format that this version writes, and the highest that it reads.
pub(super) const FORMAT: u32 = 1;

/// Read first and alone, so that a newer file is refused as newer, not for its new keys.
#[derive(Deserialize)]
#[serde(expecting = "a Towpath project")]
struct Header {
    format: Option<serde_json::Value>,
}

impl Project {
    pub(crate) fn from_bytes(bytes: &[u8], warnings: &mut Vec<String>) -> Result<Self, FileError> {
        Self::from_json(&decode(bytes, warnings))
    }

    pub(crate) fn from_json(text: &str) -> Result<Self, FileError> {
        let format = json::parse::<Header>(text)?.format;
        match format.as_ref().and_then(serde_json::Value::as_u64) {
            Some(0) => Err(FileError::new("“format” must be 1 or higher, not 0")),
            Some(newer) if newer > u64::from(FORMAT) => Err(FileError::new(format!(
                "has format {newer}, made by a newer version of Towpath; this one reads up to format {FORMAT}"
            ))),
            _ => json::parse(text),
        }
    }

    pub(crate) fn to_json(&self) -> String {
        json::to_text(self)
    }
}

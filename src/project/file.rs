//! The `.towpath` file.

use serde::Deserialize;

use super::Project;
use crate::files::{FileError, decode, json, limits};

pub(crate) const EXTENSION: &str = "towpath";

/// The format that this version writes, and the highest that it reads.
pub(super) const FORMAT: u32 = 2;

/// Read first and alone, so that a newer file is refused as newer, not for its new keys.
#[derive(Deserialize)]
#[serde(expecting = "a Towpath project")]
struct Header {
    #[serde(default, deserialize_with = "json::optional_size")]
    format: Option<f64>,
}

impl Project {
    pub(crate) fn from_bytes(bytes: &[u8], warnings: &mut Vec<String>) -> Result<Self, FileError> {
        Self::from_json(&decode(bytes, warnings))
    }

    pub(crate) fn from_json(text: &str) -> Result<Self, FileError> {
        match json::parse::<Header>(text)?.format {
            Some(newer) if newer > f64::from(FORMAT) => Err(FileError::new(format!(
                "has format {newer}, made by a newer version of Towpath; this one reads up to format {FORMAT}"
            ))),
            Some(odd) if odd < 1.0 || odd.fract() != 0.0 => {
                Err(FileError::new(format!("there is no format {odd}")))
            }
            _ => {
                let project: Self = json::parse(text)?;
                limits::ALIGNMENTS.check(project.alignments.len())?;
                limits::OBSTACLES.check(project.obstacles.len()).map(|()| project)
            }
        }
    }

    pub(crate) fn to_json(&self) -> String {
        json::to_text(self)
    }
}

/// Format 2 only adds keys to format 1, so whatever was read is now in this version's format.
pub(super) fn upgraded<'de, D: serde::Deserializer<'de>>(from: D) -> Result<u32, D::Error> {
    json::size(from).map(|_| FORMAT)
}

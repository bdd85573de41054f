//! The `.towpath` file.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::Project;
use super::format::FORMAT;
use crate::base::files::{FileError, decode, json, limits, relative_to, resolved};
use crate::base::message::{Fault, Warning};
use crate::base::units::LengthUnit;

pub(crate) const EXTENSION: &str = "towpath";

/// Read first and alone, so that a newer file is refused as newer, not for its new keys.
#[derive(Deserialize)]
#[serde(expecting = "a Towpath project")]
struct Header {
    #[serde(default, deserialize_with = "json::optional_size")]
    format: Option<f64>,
}

impl Project {
    pub(crate) fn from_bytes(bytes: &[u8], warnings: &mut Vec<Warning>) -> Result<Self, FileError> {
        Self::from_json(&decode(bytes, warnings))
    }

    pub(crate) fn from_json(text: &str) -> Result<Self, FileError> {
        match json::parse::<Header>(text)?.format {
            Some(newer) if newer > f64::from(FORMAT) => {
                Err(FileError::new(Fault::NewerFormat { format: newer, newest: FORMAT }))
            }
            Some(odd) if odd < 1.0 || odd.fract() != 0.0 => {
                Err(FileError::new(Fault::NoSuchFormat { format: odd }))
            }
            _ => {
                let project: Self = json::parse(text)?;
                limits::ALIGNMENTS.check(project.alignments.len())?;
                project.check_zones()?;
                limits::OBSTACLES.check(project.obstacles.len()).map(|()| project)
            }
        }
    }

    /// Of a file that is a project, without reading the rest of it.
    pub(crate) fn units_in(bytes: &[u8]) -> Option<LengthUnit> {
        #[derive(Deserialize)]
        struct Stated {
            units: LengthUnit,
        }
        let text = decode(bytes, &mut Vec::new());
        text.contains("\"units\"")
            .then(|| serde_json::from_str::<Stated>(&text).ok())?
            .map(|own| own.units)
    }

    pub(crate) fn to_json(&self) -> String {
        json::to_text(self)
    }
}

impl Project {
    /// Returns the ground files and the maps that the project refers to.
    pub(crate) fn files_read(&self) -> Vec<PathBuf> {
        let ground = self.ground.files().iter().filter(|entry| entry.built_in().is_none());
        let maps = self.layers.iter().map(|layer| &layer.file);
        let files = ground.map(|entry| &entry.file).chain(maps);
        // GDAL keeps a grid's scale and coordinate system in a side file that an export could hit.
        files.flat_map(|file| [file.into(), format!("{file}.aux.xml").into()]).collect()
    }

    pub(crate) fn opened_from(mut self, path: &Path) -> Self {
        self.layers.iter_mut().for_each(|layer| layer.file = resolved(&layer.file, path));
        self.ground = self.ground.with_paths(|file| resolved(file, path));
        self
    }

    pub(crate) fn saved_to(mut self, path: &Path) -> Self {
        self.layers.iter_mut().for_each(|layer| layer.file = relative_to(&layer.file, path));
        self.ground = self.ground.with_checksums().with_paths(|file| relative_to(file, path));
        self
    }
}

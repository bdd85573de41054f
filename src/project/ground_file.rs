//! A ground file that a project refers to, and how to read it.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::layer::ReadAs;
use crate::base::files::json;
use crate::base::units::FileUnit;

/// Stands in place of a path for the made-up ground of the example, which is in the program.
pub(super) const BUILT_IN: &str = "example:valley";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a ground file")]
pub(crate) struct GroundFile {
    /// Relative to the project in its file, and absolute while it is open.
    pub(crate) file: String,
    /// A surface of LandXML, or layers of DXF.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) surface: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) height_unit: Option<FileUnit>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) crs: Option<String>,
    /// Of its coordinates.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) unit: Option<FileUnit>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) swap_axes: bool,
    /// Of a list, as `PNEZD`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) columns: Option<String>,
    /// A hole of up to so many metres across is closed.
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) close_holes: Option<f64>,
    /// Of the file as it was when the project was saved.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) checksum: Option<String>,
}

impl GroundFile {
    pub(crate) fn new(file: &Path) -> Self {
        Self { file: file.to_string_lossy().into_owned(), ..Self::default() }
    }

    /// Fills in what this entry leaves open from an earlier entry for the same file.
    pub(crate) fn read_like(self, earlier: &Self) -> Self {
        let earlier = earlier.clone();
        Self {
            file: self.file,
            surface: self.surface.or(earlier.surface),
            height_unit: self.height_unit.or(earlier.height_unit),
            crs: self.crs.or(earlier.crs),
            unit: self.unit.or(earlier.unit),
            swap_axes: self.swap_axes || earlier.swap_axes && self.columns.is_none(),
            columns: self.columns.or(earlier.columns),
            close_holes: self.close_holes.or(earlier.close_holes),
            checksum: None,
        }
    }

    pub(crate) fn read_as(&self) -> ReadAs {
        ReadAs { unit: self.unit, crs: self.crs.clone(), swap_axes: self.swap_axes }
    }

    /// The GeoTIFF, if it is the one that is in the program.
    pub(crate) fn built_in(&self) -> Option<&'static [u8]> {
        (self.file == BUILT_IN).then_some(include_bytes!("../../projects/valley.tif"))
    }
}

//! What a grid's samples mean. GDAL notes that in the file, or in an `.aux.xml` beside it.

use std::path::{Path, PathBuf};

use crate::exchange::georeference;
use crate::exchange::heights::NO_HEIGHT;
use crate::exchange::xml::{self, Tag};
use crate::files::{FileError, decode, read_bytes};
use crate::ground::Placement;
use crate::units::StatedUnit;

#[derive(Clone, Copy)]
pub(super) struct Band {
    /// Compared as f32, since it is often written with fewer digits than the cells have.
    pub(super) no_height: Option<f32>,
    pub(super) scale: f64,
    pub(super) offset: f64,
    pub(super) unit: StatedUnit,
}

/// The file whose name is this one's with more at its end, if there is one.
pub(super) fn side_file(path: &Path, ending: &str) -> Option<PathBuf> {
    let mut name = path.as_os_str().to_owned();
    name.push(ending);
    Some(PathBuf::from(name)).filter(|side| side.is_file())
}

fn in_side_file<T>(
    path: &Path,
    take: impl FnOnce(roxmltree::Node<'_, '_>) -> T,
) -> Result<Option<T>, FileError> {
    let Some(side) = side_file(path, ".aux.xml") else { return Ok(None) };
    let refuse = |error: FileError| FileError::damaged("a grid", error.in_file(&side));
    let bytes = read_bytes(&side).map_err(refuse)?;
    let text = decode(&bytes, &mut Vec::new());
    Ok(Some(take(xml::parse(&text).map_err(refuse)?.root_element())))
}

/// The text of the system, and the placement, that it has in place of the file's own, where it has them.
pub(super) fn place_in_side_file(path: &Path) -> Result<(String, Option<Placement>), FileError> {
    let found = in_side_file(path, |root| {
        let text =
            |name: &'static str| root.child(name).and_then(|node| node.text()).unwrap_or_default();
        let figures: Vec<f64> =
            text("GeoTransform").split(',').filter_map(|own| own.trim().parse().ok()).collect();
        let matrix = match figures[..] {
            [e, a, b, n, c, d] => vec![a, b, 0.0, e, c, d, 0.0, n],
            _ => Vec::new(),
        };
        let system = text("SRS").trim().to_owned();
        (system, georeference::by_tags([matrix, Vec::new(), Vec::new()], false))
    });
    Ok(found?.unwrap_or_default())
}

impl Band {
    pub(super) const PLAIN: Self =
        Self { no_height: None, scale: 1.0, offset: 0.0, unit: StatedUnit::Nothing };

    /// With what is noted under each of GDAL's names, where anything is.
    pub(super) fn with<'a>(self, noted: impl Fn(&'static str) -> Option<&'a str>) -> Self {
        let figure =
            |name| noted(name).and_then(|text| text.trim().replace(',', ".").parse::<f64>().ok());
        let unit =
            noted("unittype").map(StatedUnit::among).filter(|&unit| unit != StatedUnit::Nothing);
        Self {
            no_height: figure("nodatavalue").map(|value| value as f32).or(self.no_height),
            scale: figure("scale").unwrap_or(self.scale),
            offset: figure("offset").unwrap_or(self.offset),
            unit: unit.unwrap_or(self.unit),
        }
    }

    /// The side file wins, as it does in GDAL.
    pub(super) fn with_side_file(self, path: &Path) -> Result<Self, FileError> {
        let noted = in_side_file(path, |root| {
            let first = root.each("PAMRasterBand").find(|band| band.word("band") == Some("1"));
            self.with(|name| first?.child(name)?.text())
        });
        Ok(noted?.unwrap_or(self))
    }

    /// In the file's unit of height. NaN for a hole.
    #[inline]
    pub(super) fn figure(&self, sample: f64) -> f64 {
        if Some(sample as f32) == self.no_height || NO_HEIGHT.contains(&sample) {
            return f64::NAN;
        }
        sample * self.scale + self.offset
    }
}

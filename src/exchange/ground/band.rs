//! What a grid's samples mean. GDAL notes that in the file, or in an `.aux.xml` beside it.

use std::path::{Path, PathBuf};

use crate::base::files::{FileError, decode, read_bytes};
use crate::base::message::ElevationFault;
use crate::base::units::{StatedUnit, UnknownUnit};
use crate::canal::ground::Placement;
use crate::exchange::georeference;
use crate::exchange::heights::in_metres;
use crate::exchange::xml::{self, Tag};

/// A height within so many metres of sea level may be real, even if it looks like a stand-in for
/// “no data”, as −9999 mm does.
const ORDINARY_DEPTH: f64 = 150.0;

/// The meaning of the samples of a grid's first band.
#[derive(Clone)]
pub(super) struct Band {
    /// Compared as f32, since it is often written with fewer digits than the cells have.
    pub(super) no_height: Option<f32>,
    pub(super) scale: f64,
    pub(super) offset: f64,
    pub(super) unit: Result<StatedUnit, UnknownUnit>,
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
        Self { no_height: None, scale: 1.0, offset: 0.0, unit: Ok(StatedUnit::Nothing) };

    /// Applies what is noted under each of GDAL's names. An item that is not noted stays as it is.
    fn with<'a>(self, noted: impl Fn(&'static str) -> Option<&'a str>) -> Result<Self, FileError> {
        let figure = |item: &'static str, is_usable: fn(f64) -> bool| {
            let Some(text) = noted(item).map(str::trim).filter(|text| !text.is_empty()) else {
                return Ok(None);
            };
            let value = text.replace(',', ".").parse().ok().filter(|&value| is_usable(value));
            let refusal =
                || FileError::new(ElevationFault::BadBandItem { item, text: text.to_owned() });
            value.map(Some).ok_or_else(refusal)
        };
        // Programs spell infinity and NaN in many ways. Neither is ever taken as a height.
        let no_height = figure("nodatavalue", |_| true).ok().flatten();
        let unit = noted("unittype").map(StatedUnit::of_label);
        Ok(Self {
            no_height: no_height.map(|value| value as f32).or(self.no_height),
            scale: figure("scale", f64::is_normal)?.unwrap_or(self.scale),
            offset: figure("offset", f64::is_finite)?.unwrap_or(self.offset),
            unit: unit.filter(|unit| *unit != Ok(StatedUnit::Nothing)).unwrap_or(self.unit),
        })
    }

    /// Applies GDAL's two tags in a GeoTIFF. The metadata has items such as
    /// `<Item name="SCALE" sample="0" role="scale">0.01</Item>`, where `sample` counts the bands from 0.
    pub(super) fn with_tags(self, metadata: &str, no_data: &str) -> Result<Self, FileError> {
        let noted = |role: &'static str| {
            if role == "nodatavalue" {
                return Some(no_data.trim_matches('\0'));
            }
            metadata.split("<Item").skip(1).find_map(|item| {
                let (attributes, rest) = item.split_once('>')?;
                let attribute = |name: &str| {
                    attributes.split_once(&format!(" {name}="))?.1.split(['"', '\'']).nth(1)
                };
                let is_wanted = attribute("role")?.eq_ignore_ascii_case(role)
                    && attribute("sample").is_none_or(|band| band.trim() == "0");
                rest.split('<').next().filter(|_| is_wanted)
            })
        };
        let mut band = self.with(noted)?;
        // GDAL escapes its items twice, and some units have an apostrophe.
        if let Some(unit) = noted("unittype").filter(|unit| unit.contains("apos;")) {
            band.unit = StatedUnit::of_label(&unit.replace("&amp;", "&").replace("&apos;", "'"));
        }
        Ok(band)
    }

    /// The side file wins, as it does in GDAL.
    pub(super) fn with_side_file(self, path: &Path) -> Result<Self, FileError> {
        let noted = in_side_file(path, |root| {
            let first = root.each("PAMRasterBand").find(|band| band.word("band") == Some("1"));
            self.clone().with(|name| first?.child(name)?.text())
        });
        noted?.unwrap_or(Ok(self))
    }

    /// Converts a sample to the file's unit of height. A hole gives NaN.
    #[inline]
    pub(super) fn figure(&self, sample: f64) -> f64 {
        if Some(sample as f32) == self.no_height {
            return f64::NAN;
        }
        sample * self.scale + self.offset
    }

    /// Converts the result of [`Band::figure`] to metres. A stand-in for “no data” gives NaN, unless
    /// the file has a marker of its own and the value is an ordinary height.
    #[inline]
    pub(super) fn metres(&self, figure: f64, unit: f64) -> f32 {
        if self.no_height.is_some() && (figure * unit).abs() < ORDINARY_DEPTH {
            return (figure * unit) as f32;
        }
        in_metres(figure, unit) as f32
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::units::FileUnit;

    #[test]
    fn only_the_items_of_the_first_band_count() {
        let second = r#"<Item name="SCALE" sample="1" role="scale">0.01</Item>
            <Item name="OFFSET" sample="10" role="offset">7</Item>
            <Item name="UNITTYPE" sample="1" role="unittype">degree</Item>"#;
        let band = Band::PLAIN.with_tags(second, "").unwrap();
        assert_eq!((band.figure(100.0), band.unit), (100.0, Ok(StatedUnit::Nothing)));
        let first = r#"<Item role='scale' name="SCALE" sample='0'>0.5</Item>
            <Item name="UNITTYPE" sample="0" role="unittype">Clarke&amp;apos;s foot</Item>"#;
        let band = Band::PLAIN.with_tags(&format!("{second}{first}"), "").unwrap();
        assert_eq!((band.figure(100.0), band.unit.unwrap().roughly()), (50.0, Some(0.3047972654)));
    }

    #[test]
    fn a_scale_that_is_no_number_is_refused() {
        for scale in ["a tenth", "0", "nan"] {
            let item = format!(r#"<Item name="SCALE" sample="0" role="scale">{scale}</Item>"#);
            assert!(Band::PLAIN.with_tags(&item, "").is_err(), "{scale}");
        }
    }

    #[test]
    fn a_stand_in_is_a_height_only_where_it_is_an_ordinary_one() {
        let marked = Band { no_height: Some(-32768.0), ..Band::PLAIN };
        assert_eq!(marked.metres(marked.figure(-9999.0), 0.001), -9.999);
        assert_eq!(marked.metres(marked.figure(-999.0), 0.01), -9.99);
        assert!(marked.metres(marked.figure(-32768.0), 0.001).is_nan());
        assert!(marked.metres(marked.figure(-9999.0), FileUnit::FOOT.metres).is_nan());
        let scaled = Band { scale: 0.001, ..Band::PLAIN };
        assert_eq!(scaled.metres(scaled.figure(-9999.0), 1.0), -9.999);
        assert!(scaled.metres(scaled.figure(-9_999_000.0), 0.3048).is_nan());
    }
}

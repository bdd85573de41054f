//! What a file is. Its content decides, because `.xml`, `.json` and `.txt` say little.

use std::borrow::Cow;
use std::path::Path;

use encoding_rs::Encoding;

use super::points::gsi::is_gsi;
use super::points::rw5::is_rw5;
use crate::base::files::{FileError, decode, has_extension};
use crate::base::message::{Fault, TableFault, Warning};
use crate::project::EXTENSION;

pub(super) enum Kind<'a> {
    Project(Cow<'a, str>),
    Xml(Cow<'a, str>),
    Ifc(Cow<'a, str>),
    Dxf(Cow<'a, str>),
    GeoJson(Cow<'a, str>),
    Gsi(Cow<'a, str>),
    Sdr(Cow<'a, str>),
    Text(Cow<'a, str>),
    Rw5(Cow<'a, str>),
    M5(Cow<'a, str>),
    Overpass(Cow<'a, str>),
    Wkt(Cow<'a, str>),
    BinaryDxf,
    Shapefile,
    GeoPackage,
    Archive,
    Workbook,
    Picture,
}

const PICTURES: [&[u8]; 6] = [b"II+\0", b"MM\0+", b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*"];

const UNREAD: [(&[u8], Fault); 3] =
    [(b"AC10", Fault::Dwg), (b"\xd0\xcf\x11\xe0", Fault::OldWorkbook), (b"%PDF", Fault::Pdf)];

/// Extensions that promise a format, for when the content is none that is known.
const PROMISED: [(&[&str], &str); 12] = [
    (&["shp"], "a shapefile"),
    (&["gpkg"], "a GeoPackage"),
    (&["gpx"], "GPX"),
    (&["kmz", "zip"], "a zip archive"),
    (&["xml", "landxml"], "LandXML"),
    (&["ifc"], "IFC"),
    (&["dxf"], "DXF"),
    (&["kml"], "KML"),
    (&["geojson", "json"], "JSON"),
    (&["xlsx"], "a workbook"),
    (&["gsi"], "Leica GSI"),
    (&["png", "jpg", "jpeg", "tif", "tiff"], "a picture"),
];

impl<'a> Kind<'a> {
    pub(super) fn of(
        path: &Path,
        bytes: &'a [u8],
        warnings: &mut Vec<Warning>,
    ) -> Result<Self, FileError> {
        if has_extension(path, &[EXTENSION]) {
            return Ok(Self::Project(decode(bytes, warnings)));
        } else if PICTURES.iter().any(|start| bytes.starts_with(start)) {
            return Ok(Self::Picture);
        } else if bytes.starts_with(b"PK\x03\x04") {
            let is_workbook = has_extension(path, &["xlsx"])
                || super::archive::Archive::open(bytes)?.is_workbook();
            return Ok(if is_workbook { Self::Workbook } else { Self::Archive });
        } else if bytes.starts_with(b"AutoCAD Binary DXF") {
            return Ok(Self::BinaryDxf);
        } else if bytes.starts_with(&9994_u32.to_be_bytes()) && !has_extension(path, &["shx"]) {
            return Ok(Self::Shapefile);
        } else if bytes.starts_with(b"SQLite format 3\0") {
            return Ok(Self::GeoPackage);
        } else if let Some((_, cause)) = UNREAD
            .into_iter()
            .find(|(start, _)| bytes.starts_with(start) && !has_extension(path, &["csv", "txt"]))
        {
            return Err(FileError::new(cause));
        }
        let mut remarks = Vec::new();
        let text = declared(bytes)
            .map_or_else(|| decode(bytes, &mut remarks), |encoding| encoding.decode(bytes).0);
        let body = text
            .trim_start_matches(|c: char| c.is_whitespace() || c.is_control() || c == '\u{feff}');
        let start = &body[..body.floor_char_boundary(4096)];
        let first_lines: Vec<&str> = start
            .split(['\n', '\r'])
            .map(str::trim)
            .filter(|line| !line.is_empty())
            .take(2)
            .collect();
        let kind = match first_lines[..] {
            [] => return Err(FileError::new(Fault::Empty)),
            _ if start.contains('\0') => {
                return Err(FileError::new(Fault::UnknownFormat));
            }
            _ if start.starts_with('<') => Self::Xml,
            _ if start.starts_with('{')
                && body.contains("\"alignments\"")
                && !has_extension(path, &["geojson"]) =>
            {
                Self::Project
            }
            _ if start.starts_with('{')
                && start.contains("\"elements\"")
                && !start.contains("\"coordinates\"") =>
            {
                Self::Overpass
            }
            _ if start.starts_with('{') => Self::GeoJson,
            _ if start.to_uppercase().contains("ISO-10303-21;") => Self::Ifc,
            ["0", "SECTION"] | ["999", _] => Self::Dxf,
            [first, ..] if is_gsi(first) => Self::Gsi,
            [first, ..] if first.starts_with("00") && first.contains("SDR") => Self::Sdr,
            [first, ..] if first.starts_with("For M5") || first.starts_with("For_M5") => Self::M5,
            _ if is_rw5(start) => Self::Rw5,
            _ if is_of_observations(start) => return Err(FileError::new(TableFault::Observations)),
            _ if super::maps::wkt_table::is_in(start) => Self::Wkt,
            _ => match PROMISED.iter().find(|(extensions, _)| has_extension(path, extensions)) {
                Some((_, name)) => {
                    return Err(FileError::new(Fault::NotAsNamed { format: name }));
                }
                None => Self::Text,
            },
        };
        warnings.extend(remarks);
        Ok(kind(text))
    }
}

/// Nikon's and Topcon's raw files begin each line with the kind of its record.
fn is_of_observations(start: &str) -> bool {
    let kinds: Vec<&str> = start
        .lines()
        .filter_map(|line| line.split([',', ' ', '\t']).next())
        .filter(|kind| !kind.is_empty())
        .collect();
    let count = |these: &[&str]| kinds.iter().filter(|kind| these.contains(kind)).count();
    let shots = count(&["SS", "SO", "F1", "F2", "SD", "HV", "HD"]);
    let set_ups = count(&["ST", "STN"]);
    shots > 0
        && set_ups > 0
        && 2 * (shots + set_ups + count(&["CO", "BS", "FS", "BKB", "MP", "UP", "CC", "CP"]))
            > kinds.len()
}

/// The code page that an XML declaration or a DXF header names. Valid UTF-8 is believed first,
/// since editors convert a file and leave its label.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    if std::str::from_utf8(bytes).is_ok() || Encoding::for_bom(bytes).is_some() {
        return None;
    }
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    let label = match head.split_once("$DWGCODEPAGE") {
        Some((_, after)) => {
            after.split_whitespace().nth(1)?.to_lowercase().replace("ansi_", "windows-")
        }
        None => {
            head.split("?>").next()?.split_once("encoding")?.1.split(['"', '\'']).nth(1)?.to_owned()
        }
    };
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_single_byte())
}

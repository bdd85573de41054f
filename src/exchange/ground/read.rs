//! Which reader a ground file goes to.

use std::fs::File;
use std::io::{BufReader, Read, Seek};
use std::path::Path;

use super::checksum::checksum;
use super::settle::{Settled, settle};
use super::tiff_bands::bands_of;
use super::{ascii, hgt, las, tiff};
use crate::exchange::heights::{Form, Heights, Spots};
use crate::exchange::hints::Hints;
use crate::exchange::import::point_list;
use crate::exchange::kind::Kind;
use crate::exchange::points::{Columns, PointList};
use crate::exchange::said::Order;
use crate::exchange::xml::{self, Tag};
use crate::exchange::{dxf, georeference, landxml};
use crate::files::{FileError, beside, file_name, has_extension, read_bytes};
use crate::ground::SpotHeight;
use crate::message::{CrsWarning, GroundFault, Warning};
use crate::project::{Footprint, GroundFile};
use crate::units::StatedUnit;

const TIFF: [&[u8]; 4] = [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"];

fn start_of(mut file: &File) -> std::io::Result<Vec<u8>> {
    let mut start = Vec::new();
    file.take(4096).read_to_end(&mut start)?;
    file.rewind().map(|()| start)
}

/// Whether a file can be nothing but ground. A drawing or a short list may be either.
#[cfg(feature = "gui")]
pub(crate) fn is_terrain(path: &Path) -> bool {
    let Ok(start) = File::open(path).and_then(|file| start_of(&file)) else { return false };
    let text = crate::files::decode(&start, &mut Vec::new());
    if TIFF.iter().any(|mark| start.starts_with(mark)) {
        return tiff::open(path, None)
            .is_ok_and(|file| !tiff::is_a_picture(&file) && !bands_of(&file).are_colours);
    } else if text.contains("<LandXML") {
        let bytes = read_bytes(path).unwrap_or_default();
        let whole = crate::files::decode(&bytes, &mut Vec::new());
        return whole.contains("<Surface ") && !whole.contains("<Alignment ");
    }
    let is_a_long_list = has_extension(path, &["xyz"]) && start.len() == 4096;
    is_a_long_list
        || start.starts_with(b"LASF")
        || has_extension(path, &["hgt"])
        || ascii::is_grid(&text)
}

/// `hints` say what grid it is wanted on. What the entry says of the file wins over them.
pub(crate) fn read(entry: &GroundFile, hints: &Hints) -> Result<Settled, FileError> {
    read_noting(entry, hints, &mut None)
}

/// Reads a file as [`read`] does, and notes where it lies even if it is refused.
pub(super) fn read_noting(
    entry: &GroundFile,
    hints: &Hints,
    footprint: &mut Option<Footprint>,
) -> Result<Settled, FileError> {
    let path = Path::new(&entry.file);
    let columns = entry.columns.as_deref().map(Columns::parse).transpose();
    let columns = columns.map_err(|cause| FileError::new(cause).in_file(path))?;
    let columns = columns.or(hints.columns.clone());
    let hints = Hints { read_as: entry.read_as(), columns, ..hints.clone() };
    let mut warnings = Vec::new();
    let found = match entry.built_in() {
        Some(bytes) => {
            of_tiff(path, Some(bytes), &hints, &mut warnings).map(|heights| (heights, None))
        }
        None => from_disk(path, entry.surface.as_deref(), &hints, &mut warnings),
    };
    let settled = found.and_then(|(heights, checksum)| {
        settle(heights, entry, &hints, checksum, warnings, footprint)
    });
    settled.map_err(|error| error.in_file(path))
}

fn from_disk(
    path: &Path,
    surface: Option<&str>,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<(Heights, Option<String>), FileError> {
    let failed = |error: std::io::Error| FileError::not_read(&error);
    let file = File::open(path).map_err(failed)?;
    let (start, checksum) = (start_of(&file).map_err(failed)?, checksum(&file).map_err(failed)?);
    let mut heights = if TIFF.iter().any(|mark| start.starts_with(mark)) {
        of_tiff(path, None, hints, warnings)?
    } else if start.starts_with(b"LASF") {
        las::read(BufReader::new(file), hints, warnings)?
    } else if has_extension(path, &["hgt"]) {
        hgt::read(&file_name(path), &read_bytes(path)?)?
    } else {
        of_kind(path, &read_bytes(path)?, surface, hints, warnings)?
    };
    if heights.said.crs.is_none() {
        heights.said.crs = match georeference::system_beside(path, hints, warnings) {
            // As for a system that a laser file names itself.
            Err(error) if error.doubt().is_some() && start.starts_with(b"LASF") => {
                warnings.push(Warning::Crs(CrsWarning::OwnSystemUnknown));
                None
            }
            found => found?,
        };
    }
    if let Some(file) = beside(path, "prj").filter(|_| heights.unit == StatedUnit::Nothing) {
        heights.unit = crate::exchange::system_text::height_unit_in(&String::from_utf8_lossy(
            &read_bytes(&file)?,
        ));
    }
    match surface {
        Some(wanted) if heights.names.is_empty() => {
            Err(FileError::new(GroundFault::NoSurfaces { wanted: wanted.to_owned() }))
        }
        _ => Ok((heights, Some(checksum))),
    }
}

/// Reads a GeoTIFF, from memory if `bytes` are given.
fn of_tiff(
    path: &Path,
    bytes: Option<&[u8]>,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Heights, FileError> {
    let file = tiff::open(path, bytes)?;
    let bands = bands_of(&file);
    Ok(Heights { bands, ..tiff::read(file, path, hints, warnings)? })
}

fn of_kind(
    path: &Path,
    bytes: &[u8],
    surface: Option<&str>,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Heights, FileError> {
    let heights = match Kind::of(path, bytes, warnings)? {
        Kind::Text(text) if ascii::is_grid(&text) => ascii::read(&text, path)?,
        Kind::Dxf(text) => dxf::ground(&text, surface, hints, warnings)?,
        Kind::BinaryDxf => dxf::ground(&dxf::as_text(bytes)?, surface, hints, warnings)?,
        Kind::Xml(text) => match xml::parse(&text)?.root_element() {
            root if root.is("LandXML") => landxml::ground(root, surface, warnings)?,
            _ => return Err(FileError::new(GroundFault::NotGround)),
        },
        Kind::Picture => return Err(FileError::new(GroundFault::Picture)),
        Kind::Archive => return Err(FileError::new(GroundFault::Archive)),
        other => {
            let list = point_list(&other, bytes, hints, warnings)?;
            of_list(list.ok_or_else(|| FileError::new(GroundFault::NotGround))?, path)
        }
    };
    Ok(heights)
}

fn of_list(list: PointList, path: &Path) -> Heights {
    let mut said = list.said;
    // The name of the format gives the order.
    if said.order == Order::Unknown && has_extension(path, &["xyz"]) {
        said.order = Order::Doubtful;
    }
    let spots = list
        .points
        .iter()
        .map(|each| SpotHeight { point: each.point, height: each.height.unwrap_or(f64::NAN) });
    Heights::new(
        Form::Spots(Spots { spots: spots.collect(), ..Spots::default() }),
        said,
        list.height_unit,
    )
}

//! Which reader a ground file goes to.

use std::fs::File;
use std::io::{BufReader, Read, Seek};
use std::path::Path;

use super::checksum::checksum;
use super::foreign::foreign_format;
use super::settle::{Settled, settle};
use super::tiff_bands::bands_of;
use super::{ascii, hgt, las, tiff, zipped};
use crate::base::files::{FileError, file_name, has_extension, read_bytes};
use crate::base::message::{CrsWarning, GroundFault, Warning};
use crate::canal::ground::SpotHeight;
use crate::exchange::alignments::landxml;
use crate::exchange::heights::{Form, Heights, Spots};
use crate::exchange::hints::Hints;
use crate::exchange::import::point_list;
use crate::exchange::kind::Kind;
use crate::exchange::points::{Columns, PointList};
use crate::exchange::said::Order;
use crate::exchange::xml::{self, Tag};
use crate::exchange::{dxf, georeference};
use crate::project::{Footprint, GroundFile};

const TIFF: [&[u8]; 4] = [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"];

/// Where the file that is being read has come from.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    User,
    /// The file was unpacked from an archive, and will be removed when it has been read.
    Archive,
}

fn start_of(mut file: &File) -> std::io::Result<Vec<u8>> {
    let mut start = Vec::new();
    file.take(4096).read_to_end(&mut start)?;
    file.rewind().map(|()| start)
}

/// Whether a file can be nothing but ground. A drawing or a short list may be either.
#[cfg(feature = "gui")]
pub(crate) fn is_terrain(path: &Path) -> bool {
    let Ok(start) = File::open(path).and_then(|file| start_of(&file)) else { return false };
    let text = crate::base::files::decode(&start, &mut Vec::new());
    let holds_heights = |bytes: Option<&[u8]>| {
        let file = tiff::open(path, bytes);
        file.is_ok_and(|file| !tiff::is_a_picture(&file) && !bands_of(&file).are_colours)
    };
    if TIFF.iter().any(|mark| start.starts_with(mark)) {
        return holds_heights(None);
    } else if start.starts_with(b"PK\x03\x04") {
        let inner = read_bytes(path).ok().and_then(|bytes| zipped::terrain_in(&bytes));
        return inner.is_some_and(|bytes| bytes.is_empty() || holds_heights(Some(&bytes)));
    } else if text.contains("<LandXML") {
        let bytes = read_bytes(path).unwrap_or_default();
        let whole = crate::base::files::decode(&bytes, &mut Vec::new());
        return whole.contains("<Surface ") && !whole.contains("<Alignment ");
    }
    let is_a_long_list = has_extension(path, &["xyz"]) && start.len() == 4096;
    is_a_long_list
        || start.starts_with(b"LASF")
        || has_extension(path, &["hgt"])
        || ascii::is_grid(&text)
        || super::foreign::foreign_grid(path, &start).is_some()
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
        None => from_disk(path, Source::User, entry.surface.as_deref(), &hints, &mut warnings),
    };
    let settled = found.and_then(|(heights, checksum)| {
        settle(heights, entry, &hints, checksum, warnings, footprint)
    });
    settled.map_err(|error| error.in_file(path))
}

fn from_disk(
    path: &Path,
    source: Source,
    surface: Option<&str>,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<(Heights, Option<String>), FileError> {
    let failed = |error: std::io::Error| FileError::not_read(&error);
    let file = File::open(path).map_err(failed)?;
    let (start, checksum) =
        (start_of(&file).map_err(failed)?, checksum(&file, path).map_err(failed)?);
    let mut heights = if TIFF.iter().any(|mark| start.starts_with(mark)) {
        let bytes = (source == Source::Archive).then(|| read_bytes(path)).transpose()?;
        of_tiff(path, bytes.as_deref(), hints, warnings)?
    } else if start.starts_with(b"LASF") {
        las::read(BufReader::new(file), hints, warnings)?
    } else if has_extension(path, &["hgt"]) {
        hgt::read(&file_name(path), &read_bytes(path)?)?
    } else if let Some(fault) = foreign_format(path, &start) {
        return Err(FileError::new(fault));
    } else {
        of_kind(path, source, &read_bytes(path)?, surface, hints, warnings)?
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
    super::stated::add_side_files(path, &mut heights, warnings)?;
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
    source: Source,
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
        Kind::Archive if source == Source::User => {
            of_archive(path, bytes, surface, hints, warnings)?
        }
        Kind::Archive => return Err(FileError::new(GroundFault::Archive)),
        other => {
            let list = point_list(&other, bytes, hints, warnings)?;
            of_list(list.ok_or_else(|| FileError::new(GroundFault::NotGround))?, path)
        }
    };
    Ok(heights)
}

/// `surface` names a file of the archive, or else a surface of its only ground file.
fn of_archive(
    path: &Path,
    bytes: &[u8],
    surface: Option<&str>,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Heights, FileError> {
    let unpacked = zipped::unpack(bytes, surface, warnings)?;
    let surface = surface.filter(|_| unpacked.chosen.is_none());
    let (mut heights, _) = from_disk(&unpacked.path, Source::Archive, surface, hints, warnings)?;
    if unpacked.chosen.is_some() {
        heights.names = unpacked.names;
        heights.taken = unpacked.chosen;
    }
    if let Form::Grid(corners, make) = heights.form {
        let archive = path.to_owned();
        let named = move |unit: f64| {
            let mut grid = make(unit);
            grid.overviews.iter_mut().for_each(|own| own.tiles.archive = Some(archive.clone()));
            grid.tiles.archive = Some(archive);
            grid
        };
        heights.form = Form::Grid(corners, Box::new(named));
    }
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

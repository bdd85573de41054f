//! How much a file may hold. Where a count can be taken before parsing, it is, so that a wrong
//! file is refused at once and cannot fill the memory.

use super::FileError;
use crate::base::message::Fault;
use crate::base::units::Limits;

/// The most, and of what.
#[derive(Clone, Copy)]
pub(crate) struct Limit(pub(crate) usize, &'static str);

pub(crate) const ALIGNMENTS: Limit = Limit(10_000, "alignments");
pub(crate) const OBSTACLES: Limit = Limit(100_000, "obstacles");
pub(crate) const LAND_ZONES: Limit = Limit(1000, "land zones");
pub(crate) const ZONE_CORNERS: Limit = Limit(100_000, "corners of land zones");
pub(crate) const POINTS: Limit = Limit(2_000_000, "points");
pub(crate) const SHAPES: Limit = Limit(1_000_000, "shapes");
pub(crate) const VERTICES: Limit = Limit(5_000_000, "vertices");
pub(crate) const ROW_BYTES: Limit = Limit(20_000, "bytes in one row");
pub(crate) const SHEET_ROWS: Limit = Limit(1_048_576, "rows in a sheet");
pub(crate) const JSON_OBJECTS: Limit = Limit(2_000_000, "JSON objects");
pub(crate) const VALUES: Limit = Limit(10_000_000, "values");
pub(crate) const XML_MARKS: Limit = Limit(5_000_000, "XML tags and attributes");
pub(crate) const XML_PREFIXES: Limit = Limit(50, "XML namespaces");
pub(crate) const DXF_LINES: Limit = Limit(20_000_000, "lines");
pub(crate) const IFC_ENTITIES: Limit = Limit(4_000_000, "entities");
pub(crate) const IFC_VALUES: Limit = Limit(20_000_000, "values in its alignments");
pub(crate) const UNPACKED_MEGABYTES: Limit = Limit(400, "MB when unpacked");
pub(crate) const ARCHIVED_FILES: Limit = Limit(10_000, "files in an archive");
pub(crate) const NESTED_GEOMETRIES: Limit = Limit(32, "collections in one geometry");
pub(crate) const PART_MEGABYTES: Limit = Limit(128, "MB in one unpacked file");
pub(crate) const GROUND_FILES: Limit = Limit(1000, "ground files");
pub(crate) const GRID_SIDE: Limit = Limit(2_000_000, "cells along one side");
pub(crate) const GRID_CELLS: Limit = Limit(64_000_000, "cells that must be read at once");
pub(crate) const FACES: Limit = Limit(4_000_000, "faces");
pub(crate) const LASER_POINTS: Limit = Limit(500_000_000, "points");
pub(crate) const TEXT_MEGABYTES: Limit = Limit(128, "MB of text");

/// Refuses an easting or a northing that no grid has.
pub(crate) fn check_coordinates(values: impl IntoIterator<Item = f64>) -> Result<(), Fault> {
    let checked = values.into_iter().try_for_each(|x| Limits::POSITION.check(x).map(drop));
    checked.map_err(|cause| Fault::BadCoordinate { cause })
}

impl Limit {
    pub(crate) fn check(self, count: usize) -> Result<(), FileError> {
        if count <= self.0 {
            return Ok(());
        }
        Err(FileError::new(Fault::OverLimit { most: self.0, things: self.1 }))
    }

    /// For things that each come with one of these bytes.
    pub(crate) fn check_marks(self, text: &str, marks: &[u8]) -> Result<(), FileError> {
        // Counting in a byte lets the compiler take many at a time.
        let in_chunk = |chunk: &[u8], mark: u8| {
            chunk.iter().fold(0_u8, |count, &byte| count + u8::from(byte == mark))
        };
        let count = |&mark: &u8| {
            text.as_bytes()
                .chunks(224)
                .map(|chunk| usize::from(in_chunk(chunk, mark)))
                .sum::<usize>()
        };
        self.check(marks.iter().map(count).sum())
    }
}

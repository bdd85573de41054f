//! Zip archives: KMZ, zipped shapefiles, and any other single file.

use std::io::{Cursor, Read};
use std::path::Path;

use zip::ZipArchive;

use super::contents::Contents;
use super::hints::Hints;
use super::maps::shapefile;
use crate::base::files::{FileError, file_name, has_extension, limits};
use crate::base::message::{Fault, Warning};
use crate::project::backdrop::Map;

const FORMAT: &str = "a zip archive";

pub(super) struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// Less folders, and what macOS adds.
    names: Vec<(usize, String)>,
}

impl<'a> Archive<'a> {
    /// Its size is checked by what it states, to which unpacking holds it.
    pub(super) fn open(bytes: &'a [u8]) -> Result<Self, FileError> {
        let mut zip = ZipArchive::new(Cursor::new(bytes))
            .map_err(|cause| FileError::damaged(FORMAT, cause))?;
        limits::ARCHIVED_FILES.check(zip.len())?;
        let (mut names, mut size) = (Vec::new(), 0_u64);
        for index in 0..zip.len() {
            let part =
                zip.by_index_raw(index).map_err(|cause| FileError::damaged(FORMAT, cause))?;
            let name = String::from_utf8_lossy(part.name_raw()).into_owned();
            size = size.saturating_add(part.size());
            names.extend(
                (!name.ends_with('/') && !name.contains("__MACOSX")).then_some((index, name)),
            );
        }
        limits::UNPACKED_MEGABYTES.check((size >> 20) as usize)?;
        Ok(Self { zip, names })
    }

    pub(super) fn is_workbook(&self) -> bool {
        self.names.iter().any(|(_, name)| name.starts_with("xl/"))
    }

    fn named(&self, extension: &str) -> Vec<(usize, String)> {
        self.names
            .iter()
            .filter(|(_, name)| has_extension(Path::new(name), &[extension]))
            .cloned()
            .collect()
    }

    /// The place and the name of each file.
    pub(super) fn members(&self) -> &[(usize, String)] {
        &self.names
    }

    /// The first bytes of a file, up to this many.
    pub(super) fn start_of(&mut self, index: usize, most: u64) -> Result<Vec<u8>, FileError> {
        let part = self.zip.by_index(index).map_err(|cause| FileError::damaged(FORMAT, cause))?;
        let mut start = Vec::new();
        part.take(most)
            .read_to_end(&mut start)
            .map_err(|cause| FileError::damaged(FORMAT, cause))?;
        Ok(start)
    }

    pub(super) fn unpack(&mut self, index: usize) -> Result<Vec<u8>, FileError> {
        let part = self.zip.by_index(index).map_err(|cause| FileError::damaged(FORMAT, cause))?;
        let (size, mut bytes) = (part.size(), Vec::new());
        limits::PART_MEGABYTES.check((size >> 20) as usize)?;
        part.take(size + 1)
            .read_to_end(&mut bytes)
            .map_err(|cause| FileError::damaged(FORMAT, cause))?;
        if bytes.len() as u64 > size {
            Err(FileError::damaged(FORMAT, "a file is larger than it states"))
        } else {
            Ok(bytes)
        }
    }

    /// Names the other files in it that could hold shapes.
    pub(super) fn left_out(&self, is_read: impl Fn(&str) -> bool) -> Option<Warning> {
        let kinds = [
            "shp", "kml", "kmz", "dxf", "dwg", "gpkg", "gpx", "geojson", "json", "csv", "xlsx",
            "wkt", "ifc", "zip",
        ];
        let all = self
            .names
            .iter()
            .map(|(_, name)| name)
            .filter(|name| has_extension(Path::new(name), &kinds) && !is_read(name));
        let names: Vec<String> = all.take(20).cloned().collect();
        (!names.is_empty()).then_some(Warning::FilesLeftOut { names })
    }

    /// Every shapefile in it, each as a part of one map. `None` if there is none.
    pub(super) fn shapefiles(
        &mut self,
        hints: &Hints,
        warnings: &mut Vec<Warning>,
    ) -> Result<Option<Contents>, FileError> {
        let mut contents: Option<Contents> = None;
        for (index, name) in self.named("shp") {
            let (bytes, path, mut map) = (self.unpack(index)?, Path::new(&name), Map::default());
            let mut beside = |extension: &str| {
                let wanted = path.with_extension(extension).to_string_lossy().to_lowercase();
                let found = self
                    .names
                    .iter()
                    .find(|(_, own)| own.to_lowercase() == wanted)
                    .map(|&(index, _)| index);
                found.map(|index| self.unpack(index)).transpose()
            };
            let crs = shapefile::read(
                &file_name(&path.with_extension("")),
                &bytes,
                &mut beside,
                &mut map,
                hints,
                warnings,
            )?;
            Contents::gather(&mut contents, map, crs)?;
        }
        Ok(contents)
    }

    /// The name and the bytes of a KMZ's document, which is its first, or else of its only file.
    pub(super) fn single(&mut self) -> Result<(String, Vec<u8>), FileError> {
        let document = self.named("kml").into_iter().min_by_key(|(_, name)| name.contains('/'));
        let only = self.names.first().filter(|_| self.names.len() == 1).cloned();
        let (index, name) = document.or(only).ok_or_else(|| FileError::new(Fault::Archive))?;
        Ok((name, self.unpack(index)?))
    }
}

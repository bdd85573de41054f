//! What any file holds: a project, alignments, a backdrop or a list of points.

use std::path::Path;

use super::alignments::{ifc, landxml};
use super::archive::Archive;
use super::contents::Contents;
use super::hints::Hints;
use super::kind::Kind;
use super::layers::system_needed;
use super::maps::{geojson, geopackage, gpx, kml, overpass, shapefile, wkt_table};
use super::points::{PointList, gsi, m5, rw5, sdr, table, xlsx};
use super::said::Order;
use super::xml::Tag;
use super::{dxf, xml};
use crate::base::files::{FileError, beside, file_name, has_extension, read_bytes};
use crate::base::message::{Fault, MapFault, MapWarning, TableFault, TableWarning, Warning};
use crate::base::units::AngleUnit;
use crate::project::Project;
use crate::project::backdrop::{Backdrop, Map};
use crate::sheet::paper::Backdrops;

#[allow(clippy::large_enum_variant, reason = "there is one for each file")]
pub(crate) enum Found {
    /// A project of our own, with the bytes that it was read from.
    Project(Project, Vec<u8>),
    /// Alignments, a backdrop, or both. The project's CRS is the grid that they are on.
    Foreign(Project, Option<Backdrop>),
    Points(PointList),
}

pub(crate) fn read(
    path: &Path,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Found, FileError> {
    let found = read_bytes(path).and_then(|bytes| interpret(path, bytes, hints, warnings));
    if let Ok(Found::Project(project, _) | Found::Foreign(project, _)) = &found {
        warnings.extend(project.criteria().rules.caution());
        warnings.extend(project.doubts());
    }
    found.map_err(|error| error.in_file(path))
}

/// Reads a file of obstacles. A shape in any layer can be one, so every layer must be placed.
pub(crate) fn read_every_layer(
    path: &Path,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Found, FileError> {
    let found = read(path, hints, warnings)?;
    match take_unplaced_layers(warnings).first() {
        Some(layer) => Err(system_needed(layer).in_file(path)),
        None => Ok(found),
    }
}

/// Removes the warnings about layers that have no coordinate system, and returns their names.
fn take_unplaced_layers(warnings: &mut Vec<Warning>) -> Vec<String> {
    let mut layers = Vec::new();
    warnings.retain(|warning| match warning {
        Warning::Map(MapWarning::LayerWithoutSystem { layer, .. }) => {
            layers.push(layer.clone());
            false
        }
        _ => true,
    });
    layers
}

pub(crate) fn interpret(
    path: &Path,
    bytes: Vec<u8>,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Found, FileError> {
    match Kind::of(path, &bytes, warnings)? {
        Kind::Archive => unpack(path, &bytes, hints, warnings),
        kind => of_kind(kind, path, &bytes, hints, warnings),
    }
}

fn unpack(
    path: &Path,
    bytes: &[u8],
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Found, FileError> {
    let mut archive = Archive::open(bytes)?;
    if let Some(contents) = archive.shapefiles(hints, warnings)? {
        warnings.extend(archive.left_out(|name| has_extension(Path::new(name), &["shp"])));
        return placed(contents, hints, warnings);
    }
    let (name, inner) = archive.single()?;
    warnings.extend(archive.left_out(|other| other == name));
    // Saving such a project would put it in the archive's place.
    match Kind::of(Path::new(&name), &inner, warnings)? {
        Kind::Project(_) => Err(FileError::new(Fault::Archive)),
        kind => of_kind(kind, path, &inner, hints, warnings),
    }
}

fn placed(
    contents: Contents,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Found, FileError> {
    let (project, map) = contents.onto_grid(hints, warnings)?;
    Ok(Found::Foreign(project, map.map(Backdrop::Map)))
}

/// Reads a list whose heights are needed, in the file's own values. The result is `None` for a kind
/// of file that is no list.
pub(super) fn point_list(
    kind: &Kind<'_>,
    bytes: &[u8],
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Option<PointList>, FileError> {
    let list = any_point_list(kind, bytes, hints, warnings)?;
    if let Some(titles) = warnings.iter().find_map(unclear_heights) {
        return Err(FileError::new(TableFault::HeightsUnclear { titles }));
    }
    Ok(list)
}

fn unclear_heights(warning: &Warning) -> Option<Vec<String>> {
    match warning {
        Warning::Table(TableWarning::HeightsUnclear { titles }) => Some(titles.clone()),
        _ => None,
    }
}

fn any_point_list(
    kind: &Kind<'_>,
    bytes: &[u8],
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Option<PointList>, FileError> {
    let columns = hints.columns.as_ref();
    let list = match kind {
        Kind::Gsi(text) => gsi::read(text, warnings),
        Kind::Sdr(text) => sdr::read(text, columns.is_some(), warnings),
        Kind::Rw5(text) => rw5::read(text, warnings),
        Kind::M5(text) => m5::read(text, warnings),
        Kind::Text(text) => table::from_text(text, columns, AngleUnit::Dms, warnings),
        Kind::Workbook => xlsx::read(bytes, columns, warnings),
        _ => return Ok(None),
    }?;
    let is_a_table = matches!(kind, Kind::Text(_) | Kind::Workbook);
    if columns.is_some() && !is_a_table && list.said.order == Order::Known {
        warnings.push(Warning::Table(TableWarning::ColumnsNotNeeded));
    }
    Ok(Some(list))
}

fn of_kind(
    kind: Kind<'_>,
    path: &Path,
    bytes: &[u8],
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Found, FileError> {
    if let Some(list) = any_point_list(&kind, bytes, hints, warnings)? {
        return list.placed(hints, warnings).map(Found::Points);
    }
    let unit = hints.read_as.unit;
    let contents = match kind {
        Kind::Project(text) => {
            return Ok(Found::Project(
                Project::from_json(&text)?.opened_from(path),
                bytes.to_vec(),
            ));
        }
        Kind::Archive => return Err(FileError::new(Fault::Archive)),
        Kind::Gsi(_)
        | Kind::Sdr(_)
        | Kind::Rw5(_)
        | Kind::M5(_)
        | Kind::Text(_)
        | Kind::Workbook => {
            return Err(FileError::new(TableFault::NoPoints));
        }
        #[cfg(feature = "gui")]
        Kind::Picture => {
            let (picture, crs) = super::maps::picture::read(path, bytes, hints, warnings)?;
            let project = Project { crs: crs.map(|crs| crs.key()), ..Project::of(Vec::new()) };
            return Ok(Found::Foreign(project, Some(Backdrop::Picture(picture))));
        }
        #[cfg(not(feature = "gui"))]
        Kind::Picture => return Err(FileError::new(MapFault::PictureNeedsWindow)),
        Kind::Ifc(text) => ifc::read(&text, unit, warnings)?,
        Kind::Dxf(text) => dxf::read(&text, hints, warnings)?,
        Kind::BinaryDxf => dxf::read(&dxf::as_text(bytes)?, hints, warnings)?,
        Kind::GeoJson(text) => geojson::read(&text, hints, warnings)?,
        Kind::Overpass(text) => overpass::read(&text, warnings)?,
        Kind::Wkt(text) => wkt_table::read(&text, warnings)?,
        Kind::Shapefile => {
            let (name, mut map) = (file_name(&path.with_extension("")), Map::default());
            let mut other =
                |extension: &str| beside(path, extension).map(|path| read_bytes(&path)).transpose();
            let system = shapefile::read(&name, bytes, &mut other, &mut map, hints, warnings)?;
            let mut contents = Contents::of_map(Map::default(), None);
            contents.layers.add(map, system)?;
            contents
        }
        Kind::GeoPackage => {
            let log = beside(path, "gpkg-wal")
                .filter(|log| log.metadata().is_ok_and(|about| about.len() > 0));
            warnings.extend(
                log.map(|log| Warning::Map(MapWarning::UnsavedChanges { file: file_name(&log) })),
            );
            geopackage::read(bytes, hints, warnings)?
        }
        Kind::Xml(text) => match xml::parse(&text)?.root_element() {
            root if root.is("LandXML") => landxml::read(root, unit, warnings)?,
            root if root.is("kml") => kml::read(root, warnings)?,
            root if root.is("gpx") => gpx::read(root)?,
            root => {
                return Err(FileError::new(Fault::UnknownRoot {
                    root: root.tag_name().name().to_string(),
                }));
            }
        },
    };
    placed(contents, hints, warnings)
}

/// A file as a list of points. Of a map, those are its single points.
pub(crate) fn points(
    path: &Path,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<PointList, FileError> {
    let mut list = PointList::default();
    match read(path, hints, warnings)? {
        Found::Points(list) => return Ok(list),
        Found::Foreign(_, Some(Backdrop::Map(map))) => {
            // A layer that was left out matters here only if it holds points, which is an error.
            take_unplaced_layers(warnings);
            map.bad_point.clone().map_or(Ok(()), |error| Err(error.in_file(path)))?;

            for shape in map.shapes.iter().filter(|shape| shape.vertices.len() == 1) {
                list.push(&shape.name, shape.vertices[0].point, shape.height)
                    .map_err(|error| error.in_file(path))?;
            }
            let count = map.shapes.len() - list.points.len();
            warnings
                .extend((count > 0).then_some(Warning::Map(MapWarning::ShapesLeftOut { count })));
        }
        _ => {}
    }
    if list.points.is_empty() {
        Err(FileError::new(TableFault::NoPoints).in_file(path))
    } else {
        Ok(list)
    }
}

/// What a project shows behind its design. A file that cannot be read is left out, with a warning.
pub(super) fn backdrops(project: &Project, warnings: &mut Vec<Warning>) -> Backdrops {
    let mut found = Backdrops::default();
    for layer in project.layers.iter().filter(|layer| !layer.hidden) {
        let path = Path::new(&layer.file);
        match read(path, &Hints::for_layer(layer, project), &mut Vec::new()) {
            Ok(Found::Foreign(_, Some(Backdrop::Map(map)))) => {
                found.maps.push((layer.clone(), map))
            }
            Ok(Found::Foreign(_, Some(Backdrop::Picture(picture)))) => {
                found.pictures.push(picture.into())
            }
            other => {
                let error = other
                    .err()
                    .unwrap_or_else(|| FileError::new(MapFault::NotABackdrop).in_file(path));
                warnings.push(Warning::LayerNotPrinted { cause: error.to_string() });
            }
        }
    }
    found
}

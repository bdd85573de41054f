//! What any file holds: a project, alignments, a backdrop or a list of points.

use std::path::Path;

use super::kind::Kind;
use super::points::{Columns, PointList, gsi, sdr, table, xlsx};
use super::xml::Tag;
use super::{Contents, dxf, geojson, ifc, kml, landxml, xml};
use crate::axis::Axis;
use crate::backdrop::{Backdrop, Map, Shape};
use crate::crs::Crs;
use crate::files::{FileError, read_bytes};
use crate::message::{Fault, MapFault, TableFault, Warning};
use crate::project::Project;
use crate::sheet::paper::Backdrops;
use crate::units::Limits;

/// What the name of an axis or its layer may hold.
pub(crate) const AXIS_WORDS: [&str; 5] = ["axis", "align", "centre", "center", "achse"];

/// What the user can add to what a file says.
#[derive(Clone, Default)]
pub(crate) struct Hints {
    /// The grid to bring things onto, and that of a file which names none.
    pub(crate) crs: Option<Crs>,
    pub(crate) columns: Option<Columns>,
    /// Points are expected near it.
    pub(crate) axis: Option<Axis>,
    /// Something is drawn already, so the grid is not ours to choose.
    pub(crate) is_drawn: bool,
    /// The name of the line or layer of a map that is wanted.
    pub(crate) alignment: Option<String>,
}

impl Hints {
    /// For what is to join a project.
    pub(crate) fn for_project(project: &Project) -> Self {
        Self {
            crs: project.crs.as_deref().and_then(|crs| Crs::parse_grid(crs).ok()),
            is_drawn: project.alignments.iter().any(|alignment| !alignment.is_blank()),
            ..Self::default()
        }
    }
}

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
    }
    found.map_err(|error| error.in_file(path))
}

pub(crate) fn interpret(
    path: &Path,
    bytes: Vec<u8>,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Found, FileError> {
    let settled = |list: Result<PointList, FileError>, warnings: &mut Vec<Warning>| {
        let mut list = list?;
        if list.points.is_empty() {
            return Err(FileError::new(TableFault::NoPoints));
        }
        list.settle(hints.columns, hints.axis.as_ref(), warnings).map(|()| Found::Points(list))
    };
    let contents = match Kind::of(path, &bytes, warnings)? {
        Kind::Project(text) => {
            return Ok(Found::Project(Project::from_json(&text)?.opened_from(path), bytes.clone()));
        }
        Kind::Gsi(text) => return settled(gsi::read(&text, warnings), warnings),
        Kind::Sdr(text) => return settled(sdr::read(&text, warnings), warnings),
        Kind::Text(text) => {
            return settled(table::from_text(&text, hints.columns, warnings), warnings);
        }
        Kind::Workbook => return settled(xlsx::read(&bytes, hints.columns, warnings), warnings),
        #[cfg(feature = "gui")]
        Kind::Picture => {
            let picture = super::picture::read(path, &bytes, warnings)?;
            return Ok(Found::Foreign(Project::of(Vec::new()), Some(Backdrop::Picture(picture))));
        }
        #[cfg(not(feature = "gui"))]
        Kind::Picture => {
            return Err(FileError::new(MapFault::PictureNeedsWindow));
        }
        Kind::Ifc(text) => ifc::read(&text, warnings)?,
        Kind::Dxf(text) => Contents::of_map(dxf::read(&text, warnings)?, None),
        Kind::GeoJson(text) => geojson::read(&text, warnings)?,
        Kind::Xml(text) => match xml::parse(&text)?.root_element() {
            root if root.is("LandXML") => landxml::read(root, warnings)?,
            root if root.is("kml") => kml::read(root, warnings)?,
            root => {
                return Err(FileError::new(Fault::UnknownRoot {
                    root: root.tag_name().name().to_string(),
                }));
            }
        },
    };
    contents.onto_grid(hints, warnings)
}

impl Contents {
    fn onto_grid(self, hints: &Hints, warnings: &mut Vec<Warning>) -> Result<Found, FileError> {
        let Self { mut project, mut map, crs } = self;
        map.check_size()?;
        let has_alignments = !project.alignments.is_empty();
        let grid = match (&crs, &hints.crs) {
            // An alignment would lose its exact shape on another grid.
            (Some(own), Some(wanted)) if has_alignments && own.code != wanted.code => {
                warnings
                    .push(Warning::OtherGrid { own: own.to_string(), wanted: wanted.to_string() });
                crs.clone()
            }
            (_, Some(wanted)) => Some(wanted.clone()),
            (Some(own), None) if !own.is_grid() && hints.is_drawn => {
                return Err(FileError::new(MapFault::NoGridToPlaceOn));
            }
            (Some(own), None) if !own.is_grid() => {
                let place = map
                    .points_mut()
                    .next()
                    .zip(Crs::wgs84().ok())
                    .and_then(|(point, wgs84)| own.convert(*point, &wgs84));
                let zone = place.and_then(|place| Crs::utm_at(place).ok());
                warnings
                    .extend(zone.iter().map(|zone| Warning::PutOnUtm { zone: zone.to_string() }));
                zone
            }
            (own, None) => own.clone(),
        };
        if let Some((from, to)) =
            crs.as_ref().zip(grid.as_ref()).filter(|(from, to)| from.code != to.code)
        {
            warnings.extend([from, to].into_iter().filter_map(Crs::caution));
            for point in map.points_mut() {
                *point = from.convert(*point, to).ok_or_else(|| {
                    FileError::new(MapFault::OffTheGrid {
                        from: from.to_string(),
                        to: to.to_string(),
                    })
                })?;
            }
        }
        let mut coordinates = map.points_mut().flat_map(|point| [point.e, point.n]);
        coordinates
            .try_for_each(|x| Limits::POSITION.check(x).map(drop))
            .map_err(|cause| FileError::new(Fault::of_coordinate(cause)))?;
        drop(coordinates);
        map.shapes.retain(|shape| shape.vertices.iter().all(|vertex| vertex.bulge.abs() < 1e6));
        project.crs = grid.map(|crs| crs.key()).or(project.crs);
        let has_map = !map.shapes.is_empty() || !map.captions.is_empty();
        if !has_alignments && !has_map {
            return Err(FileError::new(MapFault::NothingToDraw));
        }
        Ok(Found::Foreign(project, has_map.then_some(Backdrop::Map(map))))
    }
}

/// A map's open lines, the longest first. Where one of `words` is a line's name or in its part's,
/// only such lines; the earlier word wins.
pub(crate) fn centre_lines(map: &Map, words: &[&str]) -> Vec<Shape> {
    let mut lines: Vec<(f64, Shape)> =
        map.lines().into_iter().map(|(line, _)| (line.length(), line)).collect();
    lines.retain(|(length, _)| *length > 0.001);
    let is_on = |line: &Shape, word: &str| {
        map.parts[line.part].to_lowercase().contains(&word.to_lowercase())
            || line.name.eq_ignore_ascii_case(word)
    };
    if let Some(word) = words.iter().find(|word| lines.iter().any(|(_, line)| is_on(line, word))) {
        lines.retain(|(_, line)| is_on(line, word));
    }
    lines.sort_by(|a, b| b.0.total_cmp(&a.0));
    lines.into_iter().map(|(_, line)| line).collect()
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
            for shape in map.shapes.iter().filter(|shape| shape.vertices.len() == 1) {
                list.push(&shape.name, shape.vertices[0].point, None)
                    .map_err(|error| error.in_file(path))?;
            }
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
    let (hints, mut found) = (Hints::for_project(project), Backdrops::default());
    for layer in project.layers.iter().filter(|layer| !layer.hidden) {
        let path = Path::new(&layer.file);
        match read(path, &hints, &mut Vec::new()) {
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

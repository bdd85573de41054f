//! Esri's shapefile: shapes in a `.shp`, names in a `.dbf`, its encoding in a `.cpg` and the grid in a `.prj`.

use std::io::Cursor;

use shapefile::record::traits::HasXY;
use shapefile::{Patch, PolygonRing, ReadableShape, Shape as Esri, ShapeReader};

use super::dbf::Table;
use super::features::{Names, add_point, add_ring};
use super::shape_records::{FORMAT, records};
use crate::base::files::{FileError, decode, progress};
use crate::base::message::{MapFault, MapWarning, Warning};
use crate::exchange::hints::Hints;
use crate::exchange::layers::LayerSystem;
pub(in crate::exchange) use crate::exchange::system_text::system;
use crate::geometry::curve::{Bounds, Point};
use crate::project::backdrop::{Map, Shape};

/// Gives the file of the same name with another extension, if there is one.
pub(in crate::exchange) type Beside<'a> =
    &'a mut dyn FnMut(&str) -> Result<Option<Vec<u8>>, FileError>;

/// Adds its shapes to a map as one part, and gives their system.
pub(in crate::exchange) fn read(
    name: &str,
    bytes: &[u8],
    beside: Beside<'_>,
    map: &mut Map,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<LayerSystem, FileError> {
    let text = decode(&beside("prj")?.unwrap_or_default(), &mut Vec::new()).into_owned();
    let attributes = beside("dbf")?.filter(|bytes| !bytes.is_empty());
    let table = match &attributes {
        Some(bytes) => {
            let table = Table::open(bytes, beside("cpg")?.as_deref(), warnings);
            Some(table.ok_or_else(|| FileError::new(MapFault::DamagedTable))?)
        }
        None => {
            warnings.push(Warning::Map(MapWarning::NoAttributes { file: format!("{name}.dbf") }));
            None
        }
    };
    let rows = table.as_ref().map(Table::len);
    let records = records(bytes, beside("shx")?.as_deref(), rows, warnings)?;
    ShapeReader::new(Cursor::new(bytes)).map_err(|cause| FileError::damaged(FORMAT, cause))?;
    let mut without = 0;
    if let Some(rows) = rows.filter(|&rows| rows != records.len()) {
        warnings.push(Warning::Map(MapWarning::OtherRowCount { shapes: records.len(), rows }));
    }
    for (index, content) in records.iter().enumerate() {
        let names = table.as_ref().map_or(Some(Names::default()), |table| table.names(index));
        let Some(names) = names else { continue };
        let shape =
            Esri::read_from(&mut Cursor::new(content), content.len() as i32).map_err(|cause| {
                FileError::damaged(FORMAT, format!("record {}: {cause}", index + 1))
            })?;
        let pattern = names.pattern(map, name);
        without += usize::from(matches!(shape, Esri::NullShape));
        add(map, &pattern, shape);
        map.check_size()?;
        progress::report(index, records.len())?;
    }
    warnings.extend(
        (without > 0).then_some(Warning::Map(MapWarning::FeaturesLeftOut { count: without })),
    );
    Ok(LayerSystem::new(name, &text, hints, |hints, warnings| system(&text, hints, warnings)))
}

fn flat<P: HasXY>(points: &[P]) -> Vec<Point> {
    points.iter().map(|point| Point::new(point.x(), point.y())).collect()
}

/// The format lets a hole stand anywhere among the rings, so each goes with the smallest outline round it.
fn add_rings<P: HasXY>(map: &mut Map, pattern: &Shape, rings: &[PolygonRing<P>]) {
    use geo::Contains;
    let all = |is_outer: bool| {
        rings
            .iter()
            .filter(move |ring| matches!(ring, PolygonRing::Outer(_)) == is_outer)
            .map(|ring| flat(ring.points()))
    };
    let mut outlines: Vec<(Vec<Point>, Vec<Vec<Point>>)> =
        all(true).map(|ring| (ring, Vec::new())).collect();
    let area = |ring: &[Point]| {
        Some((
            Bounds::around(ring.iter().copied())?,
            geo::Polygon::new(ring.iter().map(|at| (at.e, at.n)).collect(), Vec::new()),
        ))
    };
    let areas: Vec<_> = outlines.iter().map(|(ring, _)| area(ring)).collect();
    for hole in all(false) {
        let holds = |(bounds, area): &&(Bounds, geo::Polygon)| {
            hole.iter()
                .take(3)
                .any(|at| bounds.contains(*at) && area.contains(&geo::Point::new(at.e, at.n)))
        };
        let round_it = areas.iter().enumerate().filter_map(|(index, own)| {
            Some((index, own.as_ref().filter(holds)?.0.size().length()))
        });
        match round_it.min_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((index, _)) => outlines[index].1.push(hole),
            // Some programs write an outline the wrong way round.
            None => outlines.push((hole, Vec::new())),
        }
    }
    for (outline, holes) in outlines {
        add_ring(map, pattern, outline, false);
        holes.into_iter().for_each(|hole| add_ring(map, pattern, hole, true));
    }
}

fn add(map: &mut Map, pattern: &Shape, shape: Esri) {
    let mut lines =
        |parts: Vec<Vec<Point>>| parts.into_iter().for_each(|part| map.add(pattern.like(part)));
    match shape {
        Esri::NullShape => {}
        Esri::Polyline(own) => lines(own.parts().iter().map(|part| flat(part)).collect()),
        Esri::PolylineM(own) => lines(own.parts().iter().map(|part| flat(part)).collect()),
        Esri::PolylineZ(own) => lines(own.parts().iter().map(|part| flat(part)).collect()),
        Esri::Point(at) => add_point(map, pattern, Point::new(at.x, at.y), None),
        Esri::PointM(at) => add_point(map, pattern, Point::new(at.x, at.y), None),
        Esri::PointZ(at) => add_point(map, pattern, Point::new(at.x, at.y), Some(at.z)),
        Esri::Multipoint(own) => {
            flat(own.points()).into_iter().for_each(|at| add_point(map, pattern, at, None))
        }
        Esri::MultipointM(own) => {
            flat(own.points()).into_iter().for_each(|at| add_point(map, pattern, at, None))
        }
        Esri::MultipointZ(own) => own
            .points()
            .iter()
            .for_each(|at| add_point(map, pattern, Point::new(at.x, at.y), Some(at.z))),
        Esri::Polygon(own) => add_rings(map, pattern, own.rings()),
        Esri::PolygonM(own) => add_rings(map, pattern, own.rings()),
        Esri::PolygonZ(own) => add_rings(map, pattern, own.rings()),
        Esri::Multipatch(own) => {
            for patch in own.patches() {
                let points = flat(patch.points());
                match patch {
                    Patch::TriangleStrip(_) => points
                        .windows(3)
                        .for_each(|corners| add_ring(map, pattern, corners.to_vec(), false)),
                    _ => add_ring(map, pattern, points, false),
                }
            }
        }
    }
}

//! Esri's shapefile: shapes in a `.shp`, names in a `.dbf`, its encoding in a `.cpg` and the grid in a `.prj`.

use std::io::Cursor;

use dbase::FieldValue;
use encoding_rs::Encoding;
use shapefile::record::traits::HasXY;
use shapefile::{Patch, PolygonRing, Shape as Esri, ShapeReader};

use super::features::{Names, add_point, add_ring};
use super::hints::Hints;
pub(super) use super::system_text::system;
use crate::backdrop::{Map, Shape};
use crate::crs::Crs;
use crate::curve::{Bounds, Point};
use crate::files::{FileError, decode, limits, progress};
use crate::message::{MapWarning, Warning};

const FORMAT: &str = "a shapefile";

/// Gives the file of the same name with another extension, if there is one.
pub(super) type Beside<'a> = &'a mut dyn FnMut(&str) -> Result<Option<Vec<u8>>, FileError>;

/// Adds its shapes to a map as one part, and gives their system.
pub(super) fn read(
    name: &str,
    bytes: &[u8],
    beside: Beside<'_>,
    map: &mut Map,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Option<Crs>, FileError> {
    let text = decode(&beside("prj")?.unwrap_or_default(), &mut Vec::new()).into_owned();
    let crs = system(&text, hints, warnings)?;
    let mut names = match beside("dbf")? {
        Some(table) => names_in(&table, beside("cpg")?)
            .map_err(|cause| warnings.push(Warning::Map(MapWarning::BadAttributes { cause })))
            .unwrap_or_default(),
        None => {
            warnings.push(Warning::Map(MapWarning::NoAttributes { file: format!("{name}.dbf") }));
            Vec::new()
        }
    }
    .into_iter();
    check_records(bytes)?;
    let mut reader =
        ShapeReader::new(Cursor::new(bytes)).map_err(|cause| FileError::damaged(FORMAT, cause))?;
    let mut without = 0;
    for (shape, number) in reader.iter_shapes().zip(1..) {
        let shape = shape
            .map_err(|cause| FileError::damaged(FORMAT, format!("record {number}: {cause}")))?;
        // A record that is marked as deleted has no names.
        let Some(own) = names.next().unwrap_or(Some(Names::default())) else { continue };
        let pattern = own.pattern(map, name);
        without += usize::from(matches!(shape, Esri::NullShape));
        add(map, &pattern, shape);
        map.check_size()?;
        progress::report(number, number + names.len())?;
    }
    warnings.extend(
        (without > 0).then_some(Warning::Map(MapWarning::FeaturesLeftOut { count: without })),
    );
    super::contents::in_unit_of_the_plan(map, crs.as_ref(), &text, hints);
    Ok(crs)
}

/// The lengths and counts that the file states must fit in it, since the crate trusts them.
fn check_records(bytes: &[u8]) -> Result<(), FileError> {
    let word = |at: usize| bytes.get(at..at + 4).and_then(|word| <[u8; 4]>::try_from(word).ok());
    let length = |at: usize| word(at).map(|word| 2 * u32::from_be_bytes(word) as usize);
    let end = length(24)
        .filter(|&end| end <= bytes.len())
        .ok_or_else(|| FileError::new(crate::message::Fault::CutOff))?;
    let (mut at, mut number) = (100, 0);
    while at < end {
        number += 1;
        limits::SHAPES.check(number)?;
        let bad =
            || FileError::damaged(FORMAT, format!("the lengths in record {number} do not agree"));
        let size = length(at + 4).filter(|&size| at + 8 + size <= end).ok_or_else(bad)?;
        let count = |offset: usize| {
            word(at + 8 + offset).map_or(usize::MAX, |word| u32::from_le_bytes(word) as usize)
        };
        let is_sound = match count(0) {
            8 | 18 | 28 => count(36) <= size / 16,
            3 | 5 | 13 | 15 | 23 | 25 | 31 => {
                let starts = || (0..count(36)).map(|part| count(44 + 4 * part)).chain([count(40)]);
                count(36) <= size / 4 && count(40) <= size / 16 && starts().is_sorted()
            }
            _ => true,
        };
        is_sound.then_some(()).ok_or_else(bad)?;
        at += 8 + size;
    }
    Ok(())
}

/// One for each record; `None` for one that is deleted.
fn names_in(table: &[u8], code_page: Option<Vec<u8>>) -> Result<Vec<Option<Names>>, String> {
    let short = |at: usize| {
        table.get(at..at + 2).map_or(0, |pair| usize::from(u16::from_le_bytes([pair[0], pair[1]])))
    };
    let (start, width) = (short(8), short(10));
    let fields = table
        .get(32..start)
        .filter(|fields| width > 0 && !fields.is_empty())
        .ok_or("its header is damaged")?;
    if 1 + fields
        .chunks_exact(32)
        .take_while(|field| field[0] != b'\r')
        .map(|field| usize::from(field[16]))
        .sum::<usize>()
        > width
    {
        return Err("its fields are wider than its records".to_owned());
    }
    let records = &table[start..];
    let named = code_page.and_then(|label| {
        let label = String::from_utf8_lossy(&label).trim().to_lowercase().replace("ansi ", "");
        [label.clone(), format!("windows-{label}"), label.replace("8859", "iso-8859-")]
            .iter()
            .find_map(|label| Encoding::for_label(label.as_bytes()))
    });
    let encoding = named.unwrap_or_else(|| crate::files::encoding_of(records, &mut Vec::new()));
    let builder =
        dbase::ReaderBuilder::new().with_encoding(dbase::encoding::EncodingRs::from(encoding));
    let mut reader = builder.build(Cursor::new(table)).map_err(|cause| cause.to_string())?;
    let titles: Vec<String> = reader.fields().iter().map(|field| field.name().to_owned()).collect();
    let text_of = |value: &FieldValue| match value {
        FieldValue::Character(text) => text.clone(),
        FieldValue::Numeric(number) => number.map(|number| number.to_string()),
        FieldValue::Integer(number) => Some(number.to_string()),
        _ => None,
    };
    // The crate passes over deleted records, which would part the names from their shapes.
    let (mut kept, mut names) = (reader.iter_records(), Vec::new());
    for flagged in records.chunks_exact(width).take(limits::SHAPES.0) {
        let record = if flagged[0] == b'*' { None } else { kept.next() }
            .transpose()
            .map_err(|cause| cause.to_string())?;
        names.push(record.map(|own| {
            Names::of(
                titles.iter().filter_map(|title| Some((title.clone(), text_of(own.get(title)?)?))),
            )
        }));
    }
    Ok(names)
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

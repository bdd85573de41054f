//! A table with a column of geometries in well-known text, as QGIS and databases write it.

use std::str::FromStr;

use super::features::{Names, add_geometry};
use crate::base::files::{FileError, limits, progress};
use crate::base::message::{MapWarning, Warning};
use crate::exchange::contents::Contents;
use crate::geometry::crs::Crs;
use crate::project::backdrop::Map;

const KINDS: [&str; 8] = [
    "POINT",
    "LINESTRING",
    "POLYGON",
    "GEOMETRYCOLLECTION",
    "CIRCULARSTRING",
    "COMPOUNDCURVE",
    "CURVEPOLYGON",
    "CURVE",
];

/// Whether a text holds the name of a geometry, and a bracket and a number after it.
pub(in crate::exchange) fn is_in(text: &str) -> bool {
    let upper = text[..text.floor_char_boundary(4096)].to_uppercase();
    let has_figures = |after: &str| {
        let inside = after
            .trim_start_matches([' ', 'Z', 'M'])
            .strip_prefix('(')
            .map(|rest| rest.trim_start_matches(['(', ' ']));
        inside.is_some_and(|rest| {
            rest.split([' ', ',', ')']).take(2).filter(|word| word.parse::<f64>().is_ok()).count()
                == 2
        })
    };
    KINDS.iter().any(|kind| upper.split(kind).skip(1).any(has_figures))
}

fn is_curved(cell: &str) -> bool {
    let upper = cell.to_ascii_uppercase();
    ["CIRCULAR", "CURVE", "SURFACE"].iter().any(|word| upper.contains(word))
}

fn records(text: &str, separator: u8) -> csv::StringRecordsIntoIter<&[u8]> {
    csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes())
        .into_records()
}

/// With the code that PostGIS may put before it.
fn parsed(cell: &str) -> Result<(Option<&str>, wkt::Wkt<f64>), FileError> {
    let (code, text) = cell
        .trim()
        .strip_prefix("SRID=")
        .and_then(|rest| rest.split_once(';'))
        .map_or((None, cell.trim()), |(code, text)| (Some(code), text));
    limits::NESTED_GEOMETRIES.check(text.to_ascii_uppercase().matches("COLLECTION").count())?;
    let geometry =
        wkt::Wkt::from_str(text).map_err(|cause| FileError::damaged("well-known text", cause))?;
    Ok((code, geometry))
}

pub(in crate::exchange) fn read(
    text: &str,
    warnings: &mut Vec<Warning>,
) -> Result<Contents, FileError> {
    limits::VALUES.check_marks(text, b",")?;
    // The separator is one that leaves a geometry whole, and gives the most cells.
    let layout = |separator: u8| {
        let (row, record) = records(text, separator)
            .take(200)
            .map_while(Result::ok)
            .enumerate()
            .find(|(_, record)| record.iter().any(is_in))?;
        let column = record.iter().position(is_in)?;
        Some((parsed(&record[column]).is_ok(), record.len(), separator, row, column))
    };
    let found = [b',', b';', b'|', b'\t'].into_iter().filter_map(layout).max();
    let (_, _, separator, first, column) =
        found.ok_or_else(|| FileError::damaged("well-known text", "it has no geometry"))?;
    let (mut map, mut titles, mut crs, mut without) =
        (Map::default(), csv::StringRecord::new(), None, 0);
    for (row, record) in records(text, separator).enumerate() {
        let record = record.map_err(|cause| FileError::damaged("CSV", cause))?;
        let (line, done) =
            record.position().map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
        progress::report(done, text.len())?;
        if record.iter().all(|cell| cell.trim().is_empty()) {
            continue;
        } else if row < first {
            titles = record;
        } else if let Some(cell) =
            record.get(column).filter(|cell| !cell.trim().is_empty() && !is_curved(cell))
        {
            let (code, geometry) = parsed(cell).map_err(|error| error.at_line(line))?;
            if let Some(code) = code.filter(|_| crs.is_none()) {
                crs = Some(Crs::parse(code).map_err(|cause| FileError::new(cause).at_line(line))?);
            }
            let others = record.iter().enumerate().filter(|&(at, _)| at != column);
            let names = Names::of(others.map(|(at, cell)| {
                (titles.get(at).unwrap_or_default().trim().to_owned(), cell.to_owned())
            }));
            let pattern = names.pattern(&mut map, "Features");
            add_geometry(&mut map, &pattern, &geometry);
            map.check_size()?;
        } else {
            without += 1;
        }
    }
    warnings.extend(
        (without > 0).then_some(Warning::Map(MapWarning::FeaturesLeftOut { count: without })),
    );
    Ok(Contents::of_map(map, crs))
}

//! The feature tables of a GeoPackage, which is an SQLite database.

use std::io::Read;

use rusqlite::types::ValueRef;
use rusqlite::{Connection, MAIN_DB, OptionalExtension};

use super::features::{Names, add_geometry};
use crate::base::files::{FileError, progress};
use crate::base::message::{Doubt, MapFault, MapWarning, Warning};
use crate::exchange::contents::Contents;
use crate::exchange::hints::Hints;
use crate::exchange::layers::{LayerSystem, system_needed};
use crate::geometry::crs::Crs;
use crate::project::backdrop::Map;

fn damaged(cause: impl ToString) -> FileError {
    FileError::damaged("a GeoPackage", cause)
}

/// A view could ask for any amount of work, so only plain tables are read.
fn is_table(database: &Connection, name: &str) -> bool {
    let query = "SELECT 1 FROM sqlite_master WHERE type = 'table' AND rootpage > 0 AND name = ?1 \
                 COLLATE NOCASE";
    database.query_row(query, [name], |_| Ok(())).is_ok()
}

pub(in crate::exchange) fn read(
    bytes: &[u8],
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Contents, FileError> {
    let (head, rest) = bytes.split_at_checked(20).ok_or_else(|| damaged("it is too short"))?;
    // A database in memory can have no write-ahead log, so its header must not ask for one.
    let head = [&head[..18], &[1, 1]].concat();
    let mut database = Connection::open_in_memory().map_err(damaged)?;
    database
        .deserialize_read_exact(MAIN_DB, head.as_slice().chain(rest), bytes.len(), true)
        .map_err(damaged)?;
    database
        .execute_batch("PRAGMA trusted_schema = OFF; PRAGMA cell_size_check = ON")
        .map_err(damaged)?;
    if !["gpkg_geometry_columns", "gpkg_spatial_ref_sys"]
        .iter()
        .all(|name| is_table(&database, name))
    {
        return Err(damaged("it has no tables of features"));
    }
    let mut listing = database
        .prepare("SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns LIMIT 10000")
        .map_err(damaged)?;
    let tables = listing
        .query_map([], |row| Ok((row.get(0)?, row.get(1)?, row.get(2)?)))
        .map_err(damaged)?;
    let (mut contents, mut without, mut views) = (None, 0, Vec::new());
    for table in tables {
        let (name, column, system): (String, String, i64) = table.map_err(damaged)?;
        if !is_table(&database, &name) {
            views.push(name);
            continue;
        }
        let mut map = Map::default();
        without += features(&database, &name, &column, &mut map)?;
        Contents::gather(&mut contents, map, system_of(&database, &name, system, hints)?)?;
    }
    warnings.extend((!views.is_empty()).then_some(Warning::ReferencesLeftOut { names: views }));
    warnings.extend(
        (without > 0).then_some(Warning::Map(MapWarning::FeaturesLeftOut { count: without })),
    );
    contents.ok_or_else(|| FileError::new(MapFault::NothingToDraw))
}

fn system_of(
    database: &Connection,
    layer: &str,
    system: i64,
    hints: &Hints,
) -> Result<LayerSystem, FileError> {
    let query = "SELECT organization, organization_coordsys_id, definition FROM \
                 gpkg_spatial_ref_sys WHERE srs_id = ?1";
    let found =
        database.query_row(query, [system], |row| Ok((row.get(0)?, row.get(1)?, row.get(2)?)));
    let (authority, code, text): (String, i64, String) =
        found.optional().map_err(damaged)?.unwrap_or_default();
    let identify = |hints: &Hints, warnings: &mut Vec<Warning>| {
        // The standard keeps 0 and -1 for systems that are not defined.
        if system <= 0 || text.contains("Undefined") {
            return Ok(None);
        } else if authority.is_empty() && text.is_empty() {
            return Err(system_needed(layer));
        }
        match Crs::parse(&format!("{authority}:{code}")) {
            Ok(crs) => Ok(Some(crs)),
            Err(cause) if !text.contains('[') => {
                Err(FileError::new(Doubt::UnknownGrid { cause: cause.to_string() }))
            }
            Err(_) => super::shapefile::system(&text, hints, warnings),
        }
    };
    Ok(LayerSystem::new(layer, &text, hints, identify))
}

/// Asked for as values, since rusqlite panics on a column's name that is not UTF-8. This also
/// leaves out computed columns, which could ask for any amount of work.
fn titles_of(database: &Connection, table: &str) -> Result<Vec<String>, FileError> {
    let mut query = database.prepare("SELECT name FROM pragma_table_info(?1)").map_err(damaged)?;
    let titles = query.query_map([table], |row| row.get(0)).map_err(damaged)?;
    titles.collect::<Result<_, _>>().map_err(damaged)
}

fn quoted(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}

/// Adds a table's features to a map, and counts those whose geometry it cannot read.
fn features(
    database: &Connection,
    table: &str,
    column: &str,
    map: &mut Map,
) -> Result<usize, FileError> {
    let titles = titles_of(database, table)?;
    let at = titles
        .iter()
        .position(|title| title.eq_ignore_ascii_case(column))
        .ok_or_else(|| damaged(format!("“{table}” has no column “{column}”")))?;
    let columns: Vec<String> = titles.iter().map(|title| quoted(title)).collect();
    let selection = format!("SELECT {} FROM {}", columns.join(", "), quoted(table));
    let mut query = database.prepare(&selection).map_err(damaged)?;
    let (mut rows, mut without) = (query.query([]).map_err(damaged)?, 0);
    while let Some(row) = rows.next().map_err(damaged)? {
        let text_of = |index: usize| match row.get_ref(index).ok()? {
            ValueRef::Text(text) => {
                Some(String::from_utf8_lossy(&text[..text.len().min(1000)]).into_owned())
            }
            ValueRef::Integer(number) => Some(number.to_string()),
            ValueRef::Real(number) => Some(number.to_string()),
            ValueRef::Null | ValueRef::Blob(_) => None,
        };
        let names = Names::of(
            titles
                .iter()
                .enumerate()
                .filter_map(|(index, title)| Some((title.clone(), text_of(index)?))),
        );
        let pattern = names.pattern(map, table);
        let binary =
            row.get_ref(at).ok().and_then(|value| value.as_blob().ok()).and_then(after_header);
        match binary.and_then(|binary| wkb::reader::read_wkb(binary).ok()) {
            Some(geometry) => add_geometry(map, &pattern, &geometry),
            None => without += 1,
        }
        map.check_size()?;
        progress::report(0, 1)?;
    }
    Ok(without)
}

/// Less the header and the envelope that the standard puts before well-known binary.
fn after_header(blob: &[u8]) -> Option<&[u8]> {
    let flags = blob.strip_prefix(b"GP")?.get(1)?;
    let envelope = [0, 32, 48, 48, 64].get(usize::from(flags >> 1 & 7))?;
    blob.get(8 + envelope..)
}

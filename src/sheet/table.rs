//! A table whose cells are worked out when they are shown, so a long one stays small.

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::units::{fixed, format_station};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Text(String),
    Count(usize),
    Metres(f64),
    Station(f64),
    Degrees(f64),
    Empty,
}

impl Cell {
    /// For a program: a station is a plain number.
    pub(crate) fn plain(&self, decimals: usize) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Count(count) => count.to_string(),
            Self::Metres(value) | Self::Station(value) => fixed(*value, decimals),
            Self::Degrees(value) => fixed(*value, decimals + 3),
            Self::Empty => String::new(),
        }
    }

    /// For a person.
    pub(crate) fn shown(&self, decimals: usize) -> String {
        match self {
            Self::Station(station) => format_station(*station, decimals),
            _ => self.plain(decimals),
        }
    }
}

/// A column's key in files, its title on screen, and how to get its cell from a row.
pub(super) type Column<Row> = (&'static str, &'static str, fn(&Row) -> Cell);

pub(crate) struct Table {
    pub(crate) keys: Vec<&'static str>,
    pub(crate) titles: Vec<&'static str>,
    pub(crate) row_count: usize,
    row: Box<dyn Fn(usize) -> Vec<Cell>>,
}

impl Table {
    pub(super) fn new<Row: 'static>(columns: Vec<Column<Row>>, rows: Vec<Row>) -> Self {
        Self {
            keys: columns.iter().map(|column| column.0).collect(),
            titles: columns.iter().map(|column| column.1).collect(),
            row_count: rows.len(),
            row: Box::new(move |index| {
                columns.iter().map(|column| column.2(&rows[index])).collect()
            }),
        }
    }

    pub(crate) fn row(&self, index: usize) -> Vec<Cell> {
        (self.row)(index)
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = Vec<Cell>> {
        (0..self.row_count).map(|index| self.row(index))
    }
}

/// A list of objects, at full precision.
impl Serialize for Table {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(self.rows().map(|cells| Keyed(&self.keys, cells)))
    }
}

struct Keyed<'a>(&'a [&'static str], Vec<Cell>);

impl Serialize for Keyed<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let mut map = to.serialize_map(Some(self.0.len()))?;
        for (key, cell) in self.0.iter().zip(&self.1) {
            match cell {
                Cell::Text(text) => map.serialize_entry(key, text)?,
                Cell::Count(count) => map.serialize_entry(key, count)?,
                Cell::Empty => map.serialize_entry(key, &())?,
                Cell::Metres(value) | Cell::Station(value) | Cell::Degrees(value) => {
                    map.serialize_entry(key, value)?
                }
            }
        }
        map.end()
    }
}

//! A table whose cells are worked out when they are shown, so a long one stays small.

use std::sync::Arc;

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::base::units::{
    AngleUnit, Station, cut_or_fill, fixed, format_station, grouped, length_figure,
};
use crate::solve::review::{Canal, Verdict};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Text(String),
    /// One of our own names, such as `toe_left`.
    Key(&'static str),
    Count(usize),
    Metres(f64),
    /// From the ground to a design level: negative is cut.
    CutFill(f64),
    Station(Station),
    /// A metric figure, the size of the unit that it is shown in, and its decimals for people.
    Figure(f64, f64, usize),
    /// At least 0 and under 360.
    Degrees(f64),
    Passed(bool),
    Empty,
}

impl Cell {
    pub(crate) fn is_text(&self) -> bool {
        matches!(self, Self::Text(_) | Self::Key(_))
    }

    /// For a program: a station is a plain number.
    pub(crate) fn plain(&self, decimals: usize) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Key(key) => (*key).to_owned(),
            Self::Count(count) => count.to_string(),
            Self::Metres(value) | Self::CutFill(value) | Self::Station(Station(value)) => {
                length_figure(*value, decimals)
            }
            Self::Figure(value, size, _) => fixed(value / size, decimals),
            Self::Degrees(value) => match fixed(*value, decimals + 3) {
                full_circle if full_circle.starts_with("360") => fixed(0.0, decimals + 3),
                text => text,
            },
            Self::Passed(passed) => passed.to_string(),
            Self::Empty => String::new(),
        }
    }

    /// For a person.
    pub(crate) fn shown(&self, decimals: usize, angles: AngleUnit) -> String {
        match self {
            Self::Key(key) => key.replace('_', " "),
            Self::CutFill(metres) => cut_or_fill(*metres, decimals),
            Self::Station(station) => format_station(*station, decimals),
            Self::Figure(value, size, decimals) => grouped(value / size, *decimals),
            Self::Degrees(degrees) => angles.format_fine(*degrees),
            Self::Passed(passed) => Verdict::mark(Some(*passed)).to_owned(),
            _ => self.plain(decimals),
        }
    }
}

impl From<Option<f64>> for Cell {
    fn from(metres: Option<f64>) -> Self {
        metres.map_or(Self::Empty, Self::Metres)
    }
}

pub(crate) struct Column {
    /// Its name in files.
    pub(crate) key: &'static str,
    /// Its name for people; empty if it is only for files.
    pub(crate) title: String,
    cell: Box<dyn Fn(usize) -> Cell + Send + Sync>,
}

pub(crate) struct Table {
    pub(crate) columns: Vec<Column>,
    pub(crate) row_count: usize,
    /// Where its figures rest on more than the design.
    pub(crate) fingerprint: Option<String>,
}

/// Adds columns to a table whose rows are kept in `Source`.
pub(crate) struct Builder<Source, Row> {
    source: Arc<Source>,
    rows: fn(&Source) -> &[Row],
    columns: Vec<Column>,
}

impl<Source: Send + Sync + 'static, Row: 'static> Builder<Source, Row> {
    pub(crate) fn new(source: &Arc<Source>, rows: fn(&Source) -> &[Row]) -> Self {
        Self { source: Arc::clone(source), rows, columns: Vec::new() }
    }

    pub(crate) fn add(
        &mut self,
        key: &'static str,
        title: &str,
        cell: impl Fn(&Row) -> Cell + Send + Sync + 'static,
    ) {
        let (source, rows) = (Arc::clone(&self.source), self.rows);
        self.columns.push(Column {
            key,
            title: title.to_owned(),
            cell: Box::new(move |index| cell(&rows(&source)[index])),
        });
    }

    pub(crate) fn finish(self) -> Table {
        Table {
            row_count: (self.rows)(&self.source).len(),
            columns: self.columns,
            fingerprint: None,
        }
    }
}

impl Column {
    pub(crate) fn cell(&self, row: usize) -> Cell {
        (self.cell)(row)
    }

    pub(crate) fn is_text(&self) -> bool {
        self.cell(0).is_text()
    }
}

impl Table {
    pub(crate) fn row(&self, index: usize) -> impl Iterator<Item = Cell> {
        self.columns.iter().map(move |column| column.cell(index))
    }

    pub(crate) fn fingerprint(&self, canal: Canal<'_>) -> String {
        self.fingerprint.clone().unwrap_or_else(|| canal.field_fingerprint([]))
    }

    /// Adds a last column that has a warning in every row, since a CSV file has no other place for it.
    pub(crate) fn with_warning(mut self, warning: Option<String>) -> Self {
        if let Some(text) = warning {
            let cell = Box::new(move |_| Cell::Text(text.clone()));
            self.columns.push(Column { key: "warning", title: String::new(), cell });
        }
        self
    }

    /// The columns that people see.
    pub(crate) fn titled(&self) -> Vec<&Column> {
        self.columns.iter().filter(|column| !column.title.is_empty()).collect()
    }
}

/// A list of objects, at full precision.
impl Serialize for Table {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq((0..self.row_count).map(|index| Keyed(self, index)))
    }
}

struct Keyed<'a>(&'a Table, usize);

impl Serialize for Keyed<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let mut map = to.serialize_map(Some(self.0.columns.len()))?;
        for (Column { key, .. }, cell) in self.0.columns.iter().zip(self.0.row(self.1)) {
            match &cell {
                Cell::Passed(passed) => map.serialize_entry(key, passed)?,
                Cell::Text(text) => map.serialize_entry(key, text)?,
                Cell::Key(name) => map.serialize_entry(key, name)?,
                Cell::Count(count) => map.serialize_entry(key, count)?,
                Cell::Empty => map.serialize_entry(key, &())?,
                Cell::Metres(value)
                | Cell::CutFill(value)
                | Cell::Station(Station(value))
                | Cell::Degrees(value)
                | Cell::Figure(value, ..) => map.serialize_entry(key, value)?,
            }
        }
        map.end()
    }
}

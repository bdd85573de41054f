//! The columns of the staking tables. Scripts rely on the keys: add to them, never rename.

use super::table::Column;
use super::{Cell, Table};
use crate::axis::Location;
use crate::curve::Point;
use crate::stakeout::{OffsetPeg, Peg, Pegs};

pub(crate) fn staking_table(pegs: Pegs) -> Table {
    match pegs {
        Pegs::Offsets(pegs) => Table::new(offset_columns(), pegs),
        Pegs::Coordinates(pegs) => Table::new(coordinate_columns(), pegs),
    }
}

fn offset_columns() -> Vec<Column<OffsetPeg>> {
    vec![
        ("bend", "Bend", |peg| Cell::Count(peg.bend + 1)),
        ("part", "Part", |peg| Cell::Text(peg.part.key().to_owned())),
        ("x", "x", |peg| Cell::Metres(peg.x)),
        ("y", "y", |peg| Cell::Metres(peg.y)),
        ("subtangent", "Subtangent", |peg| Cell::Metres(peg.subtangent)),
        ("station", "Station", |peg| Cell::Station(peg.label)),
        ("easting", "Easting", |peg| Cell::Metres(peg.point.e)),
        ("northing", "Northing", |peg| Cell::Metres(peg.point.n)),
    ]
}

fn coordinate_columns() -> Vec<Column<Peg>> {
    vec![
        ("point", "Point", |peg| Cell::Text(peg.name())),
        ("line", "Line", |peg| Cell::Text(peg.line_name().to_owned())),
        ("station", "Station", |peg| Cell::Station(peg.label)),
        ("offset", "Offset", |peg| Cell::Metres(peg.offset)),
        ("easting", "Easting", |peg| Cell::Metres(peg.point.e)),
        ("northing", "Northing", |peg| Cell::Metres(peg.point.n)),
        ("mark", "Main point", |peg| Cell::Text(peg.mark.clone())),
    ]
}

type Located = (Box<str>, Point, Option<Location>);

/// Each point with its station and offset, if it is beside the axis.
pub(crate) fn located_table(points: Vec<Located>) -> Table {
    let columns: Vec<Column<Located>> = vec![
        ("point", "Point", |row| Cell::Text(row.0.to_string())),
        ("easting", "Easting", |row| Cell::Metres(row.1.e)),
        ("northing", "Northing", |row| Cell::Metres(row.1.n)),
        ("station", "Station", |row| row.2.map_or(Cell::Empty, |at| Cell::Station(at.station))),
        ("offset", "Offset", |row| row.2.map_or(Cell::Empty, |at| Cell::Metres(at.offset))),
    ];
    Table::new(columns, points)
}

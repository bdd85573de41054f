//! The coordinate records of Carlson's RW5: stored points (SP) and reduced GNSS points (GS).

use std::collections::HashSet;

use super::list::{PointList, records};
use crate::curve::Point;
use crate::files::FileError;
use crate::message::{Fault, TableFault, Warning};
use crate::units::{FileUnit, StatedUnit, parse_number_with};

pub(in crate::exchange) fn is_rw5(start: &str) -> bool {
    let marks = ["JB,NM", "MO,AD", "SP,PN", "GPS,PN", "OC,OP"];
    start
        .lines()
        .any(|line| marks.iter().any(|mark| line.trim_start_matches('-').starts_with(mark)))
}

pub(in crate::exchange) fn read(
    text: &str,
    warnings: &mut Vec<Warning>,
) -> Result<PointList, FileError> {
    let (mut list, mut observed) = (PointList::default(), HashSet::new());
    for (line, number) in records(text)? {
        // Two dashes make a record a note. The mode and reduced points are written as notes.
        let is_note = line.starts_with("--");
        let record = line.trim().trim_start_matches("--").split(",--").next().unwrap_or_default();
        let field = |name: &str| {
            record.split(',').skip(1).find_map(|field| field.strip_prefix(name)).map(str::trim)
        };
        let figure = |name: &str| {
            let value = field(name)
                .filter(|text| !text.is_empty())
                .map(|text| parse_number_with(text, Some(false)))
                .transpose();
            value.map_err(|cause| {
                FileError::new(Fault::BadFigure { name: name.trim().to_owned(), cause })
                    .at_line(number)
            })
        };
        match (record.split(',').next().unwrap_or_default(), is_note) {
            ("MO", _) => {
                let unit = match field("UN") {
                    Some("0") => StatedUnit::Exactly(FileUnit::FOOT),
                    Some("1") => StatedUnit::METRES,
                    Some("2") => StatedUnit::Exactly(FileUnit::SURVEY_FOOT),
                    _ => return Err(FileError::new(TableFault::NoUnit).at_line(number)),
                };
                list.set_unit(unit).map_err(|error| error.at_line(number))?;
            }
            ("SP", false) | ("GS", _) => {
                let point = figure("E ")?.zip(figure("N ")?).map(|(e, n)| Point::new(e, n));
                let point = point
                    .ok_or_else(|| FileError::new(TableFault::OneCoordinate).at_line(number))?;
                list.push(field("PN").unwrap_or_default(), point, figure("EL")?)
                    .map_err(|error| error.at_line(number))?;
            }
            ("SS" | "TR" | "FD" | "FR", false) => observed.extend(field("FP")),
            ("GPS", false) => observed.extend(field("PN")),
            _ => {}
        }
    }
    list.without_observations(observed, warnings)
}

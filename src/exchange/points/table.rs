//! Points from the rows of a text file or a spreadsheet.

use super::columns::Order;
use super::{Columns, PointList};
use crate::curve::Point;
use crate::exchange::rows::{Row, TextTable, is_number};
use crate::files::{FileError, progress};
use crate::message::{Fault, TableFault, Warning};
use crate::units::{has_decimal_comma, parse_number_with};

/// The header and the first points must be among so many rows.
const LOOK_AHEAD: usize = 500;

pub(in crate::exchange) fn from_text(
    text: &str,
    columns: Option<Columns>,
    warnings: &mut Vec<Warning>,
) -> Result<PointList, FileError> {
    let table = TextTable::new(text);
    PointList::check_size(table.len())?;
    read(table.rows(), table.len(), table.implies_decimal_comma(), columns, warnings)
}

fn is_comment((_, cells): &Row) -> bool {
    cells[0].starts_with('#') || cells[0].starts_with("//")
}

pub(super) fn read(
    mut rows: impl Iterator<Item = Result<Row, FileError>>,
    count: usize,
    decimal_comma: Option<bool>,
    stated: Option<Columns>,
    warnings: &mut Vec<Warning>,
) -> Result<PointList, FileError> {
    let mut head: Vec<Row> = rows.by_ref().take(LOOK_AHEAD).collect::<Result<_, _>>()?;
    let has_numbers =
        |row: &Row| !is_comment(row) && row.1.iter().filter(|cell| is_number(cell)).count() >= 2;
    let header = head
        .iter()
        .enumerate()
        .find_map(|(index, row)| Some((index, Columns::from_header(&row.1)?)));
    let stated = stated.filter(|columns| !columns.is_order_only);
    // A table may start some columns in.
    let indent = head
        .iter()
        .map(|row| row.1.iter().take_while(|cell| cell.is_empty()).count())
        .min()
        .filter(|_| header.is_none())
        .unwrap_or(0);
    head.iter_mut().for_each(|row| drop(row.1.drain(..indent)));
    let (columns, order) = match (header, stated) {
        (Some((_, found @ (_, Order::Known))), _) | (Some((_, found)), None) => found,
        (_, Some(stated)) => (stated, Order::Known),
        (None, None) => (
            Columns::guess(&head.iter().filter(|row| has_numbers(row)).collect::<Vec<_>>()),
            Order::Unknown,
        ),
    };
    fn cell(row: &Row, column: usize) -> &str {
        row.1.get(column).map_or("", String::as_str)
    }
    let numbers_in = |row: &Row| {
        [columns.easting, columns.northing]
            .iter()
            .filter(|&&column| is_number(cell(row, column)))
            .count()
    };
    let first = header
        .map(|(index, _)| index + 1)
        .or_else(|| head.iter().position(|row| !is_comment(row) && numbers_in(row) == 2));
    head.drain(..first.ok_or_else(|| FileError::new(TableFault::NoCoordinates))?);
    let numeric = [Some(columns.easting), Some(columns.northing), columns.height];
    let samples =
        head.iter().flat_map(|row| numeric.iter().flatten().map(|&column| cell(row, column)));
    let decimal_comma =
        samples.filter(|cell| is_number(cell)).find_map(has_decimal_comma).or(decimal_comma);
    let indented =
        rows.map(|row| row.map(|(line, cells)| (line, cells.into_iter().skip(indent).collect())));
    let (mut list, mut skipped) = (PointList { points: Vec::new(), order }, Vec::new());
    for row in head.into_iter().map(Ok).chain(indented) {
        let row: Row = row?;
        if row.1.is_empty() || is_comment(&row) && numbers_in(&row) < 2 {
            continue;
        }
        let number = |column: usize| {
            let text = cell(&row, column);
            let plain =
                text.parse::<f64>().ok().filter(|x| x.is_finite() && decimal_comma != Some(true));
            plain.map_or_else(|| parse_number_with(text, decimal_comma), Ok).map_err(|cause| {
                FileError::new(Fault::InColumn { column: column + indent + 1, cause })
                    .at_line(row.0)
            })
        };
        let point = match (number(columns.easting), number(columns.northing)) {
            (Ok(e), Ok(n)) => Point::new(e, n),
            _ if numbers_in(&row) == 0 => {
                skipped.push(row.0);
                continue;
            }
            (Err(error), _) | (_, Err(error)) => return Err(error),
        };
        let height = columns
            .height
            .filter(|&column| is_number(cell(&row, column)))
            .map(number)
            .transpose()?;
        list.push(columns.name.map_or("", |column| unguarded(cell(&row, column))), point, height)
            .map_err(|error| error.at_line(row.0))?;
        if list.points.len().is_multiple_of(4096) {
            progress::report(row.0, count)?;
        }
    }
    if let Some(&first) = skipped.first() {
        warnings.push(Warning::RowsWithoutCoordinates { count: skipped.len(), first });
    }
    Ok(list)
}

/// Less the apostrophe that keeps a spreadsheet from taking a name for a formula.
fn unguarded(name: &str) -> &str {
    name.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(name)
}

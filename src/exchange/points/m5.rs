//! The coordinate records of Trimble's and Zeiss's M5: a name, and three blocks of a type, a value
//! and a unit.

use std::collections::HashSet;

use super::list::{PointList, records};
use crate::curve::Point;
use crate::exchange::said::Order;
use crate::files::FileError;
use crate::message::{Fault, TableFault, TableWarning, Warning};
use crate::units::{StatedUnit, parse_number_with};

/// The point's number has the last columns of its block, after a code.
const NAME_WIDTH: usize = 12;

pub(in crate::exchange) fn read(
    text: &str,
    warnings: &mut Vec<Warning>,
) -> Result<PointList, FileError> {
    let (mut list, mut observed) = (PointList::default(), HashSet::new());
    for (line, number) in records(text)? {
        let mut blocks = line.split('|').skip(2);
        let Some(about) =
            blocks.next().filter(|about| about.starts_with("PI")).and_then(|about| about.get(3..))
        else {
            continue;
        };
        let name =
            about[about.floor_char_boundary(about.len().saturating_sub(NAME_WIDTH))..].trim();
        let mut values = [None; 3];
        for block in blocks {
            let words: Vec<&str> = block.split_whitespace().collect();
            let slot = match words.first().copied().unwrap_or_default() {
                "Y" | "E" => 0,
                "X" | "N" => 1,
                "Z" | "H" => 2,
                kind => {
                    observed.extend(matches!(kind, "SD" | "HD").then_some(name));
                    continue;
                }
            };
            let value = parse_number_with(words.get(1).copied().unwrap_or_default(), Some(true));
            values[slot] = Some(value.map_err(|cause| {
                FileError::new(Fault::BadFigure { name: words[0].to_owned(), cause })
                    .at_line(number)
            })?);
            list.set_unit(StatedUnit::of_word(words.get(2).copied().unwrap_or_default()))
                .map_err(|error| error.at_line(number))?;
            // An instrument can be set to call either axis X.
            if words[0] == "X" {
                (list.said.order, list.said.order_assumed) =
                    (Order::Doubtful, Some(Warning::Table(TableWarning::YTakenAsEasting)));
            }
        }
        match values {
            [Some(e), Some(n), height] => {
                list.push(name, Point::new(e, n), height).map_err(|error| error.at_line(number))?
            }
            [None, None, _] => {}
            _ => return Err(FileError::new(TableFault::OneCoordinate).at_line(number)),
        }
    }
    list.without_observations(observed, warnings)
}

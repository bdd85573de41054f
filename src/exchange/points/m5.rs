//! The coordinate records of Trimble's and Zeiss's M5: a name, and three blocks of a type, a value
//! and a unit.

use super::list::{PointList, records};
use super::skipped::SkippedRecords;
use crate::base::files::FileError;
use crate::base::message::{Fault, TableFault, TableWarning, Warning};
use crate::base::units::{StatedUnit, parse_number_with};
use crate::exchange::said::Order;
use crate::geometry::curve::Point;

/// The information block holds the point's number and its code in fields of these widths.
const NAME_WIDTH: usize = 12;
const CODE_WIDTH: usize = 5;

/// These value types measure a point but do not place it on the grid: distances, local
/// coordinates, differences from a peg, and a height alone.
const OF_A_POINT: [&str; 14] =
    ["SD", "HD", "x", "y", "e", "n", "dx", "dy", "dz", "dl", "dc", "dr", "Z", "H"];
/// These value types are directions, and values of the set-up.
const OF_A_SET_UP: [&str; 16] =
    ["Hz", "V1", "V2", "V3", "V4", "Om", "h", "th", "ih", "m", "PC", "A", "T_", "P", "i", "c"];
/// While it stakes out, the instrument records the design's coordinates with one of these codes.
const DESIGN_CODES: [&str; 2] = ["!", "%"];

/// Where the code and the number start in the information block, counted from 0. The header
/// states this in its values 21 and 22.
#[derive(Default)]
struct Marking {
    code: Option<usize>,
    name: Option<usize>,
}

impl Marking {
    fn take_header(&mut self, values: &[Vec<&str>]) {
        for words in values {
            let position = words.get(1).and_then(|text| text.parse::<usize>().ok()?.checked_sub(1));
            match words[0] {
                "21" => self.code = position,
                "22" => self.name = position,
                _ => {}
            }
        }
    }

    /// Returns the point's name and code. With no header, the name is last and follows the code.
    fn split(&self, information: &str) -> [String; 2] {
        let name = self.name.unwrap_or(information.chars().count().saturating_sub(NAME_WIDTH));
        let code = self.code.unwrap_or(name.saturating_sub(CODE_WIDTH));
        [(name, NAME_WIDTH), (code, CODE_WIDTH)].map(|(start, width)| {
            information.chars().skip(start).take(width).collect::<String>().trim().to_owned()
        })
    }
}

#[derive(Default)]
struct Reader {
    list: PointList,
    skipped: SkippedRecords,
    marking: Marking,
}

impl Reader {
    fn take(&mut self, line: &str, number: usize) -> Result<(), FileError> {
        let blocks: Vec<&str> = line.split('|').collect();
        let [_, _, about, rest @ ..] = &blocks[..] else {
            if !matches!(line.trim(), "" | "END") {
                self.skipped.add_unknown(line, number);
            }
            return Ok(());
        };
        let values: Vec<Vec<&str>> = rest
            .iter()
            .map(|block| block.split_whitespace().collect::<Vec<_>>())
            .filter(|words| !words.is_empty())
            .collect();
        let has_coordinates = values.iter().any(|words| ["X", "Y", "E", "N"].contains(&words[0]));
        match about.get(..2).unwrap_or(about) {
            "PI" => return self.take_point(about.get(4..).unwrap_or_default(), &values, number),
            "TI" | "TO" if !has_coordinates => self.marking.take_header(&values),
            kind => self.skipped.add_unknown(kind, number),
        }
        Ok(())
    }

    fn take_point(
        &mut self,
        information: &str,
        values: &[Vec<&str>],
        number: usize,
    ) -> Result<(), FileError> {
        let [name, code] = self.marking.split(information);
        let mut kinds = values.iter().map(|words| words[0]);
        match self.coordinates(values)? {
            _ if DESIGN_CODES.contains(&code.as_str()) => self.skipped.add_observation(&name),
            [Some(e), Some(n), height] => self.list.push(&name, Point::new(e, n), height)?,
            [None, None, _] if kinds.clone().any(|kind| OF_A_POINT.contains(&kind)) => {
                self.skipped.add_observation(&name);
            }
            [None, None, _] => {
                if let Some(kind) = kinds.find(|kind| !OF_A_SET_UP.contains(kind)) {
                    self.skipped.add_unknown(kind, number);
                }
            }
            _ => return Err(FileError::new(TableFault::OneCoordinate)),
        }
        Ok(())
    }

    /// Returns the easting, northing and height among a record's values.
    fn coordinates(&mut self, values: &[Vec<&str>]) -> Result<[Option<f64>; 3], FileError> {
        let mut found = [None; 3];
        for words in values {
            let slot = match words[0] {
                "Y" | "E" => 0,
                "X" | "N" => 1,
                "Z" | "H" => 2,
                _ => continue,
            };
            let value = parse_number_with(words.get(1).copied().unwrap_or_default(), Some(true));
            found[slot] = Some(value.map_err(|cause| {
                FileError::new(Fault::BadFigure { name: words[0].to_owned(), cause })
            })?);
            self.list.set_unit(StatedUnit::of_word(words.get(2).copied().unwrap_or_default()))?;
            // An instrument can be set to call either axis X.
            if words[0] == "X" {
                self.list.said.order = Order::Doubtful;
                self.list.said.order_assumed = Some(Warning::Table(TableWarning::YTakenAsEasting));
            }
        }
        Ok(found)
    }
}

pub(in crate::exchange) fn read(
    text: &str,
    warnings: &mut Vec<Warning>,
) -> Result<PointList, FileError> {
    let mut reader = Reader::default();
    for (line, number) in records(text)? {
        reader.take(line, number).map_err(|error| error.at_line(number))?;
    }
    let Reader { list, mut skipped, .. } = reader;
    if list.points.is_empty() {
        return Err(FileError::new(TableFault::Observations));
    }
    // The instrument writes a shot and its coordinates in either order.
    for point in &list.points {
        skipped.resolve(&point.name);
    }
    skipped.report(warnings);
    Ok(list)
}

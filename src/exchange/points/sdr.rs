//! Sokkia's SDR33: records of fixed columns, in which numbers may touch.

use std::io::{self, Write};

use super::list::{PointList, records};
use super::skipped::SkippedRecords;
use crate::base::files::FileError;
use crate::base::message::{Fault, TableFault, Warning};
use crate::base::units::{FileUnit, LengthUnit, StatedUnit, length_figure, parse_number_with};
use crate::exchange::said::Order;
use crate::geometry::curve::Point;
use crate::solve::stakeout::ListedPoint;

const WIDTH: usize = 16;

/// These records neither make nor change a point: instrument, station, target height, collimation,
/// atmosphere, scale, job, set of observations and note.
const WITHOUT_A_POINT: [&str; 9] = ["01", "02", "03", "04", "05", "06", "10", "12", "13"];

/// If `has_stated_order` is true, the user's order replaces a header's “easting first”. Some
/// instruments write that flag for the order on their display only.
pub(in crate::exchange) fn read(
    text: &str,
    has_stated_order: bool,
    warnings: &mut Vec<Warning>,
) -> Result<PointList, FileError> {
    let mut list = PointList::default();
    let mut skipped = SkippedRecords::default();
    let mut is_northing_first = true;
    let mut backsight = None;
    for (line, number) in records(text)? {
        let letters: Vec<char> = line.chars().take(4 + 5 * WIDTH).collect();
        let refuse = |cause: Fault| FileError::new(cause).at_line(number);
        let field = |index: usize| {
            letters.iter().skip(4 + index * WIDTH).take(WIDTH).collect::<String>().trim().to_owned()
        };
        match letters[..] {
            _ if is_blank_or_checksum(line) => {}
            ['0', '0', source, _, ..] if source.is_ascii_alphabetic() => {
                if field(0).starts_with("SDR2") {
                    return Err(refuse(TableFault::OldSdr.into()));
                }
                let flags: Vec<char> = line
                    .trim_matches(|c: char| c.is_control() || c == ' ')
                    .chars()
                    .rev()
                    .take(6)
                    .collect();
                is_northing_first = flags.get(1) == Some(&'1');
                let is_easting_first = flags.get(1) == Some(&'2') && !has_stated_order;
                if !is_northing_first && !is_easting_first {
                    list.said.order = Order::Unknown;
                }
                let unit = match flags.get(4) {
                    Some('1') => StatedUnit::METRES,
                    Some('2') => StatedUnit::Feet,
                    Some('3') => StatedUnit::Exactly(FileUnit::SURVEY_FOOT),
                    _ => return Err(refuse(TableFault::NoUnit.into())),
                };
                list.set_unit(unit).map_err(|error| error.at_line(number))?;
            }
            ['1', '3', 'D', 'U', '2', ..] => list.said.unit = StatedUnit::Exactly(FileUnit::FOOT),
            ['1', '3', 'D', 'U', '3', ..] => {
                list.said.unit = StatedUnit::Exactly(FileUnit::SURVEY_FOOT)
            }
            ['0', '7', ..] => backsight = Some(field(1)),
            // A raw or a reduced observation names the station, and then the target.
            ['0', '9', ..] | ['1', '1', ..] => {
                if backsight != Some(field(1)) {
                    skipped.add_observation(&field(1));
                }
            }
            ['0', '8', _, _, ..] => {
                let value = |index: usize| {
                    parse_number_with(&field(index), Some(true)).map_err(|cause| {
                        refuse(Fault::BadFigure { name: "a coordinate".to_owned(), cause })
                    })
                };
                let (first, second) = (value(1)?, value(2)?);
                let point = if is_northing_first {
                    Point::new(second, first)
                } else {
                    Point::new(first, second)
                };
                let height = (!field(3).is_empty()).then(|| value(3)).transpose()?;
                skipped.resolve(&field(0));
                list.push(&field(0), point, height).map_err(|error| error.at_line(number))?;
            }
            _ => {
                let kind: String = line.trim().chars().take(2).collect();
                if line.starts_with(' ') || !WITHOUT_A_POINT.contains(&kind.as_str()) {
                    skipped.add_unknown(&kind, number);
                }
            }
        }
    }
    skipped.report(warnings);
    if list.points.is_empty() {
        return Err(FileError::new(TableFault::SdrObservations));
    }
    Ok(list)
}

/// The checksum follows the closing frame, and can start with the digits of any record type.
fn is_blank_or_checksum(line: &str) -> bool {
    const CHECKSUM_DIGITS: usize = 5;
    let text = line.trim();
    text.len() <= CHECKSUM_DIGITS && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// In degrees and the unit shown, northing first, as a job with this name.
pub(in crate::exchange) fn write<'a>(
    pegs: impl Iterator<Item = ListedPoint<'a>>,
    job: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let distance = if LengthUnit::shown().is_metre() { 1 } else { 2 };
    write!(
        out,
        "00NMSDR33 V04-04.02 0000{} 1{distance}1111\r\n",
        chrono::Local::now().format("%d-%b-%y %H:%M")
    )?;
    // The header knows only one foot, so a note says which.
    match LengthUnit::shown() {
        LengthUnit::Metre => {}
        LengthUnit::Foot => write!(out, "13DU2:Feet:\r\n")?,
        LengthUnit::SurveyFoot => write!(out, "13DU3:US Feet:\r\n")?,
    }
    write!(out, "10NM{job:<WIDTH$}121111\r\n")?;
    for peg in pegs {
        let [north, east, height] = [Some(peg.point.n), Some(peg.point.e), peg.height]
            .map(|value| value.map(|value| length_figure(value, 3)).unwrap_or_default());
        write!(
            out,
            "08KI{:>WIDTH$}{north:<WIDTH$}{east:<WIDTH$}{height:<WIDTH$}{:<WIDTH$.WIDTH$}\r\n",
            peg.name,
            peg.description()
        )?;
    }
    Ok(())
}

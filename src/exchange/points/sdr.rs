//! Sokkia's SDR33: records of fixed columns, in which numbers may touch.

use std::io::{self, Write};

use super::list::{PointList, records};
use crate::curve::Point;
use crate::exchange::said::Order;
use crate::files::FileError;
use crate::message::{Fault, TableFault, TableWarning, Warning};
use crate::stakeout::ListedPoint;
use crate::units::{FileUnit, LengthUnit, StatedUnit, length_figure, parse_number_with};

const WIDTH: usize = 16;

pub(in crate::exchange) fn read(
    text: &str,
    warnings: &mut Vec<Warning>,
) -> Result<PointList, FileError> {
    let (mut list, mut observed) = (PointList::default(), std::collections::HashSet::new());
    for (line, number) in records(text)? {
        let letters: Vec<char> =
            line.trim_matches(char::is_control).chars().take(4 + 5 * WIDTH).collect();
        let refuse = |cause: Fault| FileError::new(cause).at_line(number);
        let field = |index: usize| {
            letters.iter().skip(4 + index * WIDTH).take(WIDTH).collect::<String>().trim().to_owned()
        };
        match letters[..] {
            // The checksum after the closing frame may start with 00 too.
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
                // What another flag than 1 does to the columns is not established.
                list.said.order =
                    if flags.get(1) == Some(&'1') { Order::Known } else { Order::Unknown };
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
            ['0', '9', source, _, ..] if source.is_ascii_alphabetic() => {
                observed.extend([field(1)])
            }
            ['0', '8', _, _, ..] => {
                let value = |index: usize| {
                    parse_number_with(&field(index), Some(true)).map_err(|cause| {
                        refuse(Fault::BadFigure { name: "a coordinate".to_owned(), cause })
                    })
                };
                let (first, second) = (value(1)?, value(2)?);
                let point = if list.said.order == Order::Known {
                    Point::new(second, first)
                } else {
                    Point::new(first, second)
                };
                let height = (!field(3).is_empty()).then(|| value(3)).transpose()?;
                list.push(&field(0), point, height).map_err(|error| error.at_line(number))?;
            }
            _ => {}
        }
    }
    for point in &list.points {
        observed.remove(&*point.name);
    }
    warnings
        .extend((!observed.is_empty()).then_some(Warning::Table(
            TableWarning::ObservationsLeftOut { count: observed.len() },
        )));
    match list.points.is_empty() {
        true => Err(FileError::new(TableFault::SdrObservations)),
        false => Ok(list),
    }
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

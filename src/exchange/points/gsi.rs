//! Leica's GSI-8 and GSI-16: a line of words for each point.

use std::io::{self, Write};

use super::list::{PointList, records};
use crate::curve::Point;
use crate::files::FileError;
use crate::message::{Fault, MapWarning, TableFault, TableWarning, Warning};
use crate::stakeout::ListedPoint;
use crate::units::{LengthUnit, StatedUnit, length_figure};

pub(in crate::exchange) fn is_gsi(line: &str) -> bool {
    let word = line.trim_start_matches('*').as_bytes();
    word.len() >= 15
        && word[..6].iter().all(|b| b.is_ascii_digit() || *b == b'.')
        && word[0] != b'.'
        && matches!(word[6], b'+' | b'-')
}

pub(in crate::exchange) fn read(
    text: &str,
    warnings: &mut Vec<Warning>,
) -> Result<PointList, FileError> {
    let (mut list, mut without, mut observed) = (PointList::default(), 0, 0);
    for (line, number) in records(text)? {
        let line = line.trim_matches(|c: char| c.is_whitespace() || c.is_control());
        let (digits, words) = line.strip_prefix('*').map_or((8, line), |words| (16, words));
        let refuse = |cause: Fault| FileError::new(cause).at_line(number);
        let (mut name, mut values, mut is_measured) = ("", [None; 3], false);
        for word in words.split_whitespace() {
            match (word.get(..2), word.get(7..)) {
                (Some("11"), Some(data)) => {
                    name = Some(data.trim_start_matches('0'))
                        .filter(|id| !id.is_empty())
                        .unwrap_or("0")
                }
                (Some(index @ ("81" | "82" | "83")), data) => {
                    if data.map_or(0, str::len) < digits {
                        return Err(refuse(
                            TableFault::WordTooShort { word: word.to_string() }.into(),
                        ));
                    }
                    let is_in_feet = matches!(word.as_bytes()[5], b'1' | b'7');
                    if !word.ends_with('-') {
                        list.set_unit(if is_in_feet {
                            StatedUnit::Feet
                        } else {
                            StatedUnit::METRES
                        })
                        .map_err(|error| error.at_line(number))?;
                    }
                    values[usize::from(index.as_bytes()[1] - b'1')] =
                        length(word).map_err(refuse)?;
                }
                (Some("31" | "32"), _) => is_measured = true,
                _ => {}
            }
        }
        match values {
            [Some(e), Some(n), height] => {
                list.push(name, Point::new(e, n), height).map_err(|error| error.at_line(number))?
            }
            [Some(_), None, _] | [None, Some(_), _] => {
                return Err(refuse(TableFault::OneCoordinate.into()));
            }
            _ if is_measured => observed += 1,
            _ => without += usize::from(!line.is_empty()),
        }
    }
    if list.points.is_empty() {
        return Err(FileError::new(TableFault::GsiObservations));
    }
    warnings.extend(
        (without > 0)
            .then_some(Warning::Map(MapWarning::LinesWithoutCoordinates { count: without })),
    );
    warnings.extend(
        (observed > 0)
            .then_some(Warning::Table(TableWarning::ObservationsLeftOut { count: observed })),
    );
    Ok(list)
}

/// `None` where the instrument wrote dashes for a value that it does not have.
fn length(word: &str) -> Result<Option<f64>, Fault> {
    if word.ends_with('-') {
        return Ok(None);
    }
    let per_unit = match word.as_bytes()[5] {
        b'0' | b'.' | b'1' => 1e3,
        b'6' | b'7' => 1e4,
        b'8' => 1e5,
        _ => return Err(TableFault::WordIsNoLength { word: word.to_string() }.into()),
    };
    let count = word.get(6..).and_then(|signed| signed.parse::<i64>().ok());
    count
        .map(|count| Some(count as f64 / per_unit))
        .ok_or_else(|| TableFault::WordIsNoNumber { word: word.to_string() }.into())
}

/// GSI-16 in thousandths of the unit shown, since GSI-8 ends at 99 999.999 m. A peg with no height has no word 83.
pub(in crate::exchange) fn write<'a>(
    pegs: impl Iterator<Item = ListedPoint<'a>>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let unit = u8::from(!LengthUnit::shown().is_metre());
    for (peg, line) in pegs.zip(1..) {
        write!(out, "*11{:04}+{:0>16} ", line % 10_000, peg.name)?;
        for (word, value) in [(81, Some(peg.point.e)), (82, Some(peg.point.n)), (83, peg.height)] {
            if let Some(thousandths) = value.map(|metres| length_figure(metres, 3).replace('.', ""))
            {
                let (sign, digits) = thousandths
                    .strip_prefix('-')
                    .map_or(('+', &*thousandths), |digits| ('-', digits));
                write!(out, "{word}..1{unit}{sign}{digits:0>16} ")?;
            }
        }
        out.write_all(b"\r\n")?;
    }
    Ok(())
}

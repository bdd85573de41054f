//! Leica's GSI-8 and GSI-16: a line of words for each point.

use std::io::{self, Write};

use super::list::{PointList, records};
use super::skipped::SkippedRecords;
use crate::base::files::FileError;
use crate::base::message::{Fault, MapWarning, TableFault, Warning};
use crate::base::units::{LengthUnit, StatedUnit, length_figure};
use crate::geometry::curve::Point;
use crate::solve::stakeout::ListedPoint;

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
    let mut list = PointList::default();
    let mut skipped = SkippedRecords::default();
    let mut other_lines = 0;
    for (line, number) in records(text)? {
        let digits = if line.trim_start().starts_with('*') { 16 } else { 8 };
        let words: Vec<&str> =
            line.split_whitespace().map(|word| word.trim_start_matches('*')).collect();
        // Word 11 starts a new record, even if the line break before it was lost.
        for record in words.chunk_by(|_, next| index_of(next) != Some(11)) {
            let values =
                coordinates(record, digits, &mut list).map_err(|error| error.at_line(number))?;
            match values {
                [Some(e), Some(n), height] => list
                    .push(name_in(record), Point::new(e, n), height)
                    .map_err(|error| error.at_line(number))?,
                [Some(_), None, _] | [None, Some(_), _] => {
                    return Err(FileError::new(TableFault::OneCoordinate).at_line(number));
                }
                _ => match record.iter().find(|word| !is_known(word)) {
                    Some(word) => skipped.add_unknown(word.get(..2).unwrap_or(word), number),
                    // Each record stands alone, so no later one gives this point's coordinates.
                    None if is_of_a_point(record) => skipped.add_observation(""),
                    None => other_lines += 1,
                },
            }
        }
    }
    if list.points.is_empty() {
        return Err(FileError::new(TableFault::GsiObservations));
    }
    if other_lines > 0 {
        warnings.push(Warning::Map(MapWarning::LinesWithoutCoordinates { count: other_lines }));
    }
    skipped.report(warnings);
    Ok(list)
}

/// Returns the word index, or `None` for a text that has no sign where a word has one.
fn index_of(word: &str) -> Option<u8> {
    let has_sign = matches!(word.as_bytes().get(6), Some(b'+' | b'-'));
    word.get(..2).filter(|_| has_sign)?.parse().ok()
}

/// The known words are the point's name, the instrument, the time, angles, distances, codes,
/// corrections, remarks, coordinates, and the heights of the target and the instrument.
fn is_known(word: &str) -> bool {
    matches!(
        index_of(word),
        Some(11..=13 | 19 | 21 | 22 | 25 | 31..=33 | 41..=49 | 51..=59 | 71..=79 | 81..=88)
    )
}

/// Returns true if a record measures or names a point, and is not only a set-up or a direction.
fn is_of_a_point(record: &[&str]) -> bool {
    let has = |indexes: &[u8]| {
        record.iter().filter_map(|word| index_of(word)).any(|index| indexes.contains(&index))
    };
    has(&[31, 32, 33, 81, 82, 83]) || has(&[11]) && !has(&[21, 22, 25, 84, 85, 86, 88])
}

fn name_in<'a>(record: &[&'a str]) -> &'a str {
    let word = record.iter().find(|word| word.starts_with("11"));
    match word.and_then(|word| word.get(7..)).map(|data| data.trim_start_matches('0')) {
        Some("") => "0",
        name => name.unwrap_or_default(),
    }
}

/// Returns the easting, northing and height of a record, and gives their unit to the list.
fn coordinates(
    record: &[&str],
    digits: usize,
    list: &mut PointList,
) -> Result<[Option<f64>; 3], FileError> {
    let mut values = [None; 3];
    for word in record {
        let Some(slot) = ["81", "82", "83"].iter().position(|index| word.starts_with(index)) else {
            continue;
        };
        if word.get(7..).map_or(0, str::len) < digits {
            return Err(FileError::new(TableFault::WordTooShort { word: word.to_string() }));
        }
        if !word.ends_with('-') {
            let is_in_feet = matches!(word.as_bytes()[5], b'1' | b'7');
            list.set_unit(if is_in_feet { StatedUnit::Feet } else { StatedUnit::METRES })?;
        }
        values[slot] = length(word).map_err(FileError::new)?;
    }
    Ok(values)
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

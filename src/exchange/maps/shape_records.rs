//! Where the records of a `.shp` file are.
//!
//! A program that edits a shape may append its new record and leave the old one in place. Only the
//! `.shx` index then says which records count, and in which order.

use crate::base::files::{FileError, limits};
use crate::base::message::{Fault, MapFault, MapWarning, Warning};

pub(in crate::exchange) const FORMAT: &str = "a shapefile";

/// These are the sizes in bytes of the header of both files, and of a record's header.
const FILE_HEADER: usize = 100;
const RECORD_HEADER: usize = 8;
/// The header states the length of its file at this offset.
const FILE_LENGTH: usize = 24;
/// This is the content of a record that has no shape.
const NULL_SHAPE: &[u8] = &[0; 4];

/// Returns the content of each record, in the order of the dBASE table. `rows` is the number of
/// rows in that table, if there is one.
pub(in crate::exchange) fn records<'a>(
    shapes: &'a [u8],
    index: Option<&[u8]>,
    rows: Option<usize>,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<&'a [u8]>, FileError> {
    let end = length_at(shapes, FILE_LENGTH)
        .filter(|&end| end <= shapes.len())
        .ok_or_else(|| FileError::new(Fault::CutOff))?;
    limits::SHAPES
        .check(index.map_or(0, <[u8]>::len).saturating_sub(FILE_HEADER) / RECORD_HEADER)?;
    let records = match index.map(|index| by_index(shapes, index)) {
        None => in_sequence(&shapes[..end])?,
        Some(Some(listed)) if rows == Some(listed.len()) => listed,
        Some(listed) => match (listed, in_sequence(&shapes[..end])) {
            // The index is right unless it was not updated, and so lists too few records.
            (Some(listed), Ok(all)) if listed.len() >= rows.unwrap_or(all.len()) => listed,
            (Some(listed), Err(_)) => listed,
            (_, all) => {
                warnings.push(Warning::Map(MapWarning::IndexNotUsed));
                all?
            }
        },
    };
    match records.iter().position(|content| !has_sound_counts(content)) {
        Some(index) => Err(bad_lengths(index + 1)),
        None => Ok(records),
    }
}

fn bad_lengths(number: usize) -> FileError {
    FileError::damaged(FORMAT, format!("the lengths in record {number} do not agree"))
}

fn word_at(bytes: &[u8], at: usize) -> Option<[u8; 4]> {
    bytes.get(at..)?.first_chunk().copied()
}

/// Lengths and offsets are stored as big-endian counts of 16-bit words. The result is in bytes.
fn length_at(bytes: &[u8], at: usize) -> Option<usize> {
    (u32::from_be_bytes(word_at(bytes, at)?) as usize).checked_mul(2)
}

fn content_at(shapes: &[u8], at: usize) -> Option<&[u8]> {
    let record = shapes.get(at..)?;
    record.get(RECORD_HEADER..)?.get(..length_at(record, 4)?)
}

/// Returns `None` if the index is damaged, or belongs to another file.
fn by_index<'a>(shapes: &'a [u8], index: &[u8]) -> Option<Vec<&'a [u8]>> {
    let entries = index.get(FILE_HEADER..length_at(index, FILE_LENGTH)?)?;
    let mut records = Vec::new();
    // Records do not overlap, so together they are no larger than the file.
    let mut room = shapes.len();
    for entry in entries.chunks_exact(RECORD_HEADER) {
        let offset = length_at(entry, 0)?;
        let length = length_at(entry, 4)?;
        if length == 0 {
            records.push(NULL_SHAPE);
            continue;
        }
        // Some programs count the record's header in its length.
        let fits =
            |content: &&[u8]| [content.len(), content.len() + RECORD_HEADER].contains(&length);
        let content = content_at(shapes, offset).filter(|_| offset >= FILE_HEADER).filter(fits)?;
        room = room.checked_sub(content.len())?;
        records.push(content);
    }
    Some(records)
}

/// Reads one record after the other, which is right only for a file that was never edited.
fn in_sequence(shapes: &[u8]) -> Result<Vec<&[u8]>, FileError> {
    let mut records = Vec::new();
    let mut numbers = Vec::new();
    let mut at = FILE_HEADER;
    while at < shapes.len() {
        limits::SHAPES.check(records.len() + 1)?;
        let content = content_at(shapes, at).ok_or_else(|| bad_lengths(records.len() + 1))?;
        numbers.extend(word_at(shapes, at).map(u32::from_be_bytes));
        records.push(content);
        at += RECORD_HEADER + content.len();
    }
    // Some programs leave every record's number at 0.
    let is_unnumbered = numbers.iter().all(|&number| number == 0);
    if !is_unnumbered && !numbers.is_sorted_by(|first, second| first < second) {
        return Err(FileError::new(MapFault::IndexNeeded));
    }
    Ok(records)
}

/// The counts of parts and points must fit in the record, because the `shapefile` crate trusts them.
fn has_sound_counts(content: &[u8]) -> bool {
    let size = content.len();
    let count = |at: usize| {
        word_at(content, at).map_or(usize::MAX, |word| u32::from_le_bytes(word) as usize)
    };
    match count(0) {
        8 | 18 | 28 => count(36) <= size / 16,
        3 | 5 | 13 | 15 | 23 | 25 | 31 => {
            let starts = || (0..count(36)).map(|part| count(44 + 4 * part)).chain([count(40)]);
            count(36) <= size / 4 && count(40) <= size / 16 && starts().is_sorted()
        }
        _ => true,
    }
}

//! The header of a LAS file and its records: their sizes, the version, and the coordinate system.

use std::io::{self, Read, Seek, SeekFrom};

use super::geokeys::{FIGURES_TAG, GeoKeys, KEYS_TAG, TEXTS_TAG};
use super::stated::Stated;
use crate::base::files::FileError;
use crate::base::message::{ElevationFault, Fault};

const WKT_RECORD: u16 = 2112;
const PACKING_RECORD: u64 = 22204;
/// LASzip's kinds of part, with their bytes.
const PART_SIZES: [(u64, u64); 8] =
    [(6, 20), (7, 8), (8, 6), (9, 29), (10, 30), (11, 6), (12, 8), (13, 29)];
/// The place of the minor version in the header.
const MINOR_VERSION: u64 = 25;
/// The bit of the global encoding by which a file prefers its well-known text to its keys.
const PREFERS_TEXT: u64 = 1 << 4;
/// No record of a coordinate system is longer, in bytes.
const LONGEST_RECORD: u64 = 1 << 20;

pub(super) fn damaged(cause: impl ToString) -> FileError {
    FileError::damaged("a LAS file", cause)
}

/// A little-endian number of so many bytes; 0 past the end.
fn number_at(file: &mut (impl Read + Seek), at: u64, width: usize) -> u64 {
    let mut bytes = [0; 8];
    let read = file.seek(SeekFrom::Start(at)).and_then(|_| file.read_exact(&mut bytes[..width]));
    read.map_or(0, |()| u64::from_le_bytes(bytes))
}

/// Whether the parts that a packed point is said to have make up a point.
fn is_packing_sound(file: &mut (impl Read + Seek)) -> bool {
    let mut record = number_at(file, 94, 2);
    for _ in 0..number_at(file, 100, 4) {
        if number_at(file, record + 18, 2) == PACKING_RECORD {
            let (data, mut total) = (record + 54, 0);
            for part in (0..number_at(file, data + 32, 2)).map(|index| data + 34 + 6 * index) {
                let (kind, size) = (number_at(file, part, 2), number_at(file, part + 2, 2));
                if size == 0
                    || PART_SIZES.iter().any(|&(own, wanted)| own == kind && wanted != size)
                {
                    return false;
                }
                total += size;
            }
            return total > 0
                && total == number_at(file, 105, 2)
                && number_at(file, data + 12, 4) > 0;
        }
        record += 54 + number_at(file, record + 20, 2);
    }
    false
}

/// The crates take as much memory as a file asks for, so its counts are first held against its size.
pub(super) fn check_counts(file: &mut (impl Read + Seek)) -> Result<(), FileError> {
    let length = file.seek(SeekFrom::End(0)).map_err(damaged)?;
    let first_point = number_at(file, 96, 4);
    let mut is_sound = first_point <= length && 54 * number_at(file, 100, 4) <= first_point;
    if number_at(file, 25, 1) >= 4 && number_at(file, 243, 4) > 0 {
        let mut record = number_at(file, 235, 8);
        for _ in 0..number_at(file, 243, 4).min(length / 60 + 1) {
            record = record.saturating_add(60).saturating_add(number_at(
                file,
                record.saturating_add(20),
                8,
            ));
        }
        is_sound &= record <= length;
    }
    let is_packed = number_at(file, 104, 1) >= 64;
    if is_packed {
        let table = match number_at(file, first_point, 8) {
            u64::MAX => number_at(file, length.saturating_sub(8), 8),
            table => table,
        };
        is_sound &= table < length && number_at(file, table + 4, 4) <= length / 20;
    }
    if is_sound && is_packed && !is_packing_sound(file) {
        return Err(damaged("its record of how it is packed is damaged"));
    }
    file.rewind().map_err(damaged)?;
    if is_sound { Ok(()) } else { Err(FileError::new(Fault::CutOff)) }
}

pub(super) fn check_version(file: &mut (impl Read + Seek)) -> Result<(), FileError> {
    let major = number_at(file, MINOR_VERSION - 1, 1);
    let minor = number_at(file, MINOR_VERSION, 1);
    if (major, minor) > (1, 5) {
        return Err(FileError::new(ElevationFault::UnknownLasVersion { major, minor }));
    }
    Ok(())
}

/// Presents a file of LAS 1.5 as one of LAS 1.4, which is the last version that the crate knows.
/// The points are the same in both, and the crate skips the new fields at the end of the header.
pub(super) struct AsVersion14<R> {
    file: R,
    position: u64,
}

impl<R: Seek> AsVersion14<R> {
    pub(super) fn new(mut file: R) -> io::Result<Self> {
        file.rewind()?;
        Ok(Self { file, position: 0 })
    }
}

impl<R: Read> Read for AsVersion14<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        let index = MINOR_VERSION.checked_sub(self.position);
        if let Some(minor) = index.and_then(|index| buffer[..count].get_mut(index as usize)) {
            *minor = (*minor).min(4);
        }
        self.position = self.position.saturating_add(count as u64);
        Ok(count)
    }
}

impl<R: Seek> Seek for AsVersion14<R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = self.file.seek(to)?;
        Ok(self.position)
    }
}

fn bytes_at(file: &mut (impl Read + Seek), at: u64, length: u64) -> Vec<u8> {
    let mut bytes = Vec::new();
    let read =
        file.seek(SeekFrom::Start(at)).and_then(|_| file.take(length).read_to_end(&mut bytes));
    read.map_or(Vec::new(), |_| bytes)
}

/// The first record of each kind that describes the coordinate system, with its number. The crate
/// would miss all but the first of the extended records, which follow the points.
fn system_records(file: &mut (impl Read + Seek)) -> Vec<(u16, Vec<u8>)> {
    // Each list has its start, its count, and the width of the field that holds a record's length.
    let mut lists = vec![(number_at(file, 94, 2), number_at(file, 100, 4), 2)];
    if number_at(file, MINOR_VERSION, 1) >= 4 {
        lists.push((number_at(file, 235, 8), number_at(file, 243, 4), 8));
    }
    let mut records: Vec<(u16, Vec<u8>)> = Vec::new();
    for (mut start, count, width) in lists {
        for _ in 0..count {
            let owner = bytes_at(file, start.saturating_add(2), 16);
            if owner.is_empty() {
                break;
            }
            let id = number_at(file, start + 18, 2) as u16;
            let length = number_at(file, start + 20, width);
            let data = start + 52 + width as u64;
            if (owner.starts_with(b"LASF_Projection") || owner.starts_with(b"liblas"))
                && [WKT_RECORD, KEYS_TAG, FIGURES_TAG, TEXTS_TAG].contains(&id)
                && records.iter().all(|&(own, _)| own != id)
            {
                records.push((id, bytes_at(file, data, length.min(LONGEST_RECORD))));
            }
            start = data.saturating_add(length);
        }
    }
    records
}

/// A file may have both well-known text and GeoTIFF keys. The one that it prefers is read first, and
/// the other adds what that one leaves open.
pub(super) fn stated(file: &mut (impl Read + Seek)) -> Stated {
    let records = system_records(file);
    let record =
        |id: u16| records.iter().find(|&&(own, _)| own == id).map_or(&[][..], |(_, data)| data);
    let keys = GeoKeys {
        directory: record(KEYS_TAG)
            .as_chunks()
            .0
            .iter()
            .map(|&bytes| u16::from_le_bytes(bytes))
            .collect(),
        figures: record(FIGURES_TAG)
            .as_chunks()
            .0
            .iter()
            .map(|&bytes| f64::from_le_bytes(bytes))
            .collect(),
        texts: record(TEXTS_TAG).to_vec(),
    };
    let text = String::from_utf8_lossy(record(WKT_RECORD));
    // Some programs write a pair of quotation marks for no system.
    let by_text = Stated::by_text(if text.contains(['[', '(']) { &text } else { "" });
    let has_new_points = number_at(file, 104, 1) % 64 >= 6;
    if has_new_points || number_at(file, 6, 2) & PREFERS_TEXT != 0 {
        by_text.or(keys.stated())
    } else {
        keys.stated().or(by_text)
    }
}

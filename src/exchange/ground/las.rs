//! Laser points, as LAS or LAZ.

use std::collections::HashSet;
use std::io::{Read, Seek, SeekFrom};

use las::point::Classification;
use las::{Header, Reader};

use super::geokeys::{FIGURES_TAG, GeoKeys};
use crate::crs::Crs;
use crate::curve::{Bounds, Point};
use crate::exchange::heights::{Form, Heights, Spots};
use crate::exchange::hints::Hints;
use crate::exchange::said::Said;
use crate::exchange::system_text::{height_unit_in, part, unit_in};
use crate::files::{FileError, limits, progress};
use crate::ground::SpotHeight;
use crate::message::{CrsWarning, ElevationWarning, Fault, Warning};
use crate::units::StatedUnit;

const KEYS_RECORD: u16 = 34735;
const WKT_RECORD: u16 = 2112;
const PACKING_RECORD: u64 = 22204;
/// LASzip's kinds of part, with their bytes.
const PART_SIZES: [(u64, u64); 8] =
    [(6, 20), (7, 8), (8, 6), (9, 29), (10, 30), (11, 6), (12, 8), (13, 29)];
const BYTES_AT_A_TIME: u64 = 1 << 21;

/// Past the limit it keeps the first point in each square, and widens the squares as it must.
#[derive(Default)]
struct Cloud {
    spots: Vec<SpotHeight>,
    square: Option<f64>,
    taken: HashSet<[i64; 2]>,
}

impl Cloud {
    fn add(&mut self, spot: SpotHeight) {
        let square_of =
            |side: f64| [spot.point.e, spot.point.n].map(|figure| (figure / side).floor() as i64);
        if self.square.is_none_or(|side| self.taken.insert(square_of(side))) {
            self.spots.push(spot);
        }
        if self.spots.len() > limits::POINTS.0 {
            self.thin();
        }
    }

    fn thin(&mut self) {
        let spots = std::mem::take(&mut self.spots);
        let size = Bounds::around(spots.iter().map(|spot| spot.point))
            .map(Bounds::size)
            .unwrap_or_default();
        let spacing = (size.e * size.n / spots.len() as f64).sqrt();
        self.square = Some(
            self.square.map_or(spacing.clamp(1e-7, 0.25), |side| side * std::f64::consts::SQRT_2),
        );
        self.taken.clear();
        spots.into_iter().for_each(|spot| self.add(spot));
    }
}

fn damaged(cause: impl ToString) -> FileError {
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
fn check_counts(file: &mut (impl Read + Seek)) -> Result<(), FileError> {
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

pub(super) fn read(
    mut file: impl Read + Seek + Send + Sync + 'static,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Heights, FileError> {
    check_counts(&mut file)?;
    let mut reader = Reader::new(file).map_err(damaged)?;
    let (said, unit) =
        stated(reader.header(), hints.crs.is_some() && hints.read_as.crs.is_none(), warnings);
    let count = reader.header().number_of_points();
    limits::LASER_POINTS.check(count as usize)?;
    let at_a_time = BYTES_AT_A_TIME / u64::from(reader.header().point_format().len()).max(1);
    let (mut cloud, mut has_ground, mut done) = (Cloud::default(), false, 0);
    while done < count {
        progress::report(done as usize * 4 / 5, count as usize)?;
        let batch = reader.read_points(at_a_time).map_err(damaged)?;
        if batch.is_empty() {
            return Err(FileError::new(Fault::CutOff));
        }
        done += batch.len() as u64;
        for point in batch.points() {
            let point = point.map_err(damaged)?;
            let is_ground = matches!(
                point.classification,
                Classification::Ground | Classification::ModelKeyPoint
            );
            let is_noise = matches!(
                point.classification,
                Classification::LowPoint | Classification::HighNoise
            );
            if point.is_withheld || is_noise || has_ground && !is_ground {
                continue;
            } else if is_ground && !has_ground {
                (cloud, has_ground) = (Cloud::default(), true);
            }
            limits::check_coordinates([point.x, point.y]).map_err(FileError::new)?;
            cloud.add(SpotHeight { point: Point::new(point.x, point.y), height: point.z });
        }
    }
    if !has_ground {
        warnings.push(Warning::Elevation(ElevationWarning::NoGroundClass));
    }
    let spots = Spots { spots: cloud.spots, breaklines: Vec::new(), thinned_to: cloud.square };
    Ok(Heights::new(Form::Spots(spots), said, unit))
}

/// What it says of its coordinates, and the unit of its heights.
fn stated(header: &Header, has_grid: bool, warnings: &mut Vec<Warning>) -> (Said, StatedUnit) {
    let record = |id: u16| {
        let found = header
            .all_vlrs()
            .find(|record| record.record_id == id && record.user_id.starts_with("LASF_Projection"));
        found.map_or(&[][..], |record| &record.data)
    };
    let text = String::from_utf8_lossy(record(WKT_RECORD));
    if text.contains('[') && (header.has_wkt_crs() || record(KEYS_RECORD).is_empty()) {
        return by_text(&text, has_grid, warnings);
    }
    let keys = GeoKeys {
        directory: record(KEYS_RECORD)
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
    };
    (keys.said(has_grid, warnings), keys.height_unit())
}

fn by_text(text: &str, has_grid: bool, warnings: &mut Vec<Warning>) -> (Said, StatedUnit) {
    let projected = part(text, &["PROJCS[", "PROJCRS["]);
    let plan = projected.or_else(|| part(text, &["GEOGCS[", "GEOGCRS["]));
    let crs = plan.and_then(|plan| Crs::from_text(plan).ok()).map(|(crs, _)| crs);
    if crs.is_none() && has_grid {
        warnings.push(Warning::Crs(CrsWarning::OwnSystemUnknown));
    }
    (Said { unit: unit_in(projected), ..Said::on(crs) }, height_unit_in(text))
}

//! Laser points, as LAS or LAZ.

use std::collections::HashSet;
use std::io::{Read, Seek};

use las::Reader;

use super::las_classes::{Classes, Role};
use super::las_cover::Cover;
use super::las_header::{AsVersion14, check_counts, check_version, damaged, stated};
use crate::base::files::{FileError, limits, progress};
use crate::base::message::{ElevationWarning, Fault, Warning};
use crate::canal::ground::SpotHeight;
use crate::exchange::heights::{Form, Heights, Spots};
use crate::exchange::hints::Hints;
use crate::geometry::curve::{Bounds, Point};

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

pub(super) fn read(
    mut file: impl Read + Seek + Send + Sync + 'static,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Heights, FileError> {
    check_version(&mut file)?;
    check_counts(&mut file)?;
    let stated = stated(&mut file);
    let mut reader = Reader::new(AsVersion14::new(file).map_err(damaged)?).map_err(damaged)?;
    let count = reader.header().number_of_points();
    limits::LASER_POINTS.check(count as usize)?;
    let format = *reader.header().point_format();
    let at_a_time = BYTES_AT_A_TIME / u64::from(format.len()).max(1);
    let mut classes = Classes::new(format.is_extended);
    let las::Bounds { min, max } = reader.header().bounds();
    let mut cover =
        Cover::new(Bounds::between(Point::new(min.x, min.y), Point::new(max.x, max.y)), count);
    let mut ground = Cloud::default();
    // All points but noise are kept as well, until one of them turns out to be classed as ground.
    let mut unclassified = Some(Cloud::default());
    let mut done = 0;
    while done < count {
        progress::report(done as usize * 4 / 5, count as usize)?;
        let batch = reader.read_points(at_a_time).map_err(damaged)?;
        if batch.is_empty() {
            return Err(FileError::new(Fault::CutOff));
        }
        done += batch.len() as u64;
        for (point, class) in batch.points().zip(batch.classification()) {
            let point = point.map_err(damaged)?;
            if point.is_withheld {
                continue;
            }
            classes.count(class);
            cover.add(Point::new(point.x, point.y), classes.is_over_water(class));
            let role = classes.role(class);
            if role == Role::Ground {
                unclassified = None;
            } else if role == Role::Noise || role == Role::Other && unclassified.is_none() {
                continue;
            }
            limits::check_coordinates([point.x, point.y]).map_err(FileError::new)?;
            let spot = SpotHeight { point: Point::new(point.x, point.y), height: point.z };
            if role != Role::Other {
                ground.add(spot);
            }
            if let Some(all) = &mut unclassified {
                all.add(spot);
            }
        }
    }
    let mut bridged = 0.0;
    if unclassified.is_some() {
        warnings.push(Warning::Elevation(ElevationWarning::NoGroundClass));
    } else if let Some(skipped) = classes.warning() {
        warnings.push(skipped);
        bridged = cover.bridged_gap();
    }
    let cloud = unclassified.unwrap_or(ground);
    let spots =
        Spots { spots: cloud.spots, breaklines: Vec::new(), thinned_to: cloud.square, bridged };
    Ok(stated.into_heights(Form::Spots(spots), hints, warnings))
}

//! An SRTM tile: one square degree of big-endian whole metres, from the north down.

use crate::base::files::FileError;
use crate::base::message::ElevationFault;
use crate::base::units::StatedUnit;
use crate::canal::ground::Placement;
use crate::exchange::heights::{Form, Heights};
use crate::exchange::said::Said;
use crate::geometry::crs::Crs;
use crate::geometry::curve::Point;

/// The cells along a side at 30, 3 and 1 seconds of arc.
const SIDES: [usize; 3] = [121, 1201, 3601];

/// The south-west corner, from a name such as `N51E003`.
fn corner(name: &str) -> Option<Point> {
    let name = name.to_uppercase();
    let degrees = |text: &str, [positive, negative]: [char; 2]| match text.strip_prefix(positive) {
        Some(digits) => digits.parse::<u8>().ok().map(f64::from),
        None => text.strip_prefix(negative)?.parse::<u8>().ok().map(|whole| -f64::from(whole)),
    };
    Some(Point::new(degrees(name.get(3..7)?, ['E', 'W'])?, degrees(name.get(..3)?, ['N', 'S'])?))
}

pub(super) fn read(name: &str, bytes: &[u8]) -> Result<Heights, FileError> {
    let corner = corner(name).ok_or_else(|| FileError::new(ElevationFault::NoPlaceInName))?;
    let side = SIDES.into_iter().find(|side| 2 * side * side == bytes.len());
    let side = side.ok_or_else(|| FileError::new(ElevationFault::NotSquare))?;
    let step = 1.0 / (side - 1) as f64;
    let placement = Placement::north_up(Point::new(corner.e, corner.n + 1.0), step, step);
    let figures =
        bytes.chunks_exact(2).map(|pair| f32::from(i16::from_be_bytes([pair[0], pair[1]])));
    let form = Form::whole(placement, [side; 2], figures.collect());
    Ok(Heights::new(form, Said::on(Crs::wgs84().ok()), StatedUnit::METRES))
}

//! A coordinate system as a file spells it out, whether in well-known text or in GeoTIFF keys.

use super::projection::{Projection, SAME_ANGLE};
use super::registry;

#[derive(Clone, Default)]
pub(crate) struct Definition {
    pub(crate) name: String,
    /// The EPSG code that the file gives for the whole system.
    pub(crate) code: Option<u16>,
    pub(crate) datum: Datum,
    pub(crate) coordinates: Coordinates,
}

#[derive(Clone, Copy, Default)]
pub(crate) enum Coordinates {
    /// The file defines the system only in part, or by a method that Towpath lacks.
    #[default]
    Unknown,
    /// The unit is given in degrees.
    Geographic { unit: f64 },
    /// The unit is given in metres.
    Projected { projection: Projection, unit: f64 },
}

/// What a file states about its datum and about the geographic system on that datum.
#[derive(Clone, Default)]
pub(crate) struct Datum {
    pub(crate) name: String,
    pub(crate) code: Option<u16>,
    pub(crate) system_name: String,
    pub(crate) system_code: Option<u16>,
    /// The semi-major and the semi-minor axis of the ellipsoid, in metres.
    pub(crate) axes: Option<[f64; 2]>,
    /// The longitude of the prime meridian, in degrees east of Greenwich.
    pub(crate) meridian: Option<f64>,
    /// The three or seven parameters of the shift to WGS 84, as PROJ takes them.
    pub(crate) shift: Option<Vec<f64>>,
}

impl Datum {
    /// An inverse flattening of 0 stands for a sphere.
    pub(crate) fn axes_by_flattening(major: f64, inverse_flattening: f64) -> [f64; 2] {
        if inverse_flattening == 0.0 {
            return [major; 2];
        }
        [major, major * (1.0 - inverse_flattening.recip())]
    }

    pub(crate) fn axes_by_code(code: u16) -> Option<[f64; 2]> {
        registry::ellipsoid(code)
    }

    /// The angular unit of the geographic system with this code, in degrees.
    pub(crate) fn angle_unit_by_code(code: u16) -> f64 {
        const GRAD: f64 = 0.9;
        let is_in_grads =
            registry::entry(code).is_some_and(|entry| entry.wkt.contains("UNIT[\"grad\""));
        if is_in_grads { GRAD } else { 1.0 }
    }

    pub(crate) fn meridian_by_code(code: u16) -> Option<f64> {
        registry::meridians().find(|&(own, _)| own == code).map(|(_, degrees)| degrees)
    }

    /// Converts the longitude of a prime meridian to degrees. `unit` is the file's angular unit in
    /// degrees. Many programs write degrees whatever the unit is, and older versions of GDAL
    /// multiply them by the unit in radians. The reading that gives a known meridian is taken.
    pub(crate) fn meridian_by_value(value: f64, unit: f64) -> f64 {
        let readings = [value * unit, value, value / unit.to_radians()];
        let mut known = registry::meridians().map(|(_, degrees)| degrees);
        let is_read = |degrees: &f64| readings.iter().any(|own| (own - degrees).abs() < SAME_ANGLE);
        known.find(is_read).unwrap_or(value * unit)
    }
}

/// Converts the angles of a projection to degrees, where the file's angular unit is `unit` degrees.
///
/// GDAL up to version 3.9.0 wrote degrees even where it named another unit, and nothing in a file
/// tells the two apart. The reading that gives the origin of an EPSG grid is taken. If neither does,
/// the stated unit counts, and the second result is true to show the doubt.
pub(crate) fn angles_in_degrees(written: Projection, unit: f64) -> (Projection, bool) {
    let as_stated = written.with_angles_times(unit);
    if as_stated.has_angles_of(&written) {
        return (written, false);
    }
    let grids = registry::grids().iter().filter_map(|grid| Projection::of_grid(grid.code));
    let known: Vec<Projection> = grids.collect();
    let is_known = |own: &Projection| known.iter().any(|other| other.has_angles_of(own));
    match [as_stated, written].into_iter().find(is_known) {
        Some(projection) => (projection, false),
        None => (as_stated, true),
    }
}

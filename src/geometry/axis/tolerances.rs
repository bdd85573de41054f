//! What counts as rounding, and not as a fault or a difference.

/// One minute of arc, in radians: a smaller change of direction is rounding, not a kink.
pub(crate) const KINK_LIMIT: f64 = std::f64::consts::PI / 10_800.0;

/// A joint that gapes by less, in metres, is rounding.
pub(crate) const GAP_LIMIT: f64 = 0.01;

/// Smaller gaps within so many metres of each other are added up.
pub(crate) const GAPS_ADD_OVER: f64 = 100.0;

/// Half the last printed digit: a station this close to an end, in metres, is that end.
pub(crate) const STATION_TOLERANCE: f64 = 0.000_500_1;

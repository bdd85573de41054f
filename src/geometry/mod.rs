//! Plane geometry: curves, coordinate systems, bends, and the axis that they make up.

pub(crate) mod axis;
pub(crate) mod bend;
pub(crate) mod crs;
pub(crate) mod curve;

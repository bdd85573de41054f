//! Coordinate reference systems, by EPSG code.
//!
//! Towpath's coordinates are metres with the easting first, whatever the code's own units and
//! order. Longitude and latitude are degrees, in a point's `e` and `n`.

mod catalogue;
mod system;

pub(crate) use system::Crs;

//! Coordinate reference systems, by EPSG code or as a file defines them.
//!
//! Towpath's coordinates are metres with the easting first, whatever the code's own units and
//! order. Longitude and latitude are degrees, in a point's `e` and `n`.

mod arcinfo;
mod catalogue;
mod definition;
mod projection;
mod registry;
mod system;
#[cfg(test)]
mod tests;
mod text;
mod wkt;
mod wkt_plan;

pub(crate) use definition::{Coordinates, Datum, Definition, angles_in_degrees};
pub(crate) use projection::{Method, Projection};
pub(crate) use registry::VerticalSystem;
pub(crate) use system::Crs;
pub(crate) use text::SystemText;

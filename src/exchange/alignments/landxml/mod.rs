//! LandXML 1.0 to 2.0 and Inframodel. Points are northing first.

mod geometry;
mod intersections;
mod levels;
mod read;
mod surface;
mod write;

pub(in crate::exchange) use read::read;
pub(in crate::exchange) use surface::ground;
pub(in crate::exchange) use write::{write, write_pegs};

/// The `code` of the Feature that holds the embedded project.
const OWN_FEATURE: &str = "Towpath";

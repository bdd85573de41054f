//! Plane curves: line, arc, cubic parabola and clothoid.
//!
//! Lengths are metres. A heading is in radians, anticlockwise from east, and curvature is
//! positive where the curve turns left. Bearings appear only at the edges of the program.

mod bounds;
mod clothoid;
mod cubic;
mod element;
mod foot;
mod pieces;
mod point;
mod sample;
mod segments;
mod series;
mod simplify;
mod vector;

pub(crate) use bounds::{Bounds, clipped};
pub(crate) use clothoid::clothoid_point;
pub(crate) use cubic::{Cubic, MAX_ALPHA};
pub(crate) use element::{Element, Kind};
pub(crate) use pieces::{bent_to, clothoids_along};
pub use point::Point;
#[cfg(feature = "gui")]
pub(crate) use point::heading_of;
pub(crate) use point::{Pose, Turn, bearing_of, wrapped};
pub(crate) use sample::{Foot, Sample, radius_of};
pub(crate) use series::length_over_x;

pub(crate) use simplify::simplified;
pub(crate) use vector::Vector;

pub(crate) use segments::squared_gap;

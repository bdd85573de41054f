//! Surveyors' lists of points.

mod columns;
pub(super) mod gsi;
mod list;
pub(super) mod sdr;
pub(super) mod table;
pub(super) mod xlsx;

pub(crate) use columns::Columns;
pub(crate) use list::PointList;

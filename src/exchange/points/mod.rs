//! Surveyors' lists of points, and designers' tables of intersection points.

mod above;
mod bends;
mod columns;
#[cfg(feature = "gui")]
mod glimpse;
pub(super) mod gsi;
mod head;
mod heights;
pub(crate) mod hull;
mod list;
pub(super) mod m5;
pub(crate) mod pegs;
#[cfg(feature = "gui")]
pub(crate) mod point_table;
mod runs;
pub(super) mod rw5;
pub(super) mod sdr;
mod skipped;
mod stated;
pub(super) mod table;
mod titles;
mod vocabulary;
pub(super) mod xlsx;

pub(crate) use columns::Columns;
#[cfg(feature = "gui")]
pub(crate) use glimpse::Glimpse;
pub(crate) use list::PointList;
#[cfg(feature = "gui")]
pub(crate) use titles::Role;

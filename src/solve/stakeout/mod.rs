//! The pegs that a surveyor sets out, and how near to them the field came.
//!
//! Stations, offsets and coordinates are on the grid. What is measured in the field is ground
//! distance, grid / K, wherever there is a scale factor K.

mod as_staked;
mod construction;
mod control;
mod error;
mod key_point;
mod listed;

mod base;
mod offsets;
mod peg;
mod request;
mod slope;
mod stations;
mod unbroken;

pub(crate) use as_staked::{Compared, SurveyPoint, Tolerance, compare};
pub(crate) use construction::Construction;
pub(crate) use control::named as control_point_named;
pub(crate) use error::StakeError;
pub(crate) use key_point::key_point;
pub(crate) use listed::ListedPoint;
pub(crate) use slope::{Break, SlopeStakes};
pub(crate) use stations::main_points;

#[cfg(feature = "gui")]
pub(crate) use base::tangents;
pub(crate) use base::{Base, Baseline, scale_factor_at};
pub(crate) use offsets::{Part, Piece};
pub(crate) use peg::{Peg, Setting, Track};
pub(crate) use request::{Request, Staked};

#[cfg(test)]
mod tests;

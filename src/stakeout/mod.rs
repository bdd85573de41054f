//! The pegs that a surveyor sets out, and how near to them the field came.
//!
//! Stations, offsets and coordinates are on the grid. What is measured in the field is ground
//! distance, grid / K, wherever there is a scale factor K.

mod as_staked;
mod construction;
mod error;
mod key_point;
mod method;
mod offsets;
mod peg;
mod request;
mod setup;
mod stations;
mod unbroken;

pub(crate) use as_staked::{Compared, SurveyPoint, Tolerance, compare};
pub(crate) use construction::Construction;
pub(crate) use error::StakeError;
pub(crate) use key_point::key_point;
pub(crate) use method::Method;
pub(crate) use offsets::{Part, Piece};
pub(crate) use peg::{Line, Peg, Setting, Track};
pub(crate) use request::{Request, Staked};
#[cfg(feature = "gui")]
pub(crate) use setup::tangents;
pub(crate) use setup::{Baseline, Setup, scale_factor_at};

#[cfg(test)]
mod tests;

//! Solving a project: from tangents and givens to an axis with banks.

mod automatic;
mod changes;
mod conflict;
mod dodge;
mod editable;
mod fitted_pi;
mod fitting;
mod grips;
mod layout;
mod obstacles;
mod polygon;
mod settling;
mod stages;

pub(crate) use conflict::{Conflict, RuledOut};
pub(crate) use dodge::LoneBend;
pub(crate) use editable::{alignment_along, make_editable};
pub(crate) use fitted_pi::FittedPi;
pub(crate) use fitting::solve;
pub(crate) use grips::{Grip, ghost};
pub(crate) use layout::{Layout, TOUCHING};
pub(crate) use obstacles::{NEARBY, obstacle_of, obstacles_near};
pub(crate) use polygon::Leg;
pub(crate) use settling::settled;

#[cfg(test)]
mod tests;

pub(crate) use stages::{Inputs, Plan};

//! Solving a project: from tangents and givens to an axis with banks.

mod automatic;
#[cfg(feature = "gui")]
mod changes;
mod conflict;
mod dodge;
mod editable;
mod fitted_pi;
mod fitting;
mod grips;
mod layout;
mod long_section;
mod obstacles;
mod polygon;
#[cfg(feature = "gui")]
mod reversal;
mod settling;
mod stages;

pub(crate) use conflict::{Conflict, RuledOut};
#[cfg(feature = "gui")]
pub(crate) use dodge::LoneBend;
pub(crate) use editable::{alignment_along, make_editable};
pub(crate) use fitted_pi::FittedPi;
pub(crate) use fitting::solve;
pub(crate) use grips::Grip;
#[cfg(feature = "gui")]
pub(crate) use grips::ghost;
pub(crate) use layout::{Layout, TOUCHING};
#[cfg(feature = "gui")]
pub(crate) use obstacles::obstacle_of;
pub(crate) use obstacles::{NEARBY, obstacles_near};
pub(crate) use polygon::Leg;
pub(crate) use settling::settled;

#[cfg(test)]
mod tests;

pub(crate) use stages::{Inputs, Plan};

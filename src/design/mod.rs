//! Solving a project: from tangents and givens to an axis with banks.

mod automatic;
mod dodge;
mod dodging;
mod editable;
mod layout;
mod obstacles;
mod polygon;
mod reshape;
mod settling;
mod shaping;
mod site;

pub(crate) use dodge::Conflict;
pub(crate) use editable::{alignment_along, make_editable};
pub(crate) use layout::{FittedPi, Layout, TOUCHING, solve};
pub(crate) use obstacles::{NEARBY, obstacle_of, obstacles_near};
pub(crate) use polygon::Leg;
pub(crate) use settling::settled;
pub(crate) use shaping::{Grip, ghost};
pub(crate) use site::Site;

#[cfg(test)]
mod tests;

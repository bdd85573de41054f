//! Solving a project: from tangents and givens to an axis with banks.

mod automatic;
mod editable;
mod layout;
mod polygon;
mod reshape;
mod shaping;

pub(crate) use editable::{alignment_along, make_editable};
pub(crate) use layout::{Corner, Layout, TOUCHING, settled, solve};
pub(crate) use polygon::KINK_LIMIT;
pub(crate) use shaping::{Grip, ghost};

#[cfg(test)]
mod tests;

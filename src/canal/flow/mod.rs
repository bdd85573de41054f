//! Steady flow along a canal: uniform flow in each reach, and the water surface through them all.

mod march;
mod reach;
mod remarks;
mod sizing;
mod surface;
mod waterway;

pub(crate) use reach::Reach;
#[cfg(feature = "gui")]
pub(crate) use reach::Uniform;
pub(crate) use sizing::Sought;
pub(crate) use surface::{AT_DESIGN_LEVEL, Flow, State};
pub(crate) use waterway::GRAVITY;

#[cfg(test)]
mod tests;

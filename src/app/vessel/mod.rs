//! The Vessel workspace: inputs on the left, the story and its plots in the middle, results on the right.

mod chapters;
mod inputs;
mod plots;

pub(super) use chapters::{Chapter, VesselView, performance, results};
pub(super) use inputs::inputs;

//! The Vessel workspace: inputs on the left, the story and its plots in the middle, results on the right.

mod chapters;
mod inputs;
mod plots;
mod view;

pub(super) use chapters::{performance, results};
pub(super) use inputs::inputs;
pub(super) use view::{Chapter, VesselView};

//! The Vessel workspace: inputs on the left, the story and its plots in the middle, results on the right.

mod inputs;
mod plots;
mod story;

pub(super) use inputs::inputs;
pub(super) use story::{Chapter, Logbook, results, story};

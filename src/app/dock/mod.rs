//! The diagrams and tables under the plan.

mod compare;
mod cross_section;
mod distance;
mod findings;
mod parabola;
mod points;
mod profile;
mod ratios;
mod swept;
mod tab;
mod tabs;

pub(super) use distance::distance;
pub(super) use parabola::Calculator;
pub(super) use tab::Tab;
pub(super) use tabs::Dock;

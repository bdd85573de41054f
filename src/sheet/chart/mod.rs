//! The chart model, and the charts that are made of a design.

mod diagrams;
mod distance;
mod model;
mod profile;
mod swept;

pub(crate) use diagrams::{Diagram, Family, PARABOLA_RATIOS};
pub(crate) use distance::distance_chart;
pub(crate) use model::{Chart, EDGE, Mark, Note, Side, Stroke, Tone, Value, plain_number};
pub(crate) use profile::Profile;
pub(crate) use swept::swept_chart;

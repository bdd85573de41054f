//! The chart model, and the charts that are made of a design.

mod diagrams;
mod distance;
mod model;
mod profile;
#[cfg(feature = "gui")]
mod swept;

#[cfg(feature = "gui")]
pub(crate) use diagrams::PARABOLA_RATIOS;
pub(crate) use diagrams::{Diagram, Family};
pub(crate) use distance::distance_chart;
pub(crate) use model::Side;
pub(crate) use model::{Chart, EDGE, Mark, Note, Stroke, Tone, Value, plain_number};
pub(crate) use profile::Profile;
#[cfg(feature = "gui")]
pub(crate) use swept::swept_chart;

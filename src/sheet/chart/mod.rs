//! The chart model, and the charts that are made of a design.

mod cross_section;
mod diagrams;
mod distance;
mod long_section;
mod model;
mod profile;
mod structures;
mod surface;
#[cfg(feature = "gui")]
mod swept;

pub(crate) use cross_section::cross_section_chart;
#[cfg(feature = "gui")]
pub(crate) use diagrams::PARABOLA_RATIOS;
pub(crate) use diagrams::{Diagram, Family};
pub(crate) use distance::distance_chart;
pub(crate) use long_section::{LongSectionView, long_section_chart, mass_haul_chart};
pub(crate) use model::Side;
pub(crate) use model::{Chart, EDGE, Mark, Note, Stroke, Tone, Value, plain_number};
pub(crate) use profile::Profile;
pub(crate) use surface::KEY as FLOW_KEY;
#[cfg(feature = "gui")]
pub(crate) use swept::swept_chart;

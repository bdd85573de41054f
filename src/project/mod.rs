//! The project: only what the user decided. Everything else is computed from it.

mod alignment;
pub(crate) mod backdrop;
mod bend_spec;
mod bridge;
mod control_point;
mod doubts;
mod edit;
#[cfg(feature = "gui")]
mod examples;
mod file;
mod footprint;
mod format;
mod ground_file;
#[cfg(feature = "gui")]
pub(crate) mod kinds;
mod land_zone;
mod layer;
mod link;
mod method;
mod model;
mod obstacle;
mod obstacles;
mod pair;
mod pi;
mod place;
mod section_change;
mod setup;
mod sources;
mod step;
mod terrain;
mod title_block;

pub(crate) use alignment::{Alignment, MAX_POINTS};
pub(crate) use bend_spec::{BendSpec, Settled};
pub(crate) use bridge::Bridge;
pub(crate) use control_point::{ControlPoint, is_same_name};
pub(crate) use edit::{Change, Edit};
#[cfg(feature = "gui")]
pub(crate) use examples::EXAMPLES;
pub(crate) use file::EXTENSION;
pub(crate) use footprint::{Footprint, OrderSource};
pub(crate) use ground_file::GroundFile;
pub(crate) use land_zone::LandZone;
pub(crate) use layer::{Layer, ReadAs};
pub(crate) use link::Link;
pub(crate) use method::{Line, Method};
pub(crate) use model::Project;
pub(crate) use obstacle::{Hole, Obstacle};
pub(crate) use obstacles::Obstacles;
pub(crate) use pi::Pi;
pub(crate) use place::Place;
pub(crate) use section_change::SectionChange;
pub(crate) use setup::Setup;
pub(crate) use step::Step;
pub(crate) use step::StepKind;
pub(crate) use terrain::{Reading, Terrain};
pub(crate) use title_block::TitleFields;

#[cfg(test)]
mod tests;

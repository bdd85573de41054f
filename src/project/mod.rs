//! The project: only what the user decided. Everything else is computed from it.

mod bend_spec;
mod edit;
mod examples;
mod file;
mod layer;
mod link;
mod model;
mod site;

pub(crate) use bend_spec::{BendSpec, Settled};
pub(crate) use edit::{Change, Edit};
pub(crate) use examples::EXAMPLES;
pub(crate) use file::EXTENSION;
pub(crate) use layer::Layer;
pub(crate) use link::Link;
pub(crate) use model::{Alignment, MAX_POINTS, Obstacle, Pi, Project};
pub(crate) use site::{ControlPoint, Levels};

#[cfg(test)]
mod tests;

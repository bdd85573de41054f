//! The panels round the plan.

mod arcs;
mod bend;
mod coordinates;
mod entry;
pub(super) mod flow;
mod inspector;
pub(super) mod kind;
pub(super) mod layers;
pub(super) mod levels;
pub(super) mod obstacles;
mod outline;
pub(super) mod place;
pub(super) mod rules;
pub(super) mod sections;
pub(super) mod settings;
pub(super) mod several;
pub(super) mod structures;

mod status_bar;
mod top_bar;

pub(super) use bend::{given_field, transition_name};
pub(super) use coordinates::coordinate_field;
pub(super) use inspector::Inspector;
pub(super) use outline::{Outline, alignment_picker};
pub(super) use status_bar::status_bar;
pub(super) use top_bar::top_bar;

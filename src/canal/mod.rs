//! The canal around an axis: its ground, rules, cross-section, earthworks, flow and vessel.

pub(crate) mod channel;
pub(crate) mod earthworks;
pub(crate) mod flow;
pub(crate) mod ground;
pub(crate) mod rules;
pub(crate) mod vessel;

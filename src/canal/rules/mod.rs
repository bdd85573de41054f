//! Rule sets: the figures that a design is held to. They are data, in `assets/rules/`.

mod conditions;
mod figures;
mod provenance;
mod set;
mod shipped;

pub(crate) use conditions::{Conditions, Estimate, Side, WindZone};
pub(crate) use figures::FIGURES;
#[cfg(feature = "gui")]
pub(crate) use figures::Figure;
#[cfg(feature = "gui")]
pub(crate) use set::BendWidening;
pub(crate) use set::{Rules, Vessel};
pub(crate) use shipped::{name_or_figures, shipped};

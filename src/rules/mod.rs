//! Rule sets: the figures that a design is held to. They are data, in `assets/rules/`.

mod conditions;
mod figures;
mod provenance;
mod set;
mod shipped;

pub(crate) use conditions::{Conditions, Estimate, Side, WindZone};
pub(crate) use figures::{FIGURES, Figure};
pub(crate) use set::{BendWidening, Rules, Vessel};
pub(crate) use shipped::{name_or_figures, shipped};

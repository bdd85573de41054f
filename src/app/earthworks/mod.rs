//! The ground and the Earthworks workspace.

mod dug;
mod files;
mod later_survey;
mod live;
mod prices;
mod reading;
mod sections;
mod totals;
mod under_way;

pub(super) use files::inputs;
pub(super) use later_survey::Dug;
pub(super) use live::{Live, Shaded};
pub(super) use sections::sections;
pub(super) use totals::{summary, totals};
pub(super) use under_way::GroundReading;

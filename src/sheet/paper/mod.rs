//! Printed sheets. A [`Page`] is lines, fills and lettering, which a PDF and the window's preview
//! both draw. On it, lengths are millimetres and y runs up from the bottom left corner.

mod as_dug;
mod as_staked;
mod bands;
mod bill;
mod booklet;
mod chart;
mod columns;
mod contours;
mod cross_sections;
mod drawing_set;
mod field;
mod flow;
mod long_sections;
mod on_grid;
mod plate;

mod map;
mod page;
mod plans;
mod report;
mod sketch;
mod slope_stakes;
mod spot;
mod steps;
mod swept;
mod title_block;
mod traced;
mod verdict;

pub(crate) use super::lettering::Face;
pub(crate) use as_dug::as_dug_sheets;
pub(crate) use as_staked::as_staked_sheets;
pub(crate) use bill::bill_sheets;
pub(crate) use booklet::{Print, table_sheets};
pub(crate) use cross_sections::cross_section_sheets;
pub(crate) use drawing_set::DrawingSet;
pub(crate) use field::field_sheets;
pub(crate) use flow::flow_sheets;
pub(crate) use long_sections::{long_section_scale, long_section_sheets};
pub(super) use on_grid::title_block_on_grid;
pub(crate) use page::{Ink, Item, Page, Paper, PlacedPicture, Text};
pub(crate) use plans::usual_scale;
#[cfg(feature = "gui")]
pub(crate) use plans::usual_scales;
pub(crate) use plans::{Backdrops, SCALE_LIMITS, plan_sheets};
pub(crate) use plate::diagram_plate;
pub(crate) use report::report;
pub(crate) use spot::Spot;
pub(crate) use traced::trace_sheets;

#[cfg(test)]
mod tests;

//! The table, drawing, chart and page models. One of each feeds the screen and every file that shows it.

mod annotated;
mod annotation;
pub(crate) mod chart;
mod flow;
mod issued;
mod label;
mod layer;
mod lettering;
pub(crate) mod paper;
mod placer;
mod plan;
mod quantities;
mod staking;
mod symbols;
mod table;

pub(crate) use annotated::Path;
pub(crate) use flow::{profile_table, reach_table};
pub(crate) use issued::Issued;
pub(crate) use label::Label;
pub(crate) use layer::Layer;
pub(crate) use plan::{Drawing, View};
pub(crate) use quantities::{
    as_dug_table, bill_table, earthworks_table, usual_interval, usual_section_interval,
};
pub(crate) use staking::{compared_table, compared_table_to_read, located_table, staking_table};
#[cfg(feature = "gui")]
pub(crate) use symbols::symbols;
#[cfg(feature = "gui")]
pub(crate) use table::Column;
pub(crate) use table::{Cell, Table};

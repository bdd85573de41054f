//! The table, drawing and page models. One of each feeds the screen and every file that shows it.

mod annotated;
pub(crate) mod paper;
mod plan;
mod staking;
mod table;

pub(crate) use annotated::{Label, Path};
pub(crate) use plan::{Drawing, Layer, View};
pub(crate) use staking::{compared_table, located_table, staking_table};
pub(crate) use table::{Cell, Column, Table};

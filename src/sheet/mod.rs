//! The table and drawing models. One of each feeds the screen and every file that shows it.

mod annotated;
mod plan;
mod staking;
mod table;

pub(crate) use annotated::{Label, Path};
pub(crate) use plan::{Drawing, Layer, View};
pub(crate) use staking::{located_table, staking_table};
pub(crate) use table::{Cell, Table};

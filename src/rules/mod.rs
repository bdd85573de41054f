//! Rule sets: the figures that a design is held to. They are data, in `assets/rules/`.

mod set;
mod shipped;

pub(crate) use set::Rules;
pub(crate) use shipped::{name_or_figures, shipped};

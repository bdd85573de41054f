//! Other programs' formats, one module each.

pub(crate) mod csv;
pub(crate) mod point_table;

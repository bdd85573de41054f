//! The formats that Towpath only writes: tables, workbooks, pages and drawings for the web.

pub(crate) mod bill;
pub(crate) mod csv;
pub(crate) mod flow;
pub(crate) mod pdf;
pub(super) mod svg;
pub(crate) mod workbook;

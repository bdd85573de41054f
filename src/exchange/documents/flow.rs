//! Writing the flow's tables. The window and the command line both do it here.

use std::path::Path;

use super::csv::Dialect;
use super::{pdf, workbook};
use crate::base::files::{FileError, has_extension, write_atomically};
use crate::canal::flow::Flow;
use crate::sheet::paper::{Print, flow_sheets};
use crate::sheet::{Table, reach_table};
use crate::solve::review::Canal;

/// A workbook and a PDF have both the reaches and the `profile`. Any other file is a CSV of the profile.
pub(crate) fn write(
    canal: Canal<'_>,
    flow: &Flow,
    profile: &Table,
    (dialect, print): (Dialect, Print),
    path: &Path,
) -> Result<(), FileError> {
    if has_extension(path, &["pdf"]) {
        pdf::write(&flow_sheets(canal, flow, profile, print)?, "Flow", path)
    } else if has_extension(path, &["xlsx"]) {
        let tables = [("Reaches", &reach_table(canal, flow)), ("Surface", profile)];
        let remarks = [vec![flow.duty.statement()], flow.remarks(canal.channel)].concat();
        workbook::write_sheets(&tables, &remarks, canal, dialect.decimals, path)
    } else {
        write_atomically(path, |out| dialect.write(profile, out))
    }
}

//! Writing the bill of quantities, and what has been dug of it. The window and the command line both do it here.

use std::path::Path;

use super::csv::Dialect;
use super::{pdf, workbook};
use crate::base::files::{FileError, has_extension, write_atomically};
use crate::canal::earthworks::Earthworks;
use crate::sheet::paper::{Print, as_dug_sheets, bill_sheets};
use crate::sheet::{Table, bill_table};
use crate::solve::review::{Canal, Record};

/// A workbook and a PDF have both the bill and its `rows`. Any other file is a CSV of the bill.
pub(crate) fn write(
    canal: Canal<'_>,
    works: &Earthworks,
    rows: &Table,
    (dialect, print): (Dialect, Print),
    path: &Path,
) -> Result<(), FileError> {
    let bill = bill_table(canal, works);
    if has_extension(path, &["pdf"]) {
        pdf::write(&bill_sheets(canal, works, rows, print)?, "Bill of quantities", path)
    } else if has_extension(path, &["xlsx"]) {
        workbook::write_sheets(
            &[("Bill", &bill), ("Stations", rows)],
            &canal.basis_of(works),
            canal,
            dialect.decimals,
            path,
        )
    } else {
        write_atomically(path, |out| dialect.write(&bill, out))
    }
}

/// The record of what has been dug, as a PDF, a workbook, or else a CSV of its `rows`.
pub(crate) fn write_as_dug(
    canal: Canal<'_>,
    record: &Record,
    rows: &Table,
    (dialect, print): (Dialect, Print),
    path: &Path,
) -> Result<(), FileError> {
    if has_extension(path, &["pdf"]) {
        pdf::write(&as_dug_sheets(canal, record, rows, print)?, "As dug", path)
    } else if has_extension(path, &["xlsx"]) {
        let remarks = [&record.cautions[..], &record.basis].concat();
        workbook::write_sheets(&[("As dug", rows)], &remarks, canal, dialect.decimals, path)
    } else {
        write_atomically(path, |out| dialect.write(rows, out))
    }
}

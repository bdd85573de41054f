//! Writing a table as CSV.

use std::io::{self, Write};

use crate::sheet::{Cell, Table};

/// An apostrophe keeps a spreadsheet from running a name as a formula.
fn text_of(cell: &Cell, decimals: usize) -> String {
    match cell {
        Cell::Text(text)
            if text.starts_with(['=', '+', '-', '@', '\t', '\r'])
                && text.parse::<f64>().is_err() =>
        {
            format!("'{text}")
        }
        _ => cell.plain(decimals),
    }
}

pub(crate) fn write(table: &Table, decimals: usize, out: &mut dyn Write) -> io::Result<()> {
    // The crate's own conversion would hide that the pipe was closed or the disk is full.
    let plain = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    };
    let mut writer = csv::Writer::from_writer(out);
    writer.write_record(&table.keys).map_err(plain)?;
    for row in table.rows() {
        writer.write_record(row.iter().map(|cell| text_of(cell, decimals))).map_err(plain)?;
    }
    writer.flush()
}

//! Writing a table as CSV.

use std::io::{self, Write};

use crate::base::files::progress;
use crate::sheet::{Cell, Table};

/// Between two reports of progress.
const ROWS_AT_A_TIME: usize = 10_000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Dialect {
    pub(crate) decimals: usize,
    /// With semicolons between the cells, as a spreadsheet set to such a language expects.
    pub(crate) has_decimal_comma: bool,
}

impl Dialect {
    fn text_of(self, cell: Cell) -> String {
        match cell {
            // An apostrophe keeps a spreadsheet from running a name as a formula.
            Cell::Text(text)
                if text.starts_with(['=', '+', '-', '@', '\t', '\r'])
                    && text.parse::<f64>().is_err() =>
            {
                format!("'{text}")
            }
            Cell::Text(text) => text,
            _ if self.has_decimal_comma => cell.plain(self.decimals).replace('.', ","),
            _ => cell.plain(self.decimals),
        }
    }

    pub(crate) fn write(self, table: &Table, out: &mut dyn Write) -> io::Result<()> {
        if self.has_decimal_comma {
            // Without the mark, a spreadsheet takes the file for its own code page.
            out.write_all("\u{feff}".as_bytes())?;
        }
        let header = table.columns.iter().map(|column| Cell::Text(column.key.to_owned()));
        self.write_rows([header], out)?;
        (0..table.row_count).step_by(ROWS_AT_A_TIME).try_for_each(|first| {
            progress::report(first, table.row_count).map_err(io::Error::other)?;
            let rows = first..table.row_count.min(first + ROWS_AT_A_TIME);
            self.write_rows(rows.map(|index| table.row(index)), out)
        })
    }

    pub(in crate::exchange) fn write_rows<Row: IntoIterator<Item = Cell>>(
        self,
        rows: impl IntoIterator<Item = Row>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        // The crate's own conversion would hide that the pipe was closed or the disk is full.
        let plain = |error: csv::Error| match error.into_kind() {
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        };
        let mut writer = csv::WriterBuilder::new()
            .delimiter(if self.has_decimal_comma { b';' } else { b',' })
            .from_writer(out);
        for row in rows {
            writer.write_record(row.into_iter().map(|cell| self.text_of(cell))).map_err(plain)?;
        }
        writer.flush()
    }
}

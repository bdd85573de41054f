//! Writing a table as XLSX: figures are numbers, and names are never formulas.

use std::path::Path;

use rust_xlsxwriter::{Format, Workbook, XlsxError};

use crate::base::files::{FileError, progress, write_bytes};
use crate::base::message::Fault;
use crate::base::units::{LengthUnit, Station};
use crate::sheet::{Cell, Table};
use crate::solve::review::Canal;

/// The most letters that a cell takes.
const CELL_LIMIT: usize = 32_767;
/// A longer table goes through a temporary file, since a million rows would take over 1 GB.
const MOST_ROWS_IN_MEMORY: usize = 50_000;

pub(crate) fn write(
    table: &Table,
    canal: Canal<'_>,
    decimals: usize,
    path: &Path,
) -> Result<(), FileError> {
    write_sheets(&[("Points", table)], &[], canal, decimals, path)
}

/// A sheet for each table, and one about the design, which ends in the remarks.
pub(crate) fn write_sheets(
    tables: &[(&str, &Table)],
    remarks: &[String],
    canal: Canal<'_>,
    decimals: usize,
    path: &Path,
) -> Result<(), FileError> {
    let fault = |error: XlsxError| {
        FileError::new(Fault::WorkbookNotWritten { cause: error.to_string() }).in_file(path)
    };
    let mut book = Workbook::new();
    for (name, table) in tables {
        add_table(&mut book, name, table, decimals).map_err(fault)?;
    }
    let fingerprint = tables.first().map(|(_, table)| table.fingerprint(canal)).unwrap_or_default();
    add_about(&mut book, canal, fingerprint, remarks).map_err(fault)?;
    write_bytes(path, &book.save_to_buffer().map_err(fault)?)
}

fn fitting(text: &str) -> String {
    text.chars().take(CELL_LIMIT).collect()
}

fn add_table(
    book: &mut Workbook,
    name: &str,
    table: &Table,
    decimals: usize,
) -> Result<(), XlsxError> {
    let shown = |decimals: usize| Format::new().set_num_format(format!("{:.decimals$}", 0.0));
    let (bold, metres, degrees) = (Format::new().set_bold(), shown(decimals), shown(decimals + 3));

    let sheet = if table.row_count > MOST_ROWS_IN_MEMORY {
        book.add_worksheet_with_constant_memory()?
    } else {
        book.add_worksheet()
    };
    let sheet = sheet.set_name(name)?.set_freeze_panes(1, 0)?;
    for (column, at) in table.columns.iter().zip(0..) {
        sheet.set_column_width(at, 14)?.write_string_with_format(0, at, column.key, &bold)?;
    }
    for (index, row) in (0..table.row_count).zip(1..) {
        progress::report(index, table.row_count)
            .map_err(|error| XlsxError::CustomError(error.to_string()))?;
        for (cell, at) in table.row(index).zip(0..) {
            match cell {
                Cell::Text(text) => sheet.write_string(row, at, fitting(&text))?,
                Cell::Key(key) => sheet.write_string(row, at, key)?,
                Cell::Count(count) => sheet.write_number(row, at, count as f64)?,
                Cell::Metres(value) | Cell::CutFill(value) | Cell::Station(Station(value)) => sheet
                    .write_number_with_format(row, at, crate::base::units::shown(value), &metres)?,
                Cell::Figure(value, size, _) => {
                    sheet.write_number_with_format(row, at, value / size, &metres)?
                }
                Cell::Degrees(value) => sheet.write_number_with_format(row, at, value, &degrees)?,
                Cell::Passed(passed) => sheet.write_boolean(row, at, passed)?,
                Cell::Empty => continue,
            };
        }
    }
    Ok(())
}

fn add_about(
    book: &mut Workbook,
    canal: Canal<'_>,
    fingerprint: String,
    remarks: &[String],
) -> Result<(), XlsxError> {
    let bold = Format::new().set_bold();
    let (project, about) =
        (canal.project, book.add_worksheet().set_name("About")?.set_column_range_width(0, 1, 24)?);
    let facts = [
        ("Project", project.name.clone()),
        ("Alignment", canal.alignment.name.clone()),
        ("CRS", project.crs.clone().unwrap_or("not set".to_owned())),
        ("Units", format!("{}, decimal degrees", LengthUnit::shown().name())),
        (
            "Scale factor",
            project.scale_factor.map_or("none: grid".to_owned(), |factor| factor.to_string()),
        ),
        ("Design", fingerprint),
    ];
    let facts =
        facts.into_iter().chain(project.ground_warning_text().map(|text| ("Warning", text)));
    for ((name, value), row) in
        facts.chain(remarks.iter().map(|remark| ("Note", remark.clone()))).zip(0..)
    {
        about.write_string_with_format(row, 0, name, &bold)?.write_string(
            row,
            1,
            fitting(&value),
        )?;
    }
    Ok(())
}

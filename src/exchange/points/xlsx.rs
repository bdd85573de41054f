//! The rows of a workbook.

use std::io::{BufRead, BufReader, Cursor, Read};

use calamine::{DataRef, Reader, Xlsx};

use super::{Columns, PointList, table};
use crate::base::files::{FileError, limits};
use crate::base::message::{TableFault, TableWarning, Warning};
use crate::exchange::rows::{Row, Style, tidied};

/// No list is wider; it keeps a stray far-off cell from padding its row.
const MAX_COLUMNS: usize = 256;
const ROW_END: &[u8] = b"/row>";

fn unreadable(error: calamine::XlsxError) -> FileError {
    FileError::new(TableFault::BadWorkbook { cause: error.to_string() })
}

/// By the sizes that the archive states, to which unpacking holds it.
fn check_size(bytes: &[u8]) -> Result<(), FileError> {
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(bytes)) else { return Ok(()) };
    // A sheet is read as it is unpacked; everything else may be kept whole.
    let (mut all, mut kept) = (0_u64, 0_u64);
    for index in 0..archive.len() {
        let Ok(part) = archive.by_index_raw(index) else { continue };
        let is_sheet = part.name_raw().starts_with(b"xl/worksheets/");
        (all, kept) = (
            all.saturating_add(part.size()),
            kept.saturating_add(if is_sheet { 0 } else { part.size() }),
        );
    }
    limits::UNPACKED_MEGABYTES.check((all >> 20) as usize)?;
    limits::TEXT_MEGABYTES.check((kept >> 20) as usize)?;
    (0..archive.len()).try_for_each(|index| match archive.by_index(index) {
        Ok(part) if part.size() > (ROW_END.len() * limits::SHEET_ROWS.0) as u64 => check_rows(part),
        _ => Ok(()),
    })
}

/// Counting the rows takes a tenth of the time that reading them does.
fn check_rows(sheet: impl Read) -> Result<(), FileError> {
    let (mut sheet, mut rows) = (BufReader::with_capacity(1 << 16, sheet), 0);
    while let Ok(chunk @ [_, ..]) = sheet.fill_buf() {
        rows += chunk.windows(ROW_END.len()).filter(|&window| window == ROW_END).count();
        limits::SHEET_ROWS.check(rows)?;
        let length = chunk.len();
        sheet.consume(length);
    }
    Ok(())
}

/// From the first sheet that has any.
pub(in crate::exchange) fn read(
    bytes: &[u8],
    columns: Option<&Columns>,
    warnings: &mut Vec<Warning>,
) -> Result<PointList, FileError> {
    let mut of_sheets = Vec::new();
    let list = first_sheet(bytes, &mut of_sheets, |rows| {
        table::read(rows, limits::SHEET_ROWS.0, Style::default(), columns, warnings)
    });
    warnings.append(&mut of_sheets);
    list
}

/// What `take` makes of the first visible sheet that it accepts, or else its complaint about the first.
pub(in crate::exchange) fn first_sheet<T>(
    bytes: &[u8],
    warnings: &mut Vec<Warning>,
    mut take: impl FnMut(&mut dyn Iterator<Item = Result<Row, FileError>>) -> Result<T, FileError>,
) -> Result<T, FileError> {
    check_size(bytes)?;
    let mut text_bytes = 0;
    let mut book: Xlsx<_> = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let (mut complaint, mut taken, mut with_points) = (None, None, Vec::new());
    let sheets = book.sheets_metadata().to_vec();
    let is_visible = |sheet: &calamine::Sheet| sheet.visible == calamine::SheetVisible::Visible;
    for name in sheets.iter().filter(|sheet| is_visible(sheet)).map(|sheet| sheet.name.clone()) {
        let Ok(mut cells) = book.worksheet_cells_reader(&name) else { continue };
        let (mut row, mut is_over): (Option<Row>, bool) = (None, false);
        let rows = std::iter::from_fn(|| {
            loop {
                if is_over {
                    return None;
                }
                let cell = match cells.next_cell() {
                    Ok(Some(cell)) => cell,
                    Ok(None) => {
                        is_over = true;
                        return row.take().map(Ok);
                    }
                    Err(error) => return Some(Err(unreadable(error))),
                };
                let (line, column) =
                    (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
                let finished = row.take_if(|row| row.0 != line);
                let (_, texts) = row.get_or_insert((line, Vec::new()));
                if (texts.len()..MAX_COLUMNS).contains(&column) {
                    texts.resize(column, String::new());
                    texts.push(text_of(cell.get_value()));
                    // One stored text may fill any number of cells.
                    text_bytes += texts[column].len();
                    if let Err(error) = limits::TEXT_MEGABYTES.check(text_bytes >> 20) {
                        return Some(Err(error.at_line(line)));
                    }
                }
                if finished.is_some() {
                    return finished.map(Ok);
                }
            }
        });
        let mut rows =
            rows.filter_map(|row| row.map(|(line, cells)| tidied(line, cells)).transpose());
        if taken.is_some() {
            let is_large =
                |cell: &&String| cell.parse::<f64>().is_ok_and(|figure| figure.abs() >= 1000.0);
            let has_points = rows
                .take(table::LOOK_AHEAD)
                .map_while(Result::ok)
                .any(|row| row.1.iter().filter(is_large).count() >= 2);
            with_points.extend(has_points.then(|| format!("“{name}”")));
            continue;
        }
        match take(&mut rows) {
            Ok(found) => taken = Some((name, found)),
            Err(error) if error.has_line() => return Err(error),
            Err(error) => complaint = complaint.or(Some(error)),
        }
    }
    let (read, found) =
        taken.ok_or_else(|| complaint.unwrap_or_else(|| FileError::new(TableFault::NoSheet)))?;
    let titled = |sheet: &calamine::Sheet| {
        format!("“{}”{}", sheet.name, if is_visible(sheet) { "" } else { " (hidden)" })
    };
    let others: Vec<String> =
        sheets.iter().filter(|sheet| sheet.name != read).map(titled).collect();
    warnings.extend(
        (!others.is_empty())
            .then_some(Warning::Table(TableWarning::SheetsLeftOut { read, others })),
    );
    warnings.extend(
        (!with_points.is_empty())
            .then_some(Warning::Table(TableWarning::SheetsOfPointsLeftOut { names: with_points })),
    );
    Ok(found)
}

fn text_of(value: &DataRef<'_>) -> String {
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::String(text) => text.trim().to_owned(),
        DataRef::SharedString(text) => text.trim().to_owned(),
        DataRef::Empty => String::new(),
        DataRef::Error(error) => error.to_string(),
        _ => "(not a number)".to_owned(),
    }
}

//! The first rows of a table, for the user to say what its columns are.

use std::path::Path;

use super::columns::Columns;
use super::head::{Head, titles_of};
use super::table::LOOK_AHEAD;
use super::titles::Role;
use super::xlsx;
use crate::base::files::{FileError, read_bytes};
use crate::exchange::kind::Kind;
use crate::exchange::rows::{Row, TextTable, is_number};

const ROWS: usize = 5;
const MOST_COLUMNS: usize = 64;

pub(crate) struct Glimpse {
    /// Empty where there is no header.
    pub(crate) titles: Vec<String>,
    pub(crate) rows: Vec<Vec<String>>,
    /// As they are taken if the user says nothing; one for each column.
    pub(crate) roles: Vec<Role>,
}

impl Glimpse {
    /// `None` for a file that is no table.
    pub(crate) fn of(path: &Path) -> Option<Self> {
        let bytes = read_bytes(path).ok()?;
        let take = |rows: &mut dyn Iterator<Item = Result<Row, FileError>>, is_spaced: bool| {
            let rows: Vec<Row> = rows.take(LOOK_AHEAD).map_while(Result::ok).collect();
            Self::of_rows(&rows, is_spaced)
                .ok_or_else(|| FileError::new(crate::base::message::TableFault::NoCoordinates))
        };
        match Kind::of(path, &bytes, &mut Vec::new()).ok()? {
            Kind::Text(text) => {
                let table = TextTable::new(&text);
                take(&mut table.rows(), table.style().is_spaced).ok()
            }
            Kind::Workbook => {
                xlsx::first_sheet(&bytes, &mut Vec::new(), |rows| take(rows, false)).ok()
            }
            _ => None,
        }
    }

    fn of_rows(rows: &[Row], is_spaced: bool) -> Option<Self> {
        let numeric =
            rows.iter().position(|row| row.1.iter().filter(|cell| is_number(cell)).count() >= 2)?;
        let (titles, Columns { mut roles, .. }, first) = match Head::of(rows, is_spaced, None) {
            Ok(head) => (head.titles, head.columns, head.first),
            Err(_) => {
                let titles = rows[..numeric].last().and_then(|row| titles_of(row, is_spaced));
                (
                    titles.unwrap_or_default(),
                    Columns { roles: Vec::new(), are_final: true },
                    numeric,
                )
            }
        };
        // The header itself is among these rows if points stand above it.
        let is_data = |row: &&Row| !row.1.iter().eq(titles.iter().map(|title| &title.text));
        let rows: Vec<Vec<String>> =
            rows[first..].iter().filter(is_data).take(ROWS).map(|row| row.1.clone()).collect();
        let width = rows.iter().map(Vec::len).fold(titles.len(), usize::max);
        roles.resize(width.min(MOST_COLUMNS), Role::Other);
        Some(Self { titles: titles.into_iter().map(|title| title.text).collect(), rows, roles })
    }
}

//! Text tables as people save them: the separator is whichever gives the most numbers.

use std::borrow::Cow;

use crate::base::files::{FileError, limits};
use crate::base::message::TableFault;
use crate::base::units::{AngleUnit, parse_number_with};

/// A row's line in the file, and its trimmed cells less any empty ones at the end. Never empty.
pub(super) type Row = (usize, Vec<String>);

/// A space stands for any run of white space.
const SEPARATORS: [char; 5] = ['\t', ';', '|', ',', ' '];

/// How a table's cells are written.
#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    /// Spaces part them, so a title of two words is two cells.
    pub(super) is_spaced: bool,
    pub(super) decimal_comma: Option<bool>,
    /// Of a bare number that is an angle.
    pub(super) angles: AngleUnit,
}

pub(super) struct TextTable<'a> {
    text: Cow<'a, str>,
    separator: char,
}

pub(super) fn is_number(cell: &str) -> bool {
    cell.ends_with(|c: char| c.is_ascii_digit() || c == '.')
        && parse_number_with(cell, Some(true)).is_ok()
}

pub(super) fn cell(row: &Row, column: usize) -> &str {
    row.1.get(column).map_or("", String::as_str)
}

/// Reads a cell before the table's decimal mark is known, which is enough to compare cells.
pub(super) fn number_in(row: &Row, column: usize) -> Option<f64> {
    parse_number_with(cell(row, column), Some(true)).ok()
}

pub(super) fn is_comment((_, cells): &Row) -> bool {
    cells[0].starts_with('#') || cells[0].starts_with("//")
}

pub(super) fn tidied(line: usize, mut cells: Vec<String>) -> Option<Row> {
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
    for cell in cells.iter_mut().filter(|cell| !cell.is_ascii()) {
        if let Some(number) = from_full_width(cell) {
            *cell = number;
        }
    }
    Some((line, cells))
}

/// East Asian keyboards can type a number in full-width characters. This returns it in ASCII.
fn from_full_width(cell: &str) -> Option<String> {
    const OFFSET: u32 = '０' as u32 - '0' as u32;
    let narrow = |letter: char| match letter {
        '＋'..='９' => char::from_u32(letter as u32 - OFFSET),
        _ => Some(letter).filter(char::is_ascii),
    };
    cell.chars().map(narrow).collect()
}

impl<'a> TextTable<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
        let text: Cow<'a, str> =
            if text.contains('\n') { text.into() } else { text.replace('\r', "\n").into() };
        let lines: Vec<&str> = text
            .lines()
            .filter(|line| line.len() <= limits::ROW_BYTES.0 && !line.trim().is_empty())
            .take(200)
            .collect();
        let score =
            |separator: char| -> isize { lines.iter().map(|line| score(line, separator)).sum() };
        let separator =
            SEPARATORS.into_iter().rev().max_by_key(|&separator| score(separator)).unwrap_or(',');
        Self { text, separator }
    }

    /// Semicolons are what a spreadsheet writes where the comma is the decimal mark.
    pub(super) fn implies_decimal_comma(&self) -> Option<bool> {
        (self.separator == ';').then_some(true)
    }

    pub(super) fn style(&self) -> Style {
        Style {
            is_spaced: self.separator == ' ',
            decimal_comma: self.implies_decimal_comma(),
            ..Style::default()
        }
    }

    pub(super) fn len(&self) -> usize {
        self.text.bytes().filter(|&byte| byte == b'\n').count() + 1
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Result<Row, FileError>> {
        let mut lines = self.text.lines().zip(1..);
        let rows = std::iter::from_fn(move || {
            let (first, number) = lines.next()?;
            // A quoted name may hold a few line breaks.
            let mut line = Cow::from(first);
            for _ in 0..5 {
                if let Err(error) = limits::ROW_BYTES.check(line.len()) {
                    return Some(Err(error.at_line(number)));
                }
                if let Some(cells) = split(&line, self.separator) {
                    return Some(Ok(tidied(number, cells)));
                }
                let Some((more, _)) = lines.next() else { break };
                // A ditto mark is no quotation, and must not swallow the next row.
                let before = more.split('"').next().unwrap_or_default();
                if before.split(self.separator).filter(|cell| is_number(cell.trim())).count() >= 2 {
                    break;
                }
                line = format!("{line}\n{more}").into();
            }
            Some(Err(FileError::new(TableFault::OpenQuotation).at_line(number)))
        });
        rows.filter_map(Result::transpose)
    }
}

fn score(line: &str, separator: char) -> isize {
    let cells = split(line, separator)
        .or_else(|| split(&line.replace('"', ""), separator))
        .unwrap_or_default();
    let is_plain = |cell: &&String| {
        is_number(cell) && (separator != ',' || !cell.contains(' ') || cell.contains(['.', ',']))
    };
    let numbers = cells.iter().filter(is_plain).count() as isize;
    let others = cells.iter().filter(|cell| !cell.is_empty()).count() as isize - numbers;
    // Splitting at spaces also finds numbers inside descriptions, and in thousands.
    let weight = if matches!(separator, ',' | ' ') { 1 } else { 3 };
    if numbers < 2 { 0 } else { weight * (4 * numbers - others.min(3)) }
}

/// `None` while a quoted cell is still open.
fn split(line: &str, separator: char) -> Option<Vec<String>> {
    let is_separator = |c: char| c == separator || separator == ' ' && c.is_whitespace();
    let (mut cells, mut rest) = (Vec::new(), if separator == ' ' { line.trim() } else { line });
    loop {
        let mut cell = String::new();
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() && (c != separator || c == ' '));
        while let Some(quoted) = rest.strip_prefix('"') {
            let (inside, after) = quoted.split_once('"')?;
            cell += inside;
            cell.extend(after.starts_with('"').then_some('"'));
            rest = after;
        }
        let (plain, after) =
            rest.split_once(is_separator).map_or((rest, None), |(cell, after)| (cell, Some(after)));
        cells.push((cell + plain).trim().to_owned());
        match after {
            Some(after) => rest = after,
            None => return Some(cells),
        }
    }
}

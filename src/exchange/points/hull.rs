//! A hull's half-breadths from CSV or XLSX: stations one way, heights the other.

use std::path::Path;

use super::xlsx;
use crate::base::files::{FileError, read_bytes};
use crate::base::message::{TableFault, Warning};
use crate::base::units::{LengthUnit, StatedUnit, has_decimal_comma, parse_number_with};
use crate::canal::vessel::Hull;
use crate::exchange::kind::Kind;
use crate::exchange::rows::{Row, TextTable, is_number};

const MAX_ROWS: usize = 1100;

pub(crate) fn read(path: &Path, warnings: &mut Vec<Warning>) -> Result<Hull, FileError> {
    let bytes = read_bytes(path)?;
    let hull = Kind::of(path, &bytes, warnings).and_then(|kind| match kind {
        Kind::Text(text) => with_unit(&text),
        Kind::Workbook => xlsx::first_sheet(&bytes, warnings, |rows| from_rows(rows, None)),
        _ => Err(FileError::new(TableFault::NotAHullTable)),
    });
    let (hull, unit) = hull.map_err(|error| error.in_file(path))?;
    if unit == StatedUnit::Nothing && !LengthUnit::shown().is_metre() {
        warnings.push(Warning::UnitAssumed { unit: "metres", why: "unless a title says ft" });
    }
    Ok(hull)
}

pub(crate) fn from_text(text: &str) -> Result<Hull, FileError> {
    Ok(with_unit(text)?.0)
}

/// The one that the header names, or the line above it. There, one beside a number is a ship's size.
fn unit_in(header: &Row, above: Option<&Row>) -> Result<StatedUnit, FileError> {
    let titles = above.into_iter().flat_map(|row| &row.1);
    let without_figures = |title: &String| {
        let words: Vec<&str> = title.split_whitespace().collect();
        let is_by_a_figure = |at: usize| {
            words[at.saturating_sub(1)..words.len().min(at + 2)]
                .iter()
                .any(|word| word.contains(|c: char| c.is_ascii_digit()))
        };
        (0..words.len())
            .filter(|&at| !is_by_a_figure(at))
            .map(|at| words[at])
            .collect::<Vec<_>>()
            .join(" ")
    };
    let texts = titles.map(without_figures).chain(header.1.iter().cloned());
    let mut units: Vec<StatedUnit> = texts
        .map(|text| StatedUnit::among(&text))
        .filter(|&unit| unit != StatedUnit::Nothing)
        .collect();
    units.dedup();
    if units.len() > 1 {
        return Err(FileError::new(TableFault::MixedUnits));
    }
    Ok(units.pop().unwrap_or_default())
}

fn with_unit(text: &str) -> Result<(Hull, StatedUnit), FileError> {
    let table = TextTable::new(text);
    from_rows(&mut table.rows(), table.implies_decimal_comma())
}

/// A header's figure may have words round it, as in `WL 0.5 m`.
fn figure_in(cell: &str) -> &str {
    let figure = cell
        .trim_start_matches(|c: char| !c.is_ascii_digit() && c != '-' && c != '.')
        .trim_end_matches(|c: char| !c.is_ascii_digit());
    if figure.is_empty() { cell } else { figure }
}

fn from_rows(
    rows: &mut dyn Iterator<Item = Result<Row, FileError>>,
    decimal_comma: Option<bool>,
) -> Result<(Hull, StatedUnit), FileError> {
    let rows: Vec<Row> = rows.take(MAX_ROWS + 1).collect::<Result<_, _>>()?;
    if rows.len() > MAX_ROWS {
        return Err(FileError::new(TableFault::HullTooLong));
    }
    // The body is the rows that start with a number, and its header the row above.
    let is_body = |row: &Row| {
        row.1.iter().filter(|cell| is_number(cell)).count() > 1
            && row.1.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| is_number(cell))
    };
    let is_header = |row: &Row| row.1.iter().filter(|cell| is_number(figure_in(cell))).count() > 1;
    let first = rows.windows(2).position(|pair| {
        is_header(&pair[0])
            && is_body(&pair[1])
            && (!is_body(&pair[0]) || pair[0].1.len() <= pair[1].1.len() + 1)
    });
    let header = first.ok_or_else(|| FileError::new(TableFault::NoHalfBreadths))?;
    let unit = unit_in(&rows[header], rows[..header].last())?;
    let (header, body) = (&rows[header], &rows[header + 1..]);
    let indent = body[0].1.iter().take_while(|cell| cell.is_empty()).count();
    let decimal_comma = body
        .iter()
        .flat_map(|row| &row.1)
        .filter(|cell| is_number(cell))
        .find_map(|cell| has_decimal_comma(cell))
        .or(decimal_comma);
    let number = |text: &str, line: usize| {
        parse_number_with(text, decimal_comma).map_err(|cause| FileError::new(cause).at_line(line))
    };
    // With spaces between the cells, the header may lack its corner.
    let width = body.iter().map(|row| row.1.len()).max().unwrap_or(0);
    let corner =
        if header.1.len() + 1 == width && is_number(&header.1[0]) { 0 } else { indent + 1 };
    let across: Vec<f64> = header
        .1
        .iter()
        .skip(corner)
        .map(|cell| number(figure_in(cell), header.0))
        .collect::<Result<_, _>>()?;
    let mut lines: Vec<(f64, Vec<f64>)> = Vec::new();
    for (line, cells) in body.iter().filter(|row| row.1.iter().any(|cell| is_number(cell))) {
        if cells.len() > indent + 1 + across.len() {
            return Err(FileError::new(TableFault::RowTooWide).at_line(*line));
        }
        let cell = |column: usize| cells.get(indent + column).map_or("", String::as_str);
        // A dash is where the hull has ended; an empty cell may be a slip.
        let half = |column: usize| {
            if matches!(cell(column), "-" | "–") { Ok(0.0) } else { number(cell(column), *line) }
        };
        lines.push((
            number(cell(0), *line)?,
            (1..=across.len()).map(half).collect::<Result<_, _>>()?,
        ));
    }
    let cells = lines.iter().flat_map(|(down, row)| {
        across.iter().zip(row).map(|(across, half)| {
            [*down, *across, *half].map(|figure| figure * unit.roughly().unwrap_or(1.0))
        })
    });
    let mut cells: Vec<[f64; 3]> = cells.collect();
    let extent = |which: usize| {
        cells.iter().map(|cell| cell[which]).fold(f64::NEG_INFINITY, f64::max)
            - cells.iter().map(|cell| cell[which]).fold(f64::INFINITY, f64::min)
    };
    // A hull is longer than it is high.
    let heights = if extent(0) < extent(1) {
        cells.iter_mut().for_each(|cell| cell.swap(0, 1));
        lines.len()
    } else {
        across.len()
    };
    cells.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    let stations = || cells.chunks(heights.max(1));
    let half_breadths =
        stations().map(|station| station.iter().map(|cell| cell[2]).collect()).collect();
    Hull::new(
        stations().map(|station| station[0][0]).collect(),
        cells.iter().take(heights).map(|cell| cell[1]).collect(),
        half_breadths,
    )
    .map(|hull| (hull, unit))
    .map_err(FileError::new)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_reads_alike_however_it_is_laid_out() {
        let expected = Hull::new(
            vec![0.0, 10.0, 20.0],
            vec![0.0, 1.5],
            vec![vec![0.0, 1.25], vec![3.0, 3.5], vec![2.0, 2.5]],
        );
        for text in [
            "station,0,1.5\n0,0,1.25\n10,3,3.5\n20,2,2.5\n",
            "Barge 7, 1926\n\n;WL 0 m;WL 1,5 m\n20;2;2,5\n10;3;3,5\n0;-;1,25\n",
            "height\t0\t10\t20\n0\t0\t3\t2\n1.5\t1.25\t3.5\t2.5\n",
            ",0,1.5\n0,0,1.25\n10,3,3.5\n20,2,2.5\n",
        ] {
            assert_eq!(from_text(text).ok(), expected.clone().ok(), "{text}");
        }
        for (text, cause) in [
            ("x,0,1\n0,1,1\n5,1,\n9,1,1\n", "line 3"),
            ("x,0.5,1\n0,1,1\n5,1,1\n9,1,1\n", "start at 0"),
            ("x,0,1\n0,1,1\n5,1,1\n5,1,1\n", "none twice"),
            ("hello", "no table"),
        ] {
            assert!(from_text(text).unwrap_err().to_string().contains(cause), "{text}");
        }
        assert_eq!(
            from_text(Hull::EXAMPLE).map(|hull| (hull.length(), hull.beam())),
            Ok((80.0, 9.5))
        );
    }
}

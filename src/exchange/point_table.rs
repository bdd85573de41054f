//! An alignment's points and givens as rows of text, to and from a spreadsheet.

use super::rows::{Row, TextTable};
use crate::bend::{Arcs, Given, Givens, Quantity, Transition};
use crate::curve::Point;
use crate::design::Layout;
use crate::files::FileError;
use crate::message::TableFault;
use crate::project::{Alignment, Pi};
use crate::units::{
    AngleUnit, BadValue, Limits, fixed, has_decimal_comma, in_place_of, length_figure,
    parse_number_with, shown,
};

/// How many columns [`write`] puts before those of a compound bend.
const ARCS_COLUMN: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Column {
    Easting,
    Northing,
    Transition,
    Given(Quantity),
    ExitLength,
    Arcs,
    TransitionLengths,
    /// A name, or a result that is copied out but follows from the rest.
    Other,
}

/// Tab-separated and at full precision, so that pasting it back changes nothing.
pub(crate) fn write(alignment: &Alignment, layout: &Layout) -> String {
    let mut text = format!(
        "point\teasting\tnorthing\ttransition\t{}\texit_transition_length\t\
         deflection\tfitted_radius\tfitted_tangent\tfitted_external\tfitted_transition_length\t\
         arcs\ttransition_lengths\n",
        Quantity::ALL.map(Quantity::key).join("\t")
    );
    let exact =
        |value: Option<f64>| value.map(|value| shown(value).to_string()).unwrap_or_default();
    for (index, pi) in alignment.points.iter().enumerate() {
        let (point, givens) = (pi.point(), pi.bend.givens);
        let figures = layout.bend_at(index).map(|bend| layout.figures(bend));
        let kind = if figures.is_some() || givens != Givens::default() {
            givens.transition.key()
        } else {
            ""
        };
        let mut cells = vec![
            (index + 1).to_string(),
            shown(point.e).to_string(),
            shown(point.n).to_string(),
            kind.to_owned(),
        ];
        cells.extend(Quantity::ALL.map(|quantity| match quantity {
            // The sign keeps it degrees whatever unit the window is set to when it comes back.
            Quantity::Alpha => {
                givens.get(quantity).map(|alpha| format!("{alpha}°")).unwrap_or_default()
            }
            Quantity::K => exact(givens.get(quantity).map(shown)),
            _ => exact(givens.get(quantity)),
        }));
        cells.push(exact(givens.exit_length));
        if let Some(f) = figures {
            cells.push(format!("{}°", fixed(f.deflection, 6)));
            let results = [f.radius, f.tangent, f.external, f.transition_length];
            cells.extend(
                results.map(|value| value.map(|value| length_figure(value, 3)).unwrap_or_default()),
            );
        }
        if let Some(arcs) = givens.arcs {
            cells.resize(ARCS_COLUMN, String::new());
            cells.extend(arcs.texts());
        }
        text += &(cells.join("\t") + "\n");
    }
    text
}

/// Reads what [`write`] gives, any table with easting and northing in its header, or bare rows of
/// easting and northing, with or without a name before them.
pub(crate) fn read(text: &str, angles: AngleUnit) -> Result<Vec<Pi>, FileError> {
    let table = TextTable::new(text);
    let rows: Vec<Row> = table.rows().collect::<Result<_, _>>()?;
    let header = rows.iter().position(|(_, cells)| {
        [Column::Easting, Column::Northing]
            .iter()
            .all(|wanted| cells.iter().any(|cell| column(cell) == *wanted))
    });
    let is_number = |cell: &String| parse_number_with(cell, Some(true)).is_ok();
    let first = header.map_or_else(
        || {
            rows.iter()
                .position(|(_, cells)| cells.iter().filter(|cell| is_number(cell)).count() >= 2)
        },
        |header| Some(header + 1),
    );
    let body = &rows[first.unwrap_or(rows.len())..];
    let Some((line, first_cells)) = body.first() else {
        return Err(FileError::new(TableFault::NoEastingAndNorthing));
    };
    Alignment::check_size(body.len()).map_err(FileError::new)?;
    let is_count = |(row, (_, cells)): (usize, &(usize, Vec<String>))| {
        cells[0]
            .parse::<usize>()
            .ok()
            .zip(first_cells[0].parse::<usize>().ok())
            .is_some_and(|(n, first)| Some(n) == first.checked_add(row))
    };
    let columns = match (header, first_cells.len()) {
        (Some(header), _) => rows[header].1.iter().map(|cell| column(cell)).collect(),
        (None, 2) => vec![Column::Easting, Column::Northing],
        (None, 3)
            if !is_number(&first_cells[0])
                || body.len() > 1 && body.iter().enumerate().all(is_count) =>
        {
            vec![Column::Other, Column::Easting, Column::Northing]
        }
        (None, count) => {
            let cause = TableFault::UnclearColumns { count };
            return Err(FileError::new(cause).at_line(*line));
        }
    };
    let numbers = body.iter().flat_map(|(_, cells)| cells.iter().zip(&columns));
    let decimal_comma = numbers
        .filter(|(_, c)| !matches!(c, Column::Other | Column::Arcs | Column::TransitionLengths))
        .find_map(|(cell, _)| has_decimal_comma(cell))
        .or(table.implies_decimal_comma());
    let pi = |(line, cells): &(usize, Vec<String>)| {
        pi(cells, &columns, decimal_comma, angles)
            .map_err(|cause| FileError::new(cause).at_line(*line))
    };
    body.iter().map(pi).collect()
}

fn column(title: &str) -> Column {
    let name = title
        .split(['(', '['])
        .next()
        .unwrap_or_default()
        .trim()
        .to_lowercase()
        .replace([' ', '-'], "_");
    let is_named =
        |quantity: &Quantity| quantity.key() == name || quantity.symbol().to_lowercase() == name;
    match name.as_str() {
        "e" | "east" | "easting" => Column::Easting,
        "n" | "north" | "northing" => Column::Northing,
        "arcs" => Column::Arcs,
        "transition_lengths" => Column::TransitionLengths,
        "transition" => Column::Transition,
        "exit_transition_length" | "exit_s" => Column::ExitLength,
        _ => Quantity::ALL.into_iter().find(is_named).map_or(Column::Other, Column::Given),
    }
}

fn pi(
    cells: &[String],
    columns: &[Column],
    decimal_comma: Option<bool>,
    angles: AngleUnit,
) -> Result<Pi, BadValue> {
    let (mut easting, mut northing, mut exit_length) = (None, None, None);
    let (mut transition, mut pins) = (Transition::Cubic, Vec::new());
    let (mut arcs, mut lengths): (Option<Vec<&str>>, Option<Vec<&str>>) = (None, None);
    for (cell, &column) in cells.iter().zip(columns).filter(|(cell, _)| !cell.is_empty()) {
        let number = |name: &str, limits: Limits| {
            let value =
                parse_number_with(cell, decimal_comma).and_then(|value| limits.check(value));
            let unit = in_place_of(if name == "k" { "m²" } else { "m" }).0;
            value.map(|value| value * unit).map_err(|cause| BadValue(format!("{name}: {cause}")))
        };
        match column {
            Column::Easting => easting = Some(number("easting", Limits::POSITION)?),
            Column::Northing => northing = Some(number("northing", Limits::POSITION)?),
            Column::ExitLength => {
                exit_length = Some(number("exit_transition_length", Limits::LENGTH)?)
            }
            Column::Given(alpha @ Quantity::Alpha) => {
                pins.push(Given::new(alpha, alpha.parse(cell, angles)?))
            }
            Column::Given(quantity) => {
                pins.push(Given::new(quantity, number(quantity.key(), Limits::LENGTH)?))
            }
            Column::Transition => {
                let kind =
                    Transition::ALL.into_iter().find(|kind| kind.key().eq_ignore_ascii_case(cell));
                transition = kind
                    .ok_or_else(|| BadValue(format!("“{cell}” is not cubic, clothoid or none")))?;
            }
            Column::Arcs => arcs = Some(cell.split_whitespace().collect()),
            Column::TransitionLengths => lengths = Some(cell.split_whitespace().collect()),
            Column::Other => {}
        }
    }
    let (e, n) = easting
        .zip(northing)
        .ok_or_else(|| BadValue("the easting or the northing is missing".to_owned()))?;
    let arcs = arcs.map(|arcs| Arcs::parse(&arcs, lengths.as_deref())).transpose()?;
    Ok(Pi::with_givens(
        Point::new(e, n),
        Givens::checked(transition, &pins, exit_length)?.with_arcs(arcs)?,
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{example, layout_of};

    fn points(text: &str) -> Vec<(f64, f64)> {
        read(text, AngleUnit::Dms).unwrap().iter().map(|pi| (pi.point().e, pi.point().n)).collect()
    }

    #[test]
    fn what_is_copied_pastes_back_as_the_same_axis() {
        let mut project = example(1);
        let before = layout_of(&project);
        project.alignments[0].points =
            read(&write(&project.alignments[0], &before), AngleUnit::Gon).unwrap();
        let after = layout_of(&project);
        for (a, b) in before.axis().unwrap().elements().iter().zip(after.axis().unwrap().elements())
        {
            assert!(a.end().point.distance(b.end().point) < 1e-7);
        }
    }

    #[test]
    fn reads_tables_as_people_keep_them() {
        for text in [
            "102000.5\t189000\n103000\t189000.25",
            "102000,5;189000\r\n\r\n103000;189000,25;;\r\n",
            "102000,5 189000\n103000 189000,25",
            "\u{feff}Survey of 3 May\n\nName,NORTHING (m),Easting (m)\n\"a, b\",189000,102000.5\nc,189000.25,103000",
            "7\t102 000,500\t189 000\n8\t103 000\t189 000,250",
            "A\t102,000.5\t189,000\nB\t103,000\t189,000.25",
        ] {
            assert_eq!(points(text), [(102_000.5, 189_000.0), (103_000.0, 189_000.25)], "{text}");
        }
    }

    #[test]
    fn says_what_is_wrong_or_unclear_and_where() {
        for (text, message) in [
            ("e\tn\n1\t2\n3\tx", "line 3: northing: “x” is not a number"),
            ("100\t200\t5\n300\t400\t5", "add a header row"),
            ("102,000\t189,000", "could be 102.000 or 102000"),
            ("e\tn\tR\tl\tf\n1\t2\t3\t4\t5", "two givens fix a bend"),
            ("hello", "no rows"),
        ] {
            let error = read(text, AngleUnit::Dms).unwrap_err().to_string();
            assert!(error.contains(message), "{error}");
        }
    }
}

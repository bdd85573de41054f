//! An alignment's points and givens as rows of text, to and from a spreadsheet.

use super::{Columns, table};
use crate::base::files::FileError;
use crate::base::message::{TableFault, Warning};
use crate::base::units::{AngleUnit, LengthUnit, StatedUnit, fixed, length_figure, shown};
use crate::exchange::hints::Hints;
use crate::exchange::rows::{Row, TextTable, is_number};
use crate::exchange::said::Order;
use crate::geometry::bend::{Givens, Quantity};
use crate::project::{Alignment, ReadAs};
use crate::solve::design::Layout;

/// How many columns [`write`] puts before those of a compound bend.
const ARCS_COLUMN: usize = 16;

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

/// Reads what [`write`] gives, any PI table with a header, or bare rows of easting and northing,
/// with or without a name before them. The warnings that come with it are of what was dropped.
pub(crate) fn read(
    text: &str,
    angles: AngleUnit,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<(Vec<Alignment>, Vec<Warning>), FileError> {
    let list = match table::from_text(text, None, angles, warnings)? {
        list if list.said.order != Order::Unknown => list,
        _ => table::from_text(text, Some(&bare_columns(text)?), angles, &mut Vec::new())?,
    };
    // What names no unit is as it would be typed.
    let unit = (list.said.unit == StatedUnit::Nothing && list.said.crs.is_none())
        .then(|| LengthUnit::shown().into());
    let hints = Hints { read_as: ReadAs { unit, ..ReadAs::default() }, ..hints.clone() };
    list.placed(&hints, warnings)?.alignments("Pasted", warnings)
}

fn bare_columns(text: &str) -> Result<Columns, FileError> {
    let rows: Vec<Row> = TextTable::new(text).rows().collect::<Result<_, _>>()?;
    let body: Vec<&Row> = rows
        .iter()
        .filter(|row| row.1.iter().filter(|cell| is_number(cell)).count() >= 2)
        .collect();
    let Some((line, cells)) = body.first() else {
        return Err(FileError::new(TableFault::NoEastingAndNorthing));
    };
    let numbers: Option<Vec<u32>> = body.iter().map(|row| row.1[0].parse().ok()).collect();
    let counts = numbers.is_some_and(|all| {
        all.len() > 1 && all.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
    });
    let letters = match cells.len() {
        2 => "EN",
        3 if counts || !is_number(&cells[0]) => "PEN",
        count => return Err(FileError::new(TableFault::UnclearColumns { count }).at_line(*line)),
    };
    Columns::parse(letters).map_err(FileError::new)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{example, layout_of};

    fn read(text: &str, angles: AngleUnit) -> Result<Vec<crate::project::Pi>, FileError> {
        Ok(super::read(text, angles, &Hints::default(), &mut Vec::new())?.0.remove(0).points)
    }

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
    fn a_row_of_sums_is_no_point_but_a_point_may_be_called_total() {
        let table = "Name,Easting,Northing\nA,1000,2000\nB,1500,2400\n";
        assert_eq!(points(&format!("{table}Total:,2500,4400")).len(), 2);
        assert_eq!(points(&format!("{table}Total,2100,2500")).len(), 3);
        assert_eq!(points(&format!("{table}C,2500,4400")).len(), 3);
    }

    #[test]
    fn points_that_could_part_thousands_are_warned_of() {
        for (text, is_doubtful) in [
            ("E;N\n402.000;589.000\n403.500;950", true),
            ("E;N\n402.000;589.000\n403.5;589.400", false),
            ("E;N\n402000.000;589000.000\n403500.000;589400.000", false),
            ("E;N\n402.000;5.589.000\n403.500;5.589.400", false),
            ("E,N\n402.000,589.000\n403.500,589.400", false),
        ] {
            let mut warnings = Vec::new();
            super::read(text, AngleUnit::Dms, &Hints::default(), &mut warnings).unwrap();
            let is_said = warnings.iter().any(|said| said.to_string().contains("“402.000”"));
            assert_eq!(is_said, is_doubtful, "{text}");
        }
    }

    #[test]
    fn says_what_is_wrong_or_unclear_and_where() {
        for (text, message) in [
            ("e\tn\n1\t2\n3\tx", "line 3: column 2: “x” is not a number"),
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

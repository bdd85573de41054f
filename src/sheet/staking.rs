//! The columns of the surveyor's tables. Scripts rely on the keys: add to them, never rename.

use std::sync::Arc;

use super::table::{Builder, Cell, Table};
use crate::base::units::{Station, sentence};
use crate::geometry::axis::Axis;
use crate::project::Method;
use crate::solve::stakeout::{Compared, Peg, Setting, Staked, SurveyPoint, Tolerance};

fn text(word: &str) -> Cell {
    Cell::Text(word.to_owned())
}

/// The two figures that are measured in the field.
fn measured(peg: &Peg) -> [f64; 2] {
    match peg.setting {
        Setting::Coordinates => [peg.point.e, peg.point.n],
        Setting::Tangent { x, y, .. } => [x, y],
        Setting::Polar { angle, distance } => [angle, distance],
        Setting::Baseline { along, across } => [along, across],
    }
}

pub(crate) fn staking_table(staked: &Arc<Staked>) -> Table {
    let mut table = Builder::new(staked, |staked| &staked.pegs);
    let distances = staked.distances();
    let title = |name: &str| format!("{name} ({distances})");
    let metres = |index: usize| move |peg: &Peg| Cell::Metres(measured(peg)[index]);
    let has_heights = staked.pegs.iter().any(|peg| peg.height.is_some());
    if staked.method == Method::Tangent {
        let piece = |cell: fn(&crate::solve::stakeout::Piece) -> Cell| {
            let staked = Arc::clone(staked);
            move |peg: &Peg| match peg.setting {
                Setting::Tangent { piece, .. } => cell(&staked.pieces[piece]),
                _ => Cell::Empty,
            }
        };
        table.add("bend", "Bend", piece(|piece| Cell::Count(piece.bend + 1)));
        table.add("part", "Part", piece(|piece| Cell::Key(piece.part.key())));
        table.add("x", &title("x"), metres(0));
        table.add("y", &title("y"), metres(1));
        table.add("subtangent", "Subtangent", |peg| match peg.setting {
            Setting::Tangent { subtangent, .. } => subtangent.into(),
            _ => Cell::Empty,
        });
    } else {
        table.add("point", "Point", |peg| text(&peg.name));
        table.add("line", "Line", |peg| Cell::Key(peg.track.key()));
    }
    table.add("station", "Station", |peg| Cell::Station(peg.label));
    if staked.method != Method::Tangent {
        table.add("offset", "Offset (grid)", |peg| Cell::Metres(peg.offset));
    }
    table.add("easting", "Easting", |peg| Cell::Metres(peg.point.e));
    table.add("northing", "Northing", |peg| Cell::Metres(peg.point.n));
    match staked.method {
        Method::Tangent => {
            table.add("point", "Point", |peg| text(&peg.name));
            table.add("line", "", |peg| Cell::Key(peg.track.key()));
            table.add("offset", "", |peg| Cell::Metres(peg.offset));
            table.add("deflection", "", |peg| Cell::Degrees(deflection(peg)));
            table.add("chord", "", |peg| Cell::Metres(chord(peg)));
        }
        Method::Coordinates => {}
        Method::Polar => {
            table.add("angle", "Angle", |peg| Cell::Degrees(measured(peg)[0]));
            table.add("distance", &title("Distance"), metres(1));
        }
        Method::Baseline => {
            table.add("along", &title("Along"), metres(0));
            table.add("across", &title("Across"), metres(1));
        }
    }
    table.add("height", if has_heights { "Height" } else { "" }, |peg| peg.height.into());
    table.add("mark", "Mark", |peg| text(&peg.mark));
    if staked.method != Method::Coordinates {
        table.add("distances", "", move |_| text(distances));
    }
    table.add("key_point", "Key", |peg| text(&peg.key_point));
    let has_slope_stakes = staked.pegs.iter().any(|peg| peg.track.is_catch());
    let cut_fill = |metres: Option<f64>| metres.map_or(Cell::Empty, Cell::CutFill);
    if has_slope_stakes || staked.pegs.iter().any(|peg| peg.cut_fill.is_some()) {
        table.add("cut_fill", "Cut, fill", move |peg| cut_fill(peg.cut_fill));
    }
    if has_slope_stakes {
        table.add("cut_fill_berm", "To berm", move |peg| {
            cut_fill(peg.to_berm_and_bed.map(|own| own[0]))
        });
        table.add("cut_fill_bed", "To bed", move |peg| {
            cut_fill(peg.to_berm_and_bed.map(|own| own[1]))
        });
    }
    let doubts = staked.cautions.iter().filter(|caution| caution.doubts_the_ground());
    let warning = doubts.map(sentence).reduce(|text, next| format!("{text} {next}"));
    Table { fingerprint: Some(staked.fingerprint.clone()), ..table.finish().with_warning(warning) }
}

/// At the origin of a peg's tangent offsets: from the tangent, towards the inside, to the peg.
pub(super) fn deflection(peg: &Peg) -> f64 {
    let [x, y] = measured(peg);
    y.atan2(x).to_degrees().rem_euclid(360.0) % 360.0
}

pub(super) fn chord(peg: &Peg) -> f64 {
    let [x, y] = measured(peg);
    x.hypot(y)
}

/// Each point with its station and offset, if it is beside the axis.
pub(crate) fn located_table(points: Vec<SurveyPoint>, axis: &Axis) -> Table {
    let located = |each: SurveyPoint| (each.name, each.point, axis.locate(each.point));
    let rows: Arc<Vec<_>> = Arc::new(points.into_iter().map(located).collect());
    let mut table = Builder::new(&rows, |rows| rows);
    table.add("point", "Point", |row| text(&row.0));
    table.add("easting", "Easting", |row| Cell::Metres(row.1.e));
    table.add("northing", "Northing", |row| Cell::Metres(row.1.n));
    table.add("station", "Station", |row| {
        row.2.map_or(Cell::Empty, |at| Cell::Station(Station(at.station)))
    });
    table.add("offset", "Offset (grid)", |row| row.2.map(|at| at.offset).into());
    table.finish()
}

/// As [`located_table`], with how far each point is from the design.
pub(crate) fn compared_table(points: &Arc<Vec<Compared>>) -> Table {
    let mut table = Builder::new(points, |rows| rows);
    let has_heights =
        points.iter().any(|row| row.deviation.is_some_and(|found| found.above.is_some()));
    table.add("point", "Point", |row| text(&row.surveyed.name));
    table.add("easting", "Easting", |row| Cell::Metres(row.surveyed.point.e));
    table.add("northing", "Northing", |row| Cell::Metres(row.surveyed.point.n));
    table.add("station", "Station", |row| {
        row.location.map_or(Cell::Empty, |at| Cell::Station(Station(at.station)))
    });
    table.add("offset", "Offset", |row| row.location.map(|at| at.offset).into());
    table.add("height", "", |row| row.surveyed.height.into());
    table.add("line", "Line", |row| Cell::Key(row.deviation.map_or("", |found| found.track.key())));
    table.add("along", "Along", |row| row.deviation.and_then(|found| found.along).into());
    table.add("across", "Across", |row| row.deviation.map(|found| found.across).into());
    table.add("deviation", "Deviation", |row| row.deviation.map(|found| found.distance()).into());
    table.add("above", if has_heights { "Above" } else { "" }, |row| {
        row.deviation.and_then(|found| found.above).into()
    });
    table.add("passed", "Within", |row| row.passed().map_or(Cell::Empty, Cell::Passed));
    table.finish()
}

/// Returns [`compared_table`] for a screen or a sheet, where a tick means that nothing about a point is in doubt.
pub(crate) fn compared_table_to_read(points: &Arc<Vec<Compared>>, tolerance: Tolerance) -> Table {
    let mut table = compared_table(points);
    let mut verdicts = Builder::new(points, |rows| rows);
    verdicts.add("passed", "Within", move |point| {
        if point.is_right_only_in_plan(tolerance) {
            Cell::Key("in_plan_only")
        } else {
            point.passed().map_or(Cell::Empty, Cell::Passed)
        }
    });
    table.columns.retain(|column| column.key != "passed");
    table.columns.extend(verdicts.finish().columns);
    table
}

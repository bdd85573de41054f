//! The record of what came back from the field.

use std::sync::Arc;

use super::booklet::{Booklet, check_rows};
use super::columns::Grid;
use super::map::Frame;
use super::page::{BLACK, Pen, RED, SMALL, WHITE};
use super::spot::{Area, Rect, Spot, Vec2};
use super::title_block::TitleBlock;
use super::{Page, Print, Text};
use crate::base::files::FileError;
use crate::base::units::{length_figure, sentence};
use crate::geometry::curve::Point;
use crate::sheet::compared_table_to_read;
use crate::solve::review::Canal;
use crate::solve::stakeout::{Compared, Tolerance};

pub(crate) fn as_staked_sheets(
    canal: Canal<'_>,
    points: &Arc<Vec<Compared>>,
    files: &[String],
    tolerance: Tolerance,
    print: Print,
) -> Result<Vec<Page>, FileError> {
    check_rows(points.len())?;
    let mut booklet = Booklet::new(TitleBlock::new(canal, "As staked", print.angles), print.paper);
    booklet.title("As staked, against the design", &Compared::summary(points));
    booklet.paragraph(&format!("Read from {}.", files.join(", ")));
    if points.iter().any(|point| point.is_right_only_in_plan(tolerance)) {
        booklet.item("⚠", &sentence(Compared::heights_not_judged(points)));
    }
    let worst = points.iter().filter_map(|each| Some(each.deviation?.distance())).reduce(f64::max);
    let metres = |value: Option<f64>, otherwise: &str| {
        value.map_or(otherwise.to_owned(), |value| length_figure(value, 3))
    };
    let facts = [
        ("Tolerance in plan", metres(Some(tolerance.plan), "")),
        ("In height", metres(tolerance.height, "not judged")),
        ("Largest deviation", metres(worst, "–")),
    ];
    booklet.facts(&facts.map(|(name, value)| (name.to_owned(), value)), 3);
    booklet.skip(2.0);

    let (axis, room) = (&canal.channel.axis, booklet.take(85.0));
    let stations =
        || points.iter().filter_map(|each| Some(axis.foot(each.surveyed.point)?.station));
    let range =
        stations().reduce(f64::min).zip(stations().reduce(f64::max)).unwrap_or(axis.range());
    let judged: Vec<&Compared> = points.iter().filter(|each| each.passed().is_some()).collect();
    let places: Vec<Point> = judged.iter().map(|each| each.surveyed.point).collect();
    let mut frame = Frame::key_plan(&mut booklet.page, room.grown(-0.2), canal, range, &places);
    let (within, outside): (Vec<&Compared>, Vec<&Compared>) =
        judged.into_iter().partition(|each| each.passed() == Some(true));
    for each in within.iter().take(3000) {
        frame.page.dot(frame.on_paper(each.surveyed.point), 0.45, WHITE, BLACK);
    }
    for each in &outside {
        let at = frame.on_paper(each.surveyed.point);
        for arm in [Vec2::new(1.1, 1.1), Vec2::new(1.1, -1.1)] {
            frame.page.line([at - arm, at + arm], Pen::new(0.5, RED));
        }
    }
    for each in outside.iter().take(3000) {
        let at = frame.on_paper(each.surveyed.point);
        frame.reserve(Rect::from_points(at, at).grown(1.1));
    }
    for each in outside.iter().take(40) {
        let name = Text::new(Spot::ZERO, &each.surveyed.name).sized(SMALL).bold().inked(RED);
        frame.beside(each.surveyed.point, std::f64::consts::FRAC_PI_2, 2.6, name);
    }
    frame.key_labels(canal, range);

    let remark = "A point is compared with the peg or control point of its name, or else with the \
                  nearest design line. Distances are on the grid, from the design to the point: \
                  along is ahead, across is to the right. On the plan, a cross is out of \
                  tolerance.";
    let keys = [
        "point",
        "line",
        "station",
        "offset",
        "along",
        "across",
        "deviation",
        "above",
        "passed",
        "easting",
        "northing",
    ];
    booklet.table(
        "Points",
        remark,
        &Grid::of(&compared_table_to_read(points, tolerance), &keys, 0..points.len(), print.angles),
    );
    booklet.signatures(
        &format!("Staking of design {}", canal.field_fingerprint([])),
        &["Surveyed by", "Checked by"],
    );
    Ok(booklet.finish())
}

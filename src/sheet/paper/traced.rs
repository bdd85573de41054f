//! How closely a traced axis follows its line.

use super::booklet::{Booklet, check_rows};
use super::columns::Grid;
use super::graph::{self, Graph};
use super::map::Frame;
use super::page::{Pen, RED};
use super::title_block::TitleBlock;
use super::{Page, Print};
use crate::curve::Point;
use crate::files::FileError;
use crate::review::Canal;
use crate::search::Closeness;
use crate::units::{fixed, sentence};

pub(crate) fn trace_sheets(
    canal: Canal<'_>,
    line: &[Point],
    closeness: &Closeness,
    print: Print,
) -> Result<Vec<Page>, FileError> {
    check_rows(closeness.departures.len())?;
    let (axis, mut booklet) = (
        &canal.channel.axis,
        Booklet::new(TitleBlock::new(canal, "Trace", print.angles), print.paper),
    );
    booklet.title(
        "The axis against the line traced",
        &format!("By {}. On the plan, the line is dashed.", canal.channel.rules.label()),
    );
    booklet.facts(&closeness.facts(canal), 2);
    let room = booklet.take(85.0);
    let mut frame = Frame::key_plan(&mut booklet.page, room.grown(-0.2), canal, axis.range(), line);
    frame.line(line, Pen::new(0.25, RED).dashed(1.0, 0.6));
    frame.key_labels(canal, axis.range());
    booklet.heading("Distance");
    let (room, caption) = (
        booklet.take(55.0),
        format!(
            "Black: from the line. Grey: from the axis. Dashed: the tolerance, {} m",
            closeness.tolerance
        ),
    );
    graph::draw(
        &mut booklet.page,
        room,
        axis,
        Graph {
            points: &closeness.profile,
            beside: &closeness.axis_profile,
            title: "m, right above 0",
            limit: Some(closeness.tolerance),
            caption,
        },
    );
    let mut grid = Grid::new(["From", "To", "Largest", "<Why"]);
    grid.rows.extend(closeness.departures.iter().map(|own| {
        vec![
            axis.station_text(own.from, 0),
            axis.station_text(own.to, 0),
            fixed(own.largest, 1),
            sentence(own.cause()),
        ]
    }));
    if !grid.rows.is_empty() {
        booklet.table("Off the old bed", "", &grid);
    }
    Ok(booklet.finish())
}

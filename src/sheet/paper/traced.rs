//! How closely a traced axis follows its line.

use super::booklet::{Booklet, check_rows};
use super::columns::Grid;
use super::map::Frame;
use super::page::{Pen, RED};
use super::spot::Area;
use super::title_block::TitleBlock;
use super::{Page, Print, chart};
use crate::base::files::FileError;
use crate::base::units::{length_figure, sentence};
use crate::geometry::curve::Point;
use crate::sheet::chart::distance_chart;
use crate::solve::review::Canal;
use crate::solve::search::Closeness;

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
    let room = booklet.take(55.0);
    chart::draw(&mut booklet.page, room, &distance_chart(axis, closeness));
    let mut grid = Grid::new(["From", "To", "Largest", "<Why"]);
    grid.rows.extend(closeness.departures.iter().map(|own| {
        vec![
            axis.station_text(own.from, 0),
            axis.station_text(own.to, 0),
            length_figure(own.largest, 1),
            sentence(own.cause()),
        ]
    }));
    if !grid.rows.is_empty() {
        booklet.table("Off the old bed", "", &grid);
    }
    Ok(booklet.finish())
}

//! The report's page on the bands that the design vessels sweep.

use super::booklet::Booklet;
use super::columns::Grid;
use super::map::Frame;
use super::page::{BLACK, Ink, Pen};
use super::spot::Area;
use crate::base::units::{length_figure, sentence, titled};
use crate::geometry::curve::Point;
use crate::solve::review::{Canal, Swept, Transit, spare_room};

/// Of the vessel and of the one that meets it: the hull, and the edges of its band.
const INKS: [Ink; 2] = [[20, 90, 170], [190, 95, 10]];
/// The plan reaches so many vessel lengths to each side of the tightest place.
const SHOWN: f64 = 2.0;

pub(super) fn swept_path(booklet: &mut Booklet, canal: Canal<'_>) {
    let axis = &canal.channel.axis;
    let vessels = match Transit::both(canal.channel) {
        Ok(vessels) => vessels,
        Err(cause) => {
            booklet.heading("Swept path");
            return booklet.paragraph(&sentence(format!("not drawn: {cause}")));
        }
    };
    let bands: Vec<Vec<Swept>> = vessels.iter().map(Transit::band).collect();
    let mut grid = Grid::new(["<Room", &titled("Least (m)").0, "At station"]);
    let mut tightest = [axis.start(), f64::INFINITY];
    for (name, points) in spare_room(&bands) {
        let Some([station, least]) = points.into_iter().min_by(|a, b| a[1].total_cmp(&b[1])) else {
            continue;
        };
        grid.rows.push(vec![
            sentence(name).replace('.', ""),
            length_figure(least, 2),
            axis.station_text(station, 0),
        ]);
        if least < tightest[1] {
            tightest = [station, least];
        }
    }
    booklet.need(115.0);
    let remark = "Each vessel keeps to the middle of its lane, turned by the drift angle. Under 0 \
                  its hull is over the slope, or in the other band. This is no check: the drift \
                  angle is a generous estimate, so a design that complies can show that. The plan \
                  is of the tightest place.";
    booklet.table("Swept path", remark, &grid);
    let (station, reach) = (tightest[0], SHOWN * vessels[0].length);
    let range = ((station - reach).max(axis.start()), (station + reach).min(axis.end()));
    let room = booklet.take(70.0);
    let mut frame = Frame::key_plan(&mut booklet.page, room.grown(-0.2), canal, range, &[]);
    for ((vessel, band), ink) in vessels.iter().zip(&bands).zip(INKS) {
        let shown = band.iter().filter(|swept| (range.0..=range.1).contains(&swept.station));
        for side in [0, 1] {
            let edge = |swept: &Swept| axis.sample(swept.station).pose.beside(swept.edges[side]);
            frame.line(&shown.clone().map(edge).collect::<Vec<Point>>(), Pen::new(0.2, ink));
        }
        let mut hull = vessel.hull(station);
        frame.fill(hull.iter().copied(), ink);
        hull.push(hull[0]);
        frame.line(&hull, Pen::new(0.15, BLACK));
    }
    frame.key_labels(canal, range);
}

//! The design vessel and the one that meets it, with the bands that they sweep.

use egui::Stroke;

use super::canvas::{Canvas, triangles};
use crate::app::current::Current;
use crate::app::session::Session;
use crate::geometry::curve::Point;
use crate::solve::review::Transit;

pub(super) fn paint(canvas: &Canvas, current: &Current, session: &Session) {
    let Some(channel) = &current.layout().channel else { return };
    let (Ok(vessels), axis, palette) = (Transit::both(channel), &channel.axis, canvas.palette)
    else {
        return;
    };
    let colours = [palette.parabola, palette.arc];
    if !session.sailing.hides_band && canvas.camera.points(vessels[0].beam) > 1.5 {
        let bands = session.sailing.bands(current);
        for (from, to) in axis.ranges_in(canvas.view.bounds.grown(channel.widest)) {
            for (band, colour) in bands.iter().flatten().zip(colours) {
                let (first, last) = (
                    band.partition_point(|swept| swept.station < from),
                    band.partition_point(|swept| swept.station < to),
                );
                let seen = band.iter().take(last + 1).skip(first.saturating_sub(1));
                let pairs: Vec<[Point; 2]> = seen
                    .map(|swept| {
                        swept.edges.map(|offset| axis.sample(swept.station).pose.beside(offset))
                    })
                    .collect();
                canvas.band(&pairs, colour.gamma_multiply(0.16));
                for side in [0, 1] {
                    canvas.line(
                        &pairs.iter().map(|pair| pair[side]).collect::<Vec<_>>(),
                        (0.8, colour.gamma_multiply(0.7)),
                    );
                }
            }
        }
    }
    for ((vessel, station), colour) in
        vessels.iter().zip(session.sailing.stations(current, axis)).zip(colours)
    {
        if (axis.start()..=axis.end()).contains(&station) {
            let mut hull = vessel.hull(station);
            canvas.fill(triangles(&hull).into_iter(), colour);
            hull.push(hull[0]);
            canvas.line(&hull, Stroke::new(1.0, palette.text));
        }
    }
}

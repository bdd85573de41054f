//! The best so far of a search for a route, or the variants that it found.

use egui::Vec2;

use super::canvas::{Canvas, around};
use crate::app::cheapest::route_letter;
use crate::app::session::Session;
use crate::app::theme::bold;
use crate::base::numeric::spaced;
use crate::geometry::curve::Point;

pub(super) fn paint(canvas: &mut Canvas, session: &Session) {
    let colour = canvas.palette.accent;
    if let Some(sketch) = session.search.watch.as_ref().and_then(|watch| watch.sketch()) {
        canvas.dashed(&sketch.line, (2.4, colour));
    }
    let variants = session.search.proposal.iter().flat_map(|own| &own.variants);
    let axes: Vec<_> = variants.filter_map(|own| Some(&*own.works()?.0.channel.axis)).collect();
    for (rank, axis) in axes.iter().enumerate().filter(|_| axes.len() > 1) {
        canvas.curve(axis.elements(), (1.4, colour));
        // It is named where it is furthest from the others.
        let apart = |point: &Point| {
            let others = axes.iter().enumerate().filter(|&(other, _)| other != rank);
            others
                .filter_map(|(_, other)| Some(other.nearest(*point)?.1))
                .fold(f64::INFINITY, f64::min)
        };
        let places =
            spaced(axis.start(), axis.end(), 30).map(|station| axis.sample(station).pose.point);
        if let Some(at) =
            places.max_by(|a, b| apart(a).total_cmp(&apart(b))).and_then(|place| canvas.pos(place))
        {
            canvas.label(
                at,
                &around(Vec2::UP),
                5.0,
                format!("Route {}", route_letter(rank)),
                bold(13.0),
                colour,
            );
        }
    }
}

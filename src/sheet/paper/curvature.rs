//! The curvature against station, with the limit that the rules set.

use super::page::{BLACK, GREY, Pen, RED, RULE, SMALL};
use super::{Page, Text};
use crate::channel::Channel;
use crate::curve::{Bounds, Point};
use crate::numeric::{round_step, spaced};
use crate::units::{format_station, trimmed};

pub(super) fn draw(page: &mut Page, room: Bounds, channel: &Channel) {
    let (axis, limit) =
        (&channel.axis, channel.basis().min_radius().filter(|&radius| radius > 0.0));
    let plot = Bounds::between(room.min + Point::new(13.0, 7.0), room.max - Point::new(1.0, 2.0));
    let sharpest = axis
        .elements()
        .iter()
        .map(|element| element.sharpest())
        .chain(limit.map(f64::recip))
        .fold(1e-5, f64::max);
    let at = |station: f64, curvature: f64| {
        Point::new(
            plot.min.e + plot.size().e * (station - axis.start()) / axis.length(),
            plot.centre().n + plot.size().n * curvature / (2.5 * sharpest),
        )
    };
    let small = |at: Point, words: String| Text::new(at, words).sized(SMALL).inked(GREY);
    let step = round_step(1000.0 * sharpest / 2.5);
    for per_km in (-3..=3)
        .map(|count| f64::from(count) * step)
        .filter(|per_km| per_km.abs() < 1200.0 * sharpest)
    {
        page.line(
            [axis.start(), axis.end()].map(|station| at(station, per_km / 1000.0)),
            Pen::new(0.1, RULE),
        );
        page.write(
            small(
                at(axis.start(), per_km / 1000.0) - Point::new(1.2, 0.0),
                trimmed(per_km, 4).replace('-', "−"),
            )
            .anchored(1.0),
        );
    }
    page.write(
        small(Point::new(room.min.e + 1.3, plot.centre().n), "1/r per km, left above 0".to_owned())
            .anchored(0.5)
            .turned(std::f64::consts::FRAC_PI_2),
    );
    let (step, mut written) = (round_step(axis.length() / 9.0), f64::NEG_INFINITY);
    for (station, label) in axis.multiples(step, axis.range()) {
        let (foot, text) = (
            Point::new(at(station, 0.0).e, plot.min.n),
            format_station(label, (-step.log10().floor()).max(0.0) as usize),
        );
        let text = small(foot - Point::new(0.0, 3.0), text).anchored(0.5);
        page.line([foot, Point::new(foot.e, plot.max.n)], Pen::new(0.1, RULE));
        if foot.e - text.width() / 2.0 > written + 1.0 && foot.e + text.width() / 2.0 < room.max.e {
            written = foot.e + text.width() / 2.0;
            page.write(text);
        }
    }
    let points = axis.elements().iter().zip(axis.joints()).flat_map(|(element, &start)| {
        let steps = if element.as_cubic().is_some() { 12 } else { 1 };
        spaced(0.0, element.length, steps)
            .map(move |along| at(start + along, element.local(along).curvature))
    });
    let outline: Vec<Point> =
        [at(axis.start(), 0.0)].into_iter().chain(points).chain([at(axis.end(), 0.0)]).collect();
    page.line(outline, Pen::new(0.35, BLACK));
    for (radius, side) in limit.into_iter().flat_map(|radius| [(radius, 1.0), (radius, -1.0)]) {
        page.line(
            [axis.start(), axis.end()].map(|station| at(station, side / radius)),
            Pen::new(0.3, RED).dashed(2.0, 1.0),
        );
    }
    let caption = limit.map_or("The rules set no smallest radius".to_owned(), |radius| {
        format!("Dashed: the limit, R = {} m", trimmed(radius, 3))
    });
    page.write_clear(
        Text::new(Point::new(plot.max.e - 1.2, plot.max.n - 2.2), caption)
            .sized(SMALL)
            .anchored(1.0),
    );
    page.outline(&plot.corners(), Pen::THIN);
}

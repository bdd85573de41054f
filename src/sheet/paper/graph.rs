//! A signed figure against station, with a limit on both sides.

use super::page::{BLACK, GREY, Pen, RED, RULE, SMALL};
use super::{Page, Text};
use crate::axis::Axis;
use crate::channel::Channel;
use crate::curve::{Bounds, Point};
use crate::numeric::{round_step, spaced};
use crate::units::{format_station, trimmed};

pub(super) struct Graph<'a> {
    /// Station and figure.
    pub(super) points: &'a [[f64; 2]],
    /// A second curve, in grey.
    pub(super) beside: &'a [[f64; 2]],
    pub(super) title: &'a str,
    pub(super) limit: Option<f64>,
    pub(super) caption: String,
}

pub(super) fn curvature(page: &mut Page, room: Bounds, channel: &Channel) {
    let (axis, limit) = (
        &channel.axis,
        channel.criteria_at(channel.axis.start()).min_radius().filter(|&radius| radius > 0.0),
    );
    let points = axis.shape().iter().zip(axis.joints()).flat_map(|(element, &start)| {
        let steps = if element.as_cubic().is_some() { 12 } else { 1 };
        spaced(0.0, element.length, steps)
            .map(move |along| [start + along, 1000.0 * element.local(along).curvature])
    });
    let points: Vec<[f64; 2]> = points.collect();
    let caption = limit.map_or("The rules set no smallest radius".to_owned(), |radius| {
        format!("Dashed: the limit, R = {} m", trimmed(radius, 3))
    });
    draw(
        page,
        room,
        axis,
        Graph {
            points: &points,
            beside: &[],
            title: "1/r per km, left above 0",
            limit: limit.map(|radius| 1000.0 / radius),
            caption,
        },
    );
}

pub(super) fn draw(
    page: &mut Page,
    room: Bounds,
    axis: &Axis,
    Graph { points, beside, title, limit, caption }: Graph<'_>,
) {
    let plot = Bounds::between(room.min + Point::new(13.0, 7.0), room.max - Point::new(1.0, 2.0));
    let most =
        points.iter().chain(beside).map(|point| point[1].abs()).chain(limit).fold(0.01, f64::max);
    let at = |station: f64, value: f64| {
        Point::new(
            plot.min.e + plot.size().e * (station - axis.start()) / axis.length(),
            plot.centre().n + plot.size().n * value / (2.6 * most),
        )
    };
    let small = |at: Point, words: String| Text::new(at, words).sized(SMALL).inked(GREY);
    let step = round_step(most / 2.5);
    for value in
        (-3..=3).map(|count| f64::from(count) * step).filter(|value| value.abs() < 1.2 * most)
    {
        page.line(
            [axis.start(), axis.end()].map(|station| at(station, value)),
            Pen::new(0.1, RULE),
        );
        page.write(
            small(
                at(axis.start(), value) - Point::new(1.2, 0.0),
                trimmed(value, 4).replace('-', "−"),
            )
            .anchored(1.0),
        );
    }
    page.write(
        small(Point::new(room.min.e + 1.3, plot.centre().n), title.to_owned())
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
    for (curve, ink) in
        [(beside, RULE), (points, BLACK)].into_iter().filter(|(curve, _)| !curve.is_empty())
    {
        page.line(
            curve.iter().map(|point| at(point[0], point[1])).collect::<Vec<_>>(),
            Pen::new(0.3, ink),
        );
    }
    for value in limit.into_iter().flat_map(|limit| [limit, -limit]) {
        page.line(
            [axis.start(), axis.end()].map(|station| at(station, value)),
            Pen::new(0.3, RED).dashed(2.0, 1.0),
        );
    }
    page.write_clear(
        Text::new(Point::new(plot.max.e - 1.2, plot.max.n - 2.2), caption)
            .sized(SMALL)
            .anchored(1.0),
    );
    page.outline(&plot.corners(), Pen::THIN);
}

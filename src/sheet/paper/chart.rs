//! A chart on paper.

use std::f64::consts::FRAC_PI_2;

use super::page::{BLACK, GREY, Ink, Pen, RED, RULE, SMALL};
use super::spot::{Area, Rect, Spot, Vec2, overlap};
use super::{Page, Text};
use crate::base::numeric::round_step;
use crate::base::units::{counted, format_station};
use crate::geometry::curve::{Bounds, Kind, Point};
use crate::sheet::chart::{Chart, EDGE, Mark, Note, Side, Stroke, Tone, Value, plain_number};

/// Between the left and bottom edges of a chart's room and its frame, for the scales.
pub(super) const MARGINS: Vec2 = Vec2::new(13.0, 9.0);
/// The least distance between numbered lines, across and up, in millimetres.
const SPREADS: [f64; 2] = [16.0, 8.0];

struct Plot<'a> {
    page: &'a mut Page,
    chart: &'a Chart<'a>,
    frame: Rect,
    taken: Vec<[Spot; 4]>,
}

fn ink(tone: Tone) -> Ink {
    match tone {
        Tone::Plain | Tone::Of(Kind::Line) => BLACK,
        Tone::Weak => GREY,
        Tone::Accent | Tone::Water => [20, 90, 170],
        Tone::Fail => RED,
        Tone::Ground => [110, 85, 45],
        Tone::Cut => [190, 70, 35],
        Tone::Fill => [25, 125, 90],
        Tone::Pass | Tone::Of(Kind::Clothoid) => [10, 115, 105],
        Tone::Widening | Tone::Of(Kind::Cubic) => [190, 95, 10],
        Tone::Of(Kind::Arc) => [110, 60, 170],
    }
}

fn layer(tone: Tone) -> &'static str {
    match tone {
        Tone::Plain => "design",
        Tone::Ground => "ground",
        Tone::Accent => "water",
        Tone::Water => "flow",
        Tone::Pass => "normal_depth",
        Tone::Widening => "critical_depth",
        _ => "guides",
    }
}

fn tint(tone: Tone) -> Ink {
    let paler = if matches!(tone, Tone::Cut | Tone::Fill) { 4 } else { 8 };
    ink(tone).map(|part| 255 - (255 - part) / paler)
}

pub(super) fn pen(stroke: &Stroke) -> Pen {
    let pen = Pen::new(0.2 * f64::from(stroke.width), ink(stroke.tone)).on(layer(stroke.tone));
    if stroke.is_dashed { pen.dashed(2.0, 1.0) } else { pen }
}

/// With its scales, in `room`.
pub(super) fn draw(page: &mut Page, room: Rect, chart: &Chart<'_>) {
    in_frame(
        page,
        Rect::from_points(room.origin() + MARGINS, room.far() - Vec2::new(1.0, 2.0)),
        chart,
    );
}

/// With its scales outside `frame`.
pub(super) fn in_frame(page: &mut Page, frame: Rect, chart: &Chart<'_>) {
    plot(page, frame, chart, true);
}

/// With no scale across, since data bands stand under `frame`.
pub(super) fn over_bands(page: &mut Page, frame: Rect, chart: &Chart<'_>) {
    plot(page, frame, chart, false);
}

fn plot(page: &mut Page, frame: Rect, chart: &Chart<'_>, is_numbered_across: bool) {
    let mut plot = Plot { page, chart, frame, taken: Vec::new() };
    chart.marks.iter().for_each(|mark| plot.tint(mark));
    plot.scales(is_numbered_across);
    chart.marks.iter().for_each(|mark| plot.mark(mark));
    plot.page.outline(&frame.corners(), Pen::THIN);
    let left_out = chart.notes.iter().filter(|note| !plot.note(note)).count();
    if left_out > 0 && chart.axis.is_some() {
        let words = format!("No room for {}", counted(left_out, "more label"));
        page.write(Text::new(frame.far() + Vec2::new(0.0, 1.3), words).sized(1.9).anchored(1.0));
    }
}

impl Plot<'_> {
    /// What lies outside comes to the edge.
    fn spot(&self, place: Value) -> Spot {
        let [across, up] = [0, 1].map(|way| {
            let (from, to) = self.chart.ranges[way];
            ((place[way] - from) / (to - from)).clamp(0.0, 1.0)
        });
        self.frame.origin() + Vec2::new(across * self.frame.width(), up * self.frame.height())
    }

    fn curve(&mut self, places: &[Value], pen: Pen) {
        let [(left, right), (bottom, top)] = self.chart.ranges;
        let points: Vec<Point> = places.iter().map(|&[x, y]| Point::new(x, y)).collect();
        for (_, part) in
            Bounds::between(Point::new(left, bottom), Point::new(right, top)).clip_line(&points)
        {
            let spots: Vec<Spot> =
                part.into_iter().map(|point| self.spot([point.e, point.n])).collect();
            self.page.line(spots, pen);
        }
    }

    /// The round values of one scale, each with its text.
    fn ticks(&self, way: usize) -> Vec<(f64, String)> {
        let (from, to) = self.chart.ranges[way];
        let unit = self.chart.units[way];
        let least = (to - from) * SPREADS[way] / [self.frame.width(), self.frame.height()][way];
        let step = unit * round_step(least / unit);
        match self.chart.axis {
            Some(axis) if way == 0 => {
                let decimals = (-((step / unit).log10() + 1e-9).floor()).max(0.0) as usize;
                axis.multiples(step, (from, to))
                    .map(|(at, label)| (at, format_station(label, decimals)))
                    .collect()
            }
            _ => {
                let counts = (from / step).ceil() as i64..=(to / step + 1e-9).floor() as i64;
                counts
                    .map(|count| count as f64 * step)
                    .map(|value| (value, plain_number(value / unit)))
                    .collect()
            }
        }
    }

    fn scales(&mut self, is_numbered_across: bool) {
        let (frame, rule) = (self.frame, Pen::new(0.1, RULE).on("grid"));
        let small = |at: Spot, words: &str| Text::new(at, words).sized(SMALL).inked(GREY);
        for (value, words) in self.ticks(1) {
            let ends = [-EDGE, EDGE].map(|edge| self.spot([edge, value]));
            self.page.line(ends, rule);
            self.page.write(small(ends[0] - Vec2::new(1.2, 0.0), &words).anchored(1.0));
        }
        let mut written = if is_numbered_across { f64::NEG_INFINITY } else { f64::INFINITY };
        for (value, words) in self.ticks(0) {
            let ends = [-EDGE, EDGE].map(|edge| self.spot([value, edge]));
            self.page.line(ends, rule);
            let text = small(ends[0] - Vec2::new(0.0, 3.0), &words).anchored(0.5);
            let (left, right) = (ends[0].x - text.width() / 2.0, ends[0].x + text.width() / 2.0);
            if left > written + 1.0 && (right < frame.x1 + 1.0 || self.chart.axis.is_none()) {
                written = right;
                self.page.write(text);
            }
        }
        let [across, up] = &self.chart.titles;
        if is_numbered_across {
            self.page.write(
                small(Spot::new(frame.center().x, frame.y0 - MARGINS.y + 2.2), across)
                    .anchored(0.5),
            );
        }
        self.page.write(
            small(Spot::new(frame.x0 - MARGINS.x + 1.5, frame.center().y), up)
                .anchored(0.5)
                .turned(FRAC_PI_2),
        );
    }

    fn tint(&mut self, mark: &Mark) {
        let (outline, tone): (Vec<Value>, _) = match mark {
            Mark::Span(from, to, tone) => {
                (vec![[*from, -EDGE], [*to, -EDGE], [*to, EDGE], [*from, EDGE]], *tone)
            }
            Mark::Band(pairs, tone) => (
                pairs
                    .iter()
                    .map(|pair| pair[0])
                    .chain(pairs.iter().rev().map(|pair| pair[1]))
                    .collect(),
                *tone,
            ),
            Mark::Area(points, stroke) => {
                let feet = points.last().into_iter().chain(points.first()).map(|end| [end[0], 0.0]);
                (points.iter().copied().chain(feet).collect(), stroke.tone)
            }
            _ => return,
        };
        let spots: Vec<Spot> = outline.into_iter().map(|place| self.spot(place)).collect();
        self.page.fill(spots, tint(tone));
    }

    fn mark(&mut self, mark: &Mark) {
        let [(left, right), (bottom, top)] = self.chart.ranges;
        match mark {
            Mark::Curve(points, stroke) | Mark::Area(points, stroke) => {
                self.curve(points, pen(stroke))
            }
            Mark::Level(y, stroke) => self.curve(&[[left, *y], [right, *y]], pen(stroke)),
            Mark::Upright(x, stroke) => self.curve(&[[*x, bottom], [*x, top]], pen(stroke)),
            Mark::Dot(place, tone) if self.chart.holds(*place) => {
                let at = self.spot(*place);
                self.page.dot(at, 0.6, ink(*tone), ink(*tone));
                self.taken.push(Rect::from_points(at, at).grown(0.6).corners());
            }
            Mark::Dot(..) | Mark::Span(..) | Mark::Band(..) => {}
        }
    }

    /// Whether it found room.
    fn note(&mut self, note: &Note) -> bool {
        let text = Text::new(Spot::ZERO, &note.text)
            .sized(SMALL - 0.3)
            .anchored(0.5)
            .inked(ink(note.tone));
        let half = Vec2::new(text.width(), text.size) / 2.0;
        let inside = self.frame.inflate(-half.x - 0.6, -half.y - 0.6);
        let placed = |(place, side): (Value, Side)| {
            let [across, up] = side.0.map(f64::from);
            let at = self.spot(place)
                + Vec2::new(
                    (half.x + 1.0) * (1.0 - 2.0 * across),
                    (half.y + 1.0) * (1.0 - 2.0 * up),
                );
            Text {
                at: Spot::new(
                    at.x.min(inside.x1).max(inside.x0),
                    at.y.min(inside.y1).max(inside.y0),
                ),
                ..text.clone()
            }
        };
        let is_free =
            |text: &Text| !self.taken.iter().any(|other| overlap(other, &text.corners(0.5)));
        let places = note
            .places
            .iter()
            .flat_map(|&place| note.side.choices().into_iter().map(move |side| (place, side)));
        let Some(text) = places.map(placed).find(is_free) else { return false };
        self.taken.push(text.corners(0.5));
        self.page.write_clear(text);
        true
    }
}

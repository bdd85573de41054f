//! A piece of the grid in a frame on a page.

use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

use super::page::{BLACK, GREY, Ink, Item, Pen, PlacedPicture, RULE, SMALL, WHITE};
use super::spot::{Area, Rect, Spot, Vec2, overlap, stepped};
use super::{Page, Text};
use crate::base::numeric::{round_step, spaced};
use crate::base::units::{
    LengthUnit, format_station, grouped, rounded_as_shown, short_length, trimmed,
};
use crate::canal::channel::BankLine;
use crate::geometry::curve::{Bounds, Kind, Point, Pose, wrapped};
use crate::project::Obstacles;
use crate::project::backdrop::{Map, Picture};
use crate::sheet::placer::{Placer, Thing};
use crate::sheet::{Drawing, Label, Layer, View};
use crate::solve::review::Canal;

pub(super) struct Frame<'a> {
    pub(super) page: &'a mut Page,
    pub(super) edges: Rect,
    /// The place in the middle, and the direction that runs to the right.
    centre: Pose,
    /// Metres in a millimetre of paper.
    pub(super) scale: f64,
    /// Where lettering already is.
    taken: Vec<[Spot; 4]>,
}

/// Each line has a weight or a dash of its own.
pub(super) fn pen(layer: Layer) -> Pen {
    match layer {
        Layer::Axis(Kind::Line) => Pen::new(0.3, BLACK),
        Layer::Axis(_) => Pen::new(0.55, BLACK),
        Layer::Bank(BankLine::Toe) => Pen::new(0.15, GREY).dashed(1.2, 0.8),
        Layer::Bank(BankLine::Water) => Pen::new(0.18, [40, 100, 150]),
        Layer::Bank(BankLine::Crest) => Pen::new(0.25, [50; 3]),
        Layer::Bank(BankLine::Berm) => Pen::new(0.13, GREY),
        Layer::Catch => Pen::new(0.22, [150, 75, 35]).dashed(2.4, 0.7),
        Layer::Tangents => Pen::new(0.15, BLACK).dashed(3.0, 1.2),
        Layer::Obstacles => Pen::new(0.3, BLACK),
        Layer::Hatching => Pen::new(0.1, [125; 3]),
        Layer::Control | Layer::Structures => Pen::new(0.3, BLACK),
        Layer::Widening | Layer::Stations | Layer::Labels | Layer::Dimensions | Layer::Title => {
            Pen::new(0.15, BLACK)
        }
    }
}

impl<'a> Frame<'a> {
    pub(super) fn new(page: &'a mut Page, edges: Rect, centre: Pose, scale: f64) -> Self {
        Self { page, edges, centre, scale, taken: Vec::new() }
    }

    /// A whole canal and some more points, north up unless turning shows them much larger.
    pub(super) fn key_plan(
        page: &'a mut Page,
        edges: Rect,
        canal: Canal<'_>,
        range: (f64, f64),
        more: &[Point],
    ) -> Self {
        let (axis, room) = (&canal.channel.axis, edges.grown(-13.0).size());
        let on_axis = spaced(range.0, range.1, 400).map(|station| axis.sample(station).pose.point);
        let points: Vec<Point> = on_axis.chain(more.iter().copied()).collect();
        let fitted = |heading: f64| {
            let turned = Pose::new(points[0], heading);
            let bounds = Bounds::around(points.iter().map(|&point| turned.local(point)))
                .unwrap_or(Bounds::between(points[0], points[0]));
            let size = bounds.grown(canal.channel.reach(range.0, range.1) + 1.0).size();
            (
                Pose::new(turned.place(bounds.centre()), heading),
                (size.e / room.width).max(size.n / room.height),
            )
        };
        let along = wrapped(2.0 * points[0].to(points[400]).heading()) / 2.0;
        let (upright, turned) = (fitted(0.0), fitted(along));
        let (centre, scale) = if turned.1 < 0.6 * upright.1 { turned } else { upright };
        let mut frame = Self::new(page, edges, centre, scale);
        frame.canal(&Drawing::of(canal.channel, &frame.view(), axis.range()), canal);
        frame.furniture();
        frame
    }

    pub(super) fn on_paper(&self, point: Point) -> Spot {
        self.spot(self.centre.local(point))
    }

    /// Of a place in the frame of the centre.
    fn spot(&self, local: Point) -> Spot {
        self.edges.center() + Vec2::new(local.e, local.n) / self.scale
    }

    /// What is shown, in the frame of the centre.
    fn window(&self) -> Bounds {
        let [e, n] = [self.edges.width(), self.edges.height()].map(|side| side * self.scale / 2.0);
        Bounds::between(Point::new(-e, -n), Point::new(e, n))
    }

    pub(super) fn view(&self) -> View {
        let corners = self.window().corners().map(|corner| self.centre.place(corner));
        View {
            bounds: Bounds::around(corners).unwrap_or(self.window()),
            tolerance: 0.02 * self.scale,
        }
    }

    pub(super) fn line(&mut self, points: &[Point], pen: Pen) {
        let local: Vec<Point> = points.iter().map(|&point| self.centre.local(point)).collect();
        for (_, part) in self.window().clip_line(&local) {
            let spots: Vec<Spot> = part.into_iter().map(|point| self.spot(point)).collect();
            self.page.line(spots, pen);
        }
    }

    pub(super) fn fill(&mut self, corners: impl Iterator<Item = Point>, ink: Ink) {
        let local: Vec<Point> = corners.map(|point| self.centre.local(point)).collect();
        let inside: Vec<Spot> =
            self.window().clip_polygon(&local).into_iter().map(|point| self.spot(point)).collect();
        if inside.len() > 2 {
            self.page.fill(inside, ink);
        }
    }

    pub(super) fn reserve(&mut self, area: Rect) {
        self.taken.push(area.corners());
    }

    /// Leaves it out, and says so, where it would be cut or would cover other lettering.
    pub(super) fn write(&mut self, text: Text) -> bool {
        let corners = text.corners(0.4);
        let is_free = corners.iter().all(|&corner| self.edges.contains(corner))
            && !self.taken.iter().any(|other| overlap(other, &corners));
        if is_free {
            self.taken.push(corners);
            self.page.write_clear(text);
        }
        is_free
    }

    pub(super) fn label(&mut self, label: Label, like: impl Fn(Text) -> Text) -> bool {
        self.write(like(self.lettered(label)))
    }

    fn lettered(&self, label: Label) -> Text {
        let Label { pose, anchor, size, text, .. } = label.upright(self.centre.heading + FRAC_PI_2);
        Text::new(self.on_paper(pose.point), text)
            .sized(size / self.scale)
            .anchored(anchor)
            .turned(pose.heading - self.centre.heading)
    }

    /// One that keeps to this frame, and off all that is written in it so far.
    pub(super) fn placer<'p>(&self, obstacles: &'p Obstacles) -> Placer<'p> {
        let mut placer = Placer::new(SMALL * self.scale, self.centre, self.window(), obstacles);
        let on_grid = |spot: Spot| {
            let local = (spot - self.edges.center()) * self.scale;
            self.centre.place(Point::new(local.x, local.y))
        };
        for &[a, b, c, d] in &self.taken {
            placer.claim(
                [a.midpoint(d), b.midpoint(c)].map(on_grid),
                a.distance(d) * self.scale / 2.0,
                Thing::Lettering,
            );
        }
        placer
    }

    /// Draws what a placer has found room for.
    pub(super) fn annotate(&mut self, placed: Drawing) {
        for (layer, points) in &placed.lines {
            self.line(points, pen(*layer));
            for pair in points.windows(2).filter(|_| *layer != Layer::Stations) {
                let [from, to] = [pair[0], pair[1]].map(|point| self.on_paper(point));
                let angle = (to - from).atan2();
                self.taken.push(
                    [(from, -0.1), (to, -0.1), (to, 0.1), (from, 0.1)]
                        .map(|(end, left)| stepped(end, angle, 0.0, left)),
                );
            }
        }
        for label in placed.labels {
            let text = self.lettered(label);
            self.taken.push(text.corners(0.4));
            self.page.write_clear(text);
        }
    }

    pub(super) fn picture(&mut self, picture: &Arc<Picture>) {
        if Bounds::around(picture.corners())
            .is_some_and(|bounds| bounds.touches(self.view().bounds))
        {
            let [origin, along, down] =
                [[0, 0], [1, 0], [0, 1]].map(|pixel| self.on_paper(picture.place(pixel)));
            let (along, down) = (along - origin, down - origin);
            let placing =
                kurbo::Affine::new([along.x, along.y, down.x, down.y, origin.x, origin.y]);
            self.page.items.push(Item::Picture(PlacedPicture {
                picture: Arc::clone(picture),
                placing,
                frame: self.edges,
            }));
        }
    }

    /// Level lettering next to a point, as near to a direction on the grid as there is room.
    pub(super) fn beside(&mut self, point: Point, heading: f64, gap: f64, like: Text) {
        let (at, half) = (self.on_paper(point), Vec2::new(like.width(), like.size) * 0.5);
        for turn in [0.0, 0.8, -0.8, 1.6, -1.6, 3.1] {
            let way = Vec2::from_angle(heading - self.centre.heading + turn);
            let centre = at + way * (gap + way.x.abs() * half.x + way.y.abs() * half.y);
            if self.write(Text { at: centre, anchor: 0.5, ..like.clone() }) {
                return;
            }
        }
    }

    pub(super) fn backdrop(&mut self, layer: &crate::project::Layer, map: &Map) {
        let view = self.view();
        for (number, size) in map.shapes_in(view.bounds) {
            let shape = &map.shapes[number];
            if size > 0.5 * self.scale && layer.shows(&map.parts[shape.part]) {
                self.line(&shape.points(view.tolerance), Pen::new(0.13, [150; 3]));
            }
        }
    }

    /// Its water and lines, less the banks that would run together at this scale.
    pub(super) fn canal(&mut self, drawing: &Drawing, canal: Canal<'_>) {
        for (_, pairs) in
            drawing.bands.iter().filter(|(layer, _)| *layer == Layer::Bank(BankLine::Water))
        {
            self.fill(
                pairs.iter().map(|pair| pair[0]).chain(pairs.iter().rev().map(|pair| pair[1])),
                [218, 234, 246],
            );
        }
        let view = self.view();
        for obstacle in canal.project.obstacles.iter() {
            if Bounds::around(obstacle.outline.iter().copied())
                .is_some_and(|bounds| bounds.touches(view.bounds))
            {
                self.fill(obstacle.outline.iter().copied().filter(|_| !obstacle.open), [205; 3]);
                obstacle.rings().for_each(|ring| self.line(&ring, pen(Layer::Obstacles)));
            }
        }
        let half_width = canal.channel.half_width(BankLine::Crest).unwrap_or(0.0) / self.scale;
        for (layer, points) in &drawing.lines {
            let least = match layer {
                Layer::Bank(BankLine::Crest) => 0.7,
                Layer::Bank(_) => 2.5,
                Layer::Obstacles => f64::INFINITY,
                _ => 0.0,
            };
            if half_width >= least {
                self.line(points, pen(*layer));
            }
        }
    }

    /// The names of the bends on their outer side, and the stations of a range's ends.
    pub(super) fn key_labels(&mut self, canal: Canal<'_>, range: (f64, f64)) {
        let axis = &canal.channel.axis;
        for station in [range.0, range.1] {
            let (pose, name) = (axis.sample(station).pose, format_station(axis.label(station), 0));
            let reach = canal.channel.reach(station, station) + 1.2 * self.scale;
            self.line(&[pose.beside(-reach), pose.beside(reach)], Pen::THIN);
            self.beside(
                pose.point,
                pose.heading - FRAC_PI_2,
                1.0 + reach / self.scale,
                Text::new(Spot::ZERO, name).sized(SMALL).inked(GREY),
            );
        }
        for index in axis.bends_in(range).take(300) {
            let (span, text) = (
                &axis.bends()[index],
                Text::new(Spot::ZERO, (index + 1).to_string()).sized(SMALL).bold(),
            );
            let apex = axis.apex_of(span);
            let (pose, gap) =
                (axis.sample(apex).pose, canal.channel.reach(apex, apex) / self.scale + 1.5);
            self.beside(pose.point, pose.heading - span.turn.sign() * FRAC_PI_2, gap, text);
        }
    }

    /// Crosses at round coordinates, with those coordinates where there is room.
    pub(super) fn grid_crosses(&mut self) -> Vec<Point> {
        let (step, bounds) = (rounded_as_shown(50.0 * self.scale, round_step), self.view().bounds);
        let multiples = |from: f64, to: f64| {
            ((from / step).ceil() as i64..=(to / step).floor() as i64).map(move |n| n as f64 * step)
        };
        let all = multiples(bounds.min.e, bounds.max.e)
            .flat_map(|e| multiples(bounds.min.n, bounds.max.n).map(move |n| Point::new(e, n)));
        let inside: Vec<Point> =
            all.filter(|&point| self.edges.grown(-3.0).contains(self.on_paper(point))).collect();
        for &point in &inside {
            for arm in [Point::new(2.0, 0.0), Point::new(0.0, 2.0)].map(|arm| arm * self.scale) {
                self.line(&[point - arm, point + arm], Pen::new(0.15, GREY));
            }
        }
        inside
    }

    pub(super) fn coordinates(&mut self, cross: Point) {
        let at = self.on_paper(cross);
        let [east, north] =
            [("E", cross.e, 3.6), ("N", cross.n, 6.4)].map(|(letter, value, below)| {
                Text::new(
                    at - Vec2::new(0.0, below),
                    format!("{letter} {}", grouped(crate::base::units::shown(value), 0)),
                )
                .sized(1.9)
                .anchored(0.5)
                .inked(GREY)
            });
        let is_free = |text: &Text| {
            text.corners(0.4).iter().all(|&c| self.edges.contains(c))
                && !self.taken.iter().any(|other| overlap(other, &text.corners(0.4)))
        };
        if is_free(&east) && is_free(&north) {
            self.write(east);
            self.write(north);
        }
    }

    /// The border, the north arrow and the scale bar.
    pub(super) fn furniture(&mut self) {
        let middle = self.edges.far() - Vec2::new(9.0, 9.0);
        let north =
            |ahead: f64, left: f64| stepped(middle, FRAC_PI_2 - self.centre.heading, ahead, left);
        let [tip, left, notch, right] =
            [(3.5, 0.0), (-5.0, 2.2), (-3.0, 0.0), (-5.0, -2.2)].map(|(x, y)| north(x, y));
        self.page.dot(middle, 7.8, WHITE, RULE);
        self.page.fill([tip, notch, right], BLACK);
        self.page.outline(&[tip, left, notch, right], Pen::THIN);
        self.page.write(Text::new(north(5.4, 0.0), "N").sized(SMALL).bold().anchored(0.5));
        self.reserve(Rect::from_points(middle, middle).grown(8.0));

        let metres = rounded_as_shown(20.0 * self.scale, round_step);
        let (start, length) = (self.edges.origin() + Vec2::new(4.0, 2.5), metres / self.scale);
        let patch = Rect::from_points(self.edges.origin(), start + Vec2::new(length + 7.0, 5.2));
        self.page.fill(patch.corners(), WHITE);
        for part in 0..5 {
            let [from, to] = [part, part + 1].map(|edge| length * f64::from(edge) / 5.0);
            let corners =
                Rect::from_points(start + Vec2::new(from, 0.0), start + Vec2::new(to, 1.2))
                    .corners();
            self.page.fill(corners, if part % 2 == 0 { BLACK } else { WHITE });
            self.page.outline(&corners, Pen::THIN);
        }
        for (x, words) in [
            (0.0, "0".to_owned()),
            (
                length,
                if metres < 2000.0 || !LengthUnit::shown().is_metre() {
                    short_length(metres, 3)
                } else {
                    format!("{} km", trimmed(metres / 1000.0, 0))
                },
            ),
        ] {
            self.page.write(Text::new(start + Vec2::new(x, 3.2), words).sized(SMALL).anchored(0.5));
        }
        self.reserve(patch);
        self.page.outline(&self.edges.corners(), Pen::new(0.3, BLACK));
    }
}

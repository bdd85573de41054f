//! A bend with its letters and dimensions. A flat bend would have them on top of each other, so
//! the sketch shows a model of the same kind with the real figures.

use std::f64::consts::{FRAC_PI_2, PI};

use super::page::{BLACK, GREY, Pen, SMALL, WHITE};
use super::spot::{Rect, Spot, Vec2, stepped};
use super::{Page, Text};
use crate::base::numeric::spaced;
use crate::base::units::length_figure;
use crate::geometry::bend::{Bend, Transition};
use crate::geometry::curve::{Bounds, Element, Point, Pose, Turn, wrapped};
use crate::solve::stakeout::Construction;

pub(super) struct Sketch<'a> {
    pub(super) elements: &'a [Element],
    pub(super) points: &'a Construction,
    pub(super) turn: Turn,
    pub(super) deflection: String,
    /// From the grid to what is measured.
    pub(super) factor: f64,
}

impl Sketch<'_> {
    /// From the origin, with the stations running to the right.
    fn model(&self) -> Vec<Element> {
        let like = |transition: Transition, deflection: f64, alpha: f64| {
            let (deflection, alpha) = (f64::to_radians(deflection), f64::to_radians(alpha));
            Bend::new(transition, deflection, 1000.0, alpha).elements(
                Pose::new(Point::default(), -self.turn.sign() * deflection / 2.0),
                self.turn,
            )
        };
        match (self.points.corner, self.points.joints, self.points.has_arc) {
            (Some(_), Some(_), true) => like(Transition::Clothoid, 76.0, 16.0),
            (Some(_), Some(_), false) if self.points.is_double() => {
                like(Transition::Clothoid, 66.0, 33.0)
            }
            (Some(_), None, _)
                if self.elements.len() == 1 && self.elements[0].tightening() == 0.0 =>
            {
                like(Transition::None, 70.0, 0.0)
            }
            _ => {
                let [start, end] = self.points.ends.map(|end| end.point);
                let chord = Pose::new(start, start.to(end).heading());
                self.elements
                    .iter()
                    .map(|e| {
                        e.placed(Pose::new(
                            chord.local(e.start.point),
                            e.start.heading - chord.heading,
                        ))
                    })
                    .collect()
            }
        }
    }

    pub(super) fn draw(&self, page: &mut Page, room: Rect) {
        let elements = self.model();
        let Some(model) = Construction::of_model(&elements) else { return };
        let curve: Vec<Point> = elements
            .iter()
            .flat_map(|e| spaced(0.0, e.length, 32).map(|along| e.at(along).pose.point))
            .collect();
        let Some(bounds) = Bounds::around(curve.iter().copied().chain(model.corner)) else {
            return;
        };
        let scale =
            ((room.width() - 34.0) / bounds.size().e).min((room.height() - 21.0) / bounds.size().n);
        let middle = room.center() + Vec2::new(0.0, 3.0 * self.turn.sign());
        let at = |point: Point| {
            middle + Vec2::new(point.e - bounds.centre().e, point.n - bounds.centre().n) * scale
        };
        // Towards the inside of the bend.
        let inwards = Vec2::new(0.0, self.turn.sign());
        page.line(curve.iter().map(|&point| at(point)).collect::<Vec<_>>(), Pen::new(0.6, BLACK));
        for end in model.ends {
            page.line([at(end.point), at(end.ahead(-12.0 / scale).point)], Pen::new(0.6, BLACK));
        }
        if let Some(corner) = model.corner {
            self.construction(page, &model, corner, &at);
        }
        for (letter, point) in model.lettered() {
            let away = match letter {
                "B" | "E" | "F" => inwards * -3.0,
                "G" => Vec2::new(2.6, 0.0) - inwards * 1.6,
                "D" => Vec2::new(-2.4, 0.0) + inwards * 2.8,
                _ => inwards * 3.4,
            };
            page.dot(at(point), 0.65, WHITE, BLACK);
            let (letter, away) = if letter == "D" && model.is_double() {
                ("D, G", away - Vec2::new(2.2, 0.0))
            } else {
                (letter, away)
            };
            page.write(Text::new(at(point) + away, letter).sized(3.4).bold().anchored(0.5));
        }
        let corner =
            Spot::new(room.x1, if self.turn == Turn::Left { room.y0 + 2.0 } else { room.y1 - 2.0 });
        page.write(
            Text::new(
                Spot::new(room.x0, corner.y),
                format!("β = {} {}", self.deflection, self.turn.name()),
            )
            .sized(2.8),
        );
        page.write(Text::new(corner, "Not to scale").sized(SMALL).anchored(1.0).inked(GREY));
    }

    fn construction(
        &self,
        page: &mut Page,
        model: &Construction,
        corner: Point,
        at: &dyn Fn(Point) -> Spot,
    ) {
        let (real, sign) = (self.points, self.turn.sign());
        let figure = |symbol: &str, grid: f64| {
            format!("{symbol} = {}", length_figure(grid * self.factor, 3))
        };
        let dashed = Pen::new(0.18, BLACK).dashed(1.6, 0.9);
        page.line([model.ends[0].point, corner, model.ends[1].point].map(at), Pen::THIN);
        if let Some([first, second]) = model.crossings {
            page.line(
                [Some(first), model.meeting, Some(second)]
                    .into_iter()
                    .flatten()
                    .map(at)
                    .collect::<Vec<_>>(),
                dashed,
            );
        }
        let real_corner = real.corner.unwrap_or(real.apex);
        for side in 0..2 {
            let (end, outwards) = (model.ends[side], if side == 0 { sign } else { -sign });
            let tangent = figure("l", real.ends[side].point.distance(real_corner));
            dimension(page, [end.point, corner].map(at), outwards * 12.0, &tangent);
            if let Some((joints, real_joints)) = model.joints.zip(real.joints) {
                let (foot, own) = (
                    end.ahead(model.offsets(side, joints[side]).e).point,
                    real.offsets(side, real_joints[side]),
                );
                dimension(page, [end.point, foot].map(at), outwards * 7.0, &figure("x₁", own.e));
                page.line([foot, joints[side]].map(at), Pen::THIN);
                let (from, way) =
                    (at(foot.lerp(joints[side], 0.5)), if side == 0 { 1.0 } else { -1.0 });
                let to = if model.has_arc {
                    from + Vec2::new(7.0 * way, 8.0 * sign)
                } else {
                    from + Vec2::new(-9.0 * way, 14.0 * sign)
                };
                page.line([from, to], Pen::new(0.13, GREY));
                let anchor = if model.has_arc == (side == 0) { 0.0 } else { 1.0 };
                page.write(
                    Text::new(to + Vec2::new(0.0, 1.8 * sign), figure("y₁", own.n))
                        .sized(2.8)
                        .anchored(0.25 + anchor / 2.0),
                );
            }
        }
        let below =
            at(model.apex) + Vec2::new(0.0, sign * if model.is_double() { 15.0 } else { 7.0 });
        page.line([at(corner), at(model.apex)], Pen::THIN);
        page.line([at(model.apex), below], Pen::new(0.13, GREY));
        page.write(
            Text::new(
                below + Vec2::new(0.0, 2.0 * sign),
                figure(
                    if real.has_external_at_apex { "f = BD" } else { "BD" },
                    real_corner.distance(real.apex),
                ),
            )
            .sized(2.8)
            .anchored(0.5),
        );
    }
}

/// A dimension line so many millimetres to the right of two spots.
fn dimension(page: &mut Page, ends: [Spot; 2], offset: f64, words: &str) {
    let angle = (ends[1] - ends[0]).atan2();
    let beside = |end: Spot, offset: f64| stepped(end, angle, 0.0, -offset);
    for end in ends {
        let (tip, slash) = (beside(end, offset), Vec2::from_angle(angle + PI / 4.0) * 0.9);
        page.line(
            [beside(end, offset.signum() * 1.2), beside(end, offset + offset.signum())],
            Pen::new(0.1, GREY),
        );
        page.line([tip - slash, tip + slash], Pen::new(0.3, BLACK));
    }
    page.line(ends.map(|end| beside(end, offset)), Pen::new(0.13, BLACK));
    let upright = if wrapped(angle).abs() > FRAC_PI_2 { angle + PI } else { angle };
    page.write_clear(
        Text::new(beside(ends[0].midpoint(ends[1]), offset), words)
            .sized(2.8)
            .anchored(0.5)
            .turned(upright),
    );
}

//! What pegs are measured from, and what is measured to the selected one.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use egui::{FontId, Rect, Vec2};

use super::canvas::{Canvas, around, on_screen};
use crate::app::current::Current;
use crate::app::session::Session;
use crate::app::theme::{SMALL, bold};
use crate::base::units::length_figure;
use crate::geometry::axis::Axis;
use crate::geometry::curve::{Point, Pose, Vector};
use crate::solve::stakeout::{Peg, Setting, Staked};

/// A bend that is shorter than this on the screen, in points, gets no construction.
const LEAST_BEND: f32 = 40.0;

pub(super) fn paint(canvas: &mut Canvas, current: &Current, session: &Session) {
    let pegs = session.survey.pegs(current);
    let (Ok((staked, _)), Some(axis)) = (pegs.as_ref(), current.layout().axis()) else { return };
    if let Some(base) = &staked.base {
        canvas.dashed(&[base.from.point(), base.to.point()], (1.4, canvas.palette.text));
    }
    if let Some(peg) = staked.pegs.iter().find(|peg| session.survey.selected == Some(peg.point)) {
        measurements(canvas, current, staked, peg);
    }
    let in_view = axis.ranges_in(canvas.view.bounds.grown(canvas.view.bounds.size().length()));
    let mut bends: Vec<usize> =
        in_view.into_iter().flat_map(|range| axis.bends_in(range)).collect();
    bends.dedup();
    for bend in bends {
        tangents(canvas, axis, staked, bend);
    }
}

/// The two main tangents with their intersection point, and those that an arc is set out from.
fn tangents(canvas: &mut Canvas, axis: &Axis, staked: &Staked, bend: usize) {
    let (span, palette) = (&axis.bends()[bend], canvas.palette);
    let (from, to) = axis.stations_of(span);
    let elements = axis.elements_of(span);
    let Some((first, last)) = elements.first().zip(elements.last()) else { return };
    if canvas.camera.points(to - from) < LEAST_BEND {
        return;
    }
    let own = staked.pieces.partition_point(|piece| piece.bend < bend);
    for piece in staked.pieces[own..].iter().take_while(|piece| piece.bend == bend) {
        canvas.line(
            &[piece.origin.point, piece.origin.ahead(piece.end().e).point],
            (1.0, palette.weak),
        );
    }
    let turned: f64 = elements.iter().map(|element| element.turned().abs()).sum();
    let Some(corner) = first.start.meets(last.end()).filter(|_| turned < std::f64::consts::PI)
    else {
        return;
    };
    for end in [first.start, last.end()] {
        canvas.dashed(&[corner, end.point], (1.0, palette.weak));
    }
    if let Some(pos) = canvas.pos(corner) {
        canvas.painter.circle(pos, 3.8, palette.paper, (1.4, palette.text));
        canvas.reserve(Rect::from_center_size(pos, Vec2::splat(9.0)));
        let along = on_screen(first.start.point.to(corner));
        canvas.label(
            pos,
            &around(along),
            10.0,
            format!("PI {}", bend + 1),
            bold(SMALL),
            palette.text,
        );
    }
}

fn measurements(canvas: &mut Canvas, current: &Current, staked: &Staked, peg: &Peg) {
    let base = staked.base.as_ref().map(|base| base.pose());
    let metres = |name: &str, value: f64| format!("{name} {}", length_figure(value, 3));
    match (peg.setting, base) {
        (Setting::Tangent { piece, x, y, .. }, _) => square(
            canvas,
            staked.pieces[piece].origin,
            peg.point,
            [metres("x =", x), metres("y =", y)],
        ),
        (Setting::Baseline { along, across }, Some(base)) => {
            square(canvas, base, peg.point, [metres("along", along), metres("across", across)])
        }
        (Setting::Polar { angle, distance }, Some(base)) => {
            let text = metres(&format!("{} ·", current.angles.format_fine(angle)), distance);
            measured(
                canvas,
                [base.point, peg.point],
                Vector::towards(base.point.to(peg.point).heading() + FRAC_PI_2),
                text,
            );
        }
        _ => {}
    }
}

/// Along a line from its origin, and then square to it.
fn square(canvas: &mut Canvas, origin: Pose, to: Point, [along, across]: [String; 2]) {
    let foot = origin.ahead(origin.local(to).e).point;
    // Both figures stand outside the corner that the two lines make.
    let side = if origin.local(to).n < 0.0 { 1.0 } else { -1.0 };
    // That of the offset also stands on the tangent's side, clear of the pegs.
    measured(canvas, [foot, to], origin.direction().rotated(side * FRAC_PI_4), across);
    measured(canvas, [origin.point, foot], origin.direction().rotated(side * FRAC_PI_2), along);
}

fn measured(canvas: &mut Canvas, [from, to]: [Point; 2], aside: Vector, text: String) {
    let colour = canvas.palette.accent;
    canvas.line(&[from, to], (1.8, colour));
    let Some((enter, leave)) = canvas.camera.bounds().clip_segment(from, to) else { return };
    let Some(pos) = canvas.pos(from.lerp(to, enter.midpoint(leave))) else { return };

    canvas.label(
        pos,
        &around(on_screen(aside)),
        9.0,
        text,
        FontId::proportional(SMALL + 0.5),
        colour,
    );
}

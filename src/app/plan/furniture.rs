//! The paper, its grid, the north arrow, the scale bar and the key.

use egui::{Align2, FontId, Rect, Shape, pos2, vec2};

use super::canvas::Canvas;
use crate::app::current::Current;
use crate::app::session::{Session, Workspace};
use crate::app::theme::{SMALL, bold};
use crate::base::numeric::round_step;
use crate::base::units::{LengthUnit, rounded_as_shown, short_length, trimmed};
use crate::geometry::curve::{Kind, Point};

pub(super) fn background(canvas: &mut Canvas) {
    let (camera, painter) = (canvas.camera, &canvas.painter);
    painter.rect_filled(camera.rect, 0.0, canvas.palette.paper);
    let (step, bounds) = (rounded_as_shown(camera.metres(70.0), round_step), camera.bounds());
    let multiples = |from: f64, to: f64| {
        ((from / step).ceil() as i64..=(to / step).floor() as i64).map(|n| n as f64 * step)
    };
    let stroke = (1.0, canvas.palette.grid);
    for e in multiples(bounds.min.e, bounds.max.e) {
        painter.vline(
            camera.to_screen(Point::new(e, bounds.min.n)).x,
            camera.rect.y_range(),
            stroke,
        );
    }
    for n in multiples(bounds.min.n, bounds.max.n) {
        painter.hline(
            camera.rect.x_range(),
            camera.to_screen(Point::new(bounds.min.e, n)).y,
            stroke,
        );
    }
}

/// `contours` is the interval of those that are shown.
pub(super) fn foreground(
    canvas: &mut Canvas,
    current: &Current,
    session: &Session,
    contours: Option<f64>,
) {
    north_arrow(canvas);
    let left = scale_bar(canvas);
    let is_shaded = session.workspace == Workspace::Earthworks;
    let summary = (session.workspace == Workspace::Design)
        .then(|| crate::app::earthworks::summary(session, current))
        .flatten();
    if let Some(text) = summary {
        let at = canvas.camera.rect.left_bottom() + vec2(13.0, -40.0);
        canvas.label(at, &[egui::Vec2::RIGHT], 0.0, text, bold(SMALL), canvas.palette.text);
    }
    let channel = current.layout().channel.as_ref();
    let palette = canvas.palette;
    let kinds = [
        (Kind::Clothoid, "clothoid"),
        (Kind::Arc, "arc"),
        (Kind::Cubic, "parabola"),
        (Kind::Line, "straight"),
    ];
    let present = kinds.into_iter().filter(|(kind, _)| {
        !is_shaded
            && channel
                .is_some_and(|channel| channel.axis.elements().iter().any(|e| e.kind() == *kind))
    });
    let is_widened = session.prefs.shows_widening
        && !is_shaded
        && channel
            .is_some_and(|channel| channel.has_section() && channel.rules.vessel.length.is_some());
    let widening = is_widened.then_some((palette.widening, 6.0, "widening"));
    let interval = contours.map(|interval| format!("every {}", short_length(interval, 2)));
    let contours = interval.as_deref().map(|name| (palette.ground.gamma_multiply(0.6), 1.0, name));
    let shades =
        [(palette.fill, 6.0, "fill"), (palette.cut, 6.0, "cut")].into_iter().filter(|_| is_shaded);
    let mut at = canvas.camera.rect.right_bottom() - vec2(12.0, 16.0);
    for (colour, width, name) in contours
        .into_iter()
        .chain(shades)
        .chain(widening)
        .chain(present.map(|(kind, name)| (palette.of_kind(kind), 2.0, name)))
    {
        let galley = canvas.painter.layout_no_wrap(
            name.to_owned(),
            FontId::proportional(SMALL),
            palette.weak,
        );
        let entry = Align2::RIGHT_CENTER.anchor_size(at, galley.size() + vec2(20.0, 0.0));
        if entry.left() > left + 12.0 {
            canvas.painter.rect_filled(
                entry.expand2(vec2(6.0, 3.0)),
                0.0,
                palette.paper.gamma_multiply(0.85),
            );
            canvas.painter.hline(entry.left()..=entry.left() + 15.0, at.y, (width, colour));
            canvas.painter.galley(entry.min + vec2(20.0, 0.0), galley, palette.weak);
            canvas.reserve(entry.expand(4.0));
        }
        at.x = entry.left() - 12.0;
    }
}

fn north_arrow(canvas: &mut Canvas) {
    let (tip, colour) = (canvas.camera.rect.right_top() + vec2(-24.0, 28.0), canvas.palette.weak);
    let (notch, wing) = (tip + vec2(0.0, 17.0), vec2(6.5, 23.0));
    canvas.painter.text(tip - vec2(0.0, 2.0), Align2::CENTER_BOTTOM, "N", bold(SMALL), colour);
    canvas.painter.add(Shape::convex_polygon(
        vec![tip, tip + wing, notch],
        colour,
        egui::Stroke::NONE,
    ));
    canvas
        .painter
        .add(Shape::line(vec![tip, tip + vec2(-wing.x, wing.y), notch, tip], (1.0, colour)));
    canvas.reserve(Rect::from_center_size(tip + vec2(0.0, 4.0), vec2(24.0, 46.0)));
}

/// Gives the x at which it ends.
fn scale_bar(canvas: &mut Canvas) -> f32 {
    let (camera, palette) = (canvas.camera, canvas.palette);
    let metres = rounded_as_shown(camera.metres(55.0), round_step);
    let text = match metres {
        _ if !LengthUnit::shown().is_metre() => short_length(metres, 4),
        1000.0.. => format!("{} km", trimmed(metres / 1000.0, 0)),
        1.0.. => short_length(metres, 0),
        _ => format!("{} mm", trimmed(metres * 1000.0, 1)),
    };
    let from = camera.rect.left_bottom() + vec2(14.0, -13.0);
    let to = pos2(from.x + camera.points(metres), from.y);
    let galley = canvas.painter.layout_no_wrap(text, FontId::proportional(SMALL), palette.weak);
    let label = Align2::LEFT_CENTER.anchor_size(to + vec2(6.0, -3.0), galley.size());
    let whole = label.union(Rect::from_pos(from)).expand(4.0);
    canvas.painter.rect_filled(whole, 3.0, palette.paper.gamma_multiply(0.85));
    canvas
        .painter
        .line(vec![from - vec2(0.0, 6.0), from, to, to - vec2(0.0, 6.0)], (1.2, palette.weak));
    canvas.painter.galley(label.min, galley, palette.weak);
    canvas.reserve(whole);
    whole.right()
}

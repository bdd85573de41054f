//! The Tangent tool: each click adds a point, and the bend is fitted live under the pointer.

use egui::{CursorIcon, FontId, Response, vec2};

use super::canvas::{Canvas, around};
use super::snap::{Snapped, snap};
use crate::app::current::{Current, Selection};
use crate::app::session::{End, Session, Tool};
use crate::app::theme::SMALL;
use crate::base::units::{AngleUnit, length_text};
use crate::geometry::curve::{Point, Turn, bearing_of};
use crate::project::{Change, Edit};

/// What a click would make.
pub(super) struct Draft {
    pub(super) outcome: Option<Current>,
    snapped: Snapped,
    behind: [Option<Point>; 2],
}

pub(super) fn input(response: &Response, session: &mut Session, end: End) -> Option<Draft> {
    let current = session.current();
    if response.secondary_clicked() || current.alignment().is_fixed() {
        session.tool = Tool::Select;
        return None;
    }
    let pos = response.hover_pos().filter(|_| !response.dragged())?;
    response.ctx.set_cursor_icon(CursorIcon::Crosshair);
    let behind = current.alignment().last_two(end == End::Start);
    let at = session.camera.to_world(pos);
    let is_on_last = behind[0].is_some_and(|last| last.distance(at) <= session.camera.metres(10.0));
    let snapped = snap(response, session, at, behind, None);
    if response.clicked() {
        // The second click of a double-click lands on the point that the first one made.
        match is_on_last {
            true if behind[1].is_some() => session.tool = Tool::Select,
            true => {}
            false => session.extend(end, snapped.point),
        }
        response.ctx.request_repaint();
        return None;
    }
    let count = current.alignment().points.len();
    let (index, bend) = if end == End::Start { (0, 1) } else { (count, count.saturating_sub(1)) };
    let outcome = (!is_on_last && count > 0).then(|| {
        let project = current
            .solved
            .project
            .edited(Edit::Alignment(current.index, Change::Insert(index, snapped.point)));
        Current {
            solved: current.solved.followed(project),
            selection: Selection::Point(bend),
            ..current
        }
    });
    Some(Draft { outcome, snapped, behind })
}

impl Draft {
    pub(super) fn paint(&self, canvas: &mut Canvas, angles: AngleUnit) {
        self.snapped.paint(canvas);
        let point = self.snapped.point;
        let (Some(last), Some(pos), Some(_)) = (self.behind[0], canvas.pos(point), &self.outcome)
        else {
            return;
        };
        let mut text = describe(last, point, angles);
        if let Some(before) = self.behind[1] {
            let turned = before.to(last).angle_to(last.to(point));
            text += &format!(
                "\nβ {} {}",
                angles.format(turned.abs().to_degrees()),
                Turn::of(turned).map_or("", Turn::name)
            );
        }
        read_out(canvas, point, text);
        canvas.reserve(egui::Rect::from_center_size(pos, vec2(16.0, 16.0)));
    }
}

/// The distance and bearing between two points.
pub(super) fn describe(from: Point, to: Point, angles: AngleUnit) -> String {
    format!(
        "{} at {}",
        length_text(from.distance(to), 3),
        angles.format_bearing(bearing_of(from.to(to).heading()))
    )
}

/// Figures beside what the pointer is moving.
pub(super) fn read_out(canvas: &mut Canvas, point: Point, text: String) {
    if let Some(pos) = canvas.pos(point) {
        let directions = around(vec2(1.0, 1.0).normalized());
        canvas.label(
            pos,
            &directions,
            20.0,
            text,
            FontId::proportional(SMALL + 1.0),
            canvas.palette.accent,
        );
    }
}

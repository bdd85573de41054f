//! Pegs, control points and surveyed points on the plan, and picking them.

use egui::{CursorIcon, FontId, Pos2, Rect, Response, Shape, Vec2, vec2};

use super::canvas::{Canvas, around};
use super::snap::{Snapped, snap};
use crate::app::current::Current;
use crate::app::session::{Session, Tool};
use crate::app::stakeout::{Role, Shown};
use crate::app::theme::{SMALL, bold};
use crate::geometry::curve::Point;

/// In screen points.
const REACH: f32 = 8.0;
/// More than these in view would be a blur.
const MOST: usize = 20_000;

/// The row of the table on screen whose point is under the pointer.
pub(super) fn row_at(session: &Session, at: Point) -> Option<(usize, Point)> {
    let mut nearest = (session.camera.metres(REACH), None);
    session.survey.each_point(&session.current(), |row, _, point, _| {
        if point.distance(at) < nearest.0 {
            nearest = (point.distance(at), Some((row, point)));
        }
    });
    nearest.1
}

/// The tool that picks or makes a control point.
pub(super) fn pick(
    response: &Response,
    session: &mut Session,
    role: Option<Role>,
) -> Option<Snapped> {
    let snapped =
        snap(response, session, session.camera.to_world(response.hover_pos()?), [None; 2], None);
    response.ctx.set_cursor_icon(CursorIcon::Crosshair);
    if response.clicked() {
        session.pick_control_point(snapped.point, session.camera.metres(REACH), role);
    }
    if response.clicked() || response.secondary_clicked() {
        session.tool = Tool::Select;
        response.ctx.request_repaint();
    }
    Some(snapped)
}

pub(super) fn paint(canvas: &mut Canvas, current: &Current, session: &Session) {
    let (palette, survey) = (canvas.palette, &session.survey);
    if survey.shown == Shown::Pegs {
        super::setting_out::paint(canvas, current, session);
    }
    for control in &current.solved.project.control_points {
        if let Some(pos) = canvas.pos(control.point()) {
            let corners =
                [vec2(0.0, -7.0), vec2(6.0, 3.5), vec2(-6.0, 3.5)].map(|corner| pos + corner);
            canvas.painter.add(Shape::convex_polygon(
                corners.to_vec(),
                palette.paper,
                (1.4, palette.text),
            ));
            canvas.painter.circle_filled(pos, 1.2, palette.text);
            canvas.reserve(Rect::from_center_size(pos, Vec2::splat(12.0)));
        }
    }
    for control in &current.solved.project.control_points {
        if let Some(pos) = canvas.pos(control.point()) {
            canvas.label(
                pos,
                &around(Vec2::X),
                12.0,
                control.name.clone(),
                bold(SMALL),
                palette.text,
            );
        }
    }
    let mut seen: Vec<(Pos2, Option<bool>, bool)> = Vec::new();
    let mut names: Vec<(Pos2, String, Option<bool>)> = Vec::new();
    survey.each_point(current, |_, name, point, passed| {
        let (Some(pos), is_selected) = (canvas.pos(point), survey.selected == Some(point)) else {
            return;
        };
        let stands_out = is_selected || passed == Some(false);
        if stands_out
            || seen.len() < MOST && seen.last().is_none_or(|last| last.0.distance(pos) > 0.5)
        {
            seen.push((pos, passed, is_selected));
        }
        if is_selected {
            names.retain(|other| other.1 != name);
            names.insert(0, (pos, name.to_owned(), passed));
        } else if names.len() < 60
            && (stands_out || canvas.camera.metres(1.0) < 0.25)
            && names.iter().all(|other| other.1 != name || other.0.distance(pos) > 1.0)
        {
            names.push((pos, name.to_owned(), passed));
        }
    });
    seen.sort_by_key(|&(_, passed, is_selected)| (is_selected, passed == Some(false)));
    for (pos, passed, is_selected) in seen {
        match passed {
            Some(false) => canvas.painter.extend(
                [vec2(4.0, 4.0), vec2(4.0, -4.0)]
                    .map(|arm| Shape::line_segment([pos - arm, pos + arm], (2.0, palette.fail))),
            ),
            _ => {
                let (radius, colour) =
                    if passed.is_some() { (2.4, palette.pass) } else { (1.8, palette.accent) };
                canvas.painter.circle_filled(pos, radius, colour);
            }
        }
        if is_selected {
            canvas.painter.circle_stroke(pos, 7.0, (2.0, palette.accent));
        }
    }
    for &(pos, ..) in names.iter().filter(|name| name.2 == Some(false)) {
        canvas.reserve(Rect::from_center_size(pos, Vec2::splat(8.0)));
    }
    for (pos, name, passed) in names {
        let colour = if passed == Some(false) { palette.fail } else { palette.accent };
        canvas.label(pos, &around(-Vec2::Y), 10.0, name, FontId::proportional(SMALL), colour);
    }
}

//! Obstacles on the plan: drawing one, picking one, and how near each comes.

use egui::{CursorIcon, FontId, Response, Vec2};

use super::canvas::{Canvas, around, triangles};
use super::snap::{Snapped, snap};
use crate::app::command::Command;
use crate::app::current::{Current, Selection};
use crate::app::session::{Session, Workspace};
use crate::app::theme::SMALL;
use crate::base::units::length_text;
use crate::geometry::curve::{Bounds, Point};
use crate::solve::review::Rule;

/// The Obstacle tool. A click on the first or the last corner finishes the outline.
pub(super) fn input(response: &Response, session: &mut Session) -> Option<Snapped> {
    let at = session.camera.to_world(response.hover_pos()?);
    let behind = [1, 2]
        .map(|back| session.outline.len().checked_sub(back).map(|index| session.outline[index]));
    let snapped = snap(response, session, at, behind, None);
    let closes = [session.outline.first(), session.outline.last()]
        .into_iter()
        .flatten()
        .any(|corner| corner.distance(at) <= session.camera.metres(8.0));
    response.ctx.set_cursor_icon(CursorIcon::Crosshair);
    if response.secondary_clicked() || response.clicked() && closes {
        session.commands.push(Command::Finish);
    } else if response.clicked() {
        session.outline.push(snapped.point);
    }
    Some(snapped)
}

pub(super) fn draft(canvas: &Canvas, session: &Session, pointer: Option<Point>) {
    let corners: Vec<Point> = session.outline.iter().copied().chain(pointer).collect();
    canvas.fill(triangles(&corners).into_iter(), canvas.palette.accent.gamma_multiply(0.15));
    canvas.line(&corners, (1.5, canvas.palette.accent));
    for pos in session.outline.iter().filter_map(|&corner| canvas.pos(corner)) {
        canvas.painter.circle_filled(pos, 3.0, canvas.palette.accent);
    }
}

/// The obstacle whose edge is within `reach` of a point, or that holds it.
pub(super) fn obstacle_at(current: &Current, at: Point, reach: f64) -> Option<usize> {
    let obstacles = &current.solved.project.obstacles;
    let near = obstacles.near(Bounds::between(at, at).grown(reach));
    near.into_iter().find(|&index| obstacles.outlines()[index].distance(at) <= reach)
}

pub(super) fn paint(canvas: &Canvas, current: &Current) {
    let (palette, obstacles) = (canvas.palette, &current.solved.project.obstacles);
    let mut edges = vec![palette.weak; obstacles.len()];
    for finding in current
        .findings()
        .iter()
        .filter(|f| f.failed() && matches!(f.rule, Rule::Clearance | Rule::Sight))
    {
        finding.subject.into_iter().for_each(|index| edges[index] = palette.fail);
    }
    for index in obstacles.near(canvas.view.bounds) {
        let (obstacle, edge) = (&obstacles[index], edges[index]);
        let outline = &obstacle.outline;
        let (width, edge) =
            if current.has_obstacle(index) { (2.0, palette.accent) } else { (1.2, edge) };
        if !obstacle.open && obstacle.holes.is_empty() {
            canvas.fill(triangles(outline).into_iter(), palette.building);
        }
        obstacle.rings().for_each(|ring| canvas.line(&ring, (width, edge)));
        if let ([_], Some(pos)) = (&outline[..], canvas.pos(outline[0])) {
            canvas.painter.circle_filled(pos, 3.0, edge);
        }
    }
}

/// The shortest line from the works to each obstacle that fails, is selected, or is near and under review.
pub(super) fn approaches(canvas: &mut Canvas, current: &Current, session: &Session) {
    let Some(channel) = &current.layout().channel else { return };
    let mut wanted: Vec<_> = current
        .findings()
        .iter()
        .filter(|finding| finding.rule == Rule::Clearance)
        .filter_map(|finding| {
            let (index, gap) = finding.subject.zip(finding.actual)?;
            let is_near = session.workspace == Workspace::Review && gap <= finding.required? + 20.0;
            let is_seen = gap > 0.0
                && canvas.camera.points(gap + channel.widest) > 8.0
                && canvas
                    .view
                    .bounds
                    .grown(gap)
                    .contains(channel.axis.sample(finding.station).pose.point);
            (is_seen
                && (finding.failed() || is_near || current.selection == Selection::Obstacle(index)))
            .then_some((gap, index, finding))
        })
        .collect();
    wanted.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (gap, index, finding) in wanted.into_iter().take(20) {
        let Some(ends) =
            channel.link(finding.station, &current.solved.project.obstacles.outlines()[index])
        else {
            continue;
        };
        let colour = canvas.palette.of_outcome(finding.passed);
        canvas.line(&ends, (1.6, colour));
        for pos in ends.into_iter().filter_map(|end| canvas.pos(end)) {
            canvas.painter.circle_filled(pos, 2.2, colour);
        }
        if let Some(pos) = canvas.pos(ends[0].lerp(ends[1], 0.5)) {
            canvas.label(
                pos,
                &around(Vec2::X),
                8.0,
                length_text(gap, 2),
                FontId::proportional(SMALL),
                colour,
            );
        }
    }
}

//! Where a point lands when the pointer is near something exact.

use egui::Response;

use super::annotation::snap_mark;
use super::backdrop::shapes_near;
use super::canvas::Canvas;
use crate::app::context::ContextAccess;
use crate::app::session::Session;
use crate::base::numeric::round_step;
use crate::base::units::{in_metres, round_to, shown, to_step};
use crate::geometry::curve::{Bounds, Point, Vector, bearing_of, heading_of};
use crate::solve::review::Solved;

/// In screen points.
const POINT_REACH: f32 = 9.0;
const RAY_REACH: f32 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Snapped {
    pub(super) point: Point,
    to: Target,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Target {
    Nothing,
    Point,
    /// A round angle from this point.
    Ray(Point),
}

/// Holding Alt or Ctrl suspends snapping; some desktops keep Alt-drag for themselves.
pub(super) fn is_snapping(response: &Response, session: &Session) -> bool {
    session.prefs.snaps
        && !response.ctx.read_input(|input| input.modifiers.alt || input.modifiers.command)
}

/// A round distance that is finer than the eye can see at this zoom, and never under 1 mm.
pub(super) fn fine_step(session: &Session) -> f64 {
    in_metres(round_step(shown(session.camera.metres(0.2))).max(0.001))
}

/// Snaps to a point, an obstacle's corner or a backdrop's vertex other than `moving`; else to a round deflection or
/// bearing from the points `behind`; else to round coordinates.
pub(super) fn snap(
    response: &Response,
    session: &Session,
    at: Point,
    behind: [Option<Point>; 2],
    moving: Option<(usize, usize)>,
) -> Snapped {
    let step = fine_step(session);
    let free = Snapped {
        point: Point::new(to_step(at.e, step), to_step(at.n, step)),
        to: Target::Nothing,
    };
    if !is_snapping(response, session) {
        return free;
    }
    let shapes = shapes_near(session, at, session.camera.metres(POINT_REACH));
    let vertices = shapes.flat_map(|(_, shape)| &shape.vertices).map(|vertex| vertex.point);
    let nearest = targets(
        session.document.committed(),
        Bounds::between(at, at).grown(session.camera.metres(POINT_REACH)),
        moving,
    )
    .chain(vertices)
    .min_by(|a, b| a.distance(at).total_cmp(&b.distance(at)));
    if let Some(point) =
        nearest.filter(|point| point.distance(at) <= session.camera.metres(POINT_REACH))
    {
        return Snapped { point, to: Target::Point };
    }
    let Some(from) = behind[0].filter(|from| from.distance(at) > session.camera.metres(40.0))
    else {
        return free;
    };
    let (bearing, round) = (bearing_of(from.to(at).heading()), session.prefs.angles.round_angle());
    let zeros =
        behind[1].map(|before| bearing_of(before.to(from).heading())).into_iter().chain([0.0]);
    let rays =
        zeros.map(|zero| Vector::towards(heading_of(zero + round_to(bearing - zero, round))));
    let on_rays = rays.map(|ray| from + ray * to_step(from.to(at).dot(ray), step));
    let nearest = on_rays.min_by(|a, b| a.distance(at).total_cmp(&b.distance(at)));
    let near_enough =
        nearest.filter(|point| point.distance(at) <= session.camera.metres(RAY_REACH));
    near_enough.map_or(free, |point| Snapped { point, to: Target::Ray(from) })
}

fn targets(
    solved: &Solved,
    near: Bounds,
    moving: Option<(usize, usize)>,
) -> impl Iterator<Item = Point> {
    let project = &solved.project;
    let pis = project.alignments.iter().enumerate().flat_map(move |(index, alignment)| {
        let others =
            alignment.points.iter().enumerate().filter(move |(pi, _)| moving != Some((index, *pi)));
        let joints = alignment.elements.iter().map(|link| link.element.start.point);
        others
            .map(|(_, pi)| pi.point())
            .chain(joints)
            .chain(alignment.elements.last().map(|link| link.element.end().point))
    });
    pis.chain(project.control_points.iter().map(|control| control.point()))
        .chain(
            project
                .obstacles
                .near(near)
                .into_iter()
                .flat_map(|index| project.obstacles[index].outline.iter().copied()),
        )
        .filter(move |&point| near.contains(point))
}

impl Snapped {
    pub(super) fn paint(&self, canvas: &Canvas) {
        match self.to {
            Target::Nothing => {}
            Target::Point => snap_mark(canvas, self.point),
            Target::Ray(from) => canvas
                .dashed(&[self.point, from.lerp(self.point, 20.0)], (1.0, canvas.palette.pass)),
        }
    }
}

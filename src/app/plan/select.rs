//! The Select tool: picking things, and dragging points, tangents and grips.

use egui::{CursorIcon, Key, PointerButton, Pos2, Response};

use super::backdrop::shapes_near;
use super::canvas::Canvas;
use super::grips::{GripDrag, Handle, grips};
use super::snap::{Snapped, fine_step, is_snapping, snap};
use super::tangent::read_out;
use crate::app::buttons::plain_command;
use crate::app::command::Command;
use crate::app::current::{Current, Selection};
use crate::app::session::{Session, Workspace};
use crate::curve::{Point, Turn};
use crate::project::Change;
use crate::units::{fixed, round_to};

/// In screen points.
const REACH: f32 = 8.0;

#[derive(Clone, Copy, Debug)]
enum Hit {
    Grip(Handle),
    Point(usize),
    Leg(usize),
    Bend(usize),
    Alignment(usize),
    Shape(usize, usize),
    Obstacle(usize),
    /// A row of the table on screen, with its point.
    Peg(usize, Point),
    Nothing,
}

enum Drag {
    Point(usize, Option<Snapped>),
    /// With the offset so far.
    Leg(usize, f64),
    Grip(Box<GripDrag>),
}

#[derive(Default)]
pub(super) struct Select {
    /// With the alignment before it, and where it was picked up.
    drag: Option<(Drag, Current, Point)>,
}

impl Select {
    pub(super) fn is_editing(&self) -> bool {
        self.drag.is_some()
    }

    pub(super) fn input(&mut self, response: &Response, session: &mut Session) {
        let ctx = &response.ctx;
        if let Some(origin) = ctx
            .input(|input| input.pointer.press_origin())
            .filter(|_| response.drag_started_by(PointerButton::Primary))
        {
            self.pick_up(session, origin);
        }
        if self.drag.is_some() {
            let is_cancelled = ctx.input(|input| input.key_pressed(Key::Escape));
            if let Some(pos) = ctx.pointer_latest_pos().filter(|_| !is_cancelled) {
                self.follow(response, session, session.camera.to_world(pos));
            }
            ctx.set_cursor_icon(CursorIcon::Grabbing);
            if is_cancelled || !response.dragged() {
                if is_cancelled {
                    session.document.cancel()
                } else {
                    session.document.commit()
                }
                self.drag = None;
                ctx.request_repaint();
            }
        } else if let Some(pos) = response.hover_pos().filter(|_| !response.dragged()) {
            let hit = hit_at(session, pos);
            match hit {
                Hit::Grip(_) | Hit::Point(_) | Hit::Leg(_) => ctx.set_cursor_icon(CursorIcon::Grab),
                Hit::Bend(_)
                | Hit::Alignment(_)
                | Hit::Shape(..)
                | Hit::Peg(..)
                | Hit::Obstacle(_) => ctx.set_cursor_icon(CursorIcon::PointingHand),
                Hit::Nothing => {}
            }
            if response.clicked() || response.secondary_clicked() {
                click(
                    session,
                    hit,
                    response.double_clicked().then(|| session.camera.to_world(pos)),
                );
            }
        }
        response.context_menu(|ui| {
            use Command::*;
            for command in [InsertPoint, DeletePoint, MakeAutomatic, Cure, ZoomToBend, ZoomToFit] {
                plain_command(ui, session, command);
            }
        });
    }

    fn pick_up(&mut self, session: &mut Session, pos: Pos2) {
        let (hit, current) = (hit_at(session, pos), session.current());
        let drag = match hit {
            Hit::Grip(handle) => {
                GripDrag::start(&current, handle).map(|grip| Drag::Grip(Box::new(grip)))
            }
            Hit::Point(pi) => Some(Drag::Point(pi, None)),
            Hit::Leg(leg) => Some(Drag::Leg(leg, 0.0)),
            _ => None,
        };
        if let Some(drag) = drag {
            click(session, hit, None);
            self.drag = Some((drag, current, session.camera.to_world(pos)));
        }
    }

    fn follow(&mut self, response: &Response, session: &mut Session, pointer: Point) {
        let Some((drag, before, origin)) = &mut self.drag else { return };
        let (moved, points) = (origin.to(pointer), &before.alignment().points);
        let change = match drag {
            Drag::Point(pi, snapped) => {
                let point = |step: isize| {
                    pi.checked_add_signed(step).and_then(|i| points.get(i)).map(|n| n.point())
                };
                let behind = if *pi == 0 { [point(1), point(2)] } else { [point(-1), point(-2)] };
                let landed = snap(
                    response,
                    session,
                    points[*pi].point() + moved,
                    behind,
                    Some((before.index, *pi)),
                );
                Some(Change::Move(vec![(*pi, snapped.insert(landed).point)]))
            }
            Drag::Leg(leg, offset) => {
                let wanted = round_to(
                    moved.cross(before.layout().legs[*leg].direction()),
                    fine_step(session),
                );
                before
                    .layout()
                    .slide(before.alignment(), *leg, wanted)
                    .inspect(|_| *offset = wanted)
            }
            Drag::Grip(grip) => {
                let reach =
                    if is_snapping(response, session) { session.camera.metres(REACH) } else { 0.0 };
                Some(Change::Givens(vec![(
                    grip.index,
                    grip.follow(moved, reach, fine_step(session)),
                )]))
            }
        };
        if let Some(change) = change {
            session.preview(change);
        }
    }

    pub(super) fn paint(&self, canvas: &mut Canvas, current: &Current, session: &Session) {
        match &self.drag {
            Some((Drag::Point(_, Some(snapped)), ..)) => snapped.paint(canvas),
            Some((Drag::Grip(grip), ..)) => grip.paint(canvas, current),
            Some((Drag::Leg(leg, offset), before, origin)) => {
                let old = before.layout().legs[*leg];
                canvas.dashed(&[old.from, old.to], (1.0, canvas.palette.accent));
                let side = Turn::of(-offset).map_or("", Turn::name);
                read_out(canvas, *origin, format!("{} m {side}", fixed(offset.abs(), 3)));
            }
            _ => {}
        }
        if let (Workspace::Design, Selection::Point(pi)) = (session.workspace, current.selection) {
            for handle in grips(current, canvas.camera) {
                handle.paint(
                    canvas,
                    current.alignment().points[pi].bend.givens.get(handle.quantity).is_some(),
                );
            }
        }
    }
}

fn hit_at(session: &Session, pos: Pos2) -> Hit {
    let (current, camera) = (session.current(), session.camera);
    let (layout, at, reach) = (current.layout(), camera.to_world(pos), camera.metres(REACH));
    let nearest = |distances: &mut dyn Iterator<Item = f64>, reach: f64| {
        distances
            .enumerate()
            .filter(|&(_, distance)| distance <= reach)
            .min_by(|a, b| a.1.total_cmp(&b.1))
    };
    let on_axis = layout.channel.as_ref().and_then(|channel| {
        let (station, distance) = channel.axis.nearest(at)?;
        let bend = channel.axis.bend_at(station)?;
        (distance <= reach.max(channel.reach(station, station))).then_some((bend, distance))
    });
    if session.workspace == Workspace::Stakeout
        && let Some((row, point)) = super::survey::row_at(session, at)
    {
        return Hit::Peg(row, point);
    }
    if session.workspace == Workspace::Design {
        let pis = nearest(
            &mut current.alignment().points.iter().map(|pi| pi.point().distance(at)),
            reach,
        );
        let legs = nearest(
            &mut layout.legs.iter().map(|leg| at.distance_to_segment(leg.from, leg.to)),
            reach * 0.6,
        );
        if let Some(handle) =
            grips(&current, camera).into_iter().find(|handle| handle.is_under(pos))
        {
            return Hit::Grip(handle);
        } else if let Some((pi, _)) = pis {
            return Hit::Point(pi);
        } else if let Some((leg, _)) =
            legs.filter(|_| on_axis.is_none_or(|(_, distance)| distance > reach))
        {
            return Hit::Leg(leg);
        }
    }
    if session.workspace != Workspace::Stakeout
        && let Some(index) = super::obstacles::obstacle_at(&current, at, reach / 2.0)
    {
        return Hit::Obstacle(index);
    }
    let mut distances = current.solved.layouts().enumerate().map(|(index, other)| {
        other
            .axis()
            .filter(|_| index != current.index)
            .and_then(|axis| axis.nearest(at))
            .map_or(f64::INFINITY, |found| found.1)
    });
    match (on_axis, nearest(&mut distances, reach)) {
        (Some((_, own)), Some((index, other))) if other + reach / 2.0 < own => {
            Hit::Alignment(index)
        }
        (Some((bend, _)), _) => Hit::Bend(bend),
        (None, Some((index, _))) => Hit::Alignment(index),
        (None, None) if session.workspace == Workspace::Stakeout => Hit::Nothing,
        (None, None) => shape_at(session, at, reach)
            .map_or(Hit::Nothing, |(layer, shape)| Hit::Shape(layer, shape)),
    }
}

fn shape_at(session: &Session, at: Point, reach: f64) -> Option<(usize, usize)> {
    let measured = shapes_near(session, at, reach).filter_map(|(key, shape)| {
        let distances = shape
            .points(reach / 8.0)
            .windows(2)
            .map(|side| at.distance_to_segment(side[0], side[1]))
            .reduce(f64::min);
        distances.filter(|&distance| distance <= reach * 0.6).map(|distance| (key, distance))
    });
    measured.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(key, _)| key)
}

/// `double` is where a double-click fell.
fn click(session: &mut Session, hit: Hit, double: Option<Point>) {
    let current = session.current();
    match (hit, double) {
        (Hit::Leg(leg), Some(at)) => {
            let leg = current.layout().legs[leg];
            let (point, points) =
                (at.nearest_on_segment(leg.from, leg.to), &current.alignment().points);
            let is_past =
                |&pi: &usize| points[pi].point().distance(leg.from) > point.distance(leg.from);
            let index = (leg.ends[0]..leg.ends[1]).find(is_past).unwrap_or(leg.ends[1]);
            session.change(Change::Insert(index, point));
            session.select(Selection::Point(index));
        }
        (Hit::Leg(leg), None) => session.select(Selection::Leg(leg)),
        (Hit::Point(pi), _) => session.select(Selection::Point(pi)),
        (Hit::Bend(bend), _) => session.select(current.selecting(bend)),
        (Hit::Alignment(index), _) => session.show_alignment(index),
        (Hit::Shape(layer, shape), _) => session.select(Selection::Shape(layer, shape)),
        (Hit::Obstacle(index), _) => session.select(Selection::Obstacle(index)),
        (Hit::Peg(row, point), _) => {
            (session.survey.selected, session.survey.wanted_row) = (Some(point), Some(row))
        }
        (Hit::Nothing, _) => {
            session.select(Selection::Nothing);
            session.survey.selected = None;
        }
        (Hit::Grip(_), _) => {}
    }
}

//! The Select tool: picking things, and dragging points, tangents and grips.

use egui::{CursorIcon, Key, PointerButton, Pos2, Response};

use super::canvas::Canvas;
use super::grips::{GripDrag, grips};
use super::hit::{Hit, REACH, boxed, hit_at};
use super::snap::{Snapped, fine_step, is_snapping, snap};
use super::tangent::{describe, read_out};
use crate::app::context::ContextAccess;
use crate::app::current::{Current, Selection};
use crate::app::session::{Session, Workspace};
use crate::base::units::{length_text, to_step};
use crate::canal::channel::Structure;
use crate::geometry::curve::{Bounds, Point, Turn, Vector};
use crate::project::Change;

enum Drag {
    Point(usize, Option<Snapped>),
    /// With the offset so far.
    Leg(usize, f64),
    Grip(Box<GripDrag>),
    /// With the station that it had.
    Structure(Structure, f64),
    /// All that is selected, with how far so far.
    Picked(Vector),
    /// With its far corner.
    Box(Point),
}

#[derive(Default)]
pub(super) struct Select {
    /// With the alignment before it, and where it was picked up.
    drag: Option<(Drag, Current, Point)>,
    /// Where the menu was asked for.
    menu_at: Point,
}

impl Select {
    pub(super) fn is_editing(&self) -> bool {
        self.drag.is_some()
    }

    pub(super) fn input(&mut self, response: &Response, session: &mut Session) {
        let ctx = &response.ctx;
        let adds = ctx.read_input(|input| input.modifiers.shift)
            && session.workspace != Workspace::Stakeout;
        if let Some(origin) = ctx
            .read_input(|input| input.pointer.press_origin())
            .filter(|_| response.drag_started_by(PointerButton::Primary))
        {
            self.pick_up(session, origin, adds);
        }
        if self.drag.is_some() {
            let is_cancelled = ctx.is_key_pressed(Key::Escape);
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
                if let Some((Drag::Box(corner), _, origin)) = self.drag.take()
                    && !is_cancelled
                {
                    session.pick(boxed(session, Bounds::between(origin, corner)));
                }
                ctx.request_repaint();
            }
        } else if let Some(pos) = response.hover_pos().filter(|_| !response.dragged()) {
            let hit = hit_at(session, pos);
            match hit {
                Hit::Grip(_) | Hit::Point(_) | Hit::Leg(_) | Hit::Structure(..) => {
                    ctx.set_cursor_icon(CursorIcon::Grab)
                }
                Hit::Bend(_)
                | Hit::Alignment(_)
                | Hit::Shape(..)
                | Hit::Peg(..)
                | Hit::Obstacle(_) => ctx.set_cursor_icon(CursorIcon::PointingHand),
                Hit::Nothing => {}
            }
            let (old, own) = (session.current().picked(), hit.picked(session));
            if response.secondary_clicked() {
                self.menu_at = session.camera.to_world(pos);
            }
            if response.clicked() && adds {
                session.pick(old.toggled(&own));
            } else if response.clicked() || response.secondary_clicked() && !old.holds(&own) {
                click(
                    session,
                    hit,
                    response.double_clicked().then(|| session.camera.to_world(pos)),
                );
            }
        }
        response.context_menu(|ui| super::menu::ui(ui, session, self.menu_at));
    }

    fn pick_up(&mut self, session: &mut Session, pos: Pos2, is_box: bool) {
        let (hit, current) = (hit_at(session, pos), session.current());
        let origin = session.camera.to_world(pos);
        // An obstacle moves only once it is selected, since a drag across a town is meant to pan.
        let moves_picked = session.workspace.is_for_designing()
            && current.picked().holds(&hit.picked(session))
            && !matches!(current.selection, Selection::Point(_));
        if is_box || moves_picked {
            let drag = if is_box { Drag::Box(origin) } else { Drag::Picked(Vector::default()) };
            self.drag = Some((drag, current, origin));
            return;
        }
        let drag = match hit {
            Hit::Grip(handle) => {
                GripDrag::start(&current, handle).map(|grip| Drag::Grip(Box::new(grip)))
            }
            Hit::Point(pi) => Some(Drag::Point(pi, None)),
            Hit::Leg(leg) => Some(Drag::Leg(leg, 0.0)),
            Hit::Structure(structure, station) => Some(Drag::Structure(structure, station)),
            _ => None,
        };
        if let Some(drag) = drag {
            click(session, hit, None);
            self.drag = Some((drag, current, origin));
        }
    }

    fn follow(&mut self, response: &Response, session: &mut Session, pointer: Point) {
        let Some((drag, before, origin)) = &mut self.drag else { return };
        let (moved, points) = (origin.to(pointer), &before.alignment().points);
        let change = match drag {
            Drag::Box(corner) => {
                *corner = pointer;
                None
            }
            Drag::Picked(by) => {
                *by = Vector::new(
                    to_step(moved.e, fine_step(session)),
                    to_step(moved.n, fine_step(session)),
                );
                if let Some(edit) = before.picked().moved(&before.solved.project, before.index, *by)
                {
                    session.preview_edit(edit);
                }
                None
            }
            Drag::Structure(structure, station) => {
                let along = |point: Point| Some(before.layout().axis()?.nearest(point)?.0);
                if let Some((from, to)) = along(*origin).zip(along(pointer)) {
                    session.preview_structure(
                        before,
                        *structure,
                        *station + to - from,
                        fine_step(session),
                    );
                }
                None
            }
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
                let wanted = to_step(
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
            Some((Drag::Box(corner), _, origin)) => {
                let [a, b, c, d] = Bounds::between(*origin, *corner).corners();
                canvas.fill(
                    [[a, b, c], [a, c, d]].into_iter(),
                    canvas.palette.accent.gamma_multiply(0.1),
                );
                canvas.dashed(&[a, b, c, d, a], (1.0, canvas.palette.accent));
            }
            Some((Drag::Picked(by), _, origin)) if by.length() > 0.0 => {
                read_out(canvas, *origin + *by, describe(*origin, *origin + *by, current.angles))
            }
            Some((Drag::Grip(grip), ..)) => grip.paint(canvas, current),
            Some((Drag::Leg(leg, offset), before, origin)) => {
                let old = before.layout().legs[*leg];
                canvas.dashed(&[old.from, old.to], (1.0, canvas.palette.accent));
                let side = Turn::of(-offset).map_or("", Turn::name);
                read_out(canvas, *origin, format!("{} {side}", length_text(offset.abs(), 3)));
            }
            _ => {}
        }
        if let (true, Selection::Point(pi)) =
            (session.workspace.is_for_designing(), current.selection)
        {
            for handle in grips(current, canvas.camera) {
                handle.paint(
                    canvas,
                    current.alignment().points[pi].bend.givens.get(handle.quantity).is_some(),
                );
            }
        }
    }
}

/// `double` is where a double-click fell.
fn click(session: &mut Session, hit: Hit, double: Option<Point>) {
    let current = session.current();
    match (hit, double) {
        (Hit::Leg(leg), Some(at)) => session.insert_on(leg, at),
        (Hit::Leg(leg), None) => session.select(Selection::Leg(leg)),
        (Hit::Point(pi), _) => session.select(Selection::Point(pi)),
        (Hit::Bend(bend), _) => session.select(current.selecting(bend)),
        (Hit::Alignment(index), _) => session.show_alignment(index),
        (Hit::Shape(layer, shape), _) => session.select(Selection::Shape(layer, shape)),
        (Hit::Structure(structure, _), _) => session.select(Selection::Structure(structure)),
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

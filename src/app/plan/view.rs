//! The plan as a widget: input first, then painting.

use std::rc::Rc;
use std::sync::Arc;

use egui::{Id, PointerButton, Response, Role, Sense, Ui, WidgetInfo};

use super::canvas::Canvas;
use super::grips::{Ghost, ghosts_of};
use super::measure::Measure;
use super::select::Select;
use super::{annotation, backdrop, furniture, obstacles, overlay, scene, survey, tangent};
use crate::app::cached::Cached;
use crate::app::context::ContextAccess;
use crate::app::current::Current;
use crate::app::session::{Session, Tool, Workspace};
use crate::app::theme::Palette;
use crate::canal::channel::Channel;
use crate::geometry::curve::{Bounds, Point};
use crate::solve::review::Solved;

#[derive(Default)]
pub(in crate::app) struct Plan {
    pub(in crate::app) pointer: Option<Point>,
    pub(in crate::app) measure: Measure,
    select: Select,
    meshes: backdrop::Meshes,
    relief: super::relief::Relief,
    ghosts: Cached<(usize, Option<usize>), Vec<Ghost>>,
}

impl Plan {
    pub(in crate::app) fn id() -> Id {
        Id::unique("plan")
    }

    pub(in crate::app) fn ghosts(&mut self, current: &Current) -> Rc<Vec<Ghost>> {
        self.ghosts.get(&current.solved, (current.index, current.bend()), || ghosts_of(current))
    }

    pub(in crate::app) fn ui(&mut self, ui: &mut Ui, session: &mut Session) {
        let rect = ui.available_rect_before_wrap();
        let response = ui.interact(rect, Self::id(), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Plan"));
        ui.change_memory(Self::id(), |memory, id| {
            let arrows = egui::EventFilter {
                horizontal_arrows: true,
                vertical_arrows: true,
                ..Default::default()
            };
            memory.set_focus_lock_filter(id, arrows);
        });
        let before = session.current();
        session.camera.place(rect, || {
            extent(&before.solved).or_else(|| {
                let shown = before.solved.project.layers.iter().filter(|layer| !layer.hidden);
                let each =
                    shown.filter_map(|layer| session.backdrops.loaded(layer)?.backdrop.bounds());
                let ground =
                    before.solved.project.ground.ground().and_then(|ground| ground.bounds());
                each.chain(ground).reduce(Bounds::union)
            })
        });

        let (mut draft, mut snapped) = (None, None);
        match session.tool {
            _ if session.search.picking.is_some() => {
                if let Some(pos) = response.hover_pos() {
                    ui.ctx().set_cursor_icon(egui::CursorIcon::Crosshair);
                    if response.clicked() {
                        session.pick_end(session.camera.to_world(pos));
                    }
                }
            }
            _ if session.search.proposal.is_some() => {}
            Tool::Select => self.select.input(&response, session),
            Tool::Tangent(end) => draft = tangent::input(&response, session, end),
            Tool::Measure => self.measure.input(&response, session),
            Tool::Obstacle | Tool::LandZone => snapped = obstacles::input(&response, session),
            Tool::Control(role) => snapped = survey::pick(&response, session, role),
        }
        self.navigate(ui, &response, session);
        if session.tool != Tool::Measure {
            self.measure = Measure::default();
        }
        let current = session.current();
        // The other panels were drawn before this input changed what they show.
        let pointer = response.hover_pos().map(|pos| session.camera.to_world(pos));
        if !Arc::ptr_eq(&before.solved, &current.solved)
            || before.selection != current.selection
            || pointer != self.pointer
        {
            ui.ctx().request_repaint();
        }
        self.pointer = pointer;
        if let Some(station) = pointer.and_then(|point| station_under(&current, session, point)) {
            session.hover.next = Some(station);
        }

        let mut canvas = Canvas::new(ui.painter_at(rect), session.camera, Palette::of(ui));
        session.draft = draft.as_ref().and_then(|draft| draft.outcome.clone());
        let shown = &session.drawn();
        furniture::background(&mut canvas);
        self.relief.paint(&canvas, current.solved.project.ground.ground());
        backdrop::paint(&canvas, &current, session, &mut self.meshes);
        let traced = session.search.proposal.as_ref().and_then(|own| own.traced.as_ref());
        for piece in traced
            .filter(|_| session.search.picking.is_some())
            .iter()
            .flat_map(|(line, _)| line.pieces())
        {
            canvas.line(piece, (2.0, canvas.palette.accent));
        }
        if session.workspace.is_for_designing() {
            super::land_zones::paint(&canvas, &current);
        }
        scene::paint(&canvas, shown, session);
        if session.prefs.shows_ghosts && draft.is_none() {
            self.ghosts(&current).iter().for_each(|ghost| ghost.paint(&canvas));
        }
        furniture::foreground(&mut canvas, shown, session, self.relief.interval());
        super::routes::paint(&mut canvas, session);
        if let Some((canal, works)) =
            session.live.latest(&current).as_ref().and_then(|measured| measured.works())
        {
            super::shading::unmeasured(&mut canvas, canal.channel, works);
        }
        annotation::handles(&mut canvas, shown, session);
        super::structures::paint(&mut canvas, shown);
        if session.workspace == Workspace::Stakeout {
            survey::paint(&mut canvas, &current, session);
        }
        if session.tool.draws_an_outline() {
            obstacles::draft(&canvas, session, snapped.map(|snapped| snapped.point));
        }
        snapped.inspect(|snapped| snapped.paint(&canvas));
        match (&draft, session.tool) {
            (Some(draft), _) => draft.paint(&mut canvas, current.angles),
            (_, Tool::Select) => self.select.paint(&mut canvas, &current, session),
            (_, _) => self.measure.paint(&mut canvas, current.angles),
        }
        obstacles::approaches(&mut canvas, shown, session);
        annotation::labels(&mut canvas, shown);
        if session.workspace.is_for_designing() {
            super::land_zones::labels(&mut canvas, &current);
        }
        let margin = session.camera.metres(26.0);
        let is_clear = |channel: &Channel, point: Point| {
            channel
                .axis
                .nearest(point)
                .is_none_or(|(_, apart)| apart > 1.5 * channel.widest + margin)
        };
        self.relief.label(&mut canvas, |point| {
            shown.layout().channel.as_ref().is_none_or(|channel| is_clear(channel, point))
        });
        if response.has_focus() {
            canvas.painter.rect_stroke(
                rect,
                0.0,
                (1.5, canvas.palette.accent),
                egui::StrokeKind::Inside,
            );
        }
        overlay::show(ui, rect, session);
    }

    fn navigate(&self, ui: &Ui, response: &Response, session: &mut Session) {
        let is_panning = response.dragged()
            && !(response.dragged_by(PointerButton::Primary) && self.select.is_editing());
        if is_panning {
            // A drag is only recognised some way after it began.
            let whole = response.total_drag_delta().filter(|_| response.drag_started());
            session
                .camera
                .pan(session.camera.displacement(-whole.unwrap_or(response.drag_delta())));
        }
        if let Some(pos) = response.hover_pos() {
            let factor = ui.read_input(|input| {
                input.zoom_delta() * (input.smooth_scroll_delta.y / 220.0).exp()
            });
            if factor != 1.0 {
                session.camera.zoom(f64::from(factor), Some(pos));
            }
        }
    }
}

/// The station under the pointer, while that is on or beside the canal.
fn station_under(current: &Current, session: &Session, point: Point) -> Option<f64> {
    let channel = current.layout().channel.as_ref()?;
    let at = channel.axis.foot(point)?;
    (at.offset.abs() <= channel.reach(at.station, at.station) + session.camera.metres(20.0))
        .then_some(at.station)
}

fn extent(solved: &Solved) -> Option<Bounds> {
    let project = &solved.project;
    let pis =
        project.alignments.iter().flat_map(|alignment| &alignment.points).map(|pi| pi.point());
    let elements =
        solved.layouts().filter_map(|layout| layout.axis()).flat_map(|axis| axis.elements());
    let on_curves = elements
        .flat_map(|e| [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| e.at(share * e.length).pose.point));
    let drawn = Bounds::around(pis.chain(on_curves));
    drawn.or_else(|| {
        Bounds::around(
            project.obstacles.iter().flat_map(|obstacle| obstacle.outline.iter().copied()),
        )
    })
}

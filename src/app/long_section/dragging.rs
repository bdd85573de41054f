//! Dragging a pound up or down, or a structure along.

use std::sync::Arc;

use egui::{CursorIcon, Id, Key, PointerButton, Ui};

use crate::app::chart::Shown;
use crate::app::context::ContextAccess;
use crate::app::current::{Current, Selection};
use crate::app::session::Session;
use crate::base::units::{Limits, in_metres, to_step};
use crate::canal::channel::{Channel, Structure};
use crate::project::{Alignment, Change, Edit};
use crate::sheet::chart::{Chart, Value};

/// How near the pointer must be to pick something up, in points.
const REACH: f32 = 7.0;

#[derive(Clone, Copy)]
enum Thing {
    Pound(usize),
    /// With its station.
    Structure(Structure, f64),
}

/// What is being dragged, or what the pointer is on.
#[derive(Clone, Copy)]
struct Held {
    thing: Thing,
    /// The heights of the chart, which holds still meanwhile.
    heights: (f64, f64),
    /// Where it was picked up, once it is.
    from: Option<Value>,
}

pub(super) struct Hand {
    id: Id,
    held: Option<Held>,
}

impl Hand {
    pub(super) fn of(ui: &Ui) -> Self {
        let id = ui.make_persistent_id("held");
        Self { id, held: ui.stored(id).flatten() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.held.is_none()
    }

    pub(super) fn steady(&self, chart: &mut Chart<'_>) {
        if let Some(held) = self.held.filter(|held| held.from.is_some()) {
            chart.ranges[1] = held.heights;
        }
    }

    pub(super) fn follow(
        &mut self,
        ui: &Ui,
        shown: &Shown,
        session: &mut Session,
        heights: (f64, f64),
    ) {
        let before =
            Current { solved: Arc::clone(session.document.committed()), ..session.current() };
        self.held = match self.held {
            Some(held @ Held { from: Some(from), .. }) => {
                drag(shown, session, &before, held.thing, from).then_some(held)
            }
            Some(held) if shown.response.drag_started_by(PointerButton::Primary) => {
                let origin = ui.read_input(|input| input.pointer.press_origin());
                Some(Held { from: origin.map(|pos| shown.value_at(pos)), ..held })
            }
            Some(held) if ui.read_input(|input| input.pointer.primary_down()) => Some(held),
            _ if shown.response.dragged() => None,
            _ => before
                .layout()
                .channel
                .as_ref()
                .and_then(|channel| under(shown, channel))
                .map(|thing| Held { thing, heights, from: None }),
        };
        match self.held.map(|held| held.thing) {
            Some(Thing::Pound(_)) => ui.ctx().set_cursor_icon(CursorIcon::ResizeVertical),
            Some(Thing::Structure(structure, _)) => {
                ui.ctx().set_cursor_icon(CursorIcon::ResizeHorizontal);
                if shown.response.clicked() {
                    session.select(Selection::Structure(structure));
                }
            }
            None => {}
        }
        ui.store(self.id, self.held);
    }
}

fn under(shown: &Shown, channel: &Channel) -> Option<Thing> {
    let pos = shown.response.hover_pos()?;
    let apart = |station: f64| (shown.transform.position_from_point_x(station) - pos.x).abs();
    let nearest =
        channel.long_section.structures().min_by(|a, b| apart(a.1).total_cmp(&apart(b.1)));
    if let Some((structure, station)) = nearest.filter(|&(_, station)| apart(station) <= REACH) {
        return Some(Thing::Structure(structure, station));
    }
    let station = shown.station_on(&channel.axis)?;
    let water = shown.transform.position_from_point_y(channel.water_level_at(station)?);
    ((pos.y - water).abs() <= REACH).then(|| Thing::Pound(channel.long_section.pound_at(station)))
}

/// Whether the drag goes on.
fn drag(shown: &Shown, session: &mut Session, before: &Current, thing: Thing, from: Value) -> bool {
    let ctx = &shown.response.ctx;
    if ctx.is_key_pressed(Key::Escape) {
        session.document.cancel();
        return false;
    }
    if let Some((pos, canal)) = ctx.pointer_latest_pos().zip(before.canal()) {
        let [along, up] = shown.value_at(pos);
        match thing {
            Thing::Structure(structure, station) if structure.is_in(canal.alignment) => {
                session.preview_structure(
                    before,
                    structure,
                    station + along - from[0],
                    in_metres(1.0),
                );
            }
            Thing::Structure(..) => {}
            Thing::Pound(pound) => {
                if let Some(changes) = raised(
                    canal.alignment,
                    canal.channel,
                    pound,
                    to_step(up - from[1], in_metres(0.05)),
                ) {
                    session.preview_edit(Edit::Several(
                        changes.map(|change| Edit::Alignment(before.index, change)).into(),
                    ));
                }
            }
        }
    }
    if !shown.response.dragged() {
        session.document.commit();
    }
    shown.response.dragged()
}

/// Only that pound moves, so the steps at its ends make up for it. `None` if no file could hold that.
fn raised(alignment: &Alignment, channel: &Channel, pound: usize, by: f64) -> Option<[Change; 2]> {
    let placed = &channel.long_section.steps;
    let add = |height: f64, by: f64| {
        if by == 0.0 {
            Some(height)
        } else {
            Limits::HEIGHT.check(crate::base::units::round_to(height + by, 1e-9)).ok()
        }
    };
    let (mut water_level, mut steps) = (alignment.water_level?, alignment.steps.clone());
    let start = match pound.checked_sub(1) {
        Some(before) => &mut steps[placed.get(before)?.index].rise,
        None => &mut water_level,
    };
    *start = add(*start, by)?;
    if let Some(after) = placed.get(pound) {
        steps[after.index].rise = add(steps[after.index].rise, -by)?;
    }
    Some([Change::Levels(Some(water_level), alignment.gradient), Change::Steps(steps)])
}

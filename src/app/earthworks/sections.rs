//! The long section, the mass-haul curve and the cross-section, which all follow one station.

use egui::{CursorIcon, Id, Key, PointerButton, Rect, Ui, UiBuilder};

use crate::app::chart::{self, Linked, Shown};
use crate::app::session::Session;
use crate::app::widgets::placeholder;
use crate::channel::Channel;
use crate::earthworks::{Earthworks, Measure, Slice};
use crate::project::{Alignment, Change, Edit};
use crate::review::Canal;
use crate::sheet::chart::{
    Chart, EDGE, Mark, Side, Tone, cross_section_chart, long_section_chart, mass_haul_chart,
};
use crate::units::{Limits, fixed, in_metres, length_figure, length_text, to_step};

/// How near the pointer must be to the water to pick it up, in points.
const REACH: f32 = 7.0;

/// A pound that is being dragged, or that the pointer is on.
#[derive(Clone, Copy)]
struct Held {
    pound: usize,
    /// The heights of the chart, which holds still meanwhile.
    heights: (f64, f64),
    /// Where it was picked up, once it is.
    from: Option<f64>,
}

pub(in crate::app) fn sections(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let measured = session.live.latest(&current);
    let Some((canal, works)) = measured.as_ref().and_then(|measured| measured.works()) else {
        return placeholder(
            ui,
            "The sections appear when there is an axis, a cross-section and a water level.",
        );
    };
    let (_, rect) = ui.allocate_space(ui.available_size());
    let (along, across) = match session.is_dock_enlarged {
        true => rect.split_top_bottom_at_fraction(0.62),
        false => rect.split_left_right_at_fraction(0.62),
    };
    let (upper, lower) = along.split_top_bottom_at_fraction(0.58);
    let salt = (session.serial, current.index);
    let mut part = |name: &str, rect: Rect| {
        ui.new_child(UiBuilder::new().max_rect(rect.shrink(2.0)).id_salt((name, salt)))
    };
    let link = Id::unique("stations in view").with(salt);
    long_section(&mut part("long", upper), session, canal, works, link);
    mass_haul(&mut part("mass", lower), session, canal.channel, works, link);
    let axis = &canal.channel.axis;
    let station =
        session.hover.last.filter(|station| (axis.start()..=axis.end()).contains(station));
    cross_section(
        &mut part("across", across),
        canal.channel,
        works,
        station.unwrap_or(axis.start().midpoint(axis.end())),
    );
}

/// The stations to draw, and how many points they are worth.
fn in_view(ui: &Ui, channel: &Channel) -> ((f64, f64), usize) {
    (chart::in_view(ui).unwrap_or(channel.axis.range()), (ui.available_width() / 2.5) as usize + 2)
}

fn mark_station(chart: &mut Chart<'_>, station: f64, text: String) {
    chart.marks.push(Mark::Upright(station, Tone::Accent.solid(1.0)));
    chart.note([EDGE, EDGE], Side::BELOW_LEFT, text, Tone::Accent);
}

fn long_section(
    ui: &mut Ui,
    session: &mut Session,
    canal: Canal<'_>,
    works: &Earthworks,
    link: Id,
) {
    let (channel, id) = (canal.channel, ui.make_persistent_id("water"));
    let held: Option<Held> = ui.data(|data| data.get_temp(id)).flatten();
    let (shown, points) = in_view(ui, channel);
    let mut chart = long_section_chart(
        channel,
        crate::sheet::chart::LongSectionView { works: Some(works), flow: None, shown, points },
    );
    if let Some(held) = held.filter(|held| held.from.is_some()) {
        chart.ranges[1] = held.heights;
    }
    if let Some(station) = session.hover.station {
        let figure = |height: Option<f64>| {
            height.map_or("none".to_owned(), |height| length_figure(height, 2))
        };
        let text = format!(
            "ground {} · water {}",
            figure(channel.ground_at(station)),
            figure(channel.water_level_at(station))
        );
        mark_station(&mut chart, station, text);
    }
    chart.note([-EDGE, EDGE], Side::BELOW_RIGHT, "Long section", Tone::Weak);
    let shown = chart::show_linked(
        ui,
        &chart,
        Linked { group: link, has_stations: false, can_pan: held.is_none() },
    );
    session.hover.next = shown.station_on(&channel.axis).or(session.hover.next);
    let held = match held {
        Some(held @ Held { from: Some(from), .. }) => {
            drag(&shown, session, held.pound, from).then_some(held)
        }
        Some(held) if shown.response.drag_started_by(PointerButton::Primary) => {
            let origin = ui.input(|input| input.pointer.press_origin());
            Some(Held { from: origin.map(|pos| shown.value_at(pos)[1]), ..held })
        }
        Some(held) if ui.input(|input| input.pointer.primary_down()) => Some(held),
        _ if shown.response.dragged() => None,
        _ => pound_under(&shown, channel).map(|pound| Held {
            pound,
            heights: chart.ranges[1],
            from: None,
        }),
    };
    if held.is_some() {
        ui.ctx().set_cursor_icon(CursorIcon::ResizeVertical);
    }
    ui.data_mut(|data| data.insert_temp(id, held));
}

fn pound_under(shown: &Shown, channel: &Channel) -> Option<usize> {
    let (pos, station) = (shown.response.hover_pos()?, shown.station_on(&channel.axis)?);
    let water = shown.transform.position_from_point_y(channel.water_level_at(station)?);
    ((pos.y - water).abs() <= REACH).then(|| channel.long_section.pound_at(station))
}

/// Whether the drag goes on.
fn drag(shown: &Shown, session: &mut Session, pound: usize, from: f64) -> bool {
    let ctx = &shown.response.ctx;
    let (before, index) =
        (std::sync::Arc::clone(session.document.committed()), session.current().index);
    if ctx.input(|input| input.key_pressed(Key::Escape)) {
        session.document.cancel();
        return false;
    }
    if let Some((pos, canal)) = ctx.pointer_latest_pos().zip(before.canal(index)) {
        let by = to_step(shown.value_at(pos)[1] - from, in_metres(0.05));
        if let Some(changes) = raised(canal.alignment, canal.channel, pound, by) {
            session.preview_edit(Edit::Several(
                changes.map(|change| Edit::Alignment(index, change)).into(),
            ));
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
            Limits::HEIGHT.check(crate::units::round_to(height + by, 1e-9)).ok()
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

fn mass_haul(ui: &mut Ui, session: &mut Session, channel: &Channel, works: &Earthworks, link: Id) {
    let (shown, points) = in_view(ui, channel);
    let mut chart = mass_haul_chart(channel, works, shown, points / 2);
    if let Some(station) = session.hover.station {
        let mass = works.mass_of(works.up_to(station));
        mark_station(
            &mut chart,
            station,
            format!(
                "{} {}",
                Measure::Volume.text(mass.abs()),
                if mass < 0.0 { "short" } else { "over" }
            ),
        );
    }
    chart.note([-EDGE, EDGE], Side::BELOW_RIGHT, "Mass haul", Tone::Weak);
    let shown =
        chart::show_linked(ui, &chart, Linked { group: link, has_stations: true, can_pan: true });
    session.hover.next = shown.station_on(&channel.axis).or(session.hover.next);
}

fn cross_section(ui: &mut Ui, channel: &Channel, works: &Earthworks, station: f64) {
    let (Some(mut chart), Some(ground)) = (
        cross_section_chart(channel, station, works.specification.topsoil()),
        &channel.long_section.ground,
    ) else {
        return;
    };
    let area = |metric: f64| {
        format!("{} {}", fixed(metric / Measure::Area.shown().0, 1), Measure::Area.shown().1)
    };
    let areas =
        match Slice::at(channel, &works.specification, station, &mut ground.probe()).measured {
            Some(own) => {
                (format!("cut {} · fill {}", area(own.cut_area), area(own.fill_area)), Tone::Plain)
            }
            None => ("not measured".to_owned(), Tone::Fail),
        };
    let mut notes = std::mem::take(&mut chart.notes);
    let bed = channel.bed_level_at(station).map(|level| length_text(level, 2)).unwrap_or_default();
    chart.note(
        [-EDGE, EDGE],
        Side::BELOW_RIGHT,
        format!("{} · bed {bed}", channel.axis.station_text(station, 1)),
        Tone::Accent,
    );
    chart.note([-EDGE, EDGE], Side::BELOW_RIGHT, areas.0, areas.1);
    chart.notes.append(&mut notes);
    chart::show(ui, &chart);
}

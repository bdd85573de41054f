//! The chart, with what is at the pointer.

use egui::{Id, Ui};

use super::dragging::Hand;
use crate::app::chart::{self, Linked};
use crate::app::context::ContextAccess;
use crate::app::current::Selection;
use crate::app::session::Session;
use crate::app::structures::menu;
use crate::app::widgets::placeholder;
use crate::base::units::{fixed, length_figure, velocity_text};
use crate::canal::channel::Channel;
use crate::canal::earthworks::Earthworks;
use crate::canal::flow::Flow;
use crate::sheet::chart::{
    Chart, EDGE, FLOW_KEY, LongSectionView, Mark, Side, Tone, long_section_chart,
};

/// A chart that is lower, in points, has no room for a key.
const HIGH_ENOUGH: f32 = 190.0;

/// The stations to draw, and how many points they are worth.
pub(in crate::app) fn in_view(ui: &Ui, channel: &Channel) -> ((f64, f64), usize) {
    (chart::in_view(ui).unwrap_or(channel.axis.range()), (ui.available_width() / 2.5) as usize + 2)
}

pub(in crate::app) fn mark_station(chart: &mut Chart<'_>, station: f64, text: String) {
    chart.marks.push(Mark::Upright(station, Tone::Accent.solid(1.0)));
    chart.note([EDGE, EDGE], Side::BELOW_LEFT, text, Tone::Accent);
}

/// On its own, under the plan.
pub(in crate::app) fn tab(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let Some(channel) = current
        .layout()
        .channel
        .as_ref()
        .filter(|own| own.bed_level_at(own.axis.start()).is_some())
    else {
        return placeholder(
            ui,
            "The long section appears when there is an axis, a cross-section and a water level.",
        );
    };
    let measured = session.live.latest(&current);
    let linked = Linked {
        group: Id::unique("long section").with((session.serial, current.index)),
        has_stations: true,
        can_pan: true,
    };
    match measured.as_ref().and_then(|own| own.works()) {
        Some((canal, works)) => show(ui, session, canal.channel, Some(works), linked),
        None => show(ui, session, channel, None, linked),
    }
}

fn reading(channel: &Channel, flow: Option<&Flow>, station: f64) -> String {
    let figure =
        |height: Option<f64>| height.map_or("none".to_owned(), |own| length_figure(own, 2));
    let ground = channel
        .long_section
        .ground
        .is_some()
        .then(|| format!("ground {}", figure(channel.ground_at(station))));
    let flowing = flow.map(|flow| match flow.state_at(channel, station) {
        Some(own) => format!(
            "flow {} at {}, Fr {}",
            figure(Some(own.level)),
            velocity_text(own.velocity, 2),
            fixed(own.froude, 2)
        ),
        None => "supercritical".to_owned(),
    });
    let parts =
        [ground, Some(format!("water {}", figure(channel.water_level_at(station)))), flowing];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

/// `works` are those of `channel`, which may be a moment behind the design.
pub(in crate::app) fn show(
    ui: &mut Ui,
    session: &mut Session,
    channel: &Channel,
    works: Option<&Earthworks>,
    linked: Linked,
) {
    let (mut hand, (shown, points)) = (Hand::of(ui), in_view(ui, channel));
    let flow = session.flow();
    let flow = flow.as_ref().as_ref().ok();
    let mut chart = long_section_chart(channel, LongSectionView { works, flow, shown, points });
    hand.steady(&mut chart);
    let selection = session.current().selection;
    let selected =
        channel.long_section.structures().find(|&(own, _)| selection == Selection::Structure(own));
    chart
        .marks
        .extend(selected.map(|(_, station)| Mark::Upright(station, Tone::Accent.solid(2.0))));
    if let Some(station) = session.hover.station {
        mark_station(&mut chart, station, reading(channel, flow, station));
    }
    chart.note([-EDGE, EDGE], Side::BELOW_RIGHT, "Long section", Tone::Weak);
    if session.current().canal().is_some_and(|canal| canal.bar_to_levels().is_some()) {
        chart.note(
            [-EDGE, EDGE],
            Side::BELOW_RIGHT,
            "the design is broken, so these levels are in doubt",
            Tone::Fail,
        );
    }
    if flow.is_some() && ui.available_height() > HIGH_ENOUGH {
        FLOW_KEY.into_iter().for_each(|(name, stroke)| {
            chart.note([-EDGE, EDGE], Side::BELOW_RIGHT, name, stroke.tone)
        });
    }
    let shown = chart::show_linked(ui, &chart, Linked { can_pan: hand.is_empty(), ..linked });
    session.hover.next = shown.station_on(&channel.axis).or(session.hover.next);
    if !session.workspace.is_for_designing() {
        return;
    }
    hand.follow(ui, &shown, session, chart.ranges[1]);
    let id = ui.make_persistent_id("menu at");
    if shown.response.secondary_clicked() {
        ui.store(id, shown.station_on(&channel.axis));
    }
    if let Some(station) = ui.stored::<Option<f64>>(id).flatten() {
        shown.response.context_menu(|ui| menu(ui, session, station));
    }
}

//! Curvature and widening against station.

use egui::Ui;

use crate::app::chart::{self, in_view};
use crate::app::session::Session;
use crate::app::widgets::placeholder;
use crate::sheet::chart::{EDGE, Mark, Profile, Side, Tone};

pub(super) fn ui(ui: &mut Ui, session: &mut Session, profile: Profile) {
    let current = session.current();
    let Some(channel) = &current.layout().channel else {
        return placeholder(ui, "The diagram appears when there is an axis.");
    };
    if profile == Profile::Widening && channel.rules.vessel.length.is_none() {
        return placeholder(ui, "Widening needs a vessel length in the rules.");
    }
    let axis = &channel.axis;
    let mut chart =
        profile.chart(channel, axis.elements_along(in_view(ui).unwrap_or(axis.range())));
    if let Some((from, to)) = current.bend().map(|bend| axis.stations_of(&axis.bends()[bend])) {
        chart.marks.insert(0, Mark::Span(from, to, Tone::Accent));
    }
    if let Some(station) = session.hover.station {
        chart.marks.push(Mark::Upright(station, Tone::Accent.solid(1.5)));
        chart.note(
            [EDGE, EDGE],
            Side::BELOW_LEFT,
            profile.read_out(channel, station),
            Tone::Accent,
        );
    }
    let shown = chart::show(ui, &chart);
    if let Some(station) = shown.station_on(axis) {
        session.hover.next = Some(station);
        if let Some(bend) = axis.bend_at(station)
            && shown.response.clicked()
        {
            session.reveal_bend(bend);
        }
    }
}

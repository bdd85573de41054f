//! How far a traced line is from its axis, against station.

use egui::Ui;

use crate::app::chart;
use crate::app::session::Session;
use crate::sheet::chart::{Mark, Tone, distance_chart};

pub(in crate::app) fn distance(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let (Some((_, closeness)), Some(axis)) = (
        session.search.proposal.as_ref().and_then(|own| own.traced.as_ref()),
        current.layout().axis(),
    ) else {
        return;
    };
    let mut chart = distance_chart(axis, closeness);
    chart.marks.extend(session.hover.station.map(|at| Mark::Upright(at, Tone::Accent.solid(1.5))));
    let shown = chart::show(ui, &chart);
    if let Some(station) = shown.station_on(axis) {
        session.hover.next = Some(station);
        if shown.response.clicked() {
            session.zoom_to_stations(station - 500.0, station + 500.0, 50.0);
        }
    }
}

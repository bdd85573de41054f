//! How far the passing vessels stay from each toe, against station.

use egui::Ui;

use crate::app::chart;
use crate::app::session::Session;
use crate::app::widgets::{note, placeholder};
use crate::base::units::sentence;
use crate::sheet::chart::{Mark, Tone, swept_chart};

pub(super) fn ui(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let bands = session.sailing.bands(&current);
    let (bands, axis) = match (bands.as_ref(), current.layout().axis()) {
        (Ok(bands), Some(axis)) => (bands, axis),
        (other, _) => {
            return placeholder(
                ui,
                &sentence(other.as_ref().err().unwrap_or(&"there is no axis yet")),
            );
        }
    };

    note(
        ui,
        "Under 0 the hull is over the slope, or in the other band. Click to put the vessel there.",
    );
    let [station, _] = session.sailing.stations(&current, axis);
    let mut chart = swept_chart(axis, bands);
    chart.marks.push(Mark::Upright(station, Tone::Accent.solid(1.5)));
    let shown = chart::show(ui, &chart);
    if let Some(at) = shown.station_on(axis) {
        session.hover.next = Some(at);
        if shown.response.clicked() {
            session.sailing.station = Some(at);
            session.camera.reveal(axis.sample(at).pose.point);
        }
    }
}

//! The cross-section at a station, to scale, looking towards higher stations.

use egui::Ui;

use crate::app::field::Field;
use crate::app::session::Session;
use crate::app::sketch::Sketch;
use crate::app::widgets::{placeholder, small};
use crate::base::units::{BadValue, length_text, parse_station};
use crate::canal::channel::BankLine;

pub(super) fn ui(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let Some(channel) = current.layout().channel.as_ref().filter(|channel| channel.has_section())
    else {
        return placeholder(ui, "The section appears when there is an axis and a cross-section.");
    };
    let axis = &channel.axis;
    let is_on_axis = |station: &f64| (axis.start()..=axis.end()).contains(station);
    let apex = current.bend().map(|bend| axis.apex_of(&axis.bends()[bend]));
    let station = session.hover.last.filter(is_on_axis).or(apex).unwrap_or(axis.start());
    let Some(section) = channel.section_at(station) else { return };
    ui.horizontal(|ui| {
        let on_axis = |text: &str| {
            axis.running_as_typed(parse_station(text)?).map_err(|error| BadValue(error.to_string()))
        };
        if let Some(typed) =
            Field::new("Station of the section", axis.station_text(station, 3)).show(ui, on_axis)
        {
            session.hover.last = Some(typed);
        }
        let widening = match channel.widening(station) {
            Some(widening) => format!("Each lane is {} wider here.", length_text(widening, 3)),
            None => "Not widened: the rules give no vessel length.".to_owned(),
        };
        ui.add(
            egui::Label::new(small(format!(
                "{widening} Point at the plan to move along the canal."
            )))
            .truncate(),
        );
    });
    // One scale for the whole axis, so that the widening is seen to come and go.
    let sketch = Sketch::new(ui, section, channel.widest);
    let shifts = channel.shifts(station).unwrap_or_default();
    sketch.canal(shifts, 0.0);
    let (vessel, lanes) = (channel.rules.vessel, channel.rules.lanes);
    match vessel.beam.zip(vessel.draught) {
        None => sketch.remark("The rules give no beam and draught"),
        Some((beam, draught)) => {
            let width = section.width_at(draught).filter(|_| draught < section.depth);
            let fits =
                width.is_some_and(|width| width + shifts[0] + shifts[1] > f64::from(lanes) * beam);
            for middle in (0..lanes).filter_map(|lane| channel.lane(lane, station)) {
                sketch.hull(middle, beam, draught, section.depth - draught, fits);
            }
        }
    }
    for (line, name) in [(BankLine::Toe, "bottom"), (BankLine::Water, "water")] {
        let [left, right] = channel.offsets(line, station).unwrap_or_default();
        sketch.dimension(
            [left, right],
            line == BankLine::Water,
            format!("{name} {}", length_text(right - left, 3)),
        );
    }
}

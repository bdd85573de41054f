//! The first rows of something that stands along the axis.

use egui::{Align, Label, Layout, Ui};

use crate::app::widgets::{Row, sign_button, strong};
use crate::base::units::{BadValue, parse_station};
use crate::geometry::axis::Axis;
use crate::project::Place;

/// Its title, and whether it is kept.
pub(super) fn heading(ui: &mut Ui, title: &str) -> bool {
    let content = |ui: &mut Ui| {
        let is_removed = sign_button(ui, "×", &format!("Remove {title}"));
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add(Label::new(strong(title)).truncate())
        });
        !is_removed
    };
    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), content).inner).inner
}

pub(super) fn station(ui: &mut Ui, place: &mut Place, axis: &Axis) {
    let shown = match *place {
        Place::Station(station) => crate::base::units::format_station(station, 2),
        Place::At(_) => {
            place.running(axis).map(|running| axis.station_text(running, 2)).unwrap_or_default()
        }
    };
    let on_axis = |text: &str| {
        axis.running_as_typed(parse_station(text)?).map_err(|error| BadValue(error.to_string()))
    };
    let row = Row::new("", "Station", "", "");
    if let Some(running) =
        row.show(ui, |ui| row.field(shown).width(row.field_width(ui)).show(ui, on_axis))
    {
        *place = place.moved_to(running, axis);
    }
}

/// Where a new one goes: where the pointer last was, or else in the middle of the longest free stretch.
/// It is placed on the plan, so that it stays when the axis is edited upstream.
pub(in crate::app) fn for_new(
    axis: &Axis,
    pointed: Option<f64>,
    taken: impl Iterator<Item = Place>,
) -> Place {
    let mut stations: Vec<f64> = taken
        .filter_map(|place| place.running(axis).ok())
        .chain([axis.start(), axis.end()])
        .collect();
    stations.sort_by(f64::total_cmp);
    let is_free = |station: &f64| {
        (axis.start()..axis.end()).contains(station)
            && stations.iter().all(|other| (other - station).abs() > 1.0)
    };
    let longest = stations.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    let station = pointed
        .filter(is_free)
        .or(longest.map(|pair| pair[0].midpoint(pair[1])))
        .unwrap_or(axis.start());
    Place::At(
        axis.sample(crate::base::units::to_step(station, crate::base::units::in_metres(1.0)))
            .pose
            .point,
    )
}

/// In the order of their stations.
pub(in crate::app) fn sort<Thing>(
    things: &mut [Thing],
    axis: &Axis,
    place: impl Fn(&Thing) -> Place,
) {
    let station = |thing: &Thing| place(thing).running(axis).unwrap_or(f64::INFINITY);
    things.sort_by(|a, b| station(a).total_cmp(&station(b)));
}

/// Whether it keeps its place on the plan, or its station.
pub(super) fn anchor(ui: &mut Ui, place: &mut Place, axis: &Axis) {
    let mut is_on_the_plan = matches!(place, Place::At(_));
    let checkbox = ui.checkbox(&mut is_on_the_plan, "Stays on the plan");
    if checkbox
        .on_hover_text("When the axis is edited upstream. Otherwise it keeps its station")
        .changed()
        && let Ok(running) = place.running(axis)
    {
        *place = if is_on_the_plan {
            Place::At(axis.produced(running).point)
        } else {
            Place::Station(axis.label(running))
        };
    }
}

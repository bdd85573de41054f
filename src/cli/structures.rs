//! The locks, drops and bridges in `towpath show`.

use serde::Serialize;

use super::output::{Style, row};
use crate::base::units::Station;
use crate::canal::channel::Channel;
use crate::canal::earthworks::Measure;

#[derive(Serialize)]
pub(super) struct StepJson<'a> {
    name: &'a str,
    kind: &'static str,
    station: Station,
    rise: f64,
    /// Of the water just after it.
    water_level: Option<f64>,
    length: Option<f64>,
    width: Option<f64>,
    sill_depth: Option<f64>,
    locking_volume: Option<f64>,
}

#[derive(Serialize)]
pub(super) struct BridgeJson<'a> {
    name: &'a str,
    station: Station,
    soffit: Option<f64>,
    span: Option<f64>,
}

pub(super) fn steps(channel: &Channel) -> Vec<StepJson<'_>> {
    let are_levels_known = channel.long_section.left_out().is_none();
    let mut steps = Vec::new();
    for step in &channel.long_section.steps {
        let chamber = step.chamber(&channel.rules);
        steps.push(StepJson {
            name: &step.title,
            kind: if chamber.is_some() { "lock" } else { "drop" },
            station: channel.axis.label(step.station),
            rise: step.rise,
            water_level: if are_levels_known { channel.water_level_at(step.station) } else { None },
            length: chamber.and_then(|own| own.length),
            width: chamber.and_then(|own| own.width),
            sill_depth: chamber.and_then(|own| own.sill_depth),
            locking_volume: step.locking(&channel.rules),
        });
    }
    steps
}

pub(super) fn bridges(channel: &Channel) -> Vec<BridgeJson<'_>> {
    let each = channel.long_section.bridges.iter();
    each.map(|own| BridgeJson {
        name: &own.title,
        station: channel.axis.label(own.station),
        soffit: own.soffit,
        span: own.span,
    })
    .collect()
}

/// A table of the steps and one of the bridges, where there are any.
pub(super) fn tables(channel: &Channel, style: Style) -> impl Iterator<Item = Vec<Vec<String>>> {
    let mut of_steps = vec![row![
        "Step",
        "Station",
        "Rise",
        "Water after",
        "Length",
        "Width",
        "Sill",
        "A locking"
    ]];
    for step in steps(channel) {
        let figures = [Some(step.rise), step.water_level, step.length, step.width, step.sill_depth];
        let mut row = row![step.name, style.station(step.station)];
        row.extend(figures.map(|figure| style.figure(figure)));
        row.push(step.locking_volume.map_or("–".to_owned(), |own| Measure::Volume.text(own)));
        of_steps.push(row);
    }
    let mut of_bridges = vec![row!["Bridge", "Station", "Soffit", "Span"]];
    for own in bridges(channel) {
        of_bridges.push(row![
            own.name,
            style.station(own.station),
            style.figure(own.soffit),
            style.figure(own.span)
        ]);
    }
    [of_steps, of_bridges].into_iter().filter(|rows| rows.len() > 1)
}

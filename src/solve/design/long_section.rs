//! Placing an alignment's steps, bridges and changes of section on its axis.

use std::sync::Arc;

use crate::canal::channel::{
    Chamber, LongSection, Misplaced, Misplacement, PlacedBridge, PlacedStep, Pound, Taper,
};
use crate::geometry::axis::{Axis, STATION_TOLERANCE};
use crate::project::{Alignment, Bridge, Project, StepKind};

pub(super) fn long_section(
    alignment: &Alignment,
    project: &Project,
    axis: &Axis,
) -> Arc<LongSection> {
    let mut own = LongSection {
        ground: project.ground.ground().cloned(),
        duty: alignment.flow,
        ..LongSection::default()
    };
    let nearest = |station: f64| station.max(axis.start()).min(axis.end());
    for (index, step) in alignment.steps.iter().enumerate() {
        let running = step.place.running(axis);
        let station = nearest(running.unwrap_or(axis.start()));
        let after_the_last = own.steps.last().map_or(f64::INFINITY, |last| station - last.station);
        let cause = match running {
            Err(cause) => cause,
            Ok(running) if running != station => Misplacement::OffTheAxis,
            Ok(_) if after_the_last.abs() <= STATION_TOLERANCE => Misplacement::OnAnother,
            Ok(_) if after_the_last < 0.0 => Misplacement::OutOfOrder,
            Ok(_) => {
                let chamber =
                    Chamber { length: step.length, width: step.width, sill_depth: step.sill_depth };
                let lock = (step.kind == StepKind::Lock).then_some(chamber);
                own.steps.push(PlacedStep {
                    index,
                    title: step.title(index),
                    station,
                    rise: step.rise,
                    lock,
                });
                continue;
            }
        };
        own.misplaced.push(Misplaced {
            title: step.title(index),
            station,
            cause,
            shapes_the_works: true,
            changes_the_section: false,
        });
    }
    for (index, bridge) in alignment.bridges.iter().enumerate() {
        let Bridge { soffit, span, .. } = *bridge;
        let title = bridge.title(index);
        let (station, cause) = match bridge.place.running(axis) {
            Ok(station) if station == nearest(station) => {
                own.bridges.push(PlacedBridge { index, title, station, soffit, span });
                continue;
            }
            Ok(station) => (nearest(station), Misplacement::OffTheAxis),
            Err(cause) => (axis.start(), cause),
        };
        own.misplaced.push(Misplaced {
            title,
            station,
            cause,
            shapes_the_works: false,
            changes_the_section: false,
        });
    }
    own.bridges.sort_by(|a, b| a.station.total_cmp(&b.station));
    for (index, change) in alignment.sections.iter().enumerate() {
        let (station, cause) = match change.place.running(axis) {
            Ok(from) if from + change.taper < axis.start() - STATION_TOLERANCE => {
                (axis.start(), Misplacement::OffTheAxis)
            }
            Ok(from) if from <= axis.end() => {
                own.tapers.push(Taper { from, to: from + change.taper, figures: change.figures });
                continue;
            }
            Ok(_) => (axis.end(), Misplacement::OffTheAxis),
            Err(cause) => (axis.start(), cause),
        };
        own.misplaced.push(Misplaced {
            title: format!("Section change {}", index + 1),
            station,
            cause,
            shapes_the_works: true,
            changes_the_section: true,
        });
    }
    own.tapers.sort_by(|a, b| a.from.total_cmp(&b.from));
    own.pounds = pounds(alignment, axis, &own.steps);
    Arc::new(own)
}

/// Water with no gradient is level.
fn pounds(alignment: &Alignment, axis: &Axis, steps: &[PlacedStep]) -> Vec<Pound> {
    let Some(water_level) = alignment.water_level else { return Vec::new() };
    let mut pound =
        Pound { from: axis.start(), water_level, gradient: alignment.gradient.unwrap_or(0.0) };
    let mut pounds = vec![pound];
    for step in steps {
        let gradient = alignment.steps[step.index].gradient.unwrap_or(pound.gradient);
        pound = Pound {
            from: step.station,
            water_level: pound.level_at(step.station) + step.rise,
            gradient,
        };
        pounds.push(pound);
    }
    pounds
}

//! Levels, structures and changes of section, for an alignment that is run from its other end.

use crate::base::units::Station;
use crate::canal::channel::{Channel, Duty, SectionFigures};
use crate::project::{Alignment, Bridge, Place, SectionChange, Step};

/// `channel` is that of `old`. The water and the banks stay where they are on the ground.
pub(super) fn with_long_section(
    mut new: Alignment,
    old: &Alignment,
    channel: &Channel,
) -> Alignment {
    let (axis, long_section) = (&channel.axis, &channel.long_section);
    let mirrored = |running: f64| Place::Station(Station(axis.start() + axis.end() - running));
    let kept = |place: Place, running: f64| {
        if let Place::At(_) = place { place } else { mirrored(running) }
    };
    let mut gradients = vec![old.gradient];
    for step in &long_section.steps {
        gradients.push(old.steps[step.index].gradient.or(gradients[gradients.len() - 1]));
    }
    let against = |gradient: Option<f64>| gradient.map(|own| 0.0 - own);
    // The level at the old end says nothing of the new one.
    new.flow = old.flow.map(|duty| Duty { end_level: None, ..duty });
    new.water_level = channel.water_level_at(axis.end());
    new.gradient = against(gradients[gradients.len() - 1]);
    for (placed, pair) in long_section.steps.iter().zip(gradients.windows(2)).rev() {
        let step = &old.steps[placed.index];
        let place = kept(step.place, placed.station);
        let gradient = (pair[0] != pair[1]).then(|| against(pair[0]).unwrap_or(0.0));
        new.steps.push(Step { place, rise: 0.0 - step.rise, gradient, ..step.clone() });
    }
    for placed in long_section.bridges.iter().rev() {
        let bridge = &old.bridges[placed.index];
        new.bridges.push(Bridge { place: kept(bridge.place, placed.station), ..bridge.clone() });
    }
    let Some(mut section) = channel.typical_criteria().section else {
        return Alignment { sections: old.sections.clone(), ..new };
    };
    // The section goes linearly from each end of a taper to the next.
    let mut ends: Vec<f64> =
        long_section.tapers.iter().flat_map(|taper| [taper.from, taper.to]).collect();
    ends.retain(|&station| axis.start() < station && station < axis.end());
    ends.extend([axis.start(), axis.end()]);
    ends.sort_by(|a, b| b.total_cmp(a));
    ends.dedup();
    for pair in ends.windows(2) {
        let is_abrupt =
            long_section.tapers.iter().any(|taper| taper.from == pair[0] && taper.to == pair[0]);
        let first = if is_abrupt { pair[0] - 1e-7 } else { pair[0] };
        for (station, taper) in [(first, 0.0), (pair[1], pair[0] - pair[1])] {
            let Some(wanted) = channel.section_at(station) else { continue };
            let figures = wanted.mirrored().differing_from(&section);
            if figures != SectionFigures::default() {
                new.sections.push(SectionChange { place: mirrored(pair[0]), taper, figures });
                section = section.changed(&figures);
            }
        }
    }
    new
}

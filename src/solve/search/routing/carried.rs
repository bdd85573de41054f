//! Carrying bridges and changes of section from the old axis over to a new route.

use crate::base::units::{Station, round_down, round_to};
use crate::canal::channel::{Channel, Section, SectionFigures, Taper};
use crate::geometry::axis::{Axis, STATION_TOLERANCE};
use crate::project::{Place, SectionChange};

/// A road does not move with the canal, so its bridge goes where the new axis is nearest.
pub(super) fn bridge_place(place: Place, was: &Axis, is: &Axis) -> Option<Place> {
    let running = place.running(was).ok().filter(|own| (was.start()..=was.end()).contains(own))?;
    Some(Place::Station(Station(round_down(nearest(running, was, is), 0.1).max(is.start()))))
}

fn nearest(station: f64, was: &Axis, is: &Axis) -> f64 {
    is.nearest(was.sample(station).pose.point).map_or(is.start(), |(station, _)| station)
}

/// Changes of section that move together: a widening from its start to its end, or one lasting change.
struct Group<'a> {
    tapers: &'a [Taper],
    length: f64,
    /// The station of its first change on the new axis.
    start: f64,
}

/// Returns the changes of section for a new axis, in their old order. A stretch that leaves a section
/// and returns to it keeps its length, and lies where the new axis is nearest to its middle.
pub(super) fn sections(old: &Channel, is: &Axis) -> Option<Vec<SectionChange>> {
    if old.long_section.lacks_a_section() {
        return None;
    }
    let was = &old.axis;
    let tapers = &old.long_section.tapers;
    let mut groups = groups(tapers, old.typical_criteria().section?, was, is);
    let earliest = is.start() + (tapers.first()?.from - was.start()).min(0.0);
    let mut free_from = earliest;
    for group in &mut groups {
        group.start = group.start.max(free_from);
        free_from = group.start + group.length;
    }
    let mut free_to = is.end();
    for group in groups.iter_mut().rev() {
        group.start = group.start.min(round_down(free_to - group.length, 0.1));
        free_to = group.start;
    }
    let change = |taper: &Taper, station: f64| SectionChange {
        place: Place::Station(Station(round_to(station, 0.001).min(is.end()))),
        taper: taper.to - taper.from,
        figures: taper.figures,
    };
    if free_to < earliest {
        // The new axis is too short for them all, so each keeps its share of the length.
        let scaled =
            |taper: &Taper| is.start() + (taper.from - was.start()) * is.length() / was.length();
        return Some(tapers.iter().map(|taper| change(taper, scaled(taper))).collect());
    }
    let moved = groups.iter().flat_map(|group| {
        group
            .tapers
            .iter()
            .map(|taper| change(taper, group.start + taper.from - group.tapers[0].from))
    });
    Some(moved.collect())
}

fn groups<'a>(
    mut tapers: &'a [Taper],
    mut section: Section,
    was: &Axis,
    is: &Axis,
) -> Vec<Group<'a>> {
    let mut groups = Vec::new();
    while let Some(first) = tapers.first() {
        let mut after_each = tapers.iter().scan(section, |changed, taper| {
            *changed = changed.changed(&taper.figures);
            Some(*changed)
        });
        let returns = after_each
            .position(|after| after.differing_from(&section) == SectionFigures::default());
        let (own, rest) = tapers.split_at(returns.map_or(1, |last| last + 1));
        let length = own.iter().map(|taper| taper.to).fold(first.to, f64::max) - first.from;
        let start = if first.from <= was.start() + STATION_TOLERANCE {
            is.start() + first.from - was.start()
        } else {
            round_down(nearest(first.from + length / 2.0, was, is) - length / 2.0, 0.1)
        };
        groups.push(Group { tapers: own, length, start });
        section = own.iter().fold(section, |before, taper| before.changed(&taper.figures));
        tapers = rest;
    }
    groups
}

//! A passage through a canal whose section changes.

use super::KMH;
use super::performance::{Performance, Speed};
use super::readout::{Readout, Sailed};
use crate::base::units::{BadValue, Station, fixed, format_station, length_text, velocity_text};
use crate::canal::channel::{Channel, Section};

/// Just inside an end, in metres.
const HAIR: f64 = 1e-5;

/// Of one section, or a taper.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stretch {
    stations: [Station; 2],
    length: f64,
    /// At its start and at its end.
    sections: [Section; 2],
}

/// What the figures of a passage along a channel leave out, each as a clause.
pub(crate) fn left_out(channel: &Channel) -> impl Iterator<Item = String> {
    let long_section = &channel.long_section;
    let clauses = [
        (
            !long_section.steps.is_empty(),
            "locks and drops are left out: they take no time here, and the vessel may not get \
             past them",
        ),
        (
            long_section.duty.is_some(),
            "the discharge is left out: these figures are for the design level, and only the \
             checks take its depth and current",
        ),
        (
            long_section.misplaced.iter().any(|own| own.shapes_the_works),
            "a step or a change of section has no proper place, and is left out",
        ),
    ];
    clauses.into_iter().filter(|(applies, _)| *applies).map(|(_, clause)| clause.to_owned())
}

/// None for a canal whose section does not change.
pub(crate) fn stretches(channel: &Channel) -> Vec<Stretch> {
    let (axis, tapers) = (&channel.axis, &channel.long_section.tapers);
    if tapers.is_empty() {
        return Vec::new();
    }
    let ends =
        tapers.iter().flat_map(|taper| [taper.from, taper.to]).chain([axis.start(), axis.end()]);
    let mut ends: Vec<f64> = ends.map(|station| station.clamp(axis.start(), axis.end())).collect();
    ends.sort_by(f64::total_cmp);
    let stretch = |pair: &[f64]| {
        Some(Stretch {
            stations: [axis.label(pair[0]), axis.label_behind(pair[1])],
            length: pair[1] - pair[0],
            sections: [channel.section_at(pair[0] + HAIR)?, channel.section_at(pair[1] - HAIR)?],
        })
    };
    ends.windows(2).filter(|pair| pair[1] - pair[0] > 2.0 * HAIR).filter_map(stretch).collect()
}

fn range_text(stations: [Station; 2]) -> String {
    let [from, to] = stations.map(|station| format_station(station, 0));
    format!("{from} to {to}")
}

impl Sailed {
    pub(crate) fn text(&self) -> String {
        format!(
            "{}: {} km/h, return current {}, keel clearance {}",
            range_text([self.start_station, self.end_station]),
            fixed(self.speed * KMH, 2),
            velocity_text(self.return_current, 2),
            length_text(self.keel_clearance, 2)
        )
    }
}

impl Performance<'_> {
    fn within(self, section: Section) -> Self {
        Self { section: Some(section), ..self }
    }

    /// The speed that the section allows; least of all where the vessel does not fit.
    fn room(&self) -> f64 {
        self.passage().map_or(f64::NEG_INFINITY, |passage| passage.fastest().speed)
    }

    /// In the tighter end of a stretch.
    fn in_stretch(self, stretch: &Stretch) -> Self {
        let [start, end] = stretch.sections.map(|section| self.within(section));
        if end.room() < start.room() { end } else { start }
    }

    fn tightest_of(self, stretches: &[Stretch]) -> Option<(&Stretch, Self)> {
        // Of a taper and the stretch that it leads to, the stretch is named.
        let rank = |(stretch, own): &(&Stretch, Self)| {
            own.room() + if stretch.sections[0] == stretch.sections[1] { 0.0 } else { 1e-4 }
        };
        stretches
            .iter()
            .map(|stretch| (stretch, self.in_stretch(stretch)))
            .min_by(|a, b| rank(a).total_cmp(&rank(b)))
    }

    /// In the tightest of the stretches, if there are any.
    pub(crate) fn tightest(self, stretches: &[Stretch]) -> Self {
        self.tightest_of(stretches).map_or(self, |(_, own)| own)
    }

    /// What a method gives in the tightest stretch, saying which that is.
    pub(crate) fn in_the_tightest(
        self,
        stretches: &[Stretch],
        method: impl Fn(&Self) -> Result<Readout, BadValue>,
    ) -> Result<Readout, BadValue> {
        let Some((stretch, own)) = self.tightest_of(stretches) else { return method(&self) };
        let place = range_text(stretch.stations);
        let mut readout =
            method(&own).map_err(|cause| BadValue(format!("from {place}, {cause}")))?;
        readout.caution(true, || {
            format!("the section changes: these figures are of its tightest stretch, from {place}")
        });
        Ok(readout)
    }

    /// As [`Performance::sailing`] in the tightest stretch, but the time and the speed within the
    /// user's limits are those of all of them.
    pub(crate) fn sailing_through(
        self,
        stretches: &[Stretch],
        speed: Speed,
    ) -> Result<Readout, BadValue> {
        if stretches.is_empty() {
            return self.sailing(speed);
        }
        let mut readout =
            Self { distance: None, ..self }.in_the_tightest(stretches, |own| own.sailing(speed))?;
        let (mut legs, mut permitted) = (Vec::new(), Some(f64::INFINITY));
        for stretch in stretches {
            let own = self.in_stretch(stretch);
            let in_place = |cause: BadValue| {
                BadValue(format!("from {}, {cause}", range_text(stretch.stations)))
            };
            let passage = own.passage().map_err(in_place)?;
            let flow = own.flow(&passage, speed).map_err(in_place)?;
            permitted = permitted
                .zip(passage.fastest_with(|flow| own.permits(flow)))
                .map(|(least, own)| least.min(own.speed));
            legs.push((stretch.length, flow.speed));
            readout.stretches.push(Sailed {
                start_station: stretch.stations[0],
                end_station: stretch.stations[1],
                speed: flow.speed,
                return_current: flow.return_current,
                keel_clearance: flow.keel_clearance,
                limit_speed: passage.limit_speed(),
            });
        }
        readout.remove("permitted_speed");
        readout.speed(["permitted_speed", "Within your limits"], permitted);
        self.add_times(&mut readout, &legs);
        Ok(readout)
    }
}

//! The stretches between steps and changes of section, and uniform flow in each.

use super::waterway::Waterway;
use crate::canal::channel::{Channel, Duty, Pound, Section};

/// A step and a change of section that are closer, in metres, are in one place.
const ONE_PLACE: f64 = 0.001;
/// Far more than a station's rounding, in metres.
const HAIR: f64 = 1e-6;
/// A bed that falls or rises by less is level but for rounding.
const LEVEL: f64 = 1e-10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Regime {
    Subcritical,
    Supercritical,
    /// These two beds have no uniform flow.
    Level,
    Adverse,
}

/// Its figures are those of the section on a straight. A taper has those of its middle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reach {
    pub(crate) from: f64,
    pub(crate) to: f64,
    /// The stations between which nothing of its neighbours has a say.
    pub(super) inside: (f64, f64),
    /// Its pound, and that pound's index.
    pub(super) water: Pound,
    pub(super) pound: usize,
    pub(crate) is_taper: bool,
    pub(crate) section: Section,
    /// Of the bed, per metre.
    pub(crate) fall: f64,
    pub(crate) critical_depth: f64,
    pub(crate) uniform: Option<Uniform>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Uniform {
    pub(crate) depth: f64,
    pub(crate) velocity: f64,
    pub(crate) froude: f64,
    /// With which the section's own depth would be the normal one.
    pub(crate) bed_width: Option<f64>,
}

/// The channel at one station of a reach.
#[derive(Clone, Copy, Debug)]
pub(super) struct Site {
    pub(super) station: f64,
    pub(super) bed: f64,
    pub(super) waterway: Waterway,
    pub(super) critical_depth: f64,
}

impl Regime {
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Subcritical => "subcritical",
            Self::Supercritical => "supercritical",
            Self::Level => "level",
            Self::Adverse => "adverse",
        }
    }
}

/// The first and the last station of each place at which one reach gives way to the next.
fn boundaries(channel: &Channel) -> Vec<(f64, f64)> {
    let (long_section, (start, end)) = (&channel.long_section, channel.axis.range());
    let tapers = long_section.tapers.iter().flat_map(|taper| [taper.from, taper.to]);
    let mut stations: Vec<f64> =
        long_section.steps.iter().map(|step| step.station).chain(tapers).collect();
    stations.retain(|station| (start..=end).contains(station));
    stations.extend([start, end]);
    stations.sort_by(f64::total_cmp);
    stations.chunk_by(|a, b| b - a < ONE_PLACE).map(|run| (run[0], run[run.len() - 1])).collect()
}

/// `None` without a section or a water level, or where a section has no width.
pub(super) fn reaches(channel: &Channel, duty: &Duty) -> Option<Vec<Reach>> {
    let (long_section, places) = (&channel.long_section, boundaries(channel));
    let mut reaches = Vec::new();
    for pair in places.windows(2) {
        let inside = (pair[0].1 + HAIR, pair[1].0 - HAIR);
        let middle = inside.0.midpoint(inside.1);
        let pound = long_section.pound_at(middle);
        let (water, section) = (*long_section.pounds.get(pound)?, channel.section_at(middle)?);
        let (first, last) = (channel.section_at(inside.0)?, channel.section_at(inside.1)?);
        let fall = (last.depth - first.depth) / (inside.1 - inside.0) - water.gradient;
        let fall = if fall.abs() < LEVEL { 0.0 } else { fall };
        let waterway = Waterway::new(duty, &section, 0.0);
        let normal = if fall > 0.0 { Some(waterway.normal_depth(fall)?) } else { None };
        reaches.push(Reach {
            from: pair[0].0,
            to: if pair[1].1 == channel.axis.end() { pair[1].1 } else { pair[1].0 },
            inside,
            water,
            pound,
            is_taper: first.depth != last.depth
                || Waterway::new(duty, &first, 0.0) != Waterway::new(duty, &last, 0.0),
            section,
            fall,
            critical_depth: waterway.critical_depth()?,
            uniform: normal.map(|depth| Uniform {
                depth,
                velocity: waterway.velocity(depth),
                froude: waterway.froude(depth),
                bed_width: waterway.bed_width_for(section.depth, fall),
            }),
        });
    }
    (!reaches.is_empty()).then_some(reaches)
}

impl Reach {
    pub(crate) fn regime(&self) -> Regime {
        match self.uniform {
            Some(uniform) if uniform.froude > 1.0 => Regime::Supercritical,
            Some(_) => Regime::Subcritical,
            None if self.fall == 0.0 => Regime::Level,
            None => Regime::Adverse,
        }
    }

    /// At its ends too, that is its own.
    pub(crate) fn section_at(&self, channel: &Channel, station: f64) -> Section {
        channel.section_at(station.clamp(self.inside.0, self.inside.1)).unwrap_or(self.section)
    }

    pub(crate) fn design_level_at(&self, station: f64) -> f64 {
        self.water.level_at(station)
    }

    pub(crate) fn bed_level_at(&self, channel: &Channel, station: f64) -> f64 {
        self.design_level_at(station) - self.section_at(channel, station).depth
    }

    /// `near` is a site whose critical depth may serve again.
    pub(super) fn site(
        &self,
        channel: &Channel,
        duty: &Duty,
        station: f64,
        near: Option<&Site>,
    ) -> Site {
        let section = self.section_at(channel, station);
        let waterway =
            Waterway::new(duty, &section, channel.shifts(station).unwrap_or_default().iter().sum());
        let known = near.filter(|near| near.waterway == waterway).map(|near| near.critical_depth);
        let critical_depth =
            known.or_else(|| waterway.critical_depth()).unwrap_or(self.critical_depth);
        Site {
            station,
            bed: self.design_level_at(station) - section.depth,
            waterway,
            critical_depth,
        }
    }
}

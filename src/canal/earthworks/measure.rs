//! The volumes along a whole canal, by Simpson's rule on panels that are divided until it holds.

use rayon::prelude::*;

use super::Specification;
use super::haul::least_haul;
use super::slice::{Amounts, Slice, Strip};
use super::zones::{ZonedLand, Zones};
use crate::base::numeric::spaced;
use crate::canal::channel::{Channel, Panel};
use crate::geometry::curve::Point;

/// An axis is measured in so many parts, whatever the number of threads, so that every machine
/// gives the same figures.
pub(super) const PARTS: usize = 16;

#[derive(Debug)]
pub(crate) struct Earthworks {
    pub(crate) specification: Specification,
    pub(crate) panels: Vec<Panel<Slice>>,
    /// Up to the start of each panel, and last up to the end.
    sums: Vec<Amounts>,
    /// The running stations between which a slope runs off the ground or never meets it, or the ground has a hole.
    pub(crate) unmeasured: Vec<(f64, f64)>,
    /// Of what is measured.
    pub(crate) totals: Amounts,
    /// The parts of that land which lie in zones.
    pub(crate) zoned: Vec<ZonedLand>,
    /// In m³·km.
    pub(crate) haul: f64,
    /// Of the whole axis.
    pub(crate) length: f64,
    pub(crate) rises: Vec<f64>,
    /// The names of the bridges over the canal.
    pub(crate) bridges: Vec<String>,
}

/// For a metre of the axis, at the start, the middle and the end. `None` unless all are measured.
fn per_metre(panel: &Panel<Slice>) -> Option<[Amounts; 3]> {
    let [start, middle, end] = panel.samples.map(|slice| slice.measured);
    Some([start?.per_metre, middle?.per_metre, end?.per_metre])
}

/// Those of a panel's three samples in the area under their parabola, up to a share of its length.
pub(super) fn weights_up_to(share: f64) -> [f64; 3] {
    let (square, cube) = (share * share, share * share * share);
    [
        share - 1.5 * square + 2.0 / 3.0 * cube,
        2.0 * square - 4.0 / 3.0 * cube,
        2.0 / 3.0 * cube - 0.5 * square,
    ]
}

/// The first part of a panel, under the parabola through its samples.
fn part_of(panel: &Panel<Slice>, share: f64) -> Amounts {
    let Some([start, middle, end]) = per_metre(panel) else { return Amounts::default() };
    let weights = weights_up_to(share);
    let own =
        (start * weights[0] + middle * weights[1] + end * weights[2]) * (panel.to - panel.from);
    Amounts { cut: own.cut.max(0.0), fill: own.fill.max(0.0), ..own }
}

/// From catch point to catch point, at the start, the middle and the end. `None` unless all are measured.
fn lines_across(channel: &Channel, panel: &Panel<Slice>) -> Option<[[Point; 2]; 3]> {
    let across = |station: f64, slice: Slice| {
        let pose = slice.measured.map(|_| channel.axis.sample(station).pose)?;
        Some([pose.beside(slice.catches[0]?), pose.beside(slice.catches[1]?)])
    };
    let [start, middle, end] = panel.samples;
    Some([
        across(panel.from, start)?,
        across(panel.from.midpoint(panel.to), middle)?,
        across(panel.to, end)?,
    ])
}

impl Earthworks {
    /// `None` without ground, a section or a water level.
    pub(crate) fn measure(
        channel: &Channel,
        specification: &Specification,
        zones: &Zones,
    ) -> Option<Self> {
        channel.long_section.ground.as_ref().and(channel.bed_level_at(channel.axis.start()))?;
        let ends: Vec<f64> = spaced(channel.axis.start(), channel.axis.end(), PARTS).collect();
        let parts = ends.par_windows(2).map(|pair| {
            channel.panels(
                (pair[0], pair[1]),
                |station, probe| Slice::at(channel, specification, station, probe),
                Slice::are_even,
            )
        });
        let panels = parts.collect::<Vec<_>>().concat();
        let (mut totals, mut sums) = (Amounts::default(), vec![Amounts::default()]);
        let mut unmeasured: Vec<(f64, f64)> = Vec::new();
        for panel in &panels {
            totals = totals + part_of(panel, 1.0);
            sums.push(totals);
            match unmeasured.last_mut() {
                _ if per_metre(panel).is_some() => {}
                Some((_, end)) if *end >= panel.from - 1e-5 => *end = panel.to,
                _ => unmeasured.push((panel.from, panel.to)),
            }
        }
        let rises = channel.long_section.steps.iter().map(|step| step.rise).collect();
        let length = channel.axis.length();
        let stretches = panels
            .iter()
            .filter_map(|panel| Some((part_of(panel, 1.0).land, lines_across(channel, panel)?)));
        let zoned = zones.land_in(stretches);
        let mut works = Self {
            specification: *specification,
            zoned,
            panels,
            sums,
            unmeasured,
            totals,
            haul: 0.0,
            length,
            rises,
            bridges: channel
                .long_section
                .bridges
                .iter()
                .map(|bridge| bridge.title.clone())
                .collect(),
        };
        let middles = works.panels.iter().zip(&works.sums).map(|(panel, &before)| {
            (works.mass_of(before + part_of(panel, 0.5)), panel.to - panel.from)
        });
        works.haul = least_haul(middles, works.mass_of(totals)) / 1000.0;
        Some(works)
    }

    /// It has totals and haul, but no stations.
    pub(super) fn of_strips(
        specification: &Specification,
        strips: &[Strip],
        rises: Vec<f64>,
    ) -> Self {
        let (mut totals, mut masses) = (Amounts::default(), Vec::with_capacity(strips.len()));
        for &(length, per_metre) in strips {
            masses.push((specification.surplus_of(totals + per_metre * (length / 2.0)), length));
            totals = totals + per_metre * length;
        }
        let haul = specification.prices.haul.map_or(0.0, |_| {
            least_haul(masses.into_iter(), specification.surplus_of(totals)) / 1000.0
        });
        Self {
            specification: *specification,
            panels: Vec::new(),
            zoned: Vec::new(),
            sums: vec![Amounts::default()],
            unmeasured: Vec::new(),
            totals,
            haul,
            length: strips.iter().map(|strip| strip.0).sum(),
            bridges: Vec::new(),
            rises,
        }
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.unmeasured.is_empty()
    }

    pub(crate) fn unmeasured_length(&self) -> f64 {
        self.unmeasured.iter().map(|(from, to)| to - from).sum()
    }

    pub(crate) fn knife_edged_length(&self) -> f64 {
        let own = self
            .panels
            .iter()
            .filter(|panel| panel.samples[1].measured.is_some_and(|own| own.is_knife_edged));
        own.map(|panel| panel.to - panel.from).sum()
    }

    /// From the start of the axis.
    pub(crate) fn up_to(&self, station: f64) -> Amounts {
        let index = self.panels.partition_point(|panel| panel.to <= station);
        let part = |panel: &Panel<Slice>| {
            part_of(panel, ((station - panel.from) / (panel.to - panel.from)).max(0.0))
        };
        self.sums[index] + self.panels.get(index).map(part).unwrap_or_default()
    }

    /// The cut that is over after the fill is made; negative where it is short.
    pub(crate) fn mass_of(&self, amounts: Amounts) -> f64 {
        self.specification.surplus_of(amounts)
    }

    pub(crate) fn spoil(&self) -> f64 {
        self.mass_of(self.totals).max(0.0)
    }

    pub(crate) fn borrow(&self) -> f64 {
        (0.0 - self.mass_of(self.totals)).max(0.0)
    }

    pub(crate) fn topsoil(&self) -> f64 {
        self.specification.topsoil() * self.totals.land
    }
}

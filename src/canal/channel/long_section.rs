//! What changes along an axis: the level of the water, the section, and the ground.

use std::sync::Arc;

use super::duty::Duty;
use super::section::SectionFigures;
use super::structures::{PlacedBridge, PlacedStep, Structure};
use crate::canal::ground::Ground;
use crate::geometry::axis::STATION_TOLERANCE;

/// Stations are running ones, and each list is in their order.
#[derive(Clone, Debug, Default)]
pub(crate) struct LongSection {
    /// None without a water level.
    pub(crate) pounds: Vec<Pound>,
    pub(crate) steps: Vec<PlacedStep>,
    pub(crate) bridges: Vec<PlacedBridge>,
    pub(crate) tapers: Vec<Taper>,
    pub(crate) duty: Option<Duty>,
    /// What is left out, since it has no proper place.
    pub(crate) misplaced: Vec<Misplaced>,
    /// `None` if the project has no ground files.
    pub(crate) ground: Option<Arc<Ground>>,
}

/// The water from the start or from a step, up to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pound {
    pub(crate) from: f64,
    pub(crate) water_level: f64,
    /// Metres of rise per metre along the axis; negative where it falls.
    pub(crate) gradient: f64,
}

/// A change of section, which is abrupt where it has no length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Taper {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) figures: SectionFigures,
}

#[derive(Clone, Debug)]
pub(crate) struct Misplaced {
    pub(crate) title: String,
    /// The nearest on the axis.
    pub(crate) station: f64,
    pub(crate) cause: Misplacement,
    /// Whether the levels or the banks would be others with it.
    pub(crate) shapes_the_works: bool,
    pub(crate) changes_the_section: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Misplacement {
    OffTheAxis,
    /// Its place on the plan is nowhere near the axis.
    FarAway,
    /// A station equation skips its station, or makes it occur twice.
    InAnEquation,
    OutOfOrder,
    OnAnother,
}

impl Pound {
    pub(crate) fn level_at(&self, station: f64) -> f64 {
        self.water_level + self.gradient * (station - self.from)
    }
}

impl LongSection {
    /// Where a peg shows a change: at each jump and `before` it, and at the ends of each taper.
    pub(crate) fn corners(&self, before: f64) -> impl Iterator<Item = f64> {
        let tapers = self.tapers.iter().flat_map(|taper| [taper.from, taper.to]);
        self.jumps().flat_map(move |station| [station - before, station]).chain(tapers)
    }

    /// A station that prints as that of a jump is taken to be just past it.
    pub(crate) fn past_a_jump(&self, station: f64) -> f64 {
        let is_alike = |jump: &f64| (0.0..=STATION_TOLERANCE).contains(&(jump - station));
        self.jumps().find(is_alike).unwrap_or(station)
    }

    /// The running stations at which the level or the section changes at once, in no order.
    pub(crate) fn jumps(&self) -> impl Iterator<Item = f64> {
        let abrupt = self.tapers.iter().filter(|taper| taper.from == taper.to);
        self.steps.iter().map(|step| step.station).chain(abrupt.map(|taper| taper.from))
    }

    /// The index of the pound at a station. At a step, that of the one after it.
    pub(crate) fn pound_at(&self, station: f64) -> usize {
        self.pounds.partition_point(|pound| pound.from <= station).saturating_sub(1)
    }

    pub(crate) fn water_level_at(&self, station: f64) -> Option<f64> {
        self.pounds.get(self.pound_at(station)).map(|pound| pound.level_at(station))
    }

    /// Each that has a proper place, with its station.
    pub(crate) fn structures(&self) -> impl Iterator<Item = (Structure, f64)> {
        let steps = self.steps.iter().map(|own| (Structure::Step(own.index), own.station));
        steps.chain(self.bridges.iter().map(|own| (Structure::Bridge(own.index), own.station)))
    }

    /// Returns the first step or change of section that is left out. No level can then be trusted.
    pub(crate) fn left_out(&self) -> Option<&Misplaced> {
        self.misplaced.iter().find(|misplaced| misplaced.shapes_the_works)
    }

    /// Returns true if a change of section is left out, so that no width can be trusted.
    pub(crate) fn lacks_a_section(&self) -> bool {
        self.misplaced.iter().any(|misplaced| misplaced.changes_the_section)
    }

    /// Whether the outer edge of the works depends on more than the axis and the criteria.
    pub(crate) fn shapes_the_works(&self) -> bool {
        self.ground.is_some() || !self.tapers.is_empty()
    }
}

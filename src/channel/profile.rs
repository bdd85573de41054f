//! The long section: the cross-section and the levels at each station.

use super::{BankLine, Section};

/// The water's surface along an alignment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Levels {
    /// At the start of the axis.
    pub(crate) water_level: f64,
    /// Metres of rise per metre along the axis; negative where it falls.
    pub(crate) gradient: f64,
}

/// Everything asks it by station, so it alone knows that one section holds all along.
#[derive(Clone, Copy, Debug)]
pub(super) struct Profile {
    pub(super) start: f64,
    pub(super) section: Option<Section>,
    pub(super) levels: Option<Levels>,
}

impl Profile {
    pub(super) fn section_at(&self, _station: f64) -> Option<Section> {
        self.section
    }

    /// The farthest that a line lies from the axis between two stations, before any widening.
    pub(super) fn widest(&self, line: BankLine, _from: f64, _to: f64) -> Option<f64> {
        Some(self.section?.half_width(line))
    }

    pub(super) fn water_level_at(&self, station: f64) -> Option<f64> {
        self.levels.map(|levels| levels.water_level + levels.gradient * (station - self.start))
    }
}

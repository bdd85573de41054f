//! The cross-section on a straight.

use serde::{Deserialize, Serialize};

use crate::files::json;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a cross-section")]
pub(crate) struct Section {
    #[serde(deserialize_with = "json::margin")]
    pub(crate) bottom_width: f64,
    #[serde(deserialize_with = "json::dimension")]
    pub(crate) depth: f64,
    /// Horizontal per vertical.
    #[serde(deserialize_with = "json::margin")]
    pub(crate) side_slope: f64,
    #[serde(deserialize_with = "json::margin")]
    pub(crate) freeboard: f64,
    /// The towpath outside each crest.
    #[serde(default, deserialize_with = "json::margin", skip_serializing_if = "is_zero")]
    pub(crate) berm: f64,
}

fn is_zero(value: &f64) -> bool {
    *value == 0.0
}

/// A line along a bank, from the inside out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum BankLine {
    Toe,
    Water,
    Crest,
    /// The outer edge of the berm; the crest where there is none.
    Berm,
}

impl BankLine {
    pub(crate) const ALL: [Self; 4] = [Self::Toe, Self::Water, Self::Crest, Self::Berm];
}

impl Section {
    /// That of the Ghent Ringvaart: where a new project starts.
    pub(crate) const RINGVAART: Self =
        Self { bottom_width: 21.0, depth: 4.5, side_slope: 3.0, freeboard: 1.5, berm: 0.0 };

    /// How high a line lies above the bed.
    pub(crate) fn height(&self, line: BankLine) -> f64 {
        match line {
            BankLine::Toe => 0.0,
            BankLine::Water => self.depth,
            BankLine::Crest | BankLine::Berm => self.depth + self.freeboard,
        }
    }

    /// On a straight, so far under the surface. `None` below the bed.
    pub(crate) fn width_at(&self, depth: f64) -> Option<f64> {
        (depth <= self.depth + 1e-9)
            .then(|| self.bottom_width + 2.0 * self.side_slope * (self.depth - depth).max(0.0))
    }

    pub(crate) fn water_width(&self) -> f64 {
        2.0 * self.half_width(BankLine::Water)
    }

    /// How far a line lies from the axis before any widening.
    pub(crate) fn half_width(&self, line: BankLine) -> f64 {
        let berm = if line == BankLine::Berm { self.berm } else { 0.0 };
        self.bottom_width / 2.0 + self.side_slope * self.height(line) + berm
    }
}

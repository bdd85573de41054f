//! What a line, a band or a label of the plan stands for.

use crate::canal::channel::BankLine;
use crate::geometry::curve::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layer {
    /// As a line, the bank line itself; as a band, everything between its two sides.
    Bank(BankLine),
    /// Where the slopes meet the ground.
    Catch,
    /// The strips of bed that widening adds.
    Widening,
    Axis(Kind),
    Tangents,
    Stations,
    Labels,
    Obstacles,
    /// Locks, drops and bridges.
    Structures,
    Hatching,
    Dimensions,
    Control,
    /// The title block and the north arrow of a drawing that has no sheet.
    Title,
}

impl Layer {
    /// Its name in files.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Bank(BankLine::Toe) => "toe",
            Self::Bank(BankLine::Water) => "water",
            Self::Bank(BankLine::Crest) => "crest",
            Self::Bank(BankLine::Berm) => "berm",
            Self::Catch => "catch",
            Self::Widening => "widening",
            Self::Axis(_) => "axis",
            Self::Tangents => "tangents",
            Self::Stations => "stations",
            Self::Labels => "labels",
            Self::Obstacles => "obstacles",
            Self::Structures => "structures",
            Self::Hatching => "hatching",
            Self::Dimensions => "dimensions",
            Self::Control => "control",
            Self::Title => "title",
        }
    }
}

//! What a line, a band or a label of the plan stands for.

use crate::channel::BankLine;
use crate::curve::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layer {
    /// As a line, the bank line itself; as a band, everything between its two sides.
    Bank(BankLine),
    /// The strips of bed that widening adds.
    Widening,
    Axis(Kind),
    Tangents,
    Stations,
    Labels,
    Obstacles,
}

impl Layer {
    /// Its name in files.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Bank(BankLine::Toe) => "toe",
            Self::Bank(BankLine::Water) => "water",
            Self::Bank(BankLine::Crest) => "crest",
            Self::Bank(BankLine::Berm) => "berm",
            Self::Widening => "widening",
            Self::Axis(_) => "axis",
            Self::Tangents => "tangents",
            Self::Stations => "stations",
            Self::Labels => "labels",
            Self::Obstacles => "obstacles",
        }
    }
}

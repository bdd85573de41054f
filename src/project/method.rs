//! The ways to set a peg out, and the lines that get pegs.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::base::files::json;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Method {
    /// Offsets from the tangents, bend by bend
    #[default]
    Tangent,
    /// Easting and northing
    Coordinates,
    /// Angle and distance from an instrument station
    Polar,
    /// Along and across from a line on land
    Baseline,
}

impl Method {
    pub(crate) const ALL: [Self; 4] =
        [Self::Tangent, Self::Coordinates, Self::Polar, Self::Baseline];

    /// Its word in files and flags.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Tangent => "tangent",
            Self::Coordinates => "coordinates",
            Self::Polar => "polar",
            Self::Baseline => "baseline",
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Tangent => "Tangent offsets",
            Self::Coordinates => "Coordinates",
            Self::Polar => "Polar",
            Self::Baseline => "Baseline",
        }
    }
}

/// A line to stake out; a bank line stands for both sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Line {
    Axis,
    Toe,
    Water,
    Crest,
    Berm,
    /// Where the slopes meet the ground: the slope stakes.
    Catch,
}

impl Line {
    pub(crate) const ALL: [Self; 6] =
        [Self::Axis, Self::Toe, Self::Water, Self::Crest, Self::Berm, Self::Catch];

    /// Its word in files and flags.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Axis => "axis",
            Self::Toe => "toe",
            Self::Water => "water",
            Self::Crest => "crest",
            Self::Berm => "berm",
            Self::Catch => "catch",
        }
    }
}

impl Serialize for Method {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(self.key())
    }
}

impl<'de> Deserialize<'de> for Method {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        json::word(from, &Self::ALL, Self::key)
    }
}

impl Serialize for Line {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(self.key())
    }
}

impl<'de> Deserialize<'de> for Line {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        json::word(from, &Self::ALL, Self::key)
    }
}

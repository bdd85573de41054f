//! The ways to set a peg out.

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
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    pub(crate) const ALL: [Self; 4] =
        [Self::Tangent, Self::Coordinates, Self::Polar, Self::Baseline];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Tangent => "Tangent offsets",
            Self::Coordinates => "Coordinates",
            Self::Polar => "Polar",
            Self::Baseline => "Baseline",
        }
    }
}

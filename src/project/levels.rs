//! The level of the water along an alignment.

/// The water's surface along an alignment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Levels {
    /// At the start of the axis.
    pub(crate) water_level: f64,
    /// Metres of rise per metre along the axis; negative where it falls.
    pub(crate) gradient: f64,
}

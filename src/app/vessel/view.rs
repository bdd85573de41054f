//! What the Vessel workspace shows.

use crate::app::cached::Cached;
use crate::base::units::BadValue;
use crate::canal::vessel::Readout;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::app) enum Chapter {
    Gauging,
    #[default]
    Passage,
    Towing,
    Turning,
}

/// One for each chapter, in order.
pub(super) type Readouts = [Result<Readout, BadValue>; 4];

#[derive(Default)]
pub(in crate::app) struct VesselView {
    pub(in crate::app) chapter: Chapter,
    /// Draught marks, which are no part of the design.
    pub(in crate::app) marks: Vec<f64>,
    pub(super) readouts: Cached<(usize, Vec<f64>), Readouts>,
}

//! Whether every gap in the ground of a laser scan lies under something that stands on it.
//!
//! The ground goes on under a hedge or a shed. A gap over water, or with no points at all, may hide a ditch.

use crate::geometry::curve::{Bounds, Point};

/// A scan that is covered everywhere has its ground carried across gaps of up to so many metres.
const WIDEST_COVERED_GAP: f64 = 10.0;
/// The scan is divided into cells that have so many points on average.
const POINTS_IN_A_CELL: f64 = 16.0;

pub(super) struct Cover {
    bounds: Bounds,
    size: [usize; 2],
    has_point: Vec<bool>,
    has_water: bool,
}

impl Cover {
    /// The bounds and the count of the points are those of the file's header.
    pub(super) fn new(bounds: Bounds, count: u64) -> Self {
        let cells = (count as f64 / POINTS_IN_A_CELL).max(1.0);
        let extent = bounds.size();
        let columns = ((cells * extent.e / extent.n).sqrt().min(cells) as usize).max(1);
        let size = [columns, (cells as usize / columns).max(1)];
        Self { bounds, size, has_point: vec![false; size[0] * size[1]], has_water: false }
    }

    pub(super) fn add(&mut self, point: Point, is_over_water: bool) {
        let (way, extent) = (self.bounds.min.to(point), self.bounds.size());
        let index = |share: f64, count: usize| ((share * count as f64) as usize).min(count - 1);
        let column = index(way.e / extent.e, self.size[0]);
        let row = index(way.n / extent.n, self.size[1]);
        self.has_point[row * self.size[0] + column] = true;
        self.has_water |= is_over_water;
    }

    /// The width in metres up to which the gaps in the ground may be closed.
    pub(super) fn bridged_gap(&self) -> f64 {
        let is_covered = !self.has_water && self.has_point.iter().all(|&has_point| has_point);
        if is_covered { WIDEST_COVERED_GAP } else { 0.0 }
    }
}

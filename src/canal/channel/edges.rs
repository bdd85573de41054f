//! The outer edges of works that follow the ground or change their section. They may jump, so they
//! are sampled closely, a stretch at a time as each is needed.

use std::sync::OnceLock;

use crate::geometry::axis::Axis;
use crate::geometry::curve::{Bounds, Point};

/// In metres, unless that would make more than the most.
const STRETCH: f64 = 50.0;
const MOST_STRETCHES: f64 = 20_000.0;

/// Pairs are left and right.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) station: f64,
    /// Of the berm's edge, where the catch point is not known.
    pub(crate) offsets: [f64; 2],
    pub(crate) points: [Point; 2],
    pub(crate) are_known: [bool; 2],
}

#[derive(Debug)]
pub(super) struct Stretch {
    pub(super) edges: Vec<Edge>,
    pub(super) bounds: Bounds,
    pub(super) is_known: bool,
}

#[derive(Debug)]
pub(super) struct Edges {
    start: f64,
    length: f64,
    pub(super) stretches: Vec<OnceLock<Stretch>>,
}

impl Edges {
    pub(super) fn new(axis: &Axis) -> Self {
        let count = (axis.length() / STRETCH).ceil().clamp(1.0, MOST_STRETCHES);
        Self {
            start: axis.start(),
            length: axis.length() / count,
            stretches: (0..count as usize).map(|_| OnceLock::new()).collect(),
        }
    }

    pub(super) fn range(&self, index: usize) -> (f64, f64) {
        (self.start + index as f64 * self.length, self.start + (index + 1) as f64 * self.length)
    }

    pub(super) fn indexes(&self, from: f64, to: f64) -> std::ops::RangeInclusive<usize> {
        let index = |station: f64| {
            (((station - self.start) / self.length) as usize).min(self.stretches.len() - 1)
        };
        index(from)..=index(to)
    }
}

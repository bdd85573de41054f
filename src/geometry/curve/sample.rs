//! A place on a curve, and where a point lies as seen from one.

use super::{Point, Pose};

/// A place on a curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sample {
    pub(crate) pose: Pose,
    pub(crate) curvature: f64,
}

impl Sample {
    /// The point `offset` to the right, stopped at the centre of curvature, so that a bank that
    /// is drawn never loops.
    pub(crate) fn beside_unfolded(&self, offset: f64) -> Point {
        let folds = -offset * self.curvature > 1.0;
        self.pose.beside(if folds { -self.curvature.recip() } else { offset })
    }
}

/// The unsigned radius; `None` on a straight.
#[inline]
pub(crate) fn radius_of(curvature: f64) -> Option<f64> {
    (curvature.abs() > 1e-13).then(|| curvature.abs().recip())
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Foot {
    /// From the element's start.
    pub(crate) along: f64,
    /// The point, in the frame of that place. It lies ahead or behind only at an end.
    pub(crate) seen: Point,
}

impl Foot {
    pub(crate) fn distance(self) -> f64 {
        self.seen.vector().length()
    }

    pub(super) fn or_nearer(self, other: Self) -> Self {
        if other.distance() < self.distance() { other } else { self }
    }
}

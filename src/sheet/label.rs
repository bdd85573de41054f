//! Lettering on a plan.

use std::f64::consts::{FRAC_PI_2, PI};

use super::Layer;
use super::lettering::Face;
use crate::geometry::curve::{Point, Pose, wrapped};

/// One line of text, written along its pose and centred on it in height.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Label {
    pub(crate) layer: Layer,
    pub(crate) pose: Pose,
    /// Which place of the text is at the pose: 0 its start, 1 its end.
    pub(crate) anchor: f64,
    /// The em, in metres on the grid.
    pub(crate) size: f64,
    pub(crate) text: String,
}

impl Label {
    /// CAD programs and viewers choose their own font, which may be this much wider than ours.
    const WIDEST_FONT: f64 = 1.12;

    pub(crate) fn width_of(text: &str, size: f64) -> f64 {
        Self::WIDEST_FONT * size * Face::Regular.width(text)
    }

    /// The start and the end of its middle line.
    pub(crate) fn ends(&self) -> [Point; 2] {
        let width = Self::width_of(&self.text, self.size);
        [0.0, 1.0].map(|share| self.pose.ahead((share - self.anchor) * width).point)
    }

    /// The same place on the plan, the right way up for a reader who faces `up`.
    pub(crate) fn upright(self, up: f64) -> Self {
        if wrapped(self.pose.heading - up + FRAC_PI_2).abs() <= FRAC_PI_2 + 1e-9 {
            return self;
        }
        Self {
            pose: Pose::new(self.pose.point, wrapped(self.pose.heading + PI)),
            anchor: 1.0 - self.anchor,
            ..self
        }
    }
}

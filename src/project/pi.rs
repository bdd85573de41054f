//! A point of intersection (PI) of two tangents, or an end of an alignment.

use serde::{Deserialize, Serialize};

use super::BendSpec;
use crate::base::files::json;
use crate::geometry::bend::Givens;
use crate::geometry::curve::Point;

/// An end of the alignment or an intersection point of its tangents.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a point with e and n")]
pub(crate) struct Pi {
    #[serde(deserialize_with = "json::position")]
    e: f64,
    #[serde(deserialize_with = "json::position")]
    n: f64,
    #[serde(default, skip_serializing_if = "BendSpec::is_blank")]
    pub(crate) bend: BendSpec,
    /// Making the alignment comply leaves it where it is.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) locked: bool,
}

impl Pi {
    pub(crate) fn new(point: Point) -> Self {
        Self::with_givens(point, Givens::default())
    }

    pub(crate) fn with_givens(point: Point, givens: Givens) -> Self {
        Self { e: point.e, n: point.n, bend: BendSpec { givens, settled: None }, locked: false }
    }

    /// Elsewhere, with the same givens and lock.
    pub(crate) fn moved_to(self, point: Point) -> Self {
        Self { locked: self.locked, ..Self::with_givens(point, self.bend.givens) }
    }

    pub(crate) fn point(&self) -> Point {
        Point::new(self.e, self.n)
    }
}

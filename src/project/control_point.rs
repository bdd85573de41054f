//! Known points for the surveyor.

use serde::{Deserialize, Serialize};

use crate::curve::Point;
use crate::files::json;

/// A known point to stand on or to sight.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a control point with name, e and n")]
pub(crate) struct ControlPoint {
    pub(crate) name: String,
    #[serde(deserialize_with = "json::position")]
    e: f64,
    #[serde(deserialize_with = "json::position")]
    n: f64,
}

impl ControlPoint {
    pub(crate) fn new(name: impl Into<String>, point: Point) -> Self {
        Self { name: name.into(), e: point.e, n: point.n }
    }

    pub(crate) fn point(&self) -> Point {
        Point::new(self.e, self.n)
    }
}

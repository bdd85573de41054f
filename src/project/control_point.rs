//! Known points for the surveyor.

use serde::{Deserialize, Serialize};

use crate::base::files::json;
use crate::geometry::curve::Point;

/// A known point to stand on or to sight.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a control point with name, e and n")]
pub(crate) struct ControlPoint {
    pub(crate) name: String,
    #[serde(deserialize_with = "json::position")]
    e: f64,
    #[serde(deserialize_with = "json::position")]
    n: f64,
    #[serde(
        default,
        deserialize_with = "json::optional_height",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) height: Option<f64>,
}

impl ControlPoint {
    pub(crate) fn new(name: impl Into<String>, point: Point) -> Self {
        Self { name: name.into(), e: point.e, n: point.n, height: None }
    }

    pub(crate) fn with_height(self, height: Option<f64>) -> Self {
        Self { height, ..self }
    }

    pub(crate) fn point(&self) -> Point {
        Point::new(self.e, self.n)
    }
}

/// Names are typed, and instruments write capitals, so letter case does not count.
pub(crate) fn is_same_name(a: &str, b: &str) -> bool {
    a.trim().eq_ignore_ascii_case(b.trim())
}

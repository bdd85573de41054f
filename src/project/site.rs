//! What a project says about the ground: control points and levels.

use serde::{Deserialize, Serialize};

use super::Project;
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

/// The water's surface along an alignment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Levels {
    /// At the start of the axis.
    pub(crate) water_level: f64,
    /// Metres of rise per metre along the axis; negative where it falls.
    pub(crate) gradient: f64,
}

impl ControlPoint {
    pub(crate) fn new(name: impl Into<String>, point: Point) -> Self {
        Self { name: name.into(), e: point.e, n: point.n }
    }

    pub(crate) fn point(&self) -> Point {
        Point::new(self.e, self.n)
    }
}

impl Project {
    /// The first of CP1, CP2… that no control point has.
    pub(crate) fn unused_control_name(&self) -> String {
        let mut names = (1..).map(|number| format!("CP{number}"));
        let is_free = |name: &String| self.control_points.iter().all(|other| other.name != *name);
        names.find(is_free).unwrap_or_default()
    }
}

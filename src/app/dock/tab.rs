//! The tabs under the plan, by name.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::app) enum Tab {
    Curvature,
    Widening,
    Section,
    TangentOverRadius,
    ExternalOverRadius,
    ExternalOverTangent,
    RadiusAndK,
    Parabola,
    Points,
    Findings,
    Compare,
    Swept,
    LongSection,
}

//! The water that a canal must carry, and the limits that it must keep to meanwhile.

use serde::{Deserialize, Serialize};

use crate::base::files::json;
use crate::base::units::{in_place_of, trimmed};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a discharge and Manning's n")]
pub(crate) struct Duty {
    /// In m³/s, towards higher stations.
    #[serde(deserialize_with = "json::discharge")]
    pub(crate) discharge: f64,
    #[serde(deserialize_with = "json::roughness")]
    pub(crate) manning: f64,
    /// Of the water at the end of the axis, where that is not the design level.
    #[serde(default, deserialize_with = "json::optional_height")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) end_level: Option<f64>,
    #[serde(default, deserialize_with = "json::optional_margin")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) min_freeboard: Option<f64>,
    /// In m/s.
    #[serde(default, deserialize_with = "json::optional_speed")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) min_velocity: Option<f64>,
    #[serde(default, deserialize_with = "json::optional_speed")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) max_velocity: Option<f64>,
}

impl Duty {
    pub(crate) fn new(discharge: f64, manning: f64) -> Self {
        Self {
            discharge,
            manning,
            end_level: None,
            min_freeboard: None,
            min_velocity: None,
            max_velocity: None,
        }
    }

    pub(crate) fn statement(&self) -> String {
        format!("{} at Manning's n = {}", self.discharge_text(), self.manning)
    }

    /// With its unit.
    pub(crate) fn discharge_text(&self) -> String {
        let (size, unit) = in_place_of("m³/s");
        format!("{} {unit}", trimmed(self.discharge / size, 4))
    }
}

//! The form of a rule set.

use serde::{Deserialize, Deserializer, Serialize};

use crate::bend::Demands;
use crate::files::json;
use crate::units::BadValue;

/// A figure that is `None` is not set, and a check that needs it is not made.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "a rule set's figures")]
pub(crate) struct Rules {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) name: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) title: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) source: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) note: String,
    #[serde(deserialize_with = "json::optional_size", skip_serializing_if = "Option::is_none")]
    pub(crate) min_radius: Option<f64>,
    #[serde(deserialize_with = "json::optional_size", skip_serializing_if = "Option::is_none")]
    pub(crate) min_k: Option<f64>,
    #[serde(deserialize_with = "whole_lanes")]
    pub(crate) lanes: u8,
    #[serde(skip_serializing_if = "Vessel::is_unset")]
    pub(crate) vessel: Vessel,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "the vessel's length, beam and draught")]
pub(crate) struct Vessel {
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) length: Option<f64>,
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) beam: Option<f64>,
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) draught: Option<f64>,
}

impl Vessel {
    fn is_unset(&self) -> bool {
        *self == Self::default()
    }
}

fn whole_lanes<'de, D: Deserializer<'de>>(from: D) -> Result<u8, D::Error> {
    Rules::whole_lanes(json::lanes(from)?).map_err(serde::de::Error::custom)
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            name: String::new(),
            title: String::new(),
            source: String::new(),
            note: String::new(),
            min_radius: None,
            min_k: None,
            lanes: 2,
            vessel: Vessel::default(),
        }
    }
}

impl Rules {
    pub(crate) fn whole_lanes(lanes: f64) -> Result<u8, BadValue> {
        match lanes.fract() {
            0.0 => Ok(lanes as u8),
            _ => Err(BadValue(format!("lanes must be a whole number, not {lanes}"))),
        }
    }

    pub(crate) fn demands(&self) -> Demands {
        Demands { radius: self.min_radius.unwrap_or(0.0), k: self.min_k.unwrap_or(0.0) }
    }

    /// The figures alone: once one is changed, the source no longer vouches for them.
    pub(crate) fn as_own_figures(&self) -> Self {
        let Self { min_radius, min_k, lanes, vessel, .. } = *self;
        Self { min_radius, min_k, lanes, vessel, ..Self::default() }
    }

    pub(crate) fn label(&self) -> &str {
        [&self.title, &self.name]
            .into_iter()
            .find(|text| !text.is_empty())
            .map_or("Own figures", |t| t)
    }

    /// Δ = L²/4R, the extra width of one lane. `None` without a vessel length.
    pub(crate) fn lane_widening(&self, radius: f64) -> Option<f64> {
        self.vessel.length.map(|length| length * length / (4.0 * radius))
    }

    /// How far the left and the right bank move when each lane is `widening` wider.
    pub(crate) fn bank_shifts(&self, widening: f64) -> [f64; 2] {
        [f64::from(self.lanes) * widening / 2.0; 2]
    }
}

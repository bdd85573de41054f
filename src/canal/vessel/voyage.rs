//! What a project says about its vessel beyond the rules. Nothing in it need be set.

use serde::{Deserialize, Deserializer, Serialize};

use super::{CV, Hull};
use crate::base::files::json;
use crate::base::units::{BadValue, Limits};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "the voyage")]
pub(crate) struct Voyage {
    /// The design speed through the water, in km/h. With it, the passage is checked.
    #[serde(deserialize_with = "json::optional_speed", skip_serializing_if = "Option::is_none")]
    pub(crate) speed: Option<f64>,
    /// In m/s.
    #[serde(deserialize_with = "json::optional_speed", skip_serializing_if = "Option::is_none")]
    pub(crate) max_return_current: Option<f64>,
    #[serde(deserialize_with = "json::optional_margin", skip_serializing_if = "Option::is_none")]
    pub(crate) min_keel_clearance: Option<f64>,
    /// The canal's roughness, K_c.
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) strickler: Option<f64>,
    /// The hull's C_x.
    #[serde(
        deserialize_with = "json::optional_coefficient",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) drag: Option<f64>,
    /// Useful power at hand, in kW.
    #[serde(deserialize_with = "json::optional_power", skip_serializing_if = "Option::is_none")]
    pub(crate) power: Option<f64>,
    /// In tonnes. With it, the draught is worked out and not the rules'.
    #[serde(deserialize_with = "json::optional_load", skip_serializing_if = "Option::is_none")]
    pub(crate) cargo: Option<f64>,
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) light_draught: Option<f64>,
    /// For a vessel with no table of half-breadths.
    #[serde(deserialize_with = "json::optional_fullness", skip_serializing_if = "Option::is_none")]
    pub(crate) block_coefficient: Option<f64>,
    /// Of the water, in t/m³.
    #[serde(deserialize_with = "json::optional_density", skip_serializing_if = "Option::is_none")]
    pub(crate) density: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) hull: Option<Hull>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) material: Option<Material>,
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) rudder_area: Option<f64>,
    /// In degrees.
    #[serde(deserialize_with = "json::optional_rudder", skip_serializing_if = "Option::is_none")]
    pub(crate) rudder_angle: Option<f64>,
    /// The design k over the theoretical one.
    #[serde(deserialize_with = "json::optional_multiple", skip_serializing_if = "Option::is_none")]
    pub(crate) k_margin: Option<f64>,
    #[serde(skip_serializing_if = "Tug::is_unset")]
    pub(crate) tug: Tug,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "the tug")]
pub(crate) struct Tug {
    /// Of its engine, in kW.
    #[serde(deserialize_with = "json::optional_power", skip_serializing_if = "Option::is_none")]
    pub(crate) power: Option<f64>,
    /// Of its propeller.
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) diameter: Option<f64>,
    /// At which a direct diesel gives that power. Without it, the drive keeps its power at any speed.
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) rpm: Option<f64>,
    /// C_p.
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) pull_coefficient: Option<f64>,
    /// C_F.
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) power_coefficient: Option<f64>,
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) blade_area_ratio: Option<f64>,
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) pitch_ratio: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Material {
    Steel,
    Wood,
    /// A Flemish barge
    Flemish,
}

impl Material {
    pub(crate) const ALL: [Self; 3] = [Self::Steel, Self::Wood, Self::Flemish];

    /// Its key in files, its name, and Strickler's c.
    pub(crate) fn facts(self) -> (&'static str, &'static str, f64) {
        match self {
            Self::Steel => ("steel", "A steel hull", 0.0135),
            Self::Wood => ("wood", "A wooden hull", 0.0245),
            Self::Flemish => ("flemish", "A Flemish barge", 0.05),
        }
    }
}

impl<'de> Deserialize<'de> for Material {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        json::word(from, &Self::ALL, |own| own.facts().0)
    }
}

impl Tug {
    fn is_unset(&self) -> bool {
        *self == Self::default()
    }
}

impl Voyage {
    pub(crate) fn is_unset(&self) -> bool {
        *self == Self::default()
    }

    pub(crate) fn max_return_current(&self) -> f64 {
        self.max_return_current.unwrap_or(0.75)
    }

    pub(crate) fn min_keel_clearance(&self) -> f64 {
        self.min_keel_clearance.unwrap_or(0.5)
    }
}

/// Kilowatts, from `206`, `206 kW` or `280 CV`.
pub(crate) fn parse_power(text: &str) -> Result<f64, BadValue> {
    let text = text.trim().to_lowercase();
    match text.strip_suffix("cv") {
        Some(number) => Limits::POWER.check(Limits::POWER.parse(number)? * CV / 1000.0),
        None => Limits::POWER.parse(text.trim_end_matches("kw")),
    }
}

//! How earthworks are measured and priced.

use serde::{Deserialize, Serialize};

use crate::base::files::json;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "how earthworks are measured")]
pub(crate) struct Specification {
    /// How deep it is stripped.
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) topsoil: Option<f64>,
    /// The metres of cut that a metre of fill takes.
    #[serde(
        default,
        deserialize_with = "json::optional_fill_factor",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) fill_factor: Option<f64>,
    /// Ground that is too deep already between the water lines is left as it is.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) dredge: bool,
    #[serde(default, skip_serializing_if = "Prices::are_none")]
    pub(crate) prices: Prices,
}

/// Of one metric unit of each item.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "prices")]
pub(crate) struct Prices {
    #[serde(
        default,
        deserialize_with = "json::optional_size",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) cut: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_size",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) fill: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_size",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) spoil: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_size",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) borrow: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_size",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) topsoil: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_size",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) haul: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_size",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) land: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_size",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) lining: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_size",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) length: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_size",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) step: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_size",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) step_rise: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_size",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) bridge: Option<f64>,
}

impl Specification {
    pub(crate) fn is_unset(&self) -> bool {
        *self == Self::default()
    }

    pub(crate) fn topsoil(&self) -> f64 {
        self.topsoil.unwrap_or(0.0)
    }

    pub(crate) fn fill_factor(&self) -> f64 {
        self.fill_factor.unwrap_or(1.0)
    }
}

impl Prices {
    pub(crate) fn are_none(&self) -> bool {
        *self == Self::default()
    }
}

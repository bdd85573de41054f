//! The form of a rule set.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, Serialize};

use crate::base::files::json;
use crate::base::units::BadValue;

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
    /// The name of the shipped set whose figures were changed to make this one.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) changed_from: String,
    #[serde(deserialize_with = "json::optional_size", skip_serializing_if = "Option::is_none")]
    pub(crate) min_radius: Option<f64>,
    /// The smallest radius as a multiple of the width of the water.
    #[serde(deserialize_with = "json::optional_margin", skip_serializing_if = "Option::is_none")]
    pub(crate) min_radius_in_widths: Option<f64>,
    #[serde(deserialize_with = "json::optional_size", skip_serializing_if = "Option::is_none")]
    pub(crate) min_k: Option<f64>,
    /// Where it is false, no k is missed.
    #[serde(skip_serializing_if = "Clone::clone")]
    pub(crate) needs_transitions: bool,
    /// Before and after each bend.
    #[serde(deserialize_with = "json::optional_margin", skip_serializing_if = "Option::is_none")]
    pub(crate) min_straight: Option<f64>,
    /// The length of the chords that must be clear.
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) sight: Option<f64>,
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) min_depth: Option<f64>,
    /// At the smallest depth.
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) bed_width: Option<f64>,
    /// At the keel of the loaded vessel.
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) loaded_width: Option<f64>,
    /// What the empty vessel's keel needs more than that.
    #[serde(deserialize_with = "json::optional_margin", skip_serializing_if = "Option::is_none")]
    pub(crate) wind_inland: Option<f64>,
    #[serde(deserialize_with = "json::optional_margin", skip_serializing_if = "Option::is_none")]
    pub(crate) wind_coast: Option<f64>,
    #[serde(deserialize_with = "whole_lanes")]
    pub(crate) lanes: u8,
    #[serde(skip_serializing_if = "Vessel::is_unset")]
    pub(crate) vessel: Vessel,
    /// Without it, each lane gains L²/4R.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) widening: Option<BendWidening>,
    #[serde(skip_serializing_if = "LockRules::is_unset")]
    pub(crate) lock: LockRules,
    /// From the design high water to the soffit of a fixed bridge.
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) headroom: Option<f64>,
    /// Where in the source each rule stands, by the rule's key.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub(crate) clauses: BTreeMap<String, String>,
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
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) empty_draught: Option<f64>,
}

/// The least lock, whose figures a lock takes unless it has its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "a lock's length, width and sill depth")]
pub(crate) struct LockRules {
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) length: Option<f64>,
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) width: Option<f64>,
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) sill_depth: Option<f64>,
    /// Between the fairway and the berths. The funnel to the chamber follows from it.
    #[serde(deserialize_with = "json::optional_margin", skip_serializing_if = "Option::is_none")]
    pub(crate) safety_strip: Option<f64>,
}

/// The whole fairway gains ΔB = C·L²/R.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "loaded, empty, full_deflection and run_out")]
pub(crate) struct BendWidening {
    /// C₁, at the loaded keel.
    #[serde(deserialize_with = "json::margin")]
    pub(crate) loaded: f64,
    /// C₂, for what the empty keel needs on top of that.
    #[serde(deserialize_with = "json::margin")]
    pub(crate) empty: f64,
    /// A bend that turns by fewer degrees gets its share.
    #[serde(deserialize_with = "json::margin")]
    pub(crate) full_deflection: f64,
    /// Metres along the bank for each metre that it moves.
    #[serde(deserialize_with = "json::dimension")]
    pub(crate) run_out: f64,
}

impl LockRules {
    pub(super) fn is_unset(&self) -> bool {
        *self == Self::default()
    }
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
            changed_from: String::new(),
            min_radius: None,
            min_radius_in_widths: None,
            min_k: None,
            needs_transitions: true,
            min_straight: None,
            sight: None,
            min_depth: None,
            bed_width: None,
            loaded_width: None,
            wind_inland: None,
            wind_coast: None,
            widening: None,
            clauses: BTreeMap::new(),
            lanes: 2,
            vessel: Vessel::default(),
            lock: LockRules::default(),
            headroom: None,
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

    pub(crate) fn label(&self) -> &str {
        [&self.title, &self.name]
            .into_iter()
            .find(|text| !text.is_empty())
            .map_or("Own figures", |t| t)
    }

    /// Whether the set has a say about transitions, even if it gives no figure.
    pub(crate) fn judges_transitions(&self) -> bool {
        self.needs_transitions || self.min_k.is_some()
    }
}

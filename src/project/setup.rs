//! A surveyor's set-up, saved with its alignment.

use std::num::NonZeroUsize;

use serde::{Deserialize, Deserializer, Serialize};

use super::control_point::is_same_name;
use super::method::{Line, Method};
use crate::base::files::json;
use crate::base::units::{LengthUnit, Station, in_metres};

/// What to stake out, and from where. Its keys are named as the flags of `towpath stakeout` are.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "a set-up")]
pub(crate) struct Setup {
    pub(crate) name: String,
    pub(crate) method: Method,
    #[serde(deserialize_with = "json::length")]
    pub(crate) interval: f64,
    pub(crate) lines: Vec<Line>,
    #[serde(deserialize_with = "json::optional_length", skip_serializing_if = "Option::is_none")]
    pub(crate) offset_left: Option<f64>,
    #[serde(deserialize_with = "json::optional_length", skip_serializing_if = "Option::is_none")]
    pub(crate) offset_right: Option<f64>,
    /// Counted from 1. Its ends stand in for the stations that are not given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) bend: Option<NonZeroUsize>,
    #[serde(deserialize_with = "station", skip_serializing_if = "Option::is_none")]
    pub(crate) from_station: Option<Station>,
    #[serde(deserialize_with = "station", skip_serializing_if = "Option::is_none")]
    pub(crate) to_station: Option<Station>,
    #[serde(deserialize_with = "stations", skip_serializing_if = "Vec::is_empty")]
    pub(crate) extra: Vec<Station>,
    /// The name of the control point that the instrument stands on, or the baseline starts at.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) backsight: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) to: Option<String>,
    /// The tangent that the baseline follows, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) parallel_to: Option<NonZeroUsize>,
    /// How far to the right of that tangent.
    #[serde(deserialize_with = "json::optional_position", skip_serializing_if = "Option::is_none")]
    pub(crate) at: Option<f64>,
    /// Whether files for an instrument hold the control points too.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) control_points: bool,
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            name: String::new(),
            method: Method::default(),
            interval: 20.0,
            lines: vec![Line::Axis],
            offset_left: None,
            offset_right: None,
            bend: None,
            from_station: None,
            to_station: None,
            extra: Vec::new(),
            from: None,
            backsight: None,
            to: None,
            parallel_to: None,
            at: None,
            control_points: false,
        }
    }
}

impl Setup {
    /// A new one, with an interval that is round in the unit shown.
    pub(crate) fn usual() -> Self {
        let interval = if LengthUnit::shown().is_metre() { 20.0 } else { in_metres(50.0) };
        Self { interval, ..Self::default() }
    }

    pub(crate) fn follow_renaming(&mut self, old: &str, new: &str) {
        for name in [&mut self.from, &mut self.backsight, &mut self.to].into_iter().flatten() {
            if is_same_name(name, old) {
                new.clone_into(name);
            }
        }
    }
}

fn station<'de, D: Deserializer<'de>>(from: D) -> Result<Option<Station>, D::Error> {
    Ok(json::optional_station(from)?.map(Station))
}

fn stations<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Station>, D::Error> {
    #[derive(Deserialize)]
    struct Written(#[serde(deserialize_with = "station")] Option<Station>);
    Ok(json::list::<_, Written, 100_000>(from)?.into_iter().filter_map(|each| each.0).collect())
}

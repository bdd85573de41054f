//! A fixed bridge over the canal.

use serde::{Deserialize, Serialize};

use super::pair::Pair;
use super::place::Place;
use crate::base::files::json;
use crate::base::message::Fault;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Written", into = "Written")]
pub(crate) struct Bridge {
    pub(crate) name: String,
    pub(crate) place: Place,
    /// The level of its underside.
    pub(crate) soffit: Option<f64>,
    /// Clear, and square to the axis.
    pub(crate) span: Option<f64>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a bridge")]
struct Written {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    name: String,
    #[serde(default, deserialize_with = "json::optional_station")]
    #[serde(skip_serializing_if = "Option::is_none")]
    station: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    at: Option<Pair>,
    #[serde(default, deserialize_with = "json::optional_height")]
    #[serde(skip_serializing_if = "Option::is_none")]
    soffit: Option<f64>,
    #[serde(default, deserialize_with = "json::optional_dimension")]
    #[serde(skip_serializing_if = "Option::is_none")]
    span: Option<f64>,
}

impl Bridge {
    /// Its name, or else its number among the bridges.
    pub(crate) fn title(&self, index: usize) -> String {
        match self.name.trim() {
            "" => format!("Bridge {}", index + 1),
            name => name.to_owned(),
        }
    }
}

impl TryFrom<Written> for Bridge {
    type Error = Fault;

    fn try_from(Written { name, station, at, soffit, span }: Written) -> Result<Self, Fault> {
        Ok(Self { name, place: Place::of(station, at)?, soffit, span })
    }
}

impl From<Bridge> for Written {
    fn from(Bridge { name, place, soffit, span }: Bridge) -> Self {
        let (station, at) = place.keys();
        Self { name, station, at, soffit, span }
    }
}

//! A step in the level of the water: a lock or a drop.

use serde::{Deserialize, Deserializer, Serialize};

use super::pair::Pair;
use super::place::Place;
use crate::base::files::json;
use crate::base::message::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum StepKind {
    Lock,
    Drop,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Written", into = "Written")]
pub(crate) struct Step {
    pub(crate) kind: StepKind,
    pub(crate) name: String,
    pub(crate) place: Place,
    /// Towards higher stations; negative where the water falls.
    pub(crate) rise: f64,
    /// Of the water after it, if that changes.
    pub(crate) gradient: Option<f64>,
    /// Of a lock's chamber.
    pub(crate) length: Option<f64>,
    pub(crate) width: Option<f64>,
    pub(crate) sill_depth: Option<f64>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a lock or a drop")]
struct Written {
    kind: StepKind,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    name: String,
    #[serde(
        default,
        deserialize_with = "json::optional_station",
        skip_serializing_if = "Option::is_none"
    )]
    station: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    at: Option<Pair>,
    #[serde(deserialize_with = "json::height")]
    rise: f64,
    #[serde(
        default,
        deserialize_with = "json::optional_gradient",
        skip_serializing_if = "Option::is_none"
    )]
    gradient: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    length: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    width: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    sill_depth: Option<f64>,
}

impl StepKind {
    pub(crate) const ALL: [Self; 2] = [Self::Lock, Self::Drop];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Lock => "Lock",
            Self::Drop => "Drop",
        }
    }
}

impl<'de> Deserialize<'de> for StepKind {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        json::word(from, &Self::ALL, Self::name)
    }
}

impl Step {
    pub(crate) fn new(kind: StepKind, place: Place, rise: f64) -> Self {
        Self {
            kind,
            name: String::new(),
            place,
            rise,
            gradient: None,
            length: None,
            width: None,
            sill_depth: None,
        }
    }

    /// Its name, or else its kind and its number among the steps.
    pub(crate) fn title(&self, index: usize) -> String {
        match self.name.trim() {
            "" => format!("{} {}", self.kind.name(), index + 1),
            name => name.to_owned(),
        }
    }
}

impl TryFrom<Written> for Step {
    type Error = Fault;

    fn try_from(written: Written) -> Result<Self, Fault> {
        let Written { kind, name, station, at, rise, gradient, length, width, sill_depth } =
            written;
        Ok(Self {
            kind,
            name,
            place: Place::of(station, at)?,
            rise,
            gradient,
            length,
            width,
            sill_depth,
        })
    }
}

impl From<Step> for Written {
    fn from(step: Step) -> Self {
        let Step { kind, name, place, rise, gradient, length, width, sill_depth } = step;
        let (station, at) = place.keys();
        Self { kind, name, station, at, rise, gradient, length, width, sill_depth }
    }
}

//! A point's `bend` in the file.

use std::fmt;

use serde::de::{self, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::base::files::json::{self, Number};
use crate::base::units::{BadValue, Limits};
use crate::geometry::bend::{Arc, Arcs, Given, Givens, Quantity, Transition};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct BendSpec {
    pub(crate) givens: Givens,
    pub(crate) settled: Option<Settled>,
}

/// What an automatic bend came to when it was saved, so that a better search in a later version
/// never moves a saved axis. Angles in degrees.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "deflection, radius and alpha")]
pub(crate) struct Settled {
    #[serde(deserialize_with = "json::size")]
    pub(crate) deflection: f64,
    #[serde(deserialize_with = "json::length")]
    pub(crate) radius: f64,
    #[serde(deserialize_with = "json::size")]
    pub(crate) alpha: f64,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an arc with a radius")]
struct ArcAsWritten {
    #[serde(deserialize_with = "json::length")]
    radius: f64,
    #[serde(
        default,
        deserialize_with = "json::optional_size",
        skip_serializing_if = "Option::is_none"
    )]
    length: Option<f64>,
}

#[derive(Deserialize)]
struct Length(#[serde(deserialize_with = "json::size")] f64);

fn arcs_of(
    arcs: Option<Vec<ArcAsWritten>>,
    lengths: Option<Vec<Length>>,
) -> Result<Option<Arcs>, BadValue> {
    let lengths: Option<Vec<f64>> =
        lengths.map(|all| all.into_iter().map(|length| length.0).collect());
    match arcs {
        None if lengths.is_some() => Err(BadValue("transition_lengths needs arcs".to_owned())),
        None => Ok(None),
        Some(arcs) => {
            let arcs: Vec<Arc> = arcs
                .into_iter()
                .map(|ArcAsWritten { radius, length }| Arc { radius, length })
                .collect();
            Arcs::new(&arcs, lengths.as_deref()).map(Some)
        }
    }
}

const KEYS: &[&str] = &[
    "tangent",
    "external",
    "radius",
    "alpha",
    "transition_length",
    "k",
    "transition",
    "exit_transition_length",
    "settled",
    "arcs",
    "transition_lengths",
];

impl BendSpec {
    pub(super) fn is_blank(&self) -> bool {
        *self == Self::default()
    }
}

// Written by hand because the order of the givens matters: the first is the older pin.
impl Serialize for BendSpec {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let mut map = to.serialize_map(None)?;
        if self.givens.transition != Transition::Cubic {
            map.serialize_entry("transition", &self.givens.transition)?;
        }
        for pin in self.givens.pins() {
            map.serialize_entry(pin.quantity.key(), &pin.value)?;
        }
        if let Some(length) = self.givens.exit_length {
            map.serialize_entry("exit_transition_length", &length)?;
        }
        if let Some(arcs) = self.givens.arcs {
            let each: Vec<ArcAsWritten> =
                arcs.each().map(|Arc { radius, length }| ArcAsWritten { radius, length }).collect();
            map.serialize_entry("arcs", &each)?;
            if let Some(lengths) = arcs.given_transitions() {
                map.serialize_entry("transition_lengths", lengths)?;
            }
        }
        if let Some(settled) = self.settled {
            map.serialize_entry("settled", &settled)?;
        }
        map.end()
    }
}

impl<'de> Deserialize<'de> for BendSpec {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_any(SpecVisitor)
    }
}

impl<'de> Deserialize<'de> for Transition {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        json::word(from, &Self::ALL, Self::key)
    }
}

struct SpecVisitor;

impl<'de> Visitor<'de> for SpecVisitor {
    type Value = BendSpec;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a bend's givens")
    }

    fn visit_unit<E: de::Error>(self) -> Result<BendSpec, E> {
        Ok(BendSpec::default())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<BendSpec, A::Error> {
        let (mut transition, mut exit_length, mut settled) = (Transition::Cubic, None, None);
        let (mut pins, mut seen) = (Vec::new(), Vec::new());
        let (mut arcs, mut lengths) = (None, None);
        let length = Number::within(Limits::LENGTH);
        while let Some(written) = map.next_key::<String>()? {
            let known = KEYS.iter().find(|&&key| key == written);
            let &key = known.ok_or_else(|| de::Error::unknown_field(&written, KEYS))?;
            if seen.contains(&key) {
                return Err(de::Error::duplicate_field(key));
            }
            seen.push(key);
            match (key, Quantity::ALL.into_iter().find(|quantity| quantity.key() == key)) {
                (_, Some(quantity)) => {
                    let number = if quantity == Quantity::Alpha { Number::angle() } else { length };
                    pins.extend(map.next_value_seed(number)?.map(|v| Given::new(quantity, v)));
                }
                ("transition", _) => transition = map.next_value()?,
                ("arcs", _) => arcs = map.next_value()?,
                ("transition_lengths", _) => lengths = map.next_value()?,
                ("settled", _) => settled = map.next_value()?,
                _ => exit_length = map.next_value_seed(length)?,
            }
        }
        let givens = Givens::checked(transition, &pins, exit_length)
            .and_then(|givens| givens.with_arcs(arcs_of(arcs, lengths)?))
            .map_err(de::Error::custom)?;
        Ok(BendSpec { givens, settled })
    }
}

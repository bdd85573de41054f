//! A method's results as named figures, for the window and the command line alike.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{CV, KGF, KMH};
use crate::base::units::{Station, fixed, grouped, in_place_of, velocity_text};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Reading {
    /// Its name in JSON. Scripts rely on it.
    key: &'static str,
    pub(crate) name: &'static str,
    value: serde_json::Value,
    /// For people, with its unit.
    pub(crate) text: String,
    /// In the source's unit, where that differs.
    pub(crate) aside: String,
}

/// The vessel in one stretch. Speeds are in m/s.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
pub(crate) struct Sailed {
    pub(super) start_station: Station,
    pub(super) end_station: Station,
    pub(super) speed: f64,
    pub(super) return_current: f64,
    pub(super) keel_clearance: f64,
    pub(super) limit_speed: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Readout {
    /// With the range that the method holds for.
    pub(crate) source: &'static str,
    pub(crate) readings: Vec<Reading>,
    /// Each a clause in lower case.
    pub(crate) cautions: Vec<String>,
    /// Where the section changes, the passage through each stretch.
    pub(crate) stretches: Vec<Sailed>,
}

impl Readout {
    pub(super) fn new(source: &'static str) -> Self {
        Self { source, readings: Vec::new(), cautions: Vec::new(), stretches: Vec::new() }
    }

    fn push(
        &mut self,
        [key, name]: [&'static str; 2],
        value: Option<f64>,
        texts: impl Fn(f64) -> (String, String),
    ) {
        let (text, aside) = value.map_or(("none".to_owned(), String::new()), texts);
        self.readings.push(Reading { key, name, value: value.into(), text, aside });
    }

    pub(super) fn figure(
        &mut self,
        names: [&'static str; 2],
        value: impl Into<Option<f64>>,
        decimals: usize,
        unit: &str,
    ) {
        let (size, unit) = in_place_of(unit);
        self.push(names, value.into(), |value| {
            (
                format!("{} {unit}", grouped(value / size, decimals)).trim_end().to_owned(),
                String::new(),
            )
        });
    }

    /// JSON has it in m/s.
    pub(super) fn speed(&mut self, names: [&'static str; 2], speed: impl Into<Option<f64>>) {
        self.push(names, speed.into(), |speed| {
            (format!("{} km/h", fixed(speed * KMH, 2)), velocity_text(speed, 3))
        });
    }

    pub(super) fn force(&mut self, names: [&'static str; 2], newtons: f64) {
        self.push(names, Some(newtons / 1000.0), |own| {
            (format!("{} kN", fixed(own, 2)), format!("{} kgf", grouped(newtons / KGF, 0)))
        });
    }

    pub(super) fn power(&mut self, names: [&'static str; 2], watts: f64) {
        self.push(names, Some(watts / 1000.0), |own| {
            (format!("{} kW", fixed(own, 1)), format!("{} CV", grouped(watts / CV, 0)))
        });
    }

    pub(super) fn answer(&mut self, [key, name]: [&'static str; 2], is_so: bool) {
        self.readings.push(Reading {
            key,
            name,
            value: is_so.into(),
            text: if is_so { "yes" } else { "no" }.to_owned(),
            aside: String::new(),
        });
    }

    pub(super) fn remove(&mut self, key: &str) {
        self.readings.retain(|reading| reading.key != key);
    }

    pub(super) fn caution(&mut self, applies: bool, clause: impl FnOnce() -> String) {
        self.cautions.extend(applies.then(clause));
    }

    pub(crate) fn reading(&self, key: &str) -> Option<&Reading> {
        self.readings.iter().find(|reading| reading.key == key)
    }
}

impl Reading {
    pub(crate) fn number(&self) -> Option<f64> {
        self.value.as_f64()
    }
}

impl Serialize for Readout {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let mut map = to.serialize_map(None)?;
        self.readings
            .iter()
            .try_for_each(|reading| map.serialize_entry(reading.key, &reading.value))?;
        if !self.stretches.is_empty() {
            map.serialize_entry("stretches", &self.stretches)?;
        }
        map.serialize_entry("source", self.source)?;
        map.serialize_entry("warnings", &self.cautions)?;
        map.end()
    }
}

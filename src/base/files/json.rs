//! Reading JSON that people edit: values are checked as they are read, so errors know their line.

use std::fmt;

use serde::de::{self, DeserializeOwned, DeserializeSeed, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::error::Category;

use super::{FileError, limits};
use crate::base::message::{Fault, JsonPlace};
use crate::base::units::{AngleUnit, BadValue, Limits, parse_number, parse_station};

pub(crate) fn parse<T: DeserializeOwned>(text: &str) -> Result<T, FileError> {
    if text.trim().is_empty() {
        return Err(FileError::new(Fault::Empty));
    }
    limits::JSON_OBJECTS.check_marks(text, b"{")?;
    limits::VALUES.check_marks(text, b",")?;
    let mut reader = serde_json::Deserializer::from_str(text);
    let value = serde_path_to_error::deserialize(&mut reader)
        .map_err(|error| explain(error.inner(), &error.path().to_string()))?;
    reader.end().map_err(|error| explain(&error, "."))?;
    Ok(value)
}

/// A list that is given up as soon as it is longer than `MOST`.
pub(crate) fn list<'de, D: Deserializer<'de>, T: Deserialize<'de>, const MOST: usize>(
    from: D,
) -> Result<Vec<T>, D::Error> {
    struct Items<T>(Vec<T>, usize);

    impl<'de, T: Deserialize<'de>> Visitor<'de> for Items<T> {
        type Value = Vec<T>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a list")
        }

        fn visit_seq<A: de::SeqAccess<'de>>(mut self, mut items: A) -> Result<Vec<T>, A::Error> {
            while let Some(item) = items.next_element()? {
                if self.0.len() == self.1 {
                    return Err(de::Error::custom(format!(
                        "a list may have at most {} items",
                        self.1
                    )));
                }
                self.0.push(item);
            }
            Ok(self.0)
        }
    }

    from.deserialize_seq(Items(Vec::new(), MOST))
}

/// Indented, with a final line break.
pub(crate) fn to_text(value: &impl Serialize) -> String {
    // Only a map with keys that are not text can fail, and there is none.
    serde_json::to_string_pretty(value).unwrap_or_default() + "\n"
}

fn explain(error: &serde_json::Error, path: &str) -> FileError {
    let full = error.to_string();
    let message = full.rsplit_once(" at line ").map_or(&*full, |(message, _)| message);
    let place = JsonPlace(path.to_owned());
    let quoted: Vec<&str> = message.split('`').skip(1).step_by(2).collect();
    let cause = match (error.classify(), quoted.split_first()) {
        (Category::Eof, _) => Fault::CutOff,
        (Category::Syntax | Category::Io, _) => {
            Fault::BadJson { cause: message.to_string(), column: error.column() }
        }
        (_, Some((key, known))) if message.starts_with("unknown field") => {
            let nearest = nearest(key, known.iter().copied()).unwrap_or_default();
            Fault::UnknownKey { key: key.to_string(), place, nearest: nearest.to_owned() }
        }
        (_, Some((key, _))) if message.starts_with("missing field") => {
            Fault::MissingKey { key: key.to_string(), place }
        }
        (_, Some((key, _))) if message.starts_with("duplicate field") => {
            Fault::RepeatedKey { key: key.to_string(), place }
        }
        _ => Fault::BadEntry { cause: message.replace("invalid type:", "found"), place },
    };
    FileError::new(cause).at_line(error.line().max(1))
}

/// The known word that is most like a mistyped one.
pub(crate) fn nearest<'a>(word: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let word: String = word.chars().take(64).flat_map(char::to_lowercase).collect();
    let likeness = |known: &&str| strsim::jaro_winkler(&word, known);
    known.min_by(|a, b| likeness(b).total_cmp(&likeness(a)))
}

/// A number within limits, which may also be written as text; `null` is none.
#[derive(Clone, Copy)]
pub(crate) struct Number(Limits, fn(&str) -> Result<f64, BadValue>);

impl Number {
    pub(crate) fn within(limits: Limits) -> Self {
        Self(limits, parse_number)
    }

    pub(crate) fn angle() -> Self {
        Self(Limits::LENGTH, |text| AngleUnit::Dms.parse(text))
    }

    fn required<'de, D: Deserializer<'de>>(self, from: D) -> Result<f64, D::Error> {
        self.deserialize(from)?.ok_or_else(|| de::Error::custom("found null, expected a number"))
    }
}

impl<'de> DeserializeSeed<'de> for Number {
    type Value = Option<f64>;
    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Self::Value, D::Error> {
        from.deserialize_any(self)
    }
}

impl Visitor<'_> for Number {
    type Value = Option<f64>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number")
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Self::Value, E> {
        self.0.check(value).map(Some).map_err(|cause| E::custom(format!("the value {cause}")))
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Self::Value, E> {
        self.visit_f64(value as f64)
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Self::Value, E> {
        self.visit_f64(value as f64)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        self.visit_f64(self.1(text).map_err(E::custom)?)
    }

    fn visit_unit<E: de::Error>(self) -> Result<Self::Value, E> {
        Ok(None)
    }
}

fn station_in_metres(text: &str) -> Result<f64, BadValue> {
    let _showing = crate::base::units::LengthUnit::Metre.show();
    Ok(parse_station(text)?.0)
}

macro_rules! readers {
    ($($name:ident: $value:ty = $number:expr => $how:ident;)*) => {$(
        pub(crate) fn $name<'de, D: Deserializer<'de>>(from: D) -> Result<$value, D::Error> {
            $number.$how(from)
        }
    )*};
}

// For `#[serde(deserialize_with)]`.
readers! {
    position: f64 = Number::within(Limits::POSITION) => required;
    length: f64 = Number::within(Limits::LENGTH) => required;
    size: f64 = Number::within(Limits::SIZE) => required;
    dimension: f64 = Number::within(Limits::DIMENSION) => required;
    margin: f64 = Number::within(Limits::MARGIN) => required;
    height: f64 = Number::within(Limits::HEIGHT) => required;
    discharge: f64 = Number::within(Limits::DISCHARGE) => required;
    roughness: f64 = Number::within(Limits::ROUGHNESS) => required;
    lanes: f64 = Number::within(Limits::LANES) => required;
    optional_station: Option<f64> = Number(Limits::POSITION, station_in_metres) => deserialize;
    optional_position: Option<f64> = Number::within(Limits::POSITION) => deserialize;
    optional_length: Option<f64> = Number::within(Limits::LENGTH) => deserialize;
    optional_size: Option<f64> = Number::within(Limits::SIZE) => deserialize;
    optional_height: Option<f64> = Number::within(Limits::HEIGHT) => deserialize;
    optional_gradient: Option<f64> = Number::within(Limits::GRADIENT) => deserialize;
    optional_scale_factor: Option<f64> = Number::within(Limits::SCALE_FACTOR) => deserialize;
    optional_fill_factor: Option<f64> = Number::within(Limits::FILL_FACTOR) => deserialize;
    optional_margin: Option<f64> = Number::within(Limits::MARGIN) => deserialize;
    optional_multiple: Option<f64> = Number::within(Limits::MULTIPLE) => deserialize;
    optional_speed: Option<f64> = Number::within(Limits::SPEED) => deserialize;
    optional_power: Option<f64> = Number::within(Limits::POWER) => deserialize;
    optional_load: Option<f64> = Number::within(Limits::LOAD) => deserialize;
    optional_coefficient: Option<f64> = Number::within(Limits::COEFFICIENT) => deserialize;
    optional_fullness: Option<f64> = Number::within(Limits::FULLNESS) => deserialize;
    optional_density: Option<f64> = Number::within(Limits::DENSITY) => deserialize;
    optional_rudder: Option<f64> = Number::within(Limits::RUDDER) => deserialize;
    optional_dimension: Option<f64> = Number::within(Limits::DIMENSION) => deserialize;
}

/// One of a few words, in any letter case.
pub(crate) fn word<'de, D: Deserializer<'de>, T: Copy>(
    from: D,
    choices: &[T],
    name: fn(T) -> &'static str,
) -> Result<T, D::Error> {
    struct Word<'a, T>(&'a [T], fn(T) -> &'static str);
    impl<T: Copy> Visitor<'_> for Word<'_, T> {
        type Value = T;
        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            let names: Vec<&str> = self.0.iter().map(|&choice| self.1(choice)).collect();
            write!(f, "one of {}", names.join(", "))
        }
        fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
            let found =
                self.0.iter().find(|&&choice| self.1(choice).eq_ignore_ascii_case(text.trim()));
            found.copied().ok_or_else(|| E::invalid_type(de::Unexpected::Str(text), &self))
        }
    }
    from.deserialize_str(Word(choices, name))
}

//! The rule sets built into the program, and finding a set by name or file.

use std::fmt;
use std::path::Path;
use std::sync::LazyLock;

use serde::de::value::MapAccessDeserializer;
use serde::de::{self, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::Rules;
use crate::base::files::{FileError, decode, json, read_bytes};
use crate::base::message::{Fault, Warning};

macro_rules! files {
    ($($name:literal)*) => { &[$(include_str!(concat!("../../../assets/rules/", $name, ".json"))),*] };
}

/// The classes of one guideline are in rising order.
const FILES: &[&str] = files! {
    "leie" "upper-scheldt" "ringvaart" "ghent-bruges" "ghent-terneuzen"
    "rvw2020-i-narrow" "rvw2020-i-normal" "rvw2020-ii-narrow" "rvw2020-ii-normal"
    "rvw2020-iii-narrow" "rvw2020-iii-normal" "rvw2020-iv-narrow" "rvw2020-iv-normal"
    "rvw2020-va-narrow" "rvw2020-va-normal" "rvw2020-vb-narrow" "rvw2020-vb-normal"
    "rvw2020-via-normal" "rvw2020-vib-normal" "rvw2020-vic-normal"
    "irrigation-earth" "irrigation-lined"
};

pub(crate) fn shipped() -> &'static [Rules] {
    static SETS: LazyLock<Vec<Rules>> =
        LazyLock::new(|| FILES.iter().filter_map(|text| json::parse(text).ok()).collect());
    &SETS
}

impl Rules {
    pub(crate) fn named(name: &str) -> Result<Self, FileError> {
        let found = shipped().iter().find(|set| set.name.eq_ignore_ascii_case(name.trim()));
        found.cloned().ok_or_else(|| {
            let nearest = json::nearest(name, shipped().iter().map(|set| set.name.as_str()))
                .unwrap_or_default();
            FileError::new(Fault::NoSuchRules {
                name: name.to_string(),
                nearest: nearest.to_string(),
            })
        })
    }

    /// Whether it is a class of RVW 2020, or was changed from one.
    pub(crate) fn is_of_guideline(&self) -> bool {
        [&self.name, &self.changed_from].iter().any(|name| name.starts_with("rvw2020-"))
    }

    /// A shipped set's name, or else the path of a file of figures.
    pub(crate) fn named_or_read(
        name: &str,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self, FileError> {
        let path = Path::new(name);
        match Self::named(name) {
            Err(_) if path.exists() || path.extension().is_some() => Self::read(path, warnings),
            found => found,
        }
    }

    pub(crate) fn read(path: &Path, warnings: &mut Vec<Warning>) -> Result<Self, FileError> {
        let text = decode(&read_bytes(path)?, warnings).into_owned();
        let rules = json::parse::<Self>(&text).map_err(|error| error.in_file(path))?.vouched();
        warnings.extend(rules.caution());
        Ok(rules)
    }
}

/// Reads a project's `rules`.
pub(crate) fn name_or_figures<'de, D: Deserializer<'de>>(
    from: D,
) -> Result<Option<Rules>, D::Error> {
    struct Either;
    impl<'de> Visitor<'de> for Either {
        type Value = Option<Rules>;
        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a rule set's name or its figures")
        }
        fn visit_str<E: de::Error>(self, name: &str) -> Result<Self::Value, E> {
            Rules::named(name).map(Some).map_err(E::custom)
        }
        fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
            Rules::deserialize(MapAccessDeserializer::new(map)).map(|rules| Some(rules.vouched()))
        }
        fn visit_unit<E: de::Error>(self) -> Result<Self::Value, E> {
            Ok(None)
        }
    }
    from.deserialize_any(Either)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sets_of_1947_hold_the_published_figures() {
        assert_eq!(shipped().len(), FILES.len());
        for (name, radius, k, length) in [
            ("leie", None, 20_000.0, None),
            ("upper-scheldt", Some(417.0), 41_700.0, Some(50.0)),
            ("ghent-bruges", Some(1000.0), 100_000.0, Some(100.0)),
            ("Ringvaart", Some(750.0), 100_000.0, Some(80.0)),
            ("ghent-terneuzen", Some(3000.0), 2_000_000.0, Some(128.0)),
        ] {
            let set = Rules::named(name).unwrap();
            assert_eq!(
                (set.min_radius, set.min_k, set.vessel.length, set.lanes),
                (radius, Some(k), length, 2)
            );
            assert!(set.source.contains("1947"));
        }
    }
}

//! The rule sets built into the program, and finding a set by name or file.

use std::fmt;
use std::path::Path;
use std::sync::LazyLock;

use serde::de::value::MapAccessDeserializer;
use serde::de::{self, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::Rules;
use crate::files::{FileError, decode, json, read_bytes};

const FILES: [&str; 5] = [
    include_str!("../../assets/rules/leie.json"),
    include_str!("../../assets/rules/upper-scheldt.json"),
    include_str!("../../assets/rules/ringvaart.json"),
    include_str!("../../assets/rules/ghent-bruges.json"),
    include_str!("../../assets/rules/ghent-terneuzen.json"),
];

pub(crate) fn shipped() -> &'static [Rules] {
    static SETS: LazyLock<Vec<Rules>> =
        LazyLock::new(|| FILES.iter().filter_map(|text| json::parse(text).ok()).collect());
    &SETS
}

impl Rules {
    pub(crate) fn named(name: &str) -> Result<Self, FileError> {
        let found = shipped().iter().find(|set| set.name.eq_ignore_ascii_case(name.trim()));
        found.cloned().ok_or_else(|| {
            let names: Vec<&str> = shipped().iter().map(|set| set.name.as_str()).collect();
            FileError::new(format!(
                "there is no rule set “{name}”; choose from {}",
                names.join(", ")
            ))
        })
    }

    /// A shipped set's name, or else the path of a file of figures.
    pub(crate) fn named_or_read(name: &str, warnings: &mut Vec<String>) -> Result<Self, FileError> {
        let path = Path::new(name);
        match Self::named(name) {
            Err(_) if path.exists() || path.extension().is_some() => {
                json::parse(&decode(&read_bytes(path)?, warnings)).map_err(|e| e.in_file(path))
            }
            found => found,
        }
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
            Rules::deserialize(MapAccessDeserializer::new(map)).map(Some)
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

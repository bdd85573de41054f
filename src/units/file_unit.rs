//! The units of length that other people's files are in.

use serde::{Deserialize, Serialize};

use super::BadValue;
use super::length::LengthUnit;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(into = "String")]
pub(crate) struct FileUnit {
    /// As `--input-unit` takes it.
    pub(crate) key: &'static str,
    pub(crate) name: &'static str,
    pub(crate) metres: f64,
}

/// What a file says of its unit.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum StatedUnit {
    #[default]
    Nothing,
    /// Without saying which foot.
    Feet,
    Exactly(FileUnit),
}

impl FileUnit {
    pub(crate) const METRE: Self = Self::new("m", "metres", 1.0);
    pub(crate) const FOOT: Self =
        Self::new("ft", LengthUnit::Foot.name(), LengthUnit::Foot.metres());
    pub(crate) const SURVEY_FOOT: Self =
        Self::new("usft", LengthUnit::SurveyFoot.name(), LengthUnit::SurveyFoot.metres());
    pub(crate) const MILLIMETRE: Self = Self::new("mm", "millimetres", 0.001);
    pub(crate) const INCH: Self = Self::new("in", "inches", 0.0254);

    /// Those that a user can name.
    pub(crate) const ALL: [Self; 9] = [
        Self::METRE,
        Self::FOOT,
        Self::SURVEY_FOOT,
        Self::MILLIMETRE,
        Self::new("cm", "centimetres", 0.01),
        Self::new("dm", "decimetres", 0.1),
        Self::new("km", "kilometres", 1000.0),
        Self::INCH,
        Self::new("yd", "yards", 0.9144),
    ];

    pub(crate) const fn new(key: &'static str, name: &'static str, metres: f64) -> Self {
        Self { key, name, metres }
    }

    /// The one of this size, or else one that has only this name.
    pub(crate) fn of_size(metres: f64, name: &'static str) -> Self {
        let known = Self::ALL.into_iter().find(|unit| (unit.metres / metres - 1.0).abs() < 1e-7);
        known.unwrap_or(Self::new("", name, metres))
    }

    pub(crate) fn parse(text: &str) -> Result<Self, BadValue> {
        let found = Self::ALL.into_iter().find(|unit| unit.key.eq_ignore_ascii_case(text.trim()));
        let keys = || Self::ALL.map(|unit| unit.key).join(", ");
        found.ok_or_else(|| BadValue(format!("“{text}” is not one of {}", keys())))
    }

    /// Of any country.
    pub(crate) fn is_foot(self) -> bool {
        (self.metres / Self::FOOT.metres - 1.0).abs() < 1e-4
    }
}

impl From<LengthUnit> for FileUnit {
    fn from(unit: LengthUnit) -> Self {
        Self::of_size(unit.metres(), unit.name())
    }
}

impl From<FileUnit> for String {
    fn from(unit: FileUnit) -> Self {
        unit.key.to_owned()
    }
}

impl<'de> Deserialize<'de> for FileUnit {
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Self::parse(&String::deserialize(from)?).map_err(serde::de::Error::custom)
    }
}

impl StatedUnit {
    pub(crate) const METRES: Self = Self::Exactly(FileUnit::METRE);

    /// Of a word in a title or a record, as `ft` or `US Survey Feet`.
    pub(crate) fn of_word(word: &str) -> Self {
        let letters: String = word.chars().filter(|c| c.is_alphabetic()).collect();
        let word = letters.to_lowercase().replace("feet", "ft").replace("foot", "ft");
        match word.as_str() {
            "ft" => Self::Feet,
            "usft" | "ftus" | "sft" | "ussurveyft" | "surveyft" | "usf" => {
                Self::Exactly(FileUnit::SURVEY_FOOT)
            }
            "ift" | "intft" | "intlft" | "internationalft" => Self::Exactly(FileUnit::FOOT),
            "meter" | "meters" | "metre" | "metres" => Self::METRES,
            "centimeter" | "centimeters" | "centimetre" | "centimetres" => Self::of_word("cm"),
            "millimeter" | "millimeters" | "millimetre" | "millimetres" => Self::of_word("mm"),
            other => FileUnit::parse(other).map_or(Self::Nothing, Self::Exactly),
        }
    }

    /// The first that a text names among other words, as `ft NAVD88` does. There, “in” is no inch.
    pub(crate) fn among(text: &str) -> Self {
        // M.S.L. is one word.
        let words = text.split(|letter: char| !letter.is_alphabetic() && letter != '.');
        let words: Vec<&str> = words
            .filter(|word| word.contains(char::is_alphabetic) && !word.eq_ignore_ascii_case("in"))
            .collect();
        let runs = [3, 2, 1].into_iter().flat_map(|count| words.windows(count));
        runs.map(|run| Self::of_word(&run.concat()))
            .find(|&unit| unit != Self::Nothing)
            .unwrap_or_default()
    }

    /// In metres, to two parts in a million.
    pub(crate) fn roughly(self) -> Option<f64> {
        match self {
            Self::Nothing => None,
            Self::Feet => Some(FileUnit::FOOT.metres),
            Self::Exactly(unit) => Some(unit.metres),
        }
    }
}

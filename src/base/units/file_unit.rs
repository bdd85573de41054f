//! The units of length that other people's files are in.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::BadValue;
use super::length::LengthUnit;

const EPSG_UNITS: &str = include_str!("../../../assets/epsg/units.tsv");
/// The sizes in metres that a file's unit of length may have.
const PLAUSIBLE_SIZES: std::ops::RangeInclusive<f64> = 1e-4..=2e3;
/// What programs write in the place of a unit when they have none.
const NO_UNIT: [&str; 9] =
    ["", "no", "none", "na", "null", "unknown", "undefined", "unspecified", "unitless"];

/// The name of a unit that a file states, and whose size Towpath does not know.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct UnknownUnit(pub(crate) String);

/// The code, the size and the name of each EPSG unit of one kind.
fn epsg_units(kind: &'static str) -> impl Iterator<Item = (u16, f64, &'static str)> {
    EPSG_UNITS.lines().filter_map(move |line| {
        let [code, own_kind, size, name] = line.split('\t').collect::<Vec<_>>()[..] else {
            return None;
        };
        (own_kind == kind).then_some((code.parse().ok()?, size.parse().ok()?, name))
    })
}

/// The size in degrees of the angular unit that has this EPSG code.
pub(crate) fn degrees_in_unit(code: u16) -> Option<f64> {
    let (_, radians, _) = epsg_units("angle").find(|&(own, ..)| own == code)?;
    // The table rounds the size of the degree itself.
    Some(Some(radians.to_degrees()).filter(|degrees| (degrees - 1.0).abs() > 1e-9).unwrap_or(1.0))
}

/// Returns the name of a unit in the singular and in one spelling.
fn plain_name(name: &str) -> String {
    let letters: String = name.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect();
    let letters =
        letters.replace("meter", "metre").replace("feet", "foot").replace("inches", "inch");
    letters.strip_suffix('s').unwrap_or(&letters).to_owned()
}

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

    /// The unit of length that has this EPSG code.
    pub(crate) fn of_code(code: u16) -> Option<Self> {
        let (_, metres, name) = epsg_units("length").find(|&(own, ..)| own == code)?;
        Some(Self::of_size(metres, name))
    }

    /// The unit that has this full name, in EPSG's spelling or in the American one.
    fn of_name(name: &str) -> Option<Self> {
        static NAMED: LazyLock<Vec<(String, FileUnit)>> = LazyLock::new(|| {
            let by_epsg = epsg_units("length")
                .map(|(_, metres, name)| (name, FileUnit::of_size(metres, name)));
            let ours = FileUnit::ALL.map(|unit| (unit.name, unit));
            by_epsg.chain(ours).map(|(name, unit)| (plain_name(name), unit)).collect()
        });
        let name = plain_name(name);
        NAMED.iter().find(|(own, _)| *own == name).map(|&(_, unit)| unit)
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
        if unit.key.is_empty() { format!("{} m", unit.metres) } else { unit.key.to_owned() }
    }
}

impl<'de> Deserialize<'de> for FileUnit {
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let text = String::deserialize(from)?;
        // A unit that has no key is written as its size.
        let size = text.strip_suffix(" m").and_then(|size| size.parse().ok());
        match size.filter(|size| PLAUSIBLE_SIZES.contains(size)) {
            Some(metres) => Ok(Self::of_size(metres, "its own unit")),
            None => Self::parse(&text).map_err(serde::de::Error::custom),
        }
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
            "decimeter" | "decimeters" | "decimetre" | "decimetres" => Self::of_word("dm"),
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
        runs.map(|run| Self::of_word_or_name(&run.concat()))
            .find(|&unit| unit != Self::Nothing)
            .unwrap_or_default()
    }

    fn of_word_or_name(text: &str) -> Self {
        match Self::of_word(text) {
            Self::Nothing => FileUnit::of_name(text).map_or(Self::Nothing, Self::Exactly),
            known => known,
        }
    }

    /// Reads a field that is meant to hold a unit, such as that of a raster band. Anything there that
    /// is not a known unit is an error, and so is a multiple such as `0.1 m` or `tenths of feet`.
    pub(crate) fn of_label(text: &str) -> Result<Self, UnknownUnit> {
        let text = text.trim();
        let lower = text.to_lowercase();
        let letters: String = lower.chars().filter(|c| c.is_alphanumeric()).collect();
        if NO_UNIT.contains(&letters.as_str()) {
            return Ok(Self::Nothing);
        }
        let is_multiple = letters.starts_with(|c: char| c.is_ascii_digit())
            || ["tenth", "hundredth", "thousandth", "/", "*"]
                .iter()
                .any(|word| lower.contains(word));
        let found = match (Self::among(text), FileUnit::of_name(text)) {
            _ if is_multiple => Self::Nothing,
            // EPSG's “foot” is the international one, but people write it for either.
            (Self::Feet, Some(FileUnit::FOOT)) => Self::Feet,
            (_, Some(unit)) => Self::Exactly(unit),
            _ if letters == "in" => Self::Exactly(FileUnit::INCH),
            _ if ["masl", "mamsl", "mnap", "maod", "mahd"].contains(&letters.as_str()) => {
                Self::METRES
            }
            (among, None) => among,
        };
        if found == Self::Nothing { Err(UnknownUnit(text.to_owned())) } else { Ok(found) }
    }

    /// Reads a unit that is given by its name and its size in metres. The two must agree.
    pub(crate) fn of_name_and_size(name: &str, metres: Option<f64>) -> Result<Self, UnknownUnit> {
        let by_name = Self::of_label(name);
        let Some(metres) = metres.filter(|metres| PLAUSIBLE_SIZES.contains(metres)) else {
            return by_name;
        };
        let named_size = by_name.ok().and_then(Self::roughly);
        if named_size.is_some_and(|size| (size / metres - 1.0).abs() > 1e-3) {
            return Err(UnknownUnit(format!("{name} of {metres} m")));
        }
        let mut known =
            epsg_units("length").filter(|(_, size, _)| (size / metres - 1.0).abs() < 1e-8);
        Ok(Self::Exactly(FileUnit::of_size(
            metres,
            known.next().map_or("its own unit", |(.., name)| name),
        )))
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

//! The projection file of ArcInfo, which has a keyword and a value on each line.

use super::definition::{Coordinates, Datum, Definition};
use super::projection::Projection;
use super::registry;
use crate::base::units::{FileUnit, StatedUnit, UnknownUnit};

/// The false northing that marks a UTM zone as southern.
const SOUTHERN_SHIFT: f64 = 10_000_000.0;

pub(super) struct ArcInfo<'a>(&'a str);

impl<'a> ArcInfo<'a> {
    /// Returns `None` for a text of another kind.
    pub(super) fn new(text: &'a str) -> Option<Self> {
        let file = Self(text);
        (!text.contains('[') && file.word("Projection").or(file.word("Zunits")).is_some())
            .then_some(file)
    }

    fn word(&self, keyword: &str) -> Option<&'a str> {
        self.0.lines().find_map(|line| {
            let mut words = line.split_whitespace();
            words.next().filter(|first| first.eq_ignore_ascii_case(keyword)).and(words.next())
        })
    }

    fn number(&self, keyword: &str) -> Option<f64> {
        self.word(keyword)?.parse().ok().filter(|value: &f64| value.is_finite())
    }

    /// A unit is a word, or a number that tells how many units make a metre.
    fn unit(&self, keyword: &str) -> Result<StatedUnit, UnknownUnit> {
        if let Some(count) = self.number(keyword) {
            return StatedUnit::of_name_and_size(
                &format!("{count} per metre"),
                Some(count.recip()),
            );
        }
        StatedUnit::of_label(self.word(keyword).unwrap_or_default())
    }

    pub(super) fn height_unit(&self) -> Result<StatedUnit, UnknownUnit> {
        self.unit("Zunits")
    }

    pub(super) fn definition(&self) -> Definition {
        let name = self.word("Datum").unwrap_or_default().to_owned();
        Definition {
            name: self.word("Projection").unwrap_or_default().to_owned(),
            code: None,
            datum: Datum { name, meridian: Some(0.0), ..Datum::default() },
            coordinates: self.coordinates().unwrap_or_default(),
        }
    }

    fn coordinates(&self) -> Option<Coordinates> {
        let shift = ["Xshift", "Yshift"].map(|keyword| self.number(keyword).unwrap_or(0.0));
        let projection = match self.word("Projection")?.to_uppercase().as_str() {
            "GEOGRAPHIC" if shift == [0.0; 2] => {
                let is_in_degrees = self.word("Units")?.eq_ignore_ascii_case("DD");
                return is_in_degrees.then_some(Coordinates::Geographic { unit: 1.0 });
            }
            "UTM" => {
                let zone = self.number("Zone").filter(|zone| (1.0..=60.0).contains(&zone.abs()))?;
                let is_shifted_south = zone > 0.0 && shift == [0.0, SOUTHERN_SHIFT];
                let projection = Projection::utm(zone.abs(), zone < 0.0 || is_shifted_south);
                (is_shifted_south || shift == [0.0; 2]).then_some(projection)?
            }
            "STATEPLANE" if shift == [0.0; 2] => self.state_plane()?,
            _ => return None,
        };
        let unit = match self.unit("Units").ok()? {
            StatedUnit::Exactly(unit) => unit,
            // ArcInfo's feet are those of the US survey.
            StatedUnit::Feet => FileUnit::SURVEY_FOOT,
            StatedUnit::Nothing => return None,
        };
        Some(Coordinates::Projected { projection, unit: unit.metres })
    }

    /// Finds a state plane zone by the FIPS number in Esri's name for it.
    fn state_plane(&self) -> Option<Projection> {
        let start = match self.word("Datum")?.to_uppercase().as_str() {
            "NAD27" => "NAD_1927_StatePlane_",
            "NAD83" => "NAD_1983_StatePlane_",
            _ => return None,
        };
        let end = format!("_FIPS_{:04}", self.word("Fipszone")?.parse::<u16>().ok()?);
        let is_wanted = |name: &str| name.starts_with(start) && name.ends_with(&end);
        let mut grids = registry::grids().iter().filter(|grid| !grid.is_deprecated);
        Projection::of_grid(grids.find(|grid| grid.esri_names.split('|').any(is_wanted))?.code)
    }
}

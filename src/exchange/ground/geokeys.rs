//! GeoTIFF's keys, which LAS uses too, and the units that they state.

use std::ops::RangeInclusive;

use super::stated::Vertical;
use crate::base::units::{FileUnit, StatedUnit, UnknownUnit};
use crate::geometry::crs::VerticalSystem;

/// The tags that hold the directory of keys, their real numbers and their texts.
pub(super) const KEYS_TAG: u16 = 34735;
pub(super) const FIGURES_TAG: u16 = 34736;
pub(super) const TEXTS_TAG: u16 = 34737;

const RASTER_TYPE: u16 = 1025;
const VERTICAL: u16 = 4096;
const HEIGHT_UNIT: u16 = 4099;
pub(super) const USER_DEFINED: u16 = 32767;
/// Older files have the code of an ellipsoid or of a datum in the place of a vertical system. Such a
/// code tells nothing about the unit.
const OF_NO_UNIT: RangeInclusive<u16> = 5001..=5215;

#[derive(Default)]
pub(super) struct GeoKeys {
    pub(super) directory: Vec<u16>,
    pub(super) figures: Vec<f64>,
    pub(super) texts: Vec<u8>,
}

impl GeoKeys {
    /// The count of a key's values, and the value itself or its index in the tag `place`.
    fn entry(&self, key: u16, place: u16) -> Option<(usize, u16)> {
        let mut entries = self.directory.chunks_exact(4).skip(1);
        entries.find(|entry| entry[..2] == [key, place]).map(|entry| (entry[2].into(), entry[3]))
    }

    /// The value of a key that holds a whole number. GeoTIFF uses 0 for a value that is not defined.
    pub(super) fn value(&self, key: u16) -> Option<u16> {
        self.entry(key, 0).map(|(_, value)| value).filter(|&value| value != 0)
    }

    pub(super) fn code(&self, key: u16) -> Option<u16> {
        self.value(key).filter(|&code| code != USER_DEFINED)
    }

    pub(super) fn figures(&self, key: u16) -> Option<&[f64]> {
        let (count, first) = self.entry(key, FIGURES_TAG)?;
        let figures = self.figures.get(first.into()..)?.get(..count)?;
        figures.iter().all(|value| value.is_finite()).then_some(figures)
    }

    pub(super) fn figure(&self, key: u16) -> Option<f64> {
        self.figures(key)?.first().copied()
    }

    /// The text of a key, which is empty if there is none.
    pub(super) fn text(&self, key: u16) -> String {
        let (count, first) = self.entry(key, TEXTS_TAG).unwrap_or_default();
        let bytes = self.texts.get(first.into()..).unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes[..count.min(bytes.len())]);
        text.trim_end_matches(['|', '\0']).to_owned()
    }

    pub(super) fn has_vertical_system(&self) -> bool {
        self.entry(VERTICAL, 0).is_some()
    }

    pub(super) fn ties_a_centre(&self) -> bool {
        self.code(RASTER_TYPE) == Some(2)
    }

    /// Reads a unit of length from the key for its code, or else from the key for its size.
    pub(super) fn unit(&self, key: u16, size_key: Option<u16>) -> Result<StatedUnit, UnknownUnit> {
        if let Some(unit) = self.code(key).and_then(FileUnit::of_code) {
            return Ok(StatedUnit::Exactly(unit));
        }
        let name = match self.value(key) {
            None => String::new(),
            Some(USER_DEFINED) => "user-defined".to_owned(),
            Some(code) => format!("code {code}"),
        };
        StatedUnit::of_name_and_size(&name, size_key.and_then(|key| self.figure(key)))
    }

    /// The key for the unit wins over the code of the system. `by_text` is what the keys' text states.
    pub(super) fn vertical(&self, by_text: Vertical) -> Vertical {
        let code = self.code(VERTICAL);
        let by_system = match (code.and_then(VerticalSystem::of_code), code) {
            (Some(VerticalSystem { unit, counts_down }), _) => {
                Vertical { unit: Ok(StatedUnit::Exactly(unit)), counts_down }
            }
            (None, Some(code))
                if !OF_NO_UNIT.contains(&code) && by_text.unit == Ok(StatedUnit::Nothing) =>
            {
                Vertical::in_unit(Err(UnknownUnit(format!("that of EPSG:{code}"))))
            }
            (None, _) => by_text,
        };
        // No key holds the size of a user-defined height unit. GDAL writes that value for no unit at all.
        if self.code(HEIGHT_UNIT).is_none() {
            return by_system;
        }
        Vertical::in_unit(self.unit(HEIGHT_UNIT, None)).or(by_system)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn on_vertical_system(code: u16) -> Vertical {
        let directory = vec![1, 1, 0, 1, VERTICAL, 0, 1, code];
        GeoKeys { directory, ..GeoKeys::default() }
            .vertical(Vertical::in_unit(Ok(StatedUnit::Nothing)))
    }

    /// The units are those of PROJ's copy of the EPSG register.
    #[test]
    fn heights_are_in_the_unit_of_their_vertical_system() {
        let systems = [
            (FileUnit::METRE, &[5703, 6638, 6639, 6640, 7968][..]),
            (FileUnit::SURVEY_FOOT, &[5702, 6358, 6359, 6360, 8052, 8053]),
            (FileUnit::FOOT, &[5614, 6130, 8050, 8051, 8228, 8897]),
        ];
        for (unit, codes) in systems {
            for &code in codes {
                assert_eq!(on_vertical_system(code).unit, Ok(StatedUnit::Exactly(unit)), "{code}");
            }
        }
    }

    #[test]
    fn a_system_of_depths_counts_down() {
        for (code, is_of_depth) in [(5714, false), (5715, true), (6358, true), (6360, false)] {
            assert_eq!(on_vertical_system(code).counts_down, is_of_depth, "{code}");
        }
    }
}

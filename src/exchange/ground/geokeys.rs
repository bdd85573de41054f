//! GeoTIFF's keys, which LAS uses too: the coordinate system, and the units of plan and height.

use crate::crs::Crs;
use crate::exchange::said::Said;
use crate::message::{CrsWarning, Warning};
use crate::units::{FileUnit, StatedUnit};

const MODEL_TYPE: u16 = 1024;
const RASTER_TYPE: u16 = 1025;
const GEOGRAPHIC: u16 = 2048;
const PRIME_MERIDIAN: u16 = 2051;
const GREENWICH: u16 = 8901;
const MERIDIAN_LONGITUDE: u16 = 2061;
const DATUM_SHIFT: u16 = 2062;
const SEMI_MAJOR_AXIS: u16 = 2057;
const SEMI_MINOR_AXIS: u16 = 2058;
const INVERSE_FLATTENING: u16 = 2059;
const PROJECTED: u16 = 3072;
const PROJECTION: u16 = 3074;
const METHOD: u16 = 3075;
const PLAN_UNIT: u16 = 3076;
const PLAN_UNIT_SIZE: u16 = 3077;
const VERTICAL: u16 = 4096;
const HEIGHT_UNIT: u16 = 4099;
/// The tag that holds the keys that are not whole numbers.
pub(super) const FIGURES_TAG: u16 = 34736;
const USER_DEFINED: u16 = 32767;

/// The vertical systems of EPSG 11.022 that are not in metres. Poolbeg's foot, 5754, is within
/// three parts in a million of the international one.
const IN_SURVEY_FEET: [u16; 6] = [5702, 6358, 6359, 6360, 8052, 8053];
const IN_FEET: [u16; 9] = [5614, 5754, 6130, 6131, 6132, 8050, 8051, 8228, 8897];
/// GeoTIFF 1.0's own codes, which name only an ellipsoid or a datum.
const OF_NO_UNIT: std::ops::RangeInclusive<u16> = 5001..=5106;
/// Those that count downwards.
const OF_DEPTH: [u16; 52] = [
    5336, 5612, 5614, 5706, 5715, 5734, 5739, 5789, 5831, 5861, 5862, 5863, 5864, 5865, 5866, 5867,
    5873, 6357, 6358, 6359, 7976, 8051, 8053, 8358, 8378, 8897, 9287, 9288, 9672, 10150, 10151,
    10349, 10364, 10370, 10371, 10372, 10373, 10374, 10375, 10376, 10377, 10378, 10379, 10547,
    10548, 10549, 10550, 10551, 10552, 10649, 10650, 10678,
];

/// The projections by GeoTIFF's numbers, and PROJ's names for their figures with the keys that may hold each.
const METHODS: [(u16, &str); 6] =
    [(1, "tmerc"), (8, "lcc"), (9, "lcc"), (10, "laea"), (11, "aea"), (16, "sterea")];
const FIGURES: [(&str, &[u16]); 7] = [
    ("lat_0", &[3081, 3085, 3089]),
    ("lon_0", &[3080, 3084, 3088]),
    ("lat_1", &[3078, 3081]),
    ("lat_2", &[3079]),
    ("k", &[3092, 3093]),
    ("x_0", &[3082, 3086]),
    ("y_0", &[3083, 3087]),
];

#[derive(Default)]
pub(super) struct GeoKeys {
    pub(super) directory: Vec<u16>,
    pub(super) figures: Vec<f64>,
}

impl GeoKeys {
    fn entry(&self, key: u16, place: u16) -> Option<u16> {
        let mut entries = self.directory.chunks_exact(4).skip(1);
        entries.find(|entry| entry[..2] == [key, place]).map(|entry| entry[3])
    }

    fn code(&self, key: u16) -> Option<u16> {
        self.entry(key, 0).filter(|&code| code != 0 && code != USER_DEFINED)
    }

    fn figure(&self, key: u16) -> Option<f64> {
        self.figures
            .get(usize::from(self.entry(key, FIGURES_TAG)?))
            .copied()
            .filter(|value| value.is_finite())
    }

    /// As PROJ takes it.
    fn datum_shift(&self) -> Option<String> {
        let entry = self
            .directory
            .chunks_exact(4)
            .skip(1)
            .find(|entry| entry[..2] == [DATUM_SHIFT, FIGURES_TAG])?;
        let figures = self.figures.get(usize::from(entry[3])..)?.get(..usize::from(entry[2]))?;
        Some(figures.iter().map(f64::to_string).collect::<Vec<_>>().join(","))
    }

    pub(super) fn has_vertical_system(&self) -> bool {
        self.entry(VERTICAL, 0).is_some()
    }

    pub(super) fn ties_a_centre(&self) -> bool {
        self.code(RASTER_TYPE) == Some(2)
    }

    fn unit(&self, key: u16) -> Option<FileUnit> {
        match self.code(key)? {
            9001 => Some(FileUnit::METRE),
            9002 => Some(FileUnit::FOOT),
            9003 => Some(FileUnit::SURVEY_FOOT),
            1025 => Some(FileUnit::MILLIMETRE),
            1033 => FileUnit::parse("cm").ok(),
            _ => None,
        }
    }

    /// The key for the unit wins over the code of the system.
    pub(super) fn height_unit(&self) -> StatedUnit {
        let by_system =
            self.code(VERTICAL).filter(|code| !OF_NO_UNIT.contains(code)).map(|code| match code {
                _ if IN_SURVEY_FEET.contains(&code) => FileUnit::SURVEY_FOOT,
                _ if IN_FEET.contains(&code) => FileUnit::FOOT,
                _ => FileUnit::METRE,
            });
        self.unit(HEIGHT_UNIT).or(by_system).map_or(StatedUnit::Nothing, StatedUnit::Exactly)
    }

    fn is_projected(&self) -> bool {
        self.code(MODEL_TYPE) == Some(1) || self.entry(PROJECTED, 0).is_some()
    }

    /// `has_grid` says whether there is a grid that the file would otherwise be brought onto.
    pub(super) fn said(&self, has_grid: bool, warnings: &mut Vec<Warning>) -> Said {
        let by_size = self.figure(PLAN_UNIT_SIZE).filter(|size| (1e-3..=1e3).contains(size));
        let unit =
            self.unit(PLAN_UNIT).or(by_size.map(|size| FileUnit::of_size(size, "its own unit")));
        let by_code = |key: u16| Crs::parse(&self.code(key)?.to_string()).ok();
        let crs = match self.is_projected() {
            true => by_code(PROJECTED).or_else(|| self.own_system(by_code(GEOGRAPHIC), unit)),
            false => by_code(GEOGRAPHIC),
        };
        let names_one =
            [PROJECTED, GEOGRAPHIC, METHOD].iter().any(|&key| self.entry(key, 0).is_some());
        if crs.is_none() && names_one && has_grid {
            warnings.push(Warning::Crs(CrsWarning::OwnSystemUnknown));
        }
        if self.code(VERTICAL).is_some_and(|code| OF_DEPTH.contains(&code)) {
            warnings.push(Warning::Crs(CrsWarning::DepthsTakenAsHeights));
        }
        let unit = unit.filter(|_| !crs.as_ref().is_some_and(Crs::is_geographic));
        Said { unit: unit.map_or(StatedUnit::Nothing, StatedUnit::Exactly), ..Said::on(crs) }
    }

    fn own_system(&self, base: Option<Crs>, unit: Option<FileUnit>) -> Option<Crs> {
        let unit = unit.map_or(1.0, |unit| unit.metres);
        let mut text = match self.code(PROJECTION) {
            Some(code @ 16001..=16060) => format!("+proj=utm +zone={}", code - 16000),
            Some(code @ 16101..=16160) => format!("+proj=utm +south +zone={}", code - 16100),
            _ => self.projection(unit)?,
        };
        let has_other_meridian = self.code(PRIME_MERIDIAN).is_some_and(|code| code != GREENWICH)
            || self.figure(MERIDIAN_LONGITUDE).is_some_and(|own| own != 0.0);
        if has_other_meridian {
            return None;
        }
        let shift = self.datum_shift().filter(|_| self.figure(SEMI_MAJOR_AXIS).is_some());
        let base = base.filter(|_| shift.is_none());
        text.extend(shift.map(|figures| format!(" +towgs84={figures}")));
        if base.is_none() {
            let shape = self.figure(INVERSE_FLATTENING).map(|value| format!("+rf={value}"));
            let shape =
                shape.or(self.figure(SEMI_MINOR_AXIS).map(|value| format!("+b={value}")))?;
            text += &format!(" +a={} {shape}", self.figure(SEMI_MAJOR_AXIS)?);
        }
        Crs::defined(&text, base.as_ref(), unit)
    }

    fn projection(&self, unit: f64) -> Option<String> {
        let (_, method) = METHODS.into_iter().find(|&(code, _)| Some(code) == self.code(METHOD))?;
        let mut text = format!("+proj={method}");
        for (name, keys) in FIGURES {
            if let Some(value) = keys.iter().find_map(|&key| self.figure(key)) {
                let is_a_length = matches!(name, "x_0" | "y_0");
                text += &format!(" +{name}={}", if is_a_length { value * unit } else { value });
            }
        }
        Some(text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn on_vertical_system(code: u16) -> GeoKeys {
        GeoKeys { directory: vec![1, 1, 0, 1, VERTICAL, 0, 1, code], figures: Vec::new() }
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
                let stated = on_vertical_system(code).height_unit();
                assert!(matches!(stated, StatedUnit::Exactly(own) if own == unit), "{code}");
            }
        }
    }

    #[test]
    fn a_system_of_depths_is_warned_of() {
        for (code, is_of_depth) in [(5714, false), (5715, true), (6358, true), (6360, false)] {
            let mut warnings = Vec::new();
            on_vertical_system(code).said(false, &mut warnings);
            let is_warned_of =
                matches!(warnings[..], [Warning::Crs(CrsWarning::DepthsTakenAsHeights)]);
            assert_eq!(is_warned_of, is_of_depth, "{code}");
        }
    }
}

//! Angles. Values are decimal degrees; the unit only decides how they are typed and shown.

use serde::{Deserialize, Serialize};

use super::{BadValue, fixed, parse_number_with};

const DEGREES_PER_GON: f64 = 0.9;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum AngleUnit {
    /// 43°04′43″
    #[default]
    Dms,
    /// 43.078611°
    Degrees,
    /// 47.86512 gon
    Gon,
    /// 43.0443, as on a calculator (D.MMSS)
    Packed,
}

impl AngleUnit {
    pub(crate) const ALL: [Self; 4] = [Self::Dms, Self::Degrees, Self::Gon, Self::Packed];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Dms => "Degrees, minutes, seconds",
            Self::Degrees => "Decimal degrees",
            Self::Gon => "Gon",
            Self::Packed => "Packed D.MMSS",
        }
    }

    /// The last printed digit, in degrees.
    pub(crate) fn resolution(self) -> f64 {
        match self {
            Self::Dms | Self::Packed => 1.0 / 3600.0,
            Self::Degrees => 1e-6,
            Self::Gon => 1e-5 * DEGREES_PER_GON,
        }
    }

    /// The step between the round angles that drawing snaps to, in degrees.
    pub(crate) fn round_angle(self) -> f64 {
        if self == Self::Gon { 10.0 * DEGREES_PER_GON } else { 15.0 }
    }

    pub(crate) fn format(self, degrees: f64) -> String {
        let total = (degrees.abs() * 3600.0).round() as u64;
        let (d, m, s) = (total / 3600, total / 60 % 60, total % 60);
        let sign = if degrees < 0.0 && total > 0 { "−" } else { "" };
        match self {
            Self::Dms => format!("{sign}{d}°{m:02}′{s:02}″"),
            Self::Packed => format!("{sign}{d}.{m:02}{s:02}"),
            Self::Degrees => format!("{}°", fixed(degrees, 6)),
            Self::Gon => format!("{} gon", fixed(degrees / DEGREES_PER_GON, 5)),
        }
    }

    /// A bearing, which never prints as a full circle.
    pub(crate) fn format_bearing(self, degrees: f64) -> String {
        let bearing = degrees.rem_euclid(360.0);
        let rounds_to_north = bearing >= 360.0 - self.resolution() / 2.0;
        self.format(if rounds_to_north { 0.0 } else { bearing })
    }

    /// An angle to turn off in the field: to a tenth of a second, since half a second is
    /// 2.4 mm at a kilometre.
    pub(crate) fn format_fine(self, degrees: f64) -> String {
        let tenths = (degrees.rem_euclid(360.0) * 36_000.0).round() as u64 % 12_960_000;
        let (d, m, s, tenth) = (tenths / 36_000, tenths / 600 % 60, tenths / 10 % 60, tenths % 10);
        match self {
            Self::Dms => format!("{d}°{m:02}′{s:02}.{tenth}″"),
            Self::Packed => format!("{d}.{m:02}{s:02}{tenth}"),
            Self::Degrees | Self::Gon => self.format_bearing(degrees),
        }
    }

    /// Reads `43°04'43"`, `43d04m43s`, `43 04 43`, `43.0786°` or `47.865g`. A bare number is in
    /// this unit, and in decimal degrees for [`AngleUnit::Dms`].
    pub(crate) fn parse(self, text: &str) -> Result<f64, BadValue> {
        let lower = text.trim().to_lowercase();
        let (sign, body) = match lower.strip_prefix(['-', '−']) {
            Some(rest) => (-1.0, rest),
            None => (1.0, lower.strip_prefix('+').unwrap_or(&lower)),
        };
        let gon = ["gon", "grad", "g"].iter().find_map(|unit| body.strip_suffix(unit));
        let degrees = match (gon, self, unsigned(body)) {
            (Some(number), ..) => unsigned(number).map(|gon| gon * DEGREES_PER_GON),
            (None, Self::Gon, Some(gon)) => Some(gon * DEGREES_PER_GON),
            (None, Self::Packed, Some(_)) => packed(body),
            (None, _, Some(degrees)) => Some(degrees),
            (None, _, None) => sexagesimal(body),
        };
        degrees.map(|degrees| sign * degrees).ok_or_else(|| {
            BadValue(format!(
                "“{}” is not an angle: write 43°04'43\", 43d04m43s, 43.0786° or 47.865g, with \
                 minutes and seconds under 60",
                text.trim()
            ))
        })
    }
}

fn unsigned(text: &str) -> Option<f64> {
    let text = text.trim();
    let is_plain = text.bytes().all(|b| b.is_ascii_digit() || b"e-.,".contains(&b));
    let one_mark = text.matches(['.', ',']).count() <= 1;
    let value = parse_number_with(text, Some(true)).ok()?;
    (is_plain && one_mark && !text.starts_with('-')).then_some(value)
}

/// Cuts the digits as text, because 133.48 − 133 is not 0.48 in binary.
fn packed(text: &str) -> Option<f64> {
    let (degrees, digits) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let digits = format!("{digits:0<5}");
    let (minutes, seconds, fraction) = (digits.get(..2)?, digits.get(2..4)?, digits.get(4..)?);
    sexagesimal(&format!("0{degrees} {minutes} {seconds}.{fraction}"))
}

fn sexagesimal(text: &str) -> Option<f64> {
    let text = text.replace("''", "\"").replace("deg", "°");
    let mut rest = text.trim();
    let (mut total, mut next_place) = (None, 0);
    while !rest.is_empty() {
        let end = rest.find(|c: char| !c.is_ascii_digit() && c != '.' && c != ',');
        let (number, after) = rest.split_at(end.unwrap_or(rest.len()));
        let after = after.trim_start();
        let mark = after.chars().next().filter(|c| !c.is_ascii_digit());
        let place = match mark {
            Some('°' | 'º' | 'd') => 0,
            Some('\'' | '′' | '’' | 'm') => 1,
            Some('"' | '″' | '”' | 's') => 2,
            Some(':') | None => next_place,
            Some(_) => return None,
        };
        rest = after[mark.map_or(0, char::len_utf8)..].trim_start();
        let value = unsigned(number)?;
        let overflows = place > 0 && total.is_some() && value >= 60.0;
        let fraction_too_early = value.fract() != 0.0 && !rest.is_empty();
        if !(next_place..=2).contains(&place) || overflows || fraction_too_early {
            return None;
        }
        total = Some(total.unwrap_or(0.0) + value / 60_f64.powi(place));
        next_place = place + 1;
    }
    total
}

#[cfg(test)]
mod tests {
    use super::AngleUnit::*;
    use crate::testing::assert_near;

    #[test]
    fn reads_every_spelling() {
        let exact = 43.0 + 4.0 / 60.0 + 43.0 / 3600.0;
        for text in ["43°04'43\"", "43d04m43s", "43°04′43″", "43 4 43", "43D 04M 43", "43°4'43''"]
        {
            assert_near(Gon.parse(text).unwrap(), exact, 1e-13);
        }
        assert_near(Dms.parse("47.865g").unwrap(), 43.0785, 1e-13);
        assert_near(Dms.parse("43,078").unwrap(), 43.078, 0.0);
        assert_near(Gon.parse("100").unwrap(), 90.0, 0.0);
        assert_near(Gon.parse("100°").unwrap(), 100.0, 0.0);
        assert_near(Dms.parse("-0°30'").unwrap(), -0.5, 0.0);
        for text in ["", "43°60'", "43.5°10'", "4'3°", "1 2 3 4", "nan", "inf", "north", "--4"] {
            assert!(Dms.parse(text).is_err(), "{text}");
        }
    }

    #[test]
    fn packed_angles_are_cut_by_digit() {
        assert_near(Packed.parse("133.48").unwrap(), 133.8, 1e-13);
        assert_near(Packed.parse("10.3").unwrap(), 10.5, 1e-13);
        assert!(Packed.parse("10.6000").is_err());
    }

    #[test]
    fn rounding_carries() {
        assert_eq!(Dms.format(29.0 + 59.0 / 60.0 + 59.6 / 3600.0), "30°00′00″");
        assert_eq!(Dms.format_bearing(360.0 - 0.3 / 3600.0), "0°00′00″");
        assert_eq!(Dms.format(-0.5), "−0°30′00″");
        assert_eq!(Gon.format_bearing(-1e-9), "0.00000 gon");
    }

    #[test]
    fn every_unit_reads_what_it_prints() {
        for unit in super::AngleUnit::ALL {
            for degrees in [0.0, 0.2, 43.078_611, -17.25, 359.5] {
                let read = unit.parse(&unit.format(degrees)).unwrap();
                assert_near(read, degrees, unit.resolution());
            }
        }
    }
}

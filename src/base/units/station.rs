//! Stations: `1+240.000` is 1240 m along the axis, and `12+40.00` is 1240 ft.

use super::length::LengthUnit;
use super::{BadValue, Limits, fixed, parse_number_with};

/// A station as it is typed and shown, in metres. It jumps at a station equation, so it is no
/// measure of distance, and only an axis can say where it lies.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, serde::Serialize)]
#[serde(transparent)]
pub(crate) struct Station(pub(crate) f64);

/// The digits between the + and the decimal mark.
fn digits_after_the_plus(unit: LengthUnit) -> usize {
    if unit.is_metre() { 3 } else { 2 }
}

/// In feet, two decimals stand for the usual three.
pub(crate) fn format_station(Station(station): Station, decimals: usize) -> String {
    let unit = LengthUnit::shown();
    let decimals = if decimals == 3 && !unit.is_metre() { 2 } else { decimals };
    // Cutting the rounded text carries 999.9996 into the next kilometre.
    let text = fixed(station / unit.metres(), decimals);
    let (sign, digits) = text.strip_prefix('-').map_or(("", &*text), |rest| ("−", rest));
    let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
    let width = digits_after_the_plus(unit) + 1;
    let whole = format!("{whole:0>width$}");
    let (before, after) = whole.split_at(whole.len() + 1 - width);
    format!("{sign}{before}+{after}{fraction}")
}

/// Reads `1240`, `1+240` or `-0+012,5`; in feet, `12+40`.
pub(crate) fn parse_station(text: &str) -> Result<Station, BadValue> {
    let (figure, unit) = LengthUnit::shown().split(text);
    let unsigned = figure.strip_prefix(['-', '−']).unwrap_or(figure);
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    let parts = unsigned.split_once('+').map(|(before, after)| (before.trim(), after.trim()));
    let Some((before, after)) = parts.filter(|(before, _)| is_digits(before)) else {
        return Limits::POSITION.parse_length(text).map(Station);
    };
    // 12+40 is 1240 where stations are hundreds, and could be meant as 12 040.
    let whole = after.split(['.', ',']).next().unwrap_or_default();
    if whole.len() != digits_after_the_plus(unit) || !is_digits(whole) {
        let how = match unit {
            LengthUnit::Metre => "three digits of metres after the +, as in 1+040",
            _ => "two digits of feet after the +, as in 10+40",
        };
        return Err(BadValue(format!("“{}” is not a station: write {how}", text.trim())));
    }
    let sign = if unsigned.len() < figure.len() { "-" } else { "" };
    let value = parse_number_with(&format!("{sign}{before}{after}"), Some(true))?;
    Limits::POSITION.check(value * unit.metres()).map(Station)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_carries_into_the_kilometre() {
        assert_eq!(format_station(Station(999.9996), 3), "1+000.000");
        assert_eq!(format_station(Station(-12.5), 3), "−0+012.500");
        assert_eq!(format_station(Station(-0.0001), 3), "0+000.000");
        assert_eq!(format_station(Station(123_400.0), 0), "123+400");
    }

    #[test]
    fn stations_in_feet_count_hundreds() {
        let _showing = LengthUnit::Foot.show();
        assert_eq!(format_station(Station(1234.56 * 0.3048), 3), "12+34.56");
        assert_eq!(format_station(Station(-0.3048), 0), "−0+01");
        assert_eq!(parse_station("12+34.56"), Ok(Station(1234.56 * 0.3048)));
        assert_eq!(parse_station("1+240 m"), Ok(Station(1240.0)));
        assert!(parse_station("1+240").is_err());
    }

    #[test]
    fn reads_both_forms() {
        assert_eq!(parse_station("1240"), Ok(Station(1240.0)));
        assert_eq!(parse_station("1+240"), Ok(Station(1240.0)));
        assert_eq!(parse_station("0+240,125"), Ok(Station(240.125)));
        assert_eq!(parse_station("−0+012.500"), Ok(Station(-12.5)));
        for text in ["12+40", "1+", "1+-20", "1+2400", "nan"] {
            assert!(parse_station(text).is_err(), "{text}");
        }
    }
}

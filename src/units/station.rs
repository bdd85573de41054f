//! Stations: `1+240.000` is 1240 m along the axis.

use super::{BadValue, Limits, fixed, parse_number_with};

/// A station as it is typed and shown, in metres. It jumps at a station equation, so it is no
/// measure of distance, and only an axis can say where it lies.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, serde::Serialize)]
#[serde(transparent)]
pub(crate) struct Station(pub(crate) f64);

pub(crate) fn format_station(Station(station): Station, decimals: usize) -> String {
    // Cutting the rounded text carries 999.9996 into the next kilometre.
    let text = fixed(station, decimals);
    let (sign, digits) = text.strip_prefix('-').map_or(("", &*text), |rest| ("−", rest));
    let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
    let whole = format!("{whole:0>4}");
    let (kilometres, metres) = whole.split_at(whole.len() - 3);
    format!("{sign}{kilometres}+{metres}{fraction}")
}

/// Reads `1240`, `1+240` or `-0+012,5`.
pub(crate) fn parse_station(text: &str) -> Result<Station, BadValue> {
    let text = text.trim();
    let unsigned = text.strip_prefix(['-', '−']).unwrap_or(text);
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    let Some((kilometres, metres)) = unsigned
        .split_once('+')
        .map(|(before, after)| (before.trim(), after.trim()))
        .filter(|(kilometres, _)| is_digits(kilometres))
    else {
        return Limits::POSITION.parse(text).map(Station);
    };
    // 12+40 is 1240 where stations are hundreds, and could be meant as 12 040.
    let whole = metres.split(['.', ',']).next().unwrap_or_default();
    if whole.len() != 3 || !is_digits(whole) {
        return Err(BadValue(format!(
            "“{text}” is not a station: write three digits of metres after the +, as in 1+040"
        )));
    }
    let sign = if unsigned.len() < text.len() { "-" } else { "" };
    Limits::POSITION
        .check(parse_number_with(&format!("{sign}{kilometres}{metres}"), Some(true))?)
        .map(Station)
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

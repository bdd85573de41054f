//! The unit that this thread shows lengths in, and lengths as text in it.
//!
//! Like a locale, it is set once where work starts: by a command, by each frame of the window, by a
//! job for its own thread, and by each method of the library that gives text or writes a file.

use std::cell::Cell;

use super::BadValue;
use super::length::LengthUnit;
use super::number::{Limits, fixed, grouped, round_to, trimmed};

thread_local! {
    static SHOWN: Cell<LengthUnit> = const { Cell::new(LengthUnit::Metre) };
}

/// Puts the earlier unit back when it is dropped.
#[must_use]
pub(crate) struct Showing(LengthUnit);

impl Drop for Showing {
    fn drop(&mut self) {
        SHOWN.set(self.0);
    }
}

impl LengthUnit {
    pub(crate) fn shown() -> Self {
        SHOWN.get()
    }

    pub(crate) fn show(self) -> Showing {
        Showing(SHOWN.replace(self))
    }
}

/// From metres to the unit shown.
pub(crate) fn shown(metres: f64) -> f64 {
    metres / LengthUnit::shown().metres()
}

/// From the unit shown to metres.
pub(crate) fn in_metres(shown: f64) -> f64 {
    shown * LengthUnit::shown().metres()
}

/// A length in metres that is round in the unit shown.
pub(crate) fn rounded_as_shown(metres: f64, round: impl FnOnce(f64) -> f64) -> f64 {
    in_metres(round(shown(metres)))
}

/// The nearest multiple of a step that is round in the unit shown.
pub(crate) fn to_step(metres: f64, step: f64) -> f64 {
    rounded_as_shown(metres, |value| round_to(value, shown(step)))
}

/// What stands in for a metric unit: its size in that unit, and its symbol. Only lengths, and
/// what is made of them, have one.
pub(crate) fn in_place_of(metric: &str) -> (f64, &str) {
    let size = LengthUnit::shown().metres();
    match metric {
        _ if LengthUnit::shown().is_metre() => (1.0, metric),
        "m" => (size, "ft"),
        "m²" => (size.powi(2), "ft²"),
        "m³" => (size.powi(3), "ft³"),
        "m³/s" => (size.powi(3), "cfs"),
        "m/s" => (size, "ft/s"),
        "ha" => (43_560.0 * size.powi(2) / 1e4, "ac"),
        _ => (1.0, metric),
    }
}

/// A title with its metric unit in brackets, as it is shown, and the size of the unit that it has then.
pub(crate) fn titled(title: &str) -> (String, f64) {
    match title.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (")) {
        Some((name, metric)) => {
            let (size, symbol) = in_place_of(metric);
            (format!("{name} ({symbol})"), size)
        }
        None => (title.to_owned(), 1.0),
    }
}

/// For a field or a column: `12.500`.
pub(crate) fn length_figure(metres: f64, decimals: usize) -> String {
    fixed(shown(metres), decimals)
}

/// `12.500 m`
pub(crate) fn length_text(metres: f64, decimals: usize) -> String {
    format!("{} {}", length_figure(metres, decimals), LengthUnit::shown().symbol())
}

/// `12.5 m`
pub(crate) fn short_length(metres: f64, decimals: usize) -> String {
    format!("{} {}", trimmed(shown(metres), decimals), LengthUnit::shown().symbol())
}

/// `1.25 m/s`
pub(crate) fn velocity_text(metres_a_second: f64, decimals: usize) -> String {
    format!("{} {}", length_figure(metres_a_second, decimals), in_place_of("m/s").1)
}

/// From the ground to a design level, as on a stake: `C 1.250` is down, and `F 1.250` up.
pub(crate) fn cut_or_fill(metres: f64, decimals: usize) -> String {
    let figure = length_figure(metres.abs(), decimals);
    if figure == fixed(0.0, decimals) {
        figure
    } else {
        format!("{} {figure}", if metres < 0.0 { "C" } else { "F" })
    }
}

/// Of s·R or another area, without its unit.
pub(crate) fn area_figure(square_metres: f64, decimals: usize) -> String {
    grouped(square_metres / in_place_of("m²").0, decimals)
}

/// Hectares or acres, without the unit.
pub(crate) fn land_figure(square_metres: f64) -> String {
    fixed(square_metres / 1e4 / in_place_of("ha").0, 3)
}

impl Limits {
    /// A typed length, in metres. It may name its own unit.
    pub(crate) fn parse_length(self, text: &str) -> Result<f64, BadValue> {
        let (figure, unit) = LengthUnit::shown().split(text);
        Ok(self.in_units_of(unit.metres()).parse(figure)? * unit.metres())
    }

    /// A typed value of the kind that a metric unit measures, in that unit.
    pub(crate) fn parse_in(self, metric: &str, text: &str) -> Result<f64, BadValue> {
        let (size, _) = in_place_of(metric);
        match metric {
            "m" => self.parse_length(text),
            _ => Ok(self.in_units_of(size).parse(text)? * size),
        }
    }
}

/// Reads `102000,189000`, or with decimal commas `102000,5;189000,5`.
pub(crate) fn parse_pair(text: &str) -> Result<[f64; 2], BadValue> {
    let separator = [";", ", ", " ", ","].into_iter().find(|&mark| text.trim().contains(mark));
    let position = |text: &str| Limits::POSITION.parse_length(text);
    match text.trim().split(separator.unwrap_or(",")).collect::<Vec<_>>()[..] {
        [first, second] => Ok([position(first)?, position(second)?]),
        _ => Err(BadValue(format!(
            "“{text}” is not an easting and a northing such as 102000,189000"
        ))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;

    #[test]
    fn lengths_are_typed_and_shown_in_the_unit_until_it_is_put_back() {
        {
            let _showing = LengthUnit::SurveyFoot.show();
            assert_eq!(length_text(1200.0, 3), "3937.000 ft");
            for (text, metres) in
                [("3937", 1200.0), ("3937 FT", 1200.0), ("3937'", 1200.0), ("5 m", 5.0)]
            {
                assert_near(Limits::LENGTH.parse_length(text).unwrap(), metres, 1e-12);
            }
            assert_eq!(land_figure(4_046.872_61), "1.000");
        }
        assert_eq!(short_length(12.5, 3), "12.5 m");
        assert_near(Limits::LENGTH.parse_length("100ft").unwrap(), 30.48, 1e-12);
    }
}

//! Plain numbers.

use super::BadValue;

/// The values that a kind of figure may take. Checked once, where the figure enters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    least: f64,
    most: f64,
}

impl Limits {
    /// A coordinate, station or offset: beyond any grid, with micrometres still exact.
    pub(crate) const POSITION: Self = Self::new(-1e8, 1e8);
    /// A length or radius that cannot be nothing.
    pub(crate) const LENGTH: Self = Self::new(1e-9, 1e12);
    /// A length or other size that may be nothing.
    pub(crate) const SIZE: Self = Self::new(0.0, 1e12);
    /// A measure of the cross-section or the vessel that cannot be nothing.
    pub(crate) const DIMENSION: Self = Self::new(0.001, 1e4);
    /// A measure of the cross-section that may be nothing.
    pub(crate) const MARGIN: Self = Self::new(0.0, 1e4);
    /// The number of lanes.
    pub(crate) const LANES: Self = Self::new(1.0, 12.0);
    /// In kilowatts.
    pub(crate) const POWER: Self = Self::new(0.001, 1e6);
    /// In tonnes or cubic metres.
    pub(crate) const LOAD: Self = Self::new(0.0, 1e7);
    pub(crate) const COEFFICIENT: Self = Self::new(0.0, 10.0);
    /// A hull's share of the box round it.
    pub(crate) const FULLNESS: Self = Self::new(0.2, 1.0);
    /// Of water, in t/m³.
    pub(crate) const DENSITY: Self = Self::new(0.9, 1.3);
    /// A rudder angle, in degrees.
    pub(crate) const RUDDER: Self = Self::new(1.0, 60.0);
    /// How far a traced axis may be from its line.
    pub(crate) const CLOSENESS: Self = Self::new(0.01, 1e4);
    /// A margin on a least value.
    pub(crate) const MULTIPLE: Self = Self::new(1.0, 100.0);
    /// Of water in m/s, or of a vessel in km/h.
    pub(crate) const SPEED: Self = Self::new(0.001, 100.0);
    /// In m³/s.
    pub(crate) const DISCHARGE: Self = Self::new(1e-4, 1e5);
    /// Manning's n. No channel is further out, so Strickler's 1/n is caught.
    pub(crate) const ROUGHNESS: Self = Self::new(0.005, 0.5);
    /// How far a surveyed point may be from its place.
    pub(crate) const TOLERANCE: Self = Self::new(1e-4, 100.0);
    /// A level above or below a datum.
    pub(crate) const HEIGHT: Self = Self::new(-1e4, 1e4);
    /// Rise per metre. No canal is steeper, so a figure in per cent or per mille is caught.
    pub(crate) const GRADIENT: Self = Self::new(-0.1, 0.1);
    /// Grid over ground distance. No grid is further out, so parts per million are caught.
    pub(crate) const SCALE_FACTOR: Self = Self::new(0.9, 1.1);
    /// Cut over the fill that it makes. No soil is further out, so per cent is caught.
    pub(crate) const FILL_FACTOR: Self = Self::new(0.5, 3.0);
    /// Of a unit that is shown. Of the metric unit it is then still within [`Limits::SIZE`].
    pub(crate) const PRICE: Self = Self::new(0.0, 5e10);

    const fn new(least: f64, most: f64) -> Self {
        Self { least, most }
    }

    pub(super) fn in_units_of(self, size: f64) -> Self {
        // A hair inside the limits, so that a value which passes is still within them in metres.
        let inside: f64 = if size == 1.0 { 1.0 } else { 1.0 - 1e-12 };
        Self::new(
            self.least / size * if self.least > 0.0 { inside.recip() } else { inside },
            self.most / size * inside,
        )
    }

    pub(crate) fn check(self, value: f64) -> Result<f64, BadValue> {
        if (self.least..=self.most).contains(&value) {
            // So near 0 it measures nothing, and dividing by it overflows.
            return Ok(if value.abs() < 1e-30 { 0.0 } else { value });
        }
        let demand = if value.is_nan() {
            "a number".to_owned()
        } else if value > self.most {
            format!("at most {}", grouped(self.most, usize::from(self.most.fract() != 0.0)))
        } else if value <= 0.0 && self.least > 0.0 && self.least < 0.5 {
            "greater than 0".to_owned()
        } else {
            format!("at least {}", trimmed(self.least, 9))
        };
        let shown = match value != 0.0 && !(1e-6..1e15).contains(&value.abs()) {
            true => format!("{value:e}"),
            false => value.to_string(),
        };
        Err(BadValue(format!("must be {demand}, not {shown}")))
    }

    pub(crate) fn parse(self, text: &str) -> Result<f64, BadValue> {
        // Where no value reaches a thousand, a comma can only be the decimal mark.
        self.check(parse_number_with(text, (self.most < 1000.0).then_some(true))?)
    }
}

/// Reads a finite number with a decimal point or comma, and optional thousands separators.
/// `1,234` could be either, and is refused.
pub(crate) fn parse_number(text: &str) -> Result<f64, BadValue> {
    parse_number_with(text, None)
}

/// As [`parse_number`], where the surroundings may tell whether a lone comma is the decimal mark.
pub(crate) fn parse_number_with(text: &str, decimal_comma: Option<bool>) -> Result<f64, BadValue> {
    let text = text.trim();
    let refused = || match text {
        "" => BadValue("a number is needed".to_owned()),
        _ => BadValue(format!("“{text}” is not a number")),
    };
    let mark = match has_decimal_comma(text).or(decimal_comma) {
        Some(true) if text.contains(',') || text.matches('.').count() > 1 => ',',
        None if text.contains(',') && parse_number_with(text, Some(true)).is_ok() => {
            let (small, large) = (text.replace(',', "."), text.replace(',', ""));
            return Err(BadValue(format!(
                "“{text}” could be {small} or {large}: write one of those"
            )));
        }
        _ => '.',
    };
    let signed = text.replace('−', "-");
    let (whole, fraction) = signed.split_once(mark).unwrap_or((&signed, ""));
    let groups: Vec<&str> = whole.split(is_separator).collect();
    let lead = groups[0].trim_start_matches(['-', '+']).len();
    if groups.len() > 1 && (!(1..=3).contains(&lead) || groups[1..].iter().any(|g| g.len() != 3)) {
        return Err(refused());
    }
    let point = if fraction.is_empty() { "" } else { "." };
    let value = format!("{}{point}{fraction}", groups.concat()).parse::<f64>();
    value.ok().filter(|v| v.is_finite()).ok_or_else(refused)
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | '.' | '\'' | '’' | '_')
}

/// Whether a number is written with a decimal comma; `None` if it does not show.
pub(crate) fn has_decimal_comma(text: &str) -> Option<bool> {
    let text = text.trim();
    match (text.rfind(','), text.rfind('.')) {
        (Some(comma), Some(point)) => Some(comma > point),
        (None, Some(_)) => Some(text.matches('.').count() > 1),
        (Some(_), None) if text.matches(',').count() > 1 => Some(false),
        (Some(comma), None) => {
            let whole = text[..comma].trim_start_matches(['-', '+', '−']);
            let could_group = (1..=3).contains(&whole.len())
                && !whole.starts_with('0')
                && text[comma + 1..].len() == 3;
            (!could_group).then_some(true)
        }
        (None, None) => None,
    }
}

/// A number with so many decimals, never `-0.000`.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    match text.strip_prefix('-') {
        Some(digits) if digits.bytes().all(|b| matches!(b, b'0' | b'.')) => digits.to_owned(),
        _ => text,
    }
}

/// As [`fixed`], without trailing zeros.
pub(crate) fn trimmed(value: f64, decimals: usize) -> String {
    let text = fixed(value, decimals);
    match decimals {
        0 => text,
        _ => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
    }
}

/// As [`fixed`], with a space between thousands from 10 000 up.
pub(crate) fn grouped(value: f64, decimals: usize) -> String {
    let mut text = fixed(value, decimals);
    let first = usize::from(text.starts_with('-'));
    let end = text.find('.').unwrap_or(text.len());
    if end - first > 4 {
        for at in (first + 1..end - 2).rev().step_by(3) {
            text.insert(at, ' ');
        }
    }
    text
}

/// The decimals, at least `decimals`, at which two numbers no longer print alike, so that a
/// failed check never reads “750.000 is less than 750.000”.
pub(crate) fn apart(a: f64, b: f64, decimals: usize) -> usize {
    (decimals..9).find(|&d| fixed(a, d) != fixed(b, d)).unwrap_or(9)
}

/// “1 bend”, “2 bends”.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The nearest multiple of `step`, as the double that its decimal form reads back as.
pub(crate) fn round_to(value: f64, step: f64) -> f64 {
    multiple((value / step).round(), step)
}

/// The next multiple of `step` upwards; arithmetic noise does not count as a step.
pub(crate) fn round_up(value: f64, step: f64) -> f64 {
    multiple((value / step - 1e-7).ceil(), step)
}

/// The next multiple of `step` downwards; arithmetic noise does not count as a step.
pub(crate) fn round_down(value: f64, step: f64) -> f64 {
    multiple((value / step + 1e-7).floor(), step)
}

fn multiple(count: f64, step: f64) -> f64 {
    // Dividing by 1000 gives the nearest double; multiplying by 0.001 does not.
    0.0 + if step < 1.0 { count / step.recip().round() } else { count * step }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_numbers_as_people_type_them() {
        for (text, value) in [
            ("12,5", 12.5),
            (" 12.5 ", 12.5),
            ("−3", -3.0),
            ("100 000", 1e5),
            ("100\u{202f}000,5", 100_000.5),
            ("1,234.5", 1234.5),
            ("1.234,5", 1234.5),
            ("1.234.567", 1_234_567.0),
            ("1,234,567", 1_234_567.0),
            ("0,125", 0.125),
            ("102000,125", 102_000.125),
            ("1e5", 1e5),
            ("1.5E-3", 0.0015),
            (".5", 0.5),
            ("5800000.1234", 5_800_000.123_4),
        ] {
            assert_eq!(parse_number(text), Ok(value), "{text}");
        }
    }

    #[test]
    fn refuses_what_is_no_number_or_could_be_two() {
        for text in ["", "inf", "NaN", "1e999", "12 5", "1,2,3", "1.2.3", "abc", "--1", "é,123"] {
            assert!(parse_number(text).is_err(), "{text}");
        }
        assert!(parse_number("100,000").unwrap_err().0.contains("100.000 or 100000"));
        assert_eq!(parse_number_with("565,627", Some(true)), Ok(565.627));
        assert_eq!(parse_number_with("565,627", Some(false)), Ok(565_627.0));
    }

    #[test]
    fn prints_without_negative_zero_and_with_groups() {
        assert_eq!(fixed(-0.0004, 3), "0.000");
        assert_eq!(trimmed(100.0, 3), "100");
        assert_eq!(grouped(511_275.6, 0), "511 276");
        assert_eq!(grouped(-5_800_000.12, 2), "-5 800 000.12");
        assert_eq!(grouped(1000.0, 0), "1000");
        assert_eq!(apart(749.9999, 750.0, 3), 4);
    }
}

//! Numbers, angles and stations as people type and read them.

mod angle;
mod number;
mod station;

pub(crate) use angle::AngleUnit;
pub(crate) use number::{
    Limits, apart, counted, fixed, grouped, has_decimal_comma, parse_number, parse_number_with,
    parse_pair, round_down, round_to, round_up, trimmed,
};
pub(crate) use station::{format_station, parse_station};

/// Why a typed value was refused, in words for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub(crate) struct BadValue(pub(crate) String);

/// With its first letter in capitals and a full stop.
pub(crate) fn sentence(clause: &str) -> String {
    let mut letters = clause.chars();
    let first = letters.next().map(|letter| letter.to_ascii_uppercase());
    format!("{}.", first.into_iter().chain(letters).collect::<String>())
}

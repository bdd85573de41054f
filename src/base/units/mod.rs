//! Numbers, angles and stations as people type and read them.

mod angle;
mod file_unit;
mod length;
mod number;
mod shown;
mod station;

pub(crate) use angle::AngleUnit;
pub(crate) use file_unit::{FileUnit, StatedUnit, UnknownUnit, degrees_in_unit};
pub(crate) use length::LengthUnit;
pub(crate) use number::{
    Limits, apart, counted, fixed, grouped, has_decimal_comma, parse_number, parse_number_with,
    round_down, round_to, round_up, trimmed,
};
pub(crate) use shown::{
    area_figure, cut_or_fill, in_metres, in_place_of, land_figure, length_figure, length_text,
    parse_pair, rounded_as_shown, short_length, shown, titled, to_step, velocity_text,
};
pub(crate) use station::{Station, format_station, parse_station};

/// Why a typed value was refused, in words for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub(crate) struct BadValue(pub(crate) String);

pub(crate) fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// With its first letter in capitals and a full stop.
pub(crate) fn sentence(clause: impl ToString) -> String {
    let clause = clause.to_string();
    let mut letters = clause.chars();
    // A symbol keeps its case: s·R is not S·R.
    let is_symbol = letters.clone().nth(1).is_some_and(|next| !next.is_alphabetic())
        && !clause.starts_with("a ");
    let first =
        letters.next().map(|letter| if is_symbol { letter } else { letter.to_ascii_uppercase() });
    format!("{}.", first.into_iter().chain(letters).collect::<String>())
}

/// The first `most` clauses as sentences, and then one about how many are left out.
pub(crate) fn first_sentences(
    clauses: &[impl ToString],
    most: usize,
    left_out: impl FnOnce(usize) -> String,
) -> Vec<String> {
    let rest = (clauses.len() > most).then(|| left_out(clauses.len() - most));
    clauses.iter().take(most).map(ToString::to_string).chain(rest).map(sentence).collect()
}

/// With no-break spaces where a line must not end: inside a number, before its unit, and round =.
pub(crate) fn unbroken(text: &str) -> String {
    let words: Vec<&str> = text.split(' ').collect();
    let mut joined = words[0].to_owned();
    for pair in words.windows(2) {
        let after_figure = pair[0].ends_with(|c: char| c.is_ascii_digit());
        let next = pair[1].trim_end_matches(['.', ',', ';', ':', ')']);
        let goes_on = matches!(next, "m" | "ft")
            || next.len() == 3 && next.bytes().all(|byte| byte.is_ascii_digit());
        joined.push(if after_figure && goes_on || pair.contains(&"=") { '\u{a0}' } else { ' ' });
        joined += pair[1];
    }
    joined
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_sentence_has_a_capital_unless_it_starts_with_a_symbol() {
        let said = ["the bend", "a bend", "s·R = 5", "l is short"].map(super::sentence);
        assert_eq!(said, ["The bend.", "A bend.", "s·R = 5.", "l is short."]);
    }
}

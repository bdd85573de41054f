//! What a column holds, going by its title.

use super::vocabulary::{Word, meaning_of, words_of};
use crate::base::units::StatedUnit;
use crate::geometry::bend::Quantity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Name,
    Easting,
    Northing,
    Longitude,
    Latitude,
    X,
    Y,
    Height,
    /// The name of the alignment that the row belongs to.
    Alignment,
    Given(Quantity),
    /// The length of a transition that other programs call a spiral.
    Spiral,
    /// A clothoid's parameter A.
    Parameter,
    ExitParameter,
    ExitLength,
    Transition,
    Arcs,
    TransitionLengths,
    Station,
    /// An angle or a distance as an instrument measures it.
    Observation,
    /// Known, and of no use: a description, or what follows from the rest.
    Other,
    Unknown,
}

/// Whose coordinates they are, where a table has several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Whose {
    Measured,
    Unsaid,
    Design,
}

#[derive(Clone, Debug)]
pub(super) struct Title {
    pub(super) text: String,
    pub(super) role: Role,
    pub(super) whose: Whose,
    pub(super) unit: StatedUnit,
    /// Among the columns of one role, Towpath takes the one with the lowest rank.
    pub(super) rank: u8,
    /// The column holds a level of some kind, which need not be that of the point.
    pub(super) is_a_level: bool,
    /// The title says which level it is, and that need not be the one that the user wants.
    pub(super) is_qualified: bool,
    /// The column describes a receiver's base station.
    pub(super) is_of_the_base: bool,
}

/// These are the ranks of the titles of heights. A title is of the second rank if it names one
/// surface, or if it could also be the height of an object.
const PLAIN_HEIGHT: u8 = 0;
const POSSIBLE_HEIGHT: u8 = 1;
const UNLIKELY_HEIGHT: u8 = 2;

/// At most this many words such as “PI” or “Point” are skipped at the start of a title.
const MOST_POINT_WORDS: usize = 3;

fn is_in(words: &str, word: &str) -> bool {
    words.split(' ').any(|own| own == word)
}

/// Returns the role that goes with a meaning in `assets/column-titles.tsv`.
fn role_of(meaning: &str) -> Role {
    match meaning {
        "name" | "number" => Role::Name,
        "easting" => Role::Easting,
        "northing" => Role::Northing,
        "x" => Role::X,
        "y" => Role::Y,
        "longitude" => Role::Longitude,
        "latitude" => Role::Latitude,
        "height" | "surface height" | "vague height" => Role::Height,
        "alignment" => Role::Alignment,
        "station" => Role::Station,
        "radius" => Role::Given(Quantity::Radius),
        "tangent" => Role::Given(Quantity::Tangent),
        "external" => Role::Given(Quantity::External),
        "alpha" => Role::Given(Quantity::Alpha),
        "k" => Role::Given(Quantity::K),
        "parabola length" => Role::Given(Quantity::TransitionLength),
        "clothoid length" => Role::Spiral,
        "exit length" => Role::ExitLength,
        "parameter" => Role::Parameter,
        "exit parameter" => Role::ExitParameter,
        "transition" => Role::Transition,
        "arcs" => Role::Arcs,
        "transition lengths" => Role::TransitionLengths,
        "observation" => Role::Observation,
        "unused" | "other level" => Role::Other,
        _ => Role::Unknown,
    }
}

fn meaning_in(words: &[String]) -> Option<&'static str> {
    let first_other = words.iter().position(|word| !Word::Point.is(word)).unwrap_or(words.len());
    // “Point ID” is a title of its own, and “PI Easting” is an easting.
    (0..=first_other.min(MOST_POINT_WORDS)).find_map(|skipped| {
        let rest = &words[skipped..];
        let is_unused = words.is_empty() || rest.concat().starts_with("fitted");
        meaning_of(rest).or_else(|| axis_in(&rest.concat())).or(is_unused.then_some("unused"))
    })
}

/// Reads a title such as “Easting X” or “Y Norte”, in which the direction decides.
fn axis_in(title: &str) -> Option<&'static str> {
    let direction = title.strip_prefix(['x', 'y']).or_else(|| title.strip_suffix(['x', 'y']))?;
    meaning_of(&[direction.to_owned()]).filter(|meaning| matches!(*meaning, "easting" | "northing"))
}

fn unit_named(word: &str) -> StatedUnit {
    if Word::Feet.is(word) {
        StatedUnit::Feet
    } else if Word::Metres.is(word) {
        StatedUnit::METRES
    } else {
        StatedUnit::of_word(word)
    }
}

fn unit_in_brackets(text: &str) -> StatedUnit {
    let unit = unit_named(&words_of(text).concat());
    let is_a_tolerance =
        ["accura", "precis", "±"].iter().any(|word| text.to_lowercase().contains(word));
    if unit == StatedUnit::Nothing && !is_a_tolerance { StatedUnit::among(text) } else { unit }
}

/// Removes a unit from the end of a title's words, and returns it.
fn take_unit(words: &mut Vec<String>) -> Option<StatedUnit> {
    for count in [3, 2, 1] {
        let Some(start) = words.len().checked_sub(count).filter(|&start| start > 0) else {
            continue;
        };
        let last = words[start..].concat();
        let unit = unit_named(&last);
        // “Spiral in” is no length in inches.
        if unit != StatedUnit::Nothing && last != "in" {
            words.truncate(start);
            return Some(unit);
        }
    }
    None
}

impl Title {
    pub(super) fn of(text: &str) -> Self {
        let (bare, bracketed) = text.split_once(['(', '[']).unwrap_or((text, ""));
        let mut words = words_of(bare);
        let in_brackets = words_of(bracketed);
        let mut unit = unit_in_brackets(bracketed);
        if unit == StatedUnit::Nothing {
            unit = take_unit(&mut words).unwrap_or_default();
        }
        let has = |kind: Word| kind.is_among(&words) || kind.is_among(&in_brackets);
        let is_of_the_base = has(Word::Base);
        let whose = match (has(Word::Measured), has(Word::Design)) {
            (true, _) => Whose::Measured,
            (_, true) => Whose::Design,
            _ => Whose::Unsaid,
        };
        let mut meaning = meaning_in(&words);
        if meaning.is_none() {
            let is_extra = |word: &str| {
                [Word::Measured, Word::Design, Word::Idle].iter().any(|kind| kind.is(word))
            };
            words.retain(|word| !is_extra(word));
            // The unit can stand before a datum, as in “Level m AOD”.
            if unit == StatedUnit::Nothing {
                unit = take_unit(&mut words).unwrap_or_default();
            }
            meaning = meaning_in(&words);
        }
        let meaning = match (meaning, meaning_of(&in_brackets)) {
            // The method's l is a tangent, and a road table's L the length of its curve.
            _ if bare.trim() == "l" => "tangent",
            // French “côté” is a side, and differs from the height “cote” only in its accents.
            _ if bare.trim().to_lowercase() == "côté" => "unused",
            (Some("x" | "y"), Some(direction @ ("easting" | "northing"))) => direction,
            (meaning, _) => meaning.unwrap_or_default(),
        };
        let role = role_of(meaning);
        let rank = match meaning {
            "name" if words.concat().contains("name") => 0,
            "name" => 1,
            "number" => 2,
            _ if role != Role::Height => 0,
            _ if Word::OtherLevel.is_among(&in_brackets) => UNLIKELY_HEIGHT,
            "surface height" | "vague height" => POSSIBLE_HEIGHT,
            // Geodesists write h for the height above the ellipsoid.
            _ if bare.trim() == "h" => POSSIBLE_HEIGHT,
            _ => PLAIN_HEIGHT,
        };
        let is_a_level = role == Role::Height || meaning == "other level";
        let is_qualified = meaning == "surface height" || rank == UNLIKELY_HEIGHT;
        Self {
            text: text.to_owned(),
            role,
            whose,
            unit,
            rank,
            is_a_level,
            is_qualified,
            is_of_the_base,
        }
    }

    pub(super) fn quoted(&self) -> String {
        format!("“{}”", self.text)
    }

    /// Titles that spaces have parted, put together again: “Point ID”, “Easting (m)”, “Design E”.
    pub(super) fn rejoined(cells: &[String]) -> Vec<String> {
        let mut titles: Vec<String> = Vec::new();
        for cell in cells {
            let word = words_of(cell).concat();
            let continues = |last: &String| {
                let before = words_of(last).concat();
                let is_open = last.matches(['(', '[']).count() > last.matches([')', ']']).count();
                is_open
                    || cell.starts_with(['(', '['])
                    || is_in("point pt line station pi", &before)
                        && (is_in("id no nr name number code", &word) || cell == "#")
                    || is_in("spiral transition tangent", &before) && is_in("length in out", &word)
                    || Word::Measured.is(&before)
                    || Word::Design.is(&before)
                    || is_one_title(&before, &word)
                    || is_in("grid local", &before)
                    || is_in("coordinate coord ft", &word)
            };
            match titles.last_mut().filter(|last| continues(last)) {
                Some(last) => *last = format!("{last} {cell}"),
                None => titles.extend((cell != "#").then(|| cell.clone())),
            }
        }
        titles
    }
}

/// Returns true for two words such as “Reduced Level”, which are one title and cannot be two.
fn is_one_title(first: &str, second: &str) -> bool {
    let meaning = |text: String| meaning_of(&[text]);
    let is_a_surface = |text: &str| meaning(text.to_owned()) == Some("surface height");
    let are_both_titles = [first, second].iter().all(|&word| meaning(word.to_owned()).is_some());
    // Single letters, such as R and C, are titles of their own.
    first.chars().count() > 1
        && !second.is_empty()
        && meaning(format!("{first}{second}")).is_some()
        && (!are_both_titles || is_a_surface(first))
}

impl Role {
    pub(super) fn is_of_a_bend(self) -> bool {
        matches!(
            self,
            Self::Given(_)
                | Self::Spiral
                | Self::Parameter
                | Self::ExitParameter
                | Self::ExitLength
                | Self::Transition
                | Self::Arcs
                | Self::TransitionLengths
        )
    }

    pub(super) fn is_coordinate(self) -> bool {
        matches!(
            self,
            Self::Easting | Self::Northing | Self::Longitude | Self::Latitude | Self::X | Self::Y
        )
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;
    use crate::exchange::points::vocabulary::entries;

    #[test]
    fn each_title_in_the_table_has_one_known_meaning() {
        let mut seen = HashMap::new();
        for (meaning, title) in entries().filter(|(meaning, _)| !meaning.ends_with(" word")) {
            assert_ne!(role_of(meaning), Role::Unknown, "{meaning}");
            assert!(!title.is_empty(), "{meaning}");
            assert_eq!(*seen.entry(title.clone()).or_insert(meaning), meaning, "{title}");
        }
    }

    #[test]
    fn a_title_is_known_however_it_is_written() {
        for (role, titles) in [
            (Role::Height, "R.L.|REDUCED_LEVEL|Level mAOD|Elevacio\u{301}n|HÖHE ü. NN|Cota (msnm)"),
            (Role::Easting, "Coordenada Este|Y (East)|X_Este|Øst|SAĞA DEĞER|Rechtswert [m]"),
            (Role::Northing, "X (Norte)|NorthingY|Yukarı|Północ"),
            (Role::Name, "N°|Nº|N.º|№|Vértice"),
            (Role::Given(Quantity::Radius), "Rayon de courbure|Радиус, м|PROMIEŃ"),
            (Role::Spiral, "Longitud de espiral|Übergangsbogen"),
            (Role::Other, "Water Level|Côté|Ellipsoidal height"),
            (Role::Unknown, "Antenna height|Elevation RMS|Depth|Zielhöhe|Base easting"),
        ] {
            for title in titles.split('|') {
                assert_eq!(Title::of(title).role, role, "{title}");
            }
        }
    }
}

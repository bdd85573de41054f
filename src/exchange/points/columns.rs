//! Which column of a point list holds what.

use crate::exchange::rows::{Row, is_number};
use crate::units::BadValue;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Columns {
    pub(super) name: Option<usize>,
    pub(super) easting: usize,
    pub(super) northing: usize,
    pub(super) height: Option<usize>,
    /// Only the order of the two coordinates is meant, wherever they are.
    pub(super) is_order_only: bool,
}

const NAMES: [&str; 16] = [
    "point",
    "p",
    "pt",
    "pid",
    "id",
    "name",
    "no",
    "nr",
    "number",
    "pointid",
    "pointname",
    "pointno",
    "pointnumber",
    "punt",
    "punkt",
    "peg",
];
const EASTINGS: [&str; 10] =
    ["e", "east", "easting", "eastings", "oost", "ost", "est", "este", "rechts", "rechtswert"];
const NORTHINGS: [&str; 9] =
    ["n", "north", "northing", "northings", "noord", "nord", "norte", "hoch", "hochwert"];
const HEIGHTS: [&str; 9] =
    ["z", "h", "height", "elevation", "elev", "level", "hoogte", "höhe", "altitude"];

/// A title in lower case, less its unit, spaces and marks.
fn word(title: &str) -> String {
    let bare = title.split(['(', '[']).next().unwrap_or_default().to_lowercase();
    let bare = bare.trim().trim_end_matches("_m").trim_end_matches(" m");
    bare.chars()
        .filter(|c| c.is_alphanumeric())
        .collect::<String>()
        .replace("coordinate", "")
        .replace("coord", "")
}

impl Columns {
    /// Reads `PNEZD`, `PENZ`, `EN` and their like; D and `-` stand for a column to skip.
    pub(crate) fn parse(text: &str) -> Result<Self, BadValue> {
        let letters: Vec<char> =
            text.to_uppercase().chars().filter(|c| !matches!(c, ',' | ' ')).collect();
        let at = |letter: char| letters.iter().position(|&own| own == letter);
        let is_sound = letters.iter().enumerate().all(|(index, &c)| {
            matches!(c, 'D' | '-') || "PENZ".contains(c) && at(c) == Some(index)
        });
        match at('E').zip(at('N')).filter(|_| is_sound) {
            Some((easting, northing)) => {
                Ok(Self { name: at('P'), easting, northing, height: at('Z'), is_order_only: false })
            }
            None => {
                Err(BadValue(format!("“{text}” is not an order of columns such as PNEZD or PENZD")))
            }
        }
    }

    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    pub(crate) fn order(is_northing_first: bool) -> Self {
        let (easting, northing) = (usize::from(is_northing_first), usize::from(!is_northing_first));
        Self { name: None, easting, northing, height: None, is_order_only: true }
    }

    pub(super) fn is_northing_first(self) -> bool {
        self.northing < self.easting
    }

    /// `None` if these cells are no header.
    pub(super) fn from_header(cells: &[String]) -> Option<(Self, Order)> {
        let words: Vec<String> = cells.iter().map(|cell| word(cell)).collect();
        let at = |names: &[&str]| {
            names.iter().rev().filter_map(|name| words.iter().position(|word| word == name)).min()
        };
        let ((easting, northing), order) = match at(&EASTINGS).zip(at(&NORTHINGS)) {
            Some(found) => (found, Order::Known),
            None => (at(&["x"]).zip(at(&["y"]))?, Order::Doubtful),
        };
        let is_free =
            |&column: &usize| column < easting.min(northing) && Some(column) != at(&HEIGHTS);
        let name = at(&NAMES).or(Some(0).filter(is_free));
        Some((Self { name, easting, northing, height: at(&HEIGHTS), is_order_only: false }, order))
    }

    /// For rows with no header: perhaps a name, then two coordinates, then perhaps a height.
    pub(super) fn guess(rows: &[&Row]) -> Self {
        let column = |index: usize| {
            rows.iter()
                .filter_map(move |(_, cells)| cells.get(index))
                .filter(|cell| !cell.is_empty())
        };
        let is_numeric =
            |index: usize| 2 * column(index).filter(|cell| is_number(cell)).count() > rows.len();
        let is_whole =
            |index: usize| column(index).all(|cell| cell.bytes().all(|byte| byte.is_ascii_digit()));
        // In three columns of whole numbers, a name is shorter than a coordinate and a height is too.
        let digits = |index: usize| {
            column(index).map(|cell| cell.split(['.', ',']).next().unwrap_or_default().len()).max()
        };
        let looks_like_name =
            is_whole(0) && (is_numeric(3) || !is_whole(1) || digits(0) <= digits(2));
        let is_named = !is_numeric(0)
            || is_numeric(2) && (looks_like_name || is_numeric(3) && digits(2) > digits(3));
        let first = usize::from(is_named);
        Self {
            name: is_named.then_some(0),
            easting: first,
            northing: first + 1,
            height: Some(first + 2),
            is_order_only: false,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::exchange) enum Order {
    #[default]
    Known,
    /// Headed x and y. Most programs mean the easting by x, but many countries' surveyors do not.
    Doubtful,
    /// The first coordinate is in `e` until it is settled.
    Unknown,
}

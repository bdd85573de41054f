//! Which column of a table holds what.

use super::titles::{Role, Title, Whose};
use crate::base::message::Doubt;
use crate::base::units::{BadValue, parse_number_with};
use crate::exchange::rows::{Row, is_number};
use crate::geometry::bend::Quantity;

/// From the best pair of coordinates to the worst.
const PAIRS: [[Role; 2]; 3] =
    [[Role::Easting, Role::Northing], [Role::X, Role::Y], [Role::Longitude, Role::Latitude]];

const LETTERS: [(char, Role); 10] = [
    ('P', Role::Name),
    ('E', Role::Easting),
    ('N', Role::Northing),
    ('Z', Role::Height),
    ('R', Role::Given(Quantity::Radius)),
    ('S', Role::Given(Quantity::TransitionLength)),
    ('L', Role::Spiral),
    ('A', Role::Alignment),
    ('D', Role::Other),
    ('-', Role::Other),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Columns {
    pub(crate) roles: Vec<Role>,
    /// The user gave every column its role, with the table in view. Letters may cover only the
    /// first columns, and leave the rest to the header.
    pub(crate) are_final: bool,
}

impl Columns {
    /// Reads `PNEZD`, `PENRS`, `EN` and their like; D and `-` stand for a column to skip.
    pub(crate) fn parse(text: &str) -> Result<Self, BadValue> {
        let role =
            |letter: char| LETTERS.iter().find(|(own, _)| *own == letter).map(|&(_, role)| role);
        let roles: Option<Vec<Role>> =
            text.to_uppercase().chars().filter(|c| !matches!(c, ',' | ' ')).map(role).collect();
        let is_sound = |own: &Self| {
            own.pair().is_some()
                && own
                    .roles
                    .iter()
                    .enumerate()
                    .all(|(index, &role)| role == Role::Other || own.of(role) == Some(index))
        };
        let columns = roles.map(|roles| Self { roles, are_final: false }).filter(is_sound);
        columns.ok_or_else(|| {
            BadValue(format!("“{text}” is not an order of columns such as PNEZD or PENZD"))
        })
    }

    pub(super) fn of(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&own| own == role)
    }

    /// The columns of the two coordinates, the easting's first.
    pub(super) fn pair(&self) -> Option<[usize; 2]> {
        PAIRS.iter().find_map(|&[first, second]| Some([self.of(first)?, self.of(second)?]))
    }

    pub(in crate::exchange) fn is_northing_first(&self) -> bool {
        self.pair().is_some_and(|[easting, northing]| northing < easting)
    }

    /// As [`Columns::parse`] takes them.
    pub(crate) fn letters(&self) -> String {
        let letter = |role: &Role| {
            LETTERS.iter().find(|(_, own)| own == role).map_or('D', |&(letter, _)| letter)
        };
        self.roles.iter().map(letter).collect()
    }

    /// `None` if these are no header. Only one pair of coordinates keeps its roles.
    pub(super) fn from_titles(titles: &[Title]) -> Option<Result<Self, Doubt>> {
        let all = |role: Role, whose: Whose| -> Vec<usize> {
            (0..titles.len())
                .filter(|&at| (titles[at].role, titles[at].whose) == (role, whose))
                .collect()
        };
        let kinds = [Whose::Measured, Whose::Unsaid, Whose::Design]
            .into_iter()
            .flat_map(|whose| PAIRS.map(|pair| (whose, pair)));
        let mut found = kinds.map(|(whose, pair)| (whose, pair.map(|role| all(role, whose))));
        let (whose, [firsts, seconds]) =
            found.find(|(_, both)| both.iter().all(|columns| !columns.is_empty()))?;
        if firsts.len() > 1 && seconds.len() > 1 {
            return Some(Err(Doubt::SeveralPairs));
        }
        // E is also a road table's external distance, and N in the first column may be a number. So
        // the two that stand together are taken.
        let pairs =
            firsts.iter().flat_map(|&first| seconds.iter().map(move |&second| [first, second]));
        let pair = pairs.min_by_key(|&[first, second]| (first.abs_diff(second), second == 0))?;
        let heights = [Whose::Measured, whose, Whose::Unsaid].map(|whose| all(Role::Height, whose));
        let height = heights
            .iter()
            .find_map(|columns| columns.iter().copied().min_by_key(|&at| titles[at].rank));
        let role = |(at, title): (usize, &Title)| match title.role {
            role if role.is_coordinate() && !pair.contains(&at) => Role::Other,
            Role::Height if height != Some(at) => Role::Other,
            role => role,
        };
        let mut roles: Vec<Role> = titles.iter().enumerate().map(role).collect();
        if !roles.contains(&Role::Name)
            && matches!(roles[0], Role::Other | Role::Unknown | Role::Station)
            && (!titles[0].role.is_coordinate() || titles[0].text == "N")
            && !titles[0].is_a_level
        {
            roles[0] = Role::Name;
        }
        Some(Ok(Self { roles, are_final: false }))
    }

    /// Of several columns of names, one that repeats itself from row to row is the alignment's, and
    /// the likeliest of the others is the point's.
    pub(super) fn choose_name(&mut self, titles: &[Title], rows: &[Row]) {
        let mut names: Vec<usize> =
            (0..self.roles.len()).filter(|&at| self.roles[at] == Role::Name).collect();
        let repeats = |&at: &usize| {
            let same = rows.windows(2).filter(|pair| {
                pair[0]
                    .1
                    .get(at)
                    .is_some_and(|own| !own.is_empty() && Some(own) == pair[1].1.get(at))
            });
            2 * same.count() >= rows.len().max(1)
        };
        if let Some(index) = names.iter().position(repeats).filter(|_| names.len() > 1) {
            self.roles[names.remove(index)] = Role::Alignment;
        }
        names.sort_by_key(|&at| titles[at].rank);
        names.into_iter().skip(1).for_each(|at| self.roles[at] = Role::Other);
    }

    /// Whether two other columns hold nearly the same coordinates, as staked ones do beside the design's.
    pub(super) fn have_twins(&self, titles: &[Title], rows: &[Row]) -> bool {
        let Some(pair) = self.pair() else { return false };
        let figure = |row: &Row, at: usize| parse_number_with(row.1.get(at)?, Some(true)).ok();
        let twin = |own: usize| {
            let others = (0..titles.len()).filter(|at| !pair.contains(at));
            others.filter(|&at| !titles[at].is_of_the_base).find_map(|at| {
                let both: Vec<(f64, f64)> =
                    rows.iter().filter_map(|row| figure(row, own).zip(figure(row, at))).collect();
                let near = both
                    .iter()
                    .filter(|(own, other)| (own - other).abs() <= (0.01 * own.abs()).min(50.0));
                (2 * near.count() > both.len())
                    .then(|| both.iter().any(|(own, other)| (own - other).abs() > 0.0006))
            })
        };
        pair.map(twin)
            .into_iter()
            .collect::<Option<Vec<bool>>>()
            .is_some_and(|differ| differ.contains(&true))
    }

    /// For rows with no header: perhaps a name and a code, then two coordinates, then perhaps a height.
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
            column(index)
                .map(|cell| cell.split(['.', ',']).next().unwrap_or_default().len())
                .max()
                .unwrap_or(0)
        };
        let looks_like_name =
            is_whole(0) && (is_numeric(3) || !is_whole(1) || digits(0) <= digits(2));
        // Two coordinates, a height and a class.
        let has_height_third = !is_whole(0) && digits(0).min(digits(1)) >= digits(2) + 2;
        let is_named = !is_numeric(0)
            || !is_numeric(1)
            || is_numeric(2)
                && (looks_like_name || is_numeric(3) && digits(2) > digits(3) && !has_height_third);
        let is_code = |&index: &usize| {
            let is_short =
                is_whole(index) && digits(index) + 2 < digits(index + 1).min(digits(index + 2));
            !is_numeric(index) || is_short && is_numeric(index + 1) && is_numeric(index + 2)
        };
        let mut roles = Vec::new();
        if is_named {
            roles.push(Role::Name);
            roles.extend((1..4).take_while(is_code).map(|_| Role::Other));
        }
        roles.extend([Role::Easting, Role::Northing, Role::Height]);
        Self { roles, are_final: false }
    }
}
